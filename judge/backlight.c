// SPDX-License-Identifier: GPL-2.0-only
/* One LED driver board's sequence, duty and frequency (rules B). */
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "internal.h"

#define FULL_DUTY	(100 * JUDGE_PERCENT)

static bool is_steady(const struct judge_pwm *pwm)
{
	return !pwm->pulse_ns || pwm->pulse_ns >= pwm->period_ns;
}

/* Rounded towards the nearer end, so that rounding never makes it legal. */
static u32 duty_of(const struct judge_pwm *pwm)
{
	u64 scaled = (u64)pwm->pulse_ns * FULL_DUTY;

	if (is_steady(pwm))
		return pwm->pulse_ns ? FULL_DUTY : 0;
	if (pwm->pulse_ns > pwm->period_ns / 2)
		scaled += pwm->period_ns - 1;

	return div_u64(scaled, pwm->period_ns);
}

/* What the resolution makes of a @figure that goes with a period. */
static s64 uncertainty(const struct judge *judge, const struct judge_pwm *pwm, u64 figure)
{
	u64 resolution = min_t(s64, judge->config.resolution_ns + pwm->jitter_ns, pwm->period_ns);

	return is_steady(pwm) ? 0 : div_u64(figure * resolution, pwm->period_ns);
}

static void judge_sequence(struct judge *judge, const struct judge_board *board)
{
	const struct judge_signal *supply = judge->module->pwm_on_vlcd ? &judge->vlcd : &judge->vbl;
	const struct judge_signal *on = &board->on, *pwm = &board->pwm;

	if (on->level && (on->changed || judge_rose(&judge->vbl)))
		judge_delay(judge, JUDGE_B1, &judge->vbl, "ON is high while VBL is off");
	if (pwm->level && (pwm->changed || judge_rose(supply)))
		judge_delay(judge, JUDGE_B2_SUPPLY_TO_PWM, supply,
			    "the PWM runs while its supply is off");

	if (judge_rose(on)) {
		/* Found on at the start, it may only have been dimmed to 0. */
		if (!judge->starting)
			judge_delay(judge, JUDGE_B2_PWM_TO_ON, pwm, "ON rose before the PWM ran");
		if (on->edges > 1)
			judge_measure_span(judge, JUDGE_B3_ON_AGAIN, on->previous, judge->now);
	}

	if (judge_fell(pwm))
		judge_off_delay(judge, JUDGE_B2_OFF_TO_PWM_OFF, on, pwm,
				"the PWM stopped while ON was high");
	if (judge_fell(supply))
		judge_off_delay(judge, JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF, pwm, supply,
				"the PWM's supply went off while it ran");
	if (judge_fell(&judge->vbl))
		judge_off_delay(judge, JUDGE_B3_SUPPLY_OFF, on, &judge->vbl,
				"VBL went off while ON was high");
}

static void judge_duty(struct judge *judge, const struct judge_pwm *pwm)
{
	const struct judge_module *module = judge->module;
	struct judge_range limit = { module->min_percent * JUDGE_PERCENT, S64_MAX };

	if (module->max_percent < 100 && !is_steady(pwm))
		limit.max = module->max_percent * JUDGE_PERCENT;

	judge_measure(judge, JUDGE_B4, duty_of(pwm), limit, uncertainty(judge, pwm, FULL_DUTY));
}

static void judge_least_duty(struct judge *judge, const struct judge_board *board,
			     const struct judge_pwm *pwm)
{
	s64 startup = (s64)judge->module->startup_ms * NSEC_PER_MSEC - judge->config.resolution_ns;

	/* ON with no PWM at all is B2's business. */
	if (!board->on.edges || (board->on.changed && !board->pwm.level))
		return;

	if (judge->now - board->on.since < startup)
		judge_measure(judge, JUDGE_B5_LEAST_DUTY, duty_of(pwm),
			      judge->results[JUDGE_B5_LEAST_DUTY].limit,
			      uncertainty(judge, pwm, FULL_DUTY));
}

/* A PWM left running from the last light need only have settled again. */
static bool duty_held_before_on(const struct judge *judge, const struct judge_board *board)
{
	if (board->pwm.edges && board->pwm.since >= board->on.previous)
		return board->duty_since == board->pwm.since;

	return board->duty_since == board->pwm.since ||
	       judge->now - board->duty_since + judge->config.resolution_ns >=
	       judge->results[JUDGE_B2_PWM_TO_ON].limit.min;
}

static void judge_fixed_duty(struct judge *judge, struct judge_board *board,
			     const struct judge_pwm *pwm)
{
	/* Either reading can be off, and a new period rounds anew. */
	s64 slack = 2 * uncertainty(judge, pwm, FULL_DUTY) + 1;
	s64 step = (s64)duty_of(pwm) - board->duty;
	bool lit = board->on.level && board->on.edges && board->pwm.level;

	if (judge->starting || board->pwm.changed || step > slack || -step > slack) {
		if (lit && !board->on.changed && !board->pwm.changed &&
		    board->duty_since <= board->on.since)
			judge_measure_span(judge, JUDGE_B5_FIXED_DUTY, board->on.since, judge->now);
		board->duty = duty_of(pwm);
		board->duty_since = judge->now;
	}

	if (lit && board->on.changed)
		judge_require(judge, JUDGE_B5_FIXED_DUTY, duty_held_before_on(judge, board),
			      "the duty changed between PWM start and ON");
}

static void judge_frequency(struct judge *judge, const struct judge_pwm *pwm)
{
	struct judge_range range = judge->results[JUDGE_B6_RANGE].limit;
	s64 millihz = div_u64(NSEC_PER_SEC * 1000ULL + pwm->period_ns / 2, pwm->period_ns);
	s64 slack = uncertainty(judge, pwm, millihz);
	s64 wanted = (s64)judge_frame_millihz(&judge->wires.timing) *
		     judge->module->pulses_per_frame;
	u32 percent;

	/* However short the period is, the true one is at most a sample longer. */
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

void judge_backlight(struct judge *judge, unsigned int index,
		     const struct judge_wires *before, bool new_timing)
{
	const struct judge_pwm *pwm = &judge->wires.pwm[index];
	struct judge_board *board = &judge->boards[index];
	bool new_pwm = pwm->period_ns != before->pwm[index].period_ns ||
		       pwm->pulse_ns != before->pwm[index].pulse_ns;

	judge_sequence(judge, board);
	if (!board->pwm.seen)
		return;

	judge_fixed_duty(judge, board, pwm);
	if (board->on.level && (board->on.changed || new_pwm))
		judge_least_duty(judge, board, pwm);

	if (!board->light.level)
		return;
	if (board->light.changed || new_pwm)
		judge_duty(judge, pwm);
	if (!is_steady(pwm) && (board->light.changed || new_pwm || new_timing))
		judge_frequency(judge, pwm);
}
