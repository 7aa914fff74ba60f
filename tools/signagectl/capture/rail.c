// SPDX-License-Identifier: GPL-2.0-only
/* Measures a rail's rise time, and its power-off time between two power-ons. */
#include <stdlib.h>

#include "rail.h"

void rail_attach(struct rail *rail, enum signal signal, const struct probes *probes,
		 const struct capture *capture)
{
	struct swing swing = probes->swings[signal];
	bool known = probes->known_volts & BIT(signal);
	struct judge_range range = probes->inputs[signal].high;

	rail->switches = probes->analogue & ~capture->channels.map.inverted & BIT(signal) &&
			 (known || swing.kind == SWING_SWITCHES);
	if (!rail->switches)
		return;

	/*
	 * If the rail stalls below its range, or never discharges, use the nominal voltage and
	 * 0 V as its levels.
	 */
	if (known && swing.high < range.min)
		swing.high = (range.min + range.max) / 2;
	if (known && llabs(swing.low) > swing.high / 20)
		swing.low = 0;

	rail->rise_rule = signal == SIGNAL_VLCD ? JUDGE_V1_VLCD : JUDGE_V1_VBL;
	rail->charged.thresholds = swing_thresholds(&swing, RAIL_EMPTY, RAIL_EMPTY, 2 * RAIL_EMPTY);
	rail->full.thresholds = swing_thresholds(&swing, known ? VLCD_OFF : RAIL_FAILED, RAIL_FULL,
						 RAIL_FULL);
	for (int i = 0; i < 2; i++) {
		struct comparator *comparator = i ? &rail->full : &rail->charged;

		comparator->glitch_ns = probes->glitch_ns;
		comparator->noise = swing.noise;
		comparator->is_rail = true;
		comparator_start(comparator, capture->traces[signal]);
	}
}

void rail_start(struct rail *rail, s64 now)
{
	if (!rail->switches)
		return;

	comparator_skip_to(&rail->charged, now);
	comparator_skip_to(&rail->full, now);
	rail->has_fallen = false;
	rail->saw_discharge = false;
	rail->discharged_at = now;
	rail->rising = false;
}

static void rail_low_edge(struct rail *rail)
{
	if (rail->charged.level) {
		rail->discharged_at = rail->charged.next_at;
		rail->saw_discharge = true;
		if (rail->has_fallen)
			rail->slowest_fall = max(rail->slowest_fall,
						 rail->discharged_at - rail->fell_at);
		rail->has_fallen = false;
	} else {
		rail->rising_at = rail->charged.next_at;
	}

	rail->rising = !rail->charged.level;
	comparator_advance(&rail->charged);
}

static void rail_high_edge(struct rail *rail, struct judge *judge)
{
	struct judge_span off_time = { };
	s64 now = rail->full.next_at;

	comparator_advance(&rail->full);
	if (!rail->full.level) {
		rail->has_fallen = true;
		rail->fell_at = now;
		return;
	}

	if (rail->rising) {
		judge_rail_rise(judge, rail->rise_rule,
				(struct judge_span){ rail->rising_at, now });
		off_time = (struct judge_span){ rail->discharged_at, rail->rising_at };
	}
	/* Skip P5 if the capture starts partway up the ramp, as it shows no power-off time. */
	if (rail->rise_rule == JUDGE_V1_VLCD && (rail->rising || rail->has_fallen))
		judge_vlcd_off_time(judge, off_time, rail->rising && !rail->saw_discharge);

	rail->rising = false;
	rail->has_fallen = false;
}

void rail_follow(struct rail *rail, struct judge *judge)
{
	while (rail->switches && min(rail->charged.next_at, rail->full.next_at) <= judge->now) {
		/*
		 * At equal times, keep the physical order: 10% then 90% when rising, and the
		 * reverse when falling.
		 */
		if (rail->charged.next_at < rail->full.next_at ||
		    (rail->charged.next_at == rail->full.next_at && !rail->charged.level))
			rail_low_edge(rail);
		else
			rail_high_edge(rail, judge);
	}
}
