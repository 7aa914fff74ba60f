// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the first error message of a run, for main() to print. */
#include <stdlib.h>

#include "error.h"

static char message[1024];
static const char *file;

static void record_error(unsigned long line, const char *format, va_list args)
{
	size_t length = 0;

	if (*message)
		return;

	if (file)
		length = scnprintf(message, sizeof(message) / 2, "%s: ", file);
	if (line)
		length += scnprintf(message + length, sizeof(message) - length, "line %lu: ", line);
	vsnprintf(message + length, sizeof(message) - length, format, args);

	/* Replace control characters, because messages quote the input and go to a terminal. */
	for (char *c = message; *c; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = '?';
}

bool fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	record_error(0, format, args);
	va_end(args);
	return false;
}

bool fail_at(unsigned long line, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	record_error(line, format, args);
	va_end(args);
	return false;
}

void error_set_file(const char *path)
{
	file = path;
}

const char *error_text(void)
{
	return message;
}

void error_clear(void)
{
	*message = '\0';
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory) {
		fputs("signagectl: out of memory\n", stderr);
		exit(2);
	}

	return memory;
}
