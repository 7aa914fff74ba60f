// SPDX-License-Identifier: GPL-2.0-only
/*
 * The judge's own reading of the datasheets. Never take a figure from
 * drivers/: a mistake made there must show up as a difference from here.
 */
#include <linux/string.h>

#include "judge.h"

const struct judge_rule_info judge_rules[JUDGE_RULE_COUNT] = {
	[JUDGE_T1_SIZE] = { "T1", "size", "active size" },
	[JUDGE_T1_CLOCK] = { "T1", "clock", "pixel clock", JUDGE_UNIT_KHZ },
	[JUDGE_T1_HTOTAL] = { "T1", "htotal", "horizontal total", JUDGE_UNIT_COUNT },
	[JUDGE_T1_LANES] = { "T1", "htotal-lanes", "line divides by the lanes" },
	[JUDGE_T1_VTOTAL] = { "T1", "vtotal", "vertical total", JUDGE_UNIT_COUNT },
	[JUDGE_T1_LINE_RATE] = { "T1", "line-rate", "line rate", JUDGE_UNIT_HZ },
	[JUDGE_T1_FRAME_RATE] = { "T1", "frame-rate", "frame rate", JUDGE_UNIT_MILLIHZ },
	[JUDGE_L1_LANE_RATE] = { "L1", "lane-rate", "lane rate", JUDGE_UNIT_KBPS },
	[JUDGE_P1_VIDEO] = { "P1", "vlcd-to-video", "VLCD on to video", JUDGE_UNIT_NS },
	[JUDGE_P1_STRAPS] = { "P1", "vlcd-to-straps", "VLCD on to straps", JUDGE_UNIT_NS },
	[JUDGE_P1_STRAPS_STEADY] = { "P1", "straps-steady", "straps steady during video" },
	[JUDGE_P2_VIDEO] = { "P2", "video-to-light", "valid video to light", JUDGE_UNIT_NS },
	[JUDGE_P2_POWER] = { "P2", "vlcd-to-light", "VLCD on to light", JUDGE_UNIT_NS },
	[JUDGE_P3] = { "P3", "dark-to-video-off", "dark to video off", JUDGE_UNIT_NS },
	[JUDGE_P4] = { "P4", "video-off-to-vlcd-off", "video off to VLCD off", JUDGE_UNIT_NS },
	[JUDGE_P5] = { "P5", "vlcd-off-to-on", "VLCD off to on again", JUDGE_UNIT_NS },
	[JUDGE_B1] = { "B1", "vbl-to-on", "VBL on to ON", JUDGE_UNIT_NS },
	[JUDGE_B2_SUPPLY_TO_PWM] = { "B2", "supply-to-pwm", "supply on to PWM", JUDGE_UNIT_NS },
	[JUDGE_B2_PWM_TO_ON] = { "B2", "pwm-to-on", "PWM to ON", JUDGE_UNIT_NS },
	[JUDGE_B2_OFF_TO_PWM_OFF] = { "B2", "off-to-pwm-off", "OFF to PWM off", JUDGE_UNIT_NS },
	[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = {
		"B2", "pwm-off-to-supply-off", "PWM off to supply off", JUDGE_UNIT_NS
	},
	[JUDGE_B3_SUPPLY_OFF] = { "B3", "off-to-vbl-off", "OFF to VBL off", JUDGE_UNIT_NS },
	[JUDGE_B3_ON_AGAIN] = { "B3", "off-to-on", "OFF to ON again", JUDGE_UNIT_NS },
	[JUDGE_B4] = { "B4", "duty", "duty while lit", JUDGE_UNIT_PPM },
	[JUDGE_B5_LEAST_DUTY] = { "B5", "startup-duty", "duty during start-up", JUDGE_UNIT_PPM },
	[JUDGE_B5_FIXED_DUTY] = { "B5", "startup-hold", "ON to a change of duty", JUDGE_UNIT_NS },
	[JUDGE_B6_RANGE] = { "B6", "pwm-rate", "PWM frequency", JUDGE_UNIT_MILLIHZ },
	[JUDGE_B6_FRAME] = {
		"B6", "pwm-follows-frame", "PWM follows the frame rate", JUDGE_UNIT_MILLIHZ
	},
	[JUDGE_LIGHT_POWER] = { "Light", "light-needs-vlcd", "only while VLCD is on" },
	[JUDGE_LIGHT_VIDEO] = { "Light", "light-needs-video", "only over valid video" },
	[JUDGE_LIGHT_LOSS] = { "Light", "loss-to-dark", "loss of lock to dark", JUDGE_UNIT_NS },
};

/* LG's LED drivers want the PWM only inside its supply, and before ON. */
#define LG_LED_DRIVER_DELAYS				\
	[JUDGE_B1] = 500,				\
	[JUDGE_B2_SUPPLY_TO_PWM] = 0,			\
	[JUDGE_B2_PWM_TO_ON] = 0,			\
	[JUDGE_B2_OFF_TO_PWM_OFF] = JUDGE_NO_RULE,	\
	[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = 0,		\
	[JUDGE_B3_SUPPLY_OFF] = 10,			\
	[JUDGE_B3_ON_AGAIN] = JUDGE_NO_RULE,		\
	[JUDGE_B5_FIXED_DUTY] = JUDGE_NO_RULE

const struct judge_module judge_modules[] = {
	{
		.compatible = "lg,ld430eqe-fla1",
		.model = "LD430EQE-FLA1",
		.hactive = 3840, .vactive = 2160,
		.lanes = 8,
		.max_lane_mbps = 4000,
		.has_straps = true,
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
	}, {
		.compatible = "lg,ld840eqd-sem1",
		.model = "LD840EQD-SEM1",
		.hactive = 3840, .vactive = 2160,
		.lanes = 16,
		.max_lane_mbps = 3750,
		.has_straps = true,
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
		/* No least frequency is printed; this is the slowest frame's. */
		.pwm_hz = { 95, 252 },
	}, {
		.compatible = "innolux,s430aj1-a01",
		.model = "S430AJ1-A01",
		.hactive = 3840, .vactive = 2160,
		.lanes = 8,
		.max_lane_mbps = 4000,
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 70000, 80000 },
			.htotal = { 530, 570 },
			.vtotal = { 2200, 2790 },
			.line_hz = { 122800, 140000 },
			.frame_hz = { 45, 63 },
		} },
		.boards = 1,
		.delay_ms = {
			/* The P figures are all assumed. */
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
	}, {
		.compatible = "lg,ld420eun-uhb1",
		.model = "LD420EUN-UHB1",
		.hactive = 1920, .vactive = 1080,
		.lanes = 2,
		.has_straps = true,
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 60000, 78000 },
			.htotal = { 1060, 1200 },
			.vtotal = { 1100, 1380 },
			.line_hz = { 57300, 70000 },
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
			LG_LED_DRIVER_DELAYS,
		},
		.min_percent = 1, .max_percent = 100,
		.startup_ms = 500, .startup_min_percent = 5,
		.pulses_per_frame = 2,
		/* No least frequency is printed; this is twice the slowest frame's. */
		.pwm_hz = { 94, 252 },
	}, {
		.compatible = "lg,ld320eun-sem1",
		.model = "LD320EUN-SEM1",
		.hactive = 1920, .vactive = 1080,
		.lanes = 2,
		.has_straps = true,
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
	},
	{ }
};

const struct judge_module *judge_find_module(const char *compatible)
{
	const struct judge_module *module;

	for (module = judge_modules; module->compatible; module++)
		if (!strcmp(module->compatible, compatible))
			return module;

	return NULL;
}
