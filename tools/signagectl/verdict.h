/* SPDX-License-Identifier: GPL-2.0-only */
/* The overall result of a capture, and what is missing for a complete sign-off. */
#ifndef VERDICT_H
#define VERDICT_H

#include "capture/replay.h"

/* A gap is the reason why a rule was not checked. The user should fix the first kinds first. */
enum gap_kind {
	/* The captured signals could have shown the rule, so --strict fails. */
	GAP_UNPROVEN,
	GAP_NO_EVENT,
	/* The rule needs another signal, option or instrument, so --strict does not fail. */
	GAP_NO_REFRESH,
	GAP_NO_SIGNAL,
	GAP_NO_VOLTS,
	GAP_NO_OPTIONAL_SIGNAL,
	GAP_NOT_ON_WIRES,
};

struct gap {
	enum gap_kind kind;
	char reason[JUDGE_TEXT_SIZE];
	char next[JUDGE_TEXT_SIZE];	/* the capture to take next */
};

struct signoff {
	enum judge_verdict verdict;	/* broken, passed, or not checked */
	unsigned int unchecked;		/* not counting the rules that no capture can show */
	bool fails_strict;
	const char *next;		/* NULL if the sign-off is complete */
	struct gap gaps[JUDGE_RULE_COUNT];
};

unsigned int count_verdicts(const struct judge *judge, enum judge_verdict verdict);
/* Call this after replay_capture(). It withdraws each result that the samples do not prove. */
void signoff_assess(struct signoff *signoff, struct replay *replay);

/* In doubts.c. The first two also fill in @gaps for the rules that they leave in doubt. */
void doubt_stray_levels(struct gap *gaps, struct replay *replay);
void doubt_sampling(struct gap *gaps, struct replay *replay);
bool is_pwm_too_slow(const struct replay *replay);
void retract_unproven_breaks(struct replay *replay);

#endif
