/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays a capture to the judge, a little behind the reader so that it can look ahead. */
#ifndef REPLAY_H
#define REPLAY_H

#include "level.h"
#include "pwm.h"
#include "rail.h"

#define RESOLUTION_FROM_FILE	(-1)

enum { RAIL_VLCD, RAIL_VBL, RAIL_COUNT };

struct replay {
	/* The caller sets these, and what the capture and the probes ask for. */
	const struct judge_module *module;
	struct judge_config config;	/* but for the wires seen and the resolution */
	s64 resolution_ns;
	u32 frame_millihz;
	void (*judged)(void *context, const struct judge *judge);	/* optional */
	void *context;
	struct capture capture;
	struct probes probes;

	struct judge judge;
	struct rail rails[RAIL_COUNT];
	struct level levels[SIGNAL_COUNT];
	/* ON was high without any PWM pulse: ever, and as another signal switched. */
	bool unlit_on, unlit_on_at_edge;

	bool started, playing;
	s64 start, horizon;	/* of the stretch being played */
	bool video;
	struct pwm_decoder pwm[JUDGE_MAX_BOARDS];
	struct edges edges[SIGNAL_COUNT];
};

/* After capture_finish(). */
bool replay_capture(struct replay *replay);

#endif
