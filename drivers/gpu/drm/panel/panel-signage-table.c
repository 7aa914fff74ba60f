// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels' datasheet values. The datasheets give the clock and htotal for one lane
 * or port, so they are multiplied here. Table numbers, and the symbols T1 to T8, are
 * the datasheets' own. Documentation/modules.md lists what is assumed.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/bits.h>

#include "panel-signage-desc.h"

/* The panels use only data enable (DE), so any porches work. These are CTA-861's. */
#define TIMING_UHD(_clock_khz, _hsync) {				\
	.clock_khz = (_clock_khz),					\
	.hactive = 3840, .hfront = 176, .hsync = (_hsync), .htotal = 4400, \
	.vactive = 2160, .vfront = 8, .vsync = 10, .vtotal = 2250,	\
}

#define TIMING_FHD {							\
	.clock_khz = 2 * 74250,						\
	.hactive = 1920, .hfront = 88, .hsync = 44, .htotal = 2200,	\
	.vactive = 1080, .vfront = 4, .vsync = 5, .vtotal = 1125,	\
}

const struct signage_desc signage_descs[] = {
	{
		.compatible = "lg,ld430eqe-fla1",
		.maker = "LGD",
		.model = "LD430EQE-FLA1",
		.link = SIGNAGE_LINK_VBYONE,
		.lanes = 8,
		.max_lane_mbps = 4000,
		.depths = BIT(8) | BIT(10),
		.straps = BIT(SIGNAGE_STRAP_BIT_SELECT) |
			  BIT(SIGNAGE_STRAP_FORMAT_0) |
			  BIT(SIGNAGE_STRAP_AGP),
		.typical = TIMING_UHD(8 * 74250, 88),
		.visible_lines = 2160,
		.width_um = 941184,
		.height_um = 529416,
		/* Table 6 */
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 8 * 60000, 8 * 78000 },
			.htotal = { 8 * 530, 8 * 600 },
			.vtotal = { 2200, 2760 },
			.line_hz = { 121800, 140000 },
			.frame_hz = { 47, 63 },
		} },
		.supply_mv = { 10800, 13200 },
		/* Table 9 */
		.delay_ms = {
			[SIGNAGE_POWER_TO_VIDEO] = 20,		/* T1 */
			[SIGNAGE_VIDEO_TO_LIGHT] = 400,		/* T3 */
			[SIGNAGE_DARK_TO_VIDEO_OFF] = 100,	/* T4 */
			[SIGNAGE_POWER_CYCLE] = 1000,		/* T5 */
		},
		.black_without_signal = true,
		.year = 2019,
		.gamma = 220,
		.red = { 643, 332 }, .green = { 307, 620 },
		.blue = { 153, 56 }, .white = { 279, 292 },
	}, {
		.compatible = "lg,ld840eqd-sem1",
		.maker = "LGD",
		.model = "LD840EQD-SEM1",
		.link = SIGNAGE_LINK_VBYONE,
		.lanes = 16,
		.max_lane_mbps = 3750,
		.depths = BIT(8) | BIT(10),
		.straps = BIT(SIGNAGE_STRAP_BIT_SELECT) |
			  BIT(SIGNAGE_STRAP_FORMAT_0) |
			  BIT(SIGNAGE_STRAP_FORMAT_1) |
			  BIT(SIGNAGE_STRAP_LOCAL_DIMMING) |
			  BIT(SIGNAGE_STRAP_AGP),
		/* CTA-861's hsync of 88 pixels is not a multiple of 16 lanes, so use 96. */
		.typical = TIMING_UHD(16 * 74250, 96),
		.visible_lines = 2160,
		.width_um = 1860480,
		.height_um = 1046520,
		/* Table 6, for NTSC and for PAL */
		.num_windows = 2,
		.windows = { {
			.clock_khz = { 16 * 67000, 16 * 78000 },
			.htotal = { 16 * 265, 16 * 300 },
			.vtotal = { 2200, 2332 },
			.line_hz = { 244000, 280000 },
			.frame_hz = { 108, 122 },
		}, {
			.clock_khz = { 16 * 67000, 16 * 78000 },
			.htotal = { 16 * 265, 16 * 300 },
			.vtotal = { 2616, 2760 },
			.line_hz = { 244000, 280000 },
			.frame_hz = { 95, 104 },
		} },
		.supply_mv = { 10800, 13200 },
		/* Table 9 */
		.delay_ms = {
			[SIGNAGE_POWER_TO_VIDEO] = 20,		/* T1 */
			[SIGNAGE_VIDEO_TO_LIGHT] = 400,		/* T3 */
			[SIGNAGE_DARK_TO_VIDEO_OFF] = 200,	/* T4 */
			[SIGNAGE_POWER_CYCLE] = 1000,		/* T5 */
		},
		.black_without_signal = true,
		.gamma = 220,
		.red = { 645, 335 }, .green = { 300, 620 },
		.blue = { 150, 60 }, .white = { 279, 292 },
	}, {
		.compatible = "innolux,s430aj1-a01",
		.maker = "CMN",
		.model = "S430AJ1-A01",
		.link = SIGNAGE_LINK_VBYONE,
		.lanes = 8,
		.max_lane_mbps = 4000,
		.depths = BIT(10),
		.typical = TIMING_UHD(8 * 74250, 88),
		.visible_lines = 720,
		.width_um = 1073779,
		.height_um = 201334,
		/* Section 5.1.1 */
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 8 * 70000, 8 * 80000 },
			.htotal = { 8 * 530, 8 * 570 },
			.vtotal = { 2200, 2790 },
			.line_hz = { 122800, 140000 },
			.frame_hz = { 45, 63 },
		} },
		.supply_mv = { 10800, 13200 },
		/* All assumed: our copy of the datasheet lacks this table. */
		.delay_ms = {
			[SIGNAGE_POWER_TO_VIDEO] = 20,
			[SIGNAGE_VIDEO_TO_LIGHT] = 500,
			[SIGNAGE_DARK_TO_VIDEO_OFF] = 200,
			[SIGNAGE_POWER_CYCLE] = 1000,
		},
		.gamma = 220,	/* assumed */
		.red = { 644, 336 }, .green = { 311, 614 },
		.blue = { 151, 51 }, .white = { 280, 290 },
	}, {
		.compatible = "lg,ld420eun-uhb1",
		.maker = "LGD",
		.model = "LD420EUN-UHB1",
		.link = SIGNAGE_LINK_LVDS,
		.lanes = 2,
		.depths = BIT(8) | BIT(10),
		.straps = BIT(SIGNAGE_STRAP_BIT_SELECT) |
			  BIT(SIGNAGE_STRAP_LVDS_SELECT) |
			  BIT(SIGNAGE_STRAP_AGP),
		.typical = TIMING_FHD,
		.visible_lines = 1080,
		.width_um = 927940,
		.height_um = 521960,
		/* Table 6 */
		.num_windows = 1,
		.windows = { {
			.clock_khz = { 2 * 60000, 2 * 78000 },
			.htotal = { 2 * 1060, 2 * 1200 },
			.vtotal = { 1100, 1380 },
			.line_hz = { 57300, 70000 },
			.frame_hz = { 47, 63 },
		} },
		.supply_mv = { 10800, 13200 },
		/* Table 8 */
		.delay_ms = {
			[SIGNAGE_POWER_TO_VIDEO] = 20,		/* T1 */
			[SIGNAGE_VIDEO_TO_LIGHT] = 400,		/* T3 */
			[SIGNAGE_DARK_TO_VIDEO_OFF] = 100,	/* T4 */
			[SIGNAGE_POWER_CYCLE] = 1000,		/* T5 */
		},
		.black_without_signal = true,
		.gamma = 220,
		.red = { 651, 334 }, .green = { 309, 601 },
		.blue = { 151, 58 }, .white = { 279, 292 },
	}, {
		.compatible = "lg,ld320eun-sem1",
		.maker = "LGD",
		.model = "LD320EUN-SEM1",
		.link = SIGNAGE_LINK_LVDS,
		.lanes = 2,
		.depths = BIT(8),
		.straps = BIT(SIGNAGE_STRAP_LVDS_SELECT) |
			  BIT(SIGNAGE_STRAP_OPC) |
			  BIT(SIGNAGE_STRAP_AGP),
		.typical = TIMING_FHD,
		.visible_lines = 1080,
		.width_um = 698400,
		.height_um = 392900,
		/* Table 6, for NTSC and for PAL */
		.num_windows = 2,
		.windows = { {
			.clock_khz = { 2 * 63000, 2 * 78000 },
			.htotal = { 2 * 1060, 2 * 1200 },
			.vtotal = { 1100, 1149 },
			.line_hz = { 57300, 70000 },
			.frame_hz = { 57, 63 },
		}, {
			.clock_khz = { 2 * 63000, 2 * 78000 },
			.htotal = { 2 * 1060, 2 * 1200 },
			.vtotal = { 1308, 1380 },
			.line_hz = { 57300, 70000 },
			.frame_hz = { 47, 53 },
		} },
		.supply_mv = { 10800, 13200 },
		/* Table 8 */
		.delay_ms = {
			[SIGNAGE_POWER_TO_VIDEO] = 20,		/* T1 */
			[SIGNAGE_VIDEO_TO_LIGHT] = 200,		/* T3 */
			[SIGNAGE_POWER_TO_LIGHT] = 500,		/* T7, assumed */
			[SIGNAGE_DARK_TO_VIDEO_OFF] = 200,	/* T4 */
			[SIGNAGE_VIDEO_OFF_TO_POWER_OFF] = 100,	/* T8 */
			[SIGNAGE_POWER_CYCLE] = 1000,		/* T5 */
		},
		.black_without_signal = true,
		.gamma = 220,
		.red = { 637, 344 }, .green = { 321, 613 },
		.blue = { 155, 55 }, .white = { 279, 292 },
	},
	{ }
};
EXPORT_SYMBOL_IF_KUNIT(signage_descs);
