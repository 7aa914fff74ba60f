// SPDX-License-Identifier: GPL-2.0-only
/* When a capture signs a board off. */
#include "verdict.h"

unsigned int count_verdicts(const struct judge *judge, enum judge_verdict verdict)
{
	unsigned int count = 0;

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		count += judge_verdict(judge, rule) == verdict;

	return count;
}

/* Open probes show a legal state too, and one rail's ramp is no sequence. */
static bool shows_behaviour(enum judge_rule rule)
{
	return rule == JUDGE_B6_RANGE || (judge_rules[rule].unit == JUDGE_UNIT_NS &&
					  rule != JUDGE_V1_VLCD && rule != JUDGE_V1_VBL);
}

enum judge_verdict overall_verdict(const struct judge *judge)
{
	if (judge->breaks)
		return JUDGE_BROKEN;

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge_verdict(judge, rule) == JUDGE_PASSED && shows_behaviour(rule))
			return JUDGE_PASSED;

	return JUDGE_NOT_CHECKED;
}
