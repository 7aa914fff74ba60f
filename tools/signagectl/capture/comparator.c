// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edges that follow each other within the glitch time form a burst. An odd
 * number of them is one rough edge, and an even number is a spike. A burst that
 * goes on is the waveform itself, and so are a PWM's spikes that recur: to
 * filter those would hide too high a frequency or too low a duty.
 */
#include <string.h>

#include "comparator.h"
#include "pwm.h"

/* In glitch times. */
#define LONGEST_ROUGH_EDGE	100
#define LONGEST_SPIKE		4
#define MAX_RINGING_EDGES	16

static s64 crossing_time(const struct comparator *comparator, struct point point)
{
	struct point previous = comparator->previous;
	s64 step = min(comparator->cursor.trace->sample_ns, point.time - previous.time);

	if (!comparator->interpolates || point.value < previous.value)
		return point.time;

	return point.time - (s64)((double)step * (point.value - comparator->thresholds.at) /
				  (point.value - previous.value));
}

static s64 find_raw_edge(struct comparator *comparator)
{
	const struct thresholds *thresholds = &comparator->thresholds;
	struct cursor *cursor = &comparator->cursor;

	while (cursor->point.time != NO_TIME) {
		struct point point = cursor->point;
		bool above = point.value > thresholds->at;

		if (above != comparator->above) {
			comparator->above = above;
			comparator->crossed_at = max(crossing_time(comparator, point),
						     comparator->previous.time + 1);
		}
		comparator->previous = point;
		cursor_advance(cursor);

		if (comparator->raw_level ? point.value <= thresholds->fall :
					    point.value > thresholds->rise) {
			comparator->raw_level = !comparator->raw_level;
			return comparator->crossed_at;
		}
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
	unsigned int most = comparator->is_pwm ? MAX_RINGING_EDGES : MAX_BURST_EDGES;

	comparator->count = 0;
	comparator->taken = 0;
	do {
		comparator->burst[comparator->count++] = comparator->raw_next;
		comparator->raw_next = find_raw_edge(comparator);
	} while (comparator->count < most && burst_goes_on(comparator));
}

/* Reads the next burst, and then puts the reading back to where it was. */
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

static void note_filtered(struct comparator *comparator, u64 *count, s64 *longest, s64 length)
{
	if (!comparator->filtered.spikes && !comparator->filtered.rough_edges)
		comparator->filtered.first_at = comparator->burst[0];
	*longest = max(*longest, length);
	++*count;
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
		note_filtered(comparator, &filtered->rough_edges, &filtered->longest_edge,
			      last - first);
		comparator->count = 1;
	} else if (!comparator->is_pwm ||
		   !((spike_before != NO_TIME && first - spike_before <= PWM_LONGEST_PERIOD) ||
		     spike_follows(comparator, first))) {
		note_filtered(comparator, &filtered->spikes, &filtered->longest_spike,
			      last - first);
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
	comparator->filtered = (struct filtered){ };
	comparator->oscillating = false;
	comparator->count = 0;
	comparator->taken = 0;
	comparator->previous = comparator->cursor.point;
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
