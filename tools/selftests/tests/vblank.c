// SPDX-License-Identifier: GPL-2.0-only
/* The virtual display controller's vblank, which "make demo" turns on. */
#include "harness.h"

#define VBLANK	"// bootargs: sim_host.vblank=1\n"
#define FRAMES	30

/* Returns the count. */
static unsigned int wait_for_vblanks(unsigned int frames)
{
	drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = frames } };

	CHECK_EQ(drmWaitVBlank(display_fd(), &vblank), 0);

	return vblank.reply.sequence;
}

static void check_rate(int hz)
{
	int64_t wanted, start;
	unsigned int first;
	int i;

	context("at %d Hz", hz);
	CHECK_EQ(set_mode(offered_mode(hz)), 0);
	wait_lit();
	wanted = FRAMES * wire("htotal") * wire("vtotal") * MS / wire("clock_khz");

	first = wait_for_vblanks(1);
	start = now_ns();
	for (i = 0; i < FRAMES; i++)
		CHECK_EQ(page_flip(), 0);
	CHECK_RANGE(now_ns() - start, wanted - 200 * US, wanted + 200 * US);
	CHECK_EQ(wait_for_vblanks(0) - first, FRAMES);
}

TEST(vblank_paces_flips, LD420EUN, .dts = VBLANK)
{
	drmVBlank next = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = 1 } };

	check_rate(60);
	check_rate(50);

	CHECK_EQ(blank(), 0);
	CHECK(drmWaitVBlank(display_fd(), &next));
}
