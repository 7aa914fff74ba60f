/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A trace holds one signal's values over time. It is read several times, because a threshold
 * depends on all the values, but the input may be a pipe. So long traces go to a temporary
 * file.
 */
#ifndef TRACE_H
#define TRACE_H

#include <linux/kernel.h>

/* Values are in microvolts. A logic level is stored as 0 or VOLT. */
#define VOLT			1000000LL
#define MAX_VOLTS		1000000
/* +/-CLIPPED marks an over-range sample. It reads back as the trace's maximum or minimum. */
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
	/* The number of points at 0 V, at 1 V, and at other values. */
	u64 zeros, ones, voltages;
	bool graded;		/* the trace has more than two different values */
	s64 first_at, last_at, lowest, highest;
	u64 clipped;		/* the number of runs of over-range samples */
	bool clipped_high;
	s64 first_clipped_at;
	u64 lost_pulses;	/* logic pulses whose two edges have the same time */
	s64 shortest_step;	/* between two points */
	s64 sample_ns;		/* the sample interval; 0 if the file lists only changes */
	s64 lone_ns;		/* a value that lasts at most this is one sample; 0 if unknown */

	struct point latest;	/* not stored yet: another value may come for the same time */
	struct point stored;
	u64 count;
	s64 step;
	FILE *spill;
	s64 spilled;
	size_t length;
	u8 buffer[TRACE_BUFFER_SIZE];
};

/* A read position in a trace. Several cursors may read one trace. */
struct cursor {
	const struct trace *trace;
	struct point point;	/* its time is NO_TIME after the last */
	s64 value, step, offset;
	const u8 *next, *end;
	bool in_memory;
	u8 buffer[CURSOR_BUFFER_SIZE];
};

/* Open an unlinked temporary file. On error, call fail() and return NULL. */
FILE *open_temporary(void);

bool trace_add(struct trace *trace, s64 time, s64 value);
bool trace_finish(struct trace *trace);
void trace_free(struct trace *trace);

/* Move the cursor to the first point, or to the next point at which the value changes. */
void cursor_start(struct cursor *cursor, const struct trace *trace);
void cursor_advance(struct cursor *cursor);

#endif
