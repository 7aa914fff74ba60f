// SPDX-License-Identifier: GPL-2.0-only
/* Checks the panel's power sequence (rules P1 to P6), and when the backlight may be on. */
#include <linux/minmax.h>

#include "internal.h"

static void judge_check_vlcd_on(struct judge *judge)
{
	const struct judge_signal *vlcd = &judge->vlcd;
	bool known = vlcd->edges > 1 || judge->config.just_switched_off;

	if (known || judge->now - vlcd->previous >= judge->results[JUDGE_P5].limit.min)
		judge_measure_span(judge, JUDGE_P5, vlcd->previous, judge->now);
}

static void judge_check_vlcd_off(struct judge *judge)
{
	judge_check_off_delay(judge, JUDGE_P4, &judge->sending, &judge->vlcd,
			      "VLCD went off before the video");
	if (judge->driving.level && !judge->sending.level)
		judge_require(judge, JUDGE_P1_VIDEO, false, "VLCD went off before the transmitter");
	if (judge->straps.level)
		judge_require(judge, JUDGE_P1_STRAPS, false, "VLCD went off with a strap high");
}

/*
 * Run the checks that are possible when JUDGE_VIDEO is not observed. Video starts after VLCD,
 * the straps and the transmitter, and stops before them, so their edges give upper bounds for
 * the delays of P2 and P3.
 */
static void judge_check_without_video(struct judge *judge, bool straps_moved)
{
	const struct judge_signal *light = &judge->light, *driving = &judge->driving;

	if (judge_rose(light) && judge->vlcd.level)
		judge_check_on_delay(judge, JUDGE_P1_P2, &judge->vlcd, NULL);
	if (judge_fell(&judge->vlcd))
		judge_check_off_delay(judge, JUDGE_P3_P4, light, &judge->vlcd,
				      "VLCD went off before the backlight");

	if (light->level && driving->seen && !driving->level &&
	    (light->changed || driving->changed))
		judge_require(judge, JUDGE_LIGHT_VIDEO, false,
			      "the backlight is on while the transmitter is off");
	if (judge_rose(light) && driving->level && driving->edges)
		judge_check_upper_bound(judge, JUDGE_P2_VIDEO, driving->since);
	if (judge_fell(driving) && !judge->sending.seen && !light->level && light->edges)
		judge_check_upper_bound(judge, JUDGE_P3, light->since);

	if (!judge->module->has_straps)
		return;
	if (judge_rose(light) && judge->straps.edges)
		judge_check_upper_bound(judge, JUDGE_P2_VIDEO, judge->straps.since);
	if (straps_moved && light->level)
		judge_require(judge, JUDGE_P1_STRAPS_STEADY, false,
			      "a strap changed while the backlight was on");
	else if (straps_moved && light->edges)
		judge_check_upper_bound(judge, JUDGE_P3, light->since);
}

void judge_check_power_sequence(struct judge *judge, const struct judge_wires *before)
{
	bool powered = judge_rose(&judge->vlcd) && !judge->starting;
	bool video_goes_on = judge->video.level && !judge->video.changed;
	bool straps_moved = before->straps != judge->wires.straps;

	if (powered && !judge->config.vlcd_in_volts)
		judge_check_vlcd_on(judge);
	if (judge_fell(&judge->vlcd))
		judge_check_vlcd_off(judge);

	if (judge->driving.level && (judge->driving.changed || powered))
		judge_check_on_delay(judge, JUDGE_P1_VIDEO, &judge->vlcd,
				     "the transmitter drives while VLCD is off");
	if (judge->straps.level && (judge->straps.changed || powered))
		judge_check_on_delay(judge, JUDGE_P1_STRAPS, &judge->vlcd,
				     "a strap is high while VLCD is off");

	if (judge->straps.seen && (judge_rose(&judge->video) || (video_goes_on && straps_moved)))
		judge_require(judge, JUDGE_P1_STRAPS_STEADY, !video_goes_on,
			      "a strap changed during video");

	if (judge_fell(&judge->sending))
		judge_check_off_delay(judge, JUDGE_P3, &judge->light, &judge->sending,
				      "the video stopped before the backlight went off");
	if (!judge->video.seen)
		judge_check_without_video(judge, judge->straps.seen && straps_moved);
}

/*
 * Check P6 when an idle time ends. Skip one that was already running at the start, because its
 * length is unknown; judge_idle_timeout() can still fail it.
 */
void judge_check_idle_lanes(struct judge *judge)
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

/*
 * Record the time from the first rail to backlight on. Ignore a rail that was already on when
 * the backlight last went off, such as an always-on one.
 */
static void judge_record_time_to_light(struct judge *judge)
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

static void judge_check_backlight_on(struct judge *judge)
{
	const struct judge_signal *video = &judge->video;

	/*
	 * Just after a loss of lock, the driver may not know of it yet, so use the video state
	 * from before. judge_check_lock_loss() limits how long the backlight stays on.
	 */
	if (judge->loss.awaiting_off && judge->sending.level)
		video = &judge->loss.video_before;

	if (video->seen)
		judge_require(judge, JUDGE_LIGHT_VIDEO, video->level,
			      "the backlight is on without valid video");
	if (video->level)
		judge_check_on_delay(judge, JUDGE_P2_VIDEO, video, NULL);
	if (judge->vlcd.level)
		judge_check_on_delay(judge, JUDGE_P2_POWER, &judge->vlcd, NULL);

	judge_record_time_to_light(judge);
}

static void judge_check_backlight_off(struct judge *judge)
{
	struct judge_result *result = &judge->results[JUDGE_LIGHT_LOSS];
	struct judge_loss *loss = &judge->loss;

	if (loss->awaiting_off)
		judge_measure_span(judge, JUDGE_LIGHT_LOSS, loss->lost_at, judge->now);

	/* The failure is already counted. Update its duration, which is known only now. */
	if (loss->overdue) {
		result->worst = max(result->worst, judge->now - loss->lost_at);
		result->latest.to = judge->now;
	}

	loss->awaiting_off = false;
	loss->overdue = false;
}

void judge_check_backlight_state(struct judge *judge)
{
	const struct judge_signal *light = &judge->light;

	if (judge_rose(light))
		judge_check_backlight_on(judge);
	else if (judge_fell(light))
		judge_check_backlight_off(judge);
	else if (light->level && judge->video.seen && judge_fell(&judge->sending))
		judge_require(judge, JUDGE_LIGHT_VIDEO, false,
			      "the backlight stayed on after the video stopped");
	else if (light->level && judge_rose(&judge->video) && !judge->loss.awaiting_off &&
		 !judge->loss.overdue)
		judge_require(judge, JUDGE_LIGHT_VIDEO, false,
			      "the video started while the backlight was on");

	if (judge->starting)
		judge->on_without_video = judge->config.forgive_start && judge->video.seen;
	judge->on_without_video &= light->level && !judge->video.level;

	if (light->level && judge->vlcd.seen && (light->changed || judge_fell(&judge->vlcd)))
		judge_require(judge, JUDGE_LIGHT_POWER, judge->vlcd.level,
			      "the backlight is on while VLCD is off");
}

static void judge_confirm_lock_loss(struct judge *judge)
{
	const struct judge_signal *light = &judge->light;
	struct judge_signal *video = &judge->video;
	struct judge_loss *loss = &judge->loss;

	if (!light->level && light->edges && light->since >= loss->unlocked_at) {
		/* The backlight went off within the glitch time, before the loss was confirmed. */
		judge_measure_span(judge, JUDGE_LIGHT_LOSS, loss->unlocked_at, light->since);
	} else if (!loss->awaiting_off && !loss->overdue) {
		loss->awaiting_off = true;
		loss->lost_at = loss->unlocked_at;
		loss->video_before = *video;
	}

	loss->unlocked = false;
	video->level = false;
	video->previous = video->since;
	video->since = loss->unlocked_at;
	video->edges++;
}

/* Check the timeouts: the backlight must go off within reaction_ns when there is no video. */
void judge_check_lock_loss(struct judge *judge)
{
	const struct judge_config *config = &judge->config;
	struct judge_result *result = &judge->results[JUDGE_LIGHT_LOSS];
	struct judge_loss *loss = &judge->loss;

	if (judge->on_without_video && judge->now - judge->light.since > config->reaction_ns) {
		judge->on_without_video = false;
		judge_require(judge, JUDGE_LIGHT_VIDEO, false,
			      "the backlight stays on without video");
	}

	if (loss->unlocked && judge->now - loss->unlocked_at >= config->glitch_ns)
		judge_confirm_lock_loss(judge);

	if (!loss->awaiting_off ||
	    judge->now - loss->lost_at <= config->reaction_ns + config->resolution_ns)
		return;

	loss->awaiting_off = false;
	if (!judge->light.level)
		return;

	loss->overdue = true;
	judge_measure_span(judge, JUDGE_LIGHT_LOSS, loss->lost_at, judge->now);
	if (result->breaks == 1)
		result->first_break_at = loss->lost_at + config->reaction_ns;
}
