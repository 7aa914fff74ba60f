// SPDX-License-Identifier: GPL-2.0-only
/* Display controllers old and new, with a PLL of their own mind, or unable to pad */
#include "field.h"

/* enum drm_panel_orientation */
#define RIGHT_SIDE_UP	3

#define ROTATED		"&panel { rotation = <90>; };"

static void rotation_is_shown(const struct test *test)
{
	CHECK_EQ(connector_property("panel orientation"), RIGHT_SIDE_UP);
	light_up();
	check_picture();
}

/* Its connector is registered before the panel sees it, too late for a property. */
static void rotation_does_no_harm(const struct test *test)
{
	light_up();
	check_picture();
	CHECK_EQ(connector_property("panel orientation"), -1);
}

/* On LVDS that connector is the kernel's own, and in Linux 6.1 it never asks. */
static void rotation_on_a_bridge_connector(const struct test *test)
{
	if (lcd_is(LVDS_MODULES) && kernel_is_6_1())
		rotation_does_no_harm(test);
	else
		rotation_is_shown(test);
}

TEST(pll_delivers_another_clock, ALL_MODULES)
{
	int fast = lcd->clock_khz / 74250 * 80001, near = lcd->clock_khz / 100 * 101;

	write_text(SIM "pll_khz", "%d", fast);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK(!wire("light"));
	CHECK_STR(attribute(PANEL, "state"), "illegal mode");
	/* Our bridge sends nothing, and S430AJ1 must not be powered with idle lanes. */
	CHECK_EQ(wire("vlcd"), lcd_is(LVDS_MODULES));
	CHECK_LOG(text("backlight stays off in .* at %d kHz: clock %d kHz is outside",
		       lcd->clock_khz, fast), 1);

	CHECK_EQ(blank(), 0);
	CHECK_STR(attribute(PANEL, "state"), "off");
	CHECK_EQ(display_off(), 0);

	/* A clock that is off but legal lights, and the PWM follows the real rate. */
	write_text(SIM "pll_khz", "%d", near);
	light_up();
	if (lcd->pulses_per_frame)
		CHECK_RANGE(wire("pwm_millihz") / lcd->pulses_per_frame, lcd->frame_hz * 1010 - 5,
			    lcd->frame_hz * 1010 + 5);
}

TEST(bar_timing_without_padding, S430AJ1, .dts = ENCODER)
{
	CHECK_EQ(set_mode(sized_mode(594000, 3840, 4400, 720, 2250)), -EINVAL);
	CHECK_LOG("vactive 720 must be 2160: .* hidden lines.* source-pads-lines", 1);
	check_off();
}

#define STOPS_LATE	"&host { sim,stops-late; };"

/* The judge's P1 and P4 are the check; the video must have stopped before each cut. */
static void video_outlives_unprepare(const struct test *test)
{
	light_up_fully();
	forget_edges();
	CHECK_EQ(blank(), 0);
	check_one_power_down();

	light_up_fully();
	forget_edges();
	CHECK_EQ(set_mode(custom_mode(lcd->clock_khz, lcd->htotal, lcd->vtotal + 1)), 0);
	wait_lit();

	CHECK_EQ(suspend_and_resume(), 0);
	CHECK_RANGE(last_edge("vlcd", false) - last_edge("driving", false),
		    least_ms(JUDGE_P4) * MS, (least_ms(JUDGE_P4) + 3) * MS);
	wait_lit();

	log_require("verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0");
	restart();
}

static void host_gets_its_format(const struct test *test)
{
	light_up();
	CHECK(strstr(read_text(DEBUGFS "vbyone/" TRANSMITTER),
		     text("input: %s bits", (const char *)test->data)));
	check_picture();
}

static AT_START void add_tests(void)
{
	VARIANT("late_stop/table", video_outlives_unprepare, LVDS_MODULES, .flags = OWN_BOOT,
		.dts = STOPS_LATE);
	VARIANT("late_stop/no_lingering", video_outlives_unprepare, LD320EUN, .flags = OWN_BOOT,
		.dts = "#include \"described-ld320eun.dtsi\"\n" STOPS_LATE);
	VARIANT("bus_format/deep_host", host_gets_its_format, LD430EQE, .data = "30");
	VARIANT("bus_format/shallow_host", host_gets_its_format, LD430EQE, .data = "24",
		.dts = "&host { sim,eight-bit; };");
	VARIANT("bus_format/narrow_bus", host_gets_its_format, LD430EQE, .data = "24",
		.dts = "&transmitter_in { bus-width = <24>; };");
	VARIANT("rotation/new_host", rotation_is_shown, ALL_MODULES, .dts = ROTATED,
		.quick = LD430EQE | LD420EUN);
	VARIANT("rotation/bridge_makes_connector", rotation_on_a_bridge_connector, ALL_MODULES,
		.dts = ROTATED "&host { sim,bridge-makes-connector; };", .quick = ONE_OF_EACH_LINK);
	VARIANT("rotation/host_drives_panel", rotation_does_no_harm, LVDS_MODULES,
		.dts = ROTATED "&host { sim,drives-panel; };");
}
