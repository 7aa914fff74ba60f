// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight's power sequence: the order and delays of VBL, PWM and ON (rules B1 to
 * B5).
 *
 *   UNPOWERED --> POWERING_UP --> POWERED --> STARTING --> LIT
 *       ^                          |   ^          |         |
 *       '----- POWERING_DOWN <-----'   '------ STOPPING <---'
 *
 * Callers change bl->request and call extvbr_update(), which takes every step that is
 * legal now and sets the timer for the next one. So no caller waits for a delay, and a
 * later request simply replaces the target. Every fault leads down to UNPOWERED, and from
 * there up again. Each phase has one extvbr_sm_*() function. It returns the time at which
 * to run the state machine again: 0 for now, or SIGNAGE_NEVER to wait for a new request.
 */
#include <kunit/visibility.h>
#include <linux/export.h>

#include "extvbr-private.h"

/* If neither ON nor the PWM can be turned off for this long, disable VBL instead. */
#define STUCK_ON_MS 2000

/* Return the time at which @delay, counted from @since, has passed. */
static ktime_t extvbr_after(const struct extvbr *bl, ktime_t since, enum extvbr_delay delay)
{
	return signage_deadline(since, bl->profile.delay_ms[delay]);
}

static bool extvbr_supply_wanted(const struct extvbr *bl)
{
	return !bl->request.halted && !bl->faulted &&
	       (bl->request.panel_powered || extvbr_on_requested(bl));
}

static bool extvbr_light_wanted(const struct extvbr *bl)
{
	return extvbr_supply_wanted(bl) && extvbr_on_requested(bl);
}

/* Channels that share a prescaler must be disabled to change their period, so stop for that too. */
static bool extvbr_must_stop(const struct extvbr *bl)
{
	return !extvbr_light_wanted(bl) ||
	       (bl->num_on_pins && bl->pwms_share_chip && extvbr_needs_period(bl));
}

/* Limit the level by the cooling state. The highest state gives level 1, never off. */
static u32 extvbr_target_duty(const struct extvbr *bl)
{
	u32 cap = EXTVBR_MAX_LEVEL / EXTVBR_COOLING_STATES *
		  (EXTVBR_COOLING_STATES - bl->request.cooling_state);

	return extvbr_level_to_duty(&bl->profile, min(bl->request.level, max(cap, 1U)));
}

static u32 extvbr_startup_duty(const struct extvbr *bl)
{
	if (bl->profile.startup_fixed_duty && bl->pwm.active)
		return bl->duty;

	return max(extvbr_target_duty(bl), bl->profile.startup_min_percent * EXTVBR_PERCENT);
}

static int extvbr_drive_pwm(struct extvbr *bl, u32 duty)
{
	if (extvbr_needs_period(bl))
		return extvbr_set_period(bl, duty);

	return duty == bl->duty && !bl->pwm_retry_at ? 0 : extvbr_set_duty(bl, duty);
}

static ktime_t extvbr_sm_enter(struct extvbr *bl, enum extvbr_phase phase)
{
	bl->phase = phase;
	bl->phase_since = signage_now();
	return 0;
}

/* Report a failed step, and run the current phase again, which now leads down. */
static ktime_t extvbr_sm_fail(struct extvbr *bl, int error)
{
	extvbr_fault(bl, error);
	return 0;
}

static ktime_t extvbr_sm_unpowered(struct extvbr *bl)
{
	if (bl->request.halted)
		return SIGNAGE_NEVER;

	if (bl->faulted) {
		if (signage_rail_poll_low(&bl->vbl) == SIGNAGE_UNDER_VOLTAGE)
			return ktime_add_ms(signage_now(), SIGNAGE_SUPPLY_POLL_MS);
		if (signage_now() < bl->backoff.until)
			return bl->backoff.until;

		bl->faulted = false;
	}

	/* Enabling VBL can be slow, so leave it to the work item. */
	if (extvbr_supply_wanted(bl))
		signage_timer_fire(&bl->timer);
	else
		extvbr_recovered(bl);

	return SIGNAGE_NEVER;
}

/* Enable VBL. Release the lock meanwhile, so that a slow ramp does not block a brightness write. */
static void extvbr_power_up(struct extvbr *bl)
{
	int ret;

	extvbr_sm_enter(bl, EXTVBR_POWERING_UP);
	mutex_unlock(&bl->lock);
	ret = signage_rail_enable(&bl->vbl);
	mutex_lock(&bl->lock);

	extvbr_sm_enter(bl, EXTVBR_POWERED);
	if (ret)
		extvbr_fault(bl, ret);
	else
		extvbr_trace(bl, "VBL on");
}

static ktime_t extvbr_sm_powering_up(struct extvbr *bl)
{
	return SIGNAGE_NEVER;
}

/* Return the earliest time for ON, apart from its delay after the PWM. */
static ktime_t extvbr_on_time(const struct extvbr *bl)
{
	return max3(bl->request.bl_on_at, extvbr_after(bl, bl->vbl.on_since, EXTVBR_SUPPLY_TO_ON),
		    extvbr_after(bl, bl->on.since, EXTVBR_OFF_TO_ON));
}

static ktime_t extvbr_sm_powered(struct extvbr *bl)
{
	ktime_t pwm_at = extvbr_after(bl, bl->vbl.on_since, EXTVBR_SUPPLY_TO_PWM);
	int ret;

	if (!extvbr_supply_wanted(bl))
		return extvbr_sm_enter(bl, EXTVBR_POWERING_DOWN);
	if (!extvbr_light_wanted(bl))
		return SIGNAGE_NEVER;

	/* Without an ON pin the PWM turns the backlight on, so ON's delays apply to it. */
	if (!bl->num_on_pins)
		pwm_at = max(pwm_at, extvbr_on_time(bl));
	if (signage_now() < pwm_at)
		return pwm_at;

	/* The PWM must not run without VBL (B2). VBL's voltage matters only once the LEDs light. */
	ret = bl->num_on_pins ? signage_rail_check_switch(&bl->vbl) : signage_rail_check(&bl->vbl);
	if (ret)
		return extvbr_sm_fail(bl, ret);

	/* Search for the period at 0% duty, so that a wrong one is not visible. */
	ret = extvbr_drive_pwm(bl, 0) ?: extvbr_set_duty(bl, extvbr_startup_duty(bl));
	bl->pwm = (struct extvbr_signal){ true, bl->effective_at };
	if (!bl->num_on_pins)
		bl->on = bl->pwm;

	extvbr_sm_enter(bl, EXTVBR_STARTING);
	return ret ? extvbr_sm_fail(bl, ret) : 0;
}

static ktime_t extvbr_sm_starting(struct extvbr *bl)
{
	ktime_t on_at = max(extvbr_on_time(bl), extvbr_after(bl, bl->pwm.since, EXTVBR_PWM_TO_ON));
	int ret = 0;

	if (extvbr_must_stop(bl))
		return extvbr_sm_enter(bl, EXTVBR_STOPPING);

	if (bl->num_on_pins) {
		/* Change the duty only after the first pulse; an earlier write could delay it. */
		if (signage_now() >= bl->pwm.since)
			ret = extvbr_drive_pwm(bl, extvbr_startup_duty(bl));
		if (!ret && signage_now() < on_at)
			return on_at;

		ret = ret ?: signage_rail_check(&bl->vbl) ?: extvbr_set_on_pins(bl, true);
		if (ret)
			return extvbr_sm_fail(bl, ret);
	}

	extvbr_recovered(bl);
	return extvbr_sm_enter(bl, EXTVBR_LIT);
}

/* Update the duty. An error is no fault here: the picture stays on at the old duty. */
static ktime_t extvbr_sm_lit(struct extvbr *bl)
{
	ktime_t started = extvbr_after(bl, bl->on.since, EXTVBR_STARTUP);
	u32 duty = signage_now() < started ? extvbr_startup_duty(bl) : extvbr_target_duty(bl);

	if (extvbr_must_stop(bl))
		return extvbr_sm_enter(bl, EXTVBR_STOPPING);

	if (signage_now() >= bl->pwm_retry_at) {
		if (bl->pwm_error_since || extvbr_drive_pwm(bl, duty))
			bl->pwm_retry_at = signage_backoff_retry(&bl->backoff);
		else
			extvbr_recovered(bl);
	}

	return min3(duty == extvbr_target_duty(bl) ? SIGNAGE_NEVER : started,
		    bl->splash_until ?: SIGNAGE_NEVER, bl->pwm_retry_at ?: SIGNAGE_NEVER);
}

static ktime_t extvbr_sm_stopping(struct extvbr *bl)
{
	ktime_t cut_at = ktime_add_ms(bl->phase_since, STUCK_ON_MS);
	ktime_t retry_at;

	if (bl->on.active && bl->num_on_pins)
		extvbr_set_on_pins(bl, false);

	/* Stop the PWM even if ON is stuck high. That breaks B2, but turns the LEDs off. */
	if (bl->pwm.active && !extvbr_stop_pwm(bl)) {
		bl->pwm = (struct extvbr_signal){ false, bl->effective_at };
		if (!bl->num_on_pins)
			bl->on = bl->pwm;
	}

	if (!bl->on.active && !bl->pwm.active)
		return extvbr_sm_enter(bl, bl->vbl.on ? EXTVBR_POWERED : EXTVBR_POWERING_DOWN);

	extvbr_fault(bl, -EIO);
	retry_at = signage_backoff_retry(&bl->backoff);
	if (!bl->on.active || !bl->pwm.active || !bl->vbl.on)
		return retry_at;
	if (signage_now() < cut_at)
		return min(retry_at, cut_at);

	/* This breaks B2 and B3, but nothing else can turn the LEDs off. */
	signage_rail_disable(&bl->vbl);
	return retry_at;
}

static ktime_t extvbr_sm_powering_down(struct extvbr *bl)
{
	ktime_t off_at = max(extvbr_after(bl, bl->on.since, EXTVBR_OFF_TO_SUPPLY_OFF),
			     extvbr_after(bl, bl->pwm.since, EXTVBR_PWM_OFF_TO_SUPPLY_OFF));
	int ret;

	if (bl->vbl.on) {
		if (extvbr_supply_wanted(bl))
			return extvbr_sm_enter(bl, EXTVBR_POWERED);
		if (signage_now() < off_at)
			return off_at;

		ret = signage_rail_disable(&bl->vbl);
		if (ret) {
			extvbr_fault(bl, ret);
			return signage_backoff_retry(&bl->backoff);
		}

		extvbr_trace(bl, "VBL off");
	}

	/* After a fault, keep VBL off long enough to reset an LED driver that has latched. */
	if (bl->faulted && bl->backoff.until)
		bl->backoff.until = max(bl->backoff.until,
					ktime_add_ms(signage_now(), SIGNAGE_REST_MS));

	return extvbr_sm_enter(bl, EXTVBR_UNPOWERED);
}

/* Take every step that is legal now, and return the time of the next. */
static ktime_t extvbr_sm_run(struct extvbr *bl)
{
	static ktime_t (*const steps[])(struct extvbr *bl) = {
		[EXTVBR_UNPOWERED] = extvbr_sm_unpowered,
		[EXTVBR_POWERING_UP] = extvbr_sm_powering_up,
		[EXTVBR_POWERED] = extvbr_sm_powered,
		[EXTVBR_STARTING] = extvbr_sm_starting,
		[EXTVBR_LIT] = extvbr_sm_lit,
		[EXTVBR_STOPPING] = extvbr_sm_stopping,
		[EXTVBR_POWERING_DOWN] = extvbr_sm_powering_down,
	};
	ktime_t next;

	lockdep_assert_held(&bl->lock);

	if (bl->splash_until && (bl->request.halted || signage_now() >= bl->splash_until)) {
		bl->splash_until = 0;
		bl->request.level = 0;
	}

	if (signage_rail_was_low(&bl->vbl))
		extvbr_fault(bl, SIGNAGE_UNDER_VOLTAGE);

	do
		next = steps[bl->phase](bl);
	while (!next);

	extvbr_publish_status(bl, false);
	return next;
}

void extvbr_update(struct extvbr *bl)
{
	ktime_t next = extvbr_sm_run(bl);

	/* Set no timer while halted, as it could fire after the buses have stopped. */
	signage_timer_set(&bl->timer, bl->request.halted ? SIGNAGE_NEVER :
				      min(next, extvbr_next_read_back(bl)));
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_update);

static void extvbr_work(struct work_struct *work)
{
	struct extvbr *bl = container_of(work, struct extvbr, timer.work);

	mutex_lock(&bl->lock);
	if (!bl->request.halted) {
		extvbr_read_back(bl);
		if (bl->phase == EXTVBR_UNPOWERED && extvbr_supply_wanted(bl))
			extvbr_power_up(bl);
		extvbr_update(bl);
	}
	mutex_unlock(&bl->lock);
}

/* Turn the backlight and VBL off, unless a fault prevents that, and stop the timer. */
void extvbr_halt(struct extvbr *bl)
{
	ktime_t give_up = ktime_add_ms(signage_now(), SIGNAGE_FAULT_WAIT_MS);
	ktime_t next;

	mutex_lock(&bl->lock);
	bl->request.halted = true;
	extvbr_update(bl);
	mutex_unlock(&bl->lock);

	signage_timer_stop(&bl->timer);

	for (;;) {
		mutex_lock(&bl->lock);
		next = extvbr_sm_run(bl);
		if (bl->faulted && next != SIGNAGE_NEVER)
			next = signage_now() < give_up ? min(next, give_up) : SIGNAGE_NEVER;
		mutex_unlock(&bl->lock);
		if (next == SIGNAGE_NEVER)
			return;
		signage_sleep_until(next);
	}
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_halt);

/* Start halted, so that an interrupt does nothing until the probe has taken over. */
void extvbr_init_sequence(struct extvbr *bl)
{
	mutex_init(&bl->lock);
	signage_timer_init(&bl->timer, extvbr_work);

	bl->request.halted = true;
	bl->request.frame_millihz = bl->profile.frame_hz * 1000;
	bl->peer.vbl = &bl->vbl;
	bl->vbl.name = "VBL";
	bl->vbl.min_mv = bl->profile.supply_min_mv;
	bl->vbl.max_mv = bl->profile.supply_max_mv;
	bl->vbl.timer = &bl->timer;
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_init_sequence);
