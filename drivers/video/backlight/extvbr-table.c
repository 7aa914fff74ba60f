// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED drivers' datasheet values. Table numbers, and symbols such as T2, are the
 * datasheets' own. Documentation/modules.md lists what is assumed.
 */
#include <kunit/visibility.h>
#include <linux/export.h>

#include "extvbr-profile.h"

const struct extvbr_profile extvbr_profiles[] = {
	{
		/* This panel has only LED strings; the board supplies the driver and its delays. */
		.compatible = "lg,ld430eqe-fla1-backlight",
		.boards = 1,
		/* Table 3 */
		.min_percent = 1,
		.max_percent = 100,
		.pulses_per_frame = 2,
		.frame_hz = 60,
		.min_hz = 95,
		.max_hz = 182,
	}, {
		.compatible = "lg,ld840eqd-sem1-backlight",
		.boards = 2,
		.supply_min_mv = 22800,
		.supply_max_mv = 25200,
		/* Table 10 */
		.delay_ms = {
			[EXTVBR_SUPPLY_TO_ON] = 500,		/* T2 */
			[EXTVBR_OFF_TO_SUPPLY_OFF] = 10,	/* T3 */
		},
		.min_percent = 1,
		.max_percent = 99,
		.pulses_per_frame = 1,
		.frame_hz = 120,
		.min_hz = 95,	/* the minimum frame rate */
		.max_hz = 252,
	}, {
		.compatible = "innolux,s430aj1-a01-backlight",
		.boards = 1,
		.supply_min_mv = 22800,
		.supply_max_mv = 25200,
		/* Section 3.2.2 */
		.delay_ms = {
			[EXTVBR_SUPPLY_TO_ON] = 400,		/* TPWM + Ton */
			[EXTVBR_SUPPLY_TO_PWM] = 100,		/* TPWM */
			[EXTVBR_PWM_TO_ON] = 300,		/* Ton */
			[EXTVBR_PWM_OFF_TO_SUPPLY_OFF] = 100,	/* assumed */
			[EXTVBR_OFF_TO_SUPPLY_OFF] = 300,	/* Toff */
			[EXTVBR_OFF_TO_ON] = 300,		/* assumed */
			[EXTVBR_STARTUP] = 300,			/* assumed */
		},
		.min_percent = 5,
		.max_percent = 100,
		.startup_fixed_duty = true,
		.min_hz = 150,
		.max_hz = 170,
	}, {
		.compatible = "lg,ld420eun-uhb1-backlight",
		.boards = 1,
		.supply_min_mv = 21600,
		.supply_max_mv = 26400,
		/* Table 9 */
		.delay_ms = {
			[EXTVBR_SUPPLY_TO_ON] = 500,		/* T2 */
			[EXTVBR_OFF_TO_SUPPLY_OFF] = 10,	/* T3 */
			[EXTVBR_STARTUP] = 500,			/* T6 */
		},
		.min_percent = 1,
		.max_percent = 100,
		.startup_min_percent = 5,
		.pulses_per_frame = 2,
		.frame_hz = 60,
		.min_hz = 94,	/* twice the minimum frame rate */
		.max_hz = 252,
	}, {
		.compatible = "lg,ld320eun-sem1-backlight",
		.boards = 1,
		.supply_min_mv = 22800,
		.supply_max_mv = 25200,
		/* Table 9 */
		.delay_ms = {
			[EXTVBR_SUPPLY_TO_ON] = 500,		/* T2 */
			[EXTVBR_OFF_TO_SUPPLY_OFF] = 10,	/* T3 */
			[EXTVBR_STARTUP] = 500,			/* T6 */
		},
		.min_percent = 1,
		.max_percent = 100,
		.startup_min_percent = 5,
		.pulses_per_frame = 1,
		.frame_hz = 60,
		.min_hz = 40,
		.max_hz = 80,
	},
	{ }
};
EXPORT_SYMBOL_IF_KUNIT(extvbr_profiles);
