// SPDX-License-Identifier: GPL-2.0-only
/* A failing LED driver, and a hot cabinet */
#include "field.h"

static long long fault(void)
{
	return attribute_number(BACKLIGHT, "fault");
}

/* On the last driver board, so on one of LD840EQD's two */
static void break_led_driver(const char *for_how_long)
{
	long long count = attribute_number(BACKLIGHT, "fault_count");

	light_up_fully();
	uevents_listen();
	forget_edges();
	control("led-%s %d", for_how_long, lcd->boards - 1);

	WAIT_FOR(fault(), 1000);
	sleep_ms(10);
	CHECK_EQ(uevent_count(BACKLIGHT, "FAULT=1"), 1);
	CHECK_EQ(attribute_number(BACKLIGHT, "fault_count"), count + 1);
	CHECK_STR(attribute(PANEL, "state"), "LED fault");
}

static void mended_by_a_restart(const struct test *test)
{
	break_led_driver("until-restarted");
	WAIT_FOR(count_edges("blon") == 2, START_TIMEOUT_MS);
	CHECK_EQ(count_edges("vbl"), 2);

	/* Held until the light has run well for a while */
	sleep_ms(2000);
	CHECK_EQ(fault(), 1);
	WAIT_FOR(!fault(), 10000);
	CHECK_STR(attribute(PANEL, "state"), "lit");
	CHECK_EQ(uevent_count(BACKLIGHT, "FAULT=0"), 1);
	CHECK_EQ(count_edges("vlcd"), 0);
	CHECK_LOG(text("LED fault on 1 of the %d fault-gpios", lcd->boards), 1);
}

TEST(led_fault_for_ever, ALL_MODULES, .quick = LD840EQD | S430AJ1, .flags = OWN_BOOT)
{
	break_led_driver("for-ever");
	sleep_ms(3600000);
	CHECK_RANGE(count_edges("vbl") / 2, 5, 15);

	/* By now a shorted string is restarted only once an hour, and is left on in between. */
	forget_edges();
	sleep_ms(2 * 3600000);
	CHECK_RANGE(count_edges("vbl") / 2, 1, 3);
	WAIT_FOR(wire("light"), START_TIMEOUT_MS);
	CHECK_EQ(fault(), 1);
	CHECK_EQ(uevent_count(BACKLIGHT, "FAULT=0"), 0);
	CHECK_LOG("LED fault", 1);

	/* Darkness proves nothing. */
	CHECK_EQ(blank(), 0);
	control("none");
	sleep_ms(60000);
	CHECK_EQ(fault(), 1);

	CHECK_EQ(unblank(), 0);
	WAIT_FOR(!fault(), 10000);
}

/* The cause passes after 15 s, but the LED driver stays off until it is restarted. */
TEST(led_driver_latches_off, ALL_MODULES, .quick = LD420EUN, .flags = OWN_BOOT)
{
	log_allow("LED fault");
	break_led_driver("for-ever");
	sleep_ms(15000);
	control("led-until-restarted %d", lcd->boards - 1);
	wait_state("lit", 45000);
}

TEST(led_fault_that_keeps_returning, ALL_MODULES, .boards = ANY_HOST, .flags = OWN_BOOT)
{
	int64_t end;

	log_allow("LED fault|callbacks suppressed");
	light_up_fully();
	forget_edges();
	for (end = now_ns() + 300000 * MS; now_ns() < end; sleep_ms(500))
		if (wire("light"))
			control("led-until-restarted 0");
	CHECK_RANGE(count_edges("light") / 2, 5, 15);

	/* After a quarter of an hour of good running, a fault gets a restart at once. */
	wait_state("lit", 400000);
	sleep_ms(900000);
	forget_edges();
	control("led-until-restarted 0");
	WAIT_FOR(count_edges("vbl") == 2, 2500);
	WAIT_FOR(!fault(), 10000);
}

TEST(led_status_gives_no_false_alarm, ALL_MODULES, .boards = ANY_HOST)
{
	long long count = attribute_number(BACKLIGHT, "fault_count");
	int ms;

	light_up();
	for (ms = 0; ms < 700; ms += 50) {
		set_brightness(0);
		sleep_ms(ms);
		set_brightness(500);
		sleep_ms(700 - ms);
	}
	CHECK_EQ(blank(), 0);
	sleep_ms(10000);

	CHECK_EQ(wire("status"), 1);
	CHECK_EQ(attribute_number(BACKLIGHT, "fault_count"), count);
}

TEST(heat_caps_the_light, ALL_MODULES, .dts = "#include \"thermal.dtsi\"\n")
{
	int millicelsius, steps = 0;
	long long asked, capped;

	set_brightness(900);
	light_up_fully();
	asked = wire("duty_ppm");

	/* The governor takes a step for as long as the temperature rises. */
	capped = asked;
	for (millicelsius = 60500; millicelsius < 70000; millicelsius += 500) {
		write_text(SIM "millicelsius", "%d", millicelsius);
		sleep_ms(1100);
		CHECK(wire("duty_ppm") <= capped);
		steps += wire("duty_ppm") < capped;
		capped = wire("duty_ppm");
	}
	CHECK(steps >= 5);
	CHECK_RANGE(capped, lcd->min_percent * 10000, lcd->min_percent * 10000 + 10);
	CHECK_EQ(read_number(backlight_path("actual_brightness")), 900);
	set_brightness(900);
	CHECK_EQ(wire("duty_ppm"), capped);
	CHECK_EQ(try_write(COOLING "cur_state", "11"), -EINVAL);

	/* On Linux 6.1 it likewise steps back only while the temperature falls. */
	for (millicelsius = 57000; millicelsius > 42000; millicelsius -= 1000) {
		write_text(SIM "millicelsius", "%d", millicelsius);
		sleep_ms(1100);
	}
	CHECK_EQ(wire("duty_ppm"), asked);
	CHECK_EQ(count_edges("light"), 1);
}

static AT_START void add_tests(void)
{
	VARIANT("led_fault_mended", mended_by_a_restart, ALL_MODULES, .boards = ANY_HOST);
	VARIANT("expander/led_fault_vbyone", mended_by_a_restart, VBYONE_MODULES,
		.dts = ENCODER "&pins { sim,expander; };");
	VARIANT("expander/led_fault_lvds", mended_by_a_restart, LVDS_MODULES,
		.dts = "&pins { sim,expander; };");
}
