/* SPDX-License-Identifier: GPL-2.0-only */
/* The two levels between which an analogue signal switches. */
#ifndef SWING_H
#define SWING_H

#include "trace.h"

enum swing_kind {
	SWING_SWITCHES,
	SWING_ALWAYS_LOW,
	SWING_ALWAYS_HIGH,
	SWING_UNCLEAR,
};

struct swing {
	enum swing_kind kind;
	s64 low, high;
};

static inline s64 swing_at(const struct swing *swing, int percent)
{
	return swing->low + (swing->high - swing->low) * percent / 100;
}

/* @ratio turns the trace's volts into those of the board. */
struct swing swing_of(const struct trace *trace, s64 end, s64 glitch_ns, double ratio, bool rail);

#endif
