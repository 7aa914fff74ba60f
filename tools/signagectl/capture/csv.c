// SPDX-License-Identifier: GPL-2.0-only
/* Reads the rows of samples in a CSV file. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <linux/time64.h>

#include "csv.h"
#include "error.h"
#include "number.h"

#define WATCHED_ROWS	16

struct csv {
	struct capture *capture;
	struct csv_layout layout;
	struct csv_row row;
	s64 rows;
	unsigned long footer_line;	/* the first line of text after the samples, or 0 */
	char decimal_mark;	/* '.' or ','; 0 until a time has one */
	/* Without a time column: how each unmapped column changes in the first WATCHED_ROWS. */
	struct rising {
		s64 last, first_step;
		unsigned int steps, ones, equal_steps;
	} rising[MAX_COLUMNS];
};

/* Convert a time of day to the time since the whole second in which the capture starts. */
static bool parse_date(struct csv *csv, const char *cell, s64 *time)
{
	struct capture *capture = csv->capture;
	s64 second, fraction;

	if (!csv_parse_clock_cell(cell, &second, &fraction))
		return false;

	capture->file.dated |= !csv->rows;
	if (!csv->rows && !capture->files)
		capture->first_second = second;

	second -= capture->first_second;
	if (!capture->file.dated || second < -NSEC_PER_SEC || second > NSEC_PER_SEC)
		return false;

	*time = second * NSEC_PER_SEC + fraction;
	return true;
}

static bool sample_time(const struct csv *csv, s64 sample, s64 *time)
{
	double ns = sample * csv->capture->file.interval_ns;

	if (fabs(ns + csv->layout.start) > NUMBER_LIMIT || fabs(ns) > NUMBER_LIMIT)
		return false;

	*time = csv->layout.start + llround(ns);
	return true;
}

/* Fail if the times use both "." and ",", because one must then separate thousands. */
static bool check_decimal_mark(struct csv *csv, const char *cell)
{
	const char *mark = strpbrk(cell, ".,");

	if (mark && csv->decimal_mark && *mark != csv->decimal_mark)
		return fail_at(csv->capture->lines.number,
			       "'%.40s' has the decimal mark '%c', but earlier times have '%c'",
			       cell, *mark, csv->decimal_mark);
	if (mark)
		csv->decimal_mark = *mark;

	return true;
}

static bool fail_no_unit(const struct csv *csv)
{
	return fail_at(csv->layout.names_line,
		       "the times have no unit; give --time-unit with s, ms, us, ns or samples, %s",
		       "as in --time-unit s");
}

static bool read_time(struct csv *csv, char * const *cells, s64 *time)
{
	const struct csv_layout *layout = &csv->layout;
	unsigned long line = csv->capture->lines.number;
	const char *cell;
	s64 count;

	if (layout->time_column == NO_COLUMN)
		return sample_time(csv, csv->rows, time) ||
		       fail_at(line, "the capture is too long");

	cell = cells[layout->time_column];
	if (layout->unit == TIME_SAMPLES)
		return (parse_decimal(cell, 3, &count) && !(count % 1000) &&
			sample_time(csv, count / 1000 / layout->per_sample, time)) ||
		       fail_at(line, "'%.40s' is not a whole count of samples", cell);

	if (!csv->capture->file.dated) {
		/* Accept 0 without a unit, because it is the same in any unit. */
		if (parse_decimal(cell, layout->unit ? layout->shift : 9, time))
			return layout->unit || !*time ? check_decimal_mark(csv, cell) :
							fail_no_unit(csv);
		if (!layout->unit && parse_decimal(cell, -9, time))
			return fail_no_unit(csv);
		if (csv_parse_time_cell(cell, 0, time))
			return check_decimal_mark(csv, cell);
	}

	return parse_date(csv, cell, time) ||
	       fail_at(line, "'%.40s' is not a time such as 1.25, 1,25 or 125e-2%s", cell,
		       csv->rows ? "" : "; to use another column, give --time-column");
}

/* A time like 1.24E+01 has a fixed number of digits, so a late one may be rounded coarsely. */
static void note_rounding(struct csv *csv, const char *cell)
{
	const char *exponent = strchr(cell, 'e') ?: strchr(cell, 'E');
	s64 time = csv->capture->file.now, digits = 0;

	/* An "e" in a unit such as "sec" is followed by a letter, or by nothing. */
	if (!exponent || !exponent[1] || isalpha(exponent[1] & 0x7f))
		return;

	for (; cell < exponent && digits < NUMBER_LIMIT / 10; cell++)
		if (*cell >= '0' && *cell <= '9')
			digits = digits * 10 + *cell - '0';
	if (csv->layout.unit == TIME_SAMPLES)
		time -= csv->layout.start;
	if (digits)
		capture_state_rounding(csv->capture, llabs(time) / digits);
}

/* An over-range sample is written as infinity, as a word, or as SCPI's 9.9E+37. */
static bool is_clipped(const char *cell)
{
	s64 value;

	cell += strncmp(cell, UNICODE_MINUS, 3) ? *cell == '+' || *cell == '-' : 3;
	return is_one_of(cell, "\xe2\x88\x9e|inf|infinity|1.#inf") ||
	       is_one_of(cell, "over|overflow|overload|overrange|over range|ovl|ol") ||
	       (parse_decimal(cell, -35, &value) && value == 990);
}

static bool read_value(struct capture *capture, const char *cell, const struct csv_column *column)
{
	s64 value;

	if ((*cell == '0' || *cell == '1') && !cell[1] && column->shift == 6)
		return capture_set_value(capture, column->signals, *cell == '1' ? VOLT : 0);
	if (parse_decimal(cell, column->shift, &value) && llabs(value) <= MAX_VOLTS * VOLT)
		return capture_set_value(capture, column->signals, value);
	if (csv_parse_volt_cell(cell, &value) && llabs(value) <= MAX_VOLTS * VOLT)
		return capture_set_value(capture, column->signals, value);
	if (is_clipped(cell))
		return capture_set_value(capture, column->signals,
					 *cell == '-' || !strncmp(cell, UNICODE_MINUS, 3) ?
					 -CLIPPED : CLIPPED);
	if (is_one_of(cell, "true|false"))
		return capture_set_value(capture, column->signals,
					 strcasecmp(cell, "true") ? 0 : VOLT);
	if (*cell && strcasecmp(cell, "x"))
		return fail_at(capture->lines.number, "%s is '%.40s', but must be 0, 1 or %s",
			       first_name(column->signals), cell,
			       "a voltage inside the instrument's range");

	capture_set_unknown(capture, column->signals);
	return true;
}

/*
 * Return true if the last column is unmapped text, which may contain the delimiter. A number
 * there does not count: an extra cell after it may come from a decimal comma.
 */
static bool ends_in_remark(const struct csv *csv)
{
	const struct csv_layout *layout = &csv->layout;
	size_t last = layout->columns - 1;
	s64 value;

	return !layout->column[last].signals && last != layout->time_column &&
	       layout->first_column + last < MAX_COLUMNS &&
	       !parse_decimal(csv->row.cells[layout->first_column + last], -9, &value);
}

static bool width_fits(const struct csv *csv)
{
	const struct csv_layout *layout = &csv->layout;
	size_t count = csv->row.count, columns = layout->first_column + layout->columns;
	bool fits = count <= columns || ends_in_remark(csv);

	/* Spaces cannot mark an empty cell, so a short row may lack any of its columns. */
	if (layout->delimiter == ' ' && !csv_numbered_width(csv->capture))
		fits &= count >= columns;

	/* A row may be short only if the missing columns are unmapped. */
	for (size_t i = max(csv->row.width, layout->first_column); i < columns; i++)
		fits &= !layout->column[i - layout->first_column].signals &&
			i - layout->first_column != layout->time_column;

	return fits ||
	       fail_at(csv->capture->lines.number, "it has values for %zu of %zu columns%s",
		       count, columns, count > columns && layout->delimiter == ',' ?
		       "; a decimal comma needs semicolons between the columns" : "");
}

static void watch_unread_columns(struct csv *csv)
{
	for (size_t i = 0; i < min(csv->row.count, csv->layout.columns); i++) {
		struct rising *rising = &csv->rising[i];
		const char *cell = csv->row.cells[i];
		s64 value;

		/* Skip whole numbers after column 1, since they may be an address or a counter. */
		if (csv->layout.column[i].signals || (i && !strpbrk(cell, ".,s")) ||
		    !(parse_decimal(cell, 9, &value) || csv_parse_time_cell(cell, 0, &value) ||
		      parse_decimal(cell, 0, &value)))
			continue;

		rising->steps += csv->rows && value > rising->last;
		rising->ones += csv->rows && value - rising->last == NSEC_PER_SEC;
		if (csv->rows == 1)
			rising->first_step = value - rising->last;
		rising->equal_steps += csv->rows && value - rising->last == rising->first_step;
		rising->last = value;
	}
}

/* Return: true if a column that rises by @step / 1e9 in each row agrees with the sample rate. */
static bool step_fits_rate(const struct csv *csv, s64 step)
{
	double interval_ns = csv->capture->file.interval_ns;

	/* It may be a time in s, ms, us or ns. */
	for (double unit = 1; unit <= 1e9; unit *= 1000)
		if (fabs(step / unit - interval_ns) < interval_ns / 1000)
			return true;

	return false;
}

/*
 * A column that rises in every row may be a time under an unknown heading. Unless it counts by
 * one or agrees with the sample rate, the rows may not be evenly spaced samples, so stop.
 */
static bool rows_are_samples(const struct csv *csv)
{
	unsigned int steps = min_t(s64, csv->rows, WATCHED_ROWS) - 1;

	for (size_t i = 0; csv->rows > 2 && i < csv->layout.columns; i++)
		if (csv->rising[i].steps == steps && csv->rising[i].ones < steps &&
		    (csv->rising[i].equal_steps < steps ||
		     !step_fits_rate(csv, csv->rising[i].first_step)))
			return fail_at(csv->layout.names_line,
				       "column %zu looks like a time; %s, as in --time-column %zu%s",
				       i + 1, "name it with --time-column, or give 'none' there",
				       i + 1, " --time-unit s");

	return true;
}

/* Return true if a line like "#12,0,1" is a sample whose first column is unmapped. */
static bool comment_is_sample(const struct csv *csv)
{
	const struct csv_layout *layout = &csv->layout;
	bool fits = layout->time_column && !layout->column[0].signals &&
		    csv->row.width >= layout->first_column + layout->columns;
	s64 value;

	for (size_t i = 0; fits && i < layout->columns; i++)
		fits = !layout->column[i].signals ||
		       parse_decimal(csv->row.cells[layout->first_column + i], 0, &value);

	return fits;
}

/* Return: true for a line of several words and no digits, such as "End of data". */
static bool is_footer(const struct csv *csv)
{
	return csv->row.count == 1 && csv->rows && strchr(csv->row.cells[0], ' ') &&
	       !strpbrk(csv->row.cells[0], "0123456789") && !is_clipped(csv->row.cells[0]);
}

static bool read_row(struct csv *csv, char *line)
{
	const struct csv_layout *layout = &csv->layout;
	char * const *cells = csv->row.cells + layout->first_column;
	bool comment = csv_is_comment(line, layout->delimiter);
	s64 time = 0;

	csv_split(line, layout->delimiter, &csv->row);
	if (!csv->row.count)
		return true;
	if (comment && !comment_is_sample(csv)) {
		capture_skip_line(csv->capture);
		return true;
	}

	if (is_footer(csv)) {
		csv->footer_line = csv->footer_line ?: csv->capture->lines.number;
		capture_skip_line(csv->capture);
		return true;
	}
	if (csv->footer_line)
		return fail_at(csv->footer_line, "there is text here, but more samples follow");
	if (!width_fits(csv) || !read_time(csv, cells, &time) ||
	    !capture_set_time(csv->capture, time))
		return false;
	if (layout->time_column != NO_COLUMN)
		note_rounding(csv, cells[layout->time_column]);

	for (size_t i = 0; i < layout->columns; i++)
		if (layout->column[i].signals &&
		    !read_value(csv->capture, cells[i], &layout->column[i]))
			return false;

	if (layout->time_column == NO_COLUMN && csv->rows < WATCHED_ROWS &&
	    !csv->capture->no_time_column)
		watch_unread_columns(csv);
	return ++csv->rows != WATCHED_ROWS || rows_are_samples(csv);
}

/* The first rows also hold the header. Read them for the header first, and then for samples. */
static bool read_rows_beside_header(struct csv *csv, struct csv_header *header, char *line)
{
	struct lines *lines = &csv->capture->lines;
	size_t count = 0;

	for (; line; line = count < SIDE_LINES ? lines_next(lines) : NULL) {
		csv_keep_line(header, lines->number, line);
		count++;
	}
	if (!csv_find_layout(header, csv->capture, header->lines[header->count - count].text,
			     &csv->layout))
		return false;

	for (; count; count--) {
		lines->number = header->lines[header->count - count].number;
		if (!read_row(csv, header->lines[header->count - count].text))
			return false;
	}

	return !lines->failed;
}

/* If the time unit was assumed, verify that the times step by the header's interval. */
static bool check_stated_interval(const struct csv *csv)
{
	const struct capture_file *file = &csv->capture->file;
	double stated = csv->layout.stated_interval_ns * (csv->rows - 1);

	return !csv->layout.unit_from_interval || file->dated ||
	       fabs(file->now - file->start - stated) <= stated / 10 || fail_no_unit(csv);
}

static bool read_rows(struct csv *csv, struct csv_header *header, char *line)
{
	struct capture *capture = csv->capture;

	if (header->beside ? !read_rows_beside_header(csv, header, line) :
	    !csv_find_layout(header, capture, line, &csv->layout) || !read_row(csv, line))
		return false;

	while ((line = lines_next(&capture->lines)))
		if (!read_row(csv, line))
			return false;

	return rows_are_samples(csv) && check_stated_interval(csv);
}

bool csv_read(struct capture *capture, struct csv_header *header, char *line)
{
	struct csv *csv = allocate(sizeof(*csv));
	bool ok;

	csv->capture = capture;
	capture->file.has_rows = true;
	ok = read_rows(csv, header, line);
	free(csv);
	return ok;
}
