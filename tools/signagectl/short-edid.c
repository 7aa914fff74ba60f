// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's EDID, shortened to two blocks for a 256-byte EEPROM.
 *
 * The base block is kept, and the modes that it lacks go into a VESA Video
 * Timing Block (VTB). The other kinds of extension do not suit: one DisplayID
 * section has room for only two modes, and a CTA block must offer 640x480.
 */
#include <string.h>

#include "panel-signage-edid.h"
#include "short-edid.h"

#define VTB_HEADER_SIZE	5
#define VTB_MAX_TIMINGS	6

static bool base_block_has(const u8 *edid, const u8 *descriptor)
{
	for (unsigned int i = 0; i < EDID_DESCRIPTORS; i++)
		if (!memcmp(edid + EDID_DESCRIPTORS_START + i * EDID_DESCRIPTOR_SIZE, descriptor,
			    EDID_DESCRIPTOR_SIZE))
			return true;

	return false;
}

size_t build_short_edid(const struct signage_desc *module, u32 bpc,
			const struct signage_timing *modes, unsigned int count,
			u8 edid[SIGNAGE_EDID_SIZE])
{
	size_t size = signage_build_edid(module, bpc, modes, count, edid);
	const u8 *preferred = edid + EDID_DESCRIPTORS_START;
	u8 *block = edid + EDID_BLOCK_SIZE;
	unsigned int timings = 0;
	u32 width_mm, height_mm;

	if (size <= SHORT_EDID_SIZE)
		return size;

	/* Give every mode the image size of the preferred timing. */
	width_mm = preferred[12] | preferred[14] >> 4 << 8;
	height_mm = preferred[13] | (preferred[14] & 0xf) << 8;
	memset(block, 0, EDID_BLOCK_SIZE);
	for (unsigned int i = 0; i < count; i++) {
		u8 descriptor[EDID_DESCRIPTOR_SIZE] = { };

		if (!signage_edid_put_dtd(descriptor, module, &modes[i], width_mm, height_mm))
			return 0;
		if (base_block_has(edid, descriptor))
			continue;
		/* Only the base block can hold the preferred mode. */
		if (!i || timings == VTB_MAX_TIMINGS)
			return 0;

		memcpy(block + VTB_HEADER_SIZE + timings++ * EDID_DESCRIPTOR_SIZE, descriptor,
		       EDID_DESCRIPTOR_SIZE);
	}

	block[0] = 0x10;	/* tag: Video Timing Block */
	block[1] = 1;		/* version */
	block[2] = timings;
	edid[126] = 1;		/* number of extension blocks */
	signage_edid_put_checksum(edid, EDID_BLOCK_SIZE - 1);
	signage_edid_put_checksum(block, EDID_BLOCK_SIZE - 1);
	return SHORT_EDID_SIZE;
}
