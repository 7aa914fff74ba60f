// SPDX-License-Identifier: GPL-2.0-only
/*
 * The levels are where the signal dwells longest in the lower and the upper
 * half of its range, which overshoot and slow edges do not move.
 */
#include <stdlib.h>
#include <string.h>

#include "swing.h"

#define BINS		256
#define LEAST_SWING	(VOLT / 50)
#define NOISE_POINTS	1000000
#define SHORTEST_PLATEAU_NS	50e6

struct histogram {
	s64 least, most;
	double dwell[BINS], sum[BINS];
	/* Of the upper half. */
	double high_ns;
	u64 visits;
};

/* Values outside @least and @most are left out. */
static void fill(struct histogram *histogram, const struct trace *trace, s64 end, s64 least,
		 s64 most)
{
	double scale = BINS / (most - least + 1.0);
	bool was_high = false;
	struct cursor cursor;

	*histogram = (struct histogram){ least, most };
	for (cursor_start(&cursor, trace); cursor.point.time != NO_TIME; ) {
		struct point point = cursor.point;
		double dwell;
		int bin;

		cursor_advance(&cursor);
		if (point.value < least || point.value > most)
			continue;

		dwell = max(min(cursor.point.time, end) - point.time, 1LL);
		bin = (point.value - least) * scale;
		histogram->dwell[bin] += dwell;
		histogram->sum[bin] += dwell * point.value;
		histogram->high_ns += bin >= BINS / 2 ? dwell : 0;
		histogram->visits += bin >= BINS / 2 && !was_high;
		was_high = bin >= BINS / 2;
	}
}

/* Return: @otherwise if these bins are empty. */
static s64 usual_value(const struct histogram *histogram, int first, int end, s64 otherwise)
{
	int best = first;

	for (int bin = first; bin < end; bin++)
		if (histogram->dwell[bin] > histogram->dwell[best])
			best = bin;

	return histogram->dwell[best] ? histogram->sum[best] / histogram->dwell[best] : otherwise;
}

/* No two legal levels of a rail are a quarter apart, so the lower one is a stall. */
static s64 top_plateau(const struct histogram *histogram, s64 high)
{
	double scale = BINS / (histogram->most - histogram->least + 1.0), dwell = 0;
	int first = min((high + high / 4 - histogram->least) * scale, (double)BINS);

	for (int bin = first; bin < BINS; bin++)
		dwell += histogram->dwell[bin];

	return dwell > SHORTEST_PLATEAU_NS ? usual_value(histogram, first, BINS, high) : high;
}

static struct swing classify(const struct histogram *histogram, s64 sample_ns, double ratio,
			     u32 signal)
{
	bool rail = signal & RAIL_SIGNALS;
	s64 usual = usual_value(histogram, 0, BINS, histogram->most);
	s64 low = usual_value(histogram, 0, BINS / 2, usual);
	s64 high = usual_value(histogram, BINS / 2, BINS, usual);
	/* A PWM's own pulses may be as short as a flicker. */
	s64 tallest_flicker = signal & PWM_SIGNALS ? SURELY_LOW : SURELY_HIGH;
	bool small = max(high, -low) * ratio < SURELY_LOW;
	/* Noise has one hump, or is centred on 0 V, or flickers between two codes. */
	bool noise = (high - low) * ratio < LEAST_SWING ||
		     ((high - low) * 4 < histogram->most - histogram->least &&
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

	/* More than a probe's offset is charge that the rail has kept. */
	return (struct swing){ SWING_SWITCHES, rail && low * 20 > high ? 0 : low, high };
}

/* Return: the first bin, going by @step, that the signal reaches for more than @brief in all. */
static int outermost(const struct histogram *histogram, int bin, int step, double brief)
{
	for (; bin + step >= 0 && bin + step < BINS; bin += step) {
		brief -= histogram->dwell[bin];
		if (brief < 0)
			break;
	}

	return bin;
}

/*
 * Sum how far single samples stand out from both neighbours. In white noise
 * the mean of that is 0.6 standard deviations; edges and ramps add nothing.
 */
static s64 measure_noise(const struct trace *trace)
{
	s64 tallest = max(max(trace->most, -trace->least), 2 * VOLT) / 4, before = 0, count = 0;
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
	s64 range = trace->most - trace->least + 1;
	struct swing whole, trimmed;
	struct histogram histogram;
	int first, last;

	fill(&histogram, trace, end, trace->least, trace->most);
	whole = classify(&histogram, trace->sample_ns, ratio, signal);
	first = outermost(&histogram, 0, 1, brief);
	last = outermost(&histogram, BINS - 1, -1, brief);
	if (last < first || last - first > BINS * 3 / 4)
		return whole;

	/* A tall spike must not pass for a level, unless it is all that the signal does. */
	fill(&histogram, trace, end, trace->least + range * first / BINS,
	     trace->least + range * (last + 1) / BINS);
	trimmed = classify(&histogram, trace->sample_ns, ratio, signal);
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
