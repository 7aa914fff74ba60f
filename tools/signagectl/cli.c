// SPDX-License-Identifier: GPL-2.0-only
/* Options, files and JSON, for all commands. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "number.h"

bool read_options(int argc, char **argv, const struct option *options,
		  bool (*take)(void *context, int letter, const char *value), void *context)
{
	static const struct option none[] = { { } };
	int letter;

	while ((letter = getopt_long(argc, argv, ":", options ?: none, NULL)) != -1) {
		if (letter == ':')
			return fail("%s needs a value", argv[optind - 1]);
		if (letter == '?' && optopt && strncmp(argv[optind - 1], "--", 2))
			return fail("there is no option -%c; see signagectl %s --help", optopt,
				    argv[0]);
		if (letter == '?')
			return fail("there is no option %s; see signagectl %s --help",
				    argv[optind - 1], argv[0]);
		if (!take(context, letter, optarg))
			return false;
	}

	return true;
}

bool expect_operands(int argc, char **argv, int count, const char *names)
{
	if (argc - optind < count)
		return fail("%s needs %s; see signagectl %s --help", argv[0], names, argv[0]);

	return argc - optind == count ||
	       fail("%s takes %s, so '%s' is one too many", argv[0], names, argv[optind + count]);
}

bool whole_option(const char *name, const char *text, u32 min, u32 max, u32 *value)
{
	s64 wide;

	if (!parse_whole(text, min, max, &wide))
		return fail("%s '%s' must be a whole number from %u to %u", name, text, min, max);

	*value = wide;
	return true;
}

FILE *open_input(const char *path)
{
	bool piped = !strcmp(path, "-");
	FILE *file = piped ? stdin : fopen(path, "rb");

	error_set_file(piped ? "standard input" : path);
	if (!file)
		fail("%s", strerror(errno));

	return file;
}

void close_input(FILE *file)
{
	fclose(file);
	error_set_file(NULL);
}

json_t *json_text(const char *text)
{
	json_t *value = json_string(text);
	char *plain;

	if (value)
		return value;

	plain = allocate(strlen(text) + 1);
	for (size_t i = 0; text[i]; i++)
		plain[i] = text[i] & 0x80 ? '?' : text[i];
	value = json_string(plain);
	free(plain);
	return value;
}

void print_json(json_t *value)
{
	json_dumpf(value, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
	putchar('\n');
	json_decref(value);
}
