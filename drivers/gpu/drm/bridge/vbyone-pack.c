// SPDX-License-Identifier: GPL-2.0-only
/*
 * Convert framebuffer lines to V-by-One HS lane words (rule L2). A word is
 *
 *	bit   31 30  29 28  27 26  25 24  23 .. 16  15 .. 8  7 .. 0
 *	      R1 R0  G1 G0  B1 B0  0  0   B9 .. B2  G9 .. G2 R9 .. R2
 *
 * and 3-byte mode sends the low three bytes. Kernel code avoids SIMD registers,
 * so the conversions handle two pixels at once in a u64.
 */
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include <asm/byteorder.h>

#include <video/vbyone.h>

#define BOTH(mask)	((mask) * 0x100000001ULL)
#define ROUND		VBYONE_MAX_LANES

/* Lines are only 4-byte aligned, so tell the compiler not to assume 8. */
struct two_pixels {
	__le64 both;
} __packed __aligned(4);

struct two_words {
	u64 both;
} __packed __aligned(4);

typedef u64 (*convert_fn)(u64 pair);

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
 * Gather two bits of each colour into byte 3. The two blue bits start at bit @first,
 * and green and red follow every @depth bits. One multiplication does all three
 * shifts: no two partial products overlap, so nothing carries, and the mask drops the
 * unwanted ones.
 */
static __always_inline u64 fourth_byte(u64 pair, unsigned int depth, unsigned int first)
{
	unsigned int blue = first, green = blue + depth, red = green + depth;
	u64 bits = pair & BOTH(3U << blue | 3U << green | 3U << red);

	return bits * (1U << (26 - blue) | 1U << (28 - green) | 1U << (30 - red)) &
	       BOTH(0xfc000000);
}

/* Widen 8 bits to 10 by repeating the top two, so that full white stays full white. */
static __always_inline u64 rgb888_to_4_bytes(u64 pair)
{
	return rgb888_to_3_bytes(pair) | fourth_byte(pair, 8, 6);
}

static __always_inline u64 rgb101010_to_4_bytes(u64 pair)
{
	return rgb101010_to_3_bytes(pair) | fourth_byte(pair, 10, 0);
}

/* Pack two words. In most formats their pixels are adjacent, so one load fetches both. */
static __always_inline void vbyone_pack_pair(const u32 *first, const __le32 *pixels, u32 *words,
					     convert_fn convert, bool neighbours)
{
	u64 pair;

	if (neighbours)
		pair = le64_to_cpu(((const struct two_pixels *)&pixels[first[0]])->both);
	else
		pair = le32_to_cpu(pixels[first[0]]) | (u64)le32_to_cpu(pixels[first[1]]) << 32;

	pair = convert(pair);

	/* A big-endian CPU stores the high half first. */
	if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
		pair = pair << 32 | pair >> 32;
	((struct two_words *)words)->both = pair;
}

/* Pack a line, ROUND words at a time. The pixel order repeats in each round. */
static __always_inline void vbyone_pack_rounds(const struct vbyone_packer *packer,
					       const __le32 *pixels,
					       u32 *words, convert_fn convert, bool neighbours)
{
	const u32 *first = packer->first;
	const __le32 *next_line = pixels + packer->width;
	const u32 *end = words + packer->width / ROUND * ROUND;
	u32 step = ROUND / packer->format.sections;
	u32 i;

	for (; words < end; words += ROUND, pixels += step, next_line += ROUND) {
		/* Prefetch the next line: the CPU's prefetcher cannot follow several sections. */
		__builtin_prefetch(next_line);

		/* Unrolled by hand, because a loop is 20% slower. */
		vbyone_pack_pair(first + 0, pixels, words + 0, convert, neighbours);
		vbyone_pack_pair(first + 2, pixels, words + 2, convert, neighbours);
		vbyone_pack_pair(first + 4, pixels, words + 4, convert, neighbours);
		vbyone_pack_pair(first + 6, pixels, words + 6, convert, neighbours);
		vbyone_pack_pair(first + 8, pixels, words + 8, convert, neighbours);
		vbyone_pack_pair(first + 10, pixels, words + 10, convert, neighbours);
		vbyone_pack_pair(first + 12, pixels, words + 12, convert, neighbours);
		vbyone_pack_pair(first + 14, pixels, words + 14, convert, neighbours);
	}

	for (i = 0; i < packer->width % ROUND; i++)
		words[i] = convert(le32_to_cpu(pixels[first[i]]));
}

static __always_inline void vbyone_pack(const struct vbyone_packer *packer, const __le32 *pixels,
					u32 *words, convert_fn convert)
{
	if (packer->neighbours)
		vbyone_pack_rounds(packer, pixels, words, convert, true);
	else
		vbyone_pack_rounds(packer, pixels, words, convert, false);
}

static void vbyone_find_neighbours(struct vbyone_packer *packer)
{
	u32 word;

	packer->neighbours = true;
	for (word = 0; word < ROUND; word += 2)
		packer->neighbours &= packer->first[word + 1] == packer->first[word] + 1;
}

/**
 * vbyone_packer_init() - initialise a packer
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
	u32 share, word;

	if (!vbyone_format_legal(format, width, reason))
		return -EINVAL;

	packer->format = *format;
	packer->width = width;

	share = format->lanes / format->sections;
	for (word = 0; word < ROUND; word++) {
		u32 clock = word / format->lanes, lane = word % format->lanes;

		packer->first[word] = lane / share * (width / format->sections) +
				      clock * share + lane % share;
	}
	vbyone_find_neighbours(packer);

	return 0;
}
EXPORT_SYMBOL_GPL(vbyone_packer_init);

/**
 * vbyone_packer_reorder() - adapt a packer to a board whose lanes are swapped
 * @packer: from vbyone_packer_init(), and not yet reordered
 * @physical: for each lane of the panel, the transmitter's lane that is wired to it
 */
void vbyone_packer_reorder(struct vbyone_packer *packer, const u8 *physical)
{
	const struct vbyone_packer straight = *packer;
	u32 word, lane;

	for (word = 0; word < ROUND; word++) {
		lane = word % packer->format.lanes;
		packer->first[word - lane + physical[lane]] = straight.first[word];
	}
	vbyone_find_neighbours(packer);
}
EXPORT_SYMBOL_GPL(vbyone_packer_reorder);

/**
 * vbyone_pack_line() - turn a line of pixels into lane words
 * @packer: from vbyone_packer_init()
 * @layout: the format of @pixels. It is converted between 8 and 10 bits per colour if
 *	the link has the other depth.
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
		vbyone_pack(packer, pixels, words, rgb101010_to_4_bytes);
	else if (layout == VBYONE_XRGB2101010)
		vbyone_pack(packer, pixels, words, rgb101010_to_3_bytes);
	else if (four_bytes)
		vbyone_pack(packer, pixels, words, rgb888_to_4_bytes);
	else
		vbyone_pack(packer, pixels, words, rgb888_to_3_bytes);
}
EXPORT_SYMBOL_GPL(vbyone_pack_line);
