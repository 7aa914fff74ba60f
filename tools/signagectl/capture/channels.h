/* SPDX-License-Identifier: GPL-2.0-only */
/* Maps the channels of a file to the signals of the board. */
#ifndef CHANNELS_H
#define CHANNELS_H

#include <linux/kernel.h>

#define MAX_CHANNELS	1024
#define NAME_SIZE	256
#define MAX_EXAMPLES	5

enum signal {
	SIGNAL_VLCD,
	SIGNAL_STRAPS,
	SIGNAL_TX,
	SIGNAL_VIDEO,
	SIGNAL_LOCKN,
	SIGNAL_VBL,
	SIGNAL_BLON,
	SIGNAL_BLON2,
	SIGNAL_PWM,
	SIGNAL_PWM2,
	SIGNAL_COUNT
};

/* Sets of signals have a bit for each. */
#define RAIL_SIGNALS	(BIT(SIGNAL_VLCD) | BIT(SIGNAL_VBL))
#define PWM_SIGNALS	(BIT(SIGNAL_PWM) | BIT(SIGNAL_PWM2))

#define for_each_signal(signal, set) \
	for (u32 rest_ = (set); rest_ && (signal = __builtin_ctz(rest_), true); rest_ &= rest_ - 1)

extern const char * const signal_names[SIGNAL_COUNT];

struct channel_map {
	u32 named;
	u32 inverted;
	char channels[SIGNAL_COUNT][NAME_SIZE];
};

/* The value of --threshold or --ratio for each signal, in millionths. */
struct signal_values {
	u32 named;
	u32 given;		/* the signals with a value: named, or by one number for all */
	s64 values[SIGNAL_COUNT];
};

struct channels {
	struct channel_map map;
	const char *path;	/* of the file being read */
	char * const *paths;	/* of all files */
	int path_count;
	bool more_files;	/* more files follow this one */
	u32 present;
	u32 in_file;
	/* For messages: this file's channels, and the first that no signal is mapped to */
	char list[256];
	int spare_count;
	char spares[MAX_EXAMPLES][NAME_SIZE];
	char taken_by[SIGNAL_COUNT][NAME_SIZE];
};

static inline const char *first_name(u32 signals)
{
	return signal_names[__builtin_ctz(signals)];
}

bool channel_map_add(struct channel_map *map, const char *text);
/* Parse "vlcd=6,video=1.5", or a single number that applies to the signals in @all. */
bool signal_values_add(struct signal_values *numbers, const char *option, u32 all,
		       const char *text);

/* Return: the signals that are mapped to a channel with any of @names, which end with NULL. */
u32 channels_match(const struct channels *channels, const char * const *names);
/* Return: the signals that are mapped to column @number, counted from 1. */
u32 channels_match_column(const struct channels *channels, size_t number);
/* Return: the signals that are mapped to the file's name. For a file with only one channel. */
u32 channels_match_file(const struct channels *channels);
bool channels_add(struct channels *channels, const char *name, u32 signals, unsigned long line);
/* Call this when a file has named all its channels. A message ends with @more_options. */
bool channels_check(const struct channels *channels, unsigned long line, const char *more_options);

#endif
