/* SPDX-License-Identifier: GPL-2.0-only */
/* Times the ramps of a rail that was captured in volts, in step with the judge. */
#ifndef RAIL_H
#define RAIL_H

#include "judge.h"
#include "probes.h"

struct rail {
	enum judge_rule rise_rule;
	bool switches;
	bool has_fallen;	/* from full, since the start */
	bool rest_is_whole;	/* @emptied_at is an edge, not the start */
	bool filling;		/* from empty */
	s64 emptied_at, filling_at;
	struct comparator charged, full;
};

void rail_attach(struct rail *rail, enum signal signal, const struct probes *probes,
		 const struct capture *capture);
/* Call this as the judge starts or resumes, and rail_follow() after each of its steps. */
void rail_start(struct rail *rail, s64 now);
void rail_follow(struct rail *rail, struct judge *judge);

#endif
