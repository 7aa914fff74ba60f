/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a trace into clean edges, with a threshold with hysteresis and then a glitch filter. */
#ifndef COMPARATOR_H
#define COMPARATOR_H

#include "tally.h"
#include "trace.h"

#define MAX_BURST_EDGES	4096

/* An edge is detected when the signal passes @rise or @fall. Its time is when it crossed @at. */
struct thresholds {
	s64 fall, at, rise;
};

/* What the filter removed or noticed. A rough edge is one with chatter or ringing. */
struct filtered {
	u64 spikes;
	u64 rough_edges;
	s64 longest_spike, longest_edge;
	s64 first_at;
	struct tally tally;	/* of the spikes and the single samples */
	/* Single samples that crossed the thresholds, and were removed as possible noise */
	u64 lone_samples;
	s64 first_lone_at;
	/* The longest time between the thresholds, less one sample */
	s64 slowest_edge;
	/* The first time that the signal stayed between the thresholds; NO_TIME if it never did */
	struct point stray;
};

struct comparator {
	/* The caller sets these. */
	struct thresholds thresholds;
	s64 glitch_ns;
	s64 noise;
	s64 slowest_edge_ns;	/* a slower edge counts as a stray level */
	bool is_pwm;
	bool is_rail;		/* interpolate the time of a rising edge between two samples */

	bool level;		/* the level until @next_at */
	s64 next_at;		/* NO_TIME after the last edge */
	struct filtered filtered;

	bool raw_level, above;
	s64 crossed_at, raw_next;
	struct point previous;
	struct point between;	/* where the signal came between the thresholds, or NO_TIME */
	s64 spike_at;		/* when the last burst began, if it was a spike; else NO_TIME */
	bool oscillating;
	unsigned int count, taken;
	struct cursor cursor;
	s64 burst[MAX_BURST_EDGES];
};

/* Record a spike from @from to @to, which a filter with the glitch time @glitch_ns dropped. */
void filtered_add_spike(struct filtered *filtered, s64 from, s64 to, s64 glitch_ns);

void comparator_start(struct comparator *comparator, const struct trace *trace);
/* Move past the edge at @next_at, and find the next one. */
void comparator_advance(struct comparator *comparator);
void comparator_skip_to(struct comparator *comparator, s64 time);

#endif
