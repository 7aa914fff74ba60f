// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's power sequence: the order and delays of VLCD, straps, video and
 * backlight (rules P1 to P5). Documentation/design.md has the diagram.
 *
 * Callers change panel->request and call signage_update(), which takes every step that
 * is legal now and sets the timer for the next one. Each phase has one signage_sm_*()
 * function. It returns the time at which to run the state machine again: 0 for now, or
 * SIGNAGE_NEVER to wait for a new request.
 *
 * Every fault leads down to SIGNAGE_UNPOWERED, and after a wait up again. Under video
 * that we cannot stop, it leads down only to SIGNAGE_POWERED. The request always stays.
 */
#include <linux/module.h>

#include "panel-signage-private.h"

/* Delay the power-off by this much, in case the display controller is only changing modes. */
#define OFF_DELAY_MS	200
/* Wait at most this long for a commit to end, then assume that the video has stopped. */
#define COMMIT_TIMEOUT_MS	1000
#define COMMIT_POLL_US	250

/* Return the time at which @delay, counted from @since, has passed. */
static ktime_t signage_after(const struct signage_panel *panel, ktime_t since,
			     enum signage_delay delay)
{
	return signage_deadline(since, panel->desc.delay_ms[delay]);
}

static bool signage_backlight_blocked(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	return request->link_lost || panel->faulted || request->system_stopping || request->halt;
}

static bool signage_backlight_possible(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	return request->power && request->video != SIGNAGE_NO_VIDEO &&
	       request->mode_result == SIGNAGE_MODE_OK && !signage_backlight_blocked(panel);
}

static bool signage_backlight_wanted(const struct signage_panel *panel)
{
	return signage_backlight_possible(panel) && panel->request.video == SIGNAGE_VIDEO_VALID;
}

/* Report the root cause first: a fault of ours also takes the link down. */
static enum signage_state signage_current_state(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	if (panel->faulted)
		return panel->trouble;
	if (request->link_lost)
		return SIGNAGE_NO_LINK;
	if (panel->phase == SIGNAGE_ENABLED || panel->phase == SIGNAGE_SPLASH)
		return SIGNAGE_LIT;
	if (request->system_stopping || request->halt)
		return SIGNAGE_OFF;
	if (request->mode_result != SIGNAGE_MODE_OK)
		return request->mode_result;
	if (panel->trouble)
		return panel->trouble;

	return request->video < SIGNAGE_VIDEO_COMING ? SIGNAGE_OFF : SIGNAGE_STARTING;
}

static ktime_t signage_sm_enter(struct signage_panel *panel, enum signage_phase phase)
{
	panel->phase = phase;
	panel->phase_since = signage_now();
	signage_set_state(panel, signage_current_state(panel));
	return 0;
}

/* Wait until @when because of a fault. A modeset does not wait for ever; see signage_settle(). */
static ktime_t signage_sm_block(struct signage_panel *panel, ktime_t when)
{
	panel->blocked = true;
	return when;
}

/* A step of the power-on has failed: run the current phase again, which now leads down. */
static ktime_t signage_sm_fail(struct signage_panel *panel, int error)
{
	signage_fault(panel, error);
	return 0;
}

/* A step of the power-off has failed: it cannot be skipped, so return when to retry it. */
static ktime_t signage_sm_retry(struct signage_panel *panel, int error)
{
	signage_fault(panel, error);
	return signage_sm_block(panel, signage_backoff_retry(&panel->backoff));
}

static ktime_t signage_sm_disable(struct signage_panel *panel)
{
	panel->bl_off_since = SIGNAGE_NEVER;
	return signage_sm_enter(panel, SIGNAGE_DISABLING);
}

static ktime_t signage_sm_enable(struct signage_panel *panel, ktime_t bl_on_at)
{
	int ret = signage_enable_backlight(panel, bl_on_at);

	if (ret) {
		signage_fault(panel, ret);
		return signage_sm_disable(panel);
	}

	signage_recovered(panel);
	return signage_sm_enter(panel, SIGNAGE_ENABLED);
}

/* Return the time at which the supplies are good and a fault's wait is over, or 0 if it is now. */
static ktime_t signage_sm_rest(struct signage_panel *panel)
{
	ktime_t now = signage_now();

	signage_rail_poll_low(&panel->vlcd);
	if (signage_supply_was_low(panel)) {
		signage_fault(panel, SIGNAGE_UNDER_VOLTAGE);
		return signage_sm_block(panel, ktime_add_ms(now, SIGNAGE_SUPPLY_POLL_MS));
	}

	if (panel->faulted && now < panel->backoff.until)
		return signage_sm_block(panel, panel->backoff.until);

	return 0;
}

/* Wait for power-on-delay-ms, which begins when nothing else delays the start. 0 means done. */
static ktime_t signage_sm_stagger(struct signage_panel *panel, ktime_t start_at)
{
	start_at = start_at ?: ktime_add_ms(signage_now(), panel->desc.power_on_delay_ms);
	if (signage_now() >= start_at)
		return 0;

	panel->start_at = start_at;
	return start_at;
}

/* Start VBL together with VLCD, because B1 is the longest delay on most panels. */
static ktime_t signage_sm_power_on(struct signage_panel *panel)
{
	int ret;

	panel->faulted = false;
	signage_set_vbl(panel, true);

	/* Check P5 again at the last moment, as another device may just have cut a shared rail. */
	if (!panel->vlcd.on && signage_now() < signage_p5_end(panel)) {
		signage_set_vbl(panel, false);
		return 0;
	}

	ret = signage_rail_enable(&panel->vlcd);
	if (ret) {
		/* Unless the bootloader keeps VLCD on, it may have risen part of the way. */
		if (panel->phase == SIGNAGE_UNPOWERED || ret == SIGNAGE_MISMATCH)
			panel->must_cut_vlcd = true;
		signage_fault(panel, ret);
	}

	signage_trace(panel, "VLCD on", 0);
	return signage_sm_enter(panel, SIGNAGE_POWERING_UP);
}

/* Restart the power-up sequence while VLCD is still on. */
static ktime_t signage_sm_restart(struct signage_panel *panel)
{
	/* Check first: after an expander's reset, repairing VBL's pin would bring VLCD back too. */
	int ret = signage_check_vlcd(panel);

	if (ret)
		signage_fault(panel, ret);
	if (!panel->faulted)
		signage_set_vbl(panel, true);

	return signage_sm_enter(panel, SIGNAGE_POWERING_UP);
}

static ktime_t signage_sm_unpowered(struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;
	ktime_t start_at = panel->start_at;
	ktime_t next;
	int ret;

	panel->start_at = 0;
	if (!request->power && request->halt) {
		next = signage_p5_end(panel);
		return request->halt == SIGNAGE_SHUTDOWN && signage_now() < next ? next :
										     SIGNAGE_NEVER;
	}

	next = request->power || panel->faulted ? signage_sm_rest(panel) : 0;
	if (next)
		return next;

	/* This resumes our bridge, which then asks for power again if it has a mode. */
	panel->faulted = false;
	if (!request->power) {
		if (!request->has_mode)
			signage_recovered(panel);
		return SIGNAGE_NEVER;
	}

	next = signage_p5_end(panel);
	if (signage_now() >= next)
		next = signage_sm_stagger(panel, start_at);
	if (next)
		return next;

	ret = signage_resend_straps(panel);
	return ret ? signage_sm_fail(panel, ret) : signage_sm_power_on(panel);
}

static ktime_t signage_sm_powering_up(struct signage_panel *panel)
{
	ktime_t p1_end = signage_after(panel, panel->vlcd.on_since, SIGNAGE_POWER_TO_VIDEO);
	int ret;

	if (!panel->request.power || panel->faulted)
		return signage_sm_enter(panel, SIGNAGE_POWERED);
	if (signage_now() < p1_end)
		return p1_end;

	/* Setting the straps reads them back, and repairs one that has failed. */
	ret = signage_check_vlcd(panel) ?: signage_set_straps(panel, panel->strap_levels);
	if (ret)
		return signage_sm_fail(panel, ret);

	panel->peer.splash = false;
	panel->trouble = SIGNAGE_OFF;
	return signage_sm_enter(panel, SIGNAGE_POWERED);
}

/* The backlight is off after a fault. Go on down if the video allows it, or else wait here. */
static ktime_t signage_sm_powered_after_fault(struct signage_panel *panel)
{
	ktime_t start_at = panel->start_at;

	panel->start_at = 0;
	if (panel->video_running && signage_can_stop_video(panel))
		return SIGNAGE_NEVER;	/* our paused bridge will unprepare us */
	if (!panel->video_running || panel->must_cut_vlcd)
		return signage_sm_enter(panel, SIGNAGE_POWERING_DOWN);
	if (panel->request.system_stopping || panel->request.halt)
		return SIGNAGE_NEVER;

	start_at = signage_sm_rest(panel) ?: signage_sm_stagger(panel, start_at);
	if (start_at)
		return start_at;

	/* Check first: if VLCD was lost meanwhile, writing its switch would break P5. */
	if (!signage_check_vlcd(panel))
		return signage_sm_power_on(panel);

	signage_backoff_start(&panel->backoff);
	return 0;
}

static ktime_t signage_sm_powered(struct signage_panel *panel)
{
	if (!panel->request.power) {
		/* Blank the backlight device now, because error recovery leaves it unblanked. */
		signage_disable_backlight(panel);
		return signage_sm_enter(panel, SIGNAGE_WAIT_VIDEO_OFF);
	}

	if (panel->faulted)
		return signage_sm_powered_after_fault(panel);

	/* At the first modeset after a splash, keep VLCD on, but set our own straps. */
	if (panel->peer.splash && panel->request.video == SIGNAGE_VIDEO_COMING)
		return signage_sm_restart(panel);

	if (signage_backlight_wanted(panel))
		return signage_sm_enter(panel, SIGNAGE_ENABLING);

	return SIGNAGE_NEVER;
}

static ktime_t signage_sm_enabling(struct signage_panel *panel)
{
	ktime_t valid = panel->phase_since;
	ktime_t bl_on_at;

	if (!signage_backlight_wanted(panel))
		return signage_sm_enter(panel, SIGNAGE_POWERED);

	/* Allow time for the link to lock: another bridge driver does not wait for LOCKN. */
	if (panel->desc.link == SIGNAGE_LINK_VBYONE && !panel->source)
		valid = ktime_add_ms(valid, SIGNAGE_ASSUMED_LOCK_MS);

	bl_on_at = max(signage_after(panel, valid, SIGNAGE_VIDEO_TO_LIGHT),
		       signage_after(panel, panel->vlcd.on_since, SIGNAGE_POWER_TO_LIGHT));

	/* extvbr does this wait itself, because it must start its PWM before then. */
	if (!panel->extvbr && signage_now() < bl_on_at)
		return bl_on_at;

	return signage_sm_enable(panel, bl_on_at);
}

static ktime_t signage_sm_enabled(struct signage_panel *panel)
{
	return signage_backlight_wanted(panel) ? SIGNAGE_NEVER : signage_sm_disable(panel);
}

static ktime_t signage_sm_splash(struct signage_panel *panel)
{
	if (!signage_backlight_possible(panel) || signage_now() >= panel->request.splash_until)
		return signage_sm_disable(panel);
	if (!signage_backlight_wanted(panel))
		return panel->request.splash_until;

	panel->peer.splash = false;
	return signage_sm_enable(panel, 0);
}

static ktime_t signage_sm_disabling(struct signage_panel *panel)
{
	ktime_t p3_end;
	int ret;

	if (panel->bl_off_since == SIGNAGE_NEVER) {
		ret = signage_disable_backlight(panel);
		if (ret)
			return signage_sm_retry(panel, ret);
	}

	p3_end = signage_after(panel, panel->bl_off_since, SIGNAGE_DARK_TO_VIDEO_OFF);
	return signage_now() < p3_end ? p3_end : signage_sm_enter(panel, SIGNAGE_POWERED);
}

/* Wait for the commit to end: some display controllers stop the video only after unprepare. */
static ktime_t signage_sm_wait_video_off(struct signage_panel *panel)
{
	struct signage_request *request = &panel->request;

	if (request->last_commit && !completion_done(&request->last_commit->hw_done) &&
	    !request->power &&
	    ktime_ms_delta(signage_now(), panel->phase_since) < COMMIT_TIMEOUT_MS)
		return ktime_add_us(signage_now(), COMMIT_POLL_US);

	signage_set_last_commit(panel, NULL);
	panel->video_off_since = signage_now();
	return signage_sm_enter(panel, SIGNAGE_DELAYED_OFF);
}

static bool signage_may_delay_off(const struct signage_panel *panel)
{
	/* After a splash, power off at once: the power cycle makes the panel read our straps. */
	if (!panel->desc.black_without_signal || panel->request.halt || panel->peer.splash ||
	    panel->must_cut_vlcd)
		return false;

	/*
	 * Skip the delay if our bridge unprepares during a fault: it needs a real
	 * power cycle. Without our bridge, unprepare may be part of a modeset, so keep
	 * VLCD on.
	 */
	return !signage_can_stop_video(panel) || !signage_backlight_blocked(panel);
}

static ktime_t signage_sm_delayed_off(struct signage_panel *panel)
{
	ktime_t end = ktime_add_ms(panel->video_off_since, OFF_DELAY_MS);

	if (signage_may_delay_off(panel) && signage_now() < end)
		return panel->request.power ? signage_sm_restart(panel) : end;

	panel->video_running = false;
	return signage_sm_enter(panel, SIGNAGE_POWERING_DOWN);
}

static ktime_t signage_sm_powering_down(struct signage_panel *panel)
{
	ktime_t p4_end, pwm_off;
	int ret;

	/* A modeset has given up waiting for us, and its video needs VLCD. */
	if (panel->video_running && !panel->must_cut_vlcd)
		return signage_sm_enter(panel, SIGNAGE_POWERED);

	p4_end = max(signage_after(panel, panel->video_off_since, SIGNAGE_VIDEO_OFF_TO_POWER_OFF),
		     signage_after(panel, panel->bl_off_since, SIGNAGE_DARK_TO_VIDEO_OFF));
	if (signage_now() < p4_end)
		return p4_end;

	panel->peer.splash = false;
	pwm_off = signage_set_vbl(panel, false);

	/*
	 * Keep VLCD on until the PWM has stopped. On an LVDS panel the PWM pin can be
	 * on the panel's own connector, and must not be driven without VLCD (B2).
	 */
	if (panel->desc.link != SIGNAGE_LINK_LVDS || signage_now() >= pwm_off)
		ret = signage_disable_vlcd(panel);
	else if (pwm_off == SIGNAGE_NEVER)
		ret = -EIO;
	else
		return pwm_off;

	return ret ? signage_sm_retry(panel, ret) : signage_sm_enter(panel, SIGNAGE_UNPOWERED);
}

/* Return whether there is something that only the work item can do, as it holds no lock. */
static bool signage_needs_work(const struct signage_panel *panel)
{
	return (panel->source && signage_wants_pause(panel) != READ_ONCE(panel->source_paused)) ||
	       (panel->has_module_ref && !panel->request.power);
}

/* Run the state machine. Return the time of its next step, or SIGNAGE_NEVER. */
ktime_t signage_update(struct signage_panel *panel)
{
	static ktime_t (*const steps[])(struct signage_panel *panel) = {
		[SIGNAGE_UNPOWERED] = signage_sm_unpowered,
		[SIGNAGE_POWERING_UP] = signage_sm_powering_up,
		[SIGNAGE_POWERED] = signage_sm_powered,
		[SIGNAGE_ENABLING] = signage_sm_enabling,
		[SIGNAGE_ENABLED] = signage_sm_enabled,
		[SIGNAGE_SPLASH] = signage_sm_splash,
		[SIGNAGE_DISABLING] = signage_sm_disabling,
		[SIGNAGE_WAIT_VIDEO_OFF] = signage_sm_wait_video_off,
		[SIGNAGE_DELAYED_OFF] = signage_sm_delayed_off,
		[SIGNAGE_POWERING_DOWN] = signage_sm_powering_down,
	};
	ktime_t next;

	lockdep_assert_held(&panel->lock);

	if (signage_supply_was_low(panel))
		signage_fault(panel, SIGNAGE_UNDER_VOLTAGE);

	panel->blocked = false;
	do
		next = steps[panel->phase](panel);
	while (!next);

	/* Refuse rmmod while in use: it would disable VLCD under video that we cannot stop. */
	if (panel->request.power && !panel->has_module_ref) {
		__module_get(THIS_MODULE);
		panel->has_module_ref = true;
	}

	/*
	 * Set no timer during suspend or shutdown, as it could fire after the buses
	 * have stopped. signage_settle() runs the remaining steps instead.
	 */
	signage_timer_set(&panel->timer, panel->request.halt ? SIGNAGE_NEVER :
					 min(next, signage_next_check(panel)));
	if (!panel->request.halt && signage_needs_work(panel))
		signage_timer_fire(&panel->timer);

	signage_set_state(panel, signage_current_state(panel));
	return next;
}
