/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AXIS_H
#define AXIS_H

#include "history.h"

#define MAX_EDGE_TICKS	14
#define MAX_TICKS	(2 * JUDGE_RULE_COUNT + 2 + MAX_EDGE_TICKS)

struct axis {
	double left, right;
	unsigned int count;
	s64 times[MAX_TICKS];
	double x[MAX_TICKS];
};

/* Place the ticks of @scene, which must have at least one mark, between @left and @right. */
void axis_lay_out(struct axis *axis, const struct scene *scene, double left, double right);
double axis_x(const struct axis *axis, s64 time);

#endif
