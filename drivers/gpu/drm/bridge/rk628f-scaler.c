// SPDX-License-Identifier: GPL-2.0-only
/* Set up the scaler and its clocks. It scales nothing here, but generates the output timing. */
#include <linux/math64.h>

#include "rk628f-private.h"

#define RK628F_SCALER_FACTORS		0x00014
#define RK628F_SCALER_FRAME_START	0x00018
#define RK628F_SCALER_H_TOTAL		0x0001c
#define RK628F_SCALER_H_ACTIVE		0x00020
#define RK628F_SCALER_V_TOTAL		0x00024
#define RK628F_SCALER_V_ACTIVE		0x00028
#define RK628F_SCALER_H_BORDER		0x0002c
#define RK628F_SCALER_V_BORDER		0x00030
#define RK628F_COLOUR_CONVERSION	0x00038
#define RK628F_INPUT_SIZE		0x00040
#define   INPUT_WIDTH			GENMASK(28, 16)
#define RK628F_PIXEL_CLOCK		0xc00b4
#define RK628F_READ_CLOCK		0xc00b8

#define MAX_TOTAL		8191
#define MAX_SYNC		255
/* With two sections, Rockchip's driver starts the active area this many pixels earlier. */
#define TWO_SECTIONS_EARLY	4
/* The delay from input frame to output frame, when both have the same timing */
#define DELAY_LINES		5

#define MIN_VCO_KHZ		600000
#define FRACTION_BITS		24
#define PLL_SETTLE_MS		50
#define PLL_TRIES		3

bool rk628f_timing_legal(const struct vbyone_format *format, const struct drm_display_mode *mode,
			 char reason[VBYONE_REASON_SIZE])
{
	int min_start = format->sections > 1 ? TWO_SECTIONS_EARLY : 1;

	if (max(mode->htotal, mode->vtotal) > MAX_TOTAL)
		snprintf(reason, VBYONE_REASON_SIZE,
			 "the RK628F needs htotal and vtotal of at most %u", MAX_TOTAL);
	else if (mode->hsync_end == mode->hsync_start || mode->vsync_end == mode->vsync_start)
		strscpy(reason, "HDMI needs hsync and vsync lengths of at least 1",
			VBYONE_REASON_SIZE);
	else if (mode->htotal - mode->hsync_start < min_start)
		snprintf(reason, VBYONE_REASON_SIZE,
			 "the RK628F needs hsync plus back porch of at least %d pixels",
			 min_start);
	else
		return true;

	return false;
}

/* Shorten a sync pulse that does not fit its field. That is safe: the panels use only DE. */
static u32 rk628f_sync_and_total(u32 sync, u32 total)
{
	return min_t(u32, sync, MAX_SYNC) << 16 | total;
}

static void rk628f_set_timing(struct rk628f *rk, const struct vbyone_stream *stream)
{
	const struct drm_display_mode *mode = &stream->mode;
	u32 hstart = mode->htotal - mode->hsync_start -
		     (stream->format.sections > 1 ? TWO_SECTIONS_EARLY : 0);
	u32 vstart = mode->vtotal - mode->vsync_start;
	u32 hactive = hstart << 16 | (hstart + mode->hdisplay);
	u32 vactive = vstart << 16 | (vstart + mode->vdisplay);
	const struct rk628f_step steps[] = {
		{ RK628F_ROUTING, mode->flags & DRM_MODE_FLAG_PVSYNC ? ROUTING_VSYNC_POSITIVE : 0,
		  ROUTING_VSYNC_POSITIVE },
		{ RK628F_ROUTING, mode->flags & DRM_MODE_FLAG_PHSYNC ? ROUTING_HSYNC_POSITIVE : 0,
		  ROUTING_HSYNC_POSITIVE },
		{ RK628F_INPUT_SIZE, FIELD_PREP(INPUT_WIDTH, mode->hdisplay), INPUT_WIDTH },
		{ RK628F_SCALER, RK628F_CLEAR(SCALER_SCALING) },
		{ RK628F_SCALER_FACTORS, 0 },
		{ RK628F_SCALER_FRAME_START, DELAY_LINES << 16 },
		{ RK628F_SCALER_H_TOTAL,
		  rk628f_sync_and_total(mode->hsync_end - mode->hsync_start, mode->htotal) },
		{ RK628F_SCALER_H_ACTIVE, hactive },
		{ RK628F_SCALER_V_TOTAL,
		  rk628f_sync_and_total(mode->vsync_end - mode->vsync_start, mode->vtotal) },
		{ RK628F_SCALER_V_ACTIVE, vactive },
		{ RK628F_SCALER_H_BORDER, hactive },
		{ RK628F_SCALER_V_BORDER, vactive },
	};

	rk628f_write_steps(rk, steps, ARRAY_SIZE(steps));
}

static bool rk628f_try_pll(struct rk628f *rk, u32 khz)
{
	u32 post_divider = khz < MIN_VCO_KHZ ? 2 : 1;
	u32 vco_khz = khz * post_divider;
	u32 fraction = div_u64((u64)(vco_khz % RK628F_CRYSTAL_KHZ) << FRACTION_BITS,
			       RK628F_CRYSTAL_KHZ);
	u32 feedback = FIELD_PREP(PLL_POST_DIVIDER_1, post_divider) | vco_khz / RK628F_CRYSTAL_KHZ;
	u32 dividers = FIELD_PREP(PLL_POST_DIVIDER_2, 1) | FIELD_PREP(PLL_REFERENCE_DIVIDER, 1) |
		       (fraction ? 0 : PLL_INTEGER);
	const struct rk628f_step steps[] = {
		{ RK628F_PLL_CONTROL(RK628F_VIDEO_PLL), RK628F_SET(PLL_OFF) },
		{ RK628F_PLL_FEEDBACK(RK628F_VIDEO_PLL), RK628F_BITS(0xffff, feedback) },
		{ RK628F_PLL_CONTROL(RK628F_VIDEO_PLL),
		  RK628F_BITS(PLL_INTEGER | PLL_POST_DIVIDER_2 | PLL_REFERENCE_DIVIDER, dividers) },
		{ RK628F_PLL_FRACTION(RK628F_VIDEO_PLL), fraction },
		{ RK628F_PLL_CONTROL(RK628F_VIDEO_PLL), RK628F_CLEAR(PLL_OFF) },
	};

	rk628f_write_steps(rk, steps, ARRAY_SIZE(steps));
	rk->pll_khz = khz;

	return rk628f_poll(rk, RK628F_PLL_CONTROL(RK628F_VIDEO_PLL), PLL_LOCKED, PLL_LOCKED,
			   RK628F_PLL_TIMEOUT_US);
}

int rk628f_start_scaler(struct rk628f *rk, const struct vbyone_stream *stream)
{
	/* Run the PLL at a multiple of the pixel clock: a fractional divider jitters too much. */
	u32 multiple = RK628F_MAX_PLL_KHZ / stream->mode.clock;
	const struct rk628f_step steps[] = {
		{ RK628F_READ_CLOCK, 1 << 16 | multiple },
		{ RK628F_PIXEL_CLOCK, 1 << 16 | multiple },
		{ RK628F_COLOUR_CONVERSION, RK628F_CLEAR(BIT(4)) },
		{ RK628F_COLOUR_CONVERSION, RK628F_CLEAR(BIT(0)) },
		{ RK628F_COLOUR_CONVERSION, RK628F_CLEAR(BIT(11)) },
		{ RK628F_SCALER, RK628F_SET(SCALER_ON) },
	};
	unsigned int tries = 0;

	rk628f_set_timing(rk, stream);

	while (!rk628f_try_pll(rk, multiple * stream->mode.clock)) {
		rk628f_report(rk, "the pixel PLL does not lock; trying again");
		if (++tries == PLL_TRIES)
			return -ETIMEDOUT;
	}
	signage_sleep_until(ktime_add_ms(signage_now(), PLL_SETTLE_MS));

	rk628f_write_steps(rk, steps, ARRAY_SIZE(steps));
	return 0;
}
