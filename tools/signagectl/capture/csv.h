/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CSV_H
#define CSV_H

#include "capture.h"

/* The channels, the time, and sigrok's trigger. */
#define MAX_COLUMNS	(MAX_CHANNELS + 2)
#define NO_COLUMN	((size_t)-1)

struct csv_row {
	size_t count;		/* without empty cells at the end; may exceed the array */
	char *cells[MAX_COLUMNS];
};

enum csv_clock {
	CSV_TIME,		/* in the unit of @shift */
	CSV_BARE_TIME,		/* no unit given: seconds, if it has decimals */
	CSV_SAMPLES,		/* @per_sample counts make a sample */
};

/* What the lines above the first sample say. */
struct csv_layout {
	char delimiter;
	size_t columns;
	u32 signals[MAX_COLUMNS];
	size_t time_column;	/* without one, each row is a sample */
	enum csv_clock clock;
	int shift;
	s64 per_sample;
};

/* csv-cells.c */
char *trim(char *text);
char csv_delimiter(const char *line);
void csv_split(char *line, char delimiter, struct csv_row *row);
bool csv_is_comment(const char *line, char delimiter);

/* csv-header.c */
struct csv_header *csv_header_new(void);
void csv_header_free(struct csv_header *header);
void csv_note_line(struct csv_header *header, struct capture *capture, const char *line);
bool csv_starts_at(struct csv_header *header, const char *line);
bool csv_find_layout(struct csv_header *header, struct capture *capture, const char *first_row,
		     struct csv_layout *layout);

/* csv.c */
bool csv_read(struct capture *capture, struct csv_header *header, char *line);

#endif
