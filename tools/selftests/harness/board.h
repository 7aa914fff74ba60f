/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual module's wires and faults. Documentation/testing.md lists the names. */
#ifndef HARNESS_BOARD_H
#define HARNESS_BOARD_H

#include "test.h"

/* A line of sim/state: wire("light"), wire("duty_ppm"), wire("vlcd_edges") */
long long wire(const char *name);

/* Rails, video, straps, ON and PWM are all off. */
bool is_off(void);
void check_off(void);

/* Long enough for a power cycle and a start */
#define START_TIMEOUT_MS	5000
#define wait_lit()		WAIT_FOR(wire("light"), START_TIMEOUT_MS)
#define wait_off()		WAIT_FOR(is_off(), START_TIMEOUT_MS)

/* control("lockn-pulse %d", 50000), control("none") */
PRINTF_LIKE(1, 2) void control(const char *format, ...);

/* For "pwm" and "pwm_b", @level is the high time. Other signals have no period. */
struct edge {
	int64_t at;
	char signal[16];
	unsigned int level;
	unsigned int period_ns;
};

/* The edges since the test began or forget_edges(), oldest first; at most 1024 */
int read_edges(const struct edge **edges);
void forget_edges(void);
int count_edges(const char *signal);
/* When @signal last went high, or low; fails if it has not. */
int64_t last_edge(const char *signal, bool high);

/* A rule's results since boot. @worst is in the rule checker's unit for that rule. */
struct rule {
	long long checks, breaks, worst;
};

struct rule rule(const char *key);
/* Fail if any rule was broken since the last call, except those in the space-separated @keys. */
void check_breaks_only(const char *keys);

/* Fails @burst calls from the @nth on. @kind: any, gpio, gpio_get, pwm, regulator... */
void inject(const char *kind, int nth, int burst);
/* Fails every call of @kind for @ms, or with 0 until stop_injecting(). "bus" is all of I2C. */
void start_outage(const char *kind, int ms);
/* Returns how many calls were failed. */
int stop_injecting(void);
/* Since boot: gpio_request, gpio_direction, gpio_get, pwm, regulator or i2c */
long long calls(const char *kind);

#endif
