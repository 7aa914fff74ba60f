/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays a capture to the judge, a little behind the reader so that it can look ahead. */
#ifndef REPLAY_H
#define REPLAY_H

#include "capture.h"
#include "judge.h"
#include "pwm.h"

#define RESOLUTION_FROM_FILE	(-1)

struct replay {
	/* The caller sets these, and the map and sample rate of the capture. */
	const struct judge_module *module;
	struct judge_config config;	/* but for the wires seen and the resolution */
	s64 resolution_ns;
	u32 frame_millihz;
	void (*judged)(void *context, const struct judge *judge);	/* optional */
	void *context;
	struct capture capture;

	struct judge judge;

	bool reading, playing;
	u32 levels;
	s64 horizon;
	bool video;
	struct pwm_decoder pwm[JUDGE_MAX_BOARDS];
	struct edges edges[SIGNAL_COUNT];
};

bool replay_file(struct replay *replay, FILE *file);

#endif
