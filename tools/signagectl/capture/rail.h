/* SPDX-License-Identifier: GPL-2.0-only */
/* Measures a rail that was captured in volts, in step with the judge. */
#ifndef RAIL_H
#define RAIL_H

#include "judge.h"
#include "probes.h"

/* Below this much of its swing, in percent, a rail is discharged. */
#define RAIL_EMPTY	10

struct rail {
	bool in_volts;
	/* Its usual level is outside the limit, and no option says what the divider is. */
	bool level_unknown;
	s64 usual_mv;

	enum judge_rule rise_rule, level_rule;
	double ratio;
	s64 glitch_ns;

	bool switches;
	bool has_fallen;	/* from full, since the start */
	bool rest_is_whole;	/* @emptied_at is an edge, not the start */
	bool filling;		/* from empty */
	s64 emptied_at, filling_at;
	struct comparator charged, full;

	bool lit;
	s64 level_at;		/* the samples are judged up to here */
	s64 outside_since;
	s64 least_mv, most_mv;
	struct point level;
	struct cursor samples;
};

void rail_attach(struct rail *rail, enum signal signal, const struct probes *probes,
		 const struct capture *capture, const struct judge_module *module);
/* Call this as the judge starts or resumes, and rail_follow() after each of its steps. */
void rail_start(struct rail *rail, s64 now);
void rail_follow(struct rail *rail, struct judge *judge);

#endif
