// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order and spacing of VLCD, straps, video and light (rules P1 to P5).
 * Documentation/design.md has the diagram.
 *
 * Callers change panel->request and call signage_update(), which does all that
 * is legal now and sets the timer for the rest. Each phase has one function,
 * which returns when to look again; 0 is at once.
 */
#include <kunit/visibility.h>
#include <linux/export.h>

#include "panel-signage-private.h"

/* Long enough for a host to change its mode. */
#define LINGER_MS	200
/* A host that takes longer over its commit has stopped the video long ago. */
#define HOST_STOP_MS	1000
#define HOST_POLL_US	250

static ktime_t after(const struct signage_panel *panel, ktime_t since, enum signage_delay delay)
{
	return signage_at_least(since, panel->module.delay_ms[delay]);
}

static bool troubled(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	return request->link_lost || request->supply_low || request->halt || panel->error;
}

static bool light_possible(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	return request->power && request->video != SIGNAGE_NO_VIDEO &&
	       request->verdict == SIGNAGE_LIT && !troubled(panel);
}

static bool light_wanted(const struct signage_panel *panel)
{
	return light_possible(panel) && panel->request.video == SIGNAGE_VIDEO_VALID;
}

/* Who causes the darkness comes before what follows from it. */
static enum signage_state current_state(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	if (request->supply_low)
		return SIGNAGE_LOW_SUPPLY;
	if (request->link_lost)
		return SIGNAGE_NO_LINK;
	if (panel->phase == SIGNAGE_SHOWING || panel->phase == SIGNAGE_SPLASH)
		return SIGNAGE_LIT;
	if (request->video < SIGNAGE_VIDEO_COMING || request->halt)
		return SIGNAGE_OFF;
	if (panel->error)
		return SIGNAGE_FAILED;

	return request->verdict == SIGNAGE_LIT ? SIGNAGE_STARTING : request->verdict;
}

static ktime_t enter(struct signage_panel *panel, enum signage_phase phase)
{
	panel->phase = phase;
	panel->phase_since = signage_now();
	signage_set_state(panel, current_state(panel));
	return 0;
}

static ktime_t darken(struct signage_panel *panel)
{
	/* First, or the backlight's answer would show as "backlight off". */
	enter(panel, SIGNAGE_DARKENING);
	signage_forbid_light(panel);
	return 0;
}

static ktime_t show(struct signage_panel *panel, ktime_t light_at)
{
	signage_allow_light(panel, light_at);
	return enter(panel, SIGNAGE_SHOWING);
}

static ktime_t rise(struct signage_panel *panel)
{
	signage_power_backlight(panel, true);
	return enter(panel, SIGNAGE_RISING);
}

/* Worth a second try, after a rest: most hosts send video whether we succeed or not. */
static ktime_t raise_rail(struct signage_panel *panel)
{
	int first_error = panel->rail_error;
	int ret;

	/* B1 is the longest wait on most modules, so it starts beside ours. */
	signage_power_backlight(panel, true);
	ret = signage_hold_rail(panel);

	panel->rail_error = first_error ? 0 : ret;
	if (first_error)
		panel->error = signage_report_retry(panel->dev, "turn power-supply on", first_error,
						    ret);
	if (panel->error)
		signage_power_backlight(panel, false);

	return ret ? 0 : enter(panel, SIGNAGE_RISING);
}

static ktime_t unpowered(struct signage_panel *panel)
{
	bool wanted = panel->request.power && !panel->error;
	ktime_t rested;

	/* Whatever boots next may power the module at once. */
	if (!wanted && panel->request.halt != SIGNAGE_RESTARTING)
		return SIGNAGE_NEVER;

	rested = after(panel, signage_unpowered_since(panel), SIGNAGE_POWER_CYCLE);
	if (signage_now() < rested && !(wanted && panel->core_rests))
		return rested;
	if (!wanted)
		return SIGNAGE_NEVER;

	/* The last cut failed. */
	if (panel->rail_held)
		return rise(panel);

	if (!panel->rail_error)
		panel->error = signage_check_supply(panel);

	return panel->error ? 0 : raise_rail(panel);
}

static ktime_t rising(struct signage_panel *panel)
{
	ktime_t risen = after(panel, panel->powered_since, SIGNAGE_POWER_TO_VIDEO);

	if (signage_now() < risen)
		return risen;

	panel->peer.splash = false;
	panel->error = signage_set_straps(panel, panel->strap_levels);
	return enter(panel, SIGNAGE_DARK);
}

static ktime_t dark(struct signage_panel *panel)
{
	if (!panel->request.power) {
		/* Once more, in case the backlight did not listen. */
		signage_forbid_light(panel);
		return enter(panel, SIGNAGE_STOPPING);
	}

	/* A host takes over the bootloader's power, but not its straps. */
	if (panel->peer.splash && panel->request.video == SIGNAGE_VIDEO_COMING)
		return rise(panel);

	return light_wanted(panel) ? enter(panel, SIGNAGE_WARMING) : SIGNAGE_NEVER;
}

static ktime_t warming(struct signage_panel *panel)
{
	ktime_t valid = panel->phase_since;
	ktime_t light_at;

	if (!light_wanted(panel))
		return enter(panel, SIGNAGE_DARK);

	/* Another vendor's bridge enables us without waiting for LOCKN. */
	if (panel->module.link == SIGNAGE_LINK_VBYONE && !panel->source)
		valid = ktime_add_ms(valid, SIGNAGE_ASSUMED_LOCK_MS);

	light_at = max(after(panel, valid, SIGNAGE_VIDEO_TO_LIGHT),
		       after(panel, panel->powered_since, SIGNAGE_POWER_TO_LIGHT));

	/* Our backlight takes the deadline, as its PWM must start ahead of it. */
	return panel->extvbr || signage_now() >= light_at ? show(panel, light_at) : light_at;
}

static ktime_t showing(struct signage_panel *panel)
{
	return light_wanted(panel) ? SIGNAGE_NEVER : darken(panel);
}

static ktime_t splash(struct signage_panel *panel)
{
	if (!light_possible(panel) || signage_now() >= panel->request.splash_until)
		return darken(panel);
	if (!light_wanted(panel))
		return panel->request.splash_until;

	panel->peer.splash = false;
	return show(panel, 0);
}

static ktime_t darkening(struct signage_panel *panel)
{
	ktime_t video_may_stop = after(panel, panel->dark_since, SIGNAGE_DARK_TO_VIDEO_OFF);

	return signage_now() < video_may_stop ? video_may_stop : enter(panel, SIGNAGE_DARK);
}

/* Some hosts stop the video only after unprepare, but none after the commit that calls it. */
static ktime_t stopping(struct signage_panel *panel)
{
	struct signage_request *request = &panel->request;

	if (request->last_commit && !completion_done(&request->last_commit->hw_done) &&
	    !request->power && ktime_ms_delta(signage_now(), panel->phase_since) < HOST_STOP_MS)
		return ktime_add_us(signage_now(), HOST_POLL_US);

	if (request->last_commit)
		drm_crtc_commit_put(request->last_commit);
	request->last_commit = NULL;
	panel->video_off_since = signage_now();
	return enter(panel, SIGNAGE_LINGERING);
}

static ktime_t lingering(struct signage_panel *panel)
{
	ktime_t end = ktime_add_ms(panel->video_off_since, LINGER_MS);

	/* The bootloader may have powered it with other straps. */
	if (!panel->module.black_without_signal || troubled(panel) || panel->peer.splash ||
	    signage_now() >= end)
		return enter(panel, SIGNAGE_FALLING);

	return panel->request.power ? rise(panel) : end;
}

static ktime_t falling(struct signage_panel *panel)
{
	ktime_t when = max(after(panel, panel->video_off_since, SIGNAGE_VIDEO_OFF_TO_POWER_OFF),
			   after(panel, panel->dark_since, SIGNAGE_DARK_TO_VIDEO_OFF));

	if (signage_now() < when)
		return when;

	panel->peer.splash = false;
	signage_power_backlight(panel, false);
	signage_cut_rail(panel);
	return enter(panel, SIGNAGE_UNPOWERED);
}

/* Returns when there is more to do. */
ktime_t signage_update(struct signage_panel *panel)
{
	static ktime_t (*const steps[])(struct signage_panel *panel) = {
		[SIGNAGE_UNPOWERED] = unpowered,
		[SIGNAGE_RISING] = rising,
		[SIGNAGE_DARK] = dark,
		[SIGNAGE_WARMING] = warming,
		[SIGNAGE_SHOWING] = showing,
		[SIGNAGE_SPLASH] = splash,
		[SIGNAGE_DARKENING] = darkening,
		[SIGNAGE_STOPPING] = stopping,
		[SIGNAGE_LINGERING] = lingering,
		[SIGNAGE_FALLING] = falling,
	};
	ktime_t next;

	lockdep_assert_held(&panel->lock);

	do
		next = steps[panel->phase](panel);
	while (!next);

	/* Unloading would cut the rail under video that we cannot stop. */
	signage_pin_module(panel, panel->rail_held && panel->request.power);
	signage_timer_set(&panel->timer, next);
	signage_set_state(panel, current_state(panel));
	return next;
}

static bool caller_must_wait(const struct signage_panel *panel)
{
	switch (panel->phase) {
	case SIGNAGE_RISING:
	case SIGNAGE_DARKENING:
		return true;
	case SIGNAGE_UNPOWERED:
	case SIGNAGE_STOPPING:
	case SIGNAGE_FALLING:
		return panel->request.power || panel->request.halt;
	default:
		return false;
	}
}

/*
 * Like signage_update(), but returns only once the video may start or stop, or
 * the machine may, as was asked. It drops the lock while it waits.
 */
void signage_settle(struct signage_panel *panel)
{
	ktime_t next;

	while ((next = signage_update(panel)) != SIGNAGE_NEVER && caller_must_wait(panel)) {
		mutex_unlock(&panel->lock);
		signage_sleep_until(next);
		mutex_lock(&panel->lock);
	}
}
EXPORT_SYMBOL_IF_KUNIT(signage_settle);

static void sequence_work(struct work_struct *work)
{
	struct signage_panel *panel = container_of(work, struct signage_panel, timer.work);

	mutex_lock(&panel->lock);
	signage_update(panel);
	mutex_unlock(&panel->lock);
}

void signage_init_sequence(struct signage_panel *panel)
{
	mutex_init(&panel->lock);
	mutex_init(&panel->state_lock);
	signage_timer_init(&panel->timer, sequence_work);

	panel->request.verdict = SIGNAGE_LIT;
}
EXPORT_SYMBOL_IF_KUNIT(signage_init_sequence);

/* Returns with the module off, and no timer running. */
void signage_end_sequence(struct signage_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->request.power = false;
	panel->request.halt = SIGNAGE_HALTED;
	if (panel->phase == SIGNAGE_UNPOWERED && panel->rail_held)
		enter(panel, SIGNAGE_FALLING);
	signage_settle(panel);
	mutex_unlock(&panel->lock);

	signage_timer_stop(&panel->timer);
}
EXPORT_SYMBOL_IF_KUNIT(signage_end_sequence);
