// SPDX-License-Identifier: GPL-2.0-only
/* The mains fails, and a regulator says so. */
#include "field.h"

#define TOO_LOW	"the supply is too low"

/* Mainline's regulator-fixed, whose interrupt the neighbour's rail raises */
#define FIXED_WITH_INTERRUPT \
	"&pins { interrupt-controller; #interrupt-cells = <2>; };" \
	"&vlcd { interrupts-extended = <&pins WIRE_SPARE 1>; };" \
	"/ { alarm: alarm { compatible = \"regulator-fixed\"; regulator-name = \"alarm\";" \
	"gpio = <&pins WIRE_SPARE 0>; enable-active-high; };" \
	"neighbour { compatible = \"sim,neighbour\"; power-supply = <&alarm>; }; };"

static void check_off_in_order(int64_t failed_at)
{
	int64_t needed_ms = least_ms(JUDGE_P3) + least_ms(JUDGE_P4);

	check_one_power_down();
	CHECK_RANGE(last_edge("light", false) - failed_at, 0, 2 * MS);
	CHECK_RANGE(last_edge("vlcd", false) - failed_at, needed_ms * MS, (needed_ms + 40) * MS);
	CHECK_STR(attribute(PANEL, "state"), "low supply");
	CHECK_LOG(TOO_LOW, 1);
}

static void supply_fails_and_returns(const struct test *test)
{
	const char *rail = text(SIM "%s_low", (const char *)test->data);
	int64_t at;

	set_brightness(400);
	light_up_fully();
	forget_edges();
	at = now_ns();
	write_text(rail, "1");
	check_off_in_order(at);

	sleep_ms(10000);
	check_off();

	at = now_ns();
	write_text(rail, "0");
	wait_lit();
	CHECK_RANGE(last_edge("vlcd", true) - at, 850 * MS, 1150 * MS);
	CHECK_EQ(brightness(), 400);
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
	check_off_in_order(at);

	wait_lit();
	check_picture();
}

TEST(brownout_leaves_a_blank_sign_blank, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS)
{
	log_allow(TOO_LOW);
	light_up();
	CHECK_EQ(blank(), 0);
	write_text(SIM "vlcd_low", "1");
	wait_state("low supply", 10);
	write_text(SIM "vlcd_low", "0");
	wait_state("off", 2000);
	sleep_ms(START_TIMEOUT_MS);
	check_off();
}

TEST(brownout_holds_back_a_modeset, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS)
{
	log_allow(TOO_LOW);
	sleep_ms(1000);
	forget_edges();
	write_text(SIM "vlcd_low", "1");
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	check_off();
	CHECK_EQ(count_edges("light"), 0);

	write_text(SIM "vlcd_low", "0");
	wait_lit();
}

static AT_START void add_tests(void)
{
	VARIANT("brownout/vlcd", supply_fails_and_returns, ALL_MODULES, .dts = FAULTY_RAILS,
		.data = "vlcd");
	VARIANT("brownout/vbl", supply_fails_and_returns, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS,
		.data = "vbl");
	VARIANT("brownout/mainline_host", supply_fails_and_returns, LD420EUN, .dts = FAULTY_RAILS,
		.data = "vlcd", .boards = SOC_LVDS);
}
