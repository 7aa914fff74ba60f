// SPDX-License-Identifier: GPL-2.0-only
/*
 * Withdraws results that the capture does not prove. The judge trusts every edge, and only the
 * whole capture shows whether the levels were clean and the sample rate high enough. So this
 * runs after the judge.
 */
#include "needs.h"
#include "verdict.h"

/* No PWM of up to 50 kHz aliases at this rate. We assume that none is faster. */
#define ALIAS_FREE_HZ	100000LL
/* Changes of brightness can explain this many interruptions of the PWM. */
#define MAX_INTERRUPTIONS	2

static void doubt_rule(struct gap *gaps, struct replay *replay, enum judge_rule rule,
		       const struct gap *gap)
{
	if (replay->judge.results[rule].checks)
		judge_doubt(&replay->judge, rule);
	if (!*gaps[rule].reason)
		gaps[rule] = *gap;
}

static bool is_voltage_rule(enum judge_rule rule)
{
	return rule >= JUDGE_V1_VLCD;
}

/* Return true if @rule relates the backlight to the panel's signals, and so depends on the PWM. */
static bool is_backlight_rule(const struct replay *replay, enum judge_rule rule)
{
	return (rule < JUDGE_B1 || rule > JUDGE_B6_FRAME) && !is_voltage_rule(rule) &&
	       signals_needed(replay, rule) & (BIT(SIGNAL_BLON) | BIT(SIGNAL_PWM));
}

static bool uses_edges_of(const struct replay *replay, enum judge_rule rule, enum signal signal)
{
	if (signal == SIGNAL_BLON2 || signal == SIGNAL_PWM2 || signal == SIGNAL_LOCKN)
		signal--;
	if (rule >= JUDGE_V3_VLCD)
		return false;

	return signals_needed(replay, rule) &
	       (BIT(signal) | (signal == SIGNAL_TX ? BIT(SIGNAL_VIDEO) : 0));
}

static void doubt_edges_of(struct gap *gaps, struct replay *replay, enum signal signal,
			   const struct gap *gap)
{
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (uses_edges_of(replay, rule, signal))
			doubt_rule(gaps, replay, rule, gap);
}

static void doubt_stray_level(struct gap *gaps, struct replay *replay, enum signal signal)
{
	const struct probes *probes = &replay->probes;
	const struct filtered *filtered = &probes->filtered[signal];
	const char *name = signal_names[signal];
	bool stray = probes->weak & BIT(signal) || filtered->stray.time != NO_TIME;
	struct gap gap = { GAP_UNPROVEN };

	if (probes->weak & BIT(signal))
		snprintf(gap.reason, sizeof(gap.reason),
			 "%s is neither low nor high at %.3g V; for a divider, give --ratio %s=N",
			 name, probes->swings[signal].high / 1e6, name);
	else if (stray)
		snprintf(gap.reason, sizeof(gap.reason),
			 "%s is neither low nor high from %.6f s, at %.3g V", name,
			 filtered->stray.time / 1e9, filtered->stray.value / 1e6);
	else
		snprintf(gap.reason, sizeof(gap.reason),
			 "too close to call because of an edge of %g ms on %s",
			 filtered->slowest_edge / 1e6, name);
	snprintf(gap.next, sizeof(gap.next), "the same, once %s switches cleanly from low to high",
		 name);

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		bool uses = uses_edges_of(replay, rule, signal);

		if (stray ? uses || (BIT(signal) & PWM_SIGNALS && is_backlight_rule(replay, rule)) :
		    uses && judge_rules[rule].unit == JUDGE_UNIT_NS && !is_voltage_rule(rule) &&
		    filtered->slowest_edge > COARSEST_SAMPLE &&
		    judge_margin(&replay->judge.results[rule]) < filtered->slowest_edge)
			doubt_rule(gaps, replay, rule, &gap);
	}
}

/*
 * Doubt the rules that use a pin which was between low and high. Skip the rails, which have a
 * range instead, and LOCKN, which may follow the supply of its pull-up.
 */
void doubt_stray_levels(struct gap *gaps, struct replay *replay)
{
	int signal;

	for_each_signal(signal, replay->probes.analogue & ~replay->probes.thresholds.given &
				~RAIL_SIGNALS & ~BIT(SIGNAL_LOCKN))
		doubt_stray_level(gaps, replay, signal);
}

/* Return: true if single samples were filtered out that may be longer than the glitch time. */
static bool has_lone_samples(const struct replay *replay, enum signal signal)
{
	const struct probes *probes = &replay->probes;
	const struct filtered *filtered = &probes->filtered[signal];
	s64 lone_ns = probes->analogue & BIT(signal) ? replay->capture.traces[signal]->lone_ns : 0;

	/* On a PWM, single samples were removed by the glitch filter, so look at its counts. */
	if (BIT(signal) & PWM_SIGNALS && (filtered->spikes || filtered->rough_edges))
		return lone_ns > probes->glitch_ns / PWM_GLITCH_DIVISOR;

	return filtered->lone_samples && lone_ns > probes->glitch_ns;
}

static void doubt_odd_samples(struct gap *gaps, struct replay *replay, enum signal signal)
{
	const struct input *input = &replay->probes.inputs[signal];
	const char *name = signal_names[signal];
	struct gap gap = { GAP_UNPROVEN };

	if (replay->probes.described & BIT(signal) && replay->capture.traces[signal]->clipped) {
		snprintf(gap.reason, sizeof(gap.reason), "%s is clipped", name);
		snprintf(gap.next, sizeof(gap.next), "the same, with a wider range on %s", name);
		doubt_rule(gaps, replay, input->level_rule, &gap);
		doubt_rule(gaps, replay, input->rating_rule, &gap);
	}
	/* Such a capture does not show when the rail reached its range. */
	if (probes_rail_is_clipped(&replay->probes, replay->capture.traces[signal], signal))
		doubt_edges_of(gaps, replay, signal, &gap);
	if (!has_lone_samples(replay, signal))
		return;

	snprintf(gap.reason, sizeof(gap.reason),
		 "too close to call: one sample of %s may be noise or a pulse", name);
	snprintf(gap.next, sizeof(gap.next), "the same, sampled faster");
	doubt_edges_of(gaps, replay, signal, &gap);
}

static void doubt_many_spikes(struct gap *gaps, struct replay *replay, enum signal signal)
{
	const struct tally *tally = &replay->probes.filtered[signal].tally;
	const struct tally_window *worst = &tally->worst;
	const char *name = signal_names[signal];
	struct gap gap = { GAP_UNPROVEN };

	if (!tally->adds_up)
		return;

	snprintf(gap.reason, sizeof(gap.reason), "spikes on %s fill %.3g%% of %.4g ms from %.6f s",
		 name, 100.0 * worst->sum / (worst->to - worst->from),
		 (worst->to - worst->from) / 1e6, worst->from / 1e9);
	snprintf(gap.next, sizeof(gap.next), "the same, once %s is free of spikes", name);
	doubt_edges_of(gaps, replay, signal, &gap);
}

static void doubt_lost_pulses(struct gap *gaps, struct replay *replay, enum signal signal)
{
	struct gap gap = { GAP_UNPROVEN, .next = "the same, with more digits in the times" };

	snprintf(gap.reason, sizeof(gap.reason), "a pulse on %s is lost in the rounded times",
		 signal_names[signal]);
	if (replay->rounding_matters && replay->capture.traces[signal]->lost_pulses)
		doubt_edges_of(gaps, replay, signal, &gap);
}

static void doubt_interrupted_pwm(struct gap *gaps, struct replay *replay, int board)
{
	const struct pwm_decoder *pwm = &replay->pwm[board];
	struct gap gap = { GAP_UNPROVEN, .next = "the same, once the PWM runs without stopping" };

	if (pwm->interruptions <= MAX_INTERRUPTIONS)
		return;

	snprintf(gap.reason, sizeof(gap.reason), "%s is interrupted %llu times while ON is high",
		 signal_names[SIGNAL_PWM + board], pwm->interruptions);
	doubt_rule(gaps, replay, JUDGE_B4, &gap);
	doubt_rule(gaps, replay, JUDGE_B6_RANGE, &gap);
	doubt_rule(gaps, replay, JUDGE_B6_FRAME, &gap);
}

static s64 pwm_rounding_ns(const struct replay *replay)
{
	s64 rounding = 0;
	int signal;

	for_each_signal(signal, replay->capture.channels.present & PWM_SIGNALS) {
		s64 last_edge = replay->capture.traces[signal]->stored.time;

		rounding = max(rounding, capture_rounding_ns(&replay->capture, last_edge));
	}

	return rounding;
}

/* Return: the PWM's sample interval, or 0 if the file shows no sign of sampling. */
static s64 pwm_sample_ns(const struct replay *replay)
{
	const struct capture *capture = &replay->capture;
	bool varies = replay->pwm[0].period_varies || replay->pwm[1].period_varies;

	return max(capture->pwm_sample_ns ?: varies ? capture->pwm_grid_ns : capture->pwm_tick_ns,
		   pwm_rounding_ns(replay));
}

/* Return true if the samples could miss a legal pulse or gap: 1% of the shortest period. */
static bool may_miss_pulses(const struct replay *replay, s64 sample_ns)
{
	return (sample_ns - 1.0) * 100 * replay->module->pwm_hz.max > NSEC_PER_SEC;
}

/* Return true if the samples could miss pulses, and the capture shows signs that they did. */
static bool missed_pulses(const struct replay *replay, s64 sample_ns)
{
	return may_miss_pulses(replay, sample_ns) &&
	       (replay->pwm[0].undersampled || replay->pwm[1].undersampled ||
		replay->on_without_pwm || has_lone_samples(replay, SIGNAL_PWM) ||
		has_lone_samples(replay, SIGNAL_PWM2) ||
		4.0 * sample_ns * replay->module->pwm_hz.max > NSEC_PER_SEC);
}

/* Return the sample rate that avoids aliasing and puts two samples in the shortest legal pulse. */
static s64 pwm_needs_hz(const struct replay *replay)
{
	return max(ALIAS_FREE_HZ, 200 * replay->module->pwm_hz.max);
}

/* Allow 1% for rounding of the times in the file. */
bool is_pwm_too_slow(const struct replay *replay)
{
	return (double)pwm_sample_ns(replay) * pwm_needs_hz(replay) > 1.01 * NSEC_PER_SEC;
}

static void doubt_slow_pwm(struct gap *gaps, struct replay *replay)
{
	s64 needed_hz = pwm_needs_hz(replay);
	s64 sample_ns = pwm_sample_ns(replay);
	bool missed = missed_pulses(replay, sample_ns);
	bool backlight_unknown = missed &&
				 (replay->on_without_pwm_at_edge || replay->config.no_on_pin);
	struct gap gap = { GAP_UNPROVEN };

	snprintf(gap.reason, sizeof(gap.reason), "the PWM needs %g kS/s or more, not %.4g kS/s",
		 needed_hz / 1e3, 1e6 / sample_ns);
	snprintf(gap.next, sizeof(gap.next), "the same, sampled at %g kS/s or more",
		 needed_hz / 1e3);
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if ((rule >= JUDGE_B4 && rule <= JUDGE_B6_FRAME) ||
		    (missed && uses_edges_of(replay, rule, SIGNAL_PWM) && !is_voltage_rule(rule)) ||
		    (backlight_unknown && is_backlight_rule(replay, rule)))
			doubt_rule(gaps, replay, rule, &gap);
}

/* The two driver boards share the rules V2 and V3, so one board's pin alone cannot pass them. */
static void doubt_other_board(struct gap *gaps, struct replay *replay, enum signal signal,
			      enum signal other)
{
	const struct probes *probes = &replay->probes;
	const char *name = signal_names[other];
	struct gap gap = { GAP_NO_VOLTS };

	if (replay->module->boards < 2 || !(probes->known_volts & BIT(signal)) ||
	    !(replay->capture.channels.present & ~probes->known_volts & BIT(other)))
		return;

	snprintf(gap.reason, sizeof(gap.reason), "the voltage of %s is not known", name);
	snprintf(gap.next, sizeof(gap.next),
		 "a power cycle with an oscilloscope on %s, and --ratio for any divider", name);
	doubt_rule(gaps, replay, probes->inputs[signal].level_rule, &gap);
	doubt_rule(gaps, replay, probes->inputs[signal].rating_rule, &gap);
}

void doubt_sampling(struct gap *gaps, struct replay *replay)
{
	static const struct gap unfinished_loss = {
		GAP_UNPROVEN, "the capture ends during a loss of lock", "the same, for longer"
	};
	const struct judge *judge = &replay->judge;
	int signal;

	if (is_pwm_too_slow(replay))
		doubt_slow_pwm(gaps, replay);
	for_each_signal(signal, replay->probes.analogue)
		doubt_odd_samples(gaps, replay, signal);
	for_each_signal(signal, replay->capture.channels.present) {
		doubt_many_spikes(gaps, replay, signal);
		doubt_lost_pulses(gaps, replay, signal);
	}
	for (int board = 0; board < replay->module->boards; board++)
		doubt_interrupted_pwm(gaps, replay, board);

	if (judge->light.level && (judge->loss.unlocked || judge->loss.awaiting_off))
		doubt_rule(gaps, replay, JUDGE_LIGHT_LOSS, &unfinished_loss);

	doubt_other_board(gaps, replay, SIGNAL_BLON, SIGNAL_BLON2);
	doubt_other_board(gaps, replay, SIGNAL_BLON2, SIGNAL_BLON);
	doubt_other_board(gaps, replay, SIGNAL_PWM, SIGNAL_PWM2);
	doubt_other_board(gaps, replay, SIGNAL_PWM2, SIGNAL_PWM);
}

/*
 * If pulses may have been missed, withdraw the failures that a missing pulse could cause. Keep
 * a frequency that is too high, because missing pulses can only lower it.
 */
void retract_unproven_breaks(struct replay *replay)
{
	struct judge *judge = &replay->judge;

	if (!missed_pulses(replay, max(replay->capture.pwm_sample_ns, pwm_rounding_ns(replay))))
		return;

	judge_retract_breaks(judge, JUDGE_B2_PWM_TO_ON);
	judge_retract_breaks(judge, JUDGE_B2_OFF_TO_PWM_OFF);
	if (replay->config.no_on_pin)
		judge_retract_breaks(judge, JUDGE_B3_ON_AGAIN);
	for (enum judge_rule rule = JUDGE_B4; rule <= JUDGE_B6_FRAME; rule++)
		if (rule != JUDGE_B6_RANGE ||
		    judge->results[rule].worst <= judge->results[rule].limit.max)
			judge_retract_breaks(judge, rule);
}
