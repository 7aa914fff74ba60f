// SPDX-License-Identifier: GPL-2.0-only
/* Checks the sequence, duty and PWM frequency of one LED driver board (rules B1 to B6). */
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "internal.h"

#define FULL_DUTY	(100 * JUDGE_PERCENT)

static bool pwm_is_steady(const struct judge_pwm *pwm)
{
	return !pwm->pulse_ns || pwm->pulse_ns >= pwm->period_ns;
}

/* Return the duty in ppm. Round towards 0% or 100%, so that rounding cannot make it legal. */
static u32 pwm_duty_ppm(const struct judge_pwm *pwm)
{
	u64 scaled = (u64)pwm->pulse_ns * FULL_DUTY;

	if (pwm_is_steady(pwm))
		return pwm->pulse_ns ? FULL_DUTY : 0;
	if (pwm->pulse_ns > pwm->period_ns / 2)
		scaled += pwm->period_ns - 1;

	return div_u64(scaled, pwm->period_ns);
}

/* Return the tolerance of @value, a duty or a frequency: @value * resolution / period. */
static s64 pwm_tolerance(const struct judge *judge, const struct judge_pwm *pwm, u64 value)
{
	u64 resolution = min_t(s64, judge->config.resolution_ns + pwm->jitter_ns, pwm->period_ns);

	return pwm_is_steady(pwm) ? 0 : div_u64(value * resolution, pwm->period_ns);
}

static void judge_check_led_sequence(struct judge *judge, const struct judge_board *board)
{
	const struct judge_signal *supply = judge->module->pwm_on_vlcd ? &judge->vlcd : &judge->vbl;
	const struct judge_signal *on = &board->on, *pwm = &board->pwm;

	if (on->level && (on->changed || judge_rose(&judge->vbl)))
		judge_check_on_delay(judge, JUDGE_B1, &judge->vbl, "ON is high while VBL is off");
	if (pwm->level && (pwm->changed || judge_rose(supply)))
		judge_check_on_delay(judge, JUDGE_B2_SUPPLY_TO_PWM, supply,
				     "the PWM runs while its supply is off");

	if (judge_rose(on)) {
		/*
		 * Skip this if ON is already high at the start. The PWM may have started
		 * earlier, and be low now only because the brightness is 0.
		 */
		if (!judge->starting)
			judge_check_on_delay(judge, JUDGE_B2_PWM_TO_ON, pwm,
					     "ON rose before the PWM ran");
		if (on->edges > 1)
			judge_measure_span(judge, JUDGE_B3_ON_AGAIN, on->previous, judge->now);
	}

	if (judge_fell(pwm))
		judge_check_off_delay(judge, JUDGE_B2_OFF_TO_PWM_OFF, on, pwm,
				      "the PWM stopped while ON was high");
	if (judge_fell(supply))
		judge_check_off_delay(judge, JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF, pwm, supply,
				      "the PWM's supply went off while it ran");
	if (judge_fell(&judge->vbl))
		judge_check_off_delay(judge, JUDGE_B3_SUPPLY_OFF, on, &judge->vbl,
				      "VBL went off while ON was high");
}

static void judge_check_duty(struct judge *judge, const struct judge_pwm *pwm)
{
	const struct judge_module *module = judge->module;
	struct judge_range limit = { module->min_percent * JUDGE_PERCENT, S64_MAX };

	if (module->max_percent < 100 && !pwm_is_steady(pwm))
		limit.max = module->max_percent * JUDGE_PERCENT;

	judge_measure(judge, JUDGE_B4, pwm_duty_ppm(pwm), limit,
		      pwm_tolerance(judge, pwm, FULL_DUTY));
}

static void judge_check_startup_duty(struct judge *judge, const struct judge_board *board,
				     const struct judge_pwm *pwm)
{
	s64 startup = (s64)judge->module->startup_ms * NSEC_PER_MSEC - judge->config.resolution_ns;

	/* Skip this if ON rises without any PWM, because B2 already reports that. */
	if (!board->on.edges || (board->on.changed && !board->pwm.level))
		return;

	if (judge->now - board->on.since < startup)
		judge_measure(judge, JUDGE_B5_LEAST_DUTY, pwm_duty_ppm(pwm),
			      judge->results[JUDGE_B5_LEAST_DUTY].limit,
			      pwm_tolerance(judge, pwm, FULL_DUTY));
}

/*
 * Return true if the duty has not changed since the PWM started. If the PWM kept running from
 * the last time that ON was high, it is enough that the duty was steady for B2's delay.
 */
static bool duty_held_before_on(const struct judge *judge, const struct judge_board *board)
{
	if (board->pwm.edges && board->pwm.since >= board->on.previous)
		return board->duty_since == board->pwm.since;

	return board->duty_since == board->pwm.since ||
	       judge->now - board->duty_since + judge->config.resolution_ns >=
	       judge->results[JUDGE_B2_PWM_TO_ON].limit.min;
}

static void judge_check_fixed_duty(struct judge *judge, struct judge_board *board,
				   const struct judge_pwm *pwm)
{
	/* Allow for the error of both readings, and 1 ppm for rounding if the period changed. */
	s64 slack = 2 * pwm_tolerance(judge, pwm, FULL_DUTY) + 1;
	s64 step = (s64)pwm_duty_ppm(pwm) - board->duty;
	bool is_on = board->on.level && board->on.edges && board->pwm.level;

	if (judge->starting || board->pwm.changed || step > slack || -step > slack) {
		if (is_on && !board->on.changed && !board->pwm.changed &&
		    board->duty_since <= board->on.since)
			judge_measure_span(judge, JUDGE_B5_FIXED_DUTY, board->on.since, judge->now);
		board->duty = pwm_duty_ppm(pwm);
		board->duty_since = judge->now;
	}

	if (is_on && board->on.changed)
		judge_require(judge, JUDGE_B5_FIXED_DUTY, duty_held_before_on(judge, board),
			      "the duty changed between PWM start and ON");
}

static void judge_check_pwm_frequency(struct judge *judge, const struct judge_pwm *pwm)
{
	struct judge_range range = judge->results[JUDGE_B6_RANGE].limit;
	s64 millihz = div_u64(NSEC_PER_SEC * 1000ULL + pwm->period_ns / 2, pwm->period_ns);
	s64 slack = pwm_tolerance(judge, pwm, millihz);
	s64 wanted = (s64)judge_frame_millihz(&judge->wires.timing) *
		     judge->module->pulses_per_frame;
	u32 percent;

	/*
	 * The frequency is above the maximum. Allow only as much tolerance as a period that is
	 * longer by resolution_ns + jitter_ns would explain.
	 */
	if (millihz > range.max)
		slack = millihz - div64_u64(NSEC_PER_SEC * 1000ULL, (u64)pwm->period_ns +
					    judge->config.resolution_ns + pwm->jitter_ns);

	judge_measure(judge, JUDGE_B6_RANGE, millihz, range, slack);
	if (!wanted || (judge->video.seen && !judge->wires.video))
		return;

	wanted = clamp(wanted, range.min, range.max);
	percent = (u32)wanted / 100;
	judge_measure(judge, JUDGE_B6_FRAME, millihz,
		      (struct judge_range){ wanted - percent, wanted + percent }, slack);
}

void judge_check_driver_board(struct judge *judge, unsigned int index,
			      const struct judge_wires *before, bool new_timing)
{
	const struct judge_pwm *pwm = &judge->wires.pwm[index];
	struct judge_board *board = &judge->boards[index];
	bool new_pwm = pwm->period_ns != before->pwm[index].period_ns ||
		       pwm->pulse_ns != before->pwm[index].pulse_ns;

	judge_check_led_sequence(judge, board);
	if (!board->pwm.seen)
		return;

	judge_check_fixed_duty(judge, board, pwm);
	if (board->on.level && (board->on.changed || new_pwm))
		judge_check_startup_duty(judge, board, pwm);

	if (!board->light.level)
		return;
	if (board->light.changed || new_pwm)
		judge_check_duty(judge, pwm);
	if (!pwm_is_steady(pwm) && (board->light.changed || new_pwm || new_timing))
		judge_check_pwm_frequency(judge, pwm);
}
