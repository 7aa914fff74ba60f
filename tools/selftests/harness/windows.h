/* SPDX-License-Identifier: GPL-2.0-only */
/* The timing tables of the datasheets (rule T1), for the module under test */
#ifndef HARNESS_WINDOWS_H
#define HARNESS_WINDOWS_H

#include "test.h"

enum figure { CLOCK, HTOTAL, VTOTAL, LINE_RATE, FRAME_RATE, FIGURE_COUNT };

/* Whole-picture figures, in kHz, pixels, lines, Hz and Hz. Both ends are legal. */
struct window {
	int limits[FIGURE_COUNT][2];
};

struct timing {
	int clock_khz, htotal, vtotal;
};

int window_count(void);
struct window window(int index);

double figure_of(struct timing timing, enum figure figure);
/* A bit for each figure that is outside */
unsigned int figures_outside(const struct window *window, struct timing timing);
bool timing_legal(struct timing timing);
/* Valid video in a legal timing is on the wires. */
bool link_is_legal(void);
/* Most of these lie in a window or close to one. @state is for nrand48(). */
struct timing random_timing(unsigned short state[3]);

#endif
