/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One signal's values over time. A threshold depends on all of them, and a
 * pipe can be read only once, so what memory cannot hold goes to a file.
 */
#ifndef TRACE_H
#define TRACE_H

#include <linux/kernel.h>

/* Values are in microvolts, and a logic level is 0 or this. */
#define VOLT			1000000LL
#define MAX_VOLTS		1000000
/* A sample beyond the instrument's range, with its sign. It reads as the trace's extreme. */
#define CLIPPED			((MAX_VOLTS + 1) * VOLT)
#define NO_TIME			S64_MAX
#define TRACE_BUFFER_SIZE	(128 * 1024)
#define CURSOR_BUFFER_SIZE	(8 * 1024)
#define MAX_TRACE_GIB		2

struct point {
	s64 time, value;
};

struct trace {
	bool begun;
	u64 zeros, ones, voltages;	/* points at 0, at 1, and at anything else */
	bool graded;		/* there are more than two values */
	s64 first_at, last_at, least, most;
	u64 clipped;		/* stretches of such samples */
	bool clipped_high;
	s64 first_clipped_at;
	s64 shortest_step;	/* between two points */
	s64 sample_ns;		/* 0 if a value holds until the next */
	s64 lone_ns;		/* a value that lasts no longer is one sample; 0 if unknown */

	struct point latest;	/* not yet stored, as its moment may bring another value */
	struct point stored;
	u64 count;
	s64 step;
	FILE *spill;
	s64 spilled;
	size_t length;
	u8 buffer[TRACE_BUFFER_SIZE];
};

/* Several may read one trace. */
struct cursor {
	const struct trace *trace;
	struct point point;	/* its time is NO_TIME after the last */
	s64 value, step, offset;
	const u8 *next, *end;
	bool in_memory;
	u8 buffer[CURSOR_BUFFER_SIZE];
};

/* It has no name, and goes when it is closed. NULL after fail(). */
FILE *open_temporary(void);

bool trace_add(struct trace *trace, s64 time, s64 value);
bool trace_finish(struct trace *trace, s64 last_at);
void trace_free(struct trace *trace);

/* Both leave the cursor on the next point at which the stored value changes. */
void cursor_start(struct cursor *cursor, const struct trace *trace);
void cursor_advance(struct cursor *cursor);

#endif
