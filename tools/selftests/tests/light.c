// SPDX-License-Identifier: GPL-2.0-only
/* Switching on and off */
#include "harness.h"

TEST(on_and_off, ALL_MODULES)
{
	check_off();
	light_up();
	check_picture();
	CHECK_STR(attribute(PANEL, "state"), "lit");

	CHECK_EQ(display_off(), 0);
	CHECK(!wire("light"));
	CHECK(line_is_black(GLASS, 0));
	wait_off();
	CHECK_STR(attribute(PANEL, "state"), "off");
}
