/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks the voltage of a rail or pin (V2 and V3), in step with the judge. */
#ifndef LEVEL_H
#define LEVEL_H

#include "probes.h"

/* A time outside the limit of one rule. */
struct excursion {
	enum judge_rule rule;
	s64 glitch_ns;
	bool passed;		/* the judge has had a legal value */
	s64 least_mv, most_mv;	/* of those */

	struct judge_span span;	/* from is NO_TIME while the signal is inside */
	s64 clear_since;	/* outside by more than the noise, or NO_TIME */
	s64 worst_mv, worst_beyond;
	bool proven, under_light;
};

struct level {
	enum signal signal;
	bool known_volts;	/* if not, the true voltage may be higher but not lower */
	double mv_per_unit;
	s64 noise_mv, usual_mv;

	bool lit;		/* ON is high */
	bool charged;		/* VLCD has been in range, and has not discharged since */
	s64 came_up_at;		/* first in range, or NO_TIME */
	s64 peak_mv, high_mv;	/* the highest within the rating, and within the range */
	struct excursion range, rating;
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
