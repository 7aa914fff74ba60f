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
	CHECK_LOG(text("staying dark in .* at %d kHz: clock %d kHz is outside",
		       lcd->clock_khz, fast), 1);

	CHECK_EQ(blank(), 0);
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
	CHECK_LOG("vactive 720 must be 2160 unless the transmitter can pad", 1);
	check_off();
}

static AT_START void add_tests(void)
{
	VARIANT("rotation/new_host", rotation_is_shown, ALL_MODULES, .dts = ROTATED,
		.quick = LD430EQE | LD420EUN);
	VARIANT("rotation/bridge_makes_connector", rotation_on_a_bridge_connector, ALL_MODULES,
		.dts = ROTATED "&host { sim,bridge-makes-connector; };", .quick = ONE_OF_EACH_LINK);
	VARIANT("rotation/host_drives_panel", rotation_does_no_harm, LVDS_MODULES,
		.dts = ROTATED "&host { sim,drives-panel; };");
}
