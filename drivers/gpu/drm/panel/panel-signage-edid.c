// SPDX-License-Identifier: GPL-2.0-only
/*
 * An EDID for a module that has none: a base block, then DisplayID 2.0
 * sections that list every mode with its exact clock.
 *
 * From version 1.3 on, a base block must hold a preferred timing, and its clock
 * field ends at 655 MHz. A module that takes nothing so slow gets a version 1.2
 * block without timings, since any that we made up would break rule T1. Its
 * depth and range limits then stand in the DisplayID alone.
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

/* Little-endian. Returns the byte after. */
static u8 *put(u8 *to, u32 value, unsigned int bytes)
{
	for (; bytes--; value >>= 8)
		*to++ = value;

	return to;
}

/* The makers publish no product codes, but tools tell displays apart by them. */
static u16 product_code(const struct signage_module *module)
{
	const char *c;
	u16 code = 0;

	for (c = module->model; *c; c++)
		code = code * 31 + *c;

	return code;
}

/* Red, green, blue and white, x before y, as a binary fraction of @bits. */
static u32 coordinate(const struct signage_module *module, unsigned int index, unsigned int bits)
{
	const struct signage_chroma colours[] = {
		module->red, module->green, module->blue, module->white,
	};

	return DIV_ROUND_CLOSEST((u32)(index % 2 ? colours[index / 2].y : colours[index / 2].x)
				 << bits, 1000);
}

static u8 gamma_code(const struct signage_module *module)
{
	return module->gamma ? module->gamma - 100 : 0xff;
}

/* Two 12-bit figures: their low bytes, then both high nibbles. */
static void put_pair(u8 *to, u32 first, u32 second)
{
	to[0] = first;
	to[1] = second;
	to[2] = first >> 8 << 4 | second >> 8;
}

/* Returns false, having written nothing, if the descriptor cannot hold @mode. */
bool signage_edid_put_dtd(u8 *to, const struct signage_module *module,
			  const struct signage_timing *mode, u32 width_mm, u32 height_mm)
{
	u32 hblank = mode->htotal - mode->hactive, vblank = mode->vtotal - mode->vactive;
	u32 clock = DIV_ROUND_CLOSEST(mode->clock_khz, 10);
	/* Only the totals matter to a module, so the back porch takes what is too long. */
	u32 hfront = min(mode->hfront, 1023U), hsync = min(mode->hsync, 1023U);
	u32 vfront = min(mode->vfront, 63U), vsync = min(mode->vsync, 63U);
	struct signage_timing rounded = *mode;
	char reason[SIGNAGE_REASON_SIZE];

	if (clock < 1000 || clock > 0xffff ||
	    (mode->hactive | hblank | mode->vactive | vblank) > 0xfff)
		return false;

	rounded.clock_khz = clock * 10;
	rounded.vactive = module->typical.vactive;
	if (rounded.clock_khz != mode->clock_khz && !signage_timing_legal(module, &rounded, reason))
		return false;

	put(to, clock, 2);
	put_pair(to + 2, mode->hactive, hblank);
	put_pair(to + 5, mode->vactive, vblank);
	to[8] = hfront;
	to[9] = hsync;
	to[10] = vfront << 4 | (vsync & 0xf);
	to[11] = hfront >> 8 << 6 | hsync >> 8 << 4 | vfront >> 4 << 2 | vsync >> 4;
	put_pair(to + 12, width_mm, height_mm);
	to[17] = 0x1e;	/* separate syncs, both positive */
	return true;
}

/* Narrows @rate to what dividing @faster by @divisor can give. */
static struct signage_range narrow(struct signage_range rate, struct signage_range faster,
				   u32 scale, struct signage_range divisor)
{
	rate.min = max_t(u64, rate.min, div_u64((u64)faster.min * scale, divisor.max));
	rate.max = min_t(u64, rate.max,
			 div_u64((u64)faster.max * scale + divisor.min - 1, divisor.min));
	return rate;
}

/* A device tree may leave the rates open, and then the clock and the totals bound them. */
static struct signage_range line_hz(const struct signage_window *window)
{
	return narrow(window->line_hz, window->clock_khz, 1000, window->htotal);
}

static struct signage_range frame_hz(const struct signage_window *window)
{
	return narrow(window->frame_hz, line_hz(window), 1, window->vtotal);
}

/* One range spans all the windows: the descriptor cannot tell of a hole. */
static void put_ranges(u8 *to, const struct signage_module *module)
{
	/* The shorter frames come first, so the last window has the slowest. */
	const struct signage_window *fast = &module->windows[0];
	const struct signage_window *slow = &module->windows[module->num_windows - 1];
	u32 limits[] = {
		frame_hz(slow).min,
		frame_hz(fast).max,
		DIV_ROUND_CLOSEST(line_hz(slow).min, 1000),
		DIV_ROUND_CLOSEST(line_hz(fast).max, 1000),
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
	/* No formula: a source must not invent timings. */
	memcpy(to + 10, "\x01\n      ", 8);
}

/* Returns whether the block could hold the preferred mode. */
static bool put_base_block(u8 *edid, const struct signage_module *module, u32 bpc,
			   const struct signage_timing *modes, unsigned int count)
{
	u32 width_mm = DIV_ROUND_CLOSEST(module->width_um, 1000);
	u32 height_mm = signage_height_mm(module, modes->vactive);
	u32 width_cm = DIV_ROUND_CLOSEST(width_mm, 10);
	u32 height_cm = DIV_ROUND_CLOSEST(height_mm, 10);
	size_t length = strnlen(module->model, NAME_LENGTH);
	u8 *to = edid + EDID_DESCRIPTORS_START;
	u8 *end = to + EDID_DESCRIPTORS * EDID_DESCRIPTOR_SIZE;
	unsigned int i;
	bool timed;

	memset(edid + 1, 0xff, 6);
	edid[8] = (module->maker[0] & 0x1f) << 2 | (module->maker[1] & 0x1f) >> 3;
	edid[9] = module->maker[1] << 5 | (module->maker[2] & 0x1f);
	put(edid + 10, product_code(module), 2);
	edid[17] = max_t(u32, module->year, EARLIEST_YEAR) - 1990;

	if (width_cm && height_cm && (width_cm | height_cm) <= 0xff) {
		edid[21] = width_cm;
		edid[22] = height_cm;
	} else {
		width_mm = 0;
		height_mm = 0;
	}
	edid[23] = gamma_code(module);

	for (i = 0; i < 8; i++) {
		u32 value = coordinate(module, i, 10);

		edid[25 + i / 4] |= (value & 3) << (6 - i % 4 * 2);
		edid[27 + i] = value >> 2;
	}
	memset(edid + 38, 0x01, 16);	/* no standard timings */

	/* For sources without DisplayID: the preferred mode, and one more at a whole rate. */
	timed = signage_edid_put_dtd(to, module, modes, width_mm, height_mm);
	edid[18] = 1;
	edid[19] = timed ? 4 : 2;
	edid[20] = timed ? 0x80 | (bpc - 4) << 3 : 0x80;	/* digital */
	edid[24] = timed ? 0x02 : 0x08;		/* RGB; the first timing is native */
	if (timed) {
		to += EDID_DESCRIPTOR_SIZE;
		for (i = 1; i < count; i++) {
			if (signage_frame_millihz(&modes[i]) % 1000 == 0 &&
			    modes[i].vactive == modes->vactive &&
			    signage_edid_put_dtd(to, module, &modes[i], width_mm, height_mm)) {
				to += EDID_DESCRIPTOR_SIZE;
				break;
			}
		}
		put_ranges(to, module);
		to += EDID_DESCRIPTOR_SIZE;
	}

	to[3] = DESCRIPTOR_NAME;
	memset(to + 5, ' ', NAME_LENGTH);
	memcpy(to + 5, module->model, length);
	if (length < NAME_LENGTH)
		to[5 + length] = '\n';

	for (to += EDID_DESCRIPTOR_SIZE; to < end; to += EDID_DESCRIPTOR_SIZE)
		to[3] = DESCRIPTOR_DUMMY;

	return timed;
}

static u8 *put_data_header(u8 *to, u8 tag, u8 revision, u8 length)
{
	return put(to, tag | revision << 8 | length << 16, DATA_HEADER_SIZE);
}

/* The three data blocks that every DisplayID must have. */
static u8 *put_description(u8 *to, const struct signage_module *module, u32 bpc, u32 lines)
{
	u32 width = DIV_ROUND_CLOSEST(module->width_um, 100);
	u32 height = signage_height_mm(module, 10 * lines);
	bool whole_mm = (width | height) > 0xffff;	/* otherwise tenths */
	unsigned int i;

	to = put_data_header(to, DATA_PRODUCT, 0, 12);
	put(to + 3, product_code(module), 2);
	to[10] = max_t(u32, module->year, EARLIEST_YEAR) - 2000;
	to += 12;

	to = put_data_header(to, DATA_PARAMETERS, whole_mm << 7, 29);
	to = put(to, whole_mm ? width / 10 : width, 2);
	to = put(to, whole_mm ? height / 10 : height, 2);
	to = put(to, module->typical.hactive, 2);
	to = put(to, lines, 2);
	*to++ = 0x80;	/* no speakers */
	for (i = 0; i < 8; i += 2)
		to = put(to, coordinate(module, i, 12) | coordinate(module, i + 1, 12) << 12, 3);
	for (i = 0; i < 3; i++)
		to = put(to, 0x8000, 2);	/* luminance not given */
	*to++ = 0x10;	/* an LCD; it may dither, so its own depth is not given */
	*to++ = gamma_code(module);

	to = put_data_header(to, DATA_INTERFACE, 0, 9);
	*to = BIT((bpc - 6) / 2);	/* RGB only */
	return to + 9;
}

static u8 *put_window(u8 *to, const struct signage_window *window)
{
	struct signage_range rates = frame_hz(window);

	to = put_data_header(to, DATA_RANGES, 1, 9);
	to = put(to, window->clock_khz.min - 1, 3);
	to = put(to, min(window->clock_khz.max - 1, 0xffffffU), 3);
	*to++ = min(rates.min, 0xffU);
	return put(to, min(rates.max, 0x3ffU), 2);
}

static u8 *put_timing(u8 *to, const struct signage_timing *mode, bool preferred)
{
	const u32 positive = BIT(15);
	const u16 figures[] = {
		mode->hactive, mode->htotal - mode->hactive, mode->hfront + positive, mode->hsync,
		mode->vactive, mode->vtotal - mode->vactive, mode->vfront + positive, mode->vsync,
	};
	unsigned int i;

	to = put(to, mode->clock_khz - 1, 3);
	*to++ = preferred << 7 | 0x08;	/* the aspect ratio follows from the size */
	for (i = 0; i < ARRAY_SIZE(figures); i++)
		to = put(to, figures[i] - 1, 2);

	return to;
}

/* DisplayID counts from one, and has 15 bits for a porch and 24 for the clock. */
static bool expressible(const struct signage_timing *mode)
{
	return mode->hfront && mode->hsync && mode->vfront && mode->vsync &&
	       mode->hactive + mode->hfront + mode->hsync < mode->htotal &&
	       mode->vactive + mode->vfront + mode->vsync < mode->vtotal &&
	       (mode->htotal | mode->vtotal) < BIT(15) && mode->clock_khz <= BIT(24);
}

/**
 * signage_build_edid() - describe a module in an EDID
 * @module: the module; its maker and model must be set
 * @bpc: bits per colour on the link, 8 or 10
 * @modes: legal modes. The first is preferred, and gives the physical size.
 * @count: how many. The last ones are left out if @edid cannot hold them all.
 * @edid: receives it
 *
 * Return: its size in bytes, or 0 if an EDID cannot express these modes.
 */
size_t signage_build_edid(const struct signage_module *module, u32 bpc,
			  const struct signage_timing *modes, unsigned int count,
			  u8 edid[SIGNAGE_EDID_SIZE])
{
	u8 *first = edid + EDID_BLOCK_SIZE, *block, *to;
	unsigned int i, done = 0, sections = 0;
	bool timed;

	if (!count)
		return 0;
	for (i = 0; i < count; i++)
		if (!expressible(&modes[i]))
			return 0;

	memset(edid, 0, SIGNAGE_EDID_SIZE);
	timed = put_base_block(edid, module, bpc, modes, count);

	for (block = first; done < count && block < edid + SIGNAGE_EDID_SIZE;
	     block += EDID_BLOCK_SIZE, sections++) {
		unsigned int timings;

		to = block + SECTION_HEADER_SIZE;
		if (block == first) {
			to = put_description(to, module, bpc, modes->vactive);
			for (i = 0; !timed && i < module->num_windows; i++)
				to = put_window(to, &module->windows[i]);
		}

		timings = (block + SECTION_END - to - DATA_HEADER_SIZE) / TIMING_SIZE;
		timings = min(timings, count - done);
		to = put_data_header(to, DATA_TIMINGS, 0, timings * TIMING_SIZE);
		for (; timings--; done++)
			to = put_timing(to, &modes[done], !done);

		block[0] = 0x70;	/* DisplayID */
		block[1] = 0x20;	/* 2.0 */
		block[2] = to - block - SECTION_HEADER_SIZE;
	}

	first[3] = 0x06;	/* a presentation display */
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
