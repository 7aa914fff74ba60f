/* SPDX-License-Identifier: GPL-2.0-only */
/* A comparator for each signal of a capture, set by the signal's own swing or by the options. */
#ifndef PROBES_H
#define PROBES_H

#include "capture.h"
#include "comparator.h"
#include "swing.h"

#define DEFAULT_GLITCH_NS	50000
/* A legal pulse can be as short as 40 us. */
#define PWM_GLITCH_DIVISOR	10

/* A rail is on from when it is nearly full until it starts to fall. In percent of its swing. */
#define RAIL_FULL	90
#define RAIL_FAILED	80

struct probes {
	/* The caller sets these. */
	s64 glitch_ns;
	struct signal_figures thresholds, ratios;

	u32 analogue;
	struct swing swings[SIGNAL_COUNT];
	struct comparator comparators[SIGNAL_COUNT];
	/* Of the whole capture. */
	struct filtered filtered[SIGNAL_COUNT];
	bool has_edge;
};

bool probes_attach(struct probes *probes, const struct capture *capture);
/* From the capture's volts to the board's; 1 unless an option says otherwise. */
double probes_ratio(const struct probes *probes, enum signal signal);
struct thresholds rail_thresholds(const struct swing *swing);

#endif
