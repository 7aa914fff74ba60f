// SPDX-License-Identifier: GPL-2.0-only
/* A scene is a series of measurements that all belong to one power-on, or to one power-off. */
#include <string.h>

#include <linux/kernel.h>

#include "history.h"

/* Record only this many duty changes in a row. More would push the edges out of the history. */
#define MAX_DUTY_CHANGES	3

static enum scene_kind kind_of(const struct history *history, const struct judge *judge,
			       enum judge_rule rule)
{
	switch (rule) {
	case JUDGE_P3:
	case JUDGE_P4:
	case JUDGE_P5:
	case JUDGE_P3_P4:
	case JUDGE_B2_OFF_TO_PWM_OFF:
	case JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF:
	case JUDGE_B3_SUPPLY_OFF:
	case JUDGE_LIGHT_LOSS:
		return POWER_OFF;
	case JUDGE_P1_VIDEO:
	case JUDGE_P1_STRAPS:
		return judge->vlcd.changed && !judge->vlcd.level ? POWER_OFF : POWER_ON;
	case JUDGE_LIGHT_POWER:
	case JUDGE_LIGHT_VIDEO:
		return judge->light.changed ? POWER_ON : POWER_OFF;
	case JUDGE_P1_STRAPS_STEADY:
	case JUDGE_P6:
		return history->kind;
	default:
		return POWER_ON;
	}
}

static unsigned int scene_score(const struct scene *scene)
{
	unsigned int marks = 0;

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		if (scene->marks[rule].broken && !scene->marks[rule].advice)
			return JUDGE_RULE_COUNT + 1;
		marks += scene->marks[rule].used;
	}

	return marks;
}

void history_finish(struct history *history)
{
	struct scene *current = &history->current, *best = &history->best[history->kind];

	if (scene_score(current) > scene_score(best))
		*best = *current;

	memset(current->marks, 0, sizeof(current->marks));
	current->to_light = (struct judge_span){ };
}

static u32 levels_of(const struct judge *judge)
{
	return judge->vlcd.level << TRACK_VLCD | judge->straps.level << TRACK_STRAPS |
	       judge->wires.driving << TRACK_TX | judge->vbl.level << TRACK_VBL |
	       (judge->wires.video && judge->video.level) << TRACK_VIDEO |
	       judge->boards[0].pwm.level << TRACK_PWM | judge->boards[0].on.level << TRACK_ON |
	       judge->boards[1].pwm.level << TRACK_PWM2 | judge->boards[1].on.level << TRACK_ON2 |
	       judge->light.level << TRACK_LIGHT;
}

static void note_moment(struct history *history, const struct judge *judge, bool wanted)
{
	struct scene *scene = &history->current;
	struct moment moment = {
		judge->now, levels_of(judge), { judge->wires.pwm[0], judge->wires.pwm[1] }
	};

	if (!scene->length || moment.levels != scene->moments[scene->length - 1].levels)
		history->duty_changes = 0;
	else if (history->duty_changes < MAX_DUTY_CHANGES)
		history->duty_changes++;
	else if (!wanted)
		return;

	if (scene->length == HISTORY_LENGTH) {
		scene->length /= 2;
		memcpy(scene->moments, scene->moments + scene->length,
		       scene->length * sizeof(moment));
	}
	scene->moments[scene->length++] = moment;
}

/* Return: true if the rule has a new mark. */
static bool note_rule(struct history *history, const struct judge *judge, enum judge_rule rule)
{
	const struct judge_result *result = &judge->results[rule];
	struct mark *mark = &history->current.marks[rule];
	bool broken = result->breaks != history->breaks[rule];
	bool is_delay = judge_rules[rule].unit == JUDGE_UNIT_NS && result->measured &&
			(result->latest.to == judge->now || rule == JUDGE_LIGHT_LOSS ||
			 result->latest.to != history->measured_to[rule]);
	bool in_doubt = result->doubts != history->doubts[rule];
	enum scene_kind kind = kind_of(history, judge, rule);

	history->checks[rule] = result->checks;
	history->breaks[rule] = result->breaks;
	history->doubts[rule] = result->doubts;
	history->measured_to[rule] = result->latest.to;

	/* A voltage gets no mark. The diagram writes it on its waveform instead. */
	if (judge_rules[rule].unit == JUDGE_UNIT_MV)
		return false;

	/*
	 * Mark these only if they fail: B3 starts in the previous scene, and a first P5 at the
	 * start of the capture.
	 */
	if (!broken && (rule == JUDGE_B3_ON_AGAIN || (rule == JUDGE_P5 && judge->vlcd.edges < 2)))
		return false;
	if (!broken && !is_delay)
		return false;

	if (kind != history->kind) {
		history_finish(history);
		history->kind = kind;
	}
	if (mark->broken)
		return false;

	*mark = (struct mark){ true, broken, result->advice, in_doubt, is_delay, result->latest };
	if (!is_delay) {
		mark->span = (struct judge_span){ judge->now, judge->now };
		snprintf(mark->text, sizeof(mark->text), "%s",
			 result->breaks == 1 ? result->first_break : judge_rules[rule].what);
	}

	return true;
}

void history_note(void *context, const struct judge *judge)
{
	struct history *history = context;
	enum scene_kind first = history->kind;
	bool marked = false;

	note_moment(history, judge, false);

	/* One edge can end one scene and begin the next, so add the current scene's marks first. */
	for (int pass = 0; pass < 2; pass++)
		for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
			if (judge->results[rule].checks != history->checks[rule] &&
			    (pass || kind_of(history, judge, rule) == first))
				marked |= note_rule(history, judge, rule);

	if (marked)
		note_moment(history, judge, true);
	if (history->kind == POWER_ON && judge->to_light.to == judge->now)
		history->current.to_light = judge->to_light;
}
