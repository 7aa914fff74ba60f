// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"

const struct lcd lcds[] = {
	{
		.name = "ld430eqe", .bit = LD430EQE, .compatible = "lg,ld430eqe-fla1",
		.lanes = 8, .width = 3840, .height = 2160, .visible_lines = 2160,
		.clock_khz = 594000, .htotal = 4400, .vtotal = 2250, .frame_hz = 60, .bpc = 10,
		.boards = 1, .min_percent = 1, .pulses_per_frame = 2, .floor_ms = 420,
	}, {
		.name = "ld840eqd", .bit = LD840EQD, .compatible = "lg,ld840eqd-sem1",
		.lanes = 16, .width = 3840, .height = 2160, .visible_lines = 2160,
		.clock_khz = 1188000, .htotal = 4400, .vtotal = 2250, .frame_hz = 120, .bpc = 10,
		.boards = 2, .min_percent = 1, .pulses_per_frame = 1, .floor_ms = 500,
	}, {
		.name = "s430aj1", .bit = S430AJ1, .compatible = "innolux,s430aj1-a01",
		.lanes = 8, .width = 3840, .height = 2160, .visible_lines = 720,
		.clock_khz = 594000, .htotal = 4400, .vtotal = 2250, .frame_hz = 60, .bpc = 10,
		.boards = 1, .min_percent = 5, .floor_ms = 520,
	}, {
		.name = "ld420eun", .bit = LD420EUN, .compatible = "lg,ld420eun-uhb1",
		.lanes = 2, .width = 1920, .height = 1080, .visible_lines = 1080,
		.clock_khz = 148500, .htotal = 2200, .vtotal = 1125, .frame_hz = 60, .bpc = 8,
		.boards = 1, .min_percent = 1, .pulses_per_frame = 2, .floor_ms = 500,
	}, {
		.name = "ld320eun", .bit = LD320EUN, .compatible = "lg,ld320eun-sem1",
		.lanes = 2, .width = 1920, .height = 1080, .visible_lines = 1080,
		.clock_khz = 148500, .htotal = 2200, .vtotal = 1125, .frame_hz = 60, .bpc = 8,
		.boards = 1, .min_percent = 1, .pulses_per_frame = 1, .floor_ms = 500,
	},
	{ }
};

const struct lcd *lcd;

void lcd_select(const char *name)
{
	for (lcd = lcds; lcd->name; lcd++)
		if (!strcmp(lcd->name, name))
			return;

	FAIL("there is no module '%s'", name);
}
