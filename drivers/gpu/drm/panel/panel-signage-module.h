/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a datasheet says about a module, and the arithmetic on it. Free of
 * kernel state: signagectl compiles the same files.
 */
#ifndef PANEL_SIGNAGE_MODULE_H
#define PANEL_SIGNAGE_MODULE_H

#include <linux/types.h>

#define SIGNAGE_MAX_WINDOWS	2
#define SIGNAGE_MAX_MODES	11	/* the typical one, five rates and twice those */
#define SIGNAGE_REASON_SIZE	128
#define SIGNAGE_EDID_SIZE	512

enum signage_link {
	SIGNAGE_LINK_LVDS,
	SIGNAGE_LINK_VBYONE,
};

enum signage_strap {
	SIGNAGE_STRAP_BIT_SELECT,	/* H: 10 bits */
	SIGNAGE_STRAP_LVDS_SELECT,	/* H: JEIDA */
	SIGNAGE_STRAP_FORMAT_0,		/* log2 of the sections, low bit */
	SIGNAGE_STRAP_FORMAT_1,
	SIGNAGE_STRAP_LOCAL_DIMMING,
	SIGNAGE_STRAP_OPC,
	SIGNAGE_STRAP_AGP,		/* H: a test pattern without a signal */
	SIGNAGE_STRAP_COUNT
};

enum signage_delay {
	SIGNAGE_POWER_TO_VIDEO,		/* P1 */
	SIGNAGE_VIDEO_TO_LIGHT,		/* P2 */
	SIGNAGE_POWER_TO_LIGHT,		/* P2 */
	SIGNAGE_DARK_TO_VIDEO_OFF,	/* P3 */
	SIGNAGE_VIDEO_OFF_TO_POWER_OFF,	/* P4 */
	SIGNAGE_POWER_CYCLE,		/* P5 */
	SIGNAGE_DELAY_COUNT
};

/* Both ends are legal. */
struct signage_range {
	u32 min;
	u32 max;
};

/* One column of a timing table, in whole-picture figures. */
struct signage_window {
	struct signage_range clock_khz;
	struct signage_range htotal;
	struct signage_range vtotal;
	struct signage_range line_hz;
	struct signage_range frame_hz;
};

struct signage_timing {
	u32 clock_khz;
	u32 hactive, hfront, hsync, htotal;
	u32 vactive, vfront, vsync, vtotal;
};

/* CIE 1931 coordinates, in thousandths. */
struct signage_chroma {
	u16 x, y;
};

/**
 * struct signage_module - one datasheet
 * @compatible: device tree compatible
 * @maker: three-letter PNP ID, for the EDID
 * @model: at most 13 characters, which is what an EDID holds
 * @link: LVDS or V-by-One
 * @lanes: V-by-One lanes or LVDS ports
 * @max_lane_mbps: the V-by-One receiver's top rate
 * @depths: BIT(n) for each legal number n of bits per colour
 * @straps: BIT() of each &enum signage_strap that the connector has
 * @typical: the datasheet's typical timing
 * @typical_rest_hz: what its clock has beyond whole kHz, if the rates need it
 * @visible_lines: lines that reach the glass; fewer than are sent on a bar
 * @width_um: of the glass
 * @height_um: of the glass, that is of @visible_lines
 * @num_windows: entries used in @windows
 * @windows: a legal timing lies wholly inside one of these
 * @supply_mv: legal VLCD
 * @delay_ms: least times, by &enum signage_delay
 * @black_without_signal: it may stay powered while the link is idle
 * @year: of the datasheet, or 0 if unknown
 * @gamma: in hundredths
 * @red: primary; all four colours are zero if unknown
 * @green: primary
 * @blue: primary
 * @white: white point
 */
struct signage_module {
	const char *compatible;
	const char *maker;
	const char *model;

	enum signage_link link;
	u32 lanes;
	u32 max_lane_mbps;
	u32 depths;
	u32 straps;

	struct signage_timing typical;
	u32 typical_rest_hz;
	u32 visible_lines;
	u32 width_um;
	u32 height_um;
	u32 num_windows;
	struct signage_window windows[SIGNAGE_MAX_WINDOWS];

	struct signage_range supply_mv;
	u32 delay_ms[SIGNAGE_DELAY_COUNT];
	bool black_without_signal;

	u16 year;
	u16 gamma;
	struct signage_chroma red, green, blue, white;
};

/* What a board's panel-timing says beyond its figures. */
struct signage_timing_choice {
	bool fixed;		/* offer the typical timing alone */
	bool hsync_low, vsync_low;
};

/* How the board sends its pixels. */
struct signage_format {
	u32 bpc;
	u32 sections;		/* on V-by-One */
	bool jeida;		/* on LVDS */
};

/* Ends with an entry whose compatible is NULL. */
extern const struct signage_module signage_modules[];

struct device;

/* @module must be all zeros. */
int signage_read_module(struct device *dev, struct signage_module *module,
			struct signage_timing_choice *choice);
int signage_read_format(struct device *dev, const struct signage_module *module,
			struct signage_format *format);

u32 signage_max_sections(const struct signage_module *module);
u32 signage_height_mm(const struct signage_module *module, u32 lines);
u32 signage_frame_millihz(const struct signage_timing *timing);
bool signage_timing_legal(const struct signage_module *module,
			  const struct signage_timing *timing,
			  char reason[SIGNAGE_REASON_SIZE]);
unsigned int signage_list_modes(const struct signage_module *module,
				struct signage_timing modes[SIGNAGE_MAX_MODES]);

size_t signage_build_edid(const struct signage_module *module, u32 bpc,
			  const struct signage_timing *modes, unsigned int count,
			  u8 edid[SIGNAGE_EDID_SIZE]);

#endif
