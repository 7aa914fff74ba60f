// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels' datasheet values, for the judge and the tests. Never copy a value from
 * drivers/: a mistake there must show up as a difference from this file.
 * Documentation/modules.md explains the values that are assumed.
 */
#include "datasheets.h"

/* On LG's LED drivers, the PWM may run only while its supply is on, and must start before ON. */
#define LG_LED_DRIVER_DELAYS				\
	[JUDGE_B1] = 500,				\
	[JUDGE_B2_SUPPLY_TO_PWM] = 0,			\
	[JUDGE_B2_PWM_TO_ON] = 0,			\
	[JUDGE_B2_OFF_TO_PWM_OFF] = JUDGE_NO_RULE,	\
	[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = 0,		\
	[JUDGE_B3_SUPPLY_OFF] = 10,			\
	[JUDGE_B3_ON_AGAIN] = JUDGE_NO_RULE,		\
	[JUDGE_B5_FIXED_DUTY] = JUDGE_NO_RULE

/* Only LD430EQE's datasheet gives the levels; they are assumed for the others. */
#define LG_STRAP_PIN	{ 700, { 2700, 3600 }, 4000 }

const struct judge_module judge_modules[] = {
	{
		.compatible = "lg,ld430eqe-fla1",
		.model = "LD430EQE-FLA1",
		.maker = "LGD",
		.hactive = 3840, .vactive = 2160, .visible_lines = 2160,
		.lanes = 8,
		.max_lane_mbps = 4000,
		.has_straps = true,
		.bpc8 = true, .bpc10 = true, .max_sections = 2, .agp = true,
		.open_straps_high = true,
		.black_without_signal = true,
		.vlcd_mv = { 10800, 13200 },
		.vlcd_rating_mv = 14000,
		.strap_pin = LG_STRAP_PIN,
		.vlcd_rise_us = { 500, 20000 },
		.typical_clock_khz = 74250, .typical_htotal = 550,
		.typical_vtotal = 2250, .typical_hz = 60,
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 60000, 78000 },
			.htotal = { 530, 600 },
			.vtotal = { 2200, 2760 },
			.line_hz = { 121800, 140000 },
			.frame_hz = { 47, 63 },
		} },
		.boards = 1,
		.delay_ms = {
			[JUDGE_P1_VIDEO] = 20,
			[JUDGE_P1_STRAPS] = 20,
			[JUDGE_P2_VIDEO] = 400,
			[JUDGE_P2_POWER] = JUDGE_NO_RULE,
			[JUDGE_P3] = 100,
			[JUDGE_P4] = 0,
			[JUDGE_P5] = 1000,
			[JUDGE_B1] = 0,
			[JUDGE_B2_SUPPLY_TO_PWM] = JUDGE_NO_RULE,
			[JUDGE_B2_PWM_TO_ON] = JUDGE_NO_RULE,
			[JUDGE_B2_OFF_TO_PWM_OFF] = JUDGE_NO_RULE,
			[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = JUDGE_NO_RULE,
			[JUDGE_B3_SUPPLY_OFF] = 0,
			[JUDGE_B3_ON_AGAIN] = JUDGE_NO_RULE,
			[JUDGE_B5_FIXED_DUTY] = JUDGE_NO_RULE,
		},
		.min_percent = 1, .max_percent = 100,
		.pulses_per_frame = 2,
		.pwm_hz = { 95, 182 },
		.floor_ms = 420,
		.width_um = 941184, .height_um = 529416,
		.year = 2019, .gamma = 220,
		.colours = { 643, 332, 307, 620, 153, 56, 279, 292 },
	}, {
		.compatible = "lg,ld840eqd-sem1",
		.model = "LD840EQD-SEM1",
		.maker = "LGD",
		.hactive = 3840, .vactive = 2160, .visible_lines = 2160,
		.lanes = 16,
		.max_lane_mbps = 3750,
		.has_straps = true,
		.bpc8 = true, .bpc10 = true, .max_sections = 8, .local_dimming = true, .agp = true,
		.open_straps_high = true,
		.black_without_signal = true,
		.vlcd_mv = { 10800, 13200 },
		.vlcd_rating_mv = 14000, .vbl_rating_mv = 27000,
		.on_pin = { 700, { 2500, 5000 }, 5500 },
		.pwm_pin = { 700, { 2500, 3600 }, 5500 },
		.strap_pin = LG_STRAP_PIN,
		.vlcd_rise_us = { 500, 20000 },
		.typical_clock_khz = 74250, .typical_htotal = 275,
		.typical_vtotal = 2250, .typical_hz = 120,
		.num_windows = 2,
		.windows = { {
			.clock_khz = { 67000, 78000 },
			.htotal = { 265, 300 },
			.vtotal = { 2200, 2332 },
			.line_hz = { 244000, 280000 },
			.frame_hz = { 108, 122 },
		}, {
			.clock_khz = { 67000, 78000 },
			.htotal = { 265, 300 },
			.vtotal = { 2616, 2760 },
			.line_hz = { 244000, 280000 },
			.frame_hz = { 95, 104 },
		} },
		.boards = 2,
		.vbl_mv = { 22800, 25200 },
		.vbl_rise_ms = 20,
		.delay_ms = {
			[JUDGE_P1_VIDEO] = 20,
			[JUDGE_P1_STRAPS] = 20,
			[JUDGE_P2_VIDEO] = 400,
			[JUDGE_P2_POWER] = JUDGE_NO_RULE,
			[JUDGE_P3] = 200,
			[JUDGE_P4] = 0,
			[JUDGE_P5] = 1000,
			LG_LED_DRIVER_DELAYS,
		},
		.min_percent = 1, .max_percent = 99,
		.pulses_per_frame = 1,
		/* The datasheet has no minimum, so this is the lowest frame rate. */
		.pwm_hz = { 95, 252 },
		.floor_ms = 500,
		.width_um = 1860480, .height_um = 1046520,
		.gamma = 220,
		.colours = { 645, 335, 300, 620, 150, 60, 279, 292 },
	}, {
		.compatible = "innolux,s430aj1-a01",
		.model = "S430AJ1-A01",
		.maker = "CMN",
		.hactive = 3840, .vactive = 2160, .visible_lines = 720,
		.lanes = 8,
		.max_lane_mbps = 4000,
		.bpc10 = true, .max_sections = 1,
		.grounds_htpdn = true,
		.max_idle_ms = 1000,	/* assumed */
		.vlcd_mv = { 10800, 13200 },
		.vlcd_rating_mv = 13500, .vbl_rating_mv = 26400,
		.on_pin = { 800, { 2000, 5000 }, 6000 },
		.pwm_pin = { 800, { 2000, 5000 }, 6000 },
		.vlcd_rise_us = { 500, 20000 },	/* assumed */
		.typical_clock_khz = 74250, .typical_htotal = 550,
		.typical_vtotal = 2250, .typical_hz = 60,
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 70000, 80000 },
			.htotal = { 530, 570 },
			.vtotal = { 2200, 2790 },
			.line_hz = { 122800, 140000 },
			.frame_hz = { 45, 63 },
		} },
		.boards = 1,
		.vbl_mv = { 22800, 25200 },
		.vbl_rise_ms = 20, .vbl_rise_binds = true,
		.delay_ms = {
			/* The delays of P1 to P5 are all assumed. */
			[JUDGE_P1_VIDEO] = 20,
			[JUDGE_P1_STRAPS] = JUDGE_NO_RULE,
			[JUDGE_P2_VIDEO] = 500,
			[JUDGE_P2_POWER] = JUDGE_NO_RULE,
			[JUDGE_P3] = 200,
			[JUDGE_P4] = 0,
			[JUDGE_P5] = 1000,
			[JUDGE_B1] = 400,
			[JUDGE_B2_SUPPLY_TO_PWM] = 100,
			[JUDGE_B2_PWM_TO_ON] = 300,
			[JUDGE_B2_OFF_TO_PWM_OFF] = 0,
			[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = 100,	/* assumed */
			[JUDGE_B3_SUPPLY_OFF] = 300,
			[JUDGE_B3_ON_AGAIN] = 300,		/* assumed */
			[JUDGE_B5_FIXED_DUTY] = 300,		/* assumed */
		},
		.min_percent = 5, .max_percent = 100,
		.pwm_hz = { 150, 170 },
		.floor_ms = 520,
		.width_um = 1073779, .height_um = 201334,
		.gamma = 220,	/* assumed */
		.colours = { 644, 336, 311, 614, 151, 51, 280, 290 },
	}, {
		.compatible = "lg,ld420eun-uhb1",
		.model = "LD420EUN-UHB1",
		.maker = "LGD",
		.hactive = 1920, .vactive = 1080, .visible_lines = 1080,
		.lanes = 2,
		.has_straps = true,
		.bpc8 = true, .bpc10 = true, .max_sections = 1, .lvds_select = true, .agp = true,
		.black_without_signal = true,
		.vlcd_mv = { 10800, 13200 },
		.vlcd_rating_mv = 14000, .vbl_rating_mv = 27000,
		.on_pin = { 700, { 2500, 3600 }, 3900 },
		.pwm_pin = { 700, { 2500, 3600 }, 5500 },
		.strap_pin = LG_STRAP_PIN,
		.vlcd_rise_us = { 500, 20000 },
		.typical_clock_khz = 74250, .typical_htotal = 1100,
		.typical_vtotal = 1125, .typical_hz = 60,
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 60000, 78000 },
			.htotal = { 1060, 1200 },
			.vtotal = { 1100, 1380 },
			.line_hz = { 57300, 70000 },
			.frame_hz = { 47, 63 },
		} },
		.boards = 1,
		.vbl_mv = { 21600, 26400 },
		.vbl_rise_ms = 20,
		.delay_ms = {
			[JUDGE_P1_VIDEO] = 20,
			[JUDGE_P1_STRAPS] = 20,
			[JUDGE_P2_VIDEO] = 400,
			[JUDGE_P2_POWER] = JUDGE_NO_RULE,
			[JUDGE_P3] = 100,
			[JUDGE_P4] = 0,
			[JUDGE_P5] = 1000,
			LG_LED_DRIVER_DELAYS,
		},
		.min_percent = 1, .max_percent = 100,
		.startup_ms = 500, .startup_min_percent = 5,
		.pulses_per_frame = 2,
		/* The datasheet has no minimum, so this is twice the lowest frame rate. */
		.pwm_hz = { 94, 252 },
		.floor_ms = 500,
		.width_um = 927940, .height_um = 521960,
		.gamma = 220,
		.colours = { 651, 334, 309, 601, 151, 58, 279, 292 },
	}, {
		.compatible = "lg,ld320eun-sem1",
		.model = "LD320EUN-SEM1",
		.maker = "LGD",
		.hactive = 1920, .vactive = 1080, .visible_lines = 1080,
		.lanes = 2,
		.has_straps = true,
		.bpc8 = true, .max_sections = 1, .lvds_select = true, .opc = true, .agp = true,
		.black_without_signal = true,
		.vlcd_mv = { 10800, 13200 },
		.vlcd_rating_mv = 14000, .vbl_rating_mv = 27000,
		.on_pin = { 700, { 2500, 5000 }, 5500 },
		.pwm_pin = { 800, { 2500, 3600 }, 3600 },
		.strap_pin = LG_STRAP_PIN,
		.vlcd_rise_us = { 500, 20000 },
		.typical_clock_khz = 74250, .typical_htotal = 1100,
		.typical_vtotal = 1125, .typical_hz = 60,
		.num_windows = 2,
		.windows = { {
			.clock_khz = { 63000, 78000 },
			.htotal = { 1060, 1200 },
			.vtotal = { 1100, 1149 },
			.line_hz = { 57300, 70000 },
			.frame_hz = { 57, 63 },
		}, {
			.clock_khz = { 63000, 78000 },
			.htotal = { 1060, 1200 },
			.vtotal = { 1308, 1380 },
			.line_hz = { 57300, 70000 },
			.frame_hz = { 47, 53 },
		} },
		.boards = 1,
		.vbl_mv = { 22800, 25200 },
		.vbl_rise_ms = 20,
		.delay_ms = {
			[JUDGE_P1_VIDEO] = 20,
			[JUDGE_P1_STRAPS] = 20,
			[JUDGE_P2_VIDEO] = 200,
			[JUDGE_P2_POWER] = 500,			/* assumed */
			[JUDGE_P3] = 200,
			[JUDGE_P4] = 100,
			[JUDGE_P5] = 1000,
			LG_LED_DRIVER_DELAYS,
		},
		.pwm_on_vlcd = true,
		.min_percent = 1, .max_percent = 100,
		.startup_ms = 500, .startup_min_percent = 5,
		.pulses_per_frame = 1,
		.pwm_hz = { 40, 80 },
		.floor_ms = 500,
		.width_um = 698400, .height_um = 392900,
		.gamma = 220,
		.colours = { 637, 344, 321, 613, 155, 55, 279, 292 },
	},
	{ }
};

const unsigned int judge_num_modules = sizeof(judge_modules) / sizeof(struct judge_module) - 1;

const struct judge_module *judge_find_module(const char *compatible)
{
	const struct judge_module *module;

	for (module = judge_modules; module->compatible; module++)
		if (!strcmp(module->compatible, compatible))
			return module;

	return NULL;
}

struct judge_range judge_voltage_limit(const struct judge_module *module, enum judge_rule rule)
{
	const struct judge_range limits[JUDGE_RULE_COUNT] = {
		[JUDGE_V2_VLCD] = module->vlcd_mv,
		[JUDGE_V2_VBL] = module->vbl_mv,
		[JUDGE_V2_ON] = module->on_pin.high_mv,
		[JUDGE_V2_PWM] = module->pwm_pin.high_mv,
		[JUDGE_V2_STRAPS] = module->strap_pin.high_mv,
		[JUDGE_V3_VLCD] = { JUDGE_MIN_RATING_MV, module->vlcd_rating_mv },
		[JUDGE_V3_VBL] = { JUDGE_MIN_RATING_MV, module->vbl_rating_mv },
		[JUDGE_V3_ON] = { JUDGE_MIN_RATING_MV, module->on_pin.rating_mv },
		[JUDGE_V3_PWM] = { JUDGE_MIN_RATING_MV, module->pwm_pin.rating_mv },
		[JUDGE_V3_STRAPS] = { JUDGE_MIN_RATING_MV, module->strap_pin.rating_mv },
	};

	return limits[rule];
}
