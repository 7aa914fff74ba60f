// SPDX-License-Identifier: GPL-2.0-only
/* Convert brightness levels to PWM duties (rule B4), and frame rates to PWM periods (B6). */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "extvbr-profile.h"

/* CIE 1976 lightness L*, in hundredths, to luminance in parts per million. */
static u32 extvbr_luminance(u32 lightness)
{
	u64 base = lightness + 1600;

	if (lightness <= 800)
		return lightness * 100000 / 9033;

	return div64_u64(base * base * base * EXTVBR_FULL_DUTY, 11600ULL * 11600 * 11600);
}

/* Level 0 is off, and level 1 is the minimum duty. Higher levels are evenly spaced in lightness. */
u32 extvbr_level_to_duty(const struct extvbr_profile *profile, u32 level)
{
	u32 min_duty = profile->min_percent * EXTVBR_PERCENT;
	u32 span = profile->max_percent * EXTVBR_PERCENT - min_duty;
	u32 lightness;

	if (!level)
		return 0;
	if (level >= EXTVBR_MAX_LEVEL)
		return EXTVBR_FULL_DUTY;

	lightness = (level - 1) * 10000 / (EXTVBR_MAX_LEVEL - 1);
	return min_duty + div_u64((u64)span * extvbr_luminance(lightness), EXTVBR_FULL_DUTY);
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_level_to_duty);

/* Return the lowest level that gives at least @duty. */
u32 extvbr_duty_to_level(const struct extvbr_profile *profile, u32 duty)
{
	u32 level = 0;

	while (level < EXTVBR_MAX_LEVEL && extvbr_level_to_duty(profile, level) < duty)
		level++;

	return level;
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_duty_to_level);

/*
 * Return the pulse width. Round up, so that it is never below the minimum duty, but
 * avoid the illegal range between max_percent and 100%.
 */
u32 extvbr_pulse_ns(const struct extvbr_profile *profile, u32 duty, u32 period_ns)
{
	u32 pulse = div_u64((u64)period_ns * duty + EXTVBR_FULL_DUTY - 1, EXTVBR_FULL_DUTY);
	u32 longest = div_u64((u64)period_ns * profile->max_percent, 100);

	return duty < EXTVBR_FULL_DUTY && pulse > longest ? longest : pulse;
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_pulse_ns);

static u32 extvbr_max_period(const struct extvbr_profile *profile)
{
	return (u32)NSEC_PER_SEC / profile->min_hz;
}

/* If min_hz equals max_hz, rounding up could exceed the longest period, so limit it. */
static u32 extvbr_min_period(const struct extvbr_profile *profile)
{
	return min(DIV_ROUND_UP((u32)NSEC_PER_SEC, profile->max_hz), extvbr_max_period(profile));
}

bool extvbr_period_legal(const struct extvbr_profile *profile, u64 period_ns)
{
	return period_ns >= extvbr_min_period(profile) && period_ns <= extvbr_max_period(profile);
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_period_legal);

/**
 * extvbr_period_ns() - return a legal PWM period
 * @profile: the LED driver
 * @frame_millihz: the panel's frame rate
 * @choice: 0 for the datasheet's period. Higher values give shorter periods, for
 *	controllers that cannot make such a long one: first more whole pulses per
 *	frame, which avoids flicker, and finally the shortest legal period.
 *
 * Return: the period, or 0 if there are no more choices.
 */
u32 extvbr_period_ns(const struct extvbr_profile *profile, u32 frame_millihz,
		     unsigned int choice)
{
	u32 middle_hz = (profile->min_hz + profile->max_hz) / 2;
	u64 period, before = ~0ULL;
	unsigned int i;

	for (i = 0; ; i++) {
		if (profile->pulses_per_frame)
			period = div64_u64(NSEC_PER_SEC * 1000ULL,
					   (u64)frame_millihz * (profile->pulses_per_frame + i));
		else
			period = i ? 0 : (u32)NSEC_PER_SEC / middle_hz;

		/* There are no more choices once the previous one was the shortest period. */
		if (before <= extvbr_min_period(profile))
			return 0;
		if (i == choice)
			break;
		before = period;
	}

	if (period > extvbr_max_period(profile))
		return extvbr_max_period(profile);

	return period < extvbr_min_period(profile) ? extvbr_min_period(profile) : period;
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_period_ns);
