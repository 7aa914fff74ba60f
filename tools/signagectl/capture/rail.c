// SPDX-License-Identifier: GPL-2.0-only
/* A rail's rise time, its rest between two power-ons, and its level under the light. */
#include <math.h>

#include "rail.h"

void rail_attach(struct rail *rail, enum signal signal, const struct probes *probes,
		 const struct capture *capture, const struct judge_module *module)
{
	struct judge_range limit = signal == SIGNAL_VLCD ? module->vlcd_mv : module->vbl_mv;
	const struct trace *trace = capture->traces[signal];
	const struct swing *swing = &probes->swings[signal];
	s64 empty = swing_at(swing, RAIL_EMPTY);

	rail->in_volts = probes->analogue & ~capture->channels.map.inverted & BIT(signal);
	if (!rail->in_volts)
		return;

	rail->rise_rule = signal == SIGNAL_VLCD ? JUDGE_V1_VLCD : JUDGE_V1_VBL;
	rail->level_rule = signal == SIGNAL_VLCD ? JUDGE_V2_VLCD : JUDGE_V2_VBL;
	rail->glitch_ns = probes->glitch_ns;
	rail->ratio = probes_ratio(probes, signal);
	rail->usual_mv = llround(swing->high * rail->ratio / 1000);
	rail->level_unknown = !(probes->ratios.given & BIT(signal)) &&
			      (rail->usual_mv < limit.min || rail->usual_mv > limit.max);
	cursor_start(&rail->samples, trace);
	rail->level = rail->samples.point;
	rail->level_at = rail->level.time;

	rail->switches = swing->kind == SWING_SWITCHES;
	rail->charged.thresholds = (struct thresholds){
		empty, empty, swing_at(swing, 2 * RAIL_EMPTY)
	};
	rail->full.thresholds = rail_thresholds(swing);
	for (int i = 0; i < 2; i++) {
		struct comparator *comparator = i ? &rail->full : &rail->charged;

		comparator->glitch_ns = probes->glitch_ns;
		comparator->interpolates = true;
		comparator_start(comparator, trace);
	}
}

void rail_start(struct rail *rail, s64 now)
{
	if (!rail->in_volts)
		return;

	comparator_skip_to(&rail->charged, now);
	comparator_skip_to(&rail->full, now);
	rail->has_fallen = false;
	rail->rest_is_whole = false;
	rail->emptied_at = now;
	rail->filling = false;
	rail->lit = false;
	rail->outside_since = NO_TIME;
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

/* A value holds from @from to @to. One outside the limit counts if it is no glitch. */
static void follow_value(struct rail *rail, struct judge *judge, s64 from, s64 to)
{
	const struct judge_result *result = &judge->results[rail->level_rule];
	s64 mv = llround(rail->level.value * rail->ratio / 1000);

	if (mv >= result->limit.min && mv <= result->limit.max)
		rail->outside_since = NO_TIME;
	else if (rail->outside_since == NO_TIME)
		rail->outside_since = from;

	if (rail->outside_since != NO_TIME && to - rail->outside_since <= rail->glitch_ns)
		return;

	/* The judge needs only what is new: a further extreme. */
	if (!result->checks || mv < rail->least_mv || mv > rail->most_mv) {
		rail->least_mv = result->checks ? min(rail->least_mv, mv) : mv;
		rail->most_mv = result->checks ? max(rail->most_mv, mv) : mv;
		judge_rail_level(judge, rail->level_rule, from, mv);
	}
}

static void follow_level(struct rail *rail, struct judge *judge)
{
	while (rail->level_at < judge->now) {
		s64 until = min(rail->samples.point.time, judge->now);

		if (rail->lit && until > rail->level_at)
			follow_value(rail, judge, rail->level_at, until);
		rail->level_at = max(rail->level_at, until);
		if (rail->samples.point.time == until) {
			rail->level = rail->samples.point;
			cursor_advance(&rail->samples);
		}
	}

	rail->lit = judge->light.level;
	if (!rail->lit)
		rail->outside_since = NO_TIME;
}

void rail_follow(struct rail *rail, struct judge *judge)
{
	if (!rail->in_volts)
		return;

	if (!rail->level_unknown)
		follow_level(rail, judge);

	while (rail->switches && min(rail->charged.next_at, rail->full.next_at) <= judge->now) {
		/* At one moment, a rail is charged before it is full, and fails before empty. */
		if (rail->charged.next_at < rail->full.next_at ||
		    (rail->charged.next_at == rail->full.next_at && !rail->charged.level))
			follow_charge(rail);
		else
			follow_fullness(rail, judge);
	}
}
