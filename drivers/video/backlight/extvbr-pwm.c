// SPDX-License-Identifier: GPL-2.0-only
/*
 * Set the PWM's period and duty. PWM controllers round, queue, reject or lose
 * settings, so this file reads them back where it can, and searches for a legal period
 * that works.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/platform_device.h>

#include "extvbr-private.h"

/* The i.MX controller queues up to this many settings, and applies one in each period. */
#define MAX_QUEUED		4
/* Accept a period that is off by 1/100: the PCA9685 can do no better. */
#define TOLERANCE_DIVISOR		100
/* The resolution to assume, in steps per period, if it cannot be measured */
#define ASSUMED_STEPS		2048
/* A write counts as successful if the duty reads back within this tolerance (0.4%). */
#define READ_BACK_PPM		4000

static bool extvbr_period_close(u64 period_ns, u32 wanted_ns)
{
	return abs((s64)period_ns - wanted_ns) <= wanted_ns / TOLERANCE_DIVISOR;
}

static u32 extvbr_ideal_period(const struct extvbr *bl)
{
	return extvbr_period_ns(&bl->profile, bl->request.frame_millihz, 0);
}

/* Add up to one step to the pulse, or the controller could round it below the minimum duty. */
static u32 extvbr_rounded_pulse_ns(struct extvbr *bl, u32 duty, u32 period_ns)
{
	u32 pulse = extvbr_pulse_ns(&bl->profile, duty, period_ns);
	u32 rounding = bl->tick_ns ? bl->tick_ns - 1 : period_ns / ASSUMED_STEPS;

	if (!duty || duty == EXTVBR_FULL_DUTY)
		return pulse;

	return min(pulse + rounding,
		   extvbr_pulse_ns(&bl->profile, EXTVBR_FULL_DUTY - 1, period_ns));
}

/*
 * Work out when a new setting takes effect: after the running period, and after any
 * queued settings. Before a @shorter pulse, pwm-imx27 may queue the old setting once
 * more, to work around an erratum.
 */
static void extvbr_update_effective_time(struct extvbr *bl, u32 period_ns, bool shorter)
{
	u32 period = max(bl->period_ns, period_ns);
	ktime_t now = signage_now();
	u64 queued = DIV_ROUND_UP_ULL(max(bl->effective_at, now) - now, period) + shorter;

	bl->effective_at = ktime_add_ns(now, (min_t(u64, queued, MAX_QUEUED) + 1) * period);
}

/* Return whether @error means that the controller rejects a setting, and not a bus error. */
bool extvbr_is_refusal(int error)
{
	return error == -EINVAL || error == -ERANGE || error == -EBUSY || error == -EOPNOTSUPP;
}

static bool extvbr_is_bus_error(int error)
{
	return error < 0 && !extvbr_is_refusal(error);
}

/* The driver of a PWM chip on I2C or SPI may ignore bus errors, as pwm-pca9685 does. */
static bool extvbr_may_hide_errors(struct pwm_device *pwm)
{
	return !dev_is_platform(pwmchip_parent(pwm->chip));
}

/*
 * Read back the PWM of a chip on a bus. Do not read an SoC's controller, which may still
 * show an older setting while the new one is queued. Return 0 if @state is valid,
 * SIGNAGE_NO_READ_BACK, or a bus error.
 */
static int extvbr_read_chip(struct pwm_device *pwm, struct pwm_state *state)
{
	int ret;

	if (!extvbr_may_hide_errors(pwm))
		return SIGNAGE_NO_READ_BACK;

	ret = pwm_get_state_hw(pwm, state);
	if (extvbr_is_bus_error(ret))
		return ret;
	if (ret || state->polarity != pwm->state.polarity)
		return SIGNAGE_NO_READ_BACK;

	/* pwm-pca9685 takes a failed read for a register of 0, which gives a tiny period. */
	return state->enabled && state->period < pwm->state.period / 8 ? -EIO : 0;
}

/* Return whether the chip's @state is the one that was last applied to @pwm. */
static bool extvbr_state_matches(struct pwm_device *pwm, const struct pwm_state *state)
{
	const struct pwm_state *wanted = &pwm->state;

	if (!state->enabled)
		return !wanted->duty_cycle;

	return state->period > wanted->period / 2 &&
	       abs((int)pwm_get_relative_duty_cycle(state, EXTVBR_FULL_DUTY) -
		   (int)pwm_get_relative_duty_cycle(wanted, EXTVBR_FULL_DUTY)) <= READ_BACK_PPM;
}

/* Return false if a read-back does not confirm the last write. */
static bool extvbr_setting_arrived(struct pwm_device *pwm)
{
	struct pwm_state state = { };
	int ret = extvbr_read_chip(pwm, &state);

	return ret ? ret == SIGNAGE_NO_READ_BACK : extvbr_state_matches(pwm, &state);
}

/* Check that every PWM still runs. Return 0, SIGNAGE_MISMATCH or a bus error. */
int extvbr_check_pwm(struct extvbr *bl)
{
	int ret, i;

	for (i = 0; i < bl->num_pwms; i++) {
		struct pwm_state state = { };

		ret = extvbr_read_chip(bl->pwms[i], &state);
		if (ret)
			return min(ret, 0);

		/* After a lost write the chip may have the old duty, so accept any but 0%. */
		if (bl->pwm_write_lost ? !state.duty_cycle :
					 !extvbr_state_matches(bl->pwms[i], &state))
			return SIGNAGE_MISMATCH;
	}

	return 0;
}

/*
 * Apply a setting to every PWM. To turn off, keep the PWM enabled at 0%: a disabled
 * output may float or idle high, and the LED driver takes both as 100%.
 */
static int extvbr_apply_pwm(struct extvbr *bl, u32 duty, u32 period_ns)
{
	bool changes = false, shorter = false, lost = false;
	int err, ret = 0, i;

	for (i = 0; i < bl->num_pwms; i++) {
		struct pwm_device *pwm = bl->pwms[i];
		struct pwm_state before, state = {
			.period = period_ns,
			.duty_cycle = extvbr_rounded_pulse_ns(bl, duty, period_ns),
			.polarity = pwm->args.polarity,
			.enabled = true,
		};

		pwm_get_state(pwm, &before);
		if (before.enabled && before.period == state.period &&
		    before.duty_cycle == state.duty_cycle && before.polarity == state.polarity) {
			if (!bl->pwm_write_lost)
				continue;

			/* The PWM core skips a repeated state, so change it by a nanosecond. */
			state.duty_cycle += state.duty_cycle == state.period;
			state.period++;
		}

		changes = true;
		shorter |= state.duty_cycle < before.duty_cycle;
		err = pwm_apply_might_sleep(pwm, &state);
		if (!err && !extvbr_setting_arrived(pwm)) {
			lost = true;
			err = -EIO;
		}
		if (err)
			ret = err;
	}

	bl->pwm_write_lost = lost || (ret && bl->pwm_write_lost);
	if (changes)
		extvbr_update_effective_time(bl, period_ns, shorter);
	return ret;
}

static int extvbr_report_pwm(struct extvbr *bl, int error)
{
	return signage_log_once(bl->dev, &bl->pwm_logged, "set", "the PWM", error);
}

/* Set the duty. After an error bl->duty is unchanged, as the PWM probably is. */
int extvbr_set_duty(struct extvbr *bl, u32 duty)
{
	int ret = extvbr_apply_pwm(bl, duty, bl->period_ns);

	if (ret)
		return extvbr_report_pwm(bl, ret);

	bl->duty = duty;
	extvbr_trace(bl, "duty");
	return 0;
}

/*
 * Return the period that the controller really makes, or 0 if it has no read-back. After
 * a bus error return the error: a guess could hide a rounded, illegal period.
 */
static s64 extvbr_read_period(struct pwm_device *pwm)
{
	struct pwm_state state = { };
	int ret = pwm_get_state_hw(pwm, &state);

	if (extvbr_is_bus_error(ret))
		return ret;

	return !ret && state.enabled ? state.period : 0;
}

/* The state of a search for a period. Each candidate is applied at @duty. */
struct extvbr_search {
	struct extvbr *bl;
	u32 duty;
	bool may_disable;
	u64 made_ns;
};

/*
 * Apply @period_ns, and read the result into made_ns. Controllers round a period, and
 * some shorten one that is too long without an error.
 */
static int extvbr_try_period(struct extvbr_search *search, u32 period_ns)
{
	struct extvbr *bl = search->bl;
	int ret = extvbr_apply_pwm(bl, search->duty, period_ns);
	int i;

	if (ret == -EBUSY) {
		/* Some controllers change their prescaler only while all channels are disabled. */
		for (i = 0; search->may_disable && i < bl->num_pwms; i++)
			pwm_disable(bl->pwms[i]);
		ret = extvbr_apply_pwm(bl, search->duty, period_ns);
	}
	if (ret)
		return ret;

	search->made_ns = U64_MAX;
	for (i = 0; i < bl->num_pwms; i++) {
		s64 made_ns = extvbr_read_period(bl->pwms[i]);

		if (made_ns < 0)
			return made_ns;
		search->made_ns = min_t(u64, search->made_ns, made_ns ?: period_ns);
	}

	return 0;
}

/*
 * Set a legal period close to @wanted_ns. Near an end of the legal range, the
 * controller may round the period out of it; then move the request inwards in growing
 * steps.
 */
static int extvbr_reach_period(struct extvbr_search *search, u32 wanted_ns)
{
	const struct extvbr_profile *profile = &search->bl->profile;
	int nudge = wanted_ns / (8 * TOLERANCE_DIVISOR) + 1;
	int ret = extvbr_try_period(search, wanted_ns);
	s64 short_by;

	if (ret)
		return ret;

	/*
	 * Most controllers round down, so try the next longer period that the
	 * controller can make. If that is no closer, restore the first.
	 */
	short_by = (s64)wanted_ns - search->made_ns;
	if (short_by > wanted_ns / ASSUMED_STEPS) {
		ret = extvbr_try_period(search, wanted_ns + short_by);
		if (ret ? extvbr_is_refusal(ret) : search->made_ns > wanted_ns + short_by)
			ret = extvbr_try_period(search, wanted_ns);
		if (ret)
			return ret;
	}

	/* A PWM that does not follow the frame rate may have any legal period. */
	if (!profile->pulses_per_frame && extvbr_period_legal(profile, search->made_ns))
		return 0;
	if (!extvbr_period_close(search->made_ns, wanted_ns))
		return -ERANGE;

	if (search->made_ns > wanted_ns)
		nudge = -nudge;
	for (; !extvbr_period_legal(profile, search->made_ns); nudge *= 2) {
		/* If only one frequency is legal, accept the nearest that is possible. */
		if (!extvbr_period_legal(profile, wanted_ns + nudge))
			return profile->min_hz == profile->max_hz ? 0 : -ERANGE;

		ret = extvbr_try_period(search, wanted_ns + nudge);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Keep the controller's current @period if it is legal. Another channel, perhaps of
 * another device, may prevent any change.
 */
static bool extvbr_keep_period(struct extvbr_search *search, u64 period)
{
	struct extvbr *bl = search->bl;

	if (!extvbr_period_legal(&bl->profile, period) || extvbr_try_period(search, period))
		return false;

	dev_warn(bl->dev, "the PWM stays at %u Hz instead of %u, because its controller refuses a new period; the picture may flicker\n",
		 DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, (u32)period),
		 DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, extvbr_ideal_period(bl)));
	return true;
}

/* Try the legal periods, best first. Return the index of the one that works, or an error. */
static int extvbr_search_period(struct extvbr_search *search)
{
	struct extvbr *bl = search->bl;
	int choice, ret = -ERANGE;
	u32 period;

	for (choice = 0;; choice++) {
		period = extvbr_period_ns(&bl->profile, bl->request.frame_millihz, choice);
		if (!period)
			return ret;

		search->made_ns = 0;
		ret = extvbr_reach_period(search, period);
		if (!ret)
			return choice;
		/* Stop at a bus error too, so that it does not select a worse frequency. */
		if (ret == -EBUSY || extvbr_is_bus_error(ret))
			return ret;
	}
}

static int extvbr_search_or_keep_period(struct extvbr_search *search)
{
	struct extvbr *bl = search->bl;
	const struct extvbr_profile *profile = &bl->profile;
	s64 present_ns = extvbr_read_period(bl->pwms[0]) ?: bl->period_ns;
	int ret = present_ns < 0 ? present_ns : extvbr_search_period(search);

	/* A lost write looks like a refusal, so search again before accepting a worse period. */
	if ((ret > 0 || extvbr_is_refusal(ret)) && extvbr_may_hide_errors(bl->pwms[0])) {
		bl->pwm_write_lost = true;
		ret = extvbr_search_period(search);
	}

	if (ret >= 0)
		return 0;
	if (extvbr_is_bus_error(ret))
		return extvbr_report_pwm(bl, ret);
	if (extvbr_keep_period(search, present_ns))
		return 0;
	if (bl->pwm_logged)
		return ret;

	bl->pwm_logged = true;
	if (ret == -EBUSY)
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but another channel of its controller forces a frequency outside that range\n",
			profile->min_hz, profile->max_hz);
	else if (search->made_ns > NSEC_PER_SEC / profile->min_hz)
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but goes no faster than %llu Hz\n",
			profile->min_hz, profile->max_hz, div64_u64(NSEC_PER_SEC, search->made_ns));
	else if (search->made_ns)
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but goes no slower than %llu Hz\n",
			profile->min_hz, profile->max_hz,
			DIV64_U64_ROUND_UP(NSEC_PER_SEC, search->made_ns));
	else if (bl->pwms[0]->args.polarity == PWM_POLARITY_INVERSED)
		dev_err(bl->dev, "the PWM controller rejects every frequency from %u to %u Hz, probably because it has no inverted polarity; remove PWM_POLARITY_INVERTED from pwms\n",
			profile->min_hz, profile->max_hz);
	else
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but its controller rejects every frequency up to %u Hz: %pe\n",
			profile->min_hz, profile->max_hz, profile->max_hz, ERR_PTR(ret));

	return ret;
}

/*
 * Measure the controller's resolution: request 1 ns less than the current period, and
 * see how far the period drops. Return the drop in ns, 0 if none shows, or a bus error.
 */
static s64 extvbr_measure_tick(struct extvbr *bl)
{
	s64 read_ns = extvbr_read_period(bl->pwms[0]);
	u32 made = bl->period_ns, tick = 0;
	int ret, i;

	if (read_ns <= 0)
		return read_ns;

	ret = extvbr_apply_pwm(bl, 0, made - 1);
	if (ret)
		return extvbr_is_refusal(ret) ? 0 : ret;

	for (i = 0; i < bl->num_pwms; i++) {
		read_ns = extvbr_read_period(bl->pwms[i]);
		if (read_ns < 0)
			return read_ns;
		if (!read_ns)
			break;
		if (read_ns < made)
			tick = max_t(u32, tick, made - read_ns);
	}

	return tick;
}

/* Store the controller's resolution. If it cannot be measured, assume ASSUMED_STEPS. */
static int extvbr_update_tick(struct extvbr *bl)
{
	s64 tick = extvbr_measure_tick(bl);

	if (tick < 0)
		return extvbr_report_pwm(bl, tick);

	bl->tick_ns = tick ?: bl->period_ns / ASSUMED_STEPS + 1;
	return 0;
}

/*
 * Return whether the period must be set. That is so if the frame rate has changed, or
 * the resolution is not measured yet. A running PWM from the bootloader is kept if its
 * period is legal and suits the frame rate.
 */
bool extvbr_needs_period(const struct extvbr *bl)
{
	if (bl->chosen_for_ns == extvbr_ideal_period(bl))
		return !bl->pwm.active && !bl->tick_ns;

	return !bl->pwm.active || bl->chosen_for_ns ||
	       !extvbr_period_legal(&bl->profile, bl->period_ns) ||
	       (bl->request.rate_known &&
		!extvbr_period_close(bl->period_ns, extvbr_ideal_period(bl)));
}

/* Set the best period that the controller can make for the frame rate (B6). */
int extvbr_set_period(struct extvbr *bl, u32 duty)
{
	struct extvbr_search search = {
		.bl = bl,
		.duty = duty,
		/* Disabling the PWM is safe only if ON or VBL keeps the backlight off. */
		.may_disable = !duty && (bl->num_on_pins ? !bl->on.active :
							   signage_rail_is_off(&bl->vbl)),
	};
	int ret, lost;

	/*
	 * Release the second PWM for now: some drivers refuse to change a shared
	 * prescaler while another channel is requested, even if it is disabled.
	 */
	if (search.may_disable && bl->pwms_share_chip && bl->num_pwms > 1) {
		pwm_disable(bl->pwms[1]);
		extvbr_put_second_pwm(bl);
	}

	bl->chosen_for_ns = 0;
	ret = extvbr_search_or_keep_period(&search);
	if (!ret) {
		bl->period_ns = search.made_ns;
		bl->tick_ns = 0;
		ret = duty ? 0 : extvbr_update_tick(bl);
	}
	if (!ret)
		ret = extvbr_set_duty(bl, duty);

	lost = extvbr_get_second_pwm(bl);
	if (lost)
		signage_log_once(bl->dev, &bl->pwm_logged, "request", "the second PWM", lost);
	if (ret)
		return ret;
	if (lost)
		return lost;

	bl->chosen_for_ns = extvbr_ideal_period(bl);
	extvbr_trace(bl, "period chosen");
	return extvbr_set_duty(bl, duty);
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_set_period);

/* Set 0%. Search for a period first if there is none yet, or if a reset has lost it. */
int extvbr_stop_pwm(struct extvbr *bl)
{
	int ret = bl->period_ns ? extvbr_set_duty(bl, 0) : -EINVAL;

	return extvbr_is_refusal(ret) ? extvbr_set_period(bl, 0) : ret;
}

/* A controller with a suspend hook refuses to suspend while enabled, or stops its output. */
static bool extvbr_pwm_chip_suspends(struct pwm_device *pwm)
{
	const struct device_driver *driver = pwmchip_parent(pwm->chip)->driver;

	return driver && driver->pm && driver->pm->suspend;
}

/*
 * Disable the PWM for a suspend where that is safe. A disabled output may idle high,
 * which drives the unpowered LED driver (B2), and is likely with inverted polarity.
 *
 * If the controller has a suspend hook, it needs the PWM disabled: do so if ON is low
 * or VBL is off. Otherwise disable it only if ON is low and the polarity is normal.
 */
void extvbr_suspend_pwm(struct extvbr *bl)
{
	bool on_is_low = bl->num_on_pins && !bl->on.active;
	bool stays_off = on_is_low || signage_rail_is_off(&bl->vbl);
	bool told = false;
	int i;

	for (i = 0; i < bl->num_pwms; i++) {
		struct pwm_device *pwm = bl->pwms[i];
		bool needed = extvbr_pwm_chip_suspends(pwm);

		if (needed ? stays_off : on_is_low && pwm->args.polarity == PWM_POLARITY_NORMAL) {
			pwm_disable(pwm);
		} else if (needed && !told) {
			dev_warn(bl->dev, "only the PWM keeps the backlight off, so it stays enabled and its controller may refuse to suspend; add enable-gpios or a switched power-supply\n");
			told = true;
		}
	}
}
