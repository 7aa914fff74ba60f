// SPDX-License-Identifier: GPL-2.0-only
#include <linux/module.h>
#include <linux/string.h>

#include "datasheets.h"

/* Documentation/modules.md explains the figures that are marked as assumed. */
const struct datasheet signage_datasheets[DATASHEETS] = {
	[LD430EQE] = {
		"LD430EQE-FLA1", "LGD", "lg,ld430eqe-fla1",
		.panel = {
			.vbyone = true, .lanes = 8, .top_lane_mbps = 4000, .top_sections = 2,
			.bpc8 = true, .bpc10 = true, .agp = true,
			.width = 3840, .height = 2160, .visible_height = 2160,
			.typical_clock_khz = 74250,
			.typical_line_clocks = 550, .typical_frame_lines = 2250,
			.ntsc = { { 60000, 78000 }, { 530, 600 }, { 2200, 2760 },
				  { 121800, 140000 }, { 47, 63 } },
			.offered_millihz = { 60000, 59940, 50000, 48000, 47952 },
			.supply_mv = { 10800, 13200 },
			.p1_ms = 20, .p2_ms = 400, .p3_ms = 100, .p5_ms = 1000,
			.width_um = 941184, .height_um = 529416,
			.year = 2019, .gamma = 220,
			.colours = { 643, 332, 307, 620, 153, 56, 279, 292 },
		},
		.backlight = {
			.boards = 1,
			.percent = { 1, 100 }, .hz = { 95, 182 }, .pulses_per_frame = 2,
		},
	},
	[LD840EQD] = {
		"LD840EQD-SEM1", "LGD", "lg,ld840eqd-sem1",
		.panel = {
			.vbyone = true, .lanes = 16, .top_lane_mbps = 3750, .top_sections = 8,
			.bpc8 = true, .bpc10 = true, .local_dimming = true, .agp = true,
			.width = 3840, .height = 2160, .visible_height = 2160,
			.typical_clock_khz = 74250,
			.typical_line_clocks = 275, .typical_frame_lines = 2250,
			.ntsc = { { 67000, 78000 }, { 265, 300 }, { 2200, 2332 },
				  { 244000, 280000 }, { 108, 122 } },
			.pal = { { 67000, 78000 }, { 265, 300 }, { 2616, 2760 },
				 { 244000, 280000 }, { 95, 104 } },
			.offered_millihz = { 120000, 119880, 100000, 96000, 95904 },
			.supply_mv = { 10800, 13200 },
			.p1_ms = 20, .p2_ms = 400, .p3_ms = 200, .p5_ms = 1000,
			.width_um = 1860480, .height_um = 1046520,
			.gamma = 220,
			.colours = { 645, 335, 300, 620, 150, 60, 279, 292 },
		},
		.backlight = {
			.boards = 2, .supply_mv = { 22800, 25200 },
			.supply_to_on_ms = 500, .off_to_supply_off_ms = 10,
			/* No lowest frequency is given: it follows from the frame rate. */
			.percent = { 1, 99 }, .hz = { 95, 252 }, .pulses_per_frame = 1,
		},
	},
	[S430AJ1] = {
		"S430AJ1-A01", "CMN", "innolux,s430aj1-a01",
		.panel = {
			.vbyone = true, .lanes = 8, .top_lane_mbps = 4000, .top_sections = 1,
			.bpc10 = true,
			.width = 3840, .height = 2160, .visible_height = 720,
			.typical_clock_khz = 74250,
			.typical_line_clocks = 550, .typical_frame_lines = 2250,
			.ntsc = { { 70000, 80000 }, { 530, 570 }, { 2200, 2790 },
				  { 122800, 140000 }, { 45, 63 } },
			.offered_millihz = { 60000, 59940, 50000, 48000, 47952 },
			.supply_mv = { 10800, 13200 },
			.p1_ms = 20, .p2_ms = 500, .p3_ms = 200, .p5_ms = 1000,	/* assumed */
			.width_um = 1073779, .height_um = 201334,
			.gamma = 220,	/* assumed */
			.colours = { 644, 336, 311, 614, 151, 51, 280, 290 },
		},
		.backlight = {
			.boards = 1, .supply_mv = { 22800, 25200 },
			.supply_to_pwm_ms = 100, .pwm_to_on_ms = 300, .supply_to_on_ms = 100 + 300,
			.off_to_supply_off_ms = 300,
			.pwm_off_to_supply_off_ms = 100, .off_to_on_ms = 300,	/* assumed */
			.startup_ms = 300,	/* assumed */
			.startup_fixed = true,
			.percent = { 5, 100 }, .hz = { 150, 170 },
		},
	},
	[LD420EUN] = {
		"LD420EUN-UHB1", "LGD", "lg,ld420eun-uhb1",
		.panel = {
			.lanes = 2, .top_sections = 1,
			.bpc8 = true, .bpc10 = true, .lvds_select = true, .agp = true,
			.width = 1920, .height = 1080, .visible_height = 1080,
			.typical_clock_khz = 74250,
			.typical_line_clocks = 1100, .typical_frame_lines = 1125,
			.ntsc = { { 60000, 78000 }, { 1060, 1200 }, { 1100, 1380 },
				  { 57300, 70000 }, { 47, 63 } },
			.offered_millihz = { 60000, 59940, 50000, 48000, 47952 },
			.supply_mv = { 10800, 13200 },
			.p1_ms = 20, .p2_ms = 400, .p3_ms = 100, .p5_ms = 1000,
			.width_um = 927940, .height_um = 521960,
			.gamma = 220,
			.colours = { 651, 334, 309, 601, 151, 58, 279, 292 },
		},
		.backlight = {
			.boards = 1, .supply_mv = { 21600, 26400 },
			.supply_to_on_ms = 500, .off_to_supply_off_ms = 10,
			.startup_ms = 500, .startup_percent = 5,
			/* No lowest frequency is given: it follows from the frame rate. */
			.percent = { 1, 100 }, .hz = { 2 * 47, 252 }, .pulses_per_frame = 2,
		},
	},
	[LD320EUN] = {
		"LD320EUN-SEM1", "LGD", "lg,ld320eun-sem1",
		.panel = {
			.lanes = 2, .top_sections = 1,
			.bpc8 = true, .lvds_select = true, .opc = true, .agp = true,
			.width = 1920, .height = 1080, .visible_height = 1080,
			.typical_clock_khz = 74250,
			.typical_line_clocks = 1100, .typical_frame_lines = 1125,
			.ntsc = { { 63000, 78000 }, { 1060, 1200 }, { 1100, 1149 },
				  { 57300, 70000 }, { 57, 63 } },
			.pal = { { 63000, 78000 }, { 1060, 1200 }, { 1308, 1380 },
				 { 57300, 70000 }, { 47, 53 } },
			.offered_millihz = { 60000, 59940, 50000, 48000, 47952 },
			.supply_mv = { 10800, 13200 },
			.p1_ms = 20, .p2_ms = 200, .p3_ms = 200, .p4_ms = 100, .p5_ms = 1000,
			.p2_from_power_ms = 500,	/* assumed */
			.width_um = 698400, .height_um = 392900,
			.gamma = 220,
			.colours = { 637, 344, 321, 613, 155, 55, 279, 292 },
		},
		.backlight = {
			.boards = 1, .supply_mv = { 22800, 25200 },
			.supply_to_on_ms = 500, .off_to_supply_off_ms = 10,
			.startup_ms = 500, .startup_percent = 5,
			.percent = { 1, 100 }, .hz = { 40, 80 }, .pulses_per_frame = 1,
		},
	},
};

void signage_name_datasheet(const struct datasheet *sheet, char *description)
{
	strscpy(description, sheet->model, KUNIT_PARAM_DESC_SIZE);
}

const struct signage_module *signage_module_of(struct kunit *test, const struct datasheet *sheet)
{
	const struct signage_module *module = signage_modules;

	while (module->compatible && strcmp(module->compatible, sheet->compatible))
		module++;

	KUNIT_ASSERT_NOT_NULL_MSG(test, module->compatible, "no entry for %s", sheet->compatible);
	return module;
}

const struct extvbr_profile *signage_profile_of(struct kunit *test, const struct datasheet *sheet)
{
	const struct extvbr_profile *profile = extvbr_profiles;
	char compatible[64];

	snprintf(compatible, sizeof(compatible), "%s-backlight", sheet->compatible);
	while (profile->compatible && strcmp(profile->compatible, compatible))
		profile++;

	KUNIT_ASSERT_NOT_NULL_MSG(test, profile->compatible, "no entry for %s", compatible);
	return profile;
}

MODULE_DESCRIPTION("KUnit suites for the signage display drivers");
MODULE_LICENSE("GPL");
