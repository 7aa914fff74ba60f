// SPDX-License-Identifier: GPL-2.0-only
/* Converts a capture's edges to struct judge_wires, and passes each change to the judge. */
#include "error.h"
#include "replay.h"

#define LOOK_AHEAD		(20 * PWM_LONGEST_PERIOD)
/* Limit the sample interval to this. A longer one would leave the same delays in doubt. */
#define LONGEST_SAMPLE		(1000LL * NSEC_PER_SEC)
/* LOCKN's pull-up, at the transmitter, is assumed to get power within this time after VLCD. */
#define PULL_UP_TIME		(200LL * NSEC_PER_MSEC)
/* If VLCD supplies the pull-up, LOCKN can fall this long before VLCD is seen to fall. */
#define PULL_UP_LEAD		(10LL * NSEC_PER_MSEC)

static bool has_signal(const struct replay *replay, enum signal signal)
{
	return replay->capture.channels.present & BIT(signal);
}

static bool signal_level(const struct replay *replay, enum signal signal)
{
	return replay->edges[signal].level;
}

static enum signal video_signal(const struct replay *replay)
{
	return has_signal(replay, SIGNAL_VIDEO) ? SIGNAL_VIDEO : SIGNAL_LOCKN;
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
		seen |= has_signal(replay, signal) ? wires[signal] : 0;

	return replay->lockn_stuck ? seen & ~JUDGE_VIDEO : seen;
}

/* Return true if @signal is at @level throughout. Call this before any edge is read. */
static bool stays_at(const struct replay *replay, enum signal signal, bool level)
{
	const struct comparator *comparator = &replay->probes.comparators[signal];
	bool inverted = replay->capture.channels.map.inverted & BIT(signal);

	return comparator->next_at == NO_TIME && (comparator->level != inverted) == level;
}

static bool is_lockn_stuck(const struct replay *replay)
{
	u32 present = replay->capture.channels.present;
	bool ever_off = false;
	int signal;

	for_each_signal(signal, present & (BIT(SIGNAL_VLCD) | BIT(SIGNAL_TX)))
		ever_off |= !stays_at(replay, signal, true);

	return ever_off && has_signal(replay, SIGNAL_LOCKN) && !has_signal(replay, SIGNAL_VIDEO) &&
	       stays_at(replay, SIGNAL_LOCKN, false);
}

/* Set the tolerance for the edges up to @now. It grows with @now if the times are rounded. */
static void set_resolution(struct replay *replay, s64 now)
{
	const struct capture *capture = &replay->capture;
	s64 sample = replay->resolution_ns;

	if (sample == RESOLUTION_FROM_FILE)
		sample = min(max(capture->sample_ns, capture_rounding_ns(capture, now)),
			     LONGEST_SAMPLE);

	/* The sampling error is less than one sample, so a delay one whole sample short fails. */
	replay->config.resolution_ns = max_t(s64, sample - 1, 0);
	replay->judge.config.resolution_ns = replay->config.resolution_ns;
	for (int i = 0; i < JUDGE_MAX_BOARDS; i++)
		replay->pwm[i].resolution = sample;
}

static void configure_judge(struct replay *replay)
{
	struct judge_config *config = &replay->config;
	int signal;

	replay->lockn_stuck = is_lockn_stuck(replay);
	config->seen = wires_seen(replay);
	config->has_voltages = true;
	config->vlcd_in_volts = replay->rails[RAIL_VLCD].switches;
	config->cautious = replay->resolution_ns == RESOLUTION_FROM_FILE;
	if (!replay->probes.glitch_ns)
		config->glitch_ns = 0;
	for_each_signal(signal, replay->capture.channels.present & ~PWM_SIGNALS)
		config->chatter_ns = max(config->chatter_ns,
					 replay->probes.filtered[signal].longest_edge);
	replay->rounding_matters = capture_rounding_ns(&replay->capture, replay->capture.end) >
				   replay->capture.sample_ns;
}

static bool vlcd_is_falling(const struct replay *replay, s64 now)
{
	return edge_at(&replay->edges[SIGNAL_VLCD], 0) <=
	       now + 2 * replay->config.resolution_ns + PULL_UP_LEAD;
}

/* Return true if LOCKN is low because of a lock, and not because its pull-up has no power. */
static bool is_locked(const struct replay *replay, s64 now)
{
	if (signal_level(replay, SIGNAL_LOCKN) || !has_signal(replay, SIGNAL_LOCKN))
		return false;
	if (replay->video || !has_signal(replay, SIGNAL_VLCD))
		return true;
	if (!signal_level(replay, SIGNAL_VLCD) || vlcd_is_falling(replay, now))
		return false;

	return !replay->playing || replay->judge.vlcd.level ||
	       edge_at(&replay->edges[SIGNAL_LOCKN], 0) > now + PULL_UP_TIME;
}

static void read_video(struct replay *replay, s64 now)
{
	enum signal signal = video_signal(replay);
	s64 back_at = edge_at(&replay->edges[signal], 0), glitch_ns = replay->config.glitch_ns;
	bool video = signal == SIGNAL_VIDEO ? signal_level(replay, signal) : is_locked(replay, now);
	bool glitch = replay->video && !video && replay->module->max_lane_mbps &&
		      back_at < now + glitch_ns;

	if (glitch)
		filtered_add_spike(&replay->probes.filtered[signal], now, back_at, glitch_ns);
	/* Filter a short loss of lock here only without a tx channel. With one, the judge does. */
	replay->video = video || (glitch && !has_signal(replay, SIGNAL_TX));
}

static bool is_on_without_pulses(const struct replay *replay)
{
	for (int i = 0; i < JUDGE_MAX_BOARDS; i++)
		if (has_signal(replay, SIGNAL_PWM + i) && signal_level(replay, SIGNAL_BLON + i) &&
		    !replay->pwm[i].setting.pulse_ns)
			return true;

	return false;
}

static void update_judge(struct replay *replay, s64 now)
{
	struct judge_wires wires = {
		.vlcd = signal_level(replay, SIGNAL_VLCD),
		.straps = signal_level(replay, SIGNAL_STRAPS),
		.driving = signal_level(replay, SIGNAL_TX),
		.video = replay->video,
		.timing.frame_millihz = replay->frame_millihz,
		.vbl = signal_level(replay, SIGNAL_VBL),
		.on = { signal_level(replay, SIGNAL_BLON), signal_level(replay, SIGNAL_BLON2) },
		.pwm = { replay->pwm[0].setting, replay->pwm[1].setting },
	};
	int signal;

	if (replay->playing)
		judge_update(&replay->judge, now, &wires);
	else if (replay->started)
		judge_resume(&replay->judge, now, &wires);
	else
		judge_start(&replay->judge, replay->module, &replay->config, now, &wires);

	for (int i = 0; i < RAIL_COUNT; i++)
		rail_follow(&replay->rails[i], &replay->judge);
	for_each_signal(signal, replay->probes.described)
		level_follow(&replay->levels[signal], &replay->judge);
	replay->on_without_pwm |= is_on_without_pulses(replay);
	if (replay->after_step)
		replay->after_step(replay->context, &replay->judge);
}

/* Expect no stop of a PWM while its ON is high, unless another signal moves after @now. */
static void watch_pwm_from(struct replay *replay, s64 now)
{
	for (int i = 0; i < JUDGE_MAX_BOARDS; i++)
		replay->pwm[i].watched_from = replay->config.no_on_pin ||
					      signal_level(replay, SIGNAL_BLON + i) ? now : NO_EDGE;
}

static void start_playing(struct replay *replay)
{
	s64 now = replay->start;

	set_resolution(replay, now);
	for (int i = 0; i < RAIL_COUNT; i++)
		rail_start(&replay->rails[i], now);
	for (int i = 0; i < JUDGE_MAX_BOARDS; i++) {
		replay->pwm[i].wave = &replay->edges[SIGNAL_PWM + i];
		replay->pwm[i].on = &replay->edges[SIGNAL_BLON + i];
		pwm_start(&replay->pwm[i], now);
	}

	watch_pwm_from(replay, now);
	replay->video = false;
	read_video(replay, now);
	update_judge(replay, now);
	replay->started = true;
	replay->playing = true;
}

static s64 next_event_time(const struct replay *replay)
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

static void play_edges_at(struct replay *replay, s64 now)
{
	bool changed = false, was_unlit = is_on_without_pulses(replay);
	u32 moved = 0;

	if (replay->rounding_matters)
		set_resolution(replay, now);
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
	if (moved & ~PWM_SIGNALS) {
		replay->on_without_pwm_at_edge |= was_unlit || is_on_without_pulses(replay);
		watch_pwm_from(replay, now);
	}
	if (changed || moved & ~PWM_SIGNALS)
		update_judge(replay, now);
}

static void play_until(struct replay *replay, s64 limit)
{
	s64 now;

	if (limit < replay->start)
		return;

	for (int i = 0; i < JUDGE_MAX_BOARDS; i++)
		replay->pwm[i].horizon = replay->horizon;
	if (!replay->playing)
		start_playing(replay);
	while ((now = next_event_time(replay)) <= limit)
		play_edges_at(replay, now);
}

/* Queues the next edges. Return: false if there are none up to @end. */
static bool read_ahead(struct replay *replay, s64 end)
{
	struct comparator *comparators = replay->probes.comparators;
	u32 present = replay->capture.channels.present;
	s64 time = NO_TIME, limit;
	int signal;

	for_each_signal(signal, present)
		time = min(time, comparators[signal].next_at);
	if (time > end)
		return false;

	limit = time - LOOK_AHEAD;
	for_each_signal(signal, present) {
		struct edges *edges = &replay->edges[signal];

		if (comparators[signal].next_at != time)
			continue;

		edges_push(edges, time);
		comparator_advance(&comparators[signal]);
		/*
		 * If the queue is full, process its oldest edge early, so that memory use is
		 * fixed.
		 */
		if (edges->count == EDGES_SIZE)
			limit = max(limit, edge_at(edges, 0));
	}

	replay->horizon = time;
	play_until(replay, limit);
	return true;
}

/* Check one segment: a time in which every signal was recorded without a pause. */
static void play_segment(struct replay *replay, s64 start, s64 end)
{
	const struct channels *channels = &replay->capture.channels;
	int signal;

	if (end <= start)
		return;

	replay->start = start;
	replay->playing = false;
	for_each_signal(signal, channels->present) {
		struct comparator *comparator = &replay->probes.comparators[signal];

		comparator_skip_to(comparator, start);
		replay->edges[signal].level = comparator->level !=
					      !!(channels->map.inverted & BIT(signal));
	}

	while (read_ahead(replay, end))
		;
	replay->horizon = end;
	play_until(replay, end);
	update_judge(replay, end);
}

bool replay_capture(struct replay *replay)
{
	const struct capture *capture = &replay->capture;
	s64 start = capture->start;
	int signal;

	if (!probes_attach(&replay->probes, capture, replay->module))
		return false;

	for (int i = 0; i < RAIL_COUNT; i++)
		rail_attach(&replay->rails[i], i == RAIL_VLCD ? SIGNAL_VLCD : SIGNAL_VBL,
			    &replay->probes, capture);
	for_each_signal(signal, replay->probes.described)
		level_attach(&replay->levels[signal], signal, &replay->probes, capture);
	configure_judge(replay);

	for (unsigned int i = 0; i < capture->pause_count; i++) {
		play_segment(replay, start, min(capture->pauses[i].from, capture->end));
		start = max(start, capture->pauses[i].to);
	}
	play_segment(replay, start, capture->end);
	for_each_signal(signal, replay->started ? replay->probes.described : 0)
		level_finish(&replay->levels[signal], &replay->judge);

	/* If reading a trace back failed, fail() has been called, so test error_text(). */
	return !*error_text() && (replay->started || fail("nothing was recorded"));
}
