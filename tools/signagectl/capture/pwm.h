/* SPDX-License-Identifier: GPL-2.0-only */
/* Recovers the programmed period and pulse width from a raw PWM waveform. */
#ifndef PWM_H
#define PWM_H

#include "edges.h"
#include "judge.h"

/* A slower waveform counts as switching between steady levels. */
#define PWM_LONGEST_PERIOD	(100LL * NSEC_PER_MSEC)

struct pwm_decoder {
	/* The caller sets these fields, and keeps the last three up to date. */
	const struct edges *wave;
	const struct edges *on;
	s64 horizon;		/* edges are known up to here */
	s64 resolution;
	s64 watched_from;	/* count the interruptions that begin after this */

	struct judge_pwm setting;
	/* The time at which @next replaces @setting, or NO_EDGE if no change is scheduled. */
	s64 next_at;
	struct judge_pwm next;
	/* Some pulse or gap was one sample long, so others may have been missed. */
	bool undersampled;
	/* Cycles with one setting differ in length: the waveform was sampled, not simulated. */
	bool period_varies;
	/* Short stops, and odd cycles that no change of the setting explains */
	u64 interruptions;
	s64 first_interruption_at;

	s64 changed_at;		/* of @setting */
	bool far_off;		/* one of the @odd_cycles is not explained by jitter */
	s64 rose_at;
	s64 usual_period;
	u32 jitter;
	unsigned int odd_cycles;
};

void pwm_start(struct pwm_decoder *pwm, s64 now);
/* Call these while the edge is still the first in its queue. */
void pwm_edge(struct pwm_decoder *pwm);
void pwm_on_rises(struct pwm_decoder *pwm, s64 now);
/* Return: true if the setting has changed. */
bool pwm_advance(struct pwm_decoder *pwm, s64 now);

#endif
