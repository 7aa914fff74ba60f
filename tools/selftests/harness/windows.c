// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"

/* As printed: the clock and the line are those of one lane or port. */
static const struct {
	unsigned int module;
	struct window window;
} tables[] = {
	{ LD430EQE, { { { 60000, 78000 }, { 530, 600 }, { 2200, 2760 },
			{ 121800, 140000 }, { 47, 63 } } } },
	{ LD840EQD, { { { 67000, 78000 }, { 265, 300 }, { 2200, 2332 },
			{ 244000, 280000 }, { 108, 122 } } } },
	{ LD840EQD, { { { 67000, 78000 }, { 265, 300 }, { 2616, 2760 },
			{ 244000, 280000 }, { 95, 104 } } } },
	{ S430AJ1,  { { { 70000, 80000 }, { 530, 570 }, { 2200, 2790 },
			{ 122800, 140000 }, { 45, 63 } } } },
	{ LD420EUN, { { { 60000, 78000 }, { 1060, 1200 }, { 1100, 1380 },
			{ 57300, 70000 }, { 47, 63 } } } },
	{ LD320EUN, { { { 63000, 78000 }, { 1060, 1200 }, { 1100, 1149 },
			{ 57300, 70000 }, { 57, 63 } } } },
	{ LD320EUN, { { { 63000, 78000 }, { 1060, 1200 }, { 1308, 1380 },
			{ 57300, 70000 }, { 47, 53 } } } },
};

int window_count(void)
{
	unsigned int i;
	int count = 0;

	for (i = 0; i < ARRAY_SIZE(tables); i++)
		count += lcd_is(tables[i].module);

	return count;
}

struct window window(int index)
{
	struct window found;
	unsigned int i = 0;
	int end;

	CHECK(index < window_count());
	while (!lcd_is(tables[i].module))
		i++;

	found = tables[i + index].window;
	for (end = 0; end < 2; end++) {
		found.limits[CLOCK][end] *= lcd->lanes;
		found.limits[HTOTAL][end] *= lcd->lanes;
	}

	return found;
}

/* One division of exact numbers, so a figure that is on a limit compares equal to it. */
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
