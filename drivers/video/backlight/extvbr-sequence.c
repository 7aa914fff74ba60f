// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight's power sequence: the order and delays of VBL, PWM and ON (rules B1 to
 * B5).
 *
 * Callers change bl->request and call extvbr_update(), which takes every step that is
 * legal now and sets the timer for the next one. So no caller waits for a delay, and a
 * later request simply replaces the target. After a failed call the request stays, and
 * the step is retried after a back-off. A function that returns ktime_t returns the
 * time of its next step, or SIGNAGE_NEVER.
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

static bool extvbr_on_requested(const struct extvbr *bl)
{
	return bl->request.level && bl->request.bl_on_at != SIGNAGE_NEVER;
}

static bool extvbr_supply_requested(const struct extvbr *bl)
{
	return !bl->request.halted && (bl->request.panel_powered || extvbr_on_requested(bl));
}

static bool extvbr_any_stuck(const struct extvbr *bl)
{
	return bl->on.stuck || bl->pwm.stuck;
}

static bool extvbr_supply_wanted(const struct extvbr *bl)
{
	/* Disable VBL during the back-off if its voltage is wrong. Other errors leave it on. */
	if (bl->failing.voltage && signage_backoff_pending(&bl->backoff))
		return false;

	return extvbr_supply_requested(bl) && !extvbr_stuck_on(bl) &&
	       signage_now() >= bl->fault.restart_at;
}

/* Return whether the next step of the power-on sequence may be taken now. */
static bool extvbr_may_start(const struct extvbr *bl)
{
	return extvbr_supply_wanted(bl) && !extvbr_any_stuck(bl) &&
	       !signage_backoff_pending(&bl->backoff);
}

static bool extvbr_may_be_on(const struct extvbr *bl)
{
	return extvbr_on_requested(bl) && bl->supply_on &&
	       (bl->on.active ? extvbr_supply_wanted(bl) : extvbr_may_start(bl));
}

/* Start the back-off if @error is not 0, and return @error. */
static int extvbr_note_error(struct extvbr *bl, int error)
{
	if (error) {
		bl->error = error;
		signage_backoff_next(&bl->backoff);
	}

	return error;
}

static void extvbr_recovered(struct extvbr *bl)
{
	bl->error = 0;
	bl->failing.pwm = false;
	signage_backoff_reset(&bl->backoff);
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

static void extvbr_mark_stopped(struct extvbr *bl, struct extvbr_signal *signal, int error,
				ktime_t when)
{
	/* Keep the time of the first failure, so that STUCK_ON_MS counts from that. */
	if (signal->active || !error)
		signal->since = when;
	signal->active = false;
	signal->stuck = extvbr_note_error(bl, error);
}

static void extvbr_turn_off(struct extvbr *bl)
{
	int ret;

	if (bl->on.active || bl->on.stuck) {
		ret = extvbr_set_on_pins(bl, false);
		extvbr_mark_stopped(bl, &bl->on, ret, signage_now());
	}

	if (bl->pwm.active || bl->pwm.stuck) {
		ret = extvbr_set_duty(bl, 0);
		extvbr_mark_stopped(bl, &bl->pwm, ret, bl->effective_at);
		if (!bl->on_pins)
			bl->on.since = bl->pwm.since;
	}
}

/*
 * regulator_enable() does not report a lost write to an enable pin on I2C. So test
 * that bus by driving ON low again, which does report errors.
 */
static int extvbr_test_supply_bus(struct extvbr *bl)
{
	int ret = bl->on_shares_supply_bus ? extvbr_set_on_pins(bl, false) : 0;

	/* Retry until the write succeeds; an expander's driver then also resends VBL's level. */
	bl->on.stuck |= ret != 0;
	return extvbr_note_error(bl, ret);
}

/* Return the earliest time at which VBL may be disabled. */
static ktime_t extvbr_supply_off_time(const struct extvbr *bl)
{
	if (!extvbr_any_stuck(bl))
		return max(extvbr_after(bl, bl->on.since, EXTVBR_OFF_TO_SUPPLY_OFF),
			   extvbr_after(bl, bl->pwm.since, EXTVBR_PWM_OFF_TO_SUPPLY_OFF));

	/*
	 * Disabling VBL now breaks B2 or B3, so do it only if nothing else can turn
	 * the LEDs off.
	 */
	if (extvbr_stuck_on(bl) && !bl->on_shares_supply_bus)
		return ktime_add_ms(bl->pwm.since, STUCK_ON_MS);

	return SIGNAGE_NEVER;
}

static ktime_t extvbr_disable_vbl(struct extvbr *bl)
{
	ktime_t when = extvbr_supply_off_time(bl);

	if (!bl->supply_enabled)
		return SIGNAGE_NEVER;
	if (signage_now() < when)
		return when;

	if (extvbr_test_supply_bus(bl) ||
	    extvbr_note_error(bl, signage_supply_disable(bl->dev, bl->supply, &bl->failing.supply)))
		return SIGNAGE_NEVER;

	bl->supply_enabled = false;
	bl->supply_on = false;
	extvbr_trace(bl, "VBL off");
	extvbr_test_supply_bus(bl);
	return SIGNAGE_NEVER;
}

/* Enable VBL. Release the lock meanwhile, so that a slow ramp does not block a brightness write. */
static void extvbr_enable_vbl(struct extvbr *bl)
{
	int ret;

	if (!bl->supply_enabled) {
		if (extvbr_test_supply_bus(bl))
			return;

		mutex_unlock(&bl->lock);
		ret = signage_supply_enable(bl->dev, bl->supply, &bl->failing.supply);
		mutex_lock(&bl->lock);
		if (extvbr_note_error(bl, ret))
			return;

		bl->supply_enabled = true;
	}

	if (extvbr_test_supply_bus(bl))
		return;

	bl->supply_on = true;
	bl->supply_since = signage_now();
	extvbr_trace(bl, "VBL on");
}

static int extvbr_drive_pwm(struct extvbr *bl, u32 duty)
{
	if (extvbr_needs_period(bl))
		return extvbr_set_period(bl, duty);

	return duty == bl->duty && !bl->error ? 0 : extvbr_set_duty(bl, duty);
}

/*
 * Start the PWM and set ON, each after its delay. An error starts the back-off, and
 * the caller then turns both off again.
 */
static ktime_t extvbr_sm_turn_on(struct extvbr *bl)
{
	ktime_t on_at = max3(bl->request.bl_on_at,
			     extvbr_after(bl, bl->supply_since, EXTVBR_SUPPLY_TO_ON),
			     extvbr_after(bl, bl->on.since, EXTVBR_OFF_TO_ON));
	ktime_t pwm_at = extvbr_after(bl, bl->supply_since, EXTVBR_SUPPLY_TO_PWM);
	int ret = 0;

	/* Without an ON pin the PWM turns the backlight on, so ON's delays apply to it. */
	if (!bl->on_pins)
		pwm_at = max(pwm_at, on_at);
	if (!bl->pwm.active && signage_now() < pwm_at)
		return pwm_at;

	if (!bl->pwm.active) {
		if (!bl->on_pins && extvbr_note_error(bl, extvbr_check_vbl(bl)))
			return SIGNAGE_NEVER;

		/* Search for the period at 0% duty, so that a wrong one is not visible. */
		ret = extvbr_drive_pwm(bl, 0);
		if (!ret)
			ret = extvbr_set_duty(bl, extvbr_startup_duty(bl));
		bl->pwm.active = true;
		bl->pwm.since = bl->effective_at;
	} else if (signage_now() >= bl->pwm.since) {
		/* Change the duty only after the first pulse; an earlier write could delay it. */
		ret = extvbr_drive_pwm(bl, extvbr_startup_duty(bl));
	}

	if (bl->on_pins)
		on_at = max(on_at, extvbr_after(bl, bl->pwm.since, EXTVBR_PWM_TO_ON));
	if (extvbr_note_error(bl, ret) || signage_now() < on_at)
		return on_at;

	if (bl->on_pins && extvbr_note_error(bl, extvbr_check_vbl(bl)))
		return SIGNAGE_NEVER;

	/* After a failed write, ON may be high on one of two boards. */
	bl->on.stuck = extvbr_note_error(bl, extvbr_set_on_pins(bl, true));
	if (bl->on.stuck)
		return SIGNAGE_NEVER;

	extvbr_recovered(bl);
	bl->on.active = true;
	bl->on.since = bl->on_pins ? signage_now() : bl->pwm.since;
	return SIGNAGE_NEVER;
}

/* Update the duty while the backlight is on. After an error it stays on at the old duty. */
static ktime_t extvbr_sm_on(struct extvbr *bl)
{
	ktime_t started = extvbr_after(bl, bl->on.since, EXTVBR_STARTUP);
	u32 duty = signage_now() < started ? extvbr_startup_duty(bl) : extvbr_target_duty(bl);

	if (!signage_backoff_pending(&bl->backoff) &&
	    !extvbr_note_error(bl, extvbr_drive_pwm(bl, duty)))
		extvbr_recovered(bl);

	return min3(duty == extvbr_target_duty(bl) ? SIGNAGE_NEVER : started,
		    bl->splash_until ?: SIGNAGE_NEVER, extvbr_check_fault_pins(bl));
}

static ktime_t extvbr_sm_off(struct extvbr *bl)
{
	ktime_t next = SIGNAGE_NEVER;

	extvbr_turn_off(bl);

	/*
	 * Disable VBL if it is not wanted. Enabling it can be slow, so leave that to
	 * the work item.
	 */
	if (!extvbr_supply_wanted(bl))
		next = extvbr_disable_vbl(bl);
	else if (extvbr_may_start(bl) && (!bl->supply_on || extvbr_on_requested(bl)))
		signage_timer_fire(&bl->timer);

	/* Clear the error if the target is "off", and the pins and VBL have reached it. */
	if (!(extvbr_on_requested(bl) && extvbr_supply_requested(bl)) && !extvbr_any_stuck(bl) &&
	    (extvbr_supply_requested(bl) ? bl->supply_on : !bl->supply_enabled))
		extvbr_recovered(bl);

	return next;
}

/* Take every step that is legal now. */
static ktime_t extvbr_sm_step(struct extvbr *bl)
{
	ktime_t start = signage_now();
	ktime_t next = SIGNAGE_NEVER;
	bool wants_on;

	if (bl->splash_until && (bl->request.halted || signage_now() >= bl->splash_until)) {
		bl->splash_until = 0;
		bl->request.level = 0;
	}

	/*
	 * Turn off first: channels that share a prescaler must be disabled to change
	 * their period.
	 */
	if (bl->pwm.active && bl->on_pins && bl->pwms_share_chip && extvbr_needs_period(bl))
		extvbr_turn_off(bl);

	wants_on = extvbr_may_be_on(bl);
	if (wants_on && !bl->on.active)
		next = extvbr_sm_turn_on(bl);
	if (wants_on && bl->on.active)
		next = extvbr_sm_on(bl);
	if (!wants_on || !extvbr_may_be_on(bl))
		next = extvbr_sm_off(bl);

	/*
	 * Compare with @start: a deadline that passed during a slow call must still
	 * set the timer.
	 */
	if (bl->backoff.until > start)
		next = min(next, bl->backoff.until);
	if (bl->fault.restart_at > start && extvbr_supply_requested(bl))
		next = min(next, bl->fault.restart_at);

	return next;
}

static enum extvbr_status extvbr_current_status(const struct extvbr *bl)
{
	bool asked = extvbr_on_requested(bl) && !bl->request.halted;

	if (extvbr_any_stuck(bl) || (asked && bl->error && !bl->on.active))
		return EXTVBR_STATUS_FAILED;
	if (!asked)
		return EXTVBR_STATUS_OFF;
	if (bl->fault.present)
		return EXTVBR_STATUS_LED_FAULT;

	return bl->on.active ? EXTVBR_STATUS_ON : EXTVBR_STATUS_STARTING;
}

void extvbr_update(struct extvbr *bl)
{
	enum extvbr_status status;

	lockdep_assert_held(&bl->lock);

	signage_timer_set(&bl->timer, extvbr_sm_step(bl));

	status = extvbr_current_status(bl);
	if (status == bl->peer.status)
		return;

	WRITE_ONCE(bl->peer.status, status);
	if (bl->changed)
		bl->changed(bl->changed_data);
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_update);

static void extvbr_work(struct work_struct *work)
{
	struct extvbr *bl = container_of(work, struct extvbr, timer.work);

	mutex_lock(&bl->lock);
	if (!bl->supply_on && extvbr_may_start(bl))
		extvbr_enable_vbl(bl);
	if (!bl->request.halted)
		extvbr_update(bl);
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
		next = extvbr_sm_step(bl);
		if (signage_backoff_pending(&bl->backoff))
			next = signage_now() < give_up ? min(next, give_up) : SIGNAGE_NEVER;
		mutex_unlock(&bl->lock);
		if (next == SIGNAGE_NEVER)
			return;
		signage_sleep_until(next);
	}
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_halt);

void extvbr_init_sequence(struct extvbr *bl)
{
	mutex_init(&bl->lock);
	signage_timer_init(&bl->timer, extvbr_work);

	bl->request.frame_millihz = bl->profile.frame_hz * 1000;
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_init_sequence);
