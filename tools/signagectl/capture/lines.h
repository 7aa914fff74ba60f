/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LINES_H
#define LINES_H

#include <iconv.h>
#include <stdbool.h>
#include <stdio.h>

#define MAX_LINE	65536

struct lines {
	FILE *file;
	unsigned long number;	/* of the line last returned */
	bool failed;

	const char *encoding;	/* NULL if the bytes need no conversion */
	iconv_t converter;
	bool ended, after_cr;
	size_t start, end, raw_length;
	char raw[MAX_LINE / 2];
	char text[2 * MAX_LINE + 1];
};

bool lines_open(struct lines *lines, FILE *file);
/* Only before the first line is read. */
bool lines_start_with(const struct lines *lines, const char *bytes, size_t length);
/* Valid until the next call. NULL at the end, or with @failed set. */
char *lines_next(struct lines *lines);
/* The text after that line, as far as it has been read. */
const char *lines_ahead(const struct lines *lines);
void lines_close(struct lines *lines);

#endif
