// SPDX-License-Identifier: GPL-2.0-only
/*
 * The diagram's time axis. As in a datasheet it is not to scale: the edges are
 * spread out, so that 20 ms can be read beside an hour.
 */
#include <math.h>
#include <string.h>

#include "axis.h"

#define LEAD		46.0	/* before the first edge */
#define TAIL		120.0	/* after the last edge, for the PWM's label */

static void add_tick(struct axis *axis, s64 time)
{
	unsigned int i = 0;

	while (i < axis->count && axis->times[i] < time)
		i++;
	if (axis->count == MAX_TICKS || (i < axis->count && axis->times[i] == time))
		return;

	memmove(&axis->times[i + 1], &axis->times[i], (axis->count++ - i) * sizeof(time));
	axis->times[i] = time;
}

static void find_ticks(struct axis *axis, const struct scene *scene)
{
	axis->count = 0;
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		if (scene->marks[rule].used) {
			add_tick(axis, scene->marks[rule].span.from);
			add_tick(axis, scene->marks[rule].span.to);
		}
	}
	if (has_time_to_light(scene)) {
		add_tick(axis, scene->to_light.from);
		add_tick(axis, scene->to_light.to);
	}

	for (unsigned int i = 1; i < scene->length && axis->count; i++) {
		const struct moment *moment = &scene->moments[i];

		if (axis->count < MAX_EDGE_TICKS && moment->levels != moment[-1].levels &&
		    moment->time > axis->times[0] && moment->time < axis->times[axis->count - 1])
			add_tick(axis, moment->time);
	}
}

static void place_ticks(struct axis *axis)
{
	double total = 0;

	axis->x[0] = 0;
	for (unsigned int i = 1; i < axis->count; i++) {
		double ms = (axis->times[i] - axis->times[i - 1]) / 1e6;

		/* Edges that are microseconds apart need only show their order. */
		total += ms < 0.05 ? 0.3 : 2 + sqrt(fmin(ms, 1000));
		axis->x[i] = total;
	}

	for (unsigned int i = 0; i < axis->count; i++)
		axis->x[i] = round(axis->left + LEAD + (axis->right - axis->left - LEAD - TAIL) *
				   (total ? axis->x[i] / total : 0.5));
}

void axis_lay_out(struct axis *axis, const struct scene *scene, double left, double right)
{
	axis->left = left;
	axis->right = right;
	find_ticks(axis, scene);
	place_ticks(axis);
}

double axis_x(const struct axis *axis, s64 time)
{
	const s64 *times = axis->times;
	unsigned int i = 0;

	if (time < times[0])
		return axis->left;

	while (i < axis->count && times[i] < time)
		i++;
	if (i == axis->count)
		return axis->right;
	if (times[i] == time)
		return axis->x[i];

	return axis->x[i] - (axis->x[i] - axis->x[i - 1]) * (times[i] - time) /
			    (times[i] - times[i - 1]);
}
