/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels for the packer's and the LVDS suites. */
#ifndef SIGNAGE_KUNIT_PIXELS_H
#define SIGNAGE_KUNIT_PIXELS_H

#include <kunit/test.h>

/* The framebuffer pixel that has only the bit with a name such as "R9" set. */
static inline u32 pixel_with_bit(const char *name, u32 bpc)
{
	u32 place = name[0] == 'R' ? 2 : name[0] == 'G';

	return BIT(place * bpc + name[1] - '0');
}

/* What the glass should show of a pixel of @source_bpc, sent at @link_bpc. */
static inline u32 pixel_on_glass(u32 pixel, u32 source_bpc, u32 link_bpc)
{
	u32 bits = min(source_bpc, link_bpc), glass = 0, place;

	for (place = 0; place < 3; place++) {
		u32 level = (pixel >> place * source_bpc) % BIT(source_bpc) >> (source_bpc - bits);

		glass |= (bits == 8 ? level * 4 + level / 64 : level) << place * 10;
	}

	return glass;
}

static inline void *zeroed(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

#endif
