// SPDX-License-Identifier: GPL-2.0-only
/* Decides the overall result, why each rule was not checked, and what to capture next. */
#include "needs.h"
#include "notes.h"
#include "verdict.h"

#define OPTIONAL_SIGNALS	(BIT(SIGNAL_STRAPS) | BIT(SIGNAL_TX))

#define set_text(text, ...)	snprintf(text, sizeof(text), __VA_ARGS__)

unsigned int count_verdicts(const struct judge *judge, enum judge_verdict verdict)
{
	unsigned int count = 0;

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		count += judge_verdict(judge, rule) == verdict;

	return count;
}

/*
 * Return true if a pass of @rule shows that the board did something. Other rules can pass with
 * unconnected probes, or on the ramp of a single rail.
 */
static bool shows_behaviour(enum judge_rule rule)
{
	return rule == JUDGE_B6_RANGE || (judge_rules[rule].unit == JUDGE_UNIT_NS &&
					  rule != JUDGE_V1_VLCD && rule != JUDGE_V1_VBL);
}

static enum judge_verdict overall_verdict(const struct judge *judge)
{
	if (judge->breaks)
		return JUDGE_BROKEN;

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge_verdict(judge, rule) == JUDGE_PASSED && shows_behaviour(rule))
			return JUDGE_PASSED;

	return JUDGE_NOT_CHECKED;
}

static const char *list_signals(u32 signals, char text[JUDGE_FIGURE_SIZE])
{
	size_t length = 0;
	int signal;

	for_each_signal(signal, signals)
		length += scnprintf(text + length, JUDGE_FIGURE_SIZE - length, "%s%s",
				    length ? ", " : "", signal_names[signal]);

	return text;
}

static bool explain_signals(struct gap *gap, const struct replay *replay, u32 needed)
{
	u32 present = replay->capture.channels.present;
	char text[JUDGE_FIGURE_SIZE];

	if (present & BIT(SIGNAL_LOCKN))
		present |= BIT(SIGNAL_VIDEO);
	if (!(needed & ~present))
		return false;

	gap->kind = needed & ~present & OPTIONAL_SIGNALS ? GAP_NO_OPTIONAL_SIGNAL : GAP_NO_SIGNAL;
	set_text(gap->reason, "no %s", list_signals(needed & ~present, text));
	set_text(gap->next, "a power cycle with a probe on %s too", text);
	return true;
}

/*
 * Treat a strap that stayed low through a power-on like one that was not probed. Low is a legal
 * setting, so another capture would show the same. It is not a pass, because a loose probe also
 * reads low.
 */
static bool explain_low_straps(struct gap *gap, const struct judge *judge, enum judge_rule rule)
{
	if ((rule != JUDGE_P1_STRAPS && rule != JUDGE_V2_STRAPS) || *gap->reason ||
	    judge->straps.level || judge->straps.edges || !judge->light.edges)
		return false;

	*gap = (struct gap){ GAP_NO_OPTIONAL_SIGNAL, "no strap went high",
			     "a power cycle with a probe on a strap that goes high, if any does" };
	return true;
}

static bool explain_volts(struct gap *gap, const struct replay *replay, enum judge_rule rule)
{
	const struct probes *probes = &replay->probes;
	/*
	 * Take the first signal that the rule needs. For a rail's rule, that is the rail and
	 * not ON.
	 */
	int signal = __builtin_ctz(signals_needed(replay, rule));
	const char *name = signal_names[signal];

	if (rule < JUDGE_V1_VLCD)
		return false;

	if (!(probes->analogue & ~replay->capture.channels.map.inverted & BIT(signal))) {
		gap->kind = GAP_NO_VOLTS;
		set_text(gap->reason, "needs an oscilloscope");
		set_text(gap->next, "a power cycle with an oscilloscope on %s", name);
		if (probes->analogue & BIT(signal)) {
			set_text(gap->reason, "%s is inverted, so it is not the panel's own pin",
				 name);
			set_text(gap->next, "a power cycle with %s probed at the panel", name);
		}
		return true;
	}
	if (*gap->reason || rule < JUDGE_V2_VLCD || probes->known_volts & BIT(signal))
		return false;

	set_text(gap->reason, "%.3g V may be a divider; give --ratio %s=N, or 1 for none",
		 probes->swings[signal].high / 1e6, name);
	set_text(gap->next, "the same, with --ratio %s=N", name);
	return true;
}

static void explain_doubt(struct gap *gap, const struct replay *replay, enum judge_rule rule)
{
	const char *reason = "too close to call; sample faster", *next = "sampled faster";

	if (judge_rules[rule].unit == JUDGE_UNIT_MV) {
		reason = "too close to call: only a brief excursion, or noise";
		next = "sampled faster and with less noise";
	} else if (replay->rounding_matters) {
		reason = "too close to call: the file's times have too few digits";
		next = "with more digits in the times";
	} else if (replay->config.chatter_ns > replay->config.resolution_ns) {
		reason = "too close to call because of chatter";
		next = "with less chatter on the edges";
	}

	set_text(gap->reason, "%s", reason);
	set_text(gap->next, "the same, %s", next);
}

/* @gap may already hold a reason from doubts.c. */
static void explain_gap(struct gap *gap, const struct replay *replay, enum judge_rule rule)
{
	u32 needed = signals_needed(replay, rule);
	bool in_doubt = replay->judge.results[rule].doubts;

	if (!needed) {
		*gap = (struct gap){ GAP_NOT_ON_WIRES, "not in a capture; see signagectl mode" };
		return;
	}
	if (!in_doubt && (explain_signals(gap, replay, needed) ||
			  explain_low_straps(gap, &replay->judge, rule)))
		return;
	if (replay->lockn_stuck && needed & BIT(SIGNAL_VIDEO) && !in_doubt) {
		*gap = (struct gap){ GAP_UNPROVEN, "LOCKN never moved",
				     "LOCKN with the panel plugged in, or give --map lockn=" };
		return;
	}
	if (explain_volts(gap, replay, rule) || *gap->reason)
		return;

	if (in_doubt) {
		explain_doubt(gap, replay, rule);
	} else if (!replay->frame_millihz &&
		   (rule == JUDGE_T1_FRAME_RATE || rule == JUDGE_B6_FRAME)) {
		/*
		 * --strict needs --refresh for B6 only; T1 checks the option's value, not a
		 * signal.
		 */
		*gap = (struct gap){ rule == JUDGE_B6_FRAME ? GAP_UNPROVEN : GAP_NO_REFRESH,
				     "no --refresh", "the same, with --refresh HZ" };
	} else {
		/* A good link never loses its lock, and a user cannot safely make it do so. */
		gap->kind = rule == JUDGE_LIGHT_LOSS ? GAP_NO_OPTIONAL_SIGNAL : GAP_NO_EVENT;
		set_text(gap->reason, "did not occur");
		set_text(gap->next, "%s", event_needed(rule));
	}
}

void signoff_assess(struct signoff *signoff, struct replay *replay)
{
	enum gap_kind first = GAP_NOT_ON_WIRES;

	retract_unproven_breaks(replay);
	doubt_stray_levels(signoff->gaps, replay);

	/* Decide this before doubt_sampling(): slow sampling must not cause exit status 2. */
	signoff->verdict = overall_verdict(&replay->judge);
	if (signoff->verdict == JUDGE_NOT_CHECKED && is_pwm_too_slow(replay) &&
	    replay->probes.has_edge)
		signoff->verdict = JUDGE_PASSED;
	doubt_sampling(signoff->gaps, replay);

	if (second_board_note(replay))
		signoff->next = "a power cycle with probes on blon2 and pwm2 too";
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		struct gap *gap = &signoff->gaps[rule];

		if (judge_verdict(&replay->judge, rule) != JUDGE_NOT_CHECKED)
			continue;

		explain_gap(gap, replay, rule);
		signoff->unchecked += gap->kind != GAP_NOT_ON_WIRES;
		if (gap->kind < first) {
			first = gap->kind;
			signoff->next = gap->next;
		}
	}

	signoff->fails_strict = first <= GAP_NO_EVENT;
}
