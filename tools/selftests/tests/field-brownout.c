// SPDX-License-Identifier: GPL-2.0-only
/* The mains fails, and a regulator says so. */
#include "field.h"

/* Mainline's regulator-fixed, whose interrupt the neighbour's rail raises */
#define FIXED_WITH_INTERRUPT \
	"&pins { interrupt-controller; #interrupt-cells = <2>; };" \
	"&vlcd { interrupts-extended = <&pins WIRE_SPARE 1>; };" \
	"/ { alarm: alarm { compatible = \"regulator-fixed\"; regulator-name = \"alarm\";" \
	"gpio = <&pins WIRE_SPARE 0>; enable-active-high; };" \
	"neighbour { compatible = \"sim,neighbour\"; power-supply = <&alarm>; }; };"

/* VLCD goes off only on V-by-One, where the video is ours to stop. */
static void check_off_in_order(int64_t failed_at, const char *rail)
{
	int64_t needed_ms = least_ms(JUDGE_P3) + least_ms(JUDGE_P4);

	sleep_ms(500);
	CHECK_RANGE(last_edge("light", false) - failed_at, 0, 2 * MS);
	CHECK_RANGE(last_edge("vbl", false) - failed_at, 0,
		    (least_ms(JUDGE_B3_SUPPLY_OFF) + 60) * MS);
	CHECK_STR(attribute(PANEL, "state"), "low supply");
	CHECK_LOG(text("%s " UNDER_VOLTAGE, rail), 1);

	if (lcd_is(LVDS_MODULES)) {
		CHECK_EQ(count_edges("vlcd") + count_edges("driving"), 0);
		return;
	}

	check_one_power_down();
	CHECK_RANGE(last_edge("vlcd", false) - failed_at, needed_ms * MS, (needed_ms + 40) * MS);
}

static void supply_fails_and_returns(const struct test *test)
{
	bool vlcd = !strcmp(test->data, "vlcd");
	const char *rail = text(SIM "%s_low", (const char *)test->data);
	int64_t at;
	int i;

	set_brightness(400);
	light_up_fully();
	forget_edges();
	at = now_ns();
	write_text(rail, "1");
	check_off_in_order(at, vlcd ? "VLCD" : "VBL");

	/* A compositor goes on drawing, and must notice nothing. */
	forget_edges();
	for (i = 0; i < 20; i++) {
		CHECK_EQ(page_flip(), 0);
		sleep_ms(500);
	}
	CHECK_EQ(count_edges("vlcd") + count_edges("vbl") + count_edges("light"), 0);

	at = now_ns();
	write_text(rail, "0");
	wait_lit();
	CHECK_RANGE(last_edge("vbl", true) - at, (least_ms(JUDGE_P5) - 150) * MS,
		    (least_ms(JUDGE_P5) + 150) * MS);
	CHECK_EQ(brightness(), 400);
	CHECK_EQ(page_flip(), 0);
	check_picture();
}

/* Nothing tells of the return. */
TEST(brownout_by_interrupt, LD430EQE | LD320EUN, .dts = FIXED_WITH_INTERRUPT, .flags = OWN_BOOT)
{
	int64_t at;

	light_up_fully();
	forget_edges();
	at = now_ns();
	write_text(SIM "neighbour", "1");
	check_off_in_order(at, "VLCD");

	wait_lit();
	check_picture();
}

TEST(brownout_leaves_a_blank_sign_blank, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS)
{
	log_allow(UNDER_VOLTAGE);
	light_up();
	CHECK_EQ(blank(), 0);
	write_text(SIM "vlcd_low", "1");
	wait_state("low supply", 10);
	write_text(SIM "vlcd_low", "0");
	wait_state("off", 2000);
	sleep_ms(START_TIMEOUT_MS);
	check_off();
}

TEST(brownout_does_not_undo_a_blank, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS)
{
	log_allow(UNDER_VOLTAGE);
	light_up();
	write_text(SIM "vlcd_low", "1");
	sleep_ms(300);
	CHECK_EQ(blank(), 0);
	write_text(SIM "vlcd_low", "0");
	sleep_ms(START_TIMEOUT_MS);
	check_off();
	CHECK_STR(attribute(PANEL, "state"), "off");
}

/* On LVDS the modeset waits for a short dip to end, or its video would come before VLCD. */
TEST(brownout_delays_a_modeset, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS)
{
	int64_t dip;

	log_allow(UNDER_VOLTAGE);
	sleep_ms(1000);
	dip = now_ns();
	write_text(SIM "vlcd_low", "1");
	write_text(SIM "vlcd_low", "0");
	sleep_ms(1);
	light_up();
	CHECK(last_edge("vlcd", true) - dip >= 1000 * MS);
	CHECK(last_edge("vbl", true) - dip >= 1000 * MS);
}

TEST(brownout_outlasts_a_modeset, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS, .flags = OWN_BOOT)
{
	log_allow(UNDER_VOLTAGE "|rule broken");
	write_text(SIM "vlcd_low", "1");
	sleep_ms(1);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(count_edges("vlcd") + count_edges("vbl") + count_edges("light"), 0);

	write_text(SIM "vlcd_low", "0");
	wait_lit();
	check_picture();
	check_breaks_only(lcd_is(LVDS_MODULES) ? "vlcd-to-video straps-steady" : "");
}

TEST(brownout_keeps_vlcd_through_a_mode_change, LVDS_MODULES, .dts = FAULTY_RAILS)
{
	log_allow(UNDER_VOLTAGE);
	light_up_fully();
	write_text(SIM "vbl_low", "1");
	sleep_ms(500);
	forget_edges();
	CHECK_EQ(set_mode(offered_mode(50)), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(count_edges("vlcd") + count_edges("vbl") + count_edges("light"), 0);

	write_text(SIM "vbl_low", "0");
	wait_lit();
}

/* The supply sags 100 ms after the LEDs come on, each time. */
TEST(brownout_under_load, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS, .flags = OWN_BOOT)
{
	int64_t end;

	log_allow(UNDER_VOLTAGE);
	light_up();
	for (end = now_ns() + 300000 * MS; now_ns() < end; sleep_ms(100)) {
		if (!wire("light"))
			continue;

		write_text(SIM "vbl_low", "1");
		sleep_ms(20);
		write_text(SIM "vbl_low", "0");
	}
	CHECK_RANGE(wire("light_edges") / 2, 5, 15);

	/* After a good run, one more dip is as brief as the first. */
	WAIT_FOR(wire("light"), 70000);
	sleep_ms(GOOD_RUN_MS);
	write_text(SIM "vbl_low", "1");
	write_text(SIM "vbl_low", "0");
	sleep_ms(10);
	WAIT_FOR(wire("light"), recovery_limit_ms(0));
}

TEST(brownout_from_before_the_probe, LD430EQE, .dts = FAULTY_RAILS, .flags = NO_DRIVERS)
{
	log_allow(UNDER_VOLTAGE);
	load_suppliers();
	write_text(SIM "vlcd_low", "1");
	load_drivers();
	wait_for_display();
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(60000);
	CHECK_EQ(wire("vlcd_edges"), 0);
	CHECK_STR(attribute(PANEL, "state"), "low supply");

	write_text(SIM "vlcd_low", "0");
	wait_lit();
}

/* The regulator flags an under-voltage whenever it is off, so waiting for it to clear is futile. */
static void flagged_while_off(const struct test *test)
{
	log_allow(UNDER_VOLTAGE);
	light_up_fully();
	write_text(SIM "vbl_low", "1");
	write_text(SIM "vbl_low", "0");
	sleep_ms(10);
	CHECK(!wire("light"));
	WAIT_FOR(wire("light"), (uintptr_t)test->data);
}

#define NO_P5 \
	"#include \"described-ld320eun.dtsi\"\n&panel { compatible = \"panel-signage\";" \
	"power-cycle-delay-ms = <0>; };"

TEST(brownout_lasts_without_p5, LD320EUN, .dts = FAULTY_RAILS NO_P5, .flags = OWN_BOOT)
{
	log_allow(UNDER_VOLTAGE);
	sleep_ms(least_ms(JUDGE_P5));
	light_up_fully();
	write_text(SIM "vlcd_low", "1");
	sleep_ms(10000);
	CHECK(!wire("light"));
	CHECK_STR(attribute(PANEL, "state"), "low supply");
}

static AT_START void add_tests(void)
{
	VARIANT("brownout/vlcd", supply_fails_and_returns, ALL_MODULES, .dts = FAULTY_RAILS,
		.data = "vlcd");
	VARIANT("brownout/vbl", supply_fails_and_returns, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS,
		.data = "vbl");
	VARIANT("brownout/mainline_host", supply_fails_and_returns, LD420EUN,
		.dts = THIRD_RELEASE FAULTY_RAILS, .data = "vlcd", .boards = SOC_LVDS);
	VARIANT("brownout/flagged_while_off", flagged_while_off, LD420EUN, .flags = OWN_BOOT,
		.dts = FAULTY_RAILS "&vbl { sim,low-while-off; };", .data = (void *)73000);
	VARIANT("brownout/measured_and_flagged_while_off", flagged_while_off, LD430EQE,
		.flags = OWN_BOOT, .data = (void *)3000,
		.dts = MEASURED_RAILS "&vlcd { sim,low-while-off; }; &vbl { sim,low-while-off; };");
}
