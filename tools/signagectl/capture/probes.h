/* SPDX-License-Identifier: GPL-2.0-only */
/* A comparator for each signal of a capture, set by the datasheet, the swing or the options. */
#ifndef PROBES_H
#define PROBES_H

#include "capture.h"
#include "comparator.h"
#include "judge.h"
#include "swing.h"

#define DEFAULT_GLITCH_NS	50000
/* A legal pulse can be as short as 40 us. */
#define PWM_GLITCH_DIVISOR	10

/* Levels of a rail, in percent of its usual one */
#define RAIL_FULL	90	/* where a rise ends; behind an unknown divider, also "on" */
#define RAIL_FAILED	80	/* behind an unknown divider, a dip below this is "off" */
#define VLCD_OFF	50	/* a dip of VLCD that stays above this is not "off" */
#define RAIL_EMPTY	10	/* discharged */

/* What the datasheet says of a rail or pin. The levels are in the file's microvolts. */
struct input {
	enum judge_rule level_rule, rating_rule;
	s64 max_low;		/* of a pin */
	struct judge_range high;
};

struct probes {
	/* The caller sets these. */
	s64 glitch_ns;
	struct signal_figures thresholds, ratios;

	/* Sets of signals, each within the one before */
	u32 analogue;
	u32 described;		/* the datasheet gives its levels */
	u32 known_volts;	/* there is no divider, or --ratio gives it */
	/* Pins whose high level is too high to be low, and that no divider explains */
	u32 weak;

	struct input inputs[SIGNAL_COUNT];
	struct swing swings[SIGNAL_COUNT];
	struct comparator comparators[SIGNAL_COUNT];
	/* Of the whole capture. */
	struct filtered filtered[SIGNAL_COUNT];
	bool has_edge;
};

bool probes_attach(struct probes *probes, const struct capture *capture,
		   const struct judge_module *module);
/* From the capture's volts to the board's; 1 unless an option says otherwise. */
double probes_ratio(const struct probes *probes, enum signal signal);
/* At these percentages of the swing. */
struct thresholds swing_thresholds(const struct swing *swing, int fall, int at, int rise);

#endif
