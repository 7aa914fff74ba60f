// SPDX-License-Identifier: GPL-2.0-only
/* What a bootloader, or the kernel before a watchdog's restart, has left on */
#include "field.h"

#define REGULATOR_CLEAN_UP_MS	40000

#define NO_VIDEO	"&module { /delete-property/ sim,boot-video; };"
#define PWM_AT_1_KHZ	"&module { sim,boot-pwm = <1000000 500000>; };"
#define NO_LOCKN	"&transmitter { /delete-property/ lockn-gpios; };"
#define HOST_RESETS	"&host { sim,resets; };"
#define WRITE_ONLY_PWM	"&pwm { sim,write-only; };"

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
	CHECK_LOG("the link is lost; display off until the next modeset", 1);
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

/* The judge's P2 and P3 are the check. */
static void dark_across_the_handover(const struct test *test)
{
	CHECK(wire("light"));
	forget_edges();
	load_drivers_at_once();
	CHECK(!wire("light"));

	light_up_fully();
	CHECK_EQ(count_edges("light"), 2);
	CHECK_EQ(count_edges("vlcd"), lcd_is(VBYONE_MODULES) ? 2 : 0);
	check_picture();
}

static void restart_left_the_light_on(const struct test *test)
{
	dark_across_the_handover(test);
	CHECK(last_edge("light", false) < last_edge("driving", true));
	CHECK_EQ(wire("breaks"), 0);
	CHECK_EQ(attribute_number(BACKLIGHT, "fault"), 0);
}

static void inherited_pwm_is_made_legal(const struct test *test)
{
	int64_t breaks;

	log_allow("rule broken");
	load_under_splash();
	sleep_ms(100);
	CHECK(wire("light"));
	CHECK_RANGE(wire("pwm_millihz"), 119000, 121000);
	CHECK_RANGE(wire("duty_ppm"), lcd->min_percent * 10000, 502000);

	breaks = wire("breaks");
	light_up_fully();
	CHECK_EQ(wire("breaks"), breaks);
}

/* The bootloader has set the two LED driver boards' PWMs differently. */
static void boards_are_made_equal(const struct test *test)
{
	log_allow("rule broken");
	load_drivers_at_once();
	light_up_fully();
	CHECK_RANGE(wire("duty_ppm_b"), lcd->min_percent * 10000, 1000000);
	CHECK_EQ(wire("duty_ppm"), wire("duty_ppm_b"));
	check_picture();
}

static AT_START void add_tests(void)
{
	VARIANT("boot/splash_kept", splash_kept, VBYONE_MODULES, .dts = SPLASH,
		.flags = NO_DRIVERS);
	VARIANT("boot/splash_kept_seamless", splash_kept, LVDS_MODULES, .dts = SPLASH SEAMLESS,
		.flags = NO_DRIVERS);
	VARIANT("boot/splash_then_another_rate", splash_then_another_rate, S430AJ1 | LD420EUN,
		.dts = SPLASH SEAMLESS, .flags = NO_DRIVERS);
	VARIANT("boot/splash_without_lockn", splash_cycled, LD430EQE, .flags = NO_DRIVERS,
		.dts = SPLASH FRAMEBUFFER NO_LOCKN);
	VARIANT("boot/splash_with_other_straps", splash_cycled, LD430EQE | LD840EQD,
		.flags = NO_DRIVERS, .dts = SPLASH "&panel { lg,no-signal-pattern; };");
	VARIANT("boot/splash_with_other_mapping", splash_restrapped, LVDS_MODULES,
		.flags = NO_DRIVERS,
		.dts = SPLASH SEAMLESS "&panel { data-mapping = \"jeida-24\"; };");
	VARIANT("boot/splash_unclaimed", splash_unclaimed, ALL_MODULES, .dts = SPLASH,
		.flags = NO_DRIVERS, .quick = ONE_OF_EACH_LINK);
	VARIANT("boot/splash_link_lost", splash_link_lost, VBYONE_MODULES, .dts = SPLASH,
		.flags = NO_DRIVERS, .quick = LD430EQE);
	VARIANT("boot/splash_restart", splash_restart, LD430EQE | LD320EUN, .dts = SPLASH,
		.flags = NO_DRIVERS);
	VARIANT("boot/splash_and_host_resets", dark_across_the_handover, LVDS_MODULES,
		.flags = NO_DRIVERS, .dts = SPLASH FRAMEBUFFER HOST_RESETS);
	VARIANT("boot/splash_and_write_only_pwm", dark_across_the_handover, LD430EQE | LD320EUN,
		.flags = NO_DRIVERS, .dts = SPLASH SEAMLESS HOST_RESETS WRITE_ONLY_PWM);
	VARIANT("boot/splash_with_illegal_period", inherited_pwm_is_made_legal, LD420EUN,
		.flags = NO_DRIVERS, .dts = SPLASH SEAMLESS PWM_AT_1_KHZ);
	VARIANT("boot/splash_with_illegal_duty", inherited_pwm_is_made_legal, LD420EUN,
		.flags = NO_DRIVERS,
		.dts = SPLASH SEAMLESS "&module { sim,boot-pwm = <8333333 8333>; };");
	VARIANT("boot/splash_on_one_board", boards_are_made_equal, LD840EQD, .flags = NO_DRIVERS,
		.dts = SPLASH "&module { sim,boot-pwm = <8333333 4166666 0>; };");
	VARIANT("boot/splash_with_two_duties", boards_are_made_equal, LD840EQD, .flags = NO_DRIVERS,
		.dts = SPLASH "&module { sim,boot-pwm = <8333333 4166666 1000000>; };");
	VARIANT("watchdog/light_left_on", restart_left_the_light_on, ALL_MODULES,
		.flags = NO_DRIVERS, .dts = SPLASH NO_VIDEO);
	VARIANT("watchdog/seamless_board", restart_left_the_light_on, LD420EUN, .flags = NO_DRIVERS,
		.dts = SPLASH NO_VIDEO "&panel { seamless-handover; };");
	VARIANT("watchdog/without_lockn", restart_left_the_light_on, LD430EQE, .flags = NO_DRIVERS,
		.dts = SPLASH NO_VIDEO NO_LOCKN);
	VARIANT("watchdog/illegal_pwm", restart_left_the_light_on, LD430EQE | LD420EUN,
		.flags = NO_DRIVERS, .dts = SPLASH NO_VIDEO PWM_AT_1_KHZ);
}
