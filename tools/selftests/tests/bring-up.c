// SPDX-License-Identifier: GPL-2.0-only
/* The guest's side of tools/selftests/bring-up. It runs $OUT/script, the manual's commands. */
#include <stdlib.h>

#include "harness.h"

TEST(bring_up, ALL_MODULES, .flags = ON_REQUEST | OWN_BOOT, .boards = IMX8MP | STAND_INS)
{
	CHECK(getenv("OUT"));
	setenv("DRIVER", drmGetVersion(display_fd())->name, 1);
	display_close();

	run_program("cd \"$OUT\" && exec sh script < /dev/null > output 2>&1");
}
