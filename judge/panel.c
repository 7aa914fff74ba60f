// SPDX-License-Identifier: GPL-2.0-only
/* The panel's power sequence (rules P), and when there may be light. */
#include <linux/minmax.h>

#include "internal.h"

static void judge_vlcd_on(struct judge *judge)
{
	const struct judge_signal *vlcd = &judge->vlcd;
	bool known = vlcd->edges > 1 || judge->config.just_switched_off;

	if (known || judge->now - vlcd->previous >= judge->results[JUDGE_P5].limit.min)
		judge_measure_span(judge, JUDGE_P5, vlcd->previous, judge->now);
}

static void judge_vlcd_off(struct judge *judge)
{
	judge_off_delay(judge, JUDGE_P4, &judge->sending, &judge->vlcd,
			"VLCD went off before the video");
	if (judge->driving.level && !judge->sending.level)
		judge_require(judge, JUDGE_P1_VIDEO, false, "VLCD went off before the transmitter");
	if (judge->straps.level)
		judge_require(judge, JUDGE_P1_STRAPS, false, "VLCD went off with a strap high");
}

/* Unseen video still lies between the transmitter and the straps, and the light. */
static void judge_around_video(struct judge *judge, bool straps_moved)
{
	const struct judge_signal *light = &judge->light, *driving = &judge->driving;

	if (judge_rose(light) && judge->vlcd.level)
		judge_delay(judge, JUDGE_P1_P2, &judge->vlcd, NULL);
	if (judge_fell(&judge->vlcd))
		judge_off_delay(judge, JUDGE_P3_P4, light, &judge->vlcd,
				"VLCD went off before the light");

	if (light->level && driving->seen && !driving->level &&
	    (light->changed || driving->changed))
		judge_require(judge, JUDGE_LIGHT_VIDEO, false,
			      "the light is on without the transmitter");
	if (judge_rose(light) && driving->level && driving->edges)
		judge_at_most(judge, JUDGE_P2_VIDEO, driving->since);
	if (judge_fell(driving) && !judge->sending.seen && !light->level && light->edges)
		judge_at_most(judge, JUDGE_P3, light->since);

	if (!judge->module->has_straps)
		return;
	if (judge_rose(light) && judge->straps.edges)
		judge_at_most(judge, JUDGE_P2_VIDEO, judge->straps.since);
	if (straps_moved && light->level)
		judge_require(judge, JUDGE_P1_STRAPS_STEADY, false, "a strap changed under light");
	else if (straps_moved && light->edges)
		judge_at_most(judge, JUDGE_P3, light->since);
}

void judge_power(struct judge *judge, const struct judge_wires *before)
{
	bool powered = judge_rose(&judge->vlcd) && !judge->starting;
	bool video_goes_on = judge->video.level && !judge->video.changed;
	bool straps_moved = before->straps != judge->wires.straps;

	if (powered && !judge->config.vlcd_in_volts)
		judge_vlcd_on(judge);
	if (judge_fell(&judge->vlcd))
		judge_vlcd_off(judge);

	if (judge->driving.level && (judge->driving.changed || powered))
		judge_delay(judge, JUDGE_P1_VIDEO, &judge->vlcd,
			    "the transmitter drives while VLCD is off");
	if (judge->straps.level && (judge->straps.changed || powered))
		judge_delay(judge, JUDGE_P1_STRAPS, &judge->vlcd,
			    "a strap is high while VLCD is off");

	if (judge->straps.seen && (judge_rose(&judge->video) || (video_goes_on && straps_moved)))
		judge_require(judge, JUDGE_P1_STRAPS_STEADY, !video_goes_on,
			      "a strap changed during video");

	if (judge_fell(&judge->sending))
		judge_off_delay(judge, JUDGE_P3, &judge->light, &judge->sending,
				"the video stopped before the light");
	if (!judge->video.seen)
		judge_around_video(judge, judge->straps.seen && straps_moved);
}

/* Measure an idle time when it ends. If it began before the start, it cannot pass P6. */
void judge_idle_lanes(struct judge *judge)
{
	const struct judge_signal *idle = &judge->idle;

	if (judge_fell(idle) && idle->edges > 1 && !judge->idle_overdue)
		judge_measure_span(judge, JUDGE_P6, idle->previous, judge->now);
	if (idle->changed || judge->starting)
		judge->idle_overdue = false;
}

/* Break P6 once for each idle time that outlasts the limit, even if no edge follows. */
void judge_idle_timeout(struct judge *judge)
{
	struct judge_result *result = &judge->results[JUDGE_P6];
	s64 deadline = judge->idle.since + result->limit.max;

	if (!result->applies || !judge->idle.level ||
	    judge->now <= deadline + judge->config.resolution_ns)
		return;

	if (!judge->idle_overdue) {
		judge_measure_span(judge, JUDGE_P6, judge->idle.since, judge->now);
		if (result->breaks == 1)
			result->first_break_at = deadline;
	}
	judge->idle_overdue = true;
	result->worst = max(result->worst, judge->now - judge->idle.since);
}

/* Only a rail that came on for this light counts; an always-on one does not. */
static void note_time_to_light(struct judge *judge)
{
	const struct judge_signal *rails[] = { &judge->vlcd, &judge->vbl };
	struct judge_span span = { judge->now, judge->now };
	unsigned int i;

	for (i = 0; i < 2; i++)
		if (rails[i]->level && rails[i]->edges && rails[i]->since >= judge->light.previous)
			span.from = min(span.from, rails[i]->since);

	if (span.from < span.to)
		judge->to_light = span;
}

static void judge_light_on(struct judge *judge)
{
	const struct judge_signal *video = &judge->video;

	/* Nobody need know of a fresh loss yet; judge_lock() bounds this light. */
	if (judge->loss.awaiting_dark && judge->sending.level)
		video = &judge->loss.video_before;

	if (video->seen)
		judge_require(judge, JUDGE_LIGHT_VIDEO, video->level,
			      "the light is on without valid video");
	if (video->level)
		judge_delay(judge, JUDGE_P2_VIDEO, video, NULL);
	if (judge->vlcd.level)
		judge_delay(judge, JUDGE_P2_POWER, &judge->vlcd, NULL);

	note_time_to_light(judge);
}

static void judge_light_off(struct judge *judge)
{
	struct judge_result *result = &judge->results[JUDGE_LIGHT_LOSS];
	struct judge_loss *loss = &judge->loss;

	if (loss->awaiting_dark)
		judge_measure_span(judge, JUDGE_LIGHT_LOSS, loss->lost_at, judge->now);

	/* The break is counted already, but only now is its length known. */
	if (loss->overdue) {
		result->worst = max(result->worst, judge->now - loss->lost_at);
		result->latest.to = judge->now;
	}

	loss->awaiting_dark = false;
	loss->overdue = false;
}

void judge_light(struct judge *judge)
{
	const struct judge_signal *light = &judge->light;

	if (judge_rose(light))
		judge_light_on(judge);
	else if (judge_fell(light))
		judge_light_off(judge);
	else if (light->level && judge->video.seen && judge_fell(&judge->sending))
		judge_require(judge, JUDGE_LIGHT_VIDEO, false, "the light outlasts the video");
	else if (light->level && judge_rose(&judge->video) && !judge->loss.awaiting_dark &&
		 !judge->loss.overdue)
		judge_require(judge, JUDGE_LIGHT_VIDEO, false, "the video started under the light");

	if (judge->starting)
		judge->lit_blind = judge->config.forgive_start && judge->video.seen;
	judge->lit_blind &= light->level && !judge->video.level;

	if (light->level && judge->vlcd.seen && (light->changed || judge_fell(&judge->vlcd)))
		judge_require(judge, JUDGE_LIGHT_POWER, judge->vlcd.level,
			      "the light is on while VLCD is off");
}

static void lose_lock(struct judge *judge)
{
	const struct judge_signal *light = &judge->light;
	struct judge_signal *video = &judge->video;
	struct judge_loss *loss = &judge->loss;

	if (!light->level && light->edges && light->since >= loss->unlocked_at) {
		/* Dark before we were even sure of the loss. */
		judge_measure_span(judge, JUDGE_LIGHT_LOSS, loss->unlocked_at, light->since);
	} else if (!loss->awaiting_dark && !loss->overdue) {
		loss->awaiting_dark = true;
		loss->lost_at = loss->unlocked_at;
		loss->video_before = *video;
	}

	loss->unlocked = false;
	video->level = false;
	video->previous = video->since;
	video->since = loss->unlocked_at;
	video->edges++;
}

/* What the passing of time alone does to a light without valid video. */
void judge_lock(struct judge *judge)
{
	const struct judge_config *config = &judge->config;
	struct judge_result *result = &judge->results[JUDGE_LIGHT_LOSS];
	struct judge_loss *loss = &judge->loss;

	if (judge->lit_blind && judge->now - judge->light.since > config->reaction_ns) {
		judge->lit_blind = false;
		judge_require(judge, JUDGE_LIGHT_VIDEO, false, "the light stays on without video");
	}

	if (loss->unlocked && judge->now - loss->unlocked_at >= config->glitch_ns)
		lose_lock(judge);

	if (!loss->awaiting_dark ||
	    judge->now - loss->lost_at <= config->reaction_ns + config->resolution_ns)
		return;

	loss->awaiting_dark = false;
	if (!judge->light.level)
		return;

	loss->overdue = true;
	judge_measure_span(judge, JUDGE_LIGHT_LOSS, loss->lost_at, judge->now);
	if (result->breaks == 1)
		result->first_break_at = loss->lost_at + config->reaction_ns;
}
