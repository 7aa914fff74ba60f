// SPDX-License-Identifier: GPL-2.0-only
/* The PWM of one or two LED driver boards, on controllers as they really are. */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/platform_device.h>

#include "extvbr-private.h"

/* i.MX's controller queues so many settings, and takes one each period. */
#define MAX_QUEUED		4
/* Coarse controllers, such as the PCA9685, miss a period by up to 1%. */
#define CLOSE_ENOUGH		100
/* The steps in a period, where the controller's own cannot be measured */
#define ASSUMED_STEPS		2048
/* A duty that reads back within this of what was set has arrived: under half of 1%. */
#define READ_BACK_PPM		4000

static bool is_close(u64 period_ns, u32 wanted_ns)
{
	return abs((s64)period_ns - wanted_ns) <= wanted_ns / CLOSE_ENOUGH;
}

static u32 ideal_period(const struct extvbr *bl)
{
	return extvbr_period_ns(&bl->profile, bl->request.frame_millihz, 0);
}

/* Controllers round a pulse down to their clock, which could take it under the least duty. */
static u32 pulse_ns(struct extvbr *bl, u32 duty, u32 period_ns)
{
	u32 pulse = extvbr_pulse_ns(&bl->profile, duty, period_ns);
	u32 rounding = bl->tick_ns ? bl->tick_ns - 1 : period_ns / ASSUMED_STEPS;

	if (!duty || duty == EXTVBR_FULL_DUTY)
		return pulse;

	return min(pulse + rounding,
		   extvbr_pulse_ns(&bl->profile, EXTVBR_FULL_DUTY - 1, period_ns));
}

/*
 * A setting waits for the running period to end, and for those queued before
 * it. Against an erratum, pwm-imx27 may queue the old one again before a
 * @shorter pulse.
 */
static void note_setting(struct extvbr *bl, u32 period_ns, bool shorter)
{
	u32 period = max(bl->period_ns, period_ns);
	ktime_t now = signage_now();
	u64 queued = DIV_ROUND_UP_ULL(max(bl->shows_at, now) - now, period) + shorter;

	bl->shows_at = ktime_add_ns(now, (min_t(u64, queued, MAX_QUEUED) + 1) * period);
}

/* Tell a controller that cannot make a setting from a bus that cannot deliver it. */
static bool extvbr_is_refusal(int error)
{
	return error == -EINVAL || error == -ERANGE || error == -EBUSY || error == -EOPNOTSUPP;
}

/* The driver of a PWM chip on I2C or SPI may return no bus errors, as with pwm-pca9685. */
static bool extvbr_may_hide_errors(struct pwm_device *pwm)
{
	return !dev_is_platform(pwmchip_parent(pwm->chip));
}

/* Read back only from such a chip: an SoC's controller may show an older, queued setting. */
static bool extvbr_setting_arrived(struct pwm_device *pwm, const struct pwm_state *wanted)
{
	struct pwm_state state = { };

	if (!extvbr_may_hide_errors(pwm) || pwm_get_state_hw(pwm, &state) ||
	    state.polarity != wanted->polarity)
		return true;

	if (!state.enabled)
		return !wanted->duty_cycle;

	return state.period > wanted->period / 2 &&
	       abs((int)pwm_get_relative_duty_cycle(&state, EXTVBR_FULL_DUTY) -
		   (int)pwm_get_relative_duty_cycle(wanted, EXTVBR_FULL_DUTY)) <= READ_BACK_PPM;
}

/*
 * A dark PWM stays enabled at 0%. A disabled one may float or idle high, and
 * the LED driver takes either for 100%.
 */
static int apply(struct extvbr *bl, u32 duty, u32 period_ns)
{
	bool changes = false, shorter = false, lost = false;
	int err, ret = 0, i;

	for (i = 0; i < bl->num_pwms; i++) {
		struct pwm_device *pwm = bl->pwms[i];
		struct pwm_state before, state = {
			.period = period_ns,
			.duty_cycle = pulse_ns(bl, duty, period_ns),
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
		if (!err && !extvbr_setting_arrived(pwm, &state)) {
			lost = true;
			err = -EIO;
		}
		if (err)
			ret = err;
	}

	bl->pwm_write_lost = lost || (ret && bl->pwm_write_lost);
	if (changes)
		note_setting(bl, period_ns, shorter);
	return ret;
}

static int extvbr_report_pwm(struct extvbr *bl, int first, int last)
{
	return signage_report(bl->dev, &bl->failing.pwm, "set", "the PWM", first, last);
}

/* Tries twice. After an error bl->duty keeps the old value, as the PWM most likely does. */
int extvbr_set_duty(struct extvbr *bl, u32 duty)
{
	int ret = apply(bl, duty, bl->period_ns);

	if (ret)
		ret = extvbr_report_pwm(bl, ret, apply(bl, duty, bl->period_ns));
	if (ret)
		return ret;

	bl->duty = duty;
	extvbr_trace(bl, "duty");
	return 0;
}

/* The period that the controller runs at, or 0 if it cannot tell */
static u64 read_period(struct pwm_device *pwm)
{
	struct pwm_state state = { };

	return !pwm_get_state_hw(pwm, &state) && state.enabled ? state.period : 0;
}

/* A search for a period, at @duty */
struct tuning {
	struct extvbr *bl;
	u32 duty;
	bool may_disable;
	u64 made_ns;
};

/* Controllers round a period, and some silently shorten one that they cannot count. */
static int try_period(struct tuning *tuning, u32 period_ns)
{
	struct extvbr *bl = tuning->bl;
	int ret = apply(bl, tuning->duty, period_ns);
	int i;

	if (ret == -EBUSY) {
		/* Some change their prescaler only at rest. */
		for (i = 0; tuning->may_disable && i < bl->num_pwms; i++)
			pwm_disable(bl->pwms[i]);
		ret = apply(bl, tuning->duty, period_ns);
	} else if (ret && !apply(bl, tuning->duty, period_ns)) {
		ret = extvbr_report_pwm(bl, ret, 0);
	}
	if (ret)
		return ret;

	tuning->made_ns = U64_MAX;
	for (i = 0; i < bl->num_pwms; i++)
		tuning->made_ns = min(tuning->made_ns, read_period(bl->pwms[i]) ?: period_ns);

	return 0;
}

/* At an end of the legal range, rounding can take a period out of it. */
static int reach_period(struct tuning *tuning, u32 wanted_ns)
{
	const struct extvbr_profile *profile = &tuning->bl->profile;
	int nudge = wanted_ns / (8 * CLOSE_ENOUGH) + 1;
	int ret = try_period(tuning, wanted_ns);
	s64 short_by;

	if (ret)
		return ret;

	/* Most controllers round down, so the step above may be nearer. If it is not, go back. */
	short_by = (s64)wanted_ns - tuning->made_ns;
	if (short_by > wanted_ns / ASSUMED_STEPS &&
	    (try_period(tuning, wanted_ns + short_by) || tuning->made_ns > wanted_ns + short_by)) {
		ret = try_period(tuning, wanted_ns);
		if (ret)
			return ret;
	}

	if (!is_close(tuning->made_ns, wanted_ns))
		return -ERANGE;

	if (tuning->made_ns > wanted_ns)
		nudge = -nudge;
	for (; !extvbr_period_legal(profile, tuning->made_ns); nudge *= 2) {
		/* A range with no room in it gets what the controller can do. */
		if (!extvbr_period_legal(profile, wanted_ns + nudge))
			return profile->min_hz == profile->max_hz ? 0 : -ERANGE;

		ret = try_period(tuning, wanted_ns + nudge);
		if (ret)
			return ret;
	}

	return 0;
}

/* Another channel, perhaps another device's, may have fixed the controller's period. */
static bool keep_period(struct tuning *tuning, u64 period)
{
	struct extvbr *bl = tuning->bl;

	if (!extvbr_period_legal(&bl->profile, period) || try_period(tuning, period))
		return false;

	dev_warn(bl->dev, "the PWM stays at %u Hz instead of %u, as its controller will not change: the picture may flicker\n",
		 DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, (u32)period),
		 DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, ideal_period(bl)));
	return true;
}

/* Try the legal periods, best first. Return the index of the one that works, or an error. */
static int extvbr_search_period(struct tuning *tuning)
{
	struct extvbr *bl = tuning->bl;
	int choice, ret = -ERANGE;
	u32 period;

	for (choice = 0;; choice++) {
		period = extvbr_period_ns(&bl->profile, bl->request.frame_millihz, choice);
		if (!period)
			return ret;

		tuning->made_ns = 0;
		ret = reach_period(tuning, period);
		if (!ret)
			return choice;
		/* Stop at a bus error too, so that it does not select a worse frequency. */
		if (ret == -EBUSY || !extvbr_is_refusal(ret))
			return ret;
	}
}

static int find_period(struct tuning *tuning)
{
	struct extvbr *bl = tuning->bl;
	const struct extvbr_profile *profile = &bl->profile;
	u64 present_ns = read_period(bl->pwms[0]) ?: bl->period_ns;
	int ret = extvbr_search_period(tuning);

	/* A lost write looks like a refusal, so search again before accepting a worse period. */
	if ((ret > 0 || extvbr_is_refusal(ret)) && extvbr_may_hide_errors(bl->pwms[0])) {
		bl->pwm_write_lost = true;
		ret = extvbr_search_period(tuning);
	}

	if (ret >= 0)
		return 0;
	if (!extvbr_is_refusal(ret))
		return extvbr_report_pwm(bl, ret, ret);
	if (keep_period(tuning, present_ns))
		return 0;
	if (bl->failing.pwm)
		return ret;

	bl->failing.pwm = true;
	if (ret == -EBUSY)
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but another channel of its controller holds it outside that\n",
			profile->min_hz, profile->max_hz);
	else if (tuning->made_ns > NSEC_PER_SEC / profile->min_hz)
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but goes no faster than %llu Hz\n",
			profile->min_hz, profile->max_hz, div64_u64(NSEC_PER_SEC, tuning->made_ns));
	else if (tuning->made_ns)
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but goes no slower than %llu Hz\n",
			profile->min_hz, profile->max_hz,
			DIV64_U64_ROUND_UP(NSEC_PER_SEC, tuning->made_ns));
	else
		dev_err(bl->dev, "the PWM must run at %u to %u Hz, but refuses even %u Hz: %pe\n",
			profile->min_hz, profile->max_hz, profile->max_hz, ERR_PTR(ret));

	return ret;
}

/*
 * Asks for a nanosecond less than the controller has made, and sees how far the
 * period falls. It does not where the controller rounds to the nearest.
 */
static u32 measure_tick(const struct tuning *tuning)
{
	struct extvbr *bl = tuning->bl;
	u32 made = tuning->made_ns, tick = 0;
	int i;

	if (read_period(bl->pwms[0]) && !apply(bl, 0, made - 1))
		for (i = 0; i < bl->num_pwms; i++)
			tick = max_t(u64, tick,
				     made - min_t(u64, read_period(bl->pwms[i]) ?: made, made));

	return tick ?: made / ASSUMED_STEPS + 1;
}

/* Whether the period was chosen for another frame rate, or by the bootloader */
bool extvbr_out_of_tune(const struct extvbr *bl)
{
	if (bl->tuned_ns == ideal_period(bl))
		return !bl->pwm.active && !bl->tick_ns;

	return !bl->pwm.active || bl->tuned_ns ||
	       !extvbr_period_legal(&bl->profile, bl->period_ns) ||
	       (bl->request.rate_known && !is_close(bl->period_ns, ideal_period(bl)));
}

/* Sets the best period that the controller can make for the frame rate (B6). */
int extvbr_tune(struct extvbr *bl, u32 duty)
{
	struct tuning tuning = {
		.bl = bl,
		.duty = duty,
		/* At 0% ON is low, and then no level on the PWM can light. */
		.may_disable = !duty && (bl->on_pins || !bl->supply_on),
	};
	int ret, lost;

	/* Some drivers fix a shared prescaler while a second channel is so much as requested. */
	if (tuning.may_disable && bl->pwms_share_chip && bl->num_pwms > 1) {
		pwm_disable(bl->pwms[1]);
		extvbr_put_second_pwm(bl);
	}

	bl->tuned_ns = 0;
	ret = find_period(&tuning);
	if (!ret) {
		bl->period_ns = tuning.made_ns;
		bl->tick_ns = duty ? 0 : measure_tick(&tuning);
		ret = extvbr_set_duty(bl, duty);
	}

	lost = extvbr_get_second_pwm(bl);
	if (lost)
		lost = signage_report(bl->dev, &bl->failing.pwm, "request", "the second PWM", lost,
				      extvbr_get_second_pwm(bl));
	if (ret)
		return ret;
	if (lost)
		return lost;

	bl->tuned_ns = ideal_period(bl);
	extvbr_trace(bl, "period chosen");
	return extvbr_set_duty(bl, duty);
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_tune);

/* Such a controller refuses to suspend while enabled, or stops its output anyway. */
static bool controller_suspends(struct pwm_device *pwm)
{
	const struct device_driver *driver = pwmchip_parent(pwm->chip)->driver;

	return driver && driver->pm && driver->pm->suspend;
}

/*
 * Disables the PWM for a suspend, if the light is sure to stay off. A disabled
 * output may rest high on the unpowered LED driver (B2), most likely behind an
 * inverter, so that is left to controllers that need it.
 */
void extvbr_park_pwm(struct extvbr *bl)
{
	bool on_is_low = bl->on_pins && !bl->on.stuck;
	bool stays_dark = on_is_low || (bl->supply && !regulator_is_enabled(bl->supply));
	bool told = false;
	int i;

	for (i = 0; i < bl->num_pwms; i++) {
		struct pwm_device *pwm = bl->pwms[i];
		bool needed = controller_suspends(pwm);

		if (needed ? stays_dark : on_is_low && pwm->args.polarity == PWM_POLARITY_NORMAL) {
			pwm_disable(pwm);
		} else if (needed && !told) {
			dev_warn(bl->dev, "only the PWM keeps the light off, so it stays enabled and its controller may refuse to suspend; wire enable-gpios or a switched power-supply\n");
			told = true;
		}
	}
}
