// SPDX-License-Identifier: GPL-2.0-only
/* What the rules are called, and how their figures are shown. */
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
	[JUDGE_P6] = { "P6", "idle-lanes", "VLCD on with idle lanes", JUDGE_UNIT_NS },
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
	[JUDGE_P1_P2] = { "P1+P2", "vlcd-to-light-sum", "VLCD on to light", JUDGE_UNIT_NS },
	[JUDGE_P3_P4] = { "P3+P4", "dark-to-vlcd-off-sum", "dark to VLCD off", JUDGE_UNIT_NS },
	[JUDGE_V1_VLCD] = { "V1", "vlcd-rise", "VLCD rise time", JUDGE_UNIT_NS },
	[JUDGE_V1_VBL] = { "V1", "vbl-rise", "VBL rise time", JUDGE_UNIT_NS },
	[JUDGE_V2_VLCD] = { "V2", "vlcd-level", "VLCD while lit", JUDGE_UNIT_MV },
	[JUDGE_V2_VBL] = { "V2", "vbl-level", "VBL while lit", JUDGE_UNIT_MV },
};
