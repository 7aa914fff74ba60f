/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The datasheet values that the rule checker, the virtual panel, the KUnit
 * suites and the board tests use. They are independent of the drivers' tables.
 * This header also compiles in user space.
 */
#ifndef JUDGE_DATASHEETS_H
#define JUDGE_DATASHEETS_H

#ifdef __KERNEL__
#include <linux/string.h>
#include <linux/types.h>
#else
#include <stdbool.h>
#include <string.h>
#endif

#define JUDGE_MAX_WINDOWS	2
/*
 * Marks a rule that the datasheet does not have. This differs from a delay of 0, with which the
 * two events must still come in the right order.
 */
#define JUDGE_NO_RULE		(-1)
/* The absolute minimum rating of every rail and pin */
#define JUDGE_MIN_RATING_MV	(-300)

enum judge_rule {
	JUDGE_T1_SIZE,
	JUDGE_T1_CLOCK,
	JUDGE_T1_HTOTAL,
	JUDGE_T1_LANES,
	JUDGE_T1_VTOTAL,
	JUDGE_T1_LINE_RATE,
	JUDGE_T1_FRAME_RATE,
	JUDGE_L1_LANE_RATE,
	JUDGE_P1_VIDEO,
	JUDGE_P1_STRAPS,
	JUDGE_P1_STRAPS_STEADY,
	JUDGE_P2_VIDEO,
	JUDGE_P2_POWER,
	JUDGE_P3,
	JUDGE_P4,
	JUDGE_P5,
	JUDGE_P6,
	JUDGE_B1,
	JUDGE_B2_SUPPLY_TO_PWM,
	JUDGE_B2_PWM_TO_ON,
	JUDGE_B2_OFF_TO_PWM_OFF,
	JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF,
	JUDGE_B3_SUPPLY_OFF,
	JUDGE_B3_ON_AGAIN,
	JUDGE_B4,
	JUDGE_B5_LEAST_DUTY,
	JUDGE_B5_FIXED_DUTY,
	JUDGE_B6_RANGE,
	JUDGE_B6_FRAME,
	JUDGE_LIGHT_POWER,
	JUDGE_LIGHT_VIDEO,
	JUDGE_LIGHT_LOSS,
	JUDGE_P1_P2,
	JUDGE_P3_P4,
	JUDGE_V1_VLCD,
	JUDGE_V1_VBL,
	JUDGE_V2_VLCD,
	JUDGE_V2_VBL,
	JUDGE_V2_ON,
	JUDGE_V2_PWM,
	JUDGE_V2_STRAPS,
	JUDGE_V3_VLCD,	/* V3 lists the signals in the same order as V2 */
	JUDGE_V3_VBL,
	JUDGE_V3_ON,
	JUDGE_V3_PWM,
	JUDGE_V3_STRAPS,
	JUDGE_RULE_COUNT
};

/* Both ends are legal. */
struct judge_range {
	long long min, max;
};

/* A logic input. All 0 if the datasheet does not describe it. */
struct judge_pin {
	unsigned int max_low_mv;
	struct judge_range high_mv;
	unsigned int rating_mv;		/* absolute maximum */
};

/* One column of a timing table. As in the datasheets, @clock_khz and @htotal are for one lane. */
struct judge_window {
	struct judge_range clock_khz, htotal, vtotal, line_hz, frame_hz;
};

/**
 * struct judge_module - the values in one panel's datasheet
 * @compatible: the panel's device tree compatible
 * @model: the name on the datasheet
 * @maker: the maker's three-letter PNP ID
 * @hactive: pixels in a line
 * @vactive: active lines on the link
 * @visible_lines: lines on the screen; fewer than @vactive on a bar
 * @lanes: V-by-One lanes or LVDS ports
 * @max_lane_mbps: the maximum V-by-One lane rate, or 0 for an LVDS panel
 * @grounds_htpdn: HTPDN is low even while the panel has no power
 * @black_without_signal: it shows black without video, and so may stay powered
 * @max_idle_ms: the longest time with VLCD on and undriven lanes (P6), or 0 for no limit
 * @vlcd_mv: the operating range of VLCD
 * @vlcd_rating_mv: the absolute maximum of VLCD
 * @vbl_rating_mv: the absolute maximum of VBL, or 0 if there is none
 * @on_pin: the levels of the backlight's ON input
 * @pwm_pin: the levels of its PWM input
 * @strap_pin: the levels of the strap inputs
 * @vlcd_rise_us: the rise time of VLCD, from 10% to 90%; a time outside this range
 *	only gives a warning
 * @has_straps: it has at least one strap pin
 * @bpc8: it takes 8 bits per colour
 * @bpc10: it takes 10 bits per colour; if it takes both, it has a strap to select one
 * @max_sections: the most V-by-One sections that its straps can select; 1 on LVDS
 * @lvds_select: it has a strap to select VESA or JEIDA mapping
 * @local_dimming: it has a strap for local dimming
 * @opc: it has a strap for OPC
 * @agp: it has a strap for AGP
 * @open_straps_high: the depth and AGP straps read high when open; all others read low
 * @typical_clock_khz: the typical clock of one lane or port
 * @typical_htotal: the typical line length on one lane or port
 * @typical_vtotal: the typical number of lines in a frame
 * @typical_hz: the typical frame rate
 * @num_windows: the number of entries in @windows
 * @windows: the columns of the timing table, shortest frames first
 * @boards: the number of LED driver boards
 * @vbl_mv: the operating range of VBL, or 0 if the panel has no LED driver of its own
 * @vbl_rise_ms: the minimum rise time of VBL, from 10% to 90%, or 0 for no rule
 * @vbl_rise_binds: if true, a rise faster than @vbl_rise_ms breaks V1; if false, it only
 *	gives a warning
 * @delay_ms: the minimum time of each P and B rule that has one, or %JUDGE_NO_RULE
 * @pwm_on_vlcd: the B2 rules refer to VLCD instead of VBL
 * @min_percent: the minimum duty while the backlight is on
 * @max_percent: the maximum duty; a steady 100% is always legal
 * @startup_ms: how long @startup_min_percent applies after ON
 * @startup_min_percent: the minimum duty during that time
 * @pulses_per_frame: PWM periods in a frame, or 0 if the PWM does not follow the frame rate
 * @pwm_hz: the legal PWM frequencies
 * @floor_ms: the shortest legal time from power-on to backlight on, if VLCD and VBL
 *	rise together. It is the longest of P1 + P2, %JUDGE_P2_POWER and B1.
 * @width_um: the width of the active area
 * @height_um: the height of the active area
 * @year: the datasheet's year, or 0 if it has none
 * @gamma: in hundredths
 * @colours: CIE x and y of red, green, blue and white, in thousandths
 */
struct judge_module {
	const char *compatible;
	const char *model;
	const char *maker;

	unsigned int hactive, vactive, visible_lines;
	unsigned int lanes;
	unsigned int max_lane_mbps;
	bool grounds_htpdn;
	bool black_without_signal;
	unsigned int max_idle_ms;
	struct judge_range vlcd_mv;
	unsigned int vlcd_rating_mv, vbl_rating_mv;
	struct judge_pin on_pin, pwm_pin, strap_pin;
	struct judge_range vlcd_rise_us;

	bool has_straps;
	bool bpc8, bpc10;
	unsigned int max_sections;
	bool lvds_select, local_dimming, opc, agp;
	bool open_straps_high;

	unsigned int typical_clock_khz, typical_htotal, typical_vtotal, typical_hz;
	unsigned int num_windows;
	struct judge_window windows[JUDGE_MAX_WINDOWS];

	unsigned int boards;
	struct judge_range vbl_mv;
	unsigned int vbl_rise_ms;
	bool vbl_rise_binds;
	int delay_ms[JUDGE_RULE_COUNT];
	bool pwm_on_vlcd;
	unsigned int min_percent, max_percent;
	unsigned int startup_ms;
	unsigned int startup_min_percent;
	unsigned int pulses_per_frame;
	struct judge_range pwm_hz;
	unsigned int floor_ms;

	unsigned int width_um, height_um;
	unsigned int year, gamma;
	unsigned int colours[8];
};

/* Ends with an entry whose compatible is NULL. */
extern const struct judge_module judge_modules[];
/* The number of entries before that one */
extern const unsigned int judge_num_modules;

const struct judge_module *judge_find_module(const char *compatible);
/* Return the limits of a V2 or V3 rule. The maximum is 0 if the panel has no such rule. */
struct judge_range judge_voltage_limit(const struct judge_module *module, enum judge_rule rule);

#endif
