// SPDX-License-Identifier: GPL-2.0-only
/*
 * The low and high levels are the voltages at which the signal spends the most time, in the
 * lower and the upper half of its range. Overshoot and slow edges do not affect them.
 */
#include <stdlib.h>
#include <string.h>

#include "swing.h"

#define BINS		256
#define MIN_SWING	(VOLT / 50)
#define NOISE_POINTS	1000000
#define SHORTEST_PLATEAU_NS	50e6

struct histogram {
	s64 lowest, highest;
	double dwell[BINS], sum[BINS];
	/* The time spent in the upper half, and how often the signal entered it */
	double high_ns;
	u64 visits;
};

/* Build a histogram of the time spent at each value from @lowest to @highest. */
static void histogram_fill(struct histogram *histogram, const struct trace *trace, s64 end,
			   s64 lowest, s64 highest)
{
	double scale = BINS / (highest - lowest + 1.0);
	bool was_high = false;
	struct cursor cursor;

	*histogram = (struct histogram){ lowest, highest };
	for (cursor_start(&cursor, trace); cursor.point.time != NO_TIME; ) {
		struct point point = cursor.point;
		double dwell;
		int bin;

		cursor_advance(&cursor);
		if (point.value < lowest || point.value > highest)
			continue;

		dwell = max(min(cursor.point.time, end) - point.time, 1LL);
		bin = (point.value - lowest) * scale;
		histogram->dwell[bin] += dwell;
		histogram->sum[bin] += dwell * point.value;
		histogram->high_ns += bin >= BINS / 2 ? dwell : 0;
		histogram->visits += bin >= BINS / 2 && !was_high;
		was_high = bin >= BINS / 2;
	}
}

/*
 * Return: the mean value of the fullest bin from @first to before @end, or @otherwise if all
 * are empty.
 */
static s64 usual_value(const struct histogram *histogram, int first, int end, s64 otherwise)
{
	int best = first;

	for (int bin = first; bin < end; bin++)
		if (histogram->dwell[bin] > histogram->dwell[best])
			best = bin;

	return histogram->dwell[best] ? histogram->sum[best] / histogram->dwell[best] : otherwise;
}

/*
 * If a rail also stays at 25% or more above @high, return that level. A legal range is not
 * that wide, so @high was a stall on the way up.
 */
static s64 top_plateau(const struct histogram *histogram, s64 high)
{
	double scale = BINS / (histogram->highest - histogram->lowest + 1.0), dwell = 0;
	int first = min((high + high / 4 - histogram->lowest) * scale, (double)BINS);

	for (int bin = first; bin < BINS; bin++)
		dwell += histogram->dwell[bin];

	return dwell > SHORTEST_PLATEAU_NS ? usual_value(histogram, first, BINS, high) : high;
}

static struct swing classify_swing(const struct histogram *histogram, s64 sample_ns, double ratio,
				   u32 signal)
{
	bool rail = signal & RAIL_SIGNALS;
	s64 usual = usual_value(histogram, 0, BINS, histogram->highest);
	s64 low = usual_value(histogram, 0, BINS / 2, usual);
	s64 high = usual_value(histogram, BINS / 2, BINS, usual);
	/* Use a lower noise limit on a PWM, whose real pulses may be only a few samples long. */
	s64 tallest_flicker = signal & PWM_SIGNALS ? SURELY_LOW : SURELY_HIGH;
	bool small = max(high, -low) * ratio < SURELY_LOW;
	/*
	 * The signal is only noise if its histogram has one peak, if it is centred on 0 V, or
	 * if it flickers between two ADC codes.
	 */
	bool noise = (high - low) * ratio < MIN_SWING ||
		     ((high - low) * 4 < histogram->highest - histogram->lowest &&
		      (high < SURELY_HIGH / ratio || low * 2 > high)) ||
		     (small && -low * 4 > high) ||
		     (high * ratio < tallest_flicker && histogram->visits > 4 &&
		      histogram->high_ns < 3.0 * sample_ns * histogram->visits);

	if (noise || low * 10 > high * (rail ? 8 : 7)) {
		if (usual * ratio >= SURELY_HIGH)
			return (struct swing){ SWING_ALWAYS_HIGH, 0, usual };

		return (struct swing){
			llabs(usual) * ratio < SURELY_LOW ? SWING_ALWAYS_LOW : SWING_UNCLEAR,
			usual, usual
		};
	}
	if (-low * 4 > high || (!rail && low * 3 > high))
		return (struct swing){ SWING_UNCLEAR, low, high };

	if (rail)
		high = top_plateau(histogram, high);

	/* A rail's low level above 5% is remaining charge, not probe offset, so use 0 V. */
	return (struct swing){ SWING_SWITCHES, rail && low * 20 > high ? 0 : low, high };
}

/* Walk from @bin by @step until the bins add up to more than @brief. Return: that bin. */
static int outermost_bin(const struct histogram *histogram, int bin, int step, double brief)
{
	for (; bin + step >= 0 && bin + step < BINS; bin += step) {
		brief -= histogram->dwell[bin];
		if (brief < 0)
			break;
	}

	return bin;
}

/*
 * Estimate three standard deviations of the noise from how far each sample stands out from
 * both neighbours. For white noise the mean of that is 0.6 standard deviations; edges and
 * ramps add nothing.
 */
static s64 measure_noise(const struct trace *trace)
{
	s64 tallest = max(max(trace->highest, -trace->lowest), 2 * VOLT) / 4, before = 0, count = 0;
	struct cursor cursor;
	double sum = 0;

	if (!trace->lone_ns)
		return 0;

	cursor_start(&cursor, trace);
	for (; count < NOISE_POINTS && cursor.point.time != NO_TIME; count++) {
		struct point point = cursor.point;
		s64 after, height;

		cursor_advance(&cursor);
		after = cursor.point.value - point.value;
		height = max(min(before, -after), min(-before, after));
		if (height < tallest && cursor.point.time <= point.time + trace->lone_ns)
			sum += max(height, 0LL);
		before = after;
	}

	return 5 * sum / max((min(cursor.point.time, trace->last_at) - trace->first_at) /
			     trace->sample_ns, count);
}

static struct swing find_levels(const struct trace *trace, s64 end, s64 glitch_ns, double ratio,
				u32 signal)
{
	double brief = 2.0 * max(glitch_ns, trace->sample_ns);
	s64 range = trace->highest - trace->lowest + 1;
	struct swing whole, trimmed;
	struct histogram histogram;
	int first, last;

	histogram_fill(&histogram, trace, end, trace->lowest, trace->highest);
	whole = classify_swing(&histogram, trace->sample_ns, ratio, signal);
	first = outermost_bin(&histogram, 0, 1, brief);
	last = outermost_bin(&histogram, BINS - 1, -1, brief);
	if (last < first || last - first > BINS * 3 / 4)
		return whole;

	/* Try again without the brief extremes, so that a tall spike is not taken for a level. */
	histogram_fill(&histogram, trace, end, trace->lowest + range * first / BINS,
		       trace->lowest + range * (last + 1) / BINS);
	trimmed = classify_swing(&histogram, trace->sample_ns, ratio, signal);
	if (trimmed.kind == SWING_ALWAYS_HIGH ||
	    (trimmed.kind == SWING_ALWAYS_LOW && whole.kind == SWING_UNCLEAR))
		return trimmed;

	return trimmed.kind == SWING_SWITCHES ? trimmed : whole;
}

struct swing swing_of(const struct trace *trace, s64 end, s64 glitch_ns, double ratio,
		      u32 signal)
{
	struct swing swing = find_levels(trace, end, glitch_ns, ratio, signal);

	swing.noise = measure_noise(trace);
	return swing;
}
