// SPDX-License-Identifier: GPL-2.0-only
/* Checks the video timing while the backlight is on (rules T1 and L1). */
#include <linux/math64.h>

#include "internal.h"

struct timing_value {
	enum judge_rule rule;
	s64 value;
	struct judge_range limit;
};

#define MAX_VALUES	5

static bool has_totals(const struct judge_timing *timing)
{
	return timing->clock_khz && timing->htotal && timing->vtotal;
}

/* Return: the frame rate in mHz, or 0 if it is unknown. */
u32 judge_frame_millihz(const struct judge_timing *timing)
{
	if (!has_totals(timing))
		return timing->frame_millihz;

	return div64_u64(timing->clock_khz * 1000000ULL, (u64)timing->htotal * timing->vtotal);
}

/*
 * Return a timing_value with the value @dividend / @divisor and the limit @range * @scale.
 * Round up a value just above the maximum, so that rounding cannot make it legal.
 */
static struct timing_value make_value(enum judge_rule rule, u64 dividend, u64 divisor,
				      struct judge_range range, u32 scale)
{
	struct timing_value made = {
		.rule = rule,
		.value = div64_u64(dividend, divisor),
		.limit = { range.min * scale, range.max * scale },
	};

	if (made.value == made.limit.max && made.value * divisor != dividend)
		made.value++;

	return made;
}

static unsigned int list_values(const struct judge *judge, const struct judge_window *window,
				struct timing_value values[MAX_VALUES])
{
	const struct judge_timing *timing = &judge->wires.timing;
	u64 clock_hz = timing->clock_khz * 1000ULL;
	u32 lanes = judge->module->lanes;

	if (!has_totals(timing)) {
		values[0] = make_value(JUDGE_T1_FRAME_RATE, timing->frame_millihz, 1,
				       window->frame_hz, 1000);
		return timing->frame_millihz ? 1 : 0;
	}

	values[0] = make_value(JUDGE_T1_CLOCK, timing->clock_khz, 1, window->clock_khz, lanes);
	values[1] = make_value(JUDGE_T1_HTOTAL, timing->htotal, 1, window->htotal, lanes);
	values[2] = make_value(JUDGE_T1_VTOTAL, timing->vtotal, 1, window->vtotal, 1);
	values[3] = make_value(JUDGE_T1_LINE_RATE, clock_hz, timing->htotal, window->line_hz, 1);
	values[4] = make_value(JUDGE_T1_FRAME_RATE, clock_hz * 1000,
			       (u64)timing->htotal * timing->vtotal, window->frame_hz, 1000);
	return MAX_VALUES;
}

/* Return how far the timing is outside @window: the sum over all values, in ppm. */
static u64 window_distance(const struct judge *judge, const struct judge_window *window)
{
	struct timing_value values[MAX_VALUES];
	unsigned int i, count = list_values(judge, window, values);
	u64 sum = 0;

	for (i = 0; i < count; i++) {
		const struct timing_value *f = &values[i];
		s64 beyond = f->value < f->limit.min ? f->limit.min - f->value :
						       f->value - f->limit.max;

		if (beyond > 0)
			sum += 1 + div64_u64(beyond * 1000000ULL, f->limit.max);
	}

	return sum;
}

void judge_timing(struct judge *judge)
{
	const struct judge_timing *timing = &judge->wires.timing;
	const struct judge_module *module = judge->module;
	const struct judge_window *nearest = &module->windows[0];
	struct timing_value values[MAX_VALUES];
	unsigned int i, count;

	for (i = 1; i < module->num_windows; i++)
		if (window_distance(judge, &module->windows[i]) < window_distance(judge, nearest))
			nearest = &module->windows[i];

	count = list_values(judge, nearest, values);
	for (i = 0; i < count; i++)
		judge_measure(judge, values[i].rule, values[i].value, values[i].limit, 0);

	if (timing->hactive)
		judge_require(judge, JUDGE_T1_SIZE,
			      timing->hactive == module->hactive &&
			      timing->vactive == module->vactive,
			      "the active size is not the panel's");
	if (timing->htotal)
		judge_require(judge, JUDGE_T1_LANES, !(timing->htotal % module->lanes),
			      "the horizontal total is not a multiple of the lane count");
	if (timing->lane_kbps)
		judge_measure(judge, JUDGE_L1_LANE_RATE, timing->lane_kbps,
			      judge->results[JUDGE_L1_LANE_RATE].limit, 0);
}
