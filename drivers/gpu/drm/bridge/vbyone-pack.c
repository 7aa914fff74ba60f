// SPDX-License-Identifier: GPL-2.0-only
/*
 * From framebuffer lines to V-by-One HS lane words (rule L2). A word is
 *
 *	bit   31 30  29 28  27 26  25 24  23 .. 16  15 .. 8  7 .. 0
 *	      R1 R0  G1 G0  B1 B0  0  0   B9 .. B2  G9 .. G2 R9 .. R2
 *
 * and 3-byte mode sends the low three bytes. The kernel has no SIMD to spare,
 * so the conversions work on two pixels side by side in a u64.
 */
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include <asm/byteorder.h>

#include <video/vbyone.h>

#define BOTH(mask)	((mask) * 0x100000001ULL)

static __always_inline u64 rgb888_to_3_bytes(u64 pair)
{
	return (pair >> 16 & BOTH(0x0000ff)) |
	       (pair & BOTH(0x00ff00)) |
	       (pair << 16 & BOTH(0xff0000));
}

static __always_inline u64 rgb101010_to_3_bytes(u64 pair)
{
	return (pair >> 22 & BOTH(0x0000ff)) |
	       (pair >> 4 & BOTH(0x00ff00)) |
	       (pair << 14 & BOTH(0xff0000));
}

/*
 * Gathers two bits of each colour into byte 3. They lie @depth apart, blue's
 * at bit @first. One multiplication does the three shifts: no two partial
 * products overlap, so nothing carries, and the mask drops the unwanted ones.
 */
static __always_inline u64 fourth_byte(u64 pair, unsigned int depth, unsigned int first)
{
	unsigned int blue = first, green = blue + depth, red = green + depth;
	u64 bits = pair & BOTH(3U << blue | 3U << green | 3U << red);

	return bits * (1U << (26 - blue) | 1U << (28 - green) | 1U << (30 - red)) &
	       BOTH(0xfc000000);
}

/* The top two bits repeat below, so that white stays white. */
static __always_inline u64 rgb888_to_4_bytes(u64 pair)
{
	return rgb888_to_3_bytes(pair) | fourth_byte(pair, 8, 6);
}

static __always_inline u64 rgb101010_to_4_bytes(u64 pair)
{
	return rgb101010_to_3_bytes(pair) | fourth_byte(pair, 10, 0);
}

static __always_inline void deal(const struct vbyone_packer *packer, const __le32 *pixels,
				 u32 *words, u64 (*convert)(u64 pair))
{
	u32 lanes = packer->format.lanes;
	u32 share = lanes / packer->format.sections;
	u32 *end = words + packer->width;
	u32 lane;

	for (; words < end; words += lanes, pixels += share) {
		if (share == 1) {
			for (lane = 0; lane < lanes; lane++)
				words[lane] = convert(le32_to_cpu(pixels[packer->first[lane]]));
			continue;
		}

		for (lane = 0; lane < lanes; lane += 2) {
			const __le32 *from = pixels + packer->first[lane];
			u64 pair = convert(le32_to_cpu(from[0]) | (u64)le32_to_cpu(from[1]) << 32);

			words[lane] = pair;
			words[lane + 1] = pair >> 32;
		}
	}
}

/**
 * vbyone_packer_init() - set a packer up
 * @packer: the packer
 * @format: lanes, sections and depth
 * @width: active pixels in a line
 *
 * Return: 0, or -EINVAL; vbyone_format_legal() tells why.
 */
int vbyone_packer_init(struct vbyone_packer *packer,
		       const struct vbyone_format *format, u32 width)
{
	char reason[VBYONE_REASON_SIZE];
	u32 share, lane;

	if (!vbyone_format_legal(format, width, reason))
		return -EINVAL;

	packer->format = *format;
	packer->width = width;

	share = format->lanes / format->sections;
	for (lane = 0; lane < format->lanes; lane++)
		packer->first[lane] = lane / share * (width / format->sections) + lane % share;

	return 0;
}
EXPORT_SYMBOL_GPL(vbyone_packer_init);

/**
 * vbyone_pack_line() - turn a line of pixels into lane words
 * @packer: from vbyone_packer_init()
 * @layout: of @pixels. Ten bits are cut to eight, or eight widened to ten, if
 *	the link's depth is the other.
 * @pixels: one line
 * @words: receives a word for each pixel, at [clock * lanes + lane], with D[n]
 *	in bit n. It must not overlap @pixels.
 *
 * Context: any.
 */
void vbyone_pack_line(const struct vbyone_packer *packer, enum vbyone_pixels layout,
		      const __le32 *pixels, u32 *words)
{
	bool four_bytes = packer->format.bpc == 10;

	if (layout == VBYONE_XRGB2101010 && four_bytes)
		deal(packer, pixels, words, rgb101010_to_4_bytes);
	else if (layout == VBYONE_XRGB2101010)
		deal(packer, pixels, words, rgb101010_to_3_bytes);
	else if (four_bytes)
		deal(packer, pixels, words, rgb888_to_4_bytes);
	else
		deal(packer, pixels, words, rgb888_to_3_bytes);
}
EXPORT_SYMBOL_GPL(vbyone_pack_line);
