// SPDX-License-Identifier: GPL-2.0-only
/* Booting: load order, a bootloader's splash, and a restored brightness */
#include "field.h"

#define REGULATOR_CLEAN_UP_MS	40000

static void write_as_userspace_does(void)
{
	write_text(backlight_path("brightness"), "1000");
	write_text(backlight_path("bl_power"), "0");
	sleep_ms(3000);
	check_off();
}

static void backlight_first(const struct test *test)
{
	load_suppliers();
	load_driver_of(BACKLIGHT);
	write_as_userspace_does();

	load_drivers();
	wait_for_display();
	write_as_userspace_does();
	CHECK_EQ(wire("light_edges") + wire("vbl_edges"), 0);

	light_up_fully();
	CHECK_EQ(wire("duty_ppm"), 1000000);

	CHECK_EQ(blank(), 0);
	write_as_userspace_does();
}

static void load_under_splash(void)
{
	CHECK(wire("light"));
	forget_edges();
	load_drivers();
	wait_for_display();
}

static void check_no_edge(void)
{
	const struct edge *edges;

	if (read_edges(&edges))
		FAIL("%s changed", edges[0].signal);
	CHECK(wire("light"));
}

static void splash_kept(const struct test *test)
{
	load_under_splash();
	connector();
	sleep_ms(REGULATOR_CLEAN_UP_MS);
	check_no_edge();
	CHECK_STR(attribute(PANEL, "state"), "lit");
	CHECK_EQ(unload_module("panel-signage"), -EAGAIN);

	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(STARTED_MS);
	CHECK_EQ(count_edges("light") + count_edges("vlcd") + count_edges("blon"), 0);
	check_picture();

	/* The inherited level is the one that gives the bootloader's half duty. */
	CHECK_RANGE(wire("duty_ppm"), 498000, 502000);
	CHECK_RANGE(brightness(), 700, 800);

	forget_edges();
	CHECK_EQ(blank(), 0);
	check_one_power_down();
	CHECK_EQ(rail_users("vlcd") + rail_users("vbl"), 0);
}

static void splash_cycled(const struct test *test)
{
	load_under_splash();
	check_no_edge();

	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(count_edges("vlcd"), 2);
	CHECK_EQ(count_edges("light"), 2);
	check_picture();
}

static void splash_then_another_rate(const struct test *test)
{
	load_under_splash();
	CHECK_EQ(set_mode(offered_mode(lcd->frame_hz * 5 / 6)), 0);
	CHECK(!wire("light"));
	wait_lit();
	CHECK_EQ(count_edges("light"), 2);
	CHECK_EQ(count_edges("vlcd"), lcd_is(VBYONE_MODULES) ? 2 : 0);
}

/* The bootloader's LVDS cannot be stopped, so the best is a change in the dark. */
static void splash_restrapped(const struct test *test)
{
	log_require("rule broken: P1 straps-steady");
	log_allow("rule broken: 1 in all");
	load_under_splash();
	check_no_edge();

	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK(last_edge("light", false) < last_edge("lvds_select", true));
	CHECK(last_edge("light", true) > last_edge("lvds_select", true));
	CHECK_EQ(wire("breaks"), 1);
	check_picture();
}

/* Only the backlight loads, so nobody saves VLCD from the clean-up. */
static void splash_unclaimed(const struct test *test)
{
	/* That cuts it under the bootloader's video, which no driver of ours can help. */
	log_allow("rule broken: (P[134]|[12] in all)");

	forget_edges();
	load_suppliers();
	load_driver_of(BACKLIGHT);
	sleep_ms(20000);
	set_brightness(brightness());
	check_no_edge();

	WAIT_FOR(!wire("vlcd"), REGULATOR_CLEAN_UP_MS);
	CHECK(last_edge("light", false) + 200 * MS < last_edge("vlcd", false));
	CHECK_EQ(rule("light-needs-vlcd").breaks, 0);
}

static void splash_link_lost(const struct test *test)
{
	load_under_splash();
	control("lockn-until-power-cycled");
	check_one_power_down();
	CHECK_LOG("the link is lost; dark until the next modeset", 1);
	CHECK_STR(attribute(PANEL, "state"), "no link");

	light_up();
	check_picture();
}

static void splash_restart(const struct test *test)
{
	load_under_splash();
	log_require(lcd_is(LVDS_MODULES) ? "verdict: breaks=0 light=0 video=1 vbl=0 vlcd=1" :
					   "verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0");
	restart();
}

TEST(brightness_saved_while_blanked, ALL_MODULES, .boards = ANY_HOST)
{
	long long duty, saved;

	set_brightness(300);
	light_up_fully();
	duty = wire("duty_ppm");

	CHECK_EQ(blank(), 0);
	saved = read_number(backlight_path("actual_brightness"));
	CHECK_EQ(saved, 300);

	set_brightness(1000);
	set_brightness(saved);
	light_up_fully();
	CHECK_EQ(wire("duty_ppm"), duty);

	CHECK_EQ(blank(), 0);
	set_brightness(1);
	light_up_fully();
	CHECK_RANGE(wire("duty_ppm"), lcd->min_percent * 10000,
		    lcd->min_percent * 10000 + (board_is(REAL_SOCS) ? 500 : 10));
}

static void unload_all(void)
{
	static const char *const modules[] = {
		"sim-host", "sim-transmitter", "vbyone-encoder", "panel-signage", "extvbr_bl",
	};
	unsigned int i;

	display_close();
	for (i = 0; i < ARRAY_SIZE(modules); i++)
		if (is_loaded(modules[i]))
			CHECK_EQ(unload_module(modules[i]), 0);
}

static void any_load_order(const struct test *test)
{
	static const char *const devices[] = { HOST, TRANSMITTER, PANEL, BACKLIGHT };
	const char *const *orders = test->data;
	const char *next;

	/* The first order comes even before the pins and the rails. */
	for (; *orders; orders++) {
		context("order %s", *orders);
		for (next = *orders; *next; next++)
			load_driver_of(devices[*next - '0']);
		load_suppliers();
		wait_for_display();
		CHECK_STR(read_text(DEBUGFS "devices_deferred"), "");
		light_up();
		unload_all();
		wait_off();
	}
}

static void missing_supplier(const struct test *test)
{
	load_suppliers();
	load_driver_of(HOST);
	load_driver_of(TRANSMITTER);
	load_driver_of(PANEL);
	note("%s", read_text(DEBUGFS "devices_deferred"));
	CHECK(strstr(read_text(DEBUGFS "devices_deferred"), "backlight"));
	CHECK(!is_bound(PANEL) && !exists(CARD));
	check_off();

	load_driver_of(BACKLIGHT);
	wait_for_display();
	light_up();
}

static AT_START void add_tests(void)
{
	static const char *const some_orders[] = { "0123", "3210", "2031", NULL };
	static const char *const all_orders[] = {
		"0123", "0132", "0213", "0231", "0312", "0321", "1023", "1032", "1203", "1230",
		"1302", "1320", "2013", "2031", "2103", "2130", "3012", "3021", "3102", "3120",
		"2301", "2310", "3201", "3210", NULL
	};

	VARIANT("boot/backlight_first", backlight_first, ALL_MODULES, .flags = NO_DRIVERS);
	VARIANT("boot/splash_kept", splash_kept, ALL_MODULES, .dts = SPLASH, .flags = NO_DRIVERS);
	VARIANT("boot/splash_then_another_rate", splash_then_another_rate, S430AJ1 | LD420EUN,
		.dts = SPLASH, .flags = NO_DRIVERS);
	VARIANT("boot/splash_without_lockn", splash_cycled, LD430EQE, .flags = NO_DRIVERS,
		.dts = SPLASH "&transmitter { /delete-property/ lockn-gpios; };");
	VARIANT("boot/splash_with_other_straps", splash_cycled, LD430EQE | LD840EQD,
		.flags = NO_DRIVERS, .dts = SPLASH "&panel { lg,no-signal-pattern; };");
	VARIANT("boot/splash_with_other_mapping", splash_restrapped, LVDS_MODULES,
		.flags = NO_DRIVERS, .dts = SPLASH "&panel { data-mapping = \"jeida-24\"; };");
	VARIANT("boot/splash_unclaimed", splash_unclaimed, ALL_MODULES, .dts = SPLASH,
		.flags = NO_DRIVERS, .quick = ONE_OF_EACH_LINK);
	VARIANT("boot/splash_link_lost", splash_link_lost, VBYONE_MODULES, .dts = SPLASH,
		.flags = NO_DRIVERS, .quick = LD430EQE);
	VARIANT("boot/splash_restart", splash_restart, LD430EQE | LD320EUN, .dts = SPLASH,
		.flags = NO_DRIVERS);
	VARIANT("boot/some_load_orders", any_load_order, ALL_MODULES, .data = some_orders,
		.flags = NO_DRIVERS, .quick = LD430EQE | LD420EUN);
	VARIANT("boot/every_load_order", any_load_order, ALL_MODULES, .data = all_orders,
		.flags = NO_DRIVERS | SLOW);
	VARIANT("boot/missing_supplier", missing_supplier, LD430EQE | LD420EUN,
		.flags = NO_DRIVERS);
}
