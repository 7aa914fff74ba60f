// SPDX-License-Identifier: GPL-2.0-only
/* Display controllers that start or stop their video without asking the panel first */
#include "field.h"

#define JEIDA	"&panel { data-mapping = \"jeida-24\"; };"
#define CUTS_VIDEO(when) "&host { sim," when "-cuts-video; };"
#define ADVICE	"may send video before VLCD is on.*regulator-always-on"

static void video_before_prepare(const struct test *test)
{
	load_drivers();
	wait_for_display();
	CHECK(wire("lvds_select"));

	light_up();
	check_picture();
	CHECK_EQ(set_mode(offered_mode(50)), 0);
	wait_lit();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	CHECK_EQ(display_off(), 0);
	sleep_ms(2000);
	light_up();

	CHECK_EQ(count_edges("lvds_select"), 1);
	CHECK_LOG(ADVICE, 0);
}

TEST(video_before_prepare_needs_always_on, LD420EUN, .dts = EARLY_VIDEO, .flags = OWN_BOOT)
{
	log_allow("rule broken");
	light_up();
	CHECK(rule("vlcd-to-video").breaks);
	CHECK_EQ(blank(), 0);
	CHECK_EQ(unblank(), 0);
	CHECK_LOG(ADVICE, 1);
}

TEST(enable_before_prepare, LD420EUN, .dts = "&host { sim,drives-panel; sim,enables-first; };")
{
	light_up();
	check_picture();
}

TEST(shutdown_cuts_the_video, ALL_MODULES, .flags = OWN_BOOT, .dts = CUTS_VIDEO("shutdown"))
{
	light_up_fully();
	/* Nothing tells an LVDS panel that the video has stopped, so it keeps VLCD. */
	log_require(text("verdict: breaks=0 light=0 video=0 vbl=0 vlcd=%d", lcd_is(LVDS_MODULES)));
	restart();
}

TEST(suspend_cuts_the_video, ALL_MODULES, .quick = ONE_OF_EACH_LINK, .dts = CUTS_VIDEO("suspend"))
{
	light_up_fully();
	forget_edges();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	CHECK_EQ(count_edges("driving"), 2);
	check_picture();
}

static AT_START void add_tests(void)
{
	VARIANT("video_before_prepare/cold_boot", video_before_prepare, LVDS_MODULES,
		.flags = NO_DRIVERS,
		.dts = EARLY_VIDEO JEIDA
		       "&vlcd { regulator-always-on; off-on-delay-us = <P5_US>; };");
	VARIANT("video_before_prepare/after_watchdog", video_before_prepare, LD420EUN,
		.flags = NO_DRIVERS,
		.dts = SPLASH EARLY_VIDEO JEIDA "&vlcd { regulator-always-on; };"
		       "&module { /delete-property/ sim,boot-video; };");
}
