/* SPDX-License-Identifier: GPL-2.0-only */
/* Feeds a capture to the judge. It reads ahead, so that a decision can use later edges. */
#ifndef REPLAY_H
#define REPLAY_H

#include "level.h"
#include "pwm.h"
#include "rail.h"

#define RESOLUTION_FROM_FILE	(-1)

enum { RAIL_VLCD, RAIL_VBL, RAIL_COUNT };

struct replay {
	/* The caller sets these fields, and the inputs of @capture and @probes. */
	const struct judge_module *module;
	struct judge_config config;	/* replay_capture() fills in the wires and resolution */
	s64 resolution_ns;
	u32 frame_millihz;
	/* What the device tree adds to each limit, and to P5 for the discharge; only for notes */
	u32 margin_ms[JUDGE_RULE_COUNT], discharge_ms;
	void (*after_step)(void *context, const struct judge *judge);	/* optional callback */
	void *context;
	struct capture capture;
	struct probes probes;

	struct judge judge;
	struct rail rails[RAIL_COUNT];
	struct level levels[SIGNAL_COUNT];
	/* ON was high without PWM pulses: at any time, and at an edge of another signal. */
	bool on_without_pwm, on_without_pwm_at_edge;
	/* LOCKN is low even while no lock is possible, so it does not show the video. */
	bool lockn_stuck;
	bool rounding_matters;		/* some times are rounded to more than one sample */

	bool started, playing;
	s64 start, horizon;	/* the current segment's start, and how far it has been read */
	bool video;
	struct pwm_decoder pwm[JUDGE_MAX_BOARDS];
	struct edges edges[SIGNAL_COUNT];
};

/* Check the whole capture. Call this after capture_finish(). */
bool replay_capture(struct replay *replay);

#endif
