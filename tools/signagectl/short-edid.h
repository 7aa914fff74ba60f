/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIGNAGECTL_SHORT_EDID_H
#define SIGNAGECTL_SHORT_EDID_H

#include "panel-signage-desc.h"

#define SHORT_EDID_SIZE	256

/*
 * Like signage_build_edid(), but the result fits in SHORT_EDID_SIZE bytes.
 * Returns its size, or 0 if it cannot hold every mode.
 */
size_t build_short_edid(const struct signage_desc *module, u32 bpc,
			const struct signage_timing *modes, unsigned int count,
			u8 edid[SIGNAGE_EDID_SIZE]);

#endif
