// SPDX-License-Identifier: GPL-2.0-only
/* Rule T3: S430AJ1 takes 2160 lines and shows 720. */
#include "fbdev.h"
#include "stacks.h"

static drmModeModeInfo mode_of_height(int lines)
{
	int i;

	for (i = 0; i < connector()->count_modes; i++)
		if (connector()->modes[i].vdisplay == lines)
			return connector()->modes[i];

	FAIL("no mode has %d lines", lines);
}

/* The pitch is 0.2796 mm both ways. */
static void check_size(int lines)
{
	CHECK_EQ(preferred_mode().vdisplay, lines);
	CHECK_EQ(connector()->mmWidth, 1074);
	CHECK_EQ(connector()->mmHeight, (int)(lines * 0.2796 + 0.5));
	CHECK_STR(attribute(PANEL, "visible_area"), "3840x720");
}

static void check_full_height(void)
{
	CHECK_EQ(set_mode(mode_of_height(2160)), 0);
	wait_lit();
	CHECK_EQ(wire("vactive"), 2160);
	check_picture();
	CHECK(!line_is_black(RECEIVED, 720));
}

static void padded(const struct test *test)
{
	int y;

	check_size(720);
	light_up();
	CHECK_EQ(wire("vactive"), 2160);
	check_picture();
	CHECK(!line_is_black(RECEIVED, 719));
	for (y = 720; y < 2160; y += y < 724 || y > 2100 ? 1 : 61)
		CHECK(line_is_black(RECEIVED, y));

	/* Unblanking is no modeset, so the padded timing must have been kept. */
	CHECK_EQ(blank(), 0);
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_picture();

	CHECK_EQ(set_mode(sized_mode(594000, 3840, 4400, 720, 2260)), 0);
	wait_lit();
	CHECK_EQ(wire("vtotal"), 2260);
	check_picture();

	check_full_height();
}

static void console_fills_the_bar(const struct test *test)
{
	bool upside_down = test->data;

	CHECK_STR(read_text(FB0 "virtual_size"), "3840,720");
	start_console();
	CHECK_EQ(wire("vactive"), 2160);
	check_console_origin(upside_down ? 3839 : 0, upside_down ? 719 : 0);
	CHECK(line_is_black(RECEIVED, 2159));
}

static void weston_upside_down(const struct test *test)
{
	start_session();
	make_slides(180);
	start_weston();
	check_slides_move();
	CHECK_EQ(wire("vactive"), 2160);
	CHECK(line_is_black(RECEIVED, 720) && line_is_black(RECEIVED, 2159));
}

static void source_cannot_pad(const struct test *test)
{
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(10000);
	CHECK_LOG("HDMI input is 3840x720 .*, expected 3840x2160", 1);
	CHECK_EQ(count_edges("vlcd"), 0);
}

TEST(source_pads_only_a_bar, LD430EQE, .dts = SOURCE_PADS)
{
	CHECK_EQ(connector()->count_modes, 5);
	CHECK_EQ(test_mode(sized_mode(594000, 3840, 4400, 720, 2250)), -EINVAL);
	CHECK_LOG("active size 3840x720 must be 3840x2160", 1);
}

static void unpadded(const struct test *test)
{
	int i;

	check_size(2160);
	for (i = 0; i < connector()->count_modes; i++)
		CHECK_EQ(connector()->modes[i].vdisplay, 2160);
	check_full_height();
}

static AT_START void add_tests(void)
{
	VARIANT("bar_padded/transmitter", padded, S430AJ1);
	VARIANT("bar_padded/source_and_transmitter", padded, S430AJ1, .dts = SOURCE_PADS);
	VARIANT("bar_padded/source", padded, S430AJ1, .dts = ENCODER SOURCE_PADS);
	VARIANT("bar_padded/rk628f", padded, S430AJ1, .boards = RK628_EVB);
	VARIANT("bar_padded/source_cannot_pad", source_cannot_pad, S430AJ1, .boards = RK628,
		.flags = OWN_BOOT, .dts = SOURCE_PADS "&host { sim,ignores-adjusted-mode; };");
	VARIANT("bar_weston/upside_down", weston_upside_down, S430AJ1, .boards = RK628_EVB,
		.flags = STACK_FLAGS, .dts = "&sign_panel { rotation = <180>; };");
	VARIANT("bar_console/upright", console_fills_the_bar, S430AJ1, .boards = RK628,
		.flags = CONSOLE_FLAGS, .dts = SOURCE_PADS CONSOLE);
	VARIANT("bar_console/upside_down", console_fills_the_bar, S430AJ1, .boards = RK628,
		.flags = CONSOLE_FLAGS, .dts = SOURCE_PADS CONSOLE "&panel { rotation = <180>; };",
		.data = "upside down");
	TEST_ADD("bar_unpadded/transmitter", S430AJ1, unpadded,
		 "&transmitter { sim,no-padding; };");
	TEST_ADD("bar_unpadded/encoder", S430AJ1, unpadded, "#include \"encoder.dtsi\"\n");
	TEST_ADD("bar_unpadded/foreign_bridge", S430AJ1, unpadded,
		 "#include \"foreign-bridge.dtsi\"\n");
}
