// SPDX-License-Identifier: GPL-2.0-only
/* What is on the glass is what was sent (rule L2). */
#include "harness.h"

TEST(picture_of_ten_bits, ALL_MODULES)
{
	use_format(DRM_FORMAT_XRGB2101010);
	light_up();
	check_picture();
	CHECK_EQ(wire("bpc"), lcd->bpc);
	CHECK_EQ(wire("lanes"), lcd->lanes);
}

static void whole_frame(const struct test *test)
{
	use_format(lcd->bpc == 10 ? DRM_FORMAT_XRGB2101010 : DRM_FORMAT_XRGB8888);
	light_up();
	paint(ALL_LINES, 1);
	CHECK_EQ(wrong_pixels(ALL_LINES, lcd->bpc), 0);
}

static AT_START void add_whole_frames(void)
{
	TEST_ADD("whole_frame/small", S430AJ1 | LD320EUN, whole_frame, .boards = ANY_HOST);
	TEST_ADD("whole_frame/large", ALL_MODULES & ~(S430AJ1 | LD320EUN), whole_frame,
		 .flags = SLOW);
}
