/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * V-by-One HS link calculations and pixel packing. signagectl compiles the same files,
 * so they use no kernel state.
 */
#ifndef VIDEO_VBYONE_H
#define VIDEO_VBYONE_H

#include <linux/types.h>

#define VBYONE_MAX_LANES	16
#define VBYONE_MAX_SECTIONS	8
#define VBYONE_MIN_LANE_MBPS	600
#define VBYONE_MAX_LANE_MBPS	4000
#define VBYONE_REASON_SIZE	128

/**
 * struct vbyone_format - how pixels are distributed over the lanes
 * @lanes: 1, 2, 4, 8 or 16
 * @sections: 1, 2, 4 or 8, and at most @lanes. A line is split into this many equal
 *	parts. Each part has its own group of lanes, which take its pixels in turn.
 * @bpc: bits per colour: 8 for 3-byte mode, 10 for 4-byte mode
 */
struct vbyone_format {
	u32 lanes;
	u32 sections;
	u32 bpc;
};

enum vbyone_pixels {
	VBYONE_XRGB8888,
	VBYONE_XRGB2101010,
};

/* Initialised by vbyone_packer_init(); needs no clean-up. */
struct vbyone_packer {
	struct vbyone_format format;
	u32 width;
	/* first[n] is the pixel that goes into word n; the pattern repeats every 16 words */
	u32 first[VBYONE_MAX_LANES];
	bool neighbours;		/* first[2n + 1] is always first[2n] + 1 */
};

bool vbyone_format_legal(const struct vbyone_format *format, u32 width,
			 char reason[VBYONE_REASON_SIZE]);
u64 vbyone_lane_kbps(const struct vbyone_format *format, u32 clock_khz);
bool vbyone_rate_legal(const struct vbyone_format *format, u32 clock_khz,
		       u32 max_lane_mbps, char reason[VBYONE_REASON_SIZE]);
bool vbyone_read_lane_order(const u32 *numbers, u32 count, u32 lanes, u8 *physical,
			    char reason[VBYONE_REASON_SIZE]);

int vbyone_packer_init(struct vbyone_packer *packer,
		       const struct vbyone_format *format, u32 width);
void vbyone_packer_reorder(struct vbyone_packer *packer, const u8 *physical);
void vbyone_pack_line(const struct vbyone_packer *packer, enum vbyone_pixels layout,
		      const __le32 *pixels, u32 *words);

#endif
