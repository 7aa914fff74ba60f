/* SPDX-License-Identifier: GPL-2.0-only */
/* Selects one power-on and one power-off from a capture of any length, for the diagram. */
#ifndef HISTORY_H
#define HISTORY_H

#include "judge.h"

#define HISTORY_LENGTH	512

enum track {
	TRACK_VLCD,
	TRACK_STRAPS,
	TRACK_TX,
	TRACK_VIDEO,
	TRACK_VBL,
	TRACK_PWM,
	TRACK_ON,
	TRACK_PWM2,
	TRACK_ON2,
	TRACK_LIGHT,
	TRACK_COUNT
};

enum scene_kind {
	POWER_ON,
	POWER_OFF,
	SCENE_KINDS
};

struct moment {
	s64 time;
	u32 levels;		/* a bit for each track */
	struct judge_pwm pwm[JUDGE_MAX_BOARDS];
};

/* An arrow in the diagram: a measured delay, or a failure at a single point in time. */
struct mark {
	bool used, broken, advice, in_doubt, is_delay;
	struct judge_span span;
	char text[JUDGE_TEXT_SIZE];
};

/* One power-on or one power-off, as the diagram draws it. */
struct scene {
	struct mark marks[JUDGE_RULE_COUNT];
	struct judge_span to_light;
	unsigned int length;
	struct moment moments[HISTORY_LENGTH];
};

struct history {
	/* For each kind, the first scene with a failure, or else the first with the most marks. */
	struct scene best[SCENE_KINDS];

	struct scene current;
	enum scene_kind kind;
	unsigned int duty_changes;
	u64 checks[JUDGE_RULE_COUNT], breaks[JUDGE_RULE_COUNT], doubts[JUDGE_RULE_COUNT];
	s64 measured_to[JUDGE_RULE_COUNT];
};

static inline bool has_time_to_light(const struct scene *scene)
{
	return scene->to_light.from != scene->to_light.to;
}

/* Call this after each step of the judge, and history_finish() after the last. */
void history_note(void *history, const struct judge *judge);
void history_finish(struct history *history);

#endif
