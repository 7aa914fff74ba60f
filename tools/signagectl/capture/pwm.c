// SPDX-License-Identifier: GPL-2.0-only
/*
 * One cycle is not reliable: sampling adds an error, and reprogramming the controller can
 * shorten or lengthen it. So the setting is the mean of a run of similar cycles, and it stays
 * valid until the waveform no longer matches it. A cycle that does not match is called odd.
 */
#include <stdlib.h>

#include "pwm.h"

#define RUN_LENGTH	16
/* Ignore up to this many odd cycles, which reprogramming can cause. More are a new setting. */
#define MAX_ODD_CYCLES	2
/* A steady level that lasts longer is a brightness of 0 or 100%, not an interruption. */
#define LONGEST_STOP	NSEC_PER_SEC

static const struct judge_pwm steady_low = { .period_ns = 1 };
static const struct judge_pwm steady_high = { .period_ns = 1, .pulse_ns = 1 };

struct cycle {
	s64 period, pulse;
};

static bool is_pulsing(const struct judge_pwm *setting)
{
	return setting->pulse_ns && setting->pulse_ns < setting->period_ns;
}

static s64 pwm_tolerance(const struct pwm_decoder *pwm)
{
	return pwm->resolution + 2 * (s64)pwm->jitter + 2;
}

static bool near(s64 a, s64 b, s64 tolerance)
{
	return llabs(a - b) <= tolerance;
}

/* Return true for a pulse or gap of one sample. Sampling can miss those, joining two cycles. */
static bool is_one_sample(const struct pwm_decoder *pwm, s64 time)
{
	return time <= pwm->resolution + 1;
}

static void undo_missed_edges(struct pwm_decoder *pwm, struct cycle *cycle)
{
	s64 gap = cycle->period - cycle->pulse, usual = pwm->usual_period;
	s64 joined = usual ? DIV_ROUND_CLOSEST(cycle->period, usual) : 0;

	if (!is_one_sample(pwm, min(gap, cycle->pulse)))
		return;

	pwm->undersampled = true;
	if (joined < 2 || !near(cycle->period, joined * usual, joined * pwm_tolerance(pwm)) ||
	    cycle->period / joined <= min(gap, cycle->pulse))
		return;

	cycle->period /= joined;
	if (gap < cycle->pulse)
		cycle->pulse = cycle->period - gap;
}

/* Measure the cycle that begins with the rising edge at @index. */
static bool cycle_at(struct pwm_decoder *pwm, unsigned int index, struct cycle *cycle)
{
	s64 rise = edge_at(pwm->wave, index), next = edge_at(pwm->wave, index + 2);

	if (next == NO_EDGE || next - rise > PWM_LONGEST_PERIOD)
		return false;

	cycle->period = next - rise;
	cycle->pulse = edge_at(pwm->wave, index + 1) - rise;
	undo_missed_edges(pwm, cycle);
	return true;
}

/* Return the range of the periods without the shortest and longest, which may be odd cycles. */
static u32 period_spread(const struct cycle *run, unsigned int count)
{
	s64 low[2] = { S64_MAX, S64_MAX }, high[2] = { };

	for (unsigned int i = 0; i < count; i++) {
		low[1] = min(low[1], max(low[0], run[i].period));
		low[0] = min(low[0], run[i].period);
		high[1] = max(high[1], min(high[0], run[i].period));
		high[0] = max(high[0], run[i].period);
	}

	return high[1] - low[1];
}

/*
 * Return: how many cycles from @index have the same period. @mean receives their mean period,
 * and the mean pulse of the leading cycles whose pulses match too.
 */
static unsigned int measure_run(struct pwm_decoder *pwm, unsigned int index,
				struct judge_pwm *mean)
{
	unsigned int count = 0, same_period = 0, alike = 0;
	struct cycle run[RUN_LENGTH];
	s64 periods = 0, pulses = 0;

	while (count < RUN_LENGTH && cycle_at(pwm, index + 2 * count, &run[count]) &&
	       near(run[count].period, run[0].period, run[0].period / 25 + pwm->resolution + 2))
		count++;
	if (!count)
		return 0;
	if (count >= RUN_LENGTH / 2)
		pwm->jitter = period_spread(run, count);

	for (; same_period < count; same_period++) {
		const struct cycle *cycle = &run[same_period];

		if (!near(cycle->period, run[0].period, pwm_tolerance(pwm)))
			break;
		periods += cycle->period;
		if (alike == same_period && near(cycle->pulse, run[0].pulse, pwm_tolerance(pwm))) {
			pulses += cycle->pulse;
			alike++;
		}
	}

	mean->period_ns = DIV_ROUND_CLOSEST(periods, same_period);
	mean->pulse_ns = min_t(s64, DIV_ROUND_CLOSEST(pulses, alike), mean->period_ns - 1);
	/* Double the tolerance if the mean is of only a few cycles. */
	mean->jitter_ns = alike < RUN_LENGTH / 4 ? 2 * pwm->jitter : pwm->jitter;
	return same_period;
}

/* Finds a run that begins at the rising edge at @index, or just after odd cycles there. */
static bool find_run(struct pwm_decoder *pwm, unsigned int index, struct judge_pwm *mean)
{
	s64 rise = edge_at(pwm->wave, index);

	for (unsigned int odd = 0; odd <= MAX_ODD_CYCLES; odd++)
		if (measure_run(pwm, index + 2 * odd, mean) >= 2)
			return edge_at(pwm->wave, index + 2 * odd) - rise <=
			       (s64)odd * mean->period_ns * 3 / 2;

	return false;
}

static void pwm_schedule(struct pwm_decoder *pwm, s64 time, struct judge_pwm setting)
{
	pwm->next_at = time;
	pwm->next = setting;
}

/* Return how long the level lasts after the first queued edge, as far as it has been read. */
static s64 level_duration(const struct pwm_decoder *pwm)
{
	return min(edge_at(pwm->wave, 1), pwm->horizon) - edge_at(pwm->wave, 0);
}

static void note_interruption(struct pwm_decoder *pwm, s64 from)
{
	if (from > pwm->watched_from && !pwm->interruptions++)
		pwm->first_interruption_at = from;
}

static void rise_while_pulsing(struct pwm_decoder *pwm, s64 now)
{
	const struct judge_pwm *setting = &pwm->setting;
	struct judge_pwm mean;
	struct cycle cycle;
	bool whole = cycle_at(pwm, 0, &cycle);
	bool in_step = whole && near(cycle.period, setting->period_ns, pwm_tolerance(pwm));

	pwm->period_varies |= in_step && cycle.period != setting->period_ns;
	if (in_step && near(cycle.pulse, setting->pulse_ns, pwm_tolerance(pwm))) {
		if (pwm->odd_cycles && pwm->far_off)
			note_interruption(pwm, now);
		pwm->odd_cycles = 0;
	} else if (whole && (measure_run(pwm, 0, &mean) >= 2 || in_step ||
			     pwm->odd_cycles >= MAX_ODD_CYCLES)) {
		/*
		 * The new setting becomes visible at the end of the old or the new pulse,
		 * whichever is first.
		 */
		pwm_schedule(pwm, now + min_t(s64, cycle.pulse, setting->pulse_ns), mean);
		pwm->odd_cycles = 0;
	} else if (level_duration(pwm) > setting->period_ns + pwm_tolerance(pwm)) {
		pwm_schedule(pwm, now + setting->pulse_ns, steady_high);
	} else {
		pwm->far_off = (pwm->odd_cycles && pwm->far_off) || !whole ||
			       !near(cycle.period, setting->period_ns, setting->period_ns / 10);
		pwm->odd_cycles++;
	}
}

static void fall_while_pulsing(struct pwm_decoder *pwm, s64 now)
{
	s64 period = pwm->setting.period_ns;
	s64 missed = is_one_sample(pwm, now - pwm->rose_at) ? MAX_ODD_CYCLES : 0;
	s64 off_at = pwm->on->level ? edge_at(pwm->on, 0) : NO_EDGE;

	if (level_duration(pwm) <= period * 3 / 2 + missed * period + pwm_tolerance(pwm))
		return;

	/* If ON falls before the next pulse is due, count the PWM as running until then. */
	if (off_at >= now && off_at <= pwm->rose_at + period + pwm_tolerance(pwm))
		now = min(off_at, edge_at(pwm->wave, 1));
	pwm_schedule(pwm, now, steady_low);
}

/* True if pulses follow so soon after @now that the line may be between two of them. */
static bool pulses_follow(struct pwm_decoder *pwm, unsigned int index, s64 now,
			  struct judge_pwm *mean)
{
	return find_run(pwm, index, mean) &&
	       edge_at(pwm->wave, index) - now <= mean->period_ns + pwm_tolerance(pwm);
}

void pwm_edge(struct pwm_decoder *pwm)
{
	s64 now = edge_at(pwm->wave, 0);
	bool rising = !pwm->wave->level;
	struct judge_pwm mean;

	if (rising)
		pwm->rose_at = now;

	if (is_pulsing(&pwm->setting) && rising)
		rise_while_pulsing(pwm, now);
	else if (is_pulsing(&pwm->setting))
		fall_while_pulsing(pwm, now);
	else if (rising)
		pwm_schedule(pwm, now, find_run(pwm, 0, &mean) ? mean : steady_high);
	else
		pwm_schedule(pwm, now, pulses_follow(pwm, 1, now, &mean) ? mean : steady_low);
}

/*
 * If the first pulse comes within one period after ON, count the PWM as running from ON. A
 * controller applies a new duty only at the end of its current period.
 */
void pwm_on_rises(struct pwm_decoder *pwm, s64 now)
{
	struct judge_pwm mean;

	if (!pwm->setting.pulse_ns && !pwm->wave->level && pulses_follow(pwm, 0, now, &mean))
		pwm_schedule(pwm, now, mean);
}

void pwm_start(struct pwm_decoder *pwm, s64 now)
{
	bool high = pwm->wave->level;

	pwm->next_at = NO_EDGE;
	pwm->changed_at = now;
	pwm->rose_at = now;
	pwm->odd_cycles = 0;
	if (!pulses_follow(pwm, high, now, &pwm->setting))
		pwm->setting = high ? steady_high : steady_low;
}

bool pwm_advance(struct pwm_decoder *pwm, s64 now)
{
	if (pwm->next_at > now)
		return false;

	if (!is_pulsing(&pwm->setting) && now - pwm->changed_at < LONGEST_STOP)
		note_interruption(pwm, pwm->changed_at);

	pwm->changed_at = now;
	pwm->far_off = false;
	pwm->setting = pwm->next;
	pwm->next_at = NO_EDGE;
	if (is_pulsing(&pwm->setting))
		pwm->usual_period = pwm->setting.period_ns;

	return true;
}
