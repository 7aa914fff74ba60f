/* SPDX-License-Identifier: GPL-2.0-only */
/* Measures the rise time (V1) and power-off time (P5) of a rail that was captured in volts. */
#ifndef RAIL_H
#define RAIL_H

#include "judge.h"
#include "probes.h"

struct rail {
	enum judge_rule rise_rule;
	bool switches;
	bool has_fallen;	/* it left its full voltage at @fell_at, and is not yet empty */
	bool saw_discharge;	/* @discharged_at is a real edge, not the start of the capture */
	bool rising;		/* it is rising from the discharged state */
	s64 fell_at, discharged_at, rising_at;
	s64 slowest_fall;	/* from RAIL_FULL to RAIL_EMPTY */
	struct comparator charged, full;	/* at RAIL_EMPTY and at RAIL_FULL */
};

void rail_attach(struct rail *rail, enum signal signal, const struct probes *probes,
		 const struct capture *capture);
/* Call this as the judge starts or resumes, and rail_follow() after each of its steps. */
void rail_start(struct rail *rail, s64 now);
void rail_follow(struct rail *rail, struct judge *judge);

#endif
