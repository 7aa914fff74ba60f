/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An LED driver's datasheet values, and the calculations on them. signagectl compiles
 * the same files, so they use no kernel state.
 */
#ifndef EXTVBR_PROFILE_H
#define EXTVBR_PROFILE_H

#include <linux/types.h>

/* The compatible of a generic LED driver, whose values come from the device tree */
#define EXTVBR_DESCRIBED	"extvbr-backlight"

#define EXTVBR_MAX_BOARDS	2
#define EXTVBR_MAX_LEVEL	1000
/* Duties are in parts per million. */
#define EXTVBR_PERCENT		10000
#define EXTVBR_FULL_DUTY	(100 * EXTVBR_PERCENT)

enum extvbr_delay {
	EXTVBR_SUPPLY_TO_ON,		/* B1 */
	EXTVBR_SUPPLY_TO_PWM,		/* B2 */
	EXTVBR_PWM_TO_ON,		/* B2 */
	EXTVBR_PWM_OFF_TO_SUPPLY_OFF,	/* B2 */
	EXTVBR_OFF_TO_SUPPLY_OFF,	/* B3 */
	EXTVBR_OFF_TO_ON,		/* B3 */
	EXTVBR_STARTUP,			/* B5, from ON */
	EXTVBR_DELAY_COUNT
};

/**
 * struct extvbr_profile - an LED driver's datasheet values
 * @compatible: device tree compatible
 * @boards: driver boards, each with its own ON, PWM and status pin
 * @supply_min_mv: minimum VBL
 * @supply_max_mv: maximum VBL, or 0 to skip the voltage check
 * @delay_ms: minimum delays, indexed by &enum extvbr_delay
 * @min_percent: minimum duty while the backlight is on
 * @max_percent: maximum duty below 100%; a constant high level is always legal
 * @startup_min_percent: minimum duty during %EXTVBR_STARTUP
 * @startup_fixed_duty: the duty must not change from the PWM's start until
 *	%EXTVBR_STARTUP ends
 * @pulses_per_frame: PWM periods in a frame, or 0 if the PWM is independent of the
 *	frame rate
 * @frame_hz: the rate to assume until a panel gives the real one
 * @min_hz: lowest PWM frequency
 * @max_hz: highest PWM frequency
 */
struct extvbr_profile {
	const char *compatible;
	u32 boards;
	u32 supply_min_mv;
	u32 supply_max_mv;
	u32 delay_ms[EXTVBR_DELAY_COUNT];
	u32 min_percent;
	u32 max_percent;
	u32 startup_min_percent;
	bool startup_fixed_duty;
	u32 pulses_per_frame;
	u32 frame_hz;
	u32 min_hz;
	u32 max_hz;
};

/* Ends with an entry whose compatible is NULL. */
extern const struct extvbr_profile extvbr_profiles[];

struct device;

/* The caller must zero @profile first. */
int extvbr_read_profile(struct device *dev, struct extvbr_profile *profile);

u32 extvbr_level_to_duty(const struct extvbr_profile *profile, u32 level);
u32 extvbr_duty_to_level(const struct extvbr_profile *profile, u32 duty);
u32 extvbr_pulse_ns(const struct extvbr_profile *profile, u32 duty, u32 period_ns);
bool extvbr_period_legal(const struct extvbr_profile *profile, u64 period_ns);
u32 extvbr_period_ns(const struct extvbr_profile *profile, u32 frame_millihz,
		     unsigned int choice);

#endif
