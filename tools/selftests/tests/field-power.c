// SPDX-License-Identifier: GPL-2.0-only
/* Shutdown, suspend, hasty blanking, and rails that are slow, shared or wrong */
#include "field.h"

#define NO_SHUTDOWN	"&host { sim,no-shutdown; };"
#define NO_PM		"&host { sim,no-pm; };"

#define ALL_OFF		"verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0"
#define ONLY_DARK	"verdict: breaks=0 light=0 video=1 vbl=0 vlcd=1"

/* With the switch for VLCD inside the host, the panel has to stop before it. */
#define PANEL_FIRST	"&vlcd { status = \"disabled\"; }; &panel { power-supply = <&inner>; };" \
			"&host { compatible = HOST_COMPATIBLE, \"simple-mfd\"; inner: rail {" \
			"compatible = \"regulator-fixed\"; regulator-name = \"inner\";" \
			"gpio = <&pins WIRE_VLCD 0>; enable-active-high; }; };"
#define LVDS_HOST	"#define HOST_COMPATIBLE \"sim,lvds-host\"\n"
#define PARALLEL_HOST	"#define HOST_COMPATIBLE \"sim,parallel-host\"\n"

enum { HOST_FIRST = 1, POWER_OFF = 2, VIDEO_STAYS = 4 };

static void stop_while_lit(const struct test *test)
{
	uintptr_t how = (uintptr_t)test->data;

	load_suppliers();
	if (!(how & HOST_FIRST)) {
		load_driver_of(BACKLIGHT);
		load_driver_of(PANEL);
	} else {
		load_driver_of(HOST);
		load_driver_of(TRANSMITTER);
	}
	load_drivers();
	wait_for_display();
	light_up_fully();

	log_require((how & VIDEO_STAYS) && lcd_is(LVDS_MODULES) ? ONLY_DARK : ALL_OFF);
	if (how & POWER_OFF)
		power_off();
	restart();
}

static void restart_just_after_blank(const struct test *test)
{
	light_up();
	CHECK_EQ(blank(), 0);
	log_require(ALL_OFF);
	restart();
}

static void check_suspend_keeps_the_picture(bool video_stops)
{
	long long duty;

	set_brightness(400);
	light_up_fully();
	duty = wire("duty_ppm");
	forget_edges();

	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	sleep_ms(STARTED_MS);
	CHECK_EQ(wire("duty_ppm"), duty);
	CHECK_EQ(count_edges("light"), 2);
	CHECK_EQ(count_edges("vbl"), 2);
	CHECK_EQ(count_edges("vlcd"), video_stops ? 2 : 0);
	/* The test's suspend lasts five seconds. */
	CHECK(last_edge("vbl", true) - last_edge("vbl", false) >= 5000 * MS);
	check_picture();
}

TEST(suspend_while_lit, ALL_MODULES, .boards = ANY_HOST)
{
	check_suspend_keeps_the_picture(true);
}

TEST(suspend_with_a_host_that_does_not, ALL_MODULES, .dts = NO_PM)
{
	check_suspend_keeps_the_picture(lcd_is(VBYONE_MODULES));
}

static void panel_stops_first(const struct test *test)
{
	check_suspend_keeps_the_picture(true);
	log_require(ALL_OFF);
	restart();
}

TEST(suspend_while_blank, ALL_MODULES, .boards = ANY_HOST)
{
	light_up();
	CHECK_EQ(blank(), 0);
	CHECK_EQ(suspend_and_resume(), 0);
	sleep_ms(START_TIMEOUT_MS);
	check_off();
}

TEST(blank_and_unblank_a_hundred_times, ALL_MODULES, .boards = ANY_HOST)
{
	long long starts = rule("vlcd-off-to-on").checks;
	int i;

	light_up();
	for (i = 0; i < 100; i++) {
		CHECK_EQ(blank(), 0);
		/* Every other time the rails have stopped lingering. */
		if (i % 2)
			wait_off();
		CHECK_EQ(unblank(), 0);
		/* The next blank finds the start at another stage each time. */
		sleep_ms(i * 7);
	}
	wait_lit();
	CHECK_EQ(rule("vlcd-off-to-on").checks - starts, lcd_is(BLACK_WITHOUT_SIGNAL) ? 51 : 101);
	CHECK_EQ(wire("breaks"), 0);
}

#define SLOW_RAILS \
	"&vlcd { startup-delay-us = <150000>; }; &vbl { startup-delay-us = <150000>; };" \
	"&module { sim,vlcd-rise-us = <150000>; sim,vbl-rise-us = <150000>; };"

TEST(slow_rails, ALL_MODULES, .dts = SLOW_RAILS)
{
	int64_t start;

	sleep_ms(least_ms(JUDGE_P5));
	start = now_ns();
	light_up();

	/* The rails rise side by side, and the delays count from when they are good. */
	CHECK_RANGE(last_edge("light", true) - start, (150 + lcd->floor_ms) * MS,
		    (180 + lcd->floor_ms) * MS);
	CHECK(rule("vlcd-to-video").worst >= least_ms(JUDGE_P1_VIDEO) * MS);
}

#define ALWAYS_ON \
	"&vlcd { regulator-always-on; regulator-boot-on; };" \
	"&vbl { regulator-always-on; regulator-boot-on; };" \
	"&module { sim,boot-high = <WIRE_VLCD WIRE_VBL>; };"

/* S430AJ1 forbids power with idle lanes, so its VLCD must be ours alone to switch. */
static void expect_idle_lanes(void)
{
	if (!lcd->sheet->max_idle_ms)
		return;

	log_require("rule broken: P6 idle-lanes");
	log_allow("rule broken: [12] in all");
}

TEST(always_on_rails, ALL_MODULES, .dts = ALWAYS_ON, .flags = OWN_BOOT, .quick = ONE_OF_EACH_LINK)
{
	int vlcd = rail_users("vlcd"), vbl = rail_users("vbl");
	int64_t start;

	expect_idle_lanes();
	light_up();
	CHECK_EQ(rail_users("vlcd"), vlcd + 1);
	CHECK_EQ(blank(), 0);

	/* A rail that never fell needs no rest. */
	start = now_ns();
	CHECK_EQ(unblank(), 0);
	wait_lit();
	CHECK(last_edge("light", true) - start < 1000 * MS);

	CHECK_EQ(blank(), 0);
	sleep_ms(1000);
	CHECK_EQ(rail_users("vlcd"), vlcd);
	CHECK_EQ(rail_users("vbl"), vbl);
	CHECK(wire("vlcd") && !wire("light"));
}

#define SHARED_RAIL \
	"/ { neighbour { compatible = \"sim,neighbour\"; power-supply = <&vlcd>; }; };"

TEST(shared_rail, ALL_MODULES, .flags = OWN_BOOT, .dts = SHARED_RAIL, .quick = ONE_OF_EACH_LINK)
{
	expect_idle_lanes();
	sleep_ms(least_ms(JUDGE_P5));
	write_text(SIM "neighbour", "1");
	light_up();
	CHECK_EQ(rail_users("vlcd"), 2);
	CHECK_EQ(blank(), 0);
	sleep_ms(250);
	CHECK_EQ(rail_users("vlcd"), 1);
	CHECK(wire("vlcd"));

	/* P5 counts from when the neighbour lets go, long after we did. */
	sleep_ms(5000);
	write_text(SIM "neighbour", "0");
	sleep_ms(300);
	light_up();
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("vlcd", false), least_ms(JUDGE_P5) * MS,
		    (least_ms(JUDGE_P5) + 10) * MS);

	CHECK_EQ(blank(), 0);
	wait_off();
	CHECK_EQ(rail_users("vlcd"), 0);
}

static void wrong_voltage(const struct test *test)
{
	load_drivers();
	CHECK_LOG(test->data, 1);
	log_allow("failed with error -34");
	CHECK(!exists(CARD));
	CHECK_EQ(wire("vlcd_edges") + wire("vbl_edges"), 0);
}

static const char *rail_at(const char *rail, int mv)
{
	return text("&%s { regulator-min-microvolt = <%d>; regulator-max-microvolt = <%d>; };",
		    rail, mv * 1000, mv * 1000);
}

static AT_START void add_tests(void)
{
	VARIANT("stop/restart", stop_while_lit, ALL_MODULES, .flags = NO_DRIVERS);
	VARIANT("stop/power_off_host_loaded_first", stop_while_lit, ALL_MODULES,
		.flags = NO_DRIVERS, .data = (void *)(HOST_FIRST | POWER_OFF),
		.quick = ONE_OF_EACH_LINK);
	VARIANT("stop/restart_without_host_shutdown", stop_while_lit, ALL_MODULES,
		.flags = NO_DRIVERS, .dts = NO_SHUTDOWN,
		.data = (void *)(HOST_FIRST | VIDEO_STAYS));
	VARIANT("stop/power_off_without_host_shutdown", stop_while_lit, ALL_MODULES,
		.flags = NO_DRIVERS | SLOW, .dts = NO_SHUTDOWN,
		.data = (void *)(POWER_OFF | VIDEO_STAYS));
	VARIANT("stop/panel_before_lvds_host", panel_stops_first, LVDS_MODULES,
		.flags = OWN_BOOT, .dts = LVDS_HOST PANEL_FIRST, .quick = ONE_OF_EACH_LINK);
	VARIANT("stop/transmitter_before_host", panel_stops_first, VBYONE_MODULES,
		.flags = OWN_BOOT, .dts = PARALLEL_HOST PANEL_FIRST, .quick = ONE_OF_EACH_LINK);
	VARIANT("stop/restart_just_after_blank", restart_just_after_blank, S430AJ1 | LD320EUN,
		.flags = OWN_BOOT, .boards = ANY_HOST);
	VARIANT("wrong_vlcd", wrong_voltage, ALL_MODULES, .flags = NO_DRIVERS,
		.dts = rail_at("vlcd", 13201), .quick = ONE_OF_EACH_LINK,
		.data = "panel: power-supply is 13201 mV, but must be 10800 to 13200 mV");
	VARIANT("wrong_vlcd_by_a_microvolt", wrong_voltage, LD420EUN, .flags = NO_DRIVERS,
		.dts = "&vlcd { regulator-min-microvolt = <13200001>;"
		       "regulator-max-microvolt = <13200001>; };",
		.data = "panel: power-supply is 13201 mV, but must be 10800 to 13200 mV");
	VARIANT("wrong_vbl", wrong_voltage, LD840EQD | S430AJ1 | LD320EUN, .flags = NO_DRIVERS,
		.dts = rail_at("vbl", 22799),
		.data = "backlight: power-supply is 22799 mV, but must be 22800 to 25200 mV");
	VARIANT("wrong_vbl_of_wider_range", wrong_voltage, LD420EUN, .flags = NO_DRIVERS,
		.dts = rail_at("vbl", 12000),
		.data = "backlight: power-supply is 12000 mV, but must be 21600 to 26400 mV");
}
