// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads an oscilloscope's settings, which are above or beside its samples. A value follows its
 * key in the same cell, in the next cell, or in the cell below.
 */
#include <string.h>
#include <strings.h>

#include "csv.h"
#include "number.h"

#define INTERVAL_KEYS	"sample interval|sampling interval|sample period|sampling period|" \
			"time interval|increment|x increment|xincrement|xinc|tinc|delta t|dt"
#define RATE_KEYS	"sample rate|sampling rate|samplerate"
#define COUNT_KEYS	"sample count|samples|total samples|number of samples|record length|" \
			"memory length|points"
#define LENGTH_KEYS	"duration|capture duration|capture length"
#define START_KEYS	"start|t0|xorg|x origin|xorigin|xstart"
#define TIME_UNIT_KEYS	"horizontal units|horizontal unit|xunits|x units|x unit|time unit"
#define VOLT_UNIT_KEYS	"vertical units|vertical unit|yunits|y units|y unit"
#define NAME_KEYS	"source|label|channel|channel name"
#define VALUE_SIZE	64

/* Return: what follows the key in @cell, or NULL if it starts with none of @keys. */
static const char *after_key(const char *cell, const char *keys)
{
	char key[VALUE_SIZE];
	size_t length;

	/* A spreadsheet that saves a comment again puts its mark inside the cell. */
	cell += strspn(cell, ";# ");
	length = strcspn(cell, "=:");
	snprintf(key, sizeof(key), "%.*s", (int)length, cell);
	if (!is_one_of(trim(key), keys))
		return NULL;

	return cell + length + strspn(cell + length, "=: ");
}

bool csv_is_setting(const char *cell)
{
	return after_key(cell, INTERVAL_KEYS "|" START_KEYS);
}

/* Return true if @cell starts a row of channel names, such as "Source,CH1,CH2". */
bool csv_sets_names(const char *cell)
{
	return after_key(cell, NAME_KEYS);
}

bool csv_sets_unit(const char *cell)
{
	return after_key(cell, TIME_UNIT_KEYS);
}

static const struct csv_row *row_at(struct csv_header *header, int slot, size_t index)
{
	const char *text = header->lines[index].text;

	return csv_split_copy(header, slot, text, csv_delimiter(text));
}

static const char *cell_at(const struct csv_row *row, size_t column)
{
	return column < min_t(size_t, row->count, MAX_COLUMNS) ? row->cells[column] : "";
}

static void copy_value(struct csv_header *header, size_t line, size_t column, const char *rest,
		       char value[VALUE_SIZE])
{
	const struct csv_row *row = &header->rows[0];
	const char *unit = "", *colon;
	int shift;

	if (!*rest && column && header->lines[line].number == header->names.number) {
		rest = line + 1 < header->count ? cell_at(row_at(header, 1, line + 1), column) : "";
	} else if (!*rest) {
		rest = cell_at(row, column + 1);
		unit = cell_at(row, column + 2);
	}

	/* Skip the channel name in a value like "CH1:2e-3". */
	colon = strchr(rest, ':');
	snprintf(value, VALUE_SIZE, "%s%s", colon ? colon + 1 + strspn(colon + 1, " ") : rest,
		 strpbrk(rest, "0123456789") && parse_time_unit(unit, &shift) ? unit : "");
}

static bool find_value(struct csv_header *header, const char *keys, char value[VALUE_SIZE])
{
	for (size_t line = 0; line < header->count; line++) {
		const struct csv_row *row = row_at(header, 0, line);

		for (size_t column = 0; column < min_t(size_t, row->count, MAX_COLUMNS); column++) {
			const char *rest = after_key(row->cells[column], keys);

			if (rest) {
				copy_value(header, line, column, rest, value);
				return true;
			}
		}
	}

	return false;
}

/* Instruments state their settings in seconds unless they say otherwise. */
static bool find_time(struct csv_header *header, const struct csv_settings *settings,
		      const char *keys, int extra_shift, s64 *time)
{
	char value[VALUE_SIZE];

	return find_value(header, keys, value) &&
	       (parse_decimal(value, settings->time_shift + extra_shift, time) ||
		csv_parse_time_cell(value, extra_shift, time));
}

/* Find a number of samples such as "10 M Samples", "10k" or "2.5e+03". */
static double find_count(struct csv_header *header)
{
	char value[VALUE_SIZE], *word;
	double count;

	if (!find_value(header, COUNT_KEYS, value))
		return 0;

	word = strcasestr(value, "sa") ?: strcasestr(value, "p");
	if (word)
		*word = '\0';
	return parse_rate(trim(value), &count) ? count : 0;
}

void csv_read_settings(struct csv_header *header, struct csv_settings *settings)
{
	struct heading unit = { };
	char value[VALUE_SIZE];
	s64 time;
	double hz;

	*settings = (struct csv_settings){ .time_shift = 9, .volt_shift = 6 };
	settings->has_time_unit = find_value(header, TIME_UNIT_KEYS, value) &&
				  parse_time_unit(value, &settings->time_shift);
	if (find_value(header, VOLT_UNIT_KEYS, value) && csv_parse_unit(value, &unit) &&
	    unit.in_volts)
		settings->volt_shift = unit.shift;

	if (find_time(header, settings, INTERVAL_KEYS, 6, &time) && time > 0)
		settings->interval_ns = time / 1e6;
	else if (find_value(header, RATE_KEYS, value) && parse_rate(value, &hz))
		settings->interval_ns = 1e9 / hz;
	if (find_time(header, settings, START_KEYS, 0, &time))
		settings->start = time;
	if (find_time(header, settings, LENGTH_KEYS, 0, &time))
		settings->length_ns = time;
	settings->samples = find_count(header);

	for (size_t line = 0; line < header->count; line++)
		settings->from_lecroy |= !strncasecmp(cell_at(row_at(header, 0, line), 0), "LECROY",
						      6);
}

bool csv_other_name(struct csv_header *header, int nth, size_t index, size_t count,
		    char name[NAME_SIZE])
{
	for (size_t line = 0; line < header->count; line++) {
		const struct csv_row *row = row_at(header, 1, line);
		const char *rest = after_key(cell_at(row, 0), NAME_KEYS);
		const char *cell = cell_at(row, index + 1);

		/* Some files name the channel only in "Vertical Scale,CH1: 0.05". */
		if (after_key(cell_at(row, 0), "vertical scale") && strchr(cell, ':') && !nth--) {
			snprintf(name, NAME_SIZE, "%.*s", (int)strcspn(cell, ":"), cell);
			return true;
		}
		if (!rest || (!header->beside && row->count > count + 1) ||
		    (header->lines[line].number == header->names.number && row->count == count) ||
		    nth--)
			continue;

		snprintf(name, NAME_SIZE, "%s", *rest && count == 1 ? rest : cell);
		return true;
	}

	return false;
}
