/* SPDX-License-Identifier: GPL-2.0-only */
/* Made-up histories of the wires, to try the judge on. */
#ifndef JUDGE_TRACE_H
#define JUDGE_TRACE_H

#include <linux/kernel.h>

#include "judge.h"

#define MS		1000000LL
#define NEVER		S64_MAX
#define RULE(name)	BIT_ULL(JUDGE_##name)

/* Events at the same time happen in this order, which is the legal one. */
enum event {
	VLCD_ON, STRAPS_ON, DRIVE_ON, VIDEO_ON, VBL_ON, PWM_ON, ON,
	NEW_PWM, NEW_STRAPS, UNLOCK, RELOCK, BLINK_OFF, BLINK_ON,
	OFF, PWM_OFF, VBL_OFF, VIDEO_OFF, STRAPS_OFF, VLCD_OFF, VLCD_AGAIN,
	EVENT_COUNT
};

/* The tests' own reading of a datasheet. Times are in ms, and -1 is no rule. */
struct datasheet {
	const char *compatible;
	int p2, p2_power, p3, p4, b1, b3;
	bool has_straps, has_b2, pwm_on_vlcd, has_least_startup_duty, is_bar;
	u32 least_percent, pwm_hz, min_hz, max_hz, max_lane_mbps;
	struct judge_timing typical;
	u32 lanes;
	/* Whole-picture clock, htotal, vtotal, line rate and frame rate. */
	struct judge_range windows[2][5];
};

struct trace {
	const struct datasheet *sheet;
	struct judge_config config;
	s64 start;		/* events up to here make the state at the start */
	s64 end;
	s64 at[EVENT_COUNT];
	struct judge_timing timing;
	struct judge_pwm pwm, new_pwm;
	unsigned int board;	/* the one whose pins move */
	bool counts_idle;	/* report P6, which the roomy legal_trace() breaks */
};

extern struct judge judge;

struct judge_pwm pwm_of(u32 hz, u32 percent);
struct trace legal_trace(const struct datasheet *sheet);
u64 play(const struct trace *trace);

__printf(2, 3) void report(bool ok, const char *format, ...);
void expect(const struct trace *trace, u64 broken, const char *name);
int finish_report(void);

#endif
