// SPDX-License-Identifier: GPL-2.0-only
/* Each of our drivers with mainline's in place of the other two */
#include "mainline.h"

/* Tuned as well as it can be: B1, B3 and B6 by its properties, and B4 and B5 by its levels. */
#define PWM_BACKLIGHT(period_ns, on_delay_ms, off_delay_ms)			\
	"&backlight {"								\
	"	compatible = \"pwm-backlight\";"				\
	"	pwms = <&pwm 0 " #period_ns " 0>;"				\
	"	brightness-levels = <0 6 25 50 100>;"				\
	"	default-brightness-level = <3>;"				\
	"	post-pwm-on-delay-ms = <" #on_delay_ms ">;"			\
	"	pwm-off-delay-ms = <" #off_delay_ms ">;"			\
	"};"

/* The regulators' delays give P1 and P5. */
#define MAINLINE_PANEL(compatible, clock, width, height, hblank, vblank)	\
	"&panel {"								\
	"	compatible = \"" compatible "\";"				\
	"	width-mm = <900>; height-mm = <500>;"				\
	"	panel-timing {"							\
	"		clock-frequency = <" #clock ">;"			\
	"		hactive = <" #width ">; vactive = <" #height ">;"	\
	"		hfront-porch = <80>; hsync-len = <48>;"			\
	"		hback-porch = <(" #hblank " - 128)>;"			\
	"		vfront-porch = <4>; vsync-len = <5>;"			\
	"		vback-porch = <(" #vblank " - 9)>;"			\
	"		de-active = <1>;"					\
	"	};"								\
	"};"									\
	"&vlcd { startup-delay-us = <P1_US>; off-on-delay-us = <P5_US>; };"

#define PANEL_LVDS								\
	MAINLINE_PANEL("panel-lvds", CLOCK_HZ, HACTIVE, VACTIVE, HBLANK, VBLANK) \
	"&panel { data-mapping = \"vesa-24\"; };"

/* panel-dpi states no depth, so the transmitter's only one counts. The backlight gives P2. */
#define PANEL_SIMPLE								\
	MAINLINE_PANEL("panel-dpi", 594000000, 3840, 2160, 560, 90)		\
	"&transmitter { bits-per-color = <10>; };"				\
	"&backlight { pwm-to-on-delay-ms = <400>; };"

/* When the regulator core cuts the rails that nobody has claimed */
#define CLEAN_UP_MS	30000

/* Neither panel driver waits between its steps, on the way down. */
#define P3	"dark-to-video-off"
#define P3_P4	(least_ms(JUDGE_P4) ? P3 " video-off-to-vlcd-off" : P3)

static void cycle(void)
{
	light_up();
	check_picture();
	CHECK_EQ(blank(), 0);
	CHECK(!wire("light"));
	CHECK_EQ(unblank(), 0);
	wait_lit();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	check_picture();
	switch_off();
}

/* On 6.12 its PWM runs outside VBL. On 6.1 it runs inside, but with no gap at either end. */
static bool pwm_backlight_keeps_b2(void)
{
	return kernel_is_6_1() ? !lcd_is(S430AJ1) : lcd_is(LD430EQE | LD320EUN);
}

static void with_pwm_backlight(const struct test *test)
{
	write_text(backlight_path("bl_power"), "0");
	sleep_ms(START_TIMEOUT_MS);
	check_off();

	cycle();
	CHECK_BROKEN(pwm_backlight_keeps_b2() ? "" : "supply-to-pwm pwm-off-to-supply-off");
}

static void pwm_backlight_at_50_hz(const struct test *test)
{
	CHECK_EQ(set_mode(offered_mode(50)), 0);
	wait_lit();
	check_picture();
	switch_off();
	CHECK_BROKEN("pwm-follows-frame");
}

static void pwm_backlight_in_illegal_mode(const struct test *test)
{
	CHECK_EQ(set_mode(custom_mode(148500, 2640, 1125)), 0);
	write_text(backlight_path("bl_power"), "0");
	set_brightness(4);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(wire("light_edges"), 0);
	CHECK_LOG("backlight stays off", 1);
}

static void pwm_backlight_goes(const struct test *test)
{
	light_up();
	CHECK_EQ(unload_module("pwm_bl"), -EWOULDBLOCK);
	unbind_supplier(BACKLIGHT);
}

static void under_panel_lvds(const struct test *test)
{
	/* panel-lvds does not wait for P2, so only the backlight's own delay, B1, can cover it. */
	bool keeps_p2 = least_ms(JUDGE_B1) >= least_ms(JUDGE_P1_VIDEO) + least_ms(JUDGE_P2_VIDEO);

	write_text(backlight_path("bl_power"), "0");
	set_brightness(1);
	sleep_ms(START_TIMEOUT_MS);
	check_off();

	cycle();
	CHECK_BROKEN(text("%s%s", keeps_p2 ? "" : "video-to-light ", P3_P4));
}

static void panel_lvds_pins_the_backlight(const struct test *test)
{
	light_up();
	CHECK_EQ(unload_module("extvbr_bl"), -EWOULDBLOCK);
	check_picture();
	switch_off();
	display_close();

	CHECK_EQ(unbind_device(HOST), 0);
	CHECK_EQ(unload_module("extvbr_bl"), -EWOULDBLOCK);
	log_allow("Skipping disable of already disabled panel");
	CHECK_EQ(unbind_device(PANEL), 0);
	CHECK_EQ(unload_module("extvbr_bl"), 0);
	CHECK_BROKEN(P3_P4);
}

/* panel-lvds holds VLCD only from its first modeset on. */
static void unclaimed_splash_ends_first(const struct test *test)
{
	CHECK(wire("light"));
	CHECK_EQ(wire("light_edges"), 0);

	sleep_ms(CLEAN_UP_MS + 10000);
	CHECK(!wire("light") && !wire("vlcd") && !wire("vbl"));
	CHECK_RANGE(last_edge("vlcd", false) - last_edge("light", false), 200 * MS, 5000 * MS);

	/* The bootloader's video is still running, and nobody drives the host. */
	CHECK_BROKEN("video-off-to-vlcd-off");
}

static void claimed_splash_stays(const struct test *test)
{
	light_up();
	sleep_ms(CLEAN_UP_MS + 10000);
	check_picture();
	CHECK_EQ(wire("light_edges"), 0);
	CHECK_BROKEN("");
	switch_off();
	CHECK_BROKEN(P3_P4);
}

static void allow_panel_dpi_complaints(void)
{
	log_allow("panel-simple panel: (Specify missing bus_format|Expected bpc)");
}

static void before_panel_simple(const struct test *test)
{
	allow_panel_dpi_complaints();
	cycle();
	CHECK_BROKEN(P3);
}

static void panel_simple_goes(const struct test *test)
{
	allow_panel_dpi_complaints();
	log_allow("Skipping (disable|unprepare) of already");
	light_up();
	CHECK_EQ(unload_module("panel_simple"), -EWOULDBLOCK);
	unbind_supplier(PANEL);
	switch_off();
	CHECK_BROKEN(P3);
}

static void lose_link(const char *fault, int power_cycles)
{
	long long losses = attribute_number(TRANSMITTER, "link_losses");

	context("%s", fault);
	forget_edges();
	control("%s", fault);
	WAIT_FOR(!wire("light"), 100);
	WAIT_FOR(wire("light"), 20000);
	check_picture();
	CHECK_STR(attribute(TRANSMITTER, "link_state"), "locked");
	CHECK_EQ(attribute_number(TRANSMITTER, "link_losses"), losses + 1);
	CHECK_EQ(count_edges("vlcd"), 2 * power_cycles);

	/* Long enough for the next loss to count as a first one */
	sleep_ms(15000);
}

static void panel_simple_loses_its_link(const struct test *test)
{
	allow_panel_dpi_complaints();
	log_allow("the link is lost|no lock: LOCKN stays high");
	light_up();
	lose_link("lockn-pulse 50000", 0);
	lose_link("lockn-until-retrained", 0);
	lose_link("lockn-until-power-cycled", 1);
	switch_off();
	CHECK_BROKEN(P3);
}

static AT_START void add_pairings(void)
{
	static const struct test tests[] = {
		{ "pwm_backlight/ld420eun", LD420EUN, with_pwm_backlight,
		  PWM_BACKLIGHT(8333333, 500, 10), OWN_BOOT },
		{ "pwm_backlight/ld320eun", LD320EUN, with_pwm_backlight,
		  PWM_BACKLIGHT(16666667, 500, 10), OWN_BOOT },
		{ "pwm_backlight/ld430eqe", LD430EQE, with_pwm_backlight,
		  PWM_BACKLIGHT(8333333, 0, 0), OWN_BOOT | SLOW },
		{ "pwm_backlight/s430aj1", S430AJ1, with_pwm_backlight,
		  PWM_BACKLIGHT(6250000, 400, 300), OWN_BOOT | SLOW },
		{ "pwm_backlight/ld840eqd", LD840EQD, with_pwm_backlight,
		  PWM_BACKLIGHT(8333333, 500, 10)
		  "&backlight {"
		  "	enable-gpios = <&pins WIRE_BLON GPIO_ACTIVE_HIGH>;"
		  "	/delete-property/ pwm-names;"
		  "};"
		  "&module { sim,joined-on; sim,joined-pwm; };", OWN_BOOT | SLOW },
		{ "pwm_backlight/at_50_hz", LD320EUN, pwm_backlight_at_50_hz,
		  PWM_BACKLIGHT(16666667, 500, 10), OWN_BOOT | SLOW },
		{ "pwm_backlight/illegal_mode_stays_dark", LD320EUN, pwm_backlight_in_illegal_mode,
		  PWM_BACKLIGHT(16666667, 500, 10), OWN_BOOT | SLOW },
		{ "pwm_backlight/unbind", LD320EUN, pwm_backlight_goes,
		  PWM_BACKLIGHT(16666667, 500, 10), OWN_BOOT | SLOW },
		{ "panel_lvds/lights", LVDS_MODULES, under_panel_lvds, PANEL_LVDS, OWN_BOOT },
		{ "panel_lvds/rmmod_refused", LD420EUN, panel_lvds_pins_the_backlight, PANEL_LVDS,
		  OWN_BOOT },
		{ "panel_lvds/unclaimed_splash_ends_first", LD320EUN, unclaimed_splash_ends_first,
		  "#include \"splash.dtsi\"\n" PANEL_LVDS, OWN_BOOT },
		{ "panel_lvds/claimed_splash_stays", LD320EUN, claimed_splash_stays,
		  "#include \"splash.dtsi\"\n" PANEL_LVDS, OWN_BOOT | SLOW },
		{ "panel_simple/lights", LD430EQE, before_panel_simple, PANEL_SIMPLE, OWN_BOOT },
		{ "panel_simple/unbind", LD430EQE, panel_simple_goes, PANEL_SIMPLE,
		  OWN_BOOT | SLOW },
		{ "panel_simple/link_loss", LD430EQE, panel_simple_loses_its_link, PANEL_SIMPLE,
		  OWN_BOOT },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tests); i++)
		test_add(tests[i]);
}
