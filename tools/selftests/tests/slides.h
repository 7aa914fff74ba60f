/* SPDX-License-Identifier: GPL-2.0-only */
/* A slide show of two pictures, for real display stacks to play */
#ifndef TESTS_SLIDES_H
#define TESTS_SLIDES_H

#include "harness.h"

/* Holds 0.png and 1.png. */
#define SLIDES	"/run/slides"

/*
 * Draws the slides upright, at the size that a viewer sees. @rotation is the panel's property:
 * 0, 90 or 180. Call start_session() first.
 */
void make_slides(int rotation);
/* Waits until some lines of the screen match the slide, bit for bit. */
void wait_for_slide(int slide);
/* Waits until the screen has changed from each slide to the other. */
void check_slides_move(void);

#endif
