/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The tests' one reading of the datasheets: for the judge, the virtual module,
 * the KUnit suites and the board tests. It needs no kernel header.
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
/* A delay that the datasheet does not have; 0 still demands the order. */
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
	JUDGE_V3_VLCD,	/* in the order of V2 */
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

/* As the datasheets print it: the clock and the line are those of one lane. */
struct judge_window {
	struct judge_range clock_khz, htotal, vtotal, line_hz, frame_hz;
};

/* One datasheet. Delays are in milliseconds, or %JUDGE_NO_RULE. */
struct judge_module {
	const char *compatible;
	const char *model;
	const char *maker;		/* its PNP ID */

	unsigned int hactive, vactive, visible_lines;
	unsigned int lanes;		/* or LVDS ports */
	unsigned int max_lane_mbps;	/* 0 on LVDS */
	bool grounds_htpdn;
	bool black_without_signal;	/* and so may stay powered without video */
	unsigned int max_idle_ms;	/* VLCD on with undriven lanes; 0 for no rule */
	struct judge_range vlcd_mv;
	unsigned int vlcd_rating_mv, vbl_rating_mv;	/* absolute maximum */
	struct judge_pin on_pin, pwm_pin, strap_pin;
	struct judge_range vlcd_rise_us;	/* from 10% to 90%; only advice */

	bool has_straps;
	bool bpc8, bpc10;		/* with both, it has a strap for them */
	unsigned int max_sections;
	bool lvds_select, local_dimming, opc, agp;
	bool open_straps_high;		/* those for depth and AGP; all others are low */

	unsigned int typical_clock_khz, typical_htotal, typical_vtotal, typical_hz;
	unsigned int num_windows;
	struct judge_window windows[JUDGE_MAX_WINDOWS];

	unsigned int boards;
	struct judge_range vbl_mv;	/* 0 if the LED driver is the board's */
	unsigned int vbl_rise_ms;	/* at least, from 10% to 90%; 0 for no rule */
	bool vbl_rise_binds;		/* otherwise it is only advice */
	int delay_ms[JUDGE_RULE_COUNT];	/* of each rule that is a least time */
	bool pwm_on_vlcd;		/* the PWM's supply is VLCD, not VBL */
	unsigned int min_percent, max_percent;	/* a steady 100% is always legal */
	unsigned int startup_ms;
	unsigned int startup_min_percent;
	unsigned int pulses_per_frame;	/* 0 if the PWM runs free */
	struct judge_range pwm_hz;
	unsigned int floor_ms;		/* first rail to light, with both started together */

	unsigned int width_um, height_um;
	unsigned int year, gamma;
	unsigned int colours[8];	/* x and y of red, green, blue and white */
};

/* Ends with an entry whose compatible is NULL. */
extern const struct judge_module judge_modules[];
/* The number of entries before that one */
extern const unsigned int judge_num_modules;

const struct judge_module *judge_find_module(const char *compatible);
/* Of a rule V2 or V3. Its maximum is 0 if the module has no such rule. */
struct judge_range judge_voltage_limit(const struct judge_module *module, enum judge_rule rule);

#endif
