/* SPDX-License-Identifier: GPL-2.0-only */
/* Declarations that only the files in judge/ use. */
#ifndef JUDGE_INTERNAL_H
#define JUDGE_INTERNAL_H

#include "judge.h"

#define JUDGE_PERCENT	10000	/* one percent, in parts per million */

static inline bool judge_rose(const struct judge_signal *signal)
{
	return signal->changed && signal->level;
}

static inline bool judge_fell(const struct judge_signal *signal)
{
	return signal->changed && !signal->level;
}

static inline bool judge_is_vbyone(const struct judge *judge)
{
	return judge->module->max_lane_mbps;
}

/* result.c */
void judge_prepare_results(struct judge *judge);
/* Record a pass or fail check. @otherwise is the message if it fails. */
void judge_require(struct judge *judge, enum judge_rule rule, bool holds, const char *otherwise);
/* Record a check of @value, which may be outside @limit by up to @tolerance. */
void judge_measure(struct judge *judge, enum judge_rule rule, s64 value,
		   struct judge_range limit, s64 tolerance);
void judge_measure_span(struct judge *judge, enum judge_rule rule, s64 from, s64 to);
void judge_check_upper_bound(struct judge *judge, enum judge_rule rule, s64 from);
void judge_check_on_delay(struct judge *judge, enum judge_rule rule,
			  const struct judge_signal *first, const char *otherwise);
void judge_check_off_delay(struct judge *judge, enum judge_rule rule,
			   const struct judge_signal *first,
			   const struct judge_signal *second, const char *otherwise);

/* panel.c */
void judge_check_power_sequence(struct judge *judge, const struct judge_wires *before);
void judge_check_backlight_state(struct judge *judge);
void judge_check_lock_loss(struct judge *judge);
void judge_check_idle_lanes(struct judge *judge);
void judge_idle_timeout(struct judge *judge);

/* timing.c */
u32 judge_frame_millihz(const struct judge_timing *timing);
void judge_timing(struct judge *judge);

/* backlight.c */
void judge_check_driver_board(struct judge *judge, unsigned int index,
			      const struct judge_wires *before, bool new_timing);

#endif
