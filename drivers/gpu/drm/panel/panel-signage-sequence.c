// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's power sequence: the order and delays of VLCD, straps, video and
 * backlight (rules P1 to P5). Documentation/design.md has the diagram.
 *
 * Callers change panel->request and call signage_update(), which takes every step that
 * is legal now and sets the timer for the next one. Each phase has one signage_sm_*()
 * function. It returns the time at which to run the state machine again: 0 for now, or
 * SIGNAGE_NEVER to wait for a new request. If a step fails, the phase and the request
 * stay, and the step is retried after a back-off.
 */
#include <kunit/visibility.h>
#include <linux/export.h>

#include "panel-signage-private.h"

/* Delay the power-off by this much, in case the display controller is only changing modes. */
#define OFF_DELAY_MS	200
/* Wait at most this long for a commit to end, then assume that the video has stopped. */
#define COMMIT_TIMEOUT_MS	1000
#define COMMIT_POLL_US	250
#define SUPPLY_POLL_MS	50

/* Return the time at which @delay, counted from @since, has passed. */
static ktime_t signage_after(const struct signage_panel *panel, ktime_t since,
			     enum signage_delay delay)
{
	return signage_deadline(since, panel->desc.delay_ms[delay]);
}

static bool signage_backlight_blocked(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	return request->link_lost || request->supply_low || request->system_stopping ||
	       request->halt;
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

/* Report the root cause first: under-voltage, then a failed call, then link loss. */
static enum signage_state signage_current_state(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	if (request->supply_low)
		return SIGNAGE_LOW_SUPPLY;
	if (panel->error)
		return SIGNAGE_FAILED;
	if (request->link_lost)
		return SIGNAGE_NO_LINK;
	if (panel->phase == SIGNAGE_ENABLED || panel->phase == SIGNAGE_SPLASH)
		return SIGNAGE_LIT;
	if (request->system_stopping || request->halt)
		return SIGNAGE_OFF;
	if (request->mode_result != SIGNAGE_MODE_OK)
		return request->mode_result;

	return request->video < SIGNAGE_VIDEO_COMING ? SIGNAGE_OFF : SIGNAGE_STARTING;
}

static ktime_t signage_sm_enter(struct signage_panel *panel, enum signage_phase phase)
{
	panel->phase = phase;
	panel->phase_since = signage_now();
	signage_set_state(panel, signage_current_state(panel));
	return 0;
}

/* Return when to retry the step that has failed. */
static ktime_t signage_sm_fail(struct signage_panel *panel, int error)
{
	panel->error = error;
	return signage_backoff_next(&panel->backoff);
}

static void signage_sm_recovered(struct signage_panel *panel)
{
	panel->error = 0;
	panel->fault_wait_end = 0;
	signage_backoff_reset(&panel->backoff);
}

static ktime_t signage_sm_disable(struct signage_panel *panel)
{
	panel->bl_off_since = SIGNAGE_NEVER;
	return signage_sm_enter(panel, SIGNAGE_DISABLING);
}

static ktime_t signage_sm_enable(struct signage_panel *panel, ktime_t bl_on_at)
{
	int ret = signage_enable_backlight(panel, bl_on_at);
	ktime_t next = SIGNAGE_NEVER;

	if (ret)
		next = signage_sm_fail(panel, ret);
	else
		signage_sm_recovered(panel);

	signage_sm_enter(panel, SIGNAGE_ENABLED);
	return next;
}

/* Restart the power-up sequence while VLCD is still on. */
static ktime_t signage_sm_restart(struct signage_panel *panel)
{
	signage_set_vbl(panel, true);
	return signage_sm_enter(panel, SIGNAGE_POWERING_UP);
}

static ktime_t signage_sm_power_on(struct signage_panel *panel)
{
	int ret = signage_check_vlcd(panel);

	if (ret)
		return signage_sm_fail(panel, ret);

	/* Start VBL together with VLCD, because B1 is the longest delay on most panels. */
	signage_set_vbl(panel, true);
	ret = signage_enable_vlcd(panel);
	if (panel->vlcd.enabled)
		return signage_sm_enter(panel, SIGNAGE_POWERING_UP);

	signage_set_vbl(panel, false);
	return ret ? signage_sm_fail(panel, ret) : 0;
}

static ktime_t signage_sm_unpowered(struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;
	bool wanted = request->power && !request->supply_low;
	ktime_t p5_end;

	/*
	 * Clear the error once nobody wants the panel on. After a failed prepare our
	 * bridge still wants video, so "state" goes on reporting the error.
	 */
	if (!request->power && request->video == SIGNAGE_NO_VIDEO)
		signage_sm_recovered(panel);

	/* Wait for P5 before a reboot too: the bootloader may enable VLCD at once. */
	if (!wanted && request->halt != SIGNAGE_SHUTDOWN)
		return SIGNAGE_NEVER;
	if (wanted && signage_backoff_pending(&panel->backoff))
		return panel->backoff.until;

	p5_end = signage_p5_end(panel);
	if (signage_now() < p5_end && !(wanted && panel->vlcd.core_delays_enable))
		return p5_end;

	return wanted ? signage_sm_power_on(panel) : SIGNAGE_NEVER;
}

static ktime_t signage_sm_powering_up(struct signage_panel *panel)
{
	ktime_t p1_end;
	int ret;

	if (!panel->request.power)
		return signage_sm_enter(panel, SIGNAGE_WAIT_VIDEO_OFF);

	ret = signage_confirm_vlcd(panel);
	if (ret)
		return signage_sm_fail(panel, ret);

	p1_end = signage_after(panel, panel->vlcd.on_since, SIGNAGE_POWER_TO_VIDEO);
	if (signage_now() < p1_end)
		return p1_end;

	ret = panel->request.supply_low ? 0 : signage_check_vlcd(panel);
	if (ret) {
		signage_sm_fail(panel, ret);
		return signage_sm_enter(panel, SIGNAGE_POWERING_DOWN);
	}

	panel->peer.splash = false;
	ret = signage_set_straps(panel, panel->strap_levels);
	if (ret)
		return signage_sm_fail(panel, ret);

	signage_sm_recovered(panel);
	return signage_sm_enter(panel, SIGNAGE_POWERED);
}

static ktime_t signage_sm_powered(struct signage_panel *panel)
{
	if (!panel->request.power) {
		/* Blank the backlight device now, because error recovery leaves it unblanked. */
		signage_disable_backlight(panel);
		return signage_sm_enter(panel, SIGNAGE_WAIT_VIDEO_OFF);
	}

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
	if (!signage_backlight_wanted(panel))
		return signage_sm_disable(panel);

	return panel->error ? signage_sm_enable(panel, 0) : SIGNAGE_NEVER;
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
			return signage_sm_fail(panel, ret);

		signage_sm_recovered(panel);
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
	if (!panel->desc.black_without_signal || panel->request.halt || panel->peer.splash)
		return false;

	/*
	 * Skip the delay if our bridge unprepares during a fault: it needs a real
	 * power cycle. Without our bridge, unprepare may be part of a modeset, so keep
	 * VLCD on.
	 */
	return !panel->source || !signage_backlight_blocked(panel);
}

static ktime_t signage_sm_delayed_off(struct signage_panel *panel)
{
	ktime_t end = ktime_add_ms(panel->video_off_since, OFF_DELAY_MS);

	if (!signage_may_delay_off(panel) || signage_now() >= end)
		return signage_sm_enter(panel, SIGNAGE_POWERING_DOWN);

	return panel->request.power ? signage_sm_restart(panel) : end;
}

static ktime_t signage_sm_powering_down(struct signage_panel *panel)
{
	ktime_t p4_end, pwm_off;
	int ret;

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

	if (!ret)
		return signage_sm_enter(panel, SIGNAGE_UNPOWERED);

	/* The power-off failed, but power is requested again and VLCD is still on, so use it. */
	if (panel->request.power && panel->vlcd.enabled && !panel->vlcd.out_of_range)
		return signage_sm_restart(panel);

	return signage_sm_fail(panel, ret);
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

	do
		next = steps[panel->phase](panel);
	while (!next);

	/* Refuse rmmod while in use: it would disable VLCD under video that we cannot stop. */
	signage_set_module_ref(panel, panel->vlcd.enabled && panel->request.power);
	/*
	 * Set no timer during suspend or shutdown, as it could fire after the buses
	 * have stopped. signage_settle() runs the remaining steps instead.
	 */
	signage_timer_set(&panel->timer, panel->request.halt ? SIGNAGE_NEVER : next);
	signage_set_state(panel, signage_current_state(panel));
	return next;
}

/* Return whether the caller may now go on: start the video, stop it, or suspend. */
bool signage_is_settled(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	switch (panel->phase) {
	case SIGNAGE_POWERING_UP:
	case SIGNAGE_DISABLING:
		return false;
	case SIGNAGE_UNPOWERED:
	case SIGNAGE_WAIT_VIDEO_OFF:
	case SIGNAGE_POWERING_DOWN:
		return !request->power && !request->halt;
	default:
		return true;
	}
}

/* Return when a waiting caller should check again, or SIGNAGE_NEVER if it should give up. */
static ktime_t signage_limit_wait(struct signage_panel *panel, ktime_t next)
{
	/*
	 * During an under-voltage, delay prepare so that video does not reach an
	 * unpowered panel. Our bridge keeps the video off by itself, so it need not
	 * wait.
	 */
	bool awaits_supply = panel->phase == SIGNAGE_UNPOWERED && panel->request.power &&
			     panel->request.supply_low && !panel->source;
	ktime_t now = signage_now();

	if (awaits_supply)
		next = ktime_add_ms(now, SUPPLY_POLL_MS);
	else if (!signage_backoff_pending(&panel->backoff))
		return next;

	if (!panel->fault_wait_end)
		panel->fault_wait_end = ktime_add_ms(now, SIGNAGE_FAULT_WAIT_MS);

	return now < panel->fault_wait_end ? min(next, panel->fault_wait_end) : SIGNAGE_NEVER;
}

/*
 * Run the state machine until signage_is_settled(), and release panel->lock while
 * sleeping. If a fault lasts for SIGNAGE_FAULT_WAIT_MS, return early; the timer then
 * goes on retrying.
 */
void signage_settle(struct signage_panel *panel)
{
	ktime_t next;

	for (;;) {
		next = signage_update(panel);
		if (signage_is_settled(panel))
			return;

		next = signage_limit_wait(panel, next);
		if (next == SIGNAGE_NEVER)
			return;

		mutex_unlock(&panel->lock);
		signage_sleep_until(next);
		mutex_lock(&panel->lock);

		/* Make one last attempt before giving up. */
		if (next == panel->fault_wait_end)
			signage_backoff_expire(&panel->backoff);
	}
}
EXPORT_SYMBOL_IF_KUNIT(signage_settle);

static void signage_sequence_work(struct work_struct *work)
{
	struct signage_panel *panel = container_of(work, struct signage_panel, timer.work);

	mutex_lock(&panel->lock);
	signage_update(panel);
	mutex_unlock(&panel->lock);
}

void signage_init_sequence(struct signage_panel *panel)
{
	mutex_init(&panel->source_lock);
	mutex_init(&panel->lock);
	mutex_init(&panel->state_lock);
	signage_timer_init(&panel->timer, signage_sequence_work);

	panel->request.mode_result = SIGNAGE_MODE_OK;
}
EXPORT_SYMBOL_IF_KUNIT(signage_init_sequence);

/* Power the panel off, unless a fault prevents that, and stop the timer. */
void signage_end_sequence(struct signage_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->request.power = false;
	panel->request.halt = SIGNAGE_HALTED;
	signage_settle(panel);
	signage_set_last_commit(panel, NULL);
	mutex_unlock(&panel->lock);

	signage_timer_stop(&panel->timer);
}
EXPORT_SYMBOL_IF_KUNIT(signage_end_sequence);
