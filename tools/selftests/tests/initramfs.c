// SPDX-License-Identifier: GPL-2.0-only
/* scripts/test-package makes the initramfs, with this program as its init. */
#include "harness.h"

TEST(lights_from_initramfs, ALL_MODULES, .flags = ON_REQUEST, .boards = REAL_SOCS | RK628)
{
	CHECK(!strstr(read_text("/proc/mounts"), "hostfs"));
	light_up();
	check_picture();

	/* The display does not wait for the temperature sensor, so its driver is left out. */
	CHECK_EQ(load_module("tmp102"), -ENOENT);
}
