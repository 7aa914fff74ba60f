// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's video= argument: a user's orientation, and a mode for the console */
#include "fbdev.h"

#define VIDEO(options)	"// bootargs: video=LVDS-1:" options "\n" CONSOLE
#define UPSIDE_DOWN	VIDEO("panel_orientation=upside_down")

/* enum drm_panel_orientation */
#define BOTTOM_UP	1

static void orientation_holds(const struct test *test)
{
	start_console();
	check_console_origin(lcd->width - 1, lcd->visible_lines - 1);
	CHECK_EQ(connector_property("panel orientation"), BOTTOM_UP);
}

static void check_console_mode(int vtotal)
{
	start_console();
	CHECK_EQ(wire("clock_khz"), lcd->clock_khz);
	CHECK_EQ(wire("htotal"), lcd->htotal);
	CHECK_EQ(wire("vtotal"), vtotal);
}

static void illegal_mode(const struct test *test)
{
	load_drivers();
	wait_for_display();
	log_allow("refusing|User-defined mode not supported");
	check_console_mode(lcd->vtotal);

	/* Opening the display probes the connector again. */
	CHECK_EQ(preferred_mode().vtotal, lcd->vtotal);
	CHECK_LOG(test->data, 1);
}

static void offered_mode_is_used(const struct test *test)
{
	check_console_mode(lcd->vtotal * 6 / 5);
}

static AT_START void add_tests(void)
{
	VARIANT("cmdline/orientation", orientation_holds, LD430EQE | LD420EUN,
		.flags = CONSOLE_FLAGS, .dts = UPSIDE_DOWN);
	VARIANT("cmdline/orientation_over_rotation", orientation_holds, LD430EQE | LD420EUN,
		.flags = CONSOLE_FLAGS, .quick = LD430EQE,
		.dts = UPSIDE_DOWN "&panel { rotation = <90>; };"
		       "&host { sim,bridge-makes-connector; };");
	VARIANT("cmdline/illegal_size", illegal_mode, LD430EQE | LD420EUN,
		.flags = CONSOLE_FLAGS | NO_DRIVERS, .dts = VIDEO("1280x720"),
		.data = "video=LVDS-1:1280x720@60 is illegal.*: active size 1280x720 must be");
	VARIANT("cmdline/illegal_rate", illegal_mode, LD320EUN,
		.flags = CONSOLE_FLAGS | NO_DRIVERS, .dts = VIDEO("1920x1080@75"),
		.data = "video=LVDS-1:1920x1080@75 is illegal.* is outside");
	VARIANT("cmdline/offered_mode", offered_mode_is_used, LD420EUN, .flags = CONSOLE_FLAGS,
		.dts = VIDEO("1920x1080@50"));
}
