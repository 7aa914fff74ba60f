// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the thresholds of each signal. If a signal reaches the datasheet's high level, it
 * has no divider, so use the datasheet's levels. If not, it may be measured through a divider,
 * so derive the thresholds from its own swing.
 */
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "probes.h"

/* If only this many values are not 0 or 1, the channel is a damaged logic channel. */
#define MAX_STRAY_VALUES	2
/* If a pin stays between low and high for longer than this, that is a stray level, not an edge. */
#define SLOWEST_EDGE_NS		(20LL * NSEC_PER_MSEC)
#define SLOWEST_PWM_EDGE_NS	(50LL * NSEC_PER_USEC)

static struct thresholds single_threshold(s64 level)
{
	return (struct thresholds){ level, level, level };
}

double probes_ratio(const struct probes *probes, enum signal signal)
{
	return probes->ratios.given & BIT(signal) ? probes->ratios.values[signal] / 1e6 : 1;
}

struct thresholds swing_thresholds(const struct swing *swing, int fall, int at, int rise)
{
	return (struct thresholds){
		swing_at(swing, fall), swing_at(swing, at), swing_at(swing, rise)
	};
}

/* Return: false if the datasheet gives no levels for @signal. */
static bool describe_input(struct input *input, const struct judge_module *module, int signal,
			   double ratio)
{
	double scale = 1000 / ratio;

	if (signal == SIGNAL_VLCD)
		*input = (struct input){ JUDGE_V2_VLCD, JUDGE_V3_VLCD };
	else if (signal == SIGNAL_VBL)
		*input = (struct input){ JUDGE_V2_VBL, JUDGE_V3_VBL };
	else if (signal == SIGNAL_BLON || signal == SIGNAL_BLON2)
		*input = (struct input){ JUDGE_V2_ON, JUDGE_V3_ON, module->on_pin.max_low_mv };
	else if (BIT(signal) & PWM_SIGNALS)
		*input = (struct input){ JUDGE_V2_PWM, JUDGE_V3_PWM, module->pwm_pin.max_low_mv };
	else if (signal == SIGNAL_STRAPS)
		*input = (struct input){ JUDGE_V2_STRAPS, JUDGE_V3_STRAPS,
					 module->strap_pin.max_low_mv };
	else
		return false;

	input->high = judge_voltage_limit(module, input->level_rule);
	input->high.min *= scale;
	input->high.max *= scale;
	input->max_low *= scale;
	return input->high.max;
}

/* Return true if @trace reaches @level for longer than a spike. */
static bool trace_reaches(struct comparator *comparator, const struct trace *trace, s64 level)
{
	if (trace->highest < level)
		return false;

	comparator->thresholds = single_threshold(level - 1);
	comparator_start(comparator, trace);
	return comparator->level || comparator->next_at != NO_TIME;
}

/* Return: the divider that a rail is known or seems to be behind; 1 for none. */
static double rail_divider(const struct probes *probes, int signal)
{
	const struct judge_range *range = &probes->inputs[signal].high;
	const struct swing *swing = &probes->swings[signal];

	if (probes->known_volts & BIT(signal) || swing->kind == SWING_ALWAYS_LOW || swing->high < 1)
		return probes_ratio(probes, signal);

	return (range->min + range->max) / 2.0 / swing->high;
}

bool probes_rail_is_clipped(const struct probes *probes, const struct trace *trace, int signal)
{
	return BIT(signal) & RAIL_SIGNALS && trace->clipped_high &&
	       trace->highest < probes->inputs[signal].high.min;
}

static bool has_known_volts(struct probes *probes, const struct trace *trace, int signal)
{
	const struct input *input = &probes->inputs[signal];
	const struct swing *swing = &probes->swings[signal];
	bool rail_divided = false, same_divider = false;
	int rail;

	if (probes_rail_is_clipped(probes, trace, signal))
		return false;
	if (probes->ratios.given & BIT(signal) || swing->high >= input->high.min ||
	    trace_reaches(&probes->comparators[signal], trace, input->high.min))
		return true;
	if (BIT(signal) & RAIL_SIGNALS)
		return false;

	for_each_signal(rail, probes->described & RAIL_SIGNALS) {
		double divider = rail_divider(probes, rail), high = swing->high * divider;

		rail_divided |= divider > 1;
		same_divider |= high >= input->high.min && high <= input->high.max * 1.1;
	}
	if (swing->kind != SWING_SWITCHES && !rail_divided)
		return true;

	if (swing->high > input->max_low && !same_divider)
		probes->weak |= BIT(signal) & ~probes->thresholds.given;
	return false;
}

static struct thresholds datasheet_thresholds(const struct probes *probes, int signal)
{
	const struct input *input = &probes->inputs[signal];
	const struct swing *swing = &probes->swings[signal];
	s64 on = input->high.min - 1, noise = swing->noise;

	/* Time a PWM's edges at the midpoint, so that slow edges do not shorten its pulses. */
	if (BIT(signal) & PWM_SIGNALS)
		return (struct thresholds){ input->max_low, (input->max_low + on) / 2, on };
	if (!(BIT(signal) & RAIL_SIGNALS))
		return (struct thresholds){ input->max_low, on, on };

	/*
	 * VBL is off as soon as it is below its range, since it need not discharge before it
	 * returns. VLCD is off only below VLCD_OFF percent.
	 */
	return (struct thresholds){
		signal == SIGNAL_VBL ? on - 2 * noise :
				       (input->high.min + input->high.max) / 2 * VLCD_OFF / 100,
		on, on + clamp((swing->high - on) / 2, 0LL, noise)
	};
}

static bool find_swing_thresholds(struct probes *probes, const struct trace *trace, int signal)
{
	struct comparator *comparator = &probes->comparators[signal];
	const struct swing *swing = &probes->swings[signal];
	s64 low = clamp(2 * swing->noise, SURELY_LOW, SURELY_HIGH);

	/*
	 * Fail if the levels are unclear. This includes AC coupling: 0 V with a pulse at each
	 * edge.
	 */
	if (swing->kind == SWING_UNCLEAR ||
	    (swing->kind == SWING_ALWAYS_LOW && trace_reaches(comparator, trace, low)))
		return fail("%s lies between %.3g and %.3g V, which is not clearly %s %s=VOLTS",
			    signal_names[signal], trace->lowest / 1e6, trace->highest / 1e6,
			    "low or high; use DC coupling, or give --threshold",
			    signal_names[signal]);

	if (swing->kind == SWING_ALWAYS_LOW)
		comparator->thresholds = single_threshold(SURELY_HIGH);
	else if (comparator->is_rail)
		comparator->thresholds = swing_thresholds(swing, RAIL_FAILED, RAIL_FULL, RAIL_FULL);
	else if (probes->described & BIT(signal))
		/* 25% and 75% are about the datasheets' low and high levels on a 3.3 V pin. */
		comparator->thresholds = swing_thresholds(swing, 25, 50, 75);
	else
		comparator->thresholds = swing_thresholds(swing, 40, 50, 60);

	return true;
}

static bool find_thresholds(struct probes *probes, const struct capture *capture,
			    const struct judge_module *module, int signal)
{
	struct comparator *comparator = &probes->comparators[signal];
	const struct trace *trace = capture->traces[signal];
	struct swing *swing = &probes->swings[signal];
	s64 given = probes->thresholds.values[signal];
	double ratio = probes_ratio(probes, signal);
	/*
	 * An inverted channel is not the panel's own pin, so the datasheet's levels do not
	 * apply.
	 */
	u32 not_inverted = BIT(signal) & ~capture->channels.map.inverted;

	*swing = swing_of(trace, capture->end, comparator->glitch_ns, ratio, not_inverted);
	comparator->noise = swing->noise;
	if (comparator->is_pwm && comparator->glitch_ns)
		comparator->glitch_ns = max(comparator->glitch_ns, trace->lone_ns);
	if (not_inverted && describe_input(&probes->inputs[signal], module, signal, ratio)) {
		probes->described |= BIT(signal);
		probes->known_volts |= has_known_volts(probes, trace, signal) << signal;
	}

	if (probes->thresholds.given & BIT(signal)) {
		/* Keep the hysteresis small enough that both signal levels are outside it. */
		s64 room = min(llabs(given - swing->low), llabs(swing->high - given));
		s64 band = min(llabs(swing->high - swing->low) / 20, room / 2);

		comparator->thresholds = (struct thresholds){ given - band, given, given + band };
		return true;
	}
	if (trace->zeros && trace->ones && trace->voltages <= MAX_STRAY_VALUES)
		return fail("%s has other values among its 0 and 1; if they are volts, %s %s=VOLTS",
			    signal_names[signal], "give --threshold", signal_names[signal]);

	comparator->is_rail = not_inverted & RAIL_SIGNALS;
	if (!(probes->known_volts & BIT(signal)))
		return find_swing_thresholds(probes, trace, signal);

	comparator->thresholds = datasheet_thresholds(probes, signal);
	return true;
}

/* Scan all the edges once in advance, because the judge needs the longest chatter at its start. */
static void probe_scan_edges(struct probes *probes, const struct trace *trace, int signal)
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

static bool probe_attach(struct probes *probes, const struct capture *capture,
			 const struct judge_module *module, int signal)
{
	struct comparator *comparator = &probes->comparators[signal];

	comparator->is_pwm = BIT(signal) & PWM_SIGNALS;
	comparator->glitch_ns = probes->glitch_ns / (comparator->is_pwm ? PWM_GLITCH_DIVISOR : 1);
	comparator->slowest_edge_ns = comparator->is_pwm ? SLOWEST_PWM_EDGE_NS : SLOWEST_EDGE_NS;
	comparator->thresholds = single_threshold(VOLT / 2);
	if (capture->traces[signal]->voltages) {
		probes->analogue |= BIT(signal);
		if (!find_thresholds(probes, capture, module, signal))
			return false;
	}

	probe_scan_edges(probes, capture->traces[signal], signal);
	return true;
}

bool probes_attach(struct probes *probes, const struct capture *capture,
		   const struct judge_module *module)
{
	u32 present = capture->channels.present;
	u32 stray = (probes->thresholds.named | probes->ratios.named) & ~present;
	int signal;

	if (stray)
		return fail("%s names %s, but no channel is mapped to it; see --map",
			    stray & probes->ratios.named ? "--ratio" : "--threshold",
			    first_name(stray & probes->ratios.named ?: stray));

	/* Set up the rails first: a divider on a rail may explain why a pin reads low. */
	for_each_signal(signal, present & RAIL_SIGNALS)
		if (!probe_attach(probes, capture, module, signal))
			return false;
	for_each_signal(signal, present & ~RAIL_SIGNALS)
		if (!probe_attach(probes, capture, module, signal))
			return false;

	return true;
}
