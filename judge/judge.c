// SPDX-License-Identifier: GPL-2.0-only
/* Derives the signals that the rules use from each new state of the wires, and runs the checks. */
#include <linux/string.h>

#include "internal.h"

static void judge_set_signal(struct judge *judge, struct judge_signal *signal, bool level)
{
	level = level && signal->seen;

	if (judge->starting) {
		/*
		 * Treat a signal that is on at the start as rising, so that its order is
		 * checked.
		 */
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

static void judge_update_video(struct judge *judge)
{
	const struct judge_wires *wires = &judge->wires;
	bool video = wires->video && judge->video.seen;
	bool driving = wires->driving && (judge->config.seen & JUDGE_DRIVING);
	struct judge_loss *loss = &judge->loss;
	bool unlocked = false;

	if (judge_is_vbyone(judge) && (judge->config.seen & JUDGE_DRIVING)) {
		/* Keep the video valid until judge_check_lock_loss() has ruled out a glitch. */
		unlocked = driving && !video && judge->video.level;
		video = driving && (video || unlocked);
	}
	if (unlocked && !loss->unlocked)
		loss->unlocked_at = judge->now;
	loss->unlocked = unlocked;

	judge_set_signal(judge, &judge->video, video);
	judge_set_signal(judge, &judge->driving, driving || video);
	/*
	 * On V-by-One, the transmitter is still sending during a loss of lock. LVDS has no
	 * lock, so @sending is the same as @video.
	 */
	judge_set_signal(judge, &judge->sending, judge_is_vbyone(judge) ? driving || video : video);
}

static void judge_update_backlight(struct judge *judge)
{
	const struct judge_wires *wires = &judge->wires;
	bool supplied = wires->vbl || !judge->vbl.seen;
	bool any_on = false;
	unsigned int i;

	for (i = 0; i < judge->module->boards; i++) {
		struct judge_board *board = &judge->boards[i];

		judge_set_signal(judge, &board->pwm, wires->pwm[i].pulse_ns);
		judge_set_signal(judge, &board->on, judge->config.no_on_pin ?
				 board->pwm.level && supplied : wires->on[i]);
		judge_set_signal(judge, &board->light,
				 supplied && board->on.level &&
				 (board->pwm.level || !board->pwm.seen));
		any_on |= board->light.level;
	}
	judge_set_signal(judge, &judge->light, any_on);
}

static void judge_step(struct judge *judge, const struct judge_wires *wires)
{
	struct judge_wires before = judge->wires;
	bool new_timing;
	unsigned int i;

	judge->wires = *wires;
	judge_set_signal(judge, &judge->vlcd, wires->vlcd);
	judge_set_signal(judge, &judge->straps, wires->straps);
	judge_set_signal(judge, &judge->vbl, wires->vbl);
	judge_update_video(judge);
	judge_set_signal(judge, &judge->idle, judge->vlcd.level && !judge->driving.level);
	judge_update_backlight(judge);

	new_timing = judge->video.changed ||
		     memcmp(&before.timing, &wires->timing, sizeof(before.timing));

	judge_check_power_sequence(judge, &before);
	judge_check_idle_lanes(judge);
	judge_check_backlight_state(judge);
	if (judge->light.level && wires->video && (judge->light.changed || new_timing))
		judge_timing(judge);
	for (i = 0; i < judge->module->boards; i++)
		judge_check_driver_board(judge, i, &before, new_timing);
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
	judge_check_lock_loss(judge);
	judge_idle_timeout(judge);
}

void judge_update(struct judge *judge, s64 now, const struct judge_wires *wires)
{
	judge_advance(judge, now);
	judge_step(judge, wires);
	/* Check again, because with a glitch_ns of 0 a loss of lock counts at once. */
	judge_check_lock_loss(judge);
}
