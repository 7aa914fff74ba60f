// SPDX-License-Identifier: GPL-2.0-only
/* The samples of a CSV file, as Saleae Logic and sigrok write it and spreadsheets save it. */
#include <string.h>
#include <strings.h>
#include <time.h>

#include <linux/time64.h>

#include "csv.h"
#include "error.h"
#include "number.h"

struct csv {
	struct capture *capture;
	struct csv_layout layout;
	struct csv_row row;
	s64 rows;
	char decimal_mark;	/* 0 until one is met */
	bool fractions;
	bool dated;
	s64 first_second;
};

/* Logic 2 can give the time of day: 2024-03-01T12:00:00.000000125+01:00. */
static bool parse_date(struct csv *csv, const char *cell, s64 *time)
{
	struct tm date = { }, zone = { };
	const char *rest = strptime(cell, "%Y-%m-%dT%H:%M:%S", &date);
	s64 second, fraction = 0;

	if (rest && (*rest == '.' || *rest == ','))
		rest = scan_decimal(rest, 9, &fraction);
	if (rest && *rest)
		rest = strptime(rest, "%z", &zone);
	if (!rest || *rest || fraction > NSEC_PER_SEC)
		return false;

	second = (s64)timegm(&date) - zone.tm_gmtoff;
	if (!csv->rows) {
		csv->dated = true;
		csv->first_second = second;
	}

	second -= csv->first_second;
	if (!csv->dated || second < -NSEC_PER_SEC || second > NSEC_PER_SEC)
		return false;

	csv->fractions = true;
	*time = second * NSEC_PER_SEC + fraction;
	return true;
}

static bool sample_time(const struct csv *csv, s64 sample, s64 *time)
{
	s64 hz = csv->capture->sample_hz, seconds = sample / hz;

	if (seconds < -NSEC_PER_SEC || seconds > NSEC_PER_SEC)
		return false;

	*time = seconds * NSEC_PER_SEC + (s64)(sample % hz * 1e9 / hz);
	return true;
}

static bool read_time(struct csv *csv, s64 *time)
{
	const struct csv_layout *layout = &csv->layout;
	unsigned long line = csv->capture->lines.number;
	const char *cell, *mark;
	s64 count;

	if (layout->time_column == NO_COLUMN)
		return sample_time(csv, csv->rows, time) ||
		       fail_at(line, "the capture is too long");

	cell = csv->row.cells[layout->time_column];
	if (layout->clock == CSV_SAMPLES)
		return (parse_decimal(cell, 3, &count) && !(count % 1000) &&
			sample_time(csv, count / 1000 / layout->per_sample, time)) ||
		       fail_at(line, "'%.40s' is not a whole count of samples", cell);

	if (csv->dated || !parse_decimal(cell, layout->shift, time))
		return parse_date(csv, cell, time) ||
		       fail_at(line, "'%.40s' is not a time such as 1.25, 1,25 or 125e-2", cell);

	/* With both marks in one column, one of them separates thousands. */
	mark = strpbrk(cell, ".,");
	if (mark && csv->decimal_mark && *mark != csv->decimal_mark)
		return fail_at(line, "'%.40s' has '%c' where earlier times have '%c'", cell, *mark,
			       csv->decimal_mark);
	if (mark) {
		csv->decimal_mark = *mark;
		csv->fractions = true;
	}

	return true;
}

static bool read_level(struct capture *capture, const char *cell, u32 signals)
{
	s64 value;

	if ((*cell == '0' || *cell == '1') && !cell[1])
		return capture_set_level(capture, signals, *cell == '1');
	if (!strcasecmp(cell, "x"))
		return capture_set_unknown(capture, signals);
	if (!strcasecmp(cell, "true") || !strcasecmp(cell, "false"))
		return capture_set_level(capture, signals, !strcasecmp(cell, "true"));
	if (parse_decimal(cell, 9, &value) && (!value || value == NSEC_PER_SEC))
		return capture_set_level(capture, signals, value);

	return fail_at(capture->lines.number, "%s is '%.40s', but a digital channel is 0 or 1",
		       signal_names[__builtin_ctz(signals)], cell);
}

static bool width_fits(const struct csv *csv)
{
	const struct csv_layout *layout = &csv->layout;
	size_t count = csv->row.count;
	bool fits = count <= layout->columns;

	/* Only a column that is not read may be left empty. */
	for (size_t i = count; i < layout->columns; i++)
		fits &= !layout->signals[i] && i != layout->time_column;

	return fits ||
	       fail_at(csv->capture->lines.number, "it has values for %zu of %zu columns%s",
		       count, layout->columns,
		       count == layout->columns + 1 && layout->delimiter == ',' ?
		       "; a decimal comma needs semicolons between the columns" : "");
}

static bool read_row(struct csv *csv, char *line)
{
	const struct csv_layout *layout = &csv->layout;
	s64 time = 0;

	if (csv_is_comment(line, layout->delimiter))
		return true;

	csv_split(line, layout->delimiter, &csv->row);
	if (!csv->row.count)
		return true;

	if (!width_fits(csv) || !read_time(csv, &time) || !capture_set_time(csv->capture, time))
		return false;

	for (size_t i = 0; i < csv->row.count; i++)
		if (layout->signals[i] &&
		    !read_level(csv->capture, csv->row.cells[i], layout->signals[i]))
			return false;

	csv->rows++;
	return true;
}

bool csv_read(struct capture *capture, struct csv_header *header, char *line)
{
	unsigned long first_line = capture->lines.number;
	struct csv csv = { .capture = capture };

	if (!csv_find_layout(header, capture, line, &csv.layout))
		return false;

	for (; line; line = lines_next(&capture->lines))
		if (!read_row(&csv, line))
			return false;

	if (csv.layout.clock == CSV_BARE_TIME && !csv.fractions)
		return fail_at(first_line, "%s; head their column 'Time [s]', or ms, us or ns",
			       "the times are whole numbers with no unit");

	return true;
}
