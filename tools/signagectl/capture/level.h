/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks the voltage of a rail or pin against its range (V2) and its absolute maximum (V3). */
#ifndef LEVEL_H
#define LEVEL_H

#include "probes.h"

/* Tracks a period in which the voltage is outside the limit of one rule. */
struct excursion {
	enum judge_rule rule;
	s64 glitch_ns;
	bool passed;		/* a legal value has been reported to the judge */
	s64 min_mv, max_mv;	/* the lowest and highest of those values */

	struct judge_span span;	/* span.from is NO_TIME while the voltage is legal */
	s64 clear_since;	/* since when it is outside by more than the noise, or NO_TIME */
	s64 worst_mv, worst_beyond;
	bool proven;		/* too large and too long to be noise */
	bool while_on;	/* ON was high during it */
};

struct level {
	enum signal signal;
	bool known_volts;	/* if false, an unknown divider may make the voltage read low */
	double mv_per_unit;
	s64 noise_mv, usual_mv;

	bool on_is_high;		/* ON is high */
	bool charged;		/* VLCD has been in range, and has not discharged since */
	s64 came_up_at;		/* when it first reached its range, or NO_TIME */
	s64 peak_mv, high_mv;	/* the highest voltage within the rating; within the range */
	struct excursion range, rating;
	/* The excursions from the range that were shorter than the glitch time */
	u64 glitches;
	struct tally tally;
	s64 checked_to;
	struct point point;
	struct cursor samples;
};

void level_attach(struct level *level, enum signal signal, const struct probes *probes,
		  const struct capture *capture);
/* Call this after each step of the judge, and level_finish() after the last. */
void level_follow(struct level *level, struct judge *judge);
void level_finish(struct level *level, struct judge *judge);

#endif
