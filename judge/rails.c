// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks voltages (rules V1 to V3), and for how long VLCD stays discharged (P5). Only
 * signagectl calls these functions, because the virtual board has no voltages.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "internal.h"

#define LONGEST_DIP_NS	(500 * NSEC_PER_MSEC)

void judge_rail_rise(struct judge *judge, enum judge_rule rule, struct judge_span rise)
{
	judge_measure_span(judge, rule, rise.from, rise.to);
}

/* Check a voltage. If it is a dip from which the rail recovered, @dip_ns is its length; else 0. */
void judge_check_level(struct judge *judge, enum judge_rule rule, s64 at, s64 millivolts,
		       s64 dip_ns)
{
	char level[JUDGE_FIGURE_SIZE], length[JUDGE_FIGURE_SIZE], limit[JUDGE_FIGURE_SIZE];
	struct judge_result *result = &judge->results[rule];
	const char *what = judge_rules[rule].what;
	int name_length = strcspn(what, " ");
	bool unbroken = !result->breaks;

	/* Without a load, VLCD may fall so little while it is off that it looks like a long dip. */
	if (rule == JUDGE_V2_VLCD && dip_ns > LONGEST_DIP_NS && !judge->results[JUDGE_P5].breaks)
		judge_vlcd_off_time(judge, (struct judge_span){ }, false);

	judge_measure(judge, rule, millivolts, result->limit, 0);
	if (!unbroken || !result->breaks)
		return;

	result->first_break_at = at;
	judge_format_value(JUDGE_UNIT_MV, millivolts, level);
	judge_format_value(JUDGE_UNIT_NS, dip_ns, length);
	judge_format_limit(judge, rule, limit);
	if (dip_ns)
		scnprintf(result->first_break, JUDGE_TEXT_SIZE,
			  "%.*s has a dip to %s for %s, must be %s", name_length, what, level,
			  length, limit);
	else if (rule >= JUDGE_V3_VLCD)
		scnprintf(result->first_break, JUDGE_TEXT_SIZE,
			  "%.*s reaches %s, beyond its absolute maximum rating of %s", name_length,
			  what, level, limit);
}

void judge_doubtful_level(struct judge *judge, enum judge_rule rule, s64 millivolts)
{
	struct judge_range limit = judge->results[rule].limit;

	/* Record the value, with just enough tolerance that the check does not fail. */
	judge_measure(judge, rule, millivolts, limit,
		      max(limit.min - millivolts, millivolts - limit.max));
	judge_doubt(judge, rule);
}

/*
 * Check P5 on the time for which VLCD was @discharged. With @since_start, VLCD was already
 * discharged when the capture began, so the time can pass the rule but not fail it.
 */
void judge_vlcd_off_time(struct judge *judge, struct judge_span discharged, bool since_start)
{
	if (discharged.from == discharged.to && !since_start)
		judge_require(judge, JUDGE_P5, false, "VLCD came back before it had discharged");
	else if (!since_start ||
		 discharged.to - discharged.from >= judge->results[JUDGE_P5].limit.min)
		judge_measure_span(judge, JUDGE_P5, discharged.from, discharged.to);
}
