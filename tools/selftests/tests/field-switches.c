// SPDX-License-Identifier: GPL-2.0-only
/* Rails that the drivers switch themselves, and what that changes at boot */
#include "field.h"

#define DISCHARGE_MS	100	/* as in the overlays */
#define NO_REGULATORS	"&panel { /delete-property/ power-supply; };" \
			"&backlight { /delete-property/ power-supply; };"
/* A watchdog resets the SoC, but not the expander. */
#define LEFT_ON(more)	"&module { sim,boot-high = <WIRE_VLCD WIRE_VBL WIRE_BLON " more ">; };"

static void check_off_time(int least_off_ms)
{
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("vlcd", false), least_off_ms * MS,
		    (least_off_ms + 30) * MS);
}

static void on_and_off(const struct test *test)
{
	light_up();
	check_picture();
	forget_edges();
	CHECK_EQ(blank(), 0);
	check_one_power_down();
}

TEST(switch_was_off_since_boot, ONE_OF_EACH_LINK, .dts = SWITCHES, .flags = NO_DRIVERS)
{
	int64_t start;

	load_suppliers();
	sleep_ms(3000);
	start = now_ns();
	load_drivers_at_once();
	light_up();
	CHECK_RANGE(last_edge("light", true) - start, lcd->floor_ms * MS,
		    lcd->floor_ms * 103 * MS / 100);
}

/* The rail shows as on when it has risen, 5 ms after its switch. */
TEST(p5_counts_from_the_kernels_start, LD420EUN, .boards = NXP, .flags = NO_DRIVERS)
{
	load_drivers();
	wait_for_display();
	CHECK(now_ns() < least_ms(JUDGE_P5) * MS);
	light_up();
	CHECK_RANGE(last_edge("vlcd", true), (least_ms(JUDGE_P5) + DISCHARGE_MS) * MS,
		    (least_ms(JUDGE_P5) + DISCHARGE_MS + 15) * MS);
}

TEST(p5_counts_from_the_discharge, ALL_MODULES, .boards = SOC_LVDS | YOUR_BOARD)
{
	light_up();
	CHECK_EQ(blank(), 0);
	wait_off();
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_off_time(least_ms(JUDGE_P5) + DISCHARGE_MS);
}

TEST(reload_keeps_p5, LD420EUN, .boards = NXP, .flags = OWN_BOOT)
{
	light_up_fully();
	display_close();
	CHECK_EQ(unload_module("sim-host"), 0);
	CHECK_EQ(unload_module("panel-signage"), 0);
	load_drivers_at_once();
	light_up();
	check_off_time(least_ms(JUDGE_P5) + DISCHARGE_MS);
}

TEST(power_on_delay, ONE_OF_EACH_LINK, .dts = "&panel { power-on-delay-ms = <300>; };")
{
	int64_t start;

	sleep_ms(2000);
	start = now_ns();
	light_up();
	CHECK_RANGE(last_edge("vlcd", true) - start, 300 * MS, 305 * MS);
	CHECK_RANGE(last_edge("vbl", true) - start, 300 * MS, 305 * MS);

	/* It follows P5, or two panels that both wait for P5 would start together. */
	CHECK_EQ(blank(), 0);
	wait_off();
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_off_time(least_ms(JUDGE_P5) + 300);
}

/* The rule checker proves the order. */
static void watchdog_left_the_outputs_high(const struct test *test)
{
	forget_edges();
	load_drivers();
	wait_for_display();
	CHECK(!wire("blon"));
	light_up_fully();
	check_picture();
	CHECK_EQ(count_edges("vlcd"), lcd_is(VBYONE_MODULES) ? 2 : 0);
}

static void splash_stays(const struct test *test)
{
	forget_edges();
	load_drivers();
	wait_for_display();
	connector();
	sleep_ms(40000);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(STARTED_MS);
	CHECK_EQ(count_edges("light") + count_edges("vlcd") + count_edges("vbl"), 0);
	check_picture();
}

static AT_START void add_tests(void)
{
	VARIANT("switches/with_supplies", on_and_off, ALL_MODULES, .dts = SWITCHES OWN_POWER_GOOD,
		.quick = ONE_OF_EACH_LINK);
	VARIANT("switches/without_supplies", on_and_off, ONE_OF_EACH_LINK,
		.dts = SWITCHES NO_REGULATORS);
	VARIANT("switches/splash", splash_stays, ONE_OF_EACH_LINK, .flags = NO_DRIVERS,
		.dts = SPLASH SWITCHES SEAMLESS);

	VARIANT("watchdog/overlay", watchdog_left_the_outputs_high, LD430EQE, .flags = NO_DRIVERS,
		.boards = RK628_EVB, .dts = LEFT_ON("WIRE_TX_POWER WIRE_BIT_SELECT"));
	VARIANT("watchdog/overlay", watchdog_left_the_outputs_high, S430AJ1, .flags = NO_DRIVERS,
		.boards = RK628_EVB, .dts = LEFT_ON("WIRE_TX_POWER"));
	VARIANT("watchdog/overlay", watchdog_left_the_outputs_high, LVDS_MODULES,
		.flags = NO_DRIVERS, .boards = SOC_LVDS | TI_6_6, .dts = LEFT_ON(""));
}
