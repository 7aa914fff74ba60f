// SPDX-License-Identifier: GPL-2.0-only
/* The rails in volts (rules V, and P5 from a discharged module). The virtual board has none. */
#include "internal.h"

void judge_rail_rise(struct judge *judge, enum judge_rule rule, struct judge_span rise)
{
	judge_measure_span(judge, rule, rise.from, rise.to);
}

void judge_rail_level(struct judge *judge, enum judge_rule rule, s64 at, s64 millivolts)
{
	struct judge_result *result = &judge->results[rule];
	bool unbroken = !result->breaks;

	judge_measure(judge, rule, millivolts, result->limit, 0);
	if (unbroken && result->breaks)
		result->first_break_at = at;
}

/* Discharged since before the start: a long time is proof, a short one is not. */
void judge_vlcd_rest(struct judge *judge, struct judge_span discharged, bool since_start)
{
	if (discharged.from == discharged.to && !since_start)
		judge_require(judge, JUDGE_P5, false, "VLCD came back before it had discharged");
	else if (!since_start ||
		 discharged.to - discharged.from >= judge->results[JUDGE_P5].limit.min)
		judge_measure_span(judge, JUDGE_P5, discharged.from, discharged.to);
}
