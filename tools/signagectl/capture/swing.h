/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the low and high levels between which an analogue signal switches. */
#ifndef SWING_H
#define SWING_H

#include "channels.h"
#include "trace.h"

/* A signal that never switches is low below SURELY_LOW, and high from SURELY_HIGH. */
#define SURELY_LOW	(VOLT / 4)
#define SURELY_HIGH	VOLT

enum swing_kind {
	SWING_SWITCHES,
	SWING_ALWAYS_LOW,
	SWING_ALWAYS_HIGH,
	SWING_UNCLEAR,
};

struct swing {
	enum swing_kind kind;
	s64 low, high;
	s64 noise;		/* about three standard deviations */
};

static inline s64 swing_at(const struct swing *swing, int percent)
{
	return swing->low + (swing->high - swing->low) * percent / 100;
}

/* @ratio converts the trace's volts to the board's. @signal is BIT(signal), or 0 if inverted. */
struct swing swing_of(const struct trace *trace, s64 end, s64 glitch_ns, double ratio,
		      u32 signal);

#endif
