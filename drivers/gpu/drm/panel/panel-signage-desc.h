/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's datasheet values, and the calculations on them. signagectl compiles the
 * same files, so they use no kernel state.
 */
#ifndef PANEL_SIGNAGE_DESC_H
#define PANEL_SIGNAGE_DESC_H

#include <linux/types.h>

#define SIGNAGE_MAX_WINDOWS	2
#define SIGNAGE_MAX_MODES	11	/* the typical mode and up to ten video frame rates */
#define SIGNAGE_REASON_SIZE	128
#define SIGNAGE_EDID_SIZE	512

enum signage_link {
	SIGNAGE_LINK_LVDS,
	SIGNAGE_LINK_VBYONE,
};

enum signage_strap {
	SIGNAGE_STRAP_BIT_SELECT,	/* high selects 10 bits per colour */
	SIGNAGE_STRAP_LVDS_SELECT,	/* high selects JEIDA, low VESA */
	SIGNAGE_STRAP_FORMAT_0,		/* bit 0 of log2(number of sections) */
	SIGNAGE_STRAP_FORMAT_1,
	SIGNAGE_STRAP_LOCAL_DIMMING,
	SIGNAGE_STRAP_OPC,
	SIGNAGE_STRAP_AGP,		/* high shows a test pattern when there is no video */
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

/* An inclusive range */
struct signage_range {
	u32 min;
	u32 max;
};

/* The limits of one column in a datasheet's timing table, for all lanes or ports together */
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
	bool hsync_low, vsync_low;
};

/* CIE 1931 coordinates, in thousandths. */
struct signage_chroma {
	u16 x, y;
};

/**
 * struct signage_desc - a panel's datasheet values
 * @compatible: device tree compatible
 * @maker: three-letter PNP ID, for the EDID
 * @model: the name for the EDID, which holds its first 13 characters
 * @link: LVDS or V-by-One
 * @lanes: number of V-by-One lanes or LVDS ports
 * @max_lane_mbps: the V-by-One receiver's maximum lane rate
 * @depths: BIT(n) for each legal number n of bits per colour
 * @straps: BIT() of each &enum signage_strap that the connector has
 * @typical: the datasheet's typical timing
 * @typical_rest_hz: the part of the typical clock below 1 kHz, kept only if the timing
 *	would be illegal without it
 * @visible_lines: lines on the screen; a bar shows fewer lines than it receives
 * @width_um: width of the screen
 * @height_um: height of the screen, which has @visible_lines lines
 * @num_windows: entries used in @windows
 * @windows: a timing is legal if it meets all the limits of one of these
 * @supply_mv: the legal range of VLCD
 * @delay_ms: minimum delays, indexed by &enum signage_delay
 * @discharge_ms: the time that VLCD takes to fall below 10% on this board. P5 counts
 *	from its end.
 * @power_on_delay_ms: an extra wait before each power-on, to stagger the inrush currents
 *	of several panels
 * @black_without_signal: the panel may stay powered while the link is idle
 * @year: of the datasheet, or 0 if unknown
 * @gamma: in hundredths
 * @red: red primary; all four colours are zero if unknown
 * @green: green primary
 * @blue: blue primary
 * @white: white point
 */
struct signage_desc {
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
	u32 discharge_ms;
	u32 power_on_delay_ms;
	bool black_without_signal;

	u16 year;
	u16 gamma;
	struct signage_chroma red, green, blue, white;
};

/* What a panel-timing node selects, apart from the timing itself */
struct signage_timing_choice {
	bool fixed;		/* offer only the typical timing */
	bool hsync_low, vsync_low;
};

/* The pixel format on the link, as the device tree sets it */
struct signage_format {
	u32 bpc;
	u32 sections;		/* on V-by-One */
	bool jeida;		/* on LVDS */
};

/* Ends with an entry whose compatible is NULL. */
extern const struct signage_desc signage_descs[];

struct device;

/* The caller must zero @desc first. */
int signage_read_desc(struct device *dev, struct signage_desc *desc,
		      struct signage_timing_choice *choice);
int signage_read_format(struct device *dev, const struct signage_desc *desc,
			struct signage_format *format);

u32 signage_max_sections(const struct signage_desc *desc);
u32 signage_height_mm(const struct signage_desc *desc, u32 lines);
u32 signage_frame_millihz(const struct signage_timing *timing);
bool signage_timing_legal(const struct signage_desc *desc,
			  const struct signage_timing *timing,
			  char reason[SIGNAGE_REASON_SIZE]);
unsigned int signage_list_modes(const struct signage_desc *desc,
				struct signage_timing modes[SIGNAGE_MAX_MODES]);

size_t signage_build_edid(const struct signage_desc *desc, u32 bpc,
			  const struct signage_timing *modes, unsigned int count,
			  u8 edid[SIGNAGE_EDID_SIZE]);

#endif
