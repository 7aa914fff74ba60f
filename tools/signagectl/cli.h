/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands share. */
#ifndef CLI_H
#define CLI_H

#include <getopt.h>
#include <jansson.h>

#include "error.h"
#include "target.h"

enum outcome {
	OUTCOME_GOOD,
	OUTCOME_BROKEN,
	OUTCOME_BAD_INPUT,	/* after fail() */
};

/* Each gets its own name as argv[0], and never sees --json or --help. */
enum outcome command_list(int argc, char **argv, bool json);
enum outcome command_info(int argc, char **argv, bool json);
enum outcome command_mode(int argc, char **argv, bool json);
enum outcome command_check(int argc, char **argv, bool json);
enum outcome command_pack(int argc, char **argv, bool json);
enum outcome command_status(int argc, char **argv, bool json);
enum outcome command_edid(int argc, char **argv, bool json);

/* @take gets the letter and the value of each option. */
bool read_options(int argc, char **argv, const struct option *options,
		  bool (*take)(void *context, int letter, const char *value), void *context);
/* After read_options(): the rest must be @count words, which @names names. */
bool expect_operands(int argc, char **argv, int count, const char *names);
bool whole_option(const char *name, const char *text, u32 min, u32 max, u32 *value);

/* "-" is the standard input. Later messages name the file, until close_input(). */
FILE *open_input(const char *path);
void close_input(FILE *file);

/* Bytes that are not UTF-8 become question marks. */
json_t *json_text(const char *text);
/* Releases @value. */
void print_json(json_t *value);

#endif
