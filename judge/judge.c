// SPDX-License-Identifier: GPL-2.0-only
/* From snapshots of the wires to the signals that the rules speak of. */
#include <linux/string.h>

#include "internal.h"

static void set_level(struct judge *judge, struct judge_signal *signal, bool level)
{
	level = level && signal->seen;

	if (judge->starting) {
		/* What is on counts as rising, so that its order is tried. */
		signal->changed = level && !judge->config.forgive_start;
		signal->edges = 0;
		signal->previous = judge->now;
		signal->since = judge->now;
	} else {
		signal->changed = level != signal->level;
		if (signal->changed) {
			signal->previous = signal->since;
			signal->since = judge->now;
			signal->edges++;
		}
	}
	signal->level = level;
}

static void read_video(struct judge *judge)
{
	const struct judge_wires *wires = &judge->wires;
	bool video = wires->video && judge->video.seen;
	bool driving = wires->driving && (judge->config.seen & JUDGE_DRIVING);
	struct judge_loss *loss = &judge->loss;
	bool unlocked = false;

	if (judge_is_vbyone(judge) && (judge->config.seen & JUDGE_DRIVING)) {
		/* The video stays valid until judge_lock() rules out a glitch. */
		unlocked = driving && !video && judge->video.level;
		video = driving && (video || unlocked);
	}
	if (unlocked && !loss->unlocked)
		loss->unlocked_at = judge->now;
	loss->unlocked = unlocked;

	set_level(judge, &judge->video, video);
	set_level(judge, &judge->driving, driving || video);
	/* LVDS has no lock to lose, so there every end of video is meant. */
	set_level(judge, &judge->sending, judge_is_vbyone(judge) ? driving || video : video);
}

static void read_backlight(struct judge *judge)
{
	const struct judge_wires *wires = &judge->wires;
	bool supplied = wires->vbl || !judge->vbl.seen;
	bool lit = false;
	unsigned int i;

	for (i = 0; i < judge->module->boards; i++) {
		struct judge_board *board = &judge->boards[i];

		set_level(judge, &board->pwm, wires->pwm[i].pulse_ns);
		set_level(judge, &board->on, judge->config.no_on_pin ?
			  board->pwm.level && supplied : wires->on[i]);
		set_level(judge, &board->light,
			  supplied && board->on.level && (board->pwm.level || !board->pwm.seen));
		lit |= board->light.level;
	}
	set_level(judge, &judge->light, lit);
}

static void judge_step(struct judge *judge, const struct judge_wires *wires)
{
	struct judge_wires before = judge->wires;
	bool new_timing;
	unsigned int i;

	judge->wires = *wires;
	set_level(judge, &judge->vlcd, wires->vlcd);
	set_level(judge, &judge->straps, wires->straps);
	set_level(judge, &judge->vbl, wires->vbl);
	read_video(judge);
	set_level(judge, &judge->idle, judge->vlcd.level && !judge->driving.level);
	read_backlight(judge);

	new_timing = judge->video.changed ||
		     memcmp(&before.timing, &wires->timing, sizeof(before.timing));

	judge_power(judge, &before);
	judge_idle_lanes(judge);
	judge_light(judge);
	if (judge->light.level && wires->video && (judge->light.changed || new_timing))
		judge_timing(judge);
	for (i = 0; i < judge->module->boards; i++)
		judge_backlight(judge, i, &before, new_timing);
}

void judge_resume(struct judge *judge, s64 now, const struct judge_wires *wires)
{
	const struct judge_module *module = judge->module;
	const struct judge_config *config = &judge->config;
	u32 seen = config->seen;
	unsigned int i;

	memset(judge->boards, 0, sizeof(judge->boards));
	memset(&judge->loss, 0, sizeof(judge->loss));
	judge->now = now;
	judge->wires = *wires;

	judge->vlcd.seen = seen & JUDGE_VLCD;
	judge->straps.seen = seen & JUDGE_STRAPS;
	judge->vbl.seen = seen & JUDGE_VBL;
	judge->video.seen = seen & JUDGE_VIDEO;
	judge->driving.seen = seen & (JUDGE_VIDEO | JUDGE_DRIVING);
	judge->idle.seen = seen & JUDGE_DRIVING;
	judge->sending.seen = judge_is_vbyone(judge) ? judge->driving.seen : judge->video.seen;
	for (i = 0; i < module->boards; i++) {
		struct judge_board *board = &judge->boards[i];

		board->pwm.seen = seen & JUDGE_PWM(i);
		board->on.seen = seen & (config->no_on_pin ? JUDGE_PWM(i) : JUDGE_ON(i));
		board->light.seen = board->on.seen;
		judge->light.seen |= board->light.seen;
	}

	judge->starting = true;
	judge_step(judge, wires);
	judge->starting = false;
}

void judge_start(struct judge *judge, const struct judge_module *module,
		 const struct judge_config *config, s64 now,
		 const struct judge_wires *wires)
{
	memset(judge, 0, sizeof(*judge));
	judge->module = module;
	judge->config = *config;
	judge_prepare_results(judge);
	judge_resume(judge, now, wires);
}

void judge_advance(struct judge *judge, s64 now)
{
	if (now > judge->now)
		judge->now = now;
	judge_lock(judge);
	judge_idle_timeout(judge);
}

void judge_update(struct judge *judge, s64 now, const struct judge_wires *wires)
{
	judge_advance(judge, now);
	judge_step(judge, wires);
	/* With no glitch time, a loss counts at once. */
	judge_lock(judge);
}
