// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"

int window_count(void)
{
	return lcd->sheet->num_windows;
}

struct window window(int index)
{
	const struct judge_window *printed = &lcd->sheet->windows[index];

	CHECK(index < window_count());

	return (struct window){ {
		{ printed->clock_khz.min * lcd->lanes, printed->clock_khz.max * lcd->lanes },
		{ printed->htotal.min * lcd->lanes, printed->htotal.max * lcd->lanes },
		{ printed->vtotal.min, printed->vtotal.max },
		{ printed->line_hz.min, printed->line_hz.max },
		{ printed->frame_hz.min, printed->frame_hz.max },
	} };
}

/* Use a single division, so that a value exactly on a limit compares equal to it. */
double figure_of(struct timing timing, enum figure figure)
{
	switch (figure) {
	case CLOCK:
		return timing.clock_khz;
	case HTOTAL:
		return timing.htotal;
	case VTOTAL:
		return timing.vtotal;
	case LINE_RATE:
		return timing.clock_khz * 1000.0 / timing.htotal;
	default:
		return timing.clock_khz * 1000.0 / (timing.htotal * timing.vtotal);
	}
}

unsigned int figures_outside(const struct window *window, struct timing timing)
{
	unsigned int figure, outside = 0;

	for (figure = 0; figure < FIGURE_COUNT; figure++) {
		double value = figure_of(timing, figure);

		if (value < window->limits[figure][0] || value > window->limits[figure][1])
			outside |= 1 << figure;
	}

	return outside;
}

bool timing_legal(struct timing timing)
{
	int i;

	for (i = 0; i < window_count(); i++) {
		struct window each = window(i);

		if (!figures_outside(&each, timing))
			return timing.htotal % lcd->lanes == 0;
	}

	return false;
}

static int random_near(unsigned short state[3], const int limits[2])
{
	int margin = limits[0] / 200;

	return limits[0] - margin + nrand48(state) % (limits[1] - limits[0] + 2 * margin);
}

struct timing random_timing(unsigned short state[3])
{
	struct window near = window(nrand48(state) % window_count());
	struct timing timing;
	int64_t line_hz;

	timing.htotal = random_near(state, near.limits[HTOTAL]) / lcd->lanes * lcd->lanes;
	timing.vtotal = random_near(state, near.limits[VTOTAL]);
	line_hz = random_near(state, near.limits[LINE_RATE]);
	timing.clock_khz = line_hz * timing.htotal / 1000;

	return timing;
}

bool link_is_legal(void)
{
	return wire("video") &&
	       timing_legal((struct timing){ wire("clock_khz"), wire("htotal"), wire("vtotal") });
}
