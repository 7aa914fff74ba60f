// SPDX-License-Identifier: GPL-2.0-only
/* Finds the time column, its unit and the signals' columns. If one is unclear, it fails. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "csv.h"
#include "error.h"
#include "number.h"

#define MAX_OTHER_NAMES	3
#define RISING_ROWS	8

struct table {
	struct csv_header *header;
	struct capture *capture;
	struct csv_layout *layout;
	struct csv_settings settings;
	/* These are split from copies, because reading the settings reuses @header->rows. */
	struct csv_row names, units;
	char names_text[MAX_LINE + 1], units_text[MAX_LINE + 1];
	char shown[MAX_COLUMNS][NAME_SIZE];
	bool first_rises;	/* the first column may be a time under an unknown heading */
};

static void split_into(struct csv_row *row, char *copy, const char *text, char delimiter)
{
	snprintf(copy, MAX_LINE + 1, "%s", text);
	csv_split(copy, delimiter, row);
}

static bool too_wide(const struct csv_row *row, size_t most, unsigned long line)
{
	return row->count > most && !fail_at(line, "there are more than %d channels", MAX_CHANNELS);
}

static bool has_decimal(const struct csv_row *row)
{
	s64 value;

	for (size_t i = 0; i < min_t(size_t, row->count, MAX_COLUMNS); i++)
		if (strpbrk(row->cells[i], ".eE") && parse_decimal(row->cells[i], 0, &value))
			return true;

	return false;
}

/* If the heading is unknown or columns are chosen by number, make the names fit the rows. */
static void pad_headings(struct table *table, const char *first_row)
{
	char delimiter = table->header->delimiter;
	size_t count = csv_split_copy(table->header, 0, first_row, delimiter)->width;

	if ((!csv_numbered_width(table->capture) &&
	     (table->header->names_score || table->units.count)) ||
	    (table->header->names_are_timed && delimiter != ' ') ||
	    table->names.count == table->header->rows[0].count || table->names.count == count)
		return;

	if (!table->header->names_score || delimiter == ' ')
		table->names.count = 0;
	while (table->names.count < min_t(size_t, count, MAX_COLUMNS))
		table->names.cells[table->names.count++] = "";
	table->layout->delimiter = delimiter;
	table->layout->names_line = table->capture->lines.number;
}

/* Split the rows of names and units. @names stays empty if only sigrok's comment has names. */
static bool split_headings(struct table *table, const char *first_row)
{
	const struct csv_header *header = table->header;
	const struct kept_line *names = &header->names, *units = &header->units;
	struct csv_layout *layout = table->layout;
	struct heading first = { };

	layout->delimiter = header->delimiter;
	if (header->beside) {
		layout->first_column = SIDE_COLUMNS;
		layout->names_line = table->capture->lines.number;
		split_into(&table->names, table->names_text, "Time,Value", ',');
		return true;
	}
	if (header->sigrok_names.text && !header->names_score)
		return true;

	if (names->text) {
		layout->names_line = names->number;
		if (header->delimiter != ' ')
			layout->delimiter = header->names_delimiter;
		split_into(&table->names, table->names_text, names->text, layout->delimiter);
		if (table->names.count)
			csv_parse_heading(table->names.cells[0], &first);
	}
	if (units->text && units->number > names->number) {
		layout->delimiter = csv_delimiter(units->text);
		split_into(&table->units, table->units_text, units->text, layout->delimiter);

		/* If the row of names does not fit, use the units ("Second,Volt") as names. */
		if (!first.names_time && (table->names.count < table->units.count ||
					  has_decimal(&table->names))) {
			table->names = table->units;
			layout->names_line = units->number;
		}
	}

	if (too_wide(&table->names, MAX_COLUMNS, layout->names_line))
		return false;

	/* Drop trailing names like "Start" and "Increment": they are settings, not channels. */
	while (table->names.count > 1 && !table->header->from_sigrok &&
	       csv_is_setting(table->names.cells[table->names.count - 1]) &&
	       table->names.count > csv_split_copy(table->header, 0, first_row,
						   layout->delimiter)->count)
		table->names.count--;

	pad_headings(table, first_row);
	return true;
}

static bool read_heading(const struct table *table, size_t column, struct heading *heading)
{
	const char *cell = column < table->units.count ? table->units.cells[column] : "";
	struct heading unit = { };

	csv_parse_heading(table->names.cells[column], heading);
	if (!csv_parse_unit(cell, &unit)) {
		/* Remember an unknown unit, so that no default unit is used in its place. */
		heading->odd_unit = cell[strspn(cell, "()[] -")];
		return true;
	}

	if ((heading->time_unit || heading->in_volts) &&
	    (heading->time_unit != unit.time_unit || heading->shift != unit.shift))
		return fail_at(table->header->units.number, "'%.40s' has '%.40s' as a second unit",
			       table->names.cells[column], cell);

	heading->time_unit = unit.time_unit;
	heading->in_volts = unit.in_volts;
	heading->shift = unit.shift;
	heading->names_time &= !unit.in_volts;
	return true;
}

/* Return true if the first column rises in each of the first rows. */
static bool first_column_rises(struct table *table, const char *first_row)
{
	const char *ahead = lines_ahead(&table->capture->lines);
	s64 value, last = S64_MIN;
	char line[NAME_SIZE];
	int rows = 0;

	snprintf(line, sizeof(line), "%s", first_row);
	for (; rows < RISING_ROWS && *line; rows++, last = value) {
		const char *cell = csv_split_copy(table->header, 0, line,
						  table->layout->delimiter)->cells[0];
		int length = strcspn(ahead += strspn(ahead, "\r\n"), "\r\n");

		if (!scan_decimal(cell, 9, &value) || value <= last)
			return false;
		snprintf(line, sizeof(line), "%.*s", length, ahead);
		ahead += length;
	}

	return rows > 2;
}

/* Return: a score from 0 to 3 for how surely @column is the time column. */
static int time_column_score(const struct table *table, size_t column,
			     const struct heading *heading)
{
	const char *wanted = table->capture->time_column;

	if (table->capture->no_time_column)
		return 0;
	if (wanted && (!strcasecmp(wanted, table->names.cells[column]) ||
		       !strcasecmp(wanted, heading->name)))
		return 3;
	if (wanted)
		return csv_numbered_time(table->capture) == table->layout->first_column + column;
	/* Under "Source,CH1", the first column is the time if it steps by the stated interval. */
	if (!column && table->header->names_are_setting && table->settings.interval_ns)
		return 1;
	/* With --time-unit there is a time, and in a table of two columns it must be this one. */
	if (!column && table->capture->time_unit == TIME_SCALED && table->names.count == 2 &&
	    table->first_rises)
		return 1;
	if (heading->time_unit == TIME_SAMPLES)
		return 1;
	if (heading->names_time && (!column || !is_one_of(heading->name, "x")))
		return 3;

	return !column && heading->time_unit ? 2 : 0;
}

static bool find_time_column(struct table *table, struct heading *time)
{
	struct csv_layout *layout = table->layout;
	const char *wanted = table->capture->time_column;
	struct heading heading;
	int best = 0;

	for (size_t i = 0; i < table->names.count; i++) {
		int claim;

		if (!read_heading(table, i, &heading))
			return false;

		claim = time_column_score(table, i, &heading);
		if (claim == 3 && best == 3)
			return fail_at(layout->names_line, "there are two time columns; %s %zu",
				       "give a file for each, or choose one, as in --time-column",
				       layout->time_column + 1);
		if (claim > best) {
			best = claim;
			layout->time_column = i;
			*time = heading;
		}
	}

	return best || !wanted ||
	       fail_at(layout->names_line, "--time-column: no column is headed '%s'; %s %zu, %s",
		       wanted, "their numbers are 1 to", layout->first_column + table->names.count,
		       "as in --time-column 1");
}

/* LeCroy names a file after its channel, as in C1Trace00000.csv. */
static void lecroy_name(const char *path, char name[NAME_SIZE])
{
	const char *file = basename(path ?: "");

	if (isalpha(file[0] & 0x7f) && isdigit(file[1] & 0x7f))
		snprintf(name, NAME_SIZE, "%.2s", file);
}

/* Find the signals of @column, channel @index of @count. @shown_name receives its name. */
static bool match_channel(struct table *table, size_t column, size_t index, size_t count,
			  char shown_name[NAME_SIZE])
{
	struct channels *channels = &table->capture->channels;
	struct csv_column *entry = &table->layout->column[column];
	const char *cell = table->names.cells[column], *shown = cell;
	char others[MAX_OTHER_NAMES][NAME_SIZE] = { };
	struct heading heading;
	const char * const names[] = { cell, heading.name, others[0], others[1], others[2], NULL };

	if (!read_heading(table, column, &heading))
		return false;

	for (int nth = 0; nth < MAX_OTHER_NAMES - 1 && count <= 16; nth++)
		csv_other_name(table->header, nth, index, count, others[nth]);
	if (table->settings.from_lecroy && count == 1)
		lecroy_name(channels->path, others[MAX_OTHER_NAMES - 1]);
	for (int nth = MAX_OTHER_NAMES - 1; nth >= 0; nth--)
		if (*others[nth] && is_one_of(cell, "ampl|value|volt"))
			shown = others[nth];

	entry->shift = heading.in_volts ? heading.shift : table->settings.volt_shift;
	entry->signals = channels_match(channels, names);
	if (!entry->signals && count == 1)
		entry->signals = channels_match_file(channels);

	if (*shown)
		snprintf(shown_name, NAME_SIZE, "%s", shown);
	else
		snprintf(shown_name, NAME_SIZE, "%zu", column + 1);
	return true;
}

static bool may_be_time(const struct table *table, size_t column)
{
	return !column && table->first_rises && table->layout->time_column == NO_COLUMN &&
	       !table->capture->no_time_column;
}

static bool add_channels(struct table *table)
{
	struct csv_layout *layout = table->layout;
	size_t index = 0, count = table->names.count - (layout->time_column != NO_COLUMN);
	struct channels *channels = &table->capture->channels;
	u32 by_name = 0;

	layout->columns = table->names.count;
	for (size_t i = 0; i < layout->columns; i++) {
		if (i != layout->time_column &&
		    !match_channel(table, i, index++, count, table->shown[i]))
			return false;
		by_name |= layout->column[i].signals & channels->map.named;
	}

	/* Treat a number in --map as a column number only if no heading has that name. */
	for (size_t i = 0; i < layout->columns; i++) {
		u32 *signals = &layout->column[i].signals;
		u32 by_number = channels_match_column(channels, layout->first_column + i + 1) &
				~by_name;

		if (by_number && i == layout->time_column)
			return fail_at(layout->names_line, "column %zu is the time, not %s",
				       layout->first_column + i + 1, first_name(by_number));
		if (by_number)
			*signals = by_number | (*signals & by_name);
		if (!*signals && may_be_time(table, i))
			continue;
		if (!channels_add(channels, table->shown[i], *signals, layout->names_line))
			return false;
	}

	return true;
}

static bool add_sigrok_channels(struct table *table, const char *first_row)
{
	const struct kept_line *line = &table->header->sigrok_names;
	const struct csv_row *names = csv_split_copy(table->header, 0, line->text, ',');
	struct channels *channels = &table->capture->channels;
	struct csv_layout *layout = table->layout;

	if (too_wide(names, MAX_CHANNELS, line->number))
		return false;

	/* Without a heading, one more column than channels means that the first is the time. */
	if (!table->names.count &&
	    csv_split_copy(table->header, 1, first_row, layout->delimiter)->count > names->count)
		layout->time_column = 0;

	layout->columns = layout->time_column == 0;
	for (size_t i = 0; i < names->count; i++) {
		const char * const own[] = { names->cells[i], NULL };
		struct csv_column *entry = &layout->column[layout->columns++];

		*entry = (struct csv_column){ channels_match(channels, own), 6 };
		if (!channels_add(channels, *own, entry->signals, line->number))
			return false;
	}
	layout->columns = max(layout->columns, table->names.count);
	layout->names_line = layout->names_line ?: line->number;
	return true;
}

static bool only_sigrok_names(const struct table *table)
{
	bool unnamed = !table->names.count;

	for (size_t i = 0; i < table->names.count; i++)
		unnamed |= !strcmp(table->names.cells[i], "logic");

	return unnamed && table->header->sigrok_names.text;
}

/*
 * sigrok's time unit is the largest of s, ms, us and ns in which a sample is at least 1.
 * Version 0.5 also rounds the interval down, to 2 us instead of 2.5 us at 400 kHz. So use its
 * times only to number the samples.
 */
static void use_sigrok_clock(const struct csv_header *header, s64 hz, struct csv_layout *layout)
{
	s64 per_second = 1;

	layout->unit = TIME_SCALED;
	for (layout->shift = 9; per_second < hz; layout->shift -= 3)
		per_second *= 1000;

	if (header->sigrok_rounds) {
		layout->unit = TIME_SAMPLES;
		layout->per_sample = per_second / hz;
	}
}

/* Find the unit of the time column. It may stay unknown, since each cell may have its own. */
static bool find_time_unit(struct table *table, const struct heading *time)
{
	const struct csv_settings *settings = &table->settings;
	const struct capture *capture = table->capture;
	struct csv_layout *layout = table->layout;

	layout->unit = layout->time_column == NO_COLUMN ? TIME_SAMPLES : time->time_unit;
	layout->shift = time->shift;
	if (time->odd_unit)
		layout->unit = TIME_UNKNOWN;
	if (table->header->from_sigrok && capture->file.sample_hz && layout->unit != TIME_SAMPLES) {
		use_sigrok_clock(table->header, capture->file.sample_hz + 0.5, layout);
		return true;
	}

	if (capture->time_unit && layout->unit && layout->time_column != NO_COLUMN &&
	    (layout->unit != capture->time_unit ||
	     (layout->unit == TIME_SCALED && layout->shift != capture->time_shift)))
		return fail_at(layout->names_line,
			       "the file states another unit than --time-unit; omit the option");

	if (!layout->unit && capture->time_unit) {
		layout->unit = capture->time_unit;
		layout->shift = capture->time_shift;
	} else if (!layout->unit && !time->odd_unit &&
		   (settings->has_time_unit || settings->from_lecroy || settings->interval_ns)) {
		layout->unit = TIME_SCALED;
		layout->shift = settings->time_shift;
		layout->unit_from_interval = (!settings->has_time_unit && !settings->from_lecroy) ||
					     (table->header->names_are_setting &&
					      settings->interval_ns && !capture->time_column);
	}

	return true;
}

/* Return an example of the options that the times still need, or "". */
static const char *missing_time_options(struct table *table, const char *first_row)
{
	const struct csv_layout *layout = table->layout;
	const struct csv_row *row = csv_split_copy(table->header, 0, first_row, layout->delimiter);
	size_t column = layout->first_column + layout->time_column;
	const struct capture *capture = table->capture;
	s64 time;

	if (layout->time_column == NO_COLUMN && capture->time_unit == TIME_SCALED)
		return " --time-column 1";
	if (layout->unit == TIME_SAMPLES && !capture->file.interval_ns)
		return may_be_time(table, 0) && !layout->column[0].signals && !capture->time_unit ?
		       " --time-column 1 --time-unit s" : " --sample-rate 1M";
	if (!layout->unit && column < min_t(size_t, row->count, MAX_COLUMNS) &&
	    parse_decimal(row->cells[column], -9, &time))
		return " --time-unit s";

	return "";
}

static bool read_table(struct table *table, const char *first_row)
{
	struct capture_file *file = &table->capture->file;
	struct csv_layout *layout = table->layout;
	struct heading time = { };
	const char *options;

	csv_read_settings(table->header, &table->settings);
	file->interval_ns = file->interval_ns ?: table->settings.interval_ns;
	file->length_ns = table->settings.length_ns ?: table->settings.samples * file->interval_ns;
	layout->start = table->settings.start;
	layout->stated_interval_ns = table->settings.interval_ns;

	if (!split_headings(table, first_row))
		return false;

	table->first_rises = !layout->first_column && first_column_rises(table, first_row);
	if (!find_time_column(table, &time) ||
	    !(only_sigrok_names(table) ? add_sigrok_channels(table, first_row) :
					 add_channels(table)) ||
	    !find_time_unit(table, &time))
		return false;

	options = missing_time_options(table, first_row);
	if (!channels_check(&table->capture->channels, layout->names_line, options))
		return false;

	/* Leave a missing unit to the rows, because each cell may have its own. */
	return !*options || layout->unit != TIME_SAMPLES ||
	       fail_at(layout->names_line, "%s, as in%s", layout->time_column == NO_COLUMN ?
		       "no column is named like 'Time [s]'; give --time-column or --sample-rate" :
		       "the file counts samples, but does not state their rate; give --sample-rate",
		       options);
}

bool csv_find_layout(struct csv_header *header, struct capture *capture, const char *first_row,
		     struct csv_layout *layout)
{
	struct table *table = allocate(sizeof(*table));
	bool ok;

	*layout = (struct csv_layout){ .time_column = NO_COLUMN, .per_sample = 1 };
	table->header = header;
	table->capture = capture;
	table->layout = layout;
	ok = read_table(table, first_row);
	free(table);
	return ok;
}
