// SPDX-License-Identifier: GPL-2.0-only
/* The V-by-One encoder, which Rockchip calls GVI, and its PHY. */
#include <linux/log2.h>

#include "rk628f-private.h"

#define RK628F_LINE_SPLIT	0x00034
#define   SPLIT_PHY_REFERENCE	GENMASK(6, 5)
#define   SPLIT_IN_TWO		BIT(0)
#define RK628F_LINK		0x80000
#define   LINK_TWO_SECTIONS	GENMASK(11, 10)
#define   LINK_BYTES_OVER_3	GENMASK(9, 8)
#define   LINK_LAST_LANE	GENMASK(7, 4)
#define   LINK_RESET_EACH_FRAME	BIT(2)
#define   LINK_GATING		BIT(1)
#define   LINK_ON		BIT(0)
#define RK628F_LINK_PIXELS	0x80004
#define   PIXELS_ALIGN_LANES	BIT(9)
#define   PIXELS_TWO_A_CLOCK	BIT(4)
#define   PIXELS_DEPTH		GENMASK(3, 0)
#define   DEPTH_24_BITS		1
#define RK628F_LANE_MAP		0x8000c
#define   LANE_MAP_FIELDS	0x77777777
#define   LANE_MAP_STRAIGHT	0x76543210
#define RK628F_LINK_RESET	0x80014
#define RK628F_LINK_STATUS	0x8001c
#define   STATUS_PLL_LOCKED	BIT(6)
#define   STATUS_LOCKN		BIT(5)
#define   STATUS_HTPDN		BIT(4)
#define   STATUS_LINK		(STATUS_PLL_LOCKED | STATUS_LOCKN | STATUS_HTPDN)
#define RK628F_BARS		0x80060
#define RK628F_BARS_H_START	0x80070
#define RK628F_BARS_H_END	0x80074
#define RK628F_BARS_V_START	0x80078
#define RK628F_BARS_V_END	0x8007c
#define RK628F_PHY		0x90000
#define   PHY_PAIRS_IDLE	GENMASK(29, 20)
#define   PHY_PAIRS_OFF		GENMASK(17, 8)
#define   PHY_WORD		GENMASK(6, 5)
#define   PHY_PLL_OFF		BIT(4)
#define   PHY_VBYONE		BIT(3)
#define   PHY_DSI		BIT(2)
#define   PHY_BOTH_HALVES	GENMASK(1, 0)
#define   PHY_ALL_OFF		(PHY_PAIRS_IDLE | PHY_PAIRS_OFF | PHY_PLL_OFF)
#define RK628F_PHY_DIVIDERS	0x90014
#define   DIVIDERS_OUTPUT_LOG2	GENMASK(26, 24)
#define   DIVIDERS_REFERENCE	GENMASK(20, 16)
#define   DIVIDERS_FEEDBACK	GENMASK(14, 10)

#define PINS_HTPDN_AND_LOCKN	0x0600
#define OUTPUT_VBYONE		1
#define REFERENCE_PIXEL_CLOCK	2

/* As in Rockchip's driver */
#define LOCK_TIMEOUT_US		100000
#define MAX_RESTARTS		10
#define RESTART_DELAY_MS	50

/*
 * In 4-byte mode on eight lanes, the lane rate is 5 times the pixel clock. The PLL
 * multiplies by 8 (fixed) and by 15 (feedback), and divides by 24 (reference divider
 * times output divider). That is exact, and keeps the PLL's input within the legal 16
 * to 35 MHz. Rockchip's driver rounds the dividers instead, and can be 2.6% slow.
 */
static u32 rk628f_phy_dividers(const struct vbyone_stream *stream)
{
	u32 lane_mbps = stream->mode.clock * 5 / 1000;
	u32 output = lane_mbps < 1000 ? 4 : lane_mbps < 2000 ? 2 : 1;
	/* With two sections the reference is half the pixel clock. */
	u32 reference = 24 / output / stream->format.sections;
	/* Codes 0 to 15 divide by code + 1, and higher codes by 2 * (code - 15). */
	u32 code = reference & 1 ? reference - 1 : 15 + reference / 2;

	return FIELD_PREP(DIVIDERS_OUTPUT_LOG2, ilog2(output)) |
	       FIELD_PREP(DIVIDERS_REFERENCE, code) | FIELD_PREP(DIVIDERS_FEEDBACK, 15);
}

static void rk628f_start_tx_phy(struct rk628f *rk, const struct vbyone_stream *stream)
{
	const struct rk628f_step steps[] = {
		{ RK628F_PINS_4, RK628F_SET(PINS_HTPDN_AND_LOCKN) },
		{ RK628F_ROUTING, FIELD_PREP(ROUTING_OUTPUT, OUTPUT_VBYONE), ROUTING_OUTPUT },
		{ RK628F_PHY, PHY_ALL_OFF, PHY_ALL_OFF },
		{ RK628F_LINE_SPLIT, FIELD_PREP(SPLIT_PHY_REFERENCE, REFERENCE_PIXEL_CLOCK),
		  SPLIT_PHY_REFERENCE },
		{ RK628F_PHY_DIVIDERS, rk628f_phy_dividers(stream) },
		{ RK628F_PHY, PHY_VBYONE | PHY_BOTH_HALVES,
		  PHY_WORD | PHY_VBYONE | PHY_DSI | PHY_BOTH_HALVES },
		{ RK628F_PHY, 0, PHY_PAIRS_OFF | PHY_PLL_OFF },
	};

	rk628f_write_steps(rk, steps, ARRAY_SIZE(steps));
	usleep_range(100, 200);
	rk628f_update(rk, RK628F_PHY, PHY_PAIRS_IDLE, 0);
}

/* Assumed: field n of the register selects the lane that output pair n carries. */
static void rk628f_set_lane_map(struct rk628f *rk, const u8 *physical)
{
	u32 map = 0, lane;

	for (lane = 0; lane < RK628F_LANES; lane++)
		map |= lane << 4 * physical[lane];

	if (map != LANE_MAP_STRAIGHT)
		rk628f_update(rk, RK628F_LANE_MAP, LANE_MAP_FIELDS, map);
}

static void rk628f_set_format(struct rk628f *rk, const struct vbyone_stream *stream)
{
	u32 two = stream->format.sections > 1;
	const struct rk628f_step steps[] = {
		{ RK628F_SCALER, RK628F_SET(SCALER_ALIGN_8_PIXELS) },
		{ RK628F_LINK, FIELD_PREP(LINK_LAST_LANE, RK628F_LANES - 1), LINK_LAST_LANE },
		{ RK628F_LINK, FIELD_PREP(LINK_BYTES_OVER_3, 1), LINK_BYTES_OVER_3 },
		{ RK628F_LINK, FIELD_PREP(LINK_TWO_SECTIONS, two), LINK_TWO_SECTIONS },
		{ RK628F_LINE_SPLIT, FIELD_PREP(SPLIT_IN_TWO, two), SPLIT_IN_TWO },
		{ RK628F_LINK_PIXELS, FIELD_PREP(PIXELS_TWO_A_CLOCK, two), PIXELS_TWO_A_CLOCK },
		{ RK628F_LINK, 0, LINK_RESET_EACH_FRAME },
		{ RK628F_LINK_PIXELS, 0, PIXELS_ALIGN_LANES },
		{ RK628F_LINK_PIXELS, DEPTH_24_BITS, PIXELS_DEPTH },
	};

	rk628f_update(rk, RK628F_LINK_RESET, 1, 1);
	fsleep(10);
	rk628f_update(rk, RK628F_LINK_RESET, 1, 0);
	fsleep(10);

	rk628f_write_steps(rk, steps, ARRAY_SIZE(steps));
	rk628f_set_lane_map(rk, stream->physical_lanes);
}

static void rk628f_set_test_pattern(struct rk628f *rk, const struct vbyone_stream *stream)
{
	const struct drm_display_mode *mode = &stream->mode;
	u32 sections = stream->format.sections;
	u32 hstart = mode->htotal - mode->hsync_start;
	u32 vstart = mode->vtotal - mode->vsync_start;
	const struct rk628f_step steps[] = {
		{ RK628F_BARS_H_START,
		  hstart / sections << 16 | (mode->hsync_end - mode->hsync_start) / sections },
		{ RK628F_BARS_H_END,
		  (mode->htotal / sections - 1) << 16 | (hstart + mode->hdisplay) / sections },
		{ RK628F_BARS_V_START, vstart << 16 | (mode->vsync_end - mode->vsync_start) },
		{ RK628F_BARS_V_END, (mode->vtotal - 1) << 16 | (vstart + mode->vdisplay) },
		{ RK628F_BARS, stream->test_pattern, 1 },
	};

	rk628f_write_steps(rk, steps, ARRAY_SIZE(steps));
}

void rk628f_stop_lanes(struct rk628f *rk)
{
	rk628f_update(rk, RK628F_LINK, LINK_ON, 0);
	rk628f_update(rk, RK628F_PHY, PHY_ALL_OFF | PHY_BOTH_HALVES, PHY_ALL_OFF);
}

/*
 * Start the lanes, and restart the PHY until its PLL and the panel have locked.
 *
 * Rockchip's driver power-cycles the panel at each restart, while the lanes are
 * driven. That breaks P1 and P5, so we keep the panel powered. If it forbids idle
 * lanes, do not restart the PHY: the library power-cycles the panel instead.
 */
int rk628f_start_lanes(struct rk628f *rk, const struct vbyone_stream *stream)
{
	unsigned int restarts = stream->takes_idle_lanes ? MAX_RESTARTS : 0;

	for (;;) {
		rk628f_start_tx_phy(rk, stream);
		rk628f_set_format(rk, stream);
		rk628f_set_test_pattern(rk, stream);
		rk628f_update(rk, RK628F_LINK, LINK_GATING | LINK_ON, LINK_GATING | LINK_ON);
		if (rk628f_poll(rk, RK628F_LINK_STATUS, STATUS_LINK, STATUS_PLL_LOCKED,
				LOCK_TIMEOUT_US))
			return 0;
		if (!restarts-- || rk->bus_error)
			break;

		dev_dbg(rk->dev, "the lanes do not lock; restarting the PHY\n");
		rk628f_stop_lanes(rk);
		signage_sleep_until(ktime_add_ms(signage_now(), RESTART_DELAY_MS));
	}

	/* If only the panel has not locked, leave the lanes on: the library handles that. */
	if (rk628f_read(rk, RK628F_LINK_STATUS) & STATUS_PLL_LOCKED)
		return 0;

	return rk628f_report(rk, "the lanes' PLL does not lock");
}

/* Return the link's state as &vbyone_ops.locked does. */
int rk628f_lanes_locked(struct rk628f *rk)
{
	u32 status = rk628f_read(rk, RK628F_LINK_STATUS);

	if (!(status & STATUS_PLL_LOCKED))
		return rk628f_report(rk, "the lanes' PLL has lost its lock");

	return !(status & (STATUS_LOCKN | STATUS_HTPDN));
}
