// SPDX-License-Identifier: GPL-2.0-only
/* Switching on and off. The judge holds every edge against rules P and B. */
#include "field.h"

TEST(on_and_off, ALL_MODULES, .boards = ANY_HOST | STAND_INS)
{
	static const char *const delays[] = {
		"vlcd-to-video", "video-to-light", "dark-to-video-off", "video-off-to-vlcd-off",
		"vlcd-off-to-on", "vbl-to-on", "off-to-vbl-off",
	};
	long long checks[ARRAY_SIZE(delays)];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(delays); i++)
		checks[i] = rule(delays[i]).checks;

	check_off();
	light_up();
	check_picture();
	CHECK_STR(attribute(PANEL, "state"), "lit");

	CHECK_EQ(display_off(), 0);
	CHECK(!wire("light"));
	CHECK(line_is_black(GLASS, 0));
	wait_off();
	CHECK_STR(attribute(PANEL, "state"), "off");
	CHECK_EQ(count_edges("light"), 2);
	CHECK_EQ(count_edges("vlcd"), 2);
	CHECK_EQ(count_edges("vbl"), 2);

	for (i = 0; i < ARRAY_SIZE(delays); i++) {
		context("%s", delays[i]);
		CHECK(rule(delays[i]).checks > checks[i]);
	}
}

TEST(time_to_light, ALL_MODULES)
{
	int64_t floor = lcd->floor_ms * MS, asked;

	connector();
	sleep_ms(least_ms(JUDGE_P5));
	asked = now_ns();
	light_up();

	report("first rail to light: %.3f ms", wire("to_light_ns") / 1e6);
	CHECK_RANGE(wire("to_light_ns"), floor, floor * 103 / 100);
	CHECK_RANGE(wire("light_since_ns") - asked, floor, floor * 103 / 100);
}

TEST(blank_and_unblank_at_once, ALL_MODULES)
{
	light_up();
	CHECK_EQ(blank(), 0);
	CHECK(!wire("light"));
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_picture();

	CHECK_EQ(blank(), 0);
	WAIT_FOR(!wire("vlcd"), 250);
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_picture();

	/* P5 is served once, and no longer. */
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("vlcd", false), least_ms(JUDGE_P5) * MS,
		    (least_ms(JUDGE_P5) + 30) * MS);
}

TEST(blank_at_any_moment_of_the_start, ALL_MODULES, .boards = ANY_HOST)
{
	int ms;

	light_up();
	for (ms = 0; ms <= 1100; ms += 55) {
		context("%d ms into the start", ms);
		CHECK_EQ(unblank(), 0);
		sleep_ms(ms);
		CHECK_EQ(blank(), 0);
		CHECK(!wire("light"));
	}
	wait_off();
}

TEST(lvds_loads_no_vbyone_code, LVDS_MODULES, .boards = ANY_HOST)
{
	light_up();
	CHECK(is_loaded("panel_signage") && is_loaded("extvbr_bl"));
	CHECK(!strstr(read_text("/proc/modules"), "vbyone"));
}

static void lights_and_goes_off(const struct test *test)
{
	light_up();
	check_picture();
	CHECK_EQ(display_off(), 0);
	wait_off();
}

static AT_START void add_other_boards(void)
{
	static const struct test boards[] = {
		{ "bridge_makes_connector", LD430EQE | LD420EUN,
		  .dts = "&host { sim,bridge-makes-connector; };" },
		{ "old_host", LD320EUN, .dts = "&host { sim,drives-panel; };" },
		{ "late_video", LD840EQD,
		  .dts = "&host { /delete-property/ sim,video-with-crtc; };" },
		{ "encoder", LD840EQD, .dts = ENCODER },
		{ "no_link_pins", LD430EQE,
		  .dts = "&transmitter { /delete-property/ htpdn-gpios;"
			 "/delete-property/ lockn-gpios; };" },
		{ "active_low_on_pin", LD420EUN,
		  .dts = "&pins { sim,inverted = <WIRE_BLON>; };"
			 "&backlight { enable-gpios = <&pins WIRE_BLON GPIO_ACTIVE_LOW>; };" },
		{ "crossed_ports", LD320EUN,
		  .dts = "&host_out { remote-endpoint = <&panel_in_b>; };"
			 "&host_out_b { remote-endpoint = <&panel_in>; };"
			 "&panel_in { remote-endpoint = <&host_out_b>; };"
			 "&panel_in_b { remote-endpoint = <&host_out>; };" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(boards); i++) {
		struct test test = boards[i];

		test.name = text("board/%s", test.name);
		test.run = lights_and_goes_off;
		test_add(test);
	}
}
