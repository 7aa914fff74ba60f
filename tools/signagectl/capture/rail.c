// SPDX-License-Identifier: GPL-2.0-only
/* A rail's rise time, and its power-off time between two power-ons. */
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

	/* A stall is not the rail's full level, and charge that it has kept is not 0 V. */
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
	rail->rest_is_whole = false;
	rail->emptied_at = now;
	rail->filling = false;
}

static void follow_charge(struct rail *rail)
{
	if (rail->charged.level) {
		rail->emptied_at = rail->charged.next_at;
		rail->rest_is_whole = true;
	} else {
		rail->filling_at = rail->charged.next_at;
	}

	rail->filling = !rail->charged.level;
	comparator_advance(&rail->charged);
}

static void follow_fullness(struct rail *rail, struct judge *judge)
{
	struct judge_span rest = { };
	s64 now = rail->full.next_at;

	comparator_advance(&rail->full);
	if (!rail->full.level) {
		rail->has_fallen = true;
		return;
	}

	if (rail->filling) {
		judge_rail_rise(judge, rail->rise_rule,
				(struct judge_span){ rail->filling_at, now });
		rest = (struct judge_span){ rail->emptied_at, rail->filling_at };
	}
	/* A capture that starts halfway up the ramp shows no rest. */
	if (rail->rise_rule == JUDGE_V1_VLCD && (rail->filling || rail->has_fallen))
		judge_vlcd_rest(judge, rest, rail->filling && !rail->rest_is_whole);

	rail->filling = false;
}

void rail_follow(struct rail *rail, struct judge *judge)
{
	while (rail->switches && min(rail->charged.next_at, rail->full.next_at) <= judge->now) {
		/* At one moment, a rail is charged before it is full, and fails before empty. */
		if (rail->charged.next_at < rail->full.next_at ||
		    (rail->charged.next_at == rail->full.next_at && !rail->charged.level))
			follow_charge(rail);
		else
			follow_fullness(rail, judge);
	}
}
