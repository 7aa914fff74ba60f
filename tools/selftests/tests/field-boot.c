// SPDX-License-Identifier: GPL-2.0-only
/* Booting: load order, and a restored brightness */
#include "field.h"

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

/* As dtc -@ leaves it: every label has a phandle, and an entry in /__symbols__. */
#define NO_PANEL \
	"&backlight { phandle = <0x1000>; }; &panel { status = \"disabled\"; };" \
	"&host { status = \"disabled\"; }; / { __symbols__ { backlight = \"/backlight\"; }; };"

TEST(labelled_backlight_without_a_panel, LD420EUN, .flags = NO_DRIVERS, .dts = NO_PANEL)
{
	log_allow("rule broken");
	load_drivers();
	write_text(backlight_path("bl_power"), "0");
	wait_lit();
	write_text(backlight_path("bl_power"), "4");
	wait_off();
	check_breaks_only("light-needs-vlcd light-needs-video");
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
	VARIANT("boot/some_load_orders", any_load_order, ALL_MODULES, .data = some_orders,
		.flags = NO_DRIVERS, .quick = LD430EQE | LD420EUN);
	VARIANT("boot/every_load_order", any_load_order, ALL_MODULES, .data = all_orders,
		.flags = NO_DRIVERS | SLOW);
	VARIANT("boot/missing_supplier", missing_supplier, LD430EQE | LD420EUN,
		.flags = NO_DRIVERS);
}
