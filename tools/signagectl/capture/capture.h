/* SPDX-License-Identifier: GPL-2.0-only */
/* A logic analyser's file, as a stream of levels. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include <linux/kernel.h>

#include "lines.h"

#define MAX_CHANNELS	1024
#define NAME_SIZE	128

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

extern const char * const signal_names[SIGNAL_COUNT];

/* Sets of signals have a bit for each. */
struct channel_map {
	u32 named;
	u32 inverted;
	char channels[SIGNAL_COUNT][NAME_SIZE];
};

struct capture {
	/* The caller sets these. */
	struct channel_map map;
	s64 sample_hz;		/* if 0, the file may state it */
	/* Called for the first moment, then for each at which a level changes. */
	void (*changed)(void *context, s64 time, u32 levels);
	void *context;

	/* These are valid from the first call on. */
	u32 present;
	s64 grid_ns;		/* divides the time between any two changes so far */
	s64 start, end;

	struct lines lines;
	char channel_list[256];
	bool timed, started;
	u32 known, levels, reported;
	s64 reported_at;
};

bool channel_map_add(struct channel_map *map, const char *text);
bool capture_read(struct capture *capture, FILE *file);

/* For the readers of each format. */
u32 capture_signals_of(const struct capture *capture, const char *channel);
bool capture_add_channel(struct capture *capture, const char *channel, unsigned long line);
bool capture_check_channels(const struct capture *capture, unsigned long line);
bool capture_set_time(struct capture *capture, s64 time);
bool capture_set_level(struct capture *capture, u32 signals, bool level);
bool capture_set_unknown(struct capture *capture, u32 signals);

bool vcd_starts_at(const char *line);
bool vcd_read(struct capture *capture, char *line);

#endif
