// SPDX-License-Identifier: GPL-2.0-only
/*
 * A voltage breaks a rule only if it is outside the limit by more than the noise, for at least
 * two samples and longer than the glitch time. A smaller excursion leaves the rule in doubt.
 */
#include <math.h>

#include "level.h"

/* Use a shorter glitch time for V3: it ignores probe ringing, but not a supply's overshoot. */
#define RATING_GLITCH_DIVISOR	10
/* Allow for an oscilloscope's offset error of 1/50 of the signal. */
#define OFFSET_DIVISOR		50

static s64 to_mv(const struct level *level, s64 value)
{
	double mv = value * level->mv_per_unit;

	return mv + copysign(0.5, mv);
}

void level_attach(struct level *level, enum signal signal, const struct probes *probes,
		  const struct capture *capture)
{
	level->signal = signal;
	level->known_volts = probes->known_volts & BIT(signal);
	level->mv_per_unit = probes_ratio(probes, signal) / 1000;
	level->noise_mv = to_mv(level, probes->swings[signal].noise);
	level->usual_mv = to_mv(level, probes->swings[signal].high);
	level->came_up_at = NO_TIME;
	level->range = (struct excursion){
		probes->inputs[signal].level_rule, probes->glitch_ns, .span.from = NO_TIME
	};
	level->rating = (struct excursion){
		probes->inputs[signal].rating_rule, probes->glitch_ns / RATING_GLITCH_DIVISOR,
		.span.from = NO_TIME
	};

	cursor_start(&level->samples, capture->traces[signal]);
	level->point = level->samples.point;
	level->checked_to = level->point.time;
}

static void excursion_extend(struct level *level, struct excursion *excursion,
			     struct judge_span span, s64 mv, s64 beyond, s64 noise_mv)
{
	if (excursion->span.from == NO_TIME) {
		excursion->span.from = span.from;
		excursion->clear_since = NO_TIME;
		excursion->worst_beyond = 0;
		excursion->proven = false;
		excursion->while_on = false;
	}
	if (beyond > excursion->worst_beyond) {
		excursion->worst_beyond = beyond;
		excursion->worst_mv = mv;
	}

	excursion->span.to = span.to;
	excursion->while_on |= level->on_is_high;
	excursion->clear_since = beyond > noise_mv ? min(excursion->clear_since, span.from) :
						     NO_TIME;
	excursion->proven |= beyond > noise_mv &&
			     span.to - excursion->clear_since >
			     max(excursion->glitch_ns, level->samples.trace->lone_ns);
}

/* Return true if an excursion from the range may be ignored, because it is short and rare. */
static bool forgive_glitch(struct level *level, struct judge_span span)
{
	s64 length = span.to - span.from;

	if (length + level->samples.trace->sample_ns > level->range.glitch_ns)
		return false;

	level->glitches++;
	tally_add(&level->tally, span.from, length, level->range.glitch_ns);
	return !level->tally.adds_up;
}

/*
 * End an excursion and report it. @recovered is true if the signal came back inside the limit,
 * and false if it was switched off or the capture ended.
 */
static void excursion_end(struct level *level, struct excursion *excursion, struct judge *judge,
			  bool recovered)
{
	struct judge_span span = excursion->span;
	bool is_range = excursion == &level->range, is_low, is_dip;

	if (span.from == NO_TIME)
		return;

	excursion->span.from = NO_TIME;
	is_low = is_range && excursion->worst_mv < judge->results[excursion->rule].limit.min;
	if (is_low && !recovered && !excursion->while_on)
		return;

	is_dip = is_low && recovered && span.from > level->came_up_at;
	if (excursion->proven)
		judge_check_level(judge, excursion->rule, span.from, excursion->worst_mv,
				  is_dip ? span.to - span.from : 0);
	else if (!is_range || !forgive_glitch(level, span))
		judge_doubtful_level(judge, excursion->rule, excursion->worst_mv);
}

/* Report a legal voltage to the judge, but only if it is a new minimum or maximum. */
static void level_report_legal(struct level *level, struct excursion *excursion,
			       struct judge *judge, s64 mv)
{
	if (!level->known_volts ||
	    (excursion->passed && mv >= excursion->min_mv && mv <= excursion->max_mv))
		return;

	excursion->min_mv = excursion->passed ? min(excursion->min_mv, mv) : mv;
	excursion->max_mv = excursion->passed ? max(excursion->max_mv, mv) : mv;
	excursion->passed = true;
	judge_check_level(judge, excursion->rule, judge->now, mv, 0);
}

static void level_check_rating(struct level *level, struct judge *judge, struct judge_span span,
			       s64 mv)
{
	struct excursion *rating = &level->rating;
	const struct judge_range *limit = &judge->results[rating->rule].limit;
	/* A low signal is only 0.3 V above the minimum rating, so ignore twice the noise there. */
	s64 below = limit->min - 2 * level->noise_mv - mv;

	if (!limit->max)
		return;

	if (mv > limit->max) {
		excursion_extend(level, rating, span, mv, mv - limit->max, level->noise_mv);
	} else if (below > 0) {
		excursion_extend(level, rating, span, mv, below, level->usual_mv / OFFSET_DIVISOR);
	} else {
		excursion_end(level, rating, judge, true);
		level->peak_mv = max(level->peak_mv, mv);
	}
}

static void level_check_range(struct level *level, struct judge *judge, struct judge_span span,
			      s64 mv)
{
	struct excursion *range = &level->range;
	const struct judge_range *limit = &judge->results[range->rule].limit;
	bool is_rail = BIT(level->signal) & RAIL_SIGNALS;

	if (mv > limit->max) {
		excursion_extend(level, range, span, mv, mv - limit->max, level->noise_mv);
	} else if (mv < limit->min) {
		level->charged &= mv * 200 > (limit->min + limit->max) * RAIL_EMPTY;
		if (is_rail && level->known_volts && (level->on_is_high || level->charged))
			excursion_extend(level, range, span, mv, limit->min - mv, level->noise_mv);
		else
			excursion_end(level, range, judge, false);
	} else if (mv - limit->min >= min(level->noise_mv, (level->usual_mv - limit->min) / 2)) {
		/*
		 * Count it as in range only above the noise, which crosses the minimum on a
		 * ramp.
		 */
		excursion_end(level, range, judge, true);
		level->charged = level->signal == SIGNAL_VLCD;
		level->came_up_at = min(level->came_up_at, span.from);
		if (is_rail && level->on_is_high)
			level_report_legal(level, range, judge, mv);
		level->high_mv = max(level->high_mv, mv);
	} else {
		range->clear_since = NO_TIME;
	}
}

void level_follow(struct level *level, struct judge *judge)
{
	while (level->checked_to < judge->now) {
		struct judge_span span = {
			level->checked_to, min(level->samples.point.time, judge->now)
		};
		s64 mv = to_mv(level, level->point.value);

		if (span.to > span.from) {
			level_check_rating(level, judge, span, mv);
			level_check_range(level, judge, span, mv);
			level->checked_to = span.to;
		}
		if (level->samples.point.time == span.to) {
			level->point = level->samples.point;
			cursor_advance(&level->samples);
		}
	}

	level->on_is_high = judge->boards[0].on.level || judge->boards[1].on.level;
}

void level_finish(struct level *level, struct judge *judge)
{
	/* level_follow() checks each sample up to the next one, so the last is still unchecked. */
	if (level->checked_to == judge->now) {
		struct judge_span span = {
			level->checked_to, level->checked_to + level->samples.trace->sample_ns
		};

		level_check_rating(level, judge, span, to_mv(level, level->point.value));
		level_check_range(level, judge, span, to_mv(level, level->point.value));
	}

	excursion_end(level, &level->range, judge, false);
	excursion_end(level, &level->rating, judge, false);

	/*
	 * Pass the rating, and a pin's high level, on the highest sample. Lower samples may be
	 * on an edge.
	 */
	level_report_legal(level, &level->rating, judge, level->peak_mv);
	if (level->high_mv && !(BIT(level->signal) & RAIL_SIGNALS))
		level_report_legal(level, &level->range, judge, level->high_mv);
}
