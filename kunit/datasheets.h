/* SPDX-License-Identifier: GPL-2.0-only */
/* What the suites expect: typed from the datasheets, in the datasheets' units. */
#ifndef SIGNAGE_KUNIT_DATASHEETS_H
#define SIGNAGE_KUNIT_DATASHEETS_H

#include <kunit/test.h>

#include "copy.h"

#include "drivers/gpu/drm/panel/panel-signage-module.h"
#include "drivers/video/backlight/extvbr-profile.h"

struct limits {
	u32 min, max;
};

/* The clock and the line are those of one lane or port. */
struct timing_table {
	struct limits clock_khz, line_clocks, frame_lines, line_hz, frame_hz;
};

struct panel_sheet {
	bool vbyone;
	u32 lanes, top_lane_mbps, top_sections;
	bool bpc8, bpc10;
	bool lvds_select, local_dimming, opc, agp;

	u32 width, height, visible_height;
	u32 typical_clock_khz, typical_line_clocks, typical_frame_lines;
	struct timing_table ntsc, pal;	/* pal is empty if one table covers both */
	u32 offered_millihz[5];

	struct limits supply_mv;
	u32 p1_ms, p2_ms, p2_from_power_ms, p3_ms, p4_ms, p5_ms;

	u32 width_um, height_um;
	u32 year, gamma;
	u32 colours[8];	/* x and y of red, green, blue and white */
};

struct backlight_sheet {
	u32 boards;
	struct limits supply_mv;
	u32 supply_to_on_ms, supply_to_pwm_ms, pwm_to_on_ms;
	u32 pwm_off_to_supply_off_ms, off_to_supply_off_ms, off_to_on_ms;
	u32 startup_ms, startup_percent;
	bool startup_fixed;
	struct limits percent, hz;
	u32 pulses_per_frame;
};

struct datasheet {
	const char *model, *maker, *compatible;
	struct panel_sheet panel;
	struct backlight_sheet backlight;
};

enum { LD430EQE, LD840EQD, S430AJ1, LD420EUN, LD320EUN, DATASHEETS };

extern const struct datasheet signage_datasheets[DATASHEETS];

void signage_name_datasheet(const struct datasheet *sheet, char *description);

/* Defines datasheet_gen_params, which runs a case once for each datasheet. */
#define DEFINE_EACH_DATASHEET() \
	KUNIT_ARRAY_PARAM(datasheet, signage_datasheets, signage_name_datasheet)

/* The drivers' entries for a datasheet. The test ends if there is none. */
const struct signage_module *signage_module_of(struct kunit *test, const struct datasheet *sheet);
const struct extvbr_profile *signage_profile_of(struct kunit *test, const struct datasheet *sheet);

#endif
