// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edges that follow each other within the glitch time form a burst. A burst with an odd number
 * of edges becomes one edge. One with an even number is a spike, and is dropped. Long bursts
 * and repeated spikes on a PWM are kept: filtering them would hide a frequency that is too
 * high or a duty that is too low.
 */
#include <stdlib.h>
#include <string.h>

#include "comparator.h"
#include "pwm.h"

/* The longest bursts that are filtered, as multiples of the glitch time */
#define LONGEST_ROUGH_EDGE	100
#define LONGEST_SPIKE		4
#define MAX_RINGING_EDGES	16
/*
 * Filter a first or last sample only in a record this long. In a shorter one it is likely an
 * edge.
 */
#define LONG_RECORD_SAMPLES	100

static s64 crossing_time(const struct comparator *comparator, struct point point)
{
	const struct trace *trace = comparator->cursor.trace;
	struct point previous = comparator->previous;
	s64 step = min(trace->sample_ns, point.time - previous.time);
	s64 rise = point.value - previous.value;

	/* Interpolate only a rail's rise, and only if there is a sample on the ramp. */
	if (!comparator->is_rail || rise <= 0 || rise > (trace->highest - trace->lowest) / 10 * 9)
		return point.time;

	return point.time - (s64)((double)step * (point.value - comparator->thresholds.at) / rise);
}

static bool is_past_threshold(const struct comparator *comparator, s64 value)
{
	return comparator->raw_level ? value <= comparator->thresholds.fall :
				       value > comparator->thresholds.rise;
}

/* Could @point, which the cursor has just left, be a single sample of noise? */
static __always_inline bool may_be_noise(const struct comparator *comparator, struct point point)
{
	const struct trace *trace = comparator->cursor.trace;
	s64 next = comparator->cursor.point.time;
	bool first = point.time == trace->first_at;

	if (!comparator->glitch_ns || !trace->lone_ns ||
	    (next == NO_TIME ? first || point.time < trace->last_at :
			       next - point.time > trace->lone_ns))
		return false;

	/* On a PWM, one sample may be a real pulse, so leave it to filter_burst(). */
	if (!first && next != NO_TIME)
		return !comparator->is_pwm;

	return (trace->last_at - trace->first_at) / LONG_RECORD_SAMPLES >= trace->sample_ns;
}

static void note_lone_sample(struct comparator *comparator, s64 time)
{
	const struct trace *trace = comparator->cursor.trace;
	struct filtered *filtered = &comparator->filtered;

	if (!filtered->lone_samples++)
		filtered->first_lone_at = time;
	/* A longer sample needs no tally, because a single one leaves the rules in doubt. */
	if (trace->lone_ns <= comparator->glitch_ns)
		tally_add(&filtered->tally, time, trace->sample_ns, comparator->glitch_ns);
}

/* Return the next point. Replace a one-sample spike with the closer neighbouring value. */
static __always_inline struct point take_point(struct comparator *comparator)
{
	struct point point = comparator->cursor.point, *next = &comparator->cursor.point;
	s64 before = comparator->previous.value, after, value = point.value;
	bool first = point.time == comparator->cursor.trace->first_at;

	cursor_advance(&comparator->cursor);
	if (!may_be_noise(comparator, point))
		return point;

	after = next->time == NO_TIME ? before : next->value;
	before = first ? after : before;
	point.value = clamp(value, min(before, after), max(before, after));
	if (first)
		comparator->raw_level = point.value > comparator->thresholds.at;
	/* Count it as a spike only if it exceeds the normal noise, as seen on a slow ramp. */
	if (is_past_threshold(comparator, value) && !is_past_threshold(comparator, point.value) &&
	    llabs(value - point.value) > 2 * comparator->noise)
		note_lone_sample(comparator, point.time);

	return point;
}

/*
 * The signal has left the band between the thresholds. Record a stray level if it stayed there
 * too long: longer than a slow edge or, if it turned back, longer than a glitch.
 */
static void leave_band(struct comparator *comparator, s64 now, bool is_edge)
{
	const struct trace *trace = comparator->cursor.trace;
	struct filtered *filtered = &comparator->filtered;
	s64 time = now - comparator->between.time - trace->sample_ns;

	filtered->slowest_edge = max(filtered->slowest_edge, time);
	if (filtered->stray.time == NO_TIME &&
	    time > (is_edge ? comparator->slowest_edge_ns : comparator->glitch_ns))
		filtered->stray = comparator->between;
	comparator->between.time = NO_TIME;
}

/* Track when the signal is between the thresholds, with a margin so that noise is ignored. */
static __always_inline void watch_band(struct comparator *comparator, struct point point)
{
	const struct thresholds *thresholds = &comparator->thresholds;
	s64 margin = min(comparator->noise, (thresholds->rise - thresholds->fall) / 4);

	if (comparator->between.time == NO_TIME) {
		if (point.value > thresholds->fall + margin &&
		    point.value <= thresholds->rise - margin)
			comparator->between = point;
	} else if (point.value <= thresholds->fall || point.value > thresholds->rise) {
		leave_band(comparator, point.time, is_past_threshold(comparator, point.value));
	}
}

/* Pass over points that stay at the present level, as nearly all do. Return: false at the end. */
static bool skip_steady_points(struct comparator *comparator)
{
	s64 lowest = comparator->raw_level ? comparator->thresholds.rise + 1 : S64_MIN;
	s64 highest = comparator->raw_level ? S64_MAX : comparator->thresholds.fall;
	struct cursor *cursor = &comparator->cursor;

	if (comparator->previous.value >= lowest && comparator->previous.value <= highest) {
		while (cursor->point.time != NO_TIME && cursor->point.value >= lowest &&
		       cursor->point.value <= highest) {
			comparator->previous = cursor->point;
			cursor_advance(cursor);
		}
	}

	return cursor->point.time != NO_TIME;
}

static s64 find_raw_edge(struct comparator *comparator)
{
	const struct thresholds *thresholds = &comparator->thresholds;

	while (skip_steady_points(comparator)) {
		struct point point = take_point(comparator);
		bool above = point.value > thresholds->at;

		if (above != comparator->above) {
			comparator->above = above;
			comparator->crossed_at = max(crossing_time(comparator, point),
						     comparator->previous.time + 1);
		}
		comparator->previous = point;
		watch_band(comparator, point);

		if (is_past_threshold(comparator, point.value)) {
			comparator->raw_level = !comparator->raw_level;
			return comparator->crossed_at;
		}
	}

	if (comparator->between.time != NO_TIME)
		leave_band(comparator, comparator->cursor.trace->last_at, true);
	/* If the capture ends while the rail is falling, report that as a falling edge. */
	if (comparator->is_rail && comparator->raw_level &&
	    comparator->previous.value < thresholds->at - comparator->noise) {
		comparator->raw_level = false;
		return comparator->crossed_at;
	}

	return NO_TIME;
}

static bool burst_goes_on(const struct comparator *comparator)
{
	return comparator->raw_next != NO_TIME &&
	       comparator->raw_next - comparator->burst[comparator->count - 1] <=
	       comparator->glitch_ns;
}

static void read_burst(struct comparator *comparator)
{
	unsigned int max_edges = comparator->is_pwm ? MAX_RINGING_EDGES : MAX_BURST_EDGES;

	comparator->count = 0;
	comparator->taken = 0;
	do {
		comparator->burst[comparator->count++] = comparator->raw_next;
		comparator->raw_next = find_raw_edge(comparator);
	} while (comparator->count < max_edges && burst_goes_on(comparator));
}

/* Return true if the next burst is a spike too. This restores the read position afterwards. */
static bool spike_follows(struct comparator *comparator, s64 after)
{
	u8 saved[offsetof(struct comparator, burst)];
	s64 edge = comparator->raw_next, next;
	unsigned int count = 1;

	if (edge == NO_TIME || edge - after > PWM_LONGEST_PERIOD)
		return false;

	memcpy(saved, comparator, sizeof(saved));
	for (; count <= MAX_RINGING_EDGES; count++, edge = next) {
		next = find_raw_edge(comparator);
		if (next == NO_TIME || next - edge > comparator->glitch_ns)
			break;
	}
	memcpy(comparator, saved, sizeof(saved));
	return !(count % 2);
}

static void note_filtered(struct filtered *filtered, u64 *count, s64 *longest, s64 from, s64 to)
{
	if ((!filtered->spikes && !filtered->rough_edges) || from < filtered->first_at)
		filtered->first_at = from;
	*longest = max(*longest, to - from);
	++*count;
}

void filtered_add_spike(struct filtered *filtered, s64 from, s64 to, s64 glitch_ns)
{
	note_filtered(filtered, &filtered->spikes, &filtered->longest_spike, from, to);
	tally_add(&filtered->tally, from, to - from, glitch_ns);
}

static void filter_burst(struct comparator *comparator)
{
	s64 first = comparator->burst[0], last = comparator->burst[comparator->count - 1];
	struct filtered *filtered = &comparator->filtered;
	bool was_oscillating = comparator->oscillating, odd = comparator->count % 2;
	s64 spike_before = comparator->spike_at;

	comparator->oscillating = burst_goes_on(comparator);
	comparator->spike_at = odd ? NO_TIME : first;
	if (comparator->count == 1 || was_oscillating || comparator->oscillating ||
	    last - first > comparator->glitch_ns * (odd ? LONGEST_ROUGH_EDGE : LONGEST_SPIKE))
		return;

	if (odd) {
		note_filtered(filtered, &filtered->rough_edges, &filtered->longest_edge, first,
			      last);
		comparator->count = 1;
	} else if (!comparator->is_pwm ||
		   !((spike_before != NO_TIME && first - spike_before <= PWM_LONGEST_PERIOD) ||
		     spike_follows(comparator, first))) {
		filtered_add_spike(filtered, first, last, comparator->glitch_ns);
		comparator->count = 0;
	}
}

static void find_edge(struct comparator *comparator)
{
	while (comparator->taken == comparator->count && comparator->raw_next != NO_TIME) {
		read_burst(comparator);
		filter_burst(comparator);
	}

	comparator->next_at = comparator->taken < comparator->count ?
			      comparator->burst[comparator->taken++] : NO_TIME;
}

void comparator_start(struct comparator *comparator, const struct trace *trace)
{
	const struct thresholds *thresholds = &comparator->thresholds;

	cursor_start(&comparator->cursor, trace);
	comparator->filtered = (struct filtered){ .stray.time = NO_TIME };
	comparator->oscillating = false;
	comparator->count = 0;
	comparator->taken = 0;
	comparator->between.time = NO_TIME;
	comparator->previous = take_point(comparator);
	watch_band(comparator, comparator->previous);
	comparator->above = comparator->previous.value > thresholds->at;
	comparator->raw_level = comparator->above;
	comparator->level = comparator->raw_level;
	comparator->spike_at = NO_TIME;
	comparator->raw_next = find_raw_edge(comparator);
	find_edge(comparator);
}

void comparator_advance(struct comparator *comparator)
{
	comparator->level = !comparator->level;
	find_edge(comparator);
}

void comparator_skip_to(struct comparator *comparator, s64 time)
{
	while (comparator->next_at <= time)
		comparator_advance(comparator);
}
