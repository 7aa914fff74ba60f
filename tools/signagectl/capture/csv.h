/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CSV_H
#define CSV_H

#include "capture.h"

/* The channels, plus a time column and sigrok's trigger column. */
#define MAX_COLUMNS	(MAX_CHANNELS + 2)
#define NO_COLUMN	((size_t)-1)
/* Keep this many of the last header lines. The row of names is kept separately. */
#define HEADER_LINES	48
/* Some scopes write their header in three columns beside the first samples. */
#define SIDE_COLUMNS	3
#define SIDE_LINES	24

struct csv_row {
	size_t count;		/* cells up to the last non-empty one; may exceed MAX_COLUMNS */
	size_t width;		/* all cells, including empty ones at the end */
	char *cells[MAX_COLUMNS];
};

struct kept_line {
	unsigned long number;
	char *text;		/* NULL if there is none */
};

/* The lines above the first sample. */
struct csv_header {
	size_t count;
	struct kept_line lines[HEADER_LINES];
	struct kept_line names, units;
	int names_score;
	size_t names_count;
	char names_delimiter;
	bool names_are_timed;
	bool names_are_setting;	/* the names come from a setting: "Source,CH1" */
	bool names_end_in_setting;
	bool names_signal[MAX_COLUMNS];
	bool first_is_unread;	/* column 1 is ignored, so a sample may start with "#" */
	char delimiter;		/* of the samples */
	bool samples_are_due;	/* the last line was clearly the heading */
	bool beside;		/* the header is in columns beside the samples */
	/* sigrok lists the channel names in a comment, and may head every column with "logic". */
	struct kept_line sigrok_names;
	bool from_sigrok, sigrok_rounds;

	char scratch[2][MAX_LINE + 1];
	struct csv_row rows[2];
};

struct csv_column {
	u32 signals;
	int shift;		/* from its unit to microvolts, as a power of ten */
};

/* The meaning of each column, as found from the header and the options. */
struct csv_layout {
	char delimiter;
	size_t first_column, columns;
	struct csv_column column[MAX_COLUMNS];
	size_t time_column;	/* NO_COLUMN if each row is one sample */
	enum time_unit unit;
	int shift;
	s64 per_sample;		/* time counts in one sample, with TIME_SAMPLES */
	s64 start;		/* the time of sample 0 */
	/* The unit is assumed; verify it against the stated interval. */
	bool unit_from_interval;
	double stated_interval_ns;
	unsigned long names_line;
};

/* csv-cells.c */
char *trim(char *text);
char csv_delimiter(const char *line);
void csv_split(char *line, char delimiter, struct csv_row *row);
bool csv_is_comment(const char *line, char delimiter);

/* csv-units.c */
struct heading {
	char name[NAME_SIZE];	/* without the unit */
	bool names_time;
	enum time_unit time_unit;
	bool in_volts;
	bool odd_unit;
	int shift;		/* power of ten that converts to ns or to microvolts */
};

void csv_parse_heading(const char *cell, struct heading *heading);
/* Parse a cell that holds only a unit. Return: false if it holds anything else. */
bool csv_parse_unit(const char *cell, struct heading *heading);
/* Parse a time with its unit, such as "100.000 000 ms". @ns is multiplied by 10^@extra_shift. */
bool csv_parse_time_cell(const char *cell, int extra_shift, s64 *ns);
/* Parse a voltage with its unit, such as "3.3 V" or "3300mV". */
bool csv_parse_volt_cell(const char *cell, s64 *microvolts);
/* Parse a time of day: "12:00:00.125", or "2024-03-01T12:00:00.125+01:00" with "T" or a space. */
bool csv_parse_clock_cell(const char *cell, s64 *second, s64 *fraction_ns);

/* csv-header.c */
struct csv_header *csv_header_new(void);
void csv_header_free(struct csv_header *header);
/* Split a copy of @line into @header->rows[@slot], where @slot is 0 or 1. */
const struct csv_row *csv_split_copy(struct csv_header *header, int slot, const char *line,
				     char delimiter);
void csv_keep_line(struct csv_header *header, unsigned long number, const char *line);
void csv_note_line(struct csv_header *header, struct capture *capture, const char *line);
bool csv_starts_at(struct csv_header *header, const struct capture *capture, const char *line);
/* Return: the column that --time-column gives by number, or NO_COLUMN. */
size_t csv_numbered_time(const struct capture *capture);
/* Return: how many columns a row needs to have all that are chosen by number. */
size_t csv_numbered_width(const struct capture *capture);

/* csv-settings.c */
struct csv_settings {
	double interval_ns;	/* 0 if it is not stated */
	double length_ns, samples;	/* the same */
	s64 start;
	bool has_time_unit;
	int time_shift;
	int volt_shift;
	bool from_lecroy;
};

void csv_read_settings(struct csv_header *header, struct csv_settings *settings);
/* Get another name for channel @index of @count, from the @nth setting like "Source,CH1,CH2". */
bool csv_other_name(struct csv_header *header, int nth, size_t index, size_t count,
		    char name[NAME_SIZE]);
bool csv_is_setting(const char *cell);
bool csv_sets_names(const char *cell);
bool csv_sets_unit(const char *cell);

/* csv-layout.c */
bool csv_find_layout(struct csv_header *header, struct capture *capture, const char *first_row,
		     struct csv_layout *layout);

/* csv.c */
bool csv_read(struct capture *capture, struct csv_header *header, char *line);

#endif
