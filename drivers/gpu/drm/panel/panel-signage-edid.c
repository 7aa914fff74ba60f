// SPDX-License-Identifier: GPL-2.0-only
/*
 * Build an EDID for a panel that has no EEPROM. It is a base block followed by
 * DisplayID 2.0 sections, which list every mode with its exact pixel clock.
 *
 * From EDID 1.3 on, the base block must hold the preferred timing, in a detailed
 * timing descriptor (DTD) whose clock field ends at 655.35 MHz. If the preferred
 * mode does not fit, the base block is version 1.2 and has no timings, because a
 * made-up slower timing would be outside the datasheet's limits (rule T1). The
 * colour depth and the range limits are then only in the DisplayID.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "panel-signage-edid.h"

#define NAME_LENGTH		13
#define EARLIEST_YEAR		2006

#define DESCRIPTOR_DUMMY	0x10
#define DESCRIPTOR_NAME		0xfc
#define DESCRIPTOR_RANGES	0xfd

#define SECTION_HEADER_SIZE	5
#define SECTION_END		(EDID_BLOCK_SIZE - 2)
#define DATA_HEADER_SIZE	3
#define TIMING_SIZE		20

#define DATA_PRODUCT		0x20
#define DATA_PARAMETERS		0x21
#define DATA_TIMINGS		0x22
#define DATA_RANGES		0x25
#define DATA_INTERFACE		0x26

/* Write @value as @bytes little-endian bytes, and return the next position. */
static u8 *put_le(u8 *to, u32 value, unsigned int bytes)
{
	for (; bytes--; value >>= 8)
		*to++ = value;

	return to;
}

/*
 * Hash the model name into a product code. The datasheets give none, but user
 * space uses it to tell displays apart.
 */
static u16 edid_product_code(const struct signage_desc *desc)
{
	const char *c;
	u16 code = 0;

	for (c = desc->model; *c; c++)
		code = code * 31 + *c;

	return code;
}

/*
 * Return a chromaticity coordinate as a binary fraction with @bits bits.
 * @index 0 to 7 selects red x, red y, green x, and so on to white y.
 */
static u32 edid_chroma(const struct signage_desc *desc, unsigned int index, unsigned int bits)
{
	const struct signage_chroma colours[] = {
		desc->red, desc->green, desc->blue, desc->white,
	};

	return DIV_ROUND_CLOSEST((u32)(index % 2 ? colours[index / 2].y : colours[index / 2].x)
				 << bits, 1000);
}

static u8 edid_gamma(const struct signage_desc *desc)
{
	return desc->gamma ? desc->gamma - 100 : 0xff;
}

/* Write two 12-bit values as a DTD does: both low bytes, then both high nibbles. */
static void put_12bit_pair(u8 *to, u32 first, u32 second)
{
	to[0] = first;
	to[1] = second;
	to[2] = first >> 8 << 4 | second >> 8;
}

/*
 * Write @mode as a DTD. Return false and write nothing if a value does not fit,
 * or if rounding the clock to the DTD's 10 kHz steps makes the mode illegal.
 */
bool signage_edid_put_dtd(u8 *to, const struct signage_desc *desc,
			  const struct signage_timing *mode, u32 width_mm, u32 height_mm)
{
	u32 hblank = mode->htotal - mode->hactive, vblank = mode->vtotal - mode->vactive;
	u32 clock = DIV_ROUND_CLOSEST(mode->clock_khz, 10);
	/*
	 * Limit the front porches and syncs to what their fields hold. The excess
	 * goes to the back porch, which is safe: the panel only sees the totals.
	 */
	u32 hfront = min(mode->hfront, 1023U), hsync = min(mode->hsync, 1023U);
	u32 vfront = min(mode->vfront, 63U), vsync = min(mode->vsync, 63U);
	struct signage_timing rounded = *mode;
	char reason[SIGNAGE_REASON_SIZE];

	if (clock < 1000 || clock > 0xffff ||
	    (mode->hactive | hblank | mode->vactive | vblank) > 0xfff)
		return false;

	rounded.clock_khz = clock * 10;
	rounded.vactive = desc->typical.vactive;
	if (rounded.clock_khz != mode->clock_khz && !signage_timing_legal(desc, &rounded, reason))
		return false;

	put_le(to, clock, 2);
	put_12bit_pair(to + 2, mode->hactive, hblank);
	put_12bit_pair(to + 5, mode->vactive, vblank);
	to[8] = hfront;
	to[9] = hsync;
	to[10] = vfront << 4 | (vsync & 0xf);
	to[11] = hfront >> 8 << 6 | hsync >> 8 << 4 | vfront >> 4 << 2 | vsync >> 4;
	put_12bit_pair(to + 12, width_mm, height_mm);
	/* Separate syncs; a set bit means active high. */
	to[17] = 0x18 | !mode->vsync_low << 2 | !mode->hsync_low << 1;
	return true;
}

/*
 * Narrow the range @rate to what @faster * @scale / @divisor can give. That is, line
 * rate = clock / htotal, or frame rate = line rate / vtotal.
 */
static struct signage_range limit_rate_range(struct signage_range rate, struct signage_range faster,
					     u32 scale, struct signage_range divisor)
{
	rate.min = max_t(u64, rate.min, div_u64((u64)faster.min * scale, divisor.max));
	rate.max = min_t(u64, rate.max,
			 div_u64((u64)faster.max * scale + divisor.min - 1, divisor.min));
	return rate;
}

/*
 * A generic panel's node need not give line and frame rate limits, so also
 * derive them from the limits of the clock and the totals.
 */
static struct signage_range line_rate_range(const struct signage_window *window)
{
	return limit_rate_range(window->line_hz, window->clock_khz, 1000, window->htotal);
}

static struct signage_range frame_rate_range(const struct signage_window *window)
{
	return limit_rate_range(window->frame_hz, line_rate_range(window), 1, window->vtotal);
}

/*
 * Write the display range limits descriptor. It holds only one range, so that
 * range covers all timing windows and any gap between them.
 */
static void edid_put_range_limits(u8 *to, const struct signage_desc *desc)
{
	/* windows[] is sorted by vtotal, so the last one has the lowest frame rate. */
	const struct signage_window *fast = &desc->windows[0];
	const struct signage_window *slow = &desc->windows[desc->num_windows - 1];
	u32 limits[] = {
		frame_rate_range(slow).min,
		frame_rate_range(fast).max,
		DIV_ROUND_CLOSEST(line_rate_range(slow).min, 1000),
		DIV_ROUND_CLOSEST(line_rate_range(fast).max, 1000),
	};
	unsigned int i;

	to[3] = DESCRIPTOR_RANGES;
	for (i = 0; i < ARRAY_SIZE(limits); i++) {
		u32 limit = clamp(limits[i], 1U, 510U);

		if (limit > 255) {
			to[4] |= BIT(i);
			limit -= 255;
		}
		to[5 + i] = limit;
	}
	to[9] = min(DIV_ROUND_UP(fast->clock_khz.max, 10000), 255U);
	/* "Range limits only": the source must not derive more modes with GTF or CVT. */
	memcpy(to + 10, "\x01\n      ", 8);
}

/* Write the base block. Return true if it holds the preferred mode as a DTD. */
static bool edid_put_base_block(u8 *edid, const struct signage_desc *desc, u32 bpc,
				const struct signage_timing *modes, unsigned int count)
{
	u32 width_mm = DIV_ROUND_CLOSEST(desc->width_um, 1000);
	u32 height_mm = signage_height_mm(desc, modes->vactive);
	u32 width_cm = DIV_ROUND_CLOSEST(width_mm, 10);
	u32 height_cm = DIV_ROUND_CLOSEST(height_mm, 10);
	size_t length = strnlen(desc->model, NAME_LENGTH);
	u8 *to = edid + EDID_DESCRIPTORS_START;
	u8 *end = to + EDID_DESCRIPTORS * EDID_DESCRIPTOR_SIZE;
	unsigned int i;
	bool has_dtd;

	memset(edid + 1, 0xff, 6);
	edid[8] = (desc->maker[0] & 0x1f) << 2 | (desc->maker[1] & 0x1f) >> 3;
	edid[9] = desc->maker[1] << 5 | (desc->maker[2] & 0x1f);
	put_le(edid + 10, edid_product_code(desc), 2);
	edid[17] = max_t(u32, desc->year, EARLIEST_YEAR) - 1990;

	if (width_cm && height_cm && (width_cm | height_cm) <= 0xff) {
		edid[21] = width_cm;
		edid[22] = height_cm;
	} else {
		width_mm = 0;
		height_mm = 0;
	}
	edid[23] = edid_gamma(desc);

	for (i = 0; i < 8; i++) {
		u32 value = edid_chroma(desc, i, 10);

		edid[25 + i / 4] |= (value & 3) << (6 - i % 4 * 2);
		edid[27 + i] = value >> 2;
	}
	memset(edid + 38, 0x01, 16);	/* no standard timings */

	/*
	 * For sources that do not parse DisplayID, add DTDs for the preferred mode
	 * and for one more mode whose frame rate is a whole number of Hz.
	 */
	has_dtd = signage_edid_put_dtd(to, desc, modes, width_mm, height_mm);
	edid[18] = 1;
	edid[19] = has_dtd ? 4 : 2;
	edid[20] = has_dtd ? 0x80 | (bpc - 4) << 3 : 0x80;	/* digital */
	/* Features: RGB colour. In EDID 1.4 also: the preferred timing is native. */
	edid[24] = has_dtd ? 0x02 : 0x08;
	if (has_dtd) {
		to += EDID_DESCRIPTOR_SIZE;
		for (i = 1; i < count; i++) {
			if (signage_frame_millihz(&modes[i]) % 1000 == 0 &&
			    modes[i].vactive == modes->vactive &&
			    signage_edid_put_dtd(to, desc, &modes[i], width_mm, height_mm)) {
				to += EDID_DESCRIPTOR_SIZE;
				break;
			}
		}
		edid_put_range_limits(to, desc);
		to += EDID_DESCRIPTOR_SIZE;
	}

	to[3] = DESCRIPTOR_NAME;
	memset(to + 5, ' ', NAME_LENGTH);
	memcpy(to + 5, desc->model, length);
	if (length < NAME_LENGTH)
		to[5 + length] = '\n';

	for (to += EDID_DESCRIPTOR_SIZE; to < end; to += EDID_DESCRIPTOR_SIZE)
		to[3] = DESCRIPTOR_DUMMY;

	return has_dtd;
}

static u8 *displayid_put_header(u8 *to, u8 tag, u8 revision, u8 length)
{
	return put_le(to, tag | revision << 8 | length << 16, DATA_HEADER_SIZE);
}

/* Write the mandatory DisplayID data blocks: product, parameters and interface. */
static u8 *displayid_put_mandatory(u8 *to, const struct signage_desc *desc, u32 bpc, u32 lines)
{
	u32 width = DIV_ROUND_CLOSEST(desc->width_um, 100);
	u32 height = signage_height_mm(desc, 10 * lines);
	bool whole_mm = (width | height) > 0xffff;	/* otherwise in 0.1 mm */
	unsigned int i;

	to = displayid_put_header(to, DATA_PRODUCT, 0, 12);
	put_le(to + 3, edid_product_code(desc), 2);
	to[10] = max_t(u32, desc->year, EARLIEST_YEAR) - 2000;
	to += 12;

	to = displayid_put_header(to, DATA_PARAMETERS, whole_mm << 7, 29);
	to = put_le(to, whole_mm ? width / 10 : width, 2);
	to = put_le(to, whole_mm ? height / 10 : height, 2);
	to = put_le(to, desc->typical.hactive, 2);
	to = put_le(to, lines, 2);
	*to++ = 0x80;	/* no speakers */
	for (i = 0; i < 8; i += 2)
		to = put_le(to, edid_chroma(desc, i, 12) |
				edid_chroma(desc, i + 1, 12) << 12, 3);
	for (i = 0; i < 3; i++)
		to = put_le(to, 0x8000, 2);	/* luminance not given */
	*to++ = 0x10;	/* LCD; native depth not given, as the panel may dither */
	*to++ = edid_gamma(desc);

	to = displayid_put_header(to, DATA_INTERFACE, 0, 9);
	*to = BIT((bpc - 6) / 2);	/* RGB only */
	return to + 9;
}

static u8 *displayid_put_range_limits(u8 *to, const struct signage_window *window)
{
	struct signage_range rates = frame_rate_range(window);

	to = displayid_put_header(to, DATA_RANGES, 1, 9);
	to = put_le(to, window->clock_khz.min - 1, 3);
	to = put_le(to, min(window->clock_khz.max - 1, 0xffffffU), 3);
	*to++ = min(rates.min, 0xffU);
	return put_le(to, min(rates.max, 0x3ffU), 2);
}

static u8 *displayid_put_timing(u8 *to, const struct signage_timing *mode, bool preferred)
{
	/* Bit 15 of a front porch is set if the sync is active high. */
	u32 hfront = mode->hfront + (mode->hsync_low ? 0 : BIT(15));
	u32 vfront = mode->vfront + (mode->vsync_low ? 0 : BIT(15));
	const u16 fields[] = {
		mode->hactive, mode->htotal - mode->hactive, hfront, mode->hsync,
		mode->vactive, mode->vtotal - mode->vactive, vfront, mode->vsync,
	};
	unsigned int i;

	to = put_le(to, mode->clock_khz - 1, 3);
	*to++ = preferred << 7 | 0x08;	/* aspect ratio: from the active size */
	for (i = 0; i < ARRAY_SIZE(fields); i++)
		to = put_le(to, fields[i] - 1, 2);

	return to;
}

/*
 * A DisplayID timing stores each value minus one, so none may be zero. It has
 * 15 bits for a porch and 24 bits for the clock.
 */
static bool displayid_mode_fits(const struct signage_timing *mode)
{
	return mode->hfront && mode->hsync && mode->vfront && mode->vsync &&
	       mode->hactive + mode->hfront + mode->hsync < mode->htotal &&
	       mode->vactive + mode->vfront + mode->vsync < mode->vtotal &&
	       (mode->htotal | mode->vtotal) < BIT(15) && mode->clock_khz <= BIT(24);
}

/**
 * signage_build_edid() - build the EDID of a panel
 * @desc: the panel's datasheet values; its maker and model must be set
 * @bpc: bits per colour on the link, 8 or 10
 * @modes: legal modes. The first is preferred, and gives the physical size.
 * @count: number of @modes. The last ones are left out if @edid is full.
 * @edid: output buffer
 *
 * Return: the EDID's size in bytes, or 0 if an EDID cannot express these modes.
 */
size_t signage_build_edid(const struct signage_desc *desc, u32 bpc,
			  const struct signage_timing *modes, unsigned int count,
			  u8 edid[SIGNAGE_EDID_SIZE])
{
	u8 *first = edid + EDID_BLOCK_SIZE, *block, *to;
	unsigned int i, done = 0, sections = 0;
	bool has_dtd;

	if (!count)
		return 0;
	for (i = 0; i < count; i++)
		if (!displayid_mode_fits(&modes[i]))
			return 0;

	memset(edid, 0, SIGNAGE_EDID_SIZE);
	has_dtd = edid_put_base_block(edid, desc, bpc, modes, count);

	for (block = first; done < count && block < edid + SIGNAGE_EDID_SIZE;
	     block += EDID_BLOCK_SIZE, sections++) {
		unsigned int timings;

		to = block + SECTION_HEADER_SIZE;
		if (block == first) {
			to = displayid_put_mandatory(to, desc, bpc, modes->vactive);
			for (i = 0; !has_dtd && i < desc->num_windows; i++)
				to = displayid_put_range_limits(to, &desc->windows[i]);
		}

		timings = (block + SECTION_END - to - DATA_HEADER_SIZE) / TIMING_SIZE;
		timings = min(timings, count - done);
		to = displayid_put_header(to, DATA_TIMINGS, 0, timings * TIMING_SIZE);
		for (; timings--; done++)
			to = displayid_put_timing(to, &modes[done], !done);

		block[0] = 0x70;	/* DisplayID */
		block[1] = 0x20;	/* 2.0 */
		block[2] = to - block - SECTION_HEADER_SIZE;
	}

	first[3] = 0x06;	/* primary use: presentation display */
	first[4] = sections - 1;
	edid[126] = sections;

	for (to = edid; to < block; to += EDID_BLOCK_SIZE) {
		if (to != edid)
			signage_edid_put_checksum(to + 1, SECTION_HEADER_SIZE - 1 + to[2]);
		signage_edid_put_checksum(to, EDID_BLOCK_SIZE - 1);
	}

	return block - edid;
}
EXPORT_SYMBOL_IF_KUNIT(signage_build_edid);
