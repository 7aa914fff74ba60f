// SPDX-License-Identifier: GPL-2.0-only
#include "stacks.h"

pid_t start_weston(void)
{
	need_program("weston");
	need_program("mpv");

	return start_program("exec \"$SOURCE\"/tools/selftests/guest/play-slides weston");
}

TEST(weston_plays_slides, LD420EUN | S430AJ1, .flags = STACK_FLAGS)
{
	start_session();
	make_slides(0);
	start_weston();
	check_slides_move();
}
