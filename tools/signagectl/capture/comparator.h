/* SPDX-License-Identifier: GPL-2.0-only */
/* From a trace to clean edges: thresholds with hysteresis, and then a glitch filter. */
#ifndef COMPARATOR_H
#define COMPARATOR_H

#include "trace.h"

#define MAX_BURST_EDGES	4096

/* An edge counts once the signal is past @rise or @fall, but dates from when it passed @at. */
struct thresholds {
	s64 fall, at, rise;
};

struct filtered {
	u64 spikes;
	u64 rough_edges;
	s64 longest_spike, longest_edge;
	s64 first_at;
	/* Single samples that would have been two edges each */
	u64 lone_samples;
	s64 first_lone_at;
	/* The longest time between the thresholds, less one sample */
	s64 slowest_edge;
	/* The first level between the thresholds that was no edge; without one, at NO_TIME */
	struct point stray;
};

struct comparator {
	/* The caller sets these. */
	struct thresholds thresholds;
	s64 glitch_ns;
	s64 noise;
	s64 slowest_edge_ns;	/* a longer time between the thresholds is a stray level */
	bool is_pwm;
	bool is_rail;		/* on only above @at; rising edges lie between two samples */

	bool level;		/* before @next_at */
	s64 next_at;		/* NO_TIME after the last edge */
	struct filtered filtered;

	bool raw_level, above;
	s64 crossed_at, raw_next;
	struct point previous;
	struct point between;	/* where the signal came between the thresholds, or NO_TIME */
	s64 spike_at;		/* of the last burst, if that was a spike */
	bool oscillating;
	unsigned int count, taken;
	struct cursor cursor;
	s64 burst[MAX_BURST_EDGES];
};

void comparator_start(struct comparator *comparator, const struct trace *trace);
/* Steps over the edge at @next_at. */
void comparator_advance(struct comparator *comparator);
void comparator_skip_to(struct comparator *comparator, s64 time);

#endif
