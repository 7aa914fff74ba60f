/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps that the random tests draw from. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include "outage.h"

/* Who takes a step. In the concurrent test each is a process of its own. */
enum actor {
	COMPOSITOR = 1,
	DIMMER = 2,
	THERMOSTAT = 4,
	WEATHER = 8,
	/* Suspends, unbinds and checks, which need the others at rest */
	OPERATOR = 16,
	EVERYONE = 31,
};

/**
 * struct random_board - what the steps may do on a board
 * @polled: LOCKN has no interrupt
 * @dips: its rails can report under-voltage
 * @power_good: its rails can dip without a report, and have power-good pins
 * @resets: its GPIO expander can reset itself
 * @outages: the kinds of call that can fail; ends with NULL
 * @stays_bound: its devices are not unbound
 * @keeps_vlcd: VLCD and the straps stay on when the display is off
 * @coarse_pwm: its PWM cannot follow the slowest legal frames, so no mode is made up
 */
struct random_board {
	bool polled;
	bool dips;
	bool power_good;
	bool resets;
	const char *outages[5];
	bool stays_bound;
	bool keeps_vlcd;
	bool coarse_pwm;
};

/* Lights the panel once, to learn the duty of each level. */
void random_begin(const struct random_board *board, long long seed);
void random_reseed(long long seed);
/* Takes one step of one of @actors. */
void random_step(unsigned int actors, const char *where);
/* Mends all faults, does nothing else, and checks that the panel shows what was last asked. */
void random_check(void);
/* The same, in an offered mode at full brightness, and with a look at the picture */
void random_end(void);

#endif
