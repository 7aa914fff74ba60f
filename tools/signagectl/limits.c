// SPDX-License-Identifier: GPL-2.0-only
/*
 * Builds the limits for a check. They are the datasheet's, and come from the device tree only
 * for a generic panel or LED driver. A longer delay in the tree is margin for the board's own
 * lags, so the panel may see less of it.
 */
#include "error.h"
#include "target.h"

static const enum judge_rule panel_rules[SIGNAGE_DELAY_COUNT] = {
	[SIGNAGE_POWER_TO_VIDEO] = JUDGE_P1_VIDEO,
	[SIGNAGE_VIDEO_TO_LIGHT] = JUDGE_P2_VIDEO,
	[SIGNAGE_POWER_TO_LIGHT] = JUDGE_P2_POWER,
	[SIGNAGE_DARK_TO_VIDEO_OFF] = JUDGE_P3,
	[SIGNAGE_VIDEO_OFF_TO_POWER_OFF] = JUDGE_P4,
	[SIGNAGE_POWER_CYCLE] = JUDGE_P5,
};

static const enum judge_rule backlight_rules[EXTVBR_STARTUP] = {
	[EXTVBR_SUPPLY_TO_ON] = JUDGE_B1,
	[EXTVBR_SUPPLY_TO_PWM] = JUDGE_B2_SUPPLY_TO_PWM,
	[EXTVBR_PWM_TO_ON] = JUDGE_B2_PWM_TO_ON,
	[EXTVBR_PWM_OFF_TO_SUPPLY_OFF] = JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF,
	[EXTVBR_OFF_TO_SUPPLY_OFF] = JUDGE_B3_SUPPLY_OFF,
	[EXTVBR_OFF_TO_ON] = JUDGE_B3_ON_AGAIN,
};

/* Raise a rule's minimum delay to @ms. A delay of 0 does not create a rule. */
static void lengthen_delay(struct judge_module *limits, enum judge_rule rule, u32 ms)
{
	if (ms)
		limits->delay_ms[rule] = max_t(int, limits->delay_ms[rule], ms);
}

/* Narrow @range to @lowest..@highest. A maximum of 0 means no limit. */
static void narrow_range(struct judge_range *range, s64 lowest, s64 highest)
{
	if (!highest)
		return;

	range->min = max(range->min, lowest);
	range->max = min(range->max ?: highest, highest);
}

/* Set the limits of a generic panel. Its backlight gets only the order that the drivers keep. */
static void init_generic_limits(const struct target *target, struct judge_module *limits)
{
	const struct signage_desc *module = &target->module;
	const struct signage_range *rates = &module->windows[0].frame_hz;

	*limits = (struct judge_module){
		.compatible = module->compatible,
		.model = module->model,
		.lanes = module->lanes,
		.max_lane_mbps = module->max_lane_mbps,
		.has_straps = true,
		.vlcd_mv = { module->supply_mv.min, module->supply_mv.max },
		/* The rail must have risen within the P1 delay. */
		.vlcd_rise_us = { 0, module->delay_ms[SIGNAGE_POWER_TO_VIDEO] * 1000LL },
		.num_windows = 1,
		.windows = { { .frame_hz = { rates->min, rates->max } } },
		.boards = 1,
		.max_percent = 100,
		.pulses_per_frame = target->backlight.pulses_per_frame,
		.delay_ms = {
			[JUDGE_P2_POWER] = JUDGE_NO_RULE,
			[JUDGE_B2_OFF_TO_PWM_OFF] = JUDGE_NO_RULE,
			[JUDGE_B3_ON_AGAIN] = JUDGE_NO_RULE,
			[JUDGE_B5_FIXED_DUTY] = JUDGE_NO_RULE,
		},
	};

	for (int i = 0; i < SIGNAGE_DELAY_COUNT; i++)
		lengthen_delay(limits, panel_rules[i], module->delay_ms[i]);
	limits->delay_ms[JUDGE_P1_STRAPS] = limits->delay_ms[JUDGE_P1_VIDEO];

	for (int rule = JUDGE_B1; !target->backlight.compatible && rule <= JUDGE_B6_FRAME; rule++)
		limits->delay_ms[rule] = JUDGE_NO_RULE;
}

static void tighten_backlight(const struct extvbr_profile *profile, struct judge_module *limits)
{
	u32 startup_ms = profile->delay_ms[EXTVBR_STARTUP];

	for (int i = 0; i < ARRAY_SIZE(backlight_rules); i++)
		lengthen_delay(limits, backlight_rules[i], profile->delay_ms[i]);

	/* If the LED driver needs a steady PWM before ON, also require the PWM until OFF. */
	if (profile->delay_ms[EXTVBR_PWM_TO_ON] && profile->startup_fixed_duty)
		limits->delay_ms[JUDGE_B2_OFF_TO_PWM_OFF] = 0;
	if (profile->startup_fixed_duty)
		limits->delay_ms[JUDGE_B5_FIXED_DUTY] =
			max_t(int, limits->delay_ms[JUDGE_B5_FIXED_DUTY], startup_ms);
	if (profile->startup_min_percent) {
		limits->startup_ms = max(limits->startup_ms, startup_ms);
		limits->startup_min_percent = max(limits->startup_min_percent,
						  profile->startup_min_percent);
	}

	limits->min_percent = max(limits->min_percent, profile->min_percent);
	limits->max_percent = min(limits->max_percent, profile->max_percent);
	narrow_range(&limits->pwm_hz, profile->min_hz, profile->max_hz);
	narrow_range(&limits->vbl_mv, profile->supply_min_mv, profile->supply_max_mv);
}

bool limits_of(const struct target *target, struct judge_module *limits)
{
	const struct judge_module *sheet = judge_find_module(target->module.compatible);

	if (target->described)
		init_generic_limits(target, limits);
	else if (sheet)
		*limits = *sheet;
	else
		return fail("judge/datasheets.c has no limits for %s", target->module.model);

	if (target->backlight_described)
		tighten_backlight(&target->backlight, limits);

	return limits->pwm_hz.min <= limits->pwm_hz.max ||
	       fail("the backlight's PWM range does not overlap that of %s", limits->model);
}

u32 margin_ms_of(const struct target *target, enum judge_rule rule)
{
	for (int i = 0; i < ARRAY_SIZE(panel_rules); i++)
		if (panel_rules[i] == rule)
			return target->margin_ms[i];
	for (int i = 0; i < ARRAY_SIZE(backlight_rules); i++)
		if (backlight_rules[i] == rule)
			return target->backlight_margin_ms[i];

	if (rule == (target->backlight.startup_fixed_duty ? JUDGE_B5_FIXED_DUTY :
							    JUDGE_B5_LEAST_DUTY))
		return target->backlight_margin_ms[EXTVBR_STARTUP];

	return 0;
}
