/* SPDX-License-Identifier: GPL-2.0-only */
/* Option parsing, input files and JSON output, shared by all commands. */
#ifndef CLI_H
#define CLI_H

#include <getopt.h>
#include <jansson.h>

#include "error.h"
#include "target.h"

enum outcome {
	OUTCOME_GOOD,
	OUTCOME_BROKEN,
	OUTCOME_BAD_INPUT,	/* fail() has recorded the message */
};

/* Each command gets its own name as argv[0]. main() has already removed --json and --help. */
enum outcome command_list(int argc, char **argv, bool json);
enum outcome command_info(int argc, char **argv, bool json);
enum outcome command_mode(int argc, char **argv, bool json);
enum outcome command_check(int argc, char **argv, bool json);
enum outcome command_pack(int argc, char **argv, bool json);
enum outcome command_status(int argc, char **argv, bool json);
enum outcome command_edid(int argc, char **argv, bool json);

/* Parse the options, and call @take with the letter and the value of each. */
bool read_options(int argc, char **argv, const struct option *options,
		  bool (*take)(void *context, int letter, const char *value), void *context);
/* After read_options(), fail unless @count operands remain. @names is used in the message. */
bool expect_operands(int argc, char **argv, int count, const char *names);
bool whole_option(const char *name, const char *text, u32 min, u32 max, u32 *value);

/* Open @path, or standard input for "-". Error messages name the file until close_input(). */
FILE *open_input(const char *path);
void close_input(FILE *file);

/* Make a JSON string. If @text is not valid UTF-8, its non-ASCII bytes become question marks. */
json_t *json_text(const char *text);
/* Print @value, and drop the reference to it. */
void print_json(json_t *value);

#endif
