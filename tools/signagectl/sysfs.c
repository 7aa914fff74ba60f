// SPDX-License-Identifier: GPL-2.0-only
/* Reads the small files of sysfs, debugfs and procfs. */
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

const char *read_value(char value[VALUE_SIZE], const char *format, ...)
{
	char path[PATH_MAX];
	size_t length;
	va_list args;
	FILE *file;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	file = fopen(path, "r");
	if (!file)
		return NULL;

	length = fread(value, 1, VALUE_SIZE - 1, file);
	fclose(file);
	value[length - (length && value[length - 1] == '\n')] = '\0';
	return length ? value : NULL;
}

const char *read_link_name(char value[VALUE_SIZE], const char *dir, const char *link)
{
	char path[PATH_MAX];
	ssize_t length;

	snprintf(path, sizeof(path), "%s/%s", dir, link);
	length = readlink(path, value, VALUE_SIZE - 1);
	if (length < 0)
		return NULL;

	value[length] = '\0';
	return basename(value);
}

bool path_exists(const char *format, ...)
{
	char path[PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	return !access(path, F_OK);
}
