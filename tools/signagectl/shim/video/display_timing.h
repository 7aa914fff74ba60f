/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_VIDEO_DISPLAY_TIMING_H
#define SHIM_VIDEO_DISPLAY_TIMING_H

#include <linux/bits.h>
#include <linux/types.h>

#define DISPLAY_FLAGS_HSYNC_LOW		BIT(0)
#define DISPLAY_FLAGS_VSYNC_LOW		BIT(1)
#define DISPLAY_FLAGS_INTERLACED	BIT(2)
#define DISPLAY_FLAGS_DOUBLESCAN	BIT(3)

struct timing_entry {
	u32 min, typ, max;
};

struct display_timing {
	struct timing_entry pixelclock;
	struct timing_entry hactive, hfront_porch, hsync_len, hback_porch;
	struct timing_entry vactive, vfront_porch, vsync_len, vback_porch;
	u32 flags;
};

#endif
