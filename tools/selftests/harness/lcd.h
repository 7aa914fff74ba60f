/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels that the board tests run on, with clocks and totals for the whole picture */
#ifndef HARNESS_LCD_H
#define HARNESS_LCD_H

#include "judge/datasheets.h"
/*
 * scripts/list-panels generates this header from judge_modules[]. It has one bit
 * for each panel, named like LD430EQE, and these masks: ALL_MODULES,
 * LVDS_MODULES, DUAL_LVDS_MODULES, VBYONE_MODULES, HAS_AGP_PIN, and
 * BLACK_WITHOUT_SIGNAL for the panels that may stay powered without video.
 * LCD_COUNT is the number of panels.
 */
#include "panel-masks.h"

/* For the tests of what earlier releases shipped. Do not add a new panel here. */
#define FIRST_RELEASE_MODULES	(LD430EQE | LD840EQD | S430AJ1 | LD420EUN | LD320EUN)

/**
 * struct lcd - a module
 * @name: as the runner and sim/boards/ spell it
 * @bit: its bit in &test.modules
 * @sheet: its datasheet
 * @compatible: of the panel
 * @lanes: V-by-One lanes or LVDS ports
 * @width: in pixels
 * @height: active lines on the link
 * @visible_lines: those of them on the glass
 * @clock_khz: typical, for the whole picture
 * @htotal: typical, for the whole picture
 * @vtotal: typical
 * @frame_hz: typical
 * @bpc: bits per colour on its standard board
 * @boards: LED driver boards
 * @min_percent: least duty (B4)
 * @pulses_per_frame: of the PWM, or 0 if it runs free (B6)
 * @floor_ms: least time from the first rail to light
 */
struct lcd {
	const char *name;
	unsigned int bit;
	const struct judge_module *sheet;
	const char *compatible;
	int lanes;
	int width, height, visible_lines;
	int clock_khz, htotal, vtotal, frame_hz;
	int bpc;
	int boards;
	int min_percent;
	int pulses_per_frame;
	int floor_ms;
};

/* Ends with an entry without a name. */
extern struct lcd lcds[LCD_COUNT + 1];
/* The module under test */
extern const struct lcd *lcd;

void lcd_select(const char *name);

static inline bool lcd_is(unsigned int modules)
{
	return lcd->bit & modules;
}

/* The datasheet's minimum time for a rule, or JUDGE_NO_RULE */
static inline long long least_ms(enum judge_rule rule)
{
	return lcd->sheet->delay_ms[rule];
}

#endif
