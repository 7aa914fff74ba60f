// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"

/* The suites run as their module loads; the runner reads their results in the log. */
TEST(kunit, LD320EUN, .flags = NO_DRIVERS | ON_REQUEST)
{
	CHECK_EQ(load_module("signage-kunit"), 0);
}
