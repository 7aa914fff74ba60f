// SPDX-License-Identifier: GPL-2.0-only
/* Where each signal counts as high. */
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "probes.h"

/* So few are damage to a logic channel, and no waveform. */
#define MAX_STRAY_VALUES	2

static struct thresholds single(s64 level)
{
	return (struct thresholds){ level, level, level };
}

double probes_ratio(const struct probes *probes, enum signal signal)
{
	return probes->ratios.given & BIT(signal) ? probes->ratios.values[signal] / 1e6 : 1;
}

struct thresholds rail_thresholds(const struct swing *swing)
{
	s64 full = swing_at(swing, RAIL_FULL);

	return (struct thresholds){ swing_at(swing, RAIL_FAILED), full, full };
}

static bool find_thresholds(struct probes *probes, const struct capture *capture, int signal)
{
	struct comparator *comparator = &probes->comparators[signal];
	struct thresholds *thresholds = &comparator->thresholds;
	const struct trace *trace = capture->traces[signal];
	struct swing *swing = &probes->swings[signal];
	s64 given = probes->thresholds.values[signal];
	bool rail = BIT(signal) & RAIL_SIGNALS & ~capture->channels.map.inverted;

	*swing = swing_of(trace, capture->end, comparator->glitch_ns,
			  probes_ratio(probes, signal), rail);

	if (probes->thresholds.given & BIT(signal)) {
		/* The hysteresis must stay between the threshold and either level. */
		s64 room = min(llabs(given - swing->low), llabs(swing->high - given));
		s64 band = min(llabs(swing->high - swing->low) / 20, room / 2);

		*thresholds = (struct thresholds){ given - band, given, given + band };
	} else if (trace->zeros && trace->ones && trace->voltages <= MAX_STRAY_VALUES) {
		return fail("%s has other values among its 0 and 1; if they are volts, %s %s=VOLTS",
			    signal_names[signal], "give --threshold", signal_names[signal]);
	} else if (swing->kind == SWING_UNCLEAR) {
		return fail("%s lies between %.3g and %.3g V, which is not clearly %s %s=VOLTS",
			    signal_names[signal], trace->least / 1e6, trace->most / 1e6,
			    "low or high; give --threshold", signal_names[signal]);
	} else if (swing->kind == SWING_ALWAYS_LOW) {
		*thresholds = single(S64_MAX);
	} else if (rail) {
		*thresholds = rail_thresholds(swing);
		comparator->interpolates = true;
	} else {
		*thresholds = (struct thresholds){
			swing_at(swing, 40), swing_at(swing, 50), swing_at(swing, 60)
		};
	}

	return true;
}

/* A first run through the edges, so that the judge knows from the start how rough they are. */
static void survey(struct probes *probes, const struct trace *trace, int signal)
{
	struct comparator *comparator = &probes->comparators[signal];

	comparator_start(comparator, trace);
	probes->has_edge |= comparator->next_at != NO_TIME;
	if (!trace->voltages && trace->shortest_step > comparator->glitch_ns)
		return;

	comparator_skip_to(comparator, NO_TIME - 1);
	probes->filtered[signal] = comparator->filtered;
	comparator_start(comparator, trace);
}

bool probes_attach(struct probes *probes, const struct capture *capture)
{
	u32 stray = (probes->thresholds.named | probes->ratios.named) & ~capture->channels.present;
	int signal;

	if (stray)
		return fail("%s names %s, but no channel is that signal; see --map",
			    stray & probes->ratios.named ? "--ratio" : "--threshold",
			    first_name(stray & probes->ratios.named ?: stray));

	for_each_signal(signal, capture->channels.present) {
		struct comparator *comparator = &probes->comparators[signal];

		comparator->is_pwm = BIT(signal) & PWM_SIGNALS;
		comparator->glitch_ns = probes->glitch_ns /
					(comparator->is_pwm ? PWM_GLITCH_DIVISOR : 1);
		comparator->thresholds = single(VOLT / 2);
		if (capture->traces[signal]->voltages) {
			probes->analogue |= BIT(signal);
			if (!find_thresholds(probes, capture, signal))
				return false;
		}
		survey(probes, capture->traces[signal], signal);
	}

	return true;
}
