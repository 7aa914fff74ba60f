// SPDX-License-Identifier: GPL-2.0-only
/* No wait that the datasheets do not ask for: at boot, and at a change of mode */
#include "field.h"

#define RESTED_RAIL(us)	"&vlcd { off-on-delay-us = <" #us ">; };"

/* The regulators come with the kernel, and our drivers some seconds later. */
static int64_t load_to_light(int wait_ms)
{
	int64_t start;

	load_suppliers();
	sleep_ms(wait_ms);
	start = now_ns();
	load_drivers_at_once();
	light_up();

	return last_edge("light", true) - start;
}

static void lights_at_the_floor(const struct test *test)
{
	CHECK_RANGE(load_to_light(3000), lcd->floor_ms * MS, lcd->floor_ms * 103 * MS / 100);
}

static void waits_for_p5(const struct test *test)
{
	int64_t least = (least_ms(JUDGE_P5) + lcd->floor_ms) * MS;

	CHECK_RANGE(load_to_light(3000), least, least * 103 / 100);
}

/* The rail was on until its regulator probed, and the core has to serve P5. */
static void rests_after_the_bootloader(const struct test *test)
{
	load_to_light(0);
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("vlcd", false), least_ms(JUDGE_P5) * MS,
		    (least_ms(JUDGE_P5) + 30) * MS);
}

TEST(rate_change_needs_no_power_cycle, BLACK_WITHOUT_SIGNAL, .boards = ANY_HOST)
{
	int64_t least = (least_ms(JUDGE_P3) + least_ms(JUDGE_P2_VIDEO)) * MS;
	int hz[] = { lcd->frame_hz * 5 / 6, lcd->frame_hz };
	unsigned int i;

	light_up_fully();
	for (i = 0; i < ARRAY_SIZE(hz); i++) {
		context("to %d Hz", hz[i]);
		forget_edges();
		CHECK_EQ(set_mode(offered_mode(hz[i])), 0);
		wait_lit();
		CHECK_EQ(count_edges("vlcd") + count_edges("vbl"), 0);
		/* Real hosts wait for frames to end. */
		CHECK_RANGE(last_edge("light", true) - last_edge("light", false), least,
			    least * 105 / 100 + (board_is(OWN_BOARD) ? 0 : 60 * MS));
		sleep_ms(STARTED_MS);
	}
}

TEST(rails_linger_only_briefly, ALL_MODULES, .boards = ANY_HOST)
{
	int64_t video_off;

	light_up_fully();
	CHECK_EQ(blank(), 0);
	wait_off();
	video_off = last_edge("driving", false);
	CHECK_RANGE(last_edge("vlcd", false) - video_off, 0,
		    (lcd_is(BLACK_WITHOUT_SIGNAL) ? 250 : 1) * MS);
	CHECK_RANGE(last_edge("vbl", false) - video_off, 0, 250 * MS);
}

TEST(suspend_does_not_linger, BLACK_WITHOUT_SIGNAL)
{
	light_up_fully();
	CHECK_EQ(suspend_and_resume(), 0);
	CHECK_RANGE(last_edge("vlcd", false) - last_edge("driving", false),
		    least_ms(JUDGE_P4) * MS, (least_ms(JUDGE_P4) + 3) * MS);
	wait_lit();
}

static AT_START void add_tests(void)
{
	VARIANT("boot/rail_has_rested", lights_at_the_floor, ALL_MODULES, .flags = NO_DRIVERS,
		.dts = RESTED_RAIL(P5_US));
	VARIANT("boot/rail_rests_too_briefly", waits_for_p5, LD420EUN, .flags = NO_DRIVERS,
		.dts = RESTED_RAIL(999999));
	VARIANT("boot/rail_ignores_the_delay", waits_for_p5, LD420EUN, .flags = NO_DRIVERS,
		.dts = FAULTY_RAILS RESTED_RAIL(P5_US));
	VARIANT("boot/rail_was_on", rests_after_the_bootloader, LD420EUN, .flags = NO_DRIVERS,
		.dts = RESTED_RAIL(P5_US) "&module { sim,boot-high = <WIRE_VLCD>; };");
}
