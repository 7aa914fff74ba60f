// SPDX-License-Identifier: GPL-2.0-only
/* From a capture's levels to the wires that the judge knows. */
#include "replay.h"

#define LOOK_AHEAD		(20 * PWM_LONGEST_PERIOD)
/* A file that does not state its sample rate is taken to be between these. */
#define FINEST_SAMPLE		(1 * NSEC_PER_USEC)
#define COARSEST_SAMPLE		(100 * NSEC_PER_USEC)
/* The transmitter, which pulls LOCKN up, comes on within this of VLCD. */
#define PULL_UP_TIME		(200LL * NSEC_PER_MSEC)

static bool has(const struct replay *replay, enum signal signal)
{
	return replay->capture.present & BIT(signal);
}

static bool level(const struct replay *replay, enum signal signal)
{
	return replay->edges[signal].level;
}

static enum signal video_signal(const struct replay *replay)
{
	return has(replay, SIGNAL_VIDEO) ? SIGNAL_VIDEO : SIGNAL_LOCKN;
}

static u32 wires_seen(const struct replay *replay)
{
	static const u32 wires[SIGNAL_COUNT] = {
		[SIGNAL_VLCD] = JUDGE_VLCD,
		[SIGNAL_STRAPS] = JUDGE_STRAPS,
		[SIGNAL_TX] = JUDGE_DRIVING,
		[SIGNAL_VIDEO] = JUDGE_VIDEO,
		[SIGNAL_LOCKN] = JUDGE_VIDEO,
		[SIGNAL_VBL] = JUDGE_VBL,
		[SIGNAL_BLON] = JUDGE_ON(0),
		[SIGNAL_BLON2] = JUDGE_ON(1),
		[SIGNAL_PWM] = JUDGE_PWM(0),
		[SIGNAL_PWM2] = JUDGE_PWM(1),
	};
	u32 seen = 0;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		seen |= has(replay, signal) ? wires[signal] : 0;

	return seen;
}

static s64 sample_ns(const struct replay *replay)
{
	const struct capture *capture = &replay->capture;

	if (replay->resolution_ns != RESOLUTION_FROM_FILE)
		return replay->resolution_ns;
	if (capture->sample_hz)
		return max_t(s64, DIV_ROUND_UP(NSEC_PER_SEC, capture->sample_hz), FINEST_SAMPLE);

	return clamp(capture->grid_ns, FINEST_SAMPLE, COARSEST_SAMPLE);
}

static void refresh_resolution(struct replay *replay)
{
	s64 sample = sample_ns(replay);

	/* Sampling errs by less than a sample, so a whole one short is a break. */
	replay->config.resolution_ns = max_t(s64, sample - 1, 0);
	replay->judge.config.resolution_ns = replay->config.resolution_ns;
	for (int i = 0; i < JUDGE_MAX_BOARDS; i++) {
		replay->pwm[i].resolution = sample;
		replay->pwm[i].horizon = replay->horizon;
	}
}

/* LOCKN is also low while nothing powers its pull-up, and that is not video. */
static bool is_locked(const struct replay *replay, s64 now)
{
	if (level(replay, SIGNAL_LOCKN) || !has(replay, SIGNAL_LOCKN))
		return false;
	if (replay->video || !has(replay, SIGNAL_VLCD))
		return true;
	if (!level(replay, SIGNAL_VLCD))
		return false;

	return !replay->playing || replay->judge.vlcd.level ||
	       edge_at(&replay->edges[SIGNAL_LOCKN], 0) > now + PULL_UP_TIME;
}

/* With the transmitter in sight the judge tells a glitch from a stop; without, we must. */
static bool is_glitch(const struct replay *replay, s64 now)
{
	return replay->video && replay->module->max_lane_mbps && !has(replay, SIGNAL_TX) &&
	       edge_at(&replay->edges[video_signal(replay)], 0) < now + replay->config.glitch_ns;
}

static void read_video(struct replay *replay, s64 now)
{
	bool video = has(replay, SIGNAL_VIDEO) ? level(replay, SIGNAL_VIDEO) :
						 is_locked(replay, now);

	replay->video = video || is_glitch(replay, now);
}

static void tell_judge(struct replay *replay, s64 now)
{
	struct judge_wires wires = {
		.vlcd = level(replay, SIGNAL_VLCD),
		.straps = level(replay, SIGNAL_STRAPS),
		.driving = level(replay, SIGNAL_TX),
		.video = replay->video,
		.timing.frame_millihz = replay->frame_millihz,
		.vbl = level(replay, SIGNAL_VBL),
		.on = { level(replay, SIGNAL_BLON), level(replay, SIGNAL_BLON2) },
		.pwm = { replay->pwm[0].setting, replay->pwm[1].setting },
	};

	if (replay->playing)
		judge_update(&replay->judge, now, &wires);
	else
		judge_start(&replay->judge, replay->module, &replay->config, now, &wires);

	if (replay->judged)
		replay->judged(replay->context, &replay->judge);
}

static void start_playing(struct replay *replay)
{
	s64 now = replay->capture.start;

	replay->config.seen = wires_seen(replay);
	for (int i = 0; i < JUDGE_MAX_BOARDS; i++) {
		replay->pwm[i].wave = &replay->edges[SIGNAL_PWM + i];
		replay->pwm[i].on = &replay->edges[SIGNAL_BLON + i];
		pwm_start(&replay->pwm[i], now);
	}

	read_video(replay, now);
	tell_judge(replay, now);
	replay->playing = true;
}

static s64 next_moment(const struct replay *replay)
{
	s64 next = min(replay->pwm[0].next_at, replay->pwm[1].next_at);

	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		next = min(next, edge_at(&replay->edges[signal], 0));

	return next;
}

static bool play_pwm(struct pwm_decoder *pwm, s64 now)
{
	bool changed = pwm_advance(pwm, now);

	if (edge_at(pwm->wave, 0) == now)
		pwm_edge(pwm);
	else if (edge_at(pwm->on, 0) == now && !pwm->on->level)
		pwm_on_rises(pwm, now);

	return pwm_advance(pwm, now) || changed;
}

static void play_moment(struct replay *replay, s64 now)
{
	bool changed = false;
	u32 moved = 0;

	for (int i = 0; i < JUDGE_MAX_BOARDS; i++)
		changed |= play_pwm(&replay->pwm[i], now);

	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (edge_at(&replay->edges[signal], 0) == now) {
			edges_pop(&replay->edges[signal]);
			moved |= BIT(signal);
		}
	}

	if (moved & (BIT(video_signal(replay)) | BIT(SIGNAL_VLCD)))
		read_video(replay, now);
	if (changed || moved & ~(BIT(SIGNAL_PWM) | BIT(SIGNAL_PWM2)))
		tell_judge(replay, now);
}

static void play_until(struct replay *replay, s64 limit)
{
	s64 now;

	if (limit < replay->capture.start)
		return;

	refresh_resolution(replay);
	if (!replay->playing)
		start_playing(replay);
	while ((now = next_moment(replay)) <= limit)
		play_moment(replay, now);
}

static void take_levels(void *context, s64 time, u32 levels)
{
	struct replay *replay = context;
	s64 limit = time - LOOK_AHEAD;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		struct edges *edges = &replay->edges[signal];

		if (!replay->reading)
			edges->level = levels & BIT(signal);
		else if ((levels ^ replay->levels) & BIT(signal))
			edges_push(edges, time);

		/* A very busy signal shortens the look ahead, and memory stays fixed. */
		if (edges->count == EDGES_SIZE)
			limit = max(limit, edge_at(edges, 0));
	}

	replay->reading = true;
	replay->levels = levels;
	replay->horizon = time;
	play_until(replay, limit);
}

bool replay_file(struct replay *replay, FILE *file)
{
	replay->capture.changed = take_levels;
	replay->capture.context = replay;
	if (!capture_read(&replay->capture, file))
		return false;

	replay->horizon = replay->capture.end;
	play_until(replay, replay->horizon);
	tell_judge(replay, replay->horizon);
	return true;
}
