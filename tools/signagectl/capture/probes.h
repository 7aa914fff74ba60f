/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets up a comparator for each signal, from the datasheet, the signal's swing or the options. */
#ifndef PROBES_H
#define PROBES_H

#include "capture.h"
#include "comparator.h"
#include "judge.h"
#include "swing.h"

#define DEFAULT_GLITCH_NS	50000
/* Use a shorter glitch time on a PWM, because a legal pulse can be as short as 40 us. */
#define PWM_GLITCH_DIVISOR	10

/* Thresholds for a rail, in percent of its normal voltage */
#define RAIL_FULL	90	/* end of the rise time; with an unknown divider, also "on" */
#define RAIL_FAILED	80	/* with an unknown divider, the rail is "off" below this */
#define VLCD_OFF	50	/* a dip of VLCD that stays above this is not "off" */
#define RAIL_EMPTY	10	/* discharged */

/* The datasheet's levels for a rail or pin, scaled to the microvolts in the file. */
struct input {
	enum judge_rule level_rule, rating_rule;
	s64 max_low;		/* the maximum low level; pins only */
	struct judge_range high;
};

struct probes {
	/* The caller sets these. */
	s64 glitch_ns;
	struct signal_values thresholds, ratios;

	/* Sets of signals; each is a subset of the one before */
	u32 analogue;
	u32 described;		/* the datasheet gives its levels */
	u32 known_volts;	/* there is no divider, or --ratio gives it */
	/* Pins that only rise to between the low and high levels, with no sign of a divider */
	u32 weak;

	struct input inputs[SIGNAL_COUNT];
	struct swing swings[SIGNAL_COUNT];
	struct comparator comparators[SIGNAL_COUNT];
	/* Totals for the whole capture */
	struct filtered filtered[SIGNAL_COUNT];
	bool has_edge;
};

bool probes_attach(struct probes *probes, const struct capture *capture,
		   const struct judge_module *module);
/* Return true if the instrument's range ends below the operating range of the rail @signal. */
bool probes_rail_is_clipped(const struct probes *probes, const struct trace *trace, int signal);
/* Return the factor from the capture's voltage to the board's: --ratio, or 1. */
double probes_ratio(const struct probes *probes, enum signal signal);
/* Return thresholds at the given percentages of @swing. */
struct thresholds swing_thresholds(const struct swing *swing, int fall, int at, int rise);

#endif
