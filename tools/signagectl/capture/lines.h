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
/* Test the first bytes of the file. Call this only before the first lines_next(). */
bool lines_start_with(const struct lines *lines, const char *bytes, size_t length);
/*
 * Return the next line, valid until the next call. NULL at the end, or on error with @failed
 * set.
 */
char *lines_next(struct lines *lines);
/* Return the text after the current line, as far as it is already in the buffer. */
const char *lines_ahead(const struct lines *lines);
void lines_close(struct lines *lines);

#endif
