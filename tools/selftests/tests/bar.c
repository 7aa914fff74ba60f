// SPDX-License-Identifier: GPL-2.0-only
/* Rule T3: S430AJ1 takes 2160 lines and shows 720. */
#include "harness.h"

static drmModeModeInfo mode_of_height(int lines)
{
	int i;

	for (i = 0; i < connector()->count_modes; i++)
		if (connector()->modes[i].vdisplay == lines)
			return connector()->modes[i];

	FAIL("no mode has %d lines", lines);
}

/* The pitch is 0.2796 mm both ways. */
static void check_size(int lines)
{
	CHECK_EQ(preferred_mode().vdisplay, lines);
	CHECK_EQ(connector()->mmWidth, 1074);
	CHECK_EQ(connector()->mmHeight, (int)(lines * 0.2796 + 0.5));
	CHECK_STR(attribute(PANEL, "visible_area"), "3840x720");
}

static void check_full_height(void)
{
	CHECK_EQ(set_mode(mode_of_height(2160)), 0);
	wait_lit();
	CHECK_EQ(wire("vactive"), 2160);
	check_picture();
	CHECK(!line_is_black(RECEIVED, 720));
}

TEST(bar_padded, S430AJ1)
{
	int y;

	check_size(720);
	light_up();
	CHECK_EQ(wire("vactive"), 2160);
	check_picture();
	CHECK(!line_is_black(RECEIVED, 719));
	for (y = 720; y < 2160; y += y < 724 || y > 2100 ? 1 : 61)
		CHECK(line_is_black(RECEIVED, y));

	check_full_height();
}

static void unpadded(const struct test *test)
{
	int i;

	check_size(2160);
	for (i = 0; i < connector()->count_modes; i++)
		CHECK_EQ(connector()->modes[i].vdisplay, 2160);
	check_full_height();
}

static AT_START void add_unpadded(void)
{
	TEST_ADD("bar_unpadded/transmitter", S430AJ1, unpadded,
		 "&transmitter { sim,no-padding; };");
	TEST_ADD("bar_unpadded/encoder", S430AJ1, unpadded, "#include \"encoder.dtsi\"\n");
	TEST_ADD("bar_unpadded/foreign_bridge", S430AJ1, unpadded,
		 "#include \"foreign-bridge.dtsi\"\n");
}
