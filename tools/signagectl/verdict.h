/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules' verdicts, taken together, and what is missing for a complete sign-off. */
#ifndef VERDICT_H
#define VERDICT_H

#include "capture/replay.h"

/* Why a rule was not checked, in the order in which a user should close the gaps. */
enum gap_kind {
	/* These signals could have shown the rule, so --strict fails. */
	GAP_UNPROVEN,
	GAP_NO_EVENT,
	/* They could not. */
	GAP_NO_REFRESH,
	GAP_NO_SIGNAL,
	GAP_NO_VOLTS,
	GAP_NO_OPTIONAL_SIGNAL,
	GAP_NOT_ON_WIRES,
};

struct gap {
	enum gap_kind kind;
	char reason[JUDGE_TEXT_SIZE];
	char next[JUDGE_TEXT_SIZE];	/* the capture that would close it */
};

struct signoff {
	enum judge_verdict verdict;	/* broken, passed, or not checked */
	unsigned int unchecked;		/* of the rules that any capture can show */
	bool fails_strict;
	const char *next;		/* NULL if the sign-off is complete */
	struct gap gaps[JUDGE_RULE_COUNT];
};

unsigned int count_verdicts(const struct judge *judge, enum judge_verdict verdict);
/* After replay_capture(). It takes back each verdict that the samples do not prove. */
void signoff_assess(struct signoff *signoff, struct replay *replay);

/* doubts.c. The first two fill in the gaps of the rules that they leave in doubt. */
void doubt_stray_levels(struct gap *gaps, struct replay *replay);
void doubt_sampling(struct gap *gaps, struct replay *replay);
bool is_pwm_too_slow(const struct replay *replay);
void retract_unproven_breaks(struct replay *replay);

#endif
