// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"

struct lcd lcds[LCD_COUNT + 1];
const struct lcd *lcd;

/* This runs before the tests are registered, since some are generated from lcds[]. */
static AT_VERY_START void read_datasheets(void)
{
	unsigned int i;

	for (i = 0; i < LCD_COUNT; i++) {
		const struct judge_module *sheet = &judge_modules[i];
		const char *model = strchr(sheet->compatible, ',') + 1;

		lcds[i] = (struct lcd){
			.name = strndup(model, strcspn(model, "-")),
			.bit = 1 << i,
			.sheet = sheet,
			.compatible = sheet->compatible,
			.lanes = sheet->lanes,
			.width = sheet->hactive,
			.height = sheet->vactive,
			.visible_lines = sheet->visible_lines,
			.clock_khz = sheet->typical_clock_khz * sheet->lanes,
			.htotal = sheet->typical_htotal * sheet->lanes,
			.vtotal = sheet->typical_vtotal,
			.frame_hz = sheet->typical_hz,
			.bpc = sheet->max_lane_mbps && sheet->bpc10 ? 10 : 8,
			.boards = sheet->boards,
			.min_percent = sheet->min_percent,
			.pulses_per_frame = sheet->pulses_per_frame,
			.floor_ms = sheet->floor_ms,
		};
	}
}

void lcd_select(const char *name)
{
	for (lcd = lcds; lcd->name; lcd++)
		if (!strcmp(lcd->name, name))
			return;

	FAIL("there is no module '%s'", name);
}
