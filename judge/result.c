// SPDX-License-Identifier: GPL-2.0-only
/* Sets up each rule's limit, and records the result of each check. */
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "internal.h"

/* With samples at most this far apart, a time close to its limit is not in doubt. */
#define FINE_NS		(100 * NSEC_PER_USEC)

static bool rule_applies(const struct judge *judge, enum judge_rule rule)
{
	const struct judge_module *module = judge->module;

	if (module->delay_ms[rule] == JUDGE_NO_RULE)
		return false;

	switch (rule) {
	case JUDGE_L1_LANE_RATE:
	case JUDGE_LIGHT_LOSS:
		return judge_is_vbyone(judge);
	case JUDGE_P1_STRAPS_STEADY:
		return module->has_straps;
	case JUDGE_P6:
		return module->max_idle_ms;
	case JUDGE_B2_PWM_TO_ON:
	case JUDGE_B2_OFF_TO_PWM_OFF:
		return !judge->config.no_on_pin;
	case JUDGE_B5_LEAST_DUTY:
		return module->startup_ms;
	case JUDGE_B6_FRAME:
		return module->pulses_per_frame && !judge->config.any_pwm_rate;
	case JUDGE_P1_P2:
	case JUDGE_P3_P4:
		return !(judge->config.seen & JUDGE_VIDEO);
	case JUDGE_V1_VLCD:
		return judge->config.has_voltages && module->vlcd_rise_us.max;
	case JUDGE_V1_VBL:
		return judge->config.has_voltages && module->vbl_rise_ms;
	case JUDGE_V2_ON:
	case JUDGE_V3_ON:
		if (judge->config.no_on_pin)
			return false;
		break;
	default:
		break;
	}

	return judge_rules[rule].unit != JUDGE_UNIT_MV ||
	       (judge->config.has_voltages && judge_voltage_limit(module, rule).max);
}

static s64 rule_min_delay_ns(const struct judge_module *module, enum judge_rule rule)
{
	const int *ms = module->delay_ms;

	if (rule == JUDGE_P1_P2)
		return (s64)(ms[JUDGE_P1_VIDEO] + ms[JUDGE_P2_VIDEO]) * NSEC_PER_MSEC;
	if (rule == JUDGE_P3_P4)
		return (s64)(ms[JUDGE_P3] + ms[JUDGE_P4]) * NSEC_PER_MSEC;
	if (rule == JUDGE_V1_VBL)
		return (s64)module->vbl_rise_ms * NSEC_PER_MSEC;

	return (s64)ms[rule] * NSEC_PER_MSEC;
}

/* Return the rule's limit, or an unlimited range if the limit depends on the mode. */
static struct judge_range rule_fixed_limit(const struct judge *judge, enum judge_rule rule)
{
	const struct judge_module *module = judge->module;
	struct judge_range limit = { S64_MIN, S64_MAX };

	if (rule == JUDGE_LIGHT_LOSS) {
		limit.max = judge->config.reaction_ns;
	} else if (rule == JUDGE_P6) {
		limit.max = (s64)module->max_idle_ms * NSEC_PER_MSEC;
	} else if (rule == JUDGE_V1_VLCD) {
		limit.min = module->vlcd_rise_us.min ? module->vlcd_rise_us.min * 1000 : S64_MIN;
		limit.max = module->vlcd_rise_us.max * 1000;
	} else if (judge_rules[rule].unit == JUDGE_UNIT_NS) {
		limit.min = rule_min_delay_ns(module, rule);
	} else if (judge_rules[rule].unit == JUDGE_UNIT_MV) {
		limit = judge_voltage_limit(module, rule);
	} else if (rule == JUDGE_B4) {
		limit.min = module->min_percent * JUDGE_PERCENT;
	} else if (rule == JUDGE_B5_LEAST_DUTY) {
		limit.min = module->startup_min_percent * JUDGE_PERCENT;
	} else if (rule == JUDGE_B6_RANGE) {
		limit.min = module->pwm_hz.min * 1000;
		limit.max = module->pwm_hz.max * 1000;
	} else if (rule == JUDGE_L1_LANE_RATE) {
		limit.min = 600000;
		limit.max = module->max_lane_mbps * 1000;
	}

	return limit;
}

void judge_prepare_results(struct judge *judge)
{
	enum judge_rule rule;

	for (rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		judge->results[rule].applies = rule_applies(judge, rule);
		judge->results[rule].limit = rule_fixed_limit(judge, rule);
	}
	judge->results[JUDGE_V1_VLCD].advice = true;
	judge->results[JUDGE_V1_VBL].advice = !judge->module->vbl_rise_binds;
}

/* Return: true if this is the rule's first failure. The caller then writes the message. */
static bool count_check(struct judge *judge, struct judge_result *result, bool holds)
{
	result->checks++;
	if (holds)
		return false;

	judge->breaks += !result->advice;
	if (result->breaks++)
		return false;

	result->first_break_at = judge->now;
	return true;
}

void judge_require(struct judge *judge, enum judge_rule rule, bool holds, const char *otherwise)
{
	struct judge_result *result = &judge->results[rule];

	if (result->applies && count_check(judge, result, holds))
		snprintf(result->first_break, sizeof(result->first_break), "%s", otherwise);
}

/* Return the distance from @value to the nearer end of @limit; negative if it is outside. */
static s64 limit_margin(s64 value, struct judge_range limit)
{
	s64 above = limit.min == S64_MIN ? S64_MAX : value - limit.min;
	s64 below = limit.max == S64_MAX ? S64_MAX : limit.max - value;

	return min(above, below);
}

/* Return the margin that a value needs to pass. With a smaller one, the check is in doubt. */
static s64 required_margin(const struct judge *judge, enum judge_unit unit,
			   struct judge_range limit, s64 tolerance)
{
	if (unit == JUDGE_UNIT_NS) {
		tolerance = (judge->config.cautious ? tolerance : 0) + judge->config.chatter_ns;
		return tolerance > FINE_NS ? tolerance : S64_MIN;
	}

	/*
	 * Require a margin only if the tolerance is large: over 10% of the minimum for a duty,
	 * or over 1% of the minimum for a frequency.
	 */
	if (judge->config.cautious && tolerance * (unit == JUDGE_UNIT_PPM ? 10 : 100) > limit.min)
		return tolerance;

	return S64_MIN;
}

void judge_measure(struct judge *judge, enum judge_rule rule, s64 value,
		   struct judge_range limit, s64 tolerance)
{
	struct judge_result *result = &judge->results[rule];
	char shown[JUDGE_FIGURE_SIZE], wanted[JUDGE_FIGURE_SIZE];
	enum judge_unit unit = judge_rules[rule].unit;

	if (!result->applies)
		return;

	if (!result->measured ||
	    limit_margin(value, limit) < limit_margin(result->worst, result->limit)) {
		result->worst = value;
		result->limit = limit;
	}
	result->measured = true;
	result->latest = (struct judge_span){ judge->now, judge->now };

	if (limit_margin(value, limit) < required_margin(judge, unit, limit, tolerance))
		result->doubts++;
	if (count_check(judge, result, limit_margin(value, limit) >= -tolerance))
		snprintf(result->first_break, sizeof(result->first_break),
			 "%.30s is %.24s, %s be %.48s", judge_rules[rule].what,
			 judge_format_measured(unit, value, limit, shown),
			 result->advice ? "should" : "must",
			 judge_format_range(unit, limit, wanted));
}

void judge_measure_span(struct judge *judge, enum judge_rule rule, s64 from, s64 to)
{
	struct judge_result *result = &judge->results[rule];

	judge_measure(judge, rule, to - from, result->limit, judge->config.resolution_ns);
	if (result->applies)
		result->latest = (struct judge_span){ from, to };
}

/* The time since @from is an upper bound, so it can fail the rule but not pass it. */
void judge_check_upper_bound(struct judge *judge, enum judge_rule rule, s64 from)
{
	if (judge->now - from + judge->config.resolution_ns < judge->results[rule].limit.min)
		judge_measure_span(judge, rule, from, judge->now);
}

/* Check that @first has been on for the rule's delay. If it is off, fail with @otherwise. */
void judge_check_on_delay(struct judge *judge, enum judge_rule rule,
			  const struct judge_signal *first, const char *otherwise)
{
	if (!first->seen)
		return;

	if (!first->level) {
		judge_require(judge, rule, false, otherwise);
		return;
	}

	/* If @first was on at the start, the time is a lower bound: it can pass, but not fail. */
	if (first->edges ||
	    (!judge->starting && judge->now - first->since >= judge->results[rule].limit.min))
		judge_measure_span(judge, rule, first->since, judge->now);
}

/*
 * Call this when @second has just gone off. Check that @first went off earlier, by at least the
 * rule's delay. If @first is still on, fail with the message @otherwise. If @first was off for
 * the whole time that @second was on, check nothing.
 */
void judge_check_off_delay(struct judge *judge, enum judge_rule rule,
			   const struct judge_signal *first,
			   const struct judge_signal *second, const char *otherwise)
{
	if (first->level)
		judge_require(judge, rule, false, otherwise);
	else if (first->edges && first->since >= second->previous)
		judge_measure_span(judge, rule, first->since, judge->now);
}

void judge_doubt(struct judge *judge, enum judge_rule rule)
{
	judge->results[rule].doubts++;
}

void judge_retract_breaks(struct judge *judge, enum judge_rule rule)
{
	struct judge_result *result = &judge->results[rule];

	judge->breaks -= result->advice ? 0 : result->breaks;
	result->doubts += result->breaks;
	result->breaks = 0;
}

s64 judge_margin(const struct judge_result *result)
{
	return result->measured ? limit_margin(result->worst, result->limit) : S64_MAX;
}

/*
 * If judge_require() broke the rule, @worst may be a legal value from another check. Hide it,
 * because a legal value next to "broken" would mislead.
 */
bool judge_has_value(const struct judge_result *result)
{
	return result->measured && (!result->breaks || judge_margin(result) < 0);
}

enum judge_verdict judge_verdict(const struct judge *judge, enum judge_rule rule)
{
	const struct judge_result *result = &judge->results[rule];

	if (!result->applies)
		return JUDGE_NOT_APPLICABLE;
	if (result->breaks)
		return result->advice ? JUDGE_WARNED : JUDGE_BROKEN;

	return result->checks && !result->doubts ? JUDGE_PASSED : JUDGE_NOT_CHECKED;
}

enum judge_rule judge_first_broken(const struct judge *judge)
{
	const struct judge_result *results = judge->results;
	enum judge_rule rule, first = JUDGE_RULE_COUNT;

	for (rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge_verdict(judge, rule) == JUDGE_BROKEN &&
		    (first == JUDGE_RULE_COUNT ||
		     results[rule].first_break_at < results[first].first_break_at))
			first = rule;

	return first;
}
