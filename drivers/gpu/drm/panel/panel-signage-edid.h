/* SPDX-License-Identifier: GPL-2.0-only */
/* The building blocks of signage_build_edid(). signagectl uses them too. */
#ifndef PANEL_SIGNAGE_EDID_H
#define PANEL_SIGNAGE_EDID_H

#include "panel-signage-desc.h"

#define EDID_BLOCK_SIZE		128
#define EDID_DESCRIPTORS_START	54	/* offset in the base block */
#define EDID_DESCRIPTORS	4
#define EDID_DESCRIPTOR_SIZE	18

/* Write bytes[@count], so that it and the @count bytes before it add up to zero. */
static inline void signage_edid_put_checksum(u8 *bytes, size_t count)
{
	u8 sum = 0;

	while (count--)
		sum += *bytes++;
	*bytes = -sum;
}

bool signage_edid_put_dtd(u8 *to, const struct signage_desc *desc,
			  const struct signage_timing *mode, u32 width_mm, u32 height_mm);

#endif
