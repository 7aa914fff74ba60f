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
static ktime_t after(const struct extvbr *bl, ktime_t since, enum extvbr_delay delay)
{
	return signage_at_least(since, bl->profile.delay_ms[delay]);
}

static bool light_asked(const struct extvbr *bl)
{
	return bl->request.level && bl->request.light_at != SIGNAGE_NEVER;
}

static bool supply_asked(const struct extvbr *bl)
{
	return !bl->request.halted && (bl->request.panel_powered || light_asked(bl));
}

static bool extvbr_any_stuck(const struct extvbr *bl)
{
	return bl->on.stuck || bl->pwm.stuck;
}

static bool supply_wanted(const struct extvbr *bl)
{
	/* Disable VBL during the back-off if its voltage is wrong. Other errors leave it on. */
	if (bl->failing.voltage && signage_backoff_pending(&bl->backoff))
		return false;

	return supply_asked(bl) && !extvbr_stuck_on(bl) && signage_now() >= bl->fault.restart_at;
}

/* Return whether the next step of the power-on sequence may be taken now. */
static bool extvbr_may_start(const struct extvbr *bl)
{
	return supply_wanted(bl) && !extvbr_any_stuck(bl) && !signage_backoff_pending(&bl->backoff);
}

static bool extvbr_may_light(const struct extvbr *bl)
{
	return light_asked(bl) && bl->supply_on &&
	       (bl->on.active ? supply_wanted(bl) : extvbr_may_start(bl));
}

/* Start the back-off if @error is not 0, and return @error. */
static int extvbr_note_error(struct extvbr *bl, int error)
{
	if (error) {
		bl->error = error;
		signage_backoff_fail(&bl->backoff);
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
static u32 wanted_duty(const struct extvbr *bl)
{
	u32 cap = EXTVBR_MAX_LEVEL / EXTVBR_COOLING_STATES *
		  (EXTVBR_COOLING_STATES - bl->request.cooling_state);

	return extvbr_level_to_duty(&bl->profile, min(bl->request.level, max(cap, 1U)));
}

static u32 startup_duty(const struct extvbr *bl)
{
	if (bl->profile.startup_fixed_duty && bl->pwm.active)
		return bl->duty;

	return max(wanted_duty(bl), bl->profile.startup_min_percent * EXTVBR_PERCENT);
}

static void mark_stopped(struct extvbr *bl, struct extvbr_signal *signal, int error, ktime_t when)
{
	/* Keep the time of the first failure, so that STUCK_ON_MS counts from that. */
	if (signal->active || !error)
		signal->since = when;
	signal->active = false;
	signal->stuck = extvbr_note_error(bl, error);
}

static void go_dark(struct extvbr *bl)
{
	int ret;

	if (bl->on.active || bl->on.stuck) {
		ret = extvbr_set_on(bl, false);
		mark_stopped(bl, &bl->on, ret, signage_now());
	}

	if (bl->pwm.active || bl->pwm.stuck) {
		ret = extvbr_set_duty(bl, 0);
		mark_stopped(bl, &bl->pwm, ret, bl->shows_at);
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
	int ret = bl->on_shares_supply_bus ? extvbr_set_on(bl, false) : 0;

	/* Retry until the write succeeds; an expander's driver then also resends VBL's level. */
	bl->on.stuck |= ret != 0;
	return extvbr_note_error(bl, ret);
}

/* Return the earliest time at which VBL may be disabled. */
static ktime_t extvbr_supply_off_time(const struct extvbr *bl)
{
	if (!extvbr_any_stuck(bl))
		return max(after(bl, bl->on.since, EXTVBR_OFF_TO_SUPPLY_OFF),
			   after(bl, bl->pwm.since, EXTVBR_PWM_OFF_TO_SUPPLY_OFF));

	/*
	 * Disabling VBL now breaks B2 or B3, so do it only if nothing else can turn
	 * the LEDs off.
	 */
	if (extvbr_stuck_on(bl) && !bl->on_shares_supply_bus)
		return ktime_add_ms(bl->pwm.since, STUCK_ON_MS);

	return SIGNAGE_NEVER;
}

static ktime_t drop_supply(struct extvbr *bl)
{
	ktime_t when = extvbr_supply_off_time(bl);

	if (!bl->supply_held)
		return SIGNAGE_NEVER;
	if (signage_now() < when)
		return when;

	if (extvbr_test_supply_bus(bl) ||
	    extvbr_note_error(bl, signage_supply_disable(bl->dev, bl->supply, &bl->failing.supply)))
		return SIGNAGE_NEVER;

	bl->supply_held = false;
	bl->supply_on = false;
	extvbr_trace(bl, "VBL off");
	extvbr_test_supply_bus(bl);
	return SIGNAGE_NEVER;
}

/* Enable VBL. Release the lock meanwhile, so that a slow ramp does not block a brightness write. */
static void raise_supply(struct extvbr *bl)
{
	int ret;

	if (!bl->supply_held) {
		if (extvbr_test_supply_bus(bl))
			return;

		mutex_unlock(&bl->lock);
		ret = signage_supply_enable(bl->dev, bl->supply, &bl->failing.supply);
		mutex_lock(&bl->lock);
		if (extvbr_note_error(bl, ret))
			return;

		bl->supply_held = true;
	}

	if (extvbr_test_supply_bus(bl))
		return;

	bl->supply_on = true;
	bl->supply_since = signage_now();
	extvbr_trace(bl, "VBL on");
}

static int drive_pwm(struct extvbr *bl, u32 duty)
{
	if (extvbr_out_of_tune(bl))
		return extvbr_tune(bl, duty);

	return duty == bl->duty && !bl->error ? 0 : extvbr_set_duty(bl, duty);
}

/*
 * Start the PWM and set ON, each after its delay. An error starts the back-off, and
 * the caller then turns both off again.
 */
static ktime_t light_up(struct extvbr *bl)
{
	ktime_t on_at = max3(bl->request.light_at,
			     after(bl, bl->supply_since, EXTVBR_SUPPLY_TO_ON),
			     after(bl, bl->on.since, EXTVBR_OFF_TO_ON));
	ktime_t pwm_at = after(bl, bl->supply_since, EXTVBR_SUPPLY_TO_PWM);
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
		ret = drive_pwm(bl, 0);
		if (!ret)
			ret = extvbr_set_duty(bl, startup_duty(bl));
		bl->pwm.active = true;
		bl->pwm.since = bl->shows_at;
	} else if (signage_now() >= bl->pwm.since) {
		/* Wait for the first pulse before a new setting, which could delay that pulse. */
		ret = drive_pwm(bl, startup_duty(bl));
	}

	if (bl->on_pins)
		on_at = max(on_at, after(bl, bl->pwm.since, EXTVBR_PWM_TO_ON));
	if (extvbr_note_error(bl, ret) || signage_now() < on_at)
		return on_at;

	if (bl->on_pins && extvbr_note_error(bl, extvbr_check_vbl(bl)))
		return SIGNAGE_NEVER;

	/* After a failed write, ON may be high on one of two boards. */
	bl->on.stuck = extvbr_note_error(bl, extvbr_set_on(bl, true));
	if (bl->on.stuck)
		return SIGNAGE_NEVER;

	extvbr_recovered(bl);
	bl->on.active = true;
	bl->on.since = bl->on_pins ? signage_now() : bl->pwm.since;
	return SIGNAGE_NEVER;
}

/* Update the duty while the backlight is on. After an error it stays on at the old duty. */
static ktime_t stay_lit(struct extvbr *bl)
{
	ktime_t started = after(bl, bl->on.since, EXTVBR_STARTUP);
	u32 duty = signage_now() < started ? startup_duty(bl) : wanted_duty(bl);

	if (!signage_backoff_pending(&bl->backoff) && !extvbr_note_error(bl, drive_pwm(bl, duty)))
		extvbr_recovered(bl);

	return min3(duty == wanted_duty(bl) ? SIGNAGE_NEVER : started,
		    bl->splash_until ?: SIGNAGE_NEVER, extvbr_watch_status(bl));
}

static ktime_t extvbr_stay_dark(struct extvbr *bl)
{
	ktime_t next = SIGNAGE_NEVER;

	go_dark(bl);

	/*
	 * Disable VBL if it is not wanted. Enabling it can be slow, so leave that to
	 * the work item.
	 */
	if (!supply_wanted(bl))
		next = drop_supply(bl);
	else if (extvbr_may_start(bl) && (!bl->supply_on || light_asked(bl)))
		signage_timer_fire(&bl->timer);

	if (!(light_asked(bl) && supply_asked(bl)) && !extvbr_any_stuck(bl) &&
	    (supply_asked(bl) ? bl->supply_on : !bl->supply_held))
		extvbr_recovered(bl);

	return next;
}

/* Take every step that is legal now. */
static ktime_t advance(struct extvbr *bl)
{
	ktime_t start = signage_now();
	ktime_t next = SIGNAGE_NEVER;
	bool lighting;

	if (bl->splash_until && (bl->request.halted || signage_now() >= bl->splash_until)) {
		bl->splash_until = 0;
		bl->request.level = 0;
	}

	/*
	 * Turn off first: channels that share a prescaler must be disabled to change
	 * their period.
	 */
	if (bl->pwm.active && bl->on_pins && bl->pwms_share_chip && extvbr_out_of_tune(bl))
		go_dark(bl);

	lighting = extvbr_may_light(bl);
	if (lighting && !bl->on.active)
		next = light_up(bl);
	if (lighting && bl->on.active)
		next = stay_lit(bl);
	if (!lighting || !extvbr_may_light(bl))
		next = extvbr_stay_dark(bl);

	/*
	 * Compare with @start and not the current time, as a wait may have ended
	 * during a slow call.
	 */
	if (bl->backoff.until > start)
		next = min(next, bl->backoff.until);
	if (bl->fault.restart_at > start && supply_asked(bl))
		next = min(next, bl->fault.restart_at);

	return next;
}

static enum extvbr_status current_status(const struct extvbr *bl)
{
	bool asked = light_asked(bl) && !bl->request.halted;

	if (extvbr_any_stuck(bl) || (asked && bl->error && !bl->on.active))
		return EXTVBR_FAILED;
	if (!asked)
		return EXTVBR_DARK;
	if (bl->fault.present)
		return EXTVBR_LED_FAULT;

	return bl->on.active ? EXTVBR_LIT : EXTVBR_STARTING;
}

void extvbr_update(struct extvbr *bl)
{
	enum extvbr_status status;

	lockdep_assert_held(&bl->lock);

	signage_timer_set(&bl->timer, advance(bl));

	status = current_status(bl);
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
		raise_supply(bl);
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
		next = advance(bl);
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
