// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order and spacing of VBL, PWM and ON (rules B1 to B5).
 *
 * Callers change bl->request and call extvbr_update(), which does all that is
 * legal now and sets the timer for the rest. So no request waits for a delay,
 * and a later one simply changes where the sequence is heading.
 */
#include <kunit/visibility.h>
#include <linux/export.h>

#include "extvbr-private.h"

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
	return !bl->request.halted && !bl->failed &&
	       (bl->request.panel_powered || light_asked(bl));
}

static bool supply_wanted(const struct extvbr *bl)
{
	return supply_asked(bl) && !bl->on.stuck && !bl->pwm.stuck &&
	       signage_now() >= bl->fault.restart_at;
}

/* The hottest state leaves the least legal light, so the sign is never lost. */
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
	/* Retries that fail must not keep putting off the cut of VBL. */
	if (signal->active || !error)
		signal->since = when;
	signal->active = false;
	signal->stuck = error;
	bl->failed |= signal->stuck;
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

static ktime_t drop_supply(struct extvbr *bl)
{
	ktime_t when = max(after(bl, bl->on.since, EXTVBR_OFF_TO_SUPPLY_OFF),
			   after(bl, bl->pwm.since, EXTVBR_PWM_OFF_TO_SUPPLY_OFF));

	if (!bl->supply || !bl->supply_on)
		return SIGNAGE_NEVER;
	if (signage_now() < when)
		return when;

	if (!signage_rail_off(bl->dev, bl->supply)) {
		bl->supply_on = false;
		extvbr_trace(bl, "VBL off");
	}

	return SIGNAGE_NEVER;
}

/* Drops the lock, or a slow rail would hold up a brightness write. */
static void raise_supply(struct extvbr *bl)
{
	int ret;

	mutex_unlock(&bl->lock);
	ret = regulator_enable(bl->supply);
	mutex_lock(&bl->lock);

	if (ret) {
		dev_err(bl->dev, "cannot turn power-supply on: %pe\n", ERR_PTR(ret));
		bl->failed = true;
		return;
	}

	bl->supply_on = true;
	bl->supply_since = signage_now();
	extvbr_trace(bl, "VBL on");
}

static int drive_pwm(struct extvbr *bl, u32 duty)
{
	if (extvbr_out_of_tune(bl))
		return extvbr_tune(bl, duty);

	return duty == bl->duty ? 0 : extvbr_set_duty(bl, duty);
}

/* Sets bl->failed on an error. */
static ktime_t light_up(struct extvbr *bl)
{
	ktime_t on_at = max3(bl->request.light_at,
			     after(bl, bl->supply_since, EXTVBR_SUPPLY_TO_ON),
			     after(bl, bl->on.since, EXTVBR_OFF_TO_ON));
	ktime_t pwm_at = after(bl, bl->supply_since, EXTVBR_SUPPLY_TO_PWM);

	/* Without an ON pin, the first pulse is the light. */
	if (!bl->on_pins)
		pwm_at = max(pwm_at, on_at);
	if (!bl->pwm.active && signage_now() < pwm_at)
		return pwm_at;

	if (!bl->pwm.active) {
		/* Periods are tried at 0%, where a wrong one shows nothing. */
		bl->failed = drive_pwm(bl, 0) || extvbr_set_duty(bl, startup_duty(bl));
		bl->pwm.active = true;
		bl->pwm.since = bl->shows_at;
	} else if (signage_now() >= bl->pwm.since) {
		/* Any sooner, a new setting could put off the first pulse. */
		bl->failed = drive_pwm(bl, startup_duty(bl));
	}

	if (bl->on_pins)
		on_at = max(on_at, after(bl, bl->pwm.since, EXTVBR_PWM_TO_ON));
	if (bl->failed || signage_now() < on_at)
		return on_at;

	bl->failed = extvbr_set_on(bl, true);
	bl->on.active = true;
	bl->on.since = bl->on_pins ? signage_now() : bl->pwm.since;
	return SIGNAGE_NEVER;
}

/* Sets bl->failed on an error. */
static ktime_t stay_lit(struct extvbr *bl)
{
	ktime_t started = after(bl, bl->on.since, EXTVBR_STARTUP);
	u32 duty = signage_now() < started ? startup_duty(bl) : wanted_duty(bl);

	bl->failed = drive_pwm(bl, duty);

	return min3(duty == wanted_duty(bl) ? SIGNAGE_NEVER : started,
		    bl->splash_until ?: SIGNAGE_NEVER, extvbr_watch_status(bl));
}

/* Returns when there is more to do. */
static ktime_t advance(struct extvbr *bl)
{
	ktime_t next = SIGNAGE_NEVER;

	if (bl->splash_until && (bl->request.halted || signage_now() >= bl->splash_until)) {
		bl->splash_until = 0;
		bl->request.level = 0;
	}

	/* Channels that share a prescaler can change their period only in the dark. */
	if (bl->pwm.active && bl->on_pins && bl->pwms_share_chip && extvbr_out_of_tune(bl))
		go_dark(bl);

	if (light_asked(bl) && supply_wanted(bl) && bl->supply_on) {
		if (!bl->on.active)
			next = light_up(bl);
		if (bl->on.active && !bl->failed)
			next = stay_lit(bl);
		if (supply_wanted(bl))
			return next;
	}

	go_dark(bl);

	/* The work raises VBL, and then comes back here. */
	if (supply_wanted(bl)) {
		if (!bl->supply_on || light_asked(bl))
			signage_timer_fire(&bl->timer);
		return SIGNAGE_NEVER;
	}

	next = drop_supply(bl);
	return supply_asked(bl) ? min(next, bl->fault.restart_at) : next;
}

static enum extvbr_status current_status(const struct extvbr *bl)
{
	if (bl->failed)
		return EXTVBR_FAILED;
	if (!light_asked(bl) || bl->request.halted)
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
	if (!bl->supply_on && supply_wanted(bl))
		raise_supply(bl);
	if (!bl->request.halted)
		extvbr_update(bl);
	mutex_unlock(&bl->lock);
}

/* Returns with the light and VBL off, and no timer running. */
void extvbr_halt(struct extvbr *bl)
{
	ktime_t next;

	mutex_lock(&bl->lock);
	bl->request.halted = true;
	extvbr_update(bl);
	mutex_unlock(&bl->lock);

	signage_timer_stop(&bl->timer);

	for (;;) {
		mutex_lock(&bl->lock);
		next = advance(bl);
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
