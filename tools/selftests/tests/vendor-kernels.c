// SPDX-License-Identifier: GPL-2.0-only
/* The overlays for vendors' kernels, behind each vendor's graph and order of calls */
#include "field.h"

#define NO_SHUTDOWN	"&host { sim,no-shutdown; };"
#define JEIDA		"&panel { data-mapping = \"jeida-24\"; };"
/* As NXP's own panels have it */
#define SINGLE_PORT	"&panel { /delete-node/ ports; port { single_in: endpoint {" \
			"remote-endpoint = <&lvds_out>; }; }; };" \
			"&lvds_out { remote-endpoint = <&single_in>; };"

static void check_shows(drmModeModeInfo mode)
{
	int clock_khz = board_is(RPI5) ? 148333 : 148500;
	long long pwm_millihz = 1000000LL * clock_khz * lcd->pulses_per_frame /
				(mode.htotal * mode.vtotal);

	context("%d mHz", mode_millihz(mode));
	CHECK_EQ(set_mode(mode), 0);
	wait_lit();
	CHECK_STR(attribute(PANEL, "state"), "lit");
	CHECK(link_is_legal());
	CHECK_EQ(wire("clock_khz"), clock_khz);
	CHECK_EQ(wire("vtotal"), mode.vtotal);
	CHECK_RANGE(wire("pwm_millihz"), pwm_millihz - 10, pwm_millihz + 10);
	check_picture();
}

static void shows_every_mode(const struct test *test)
{
	int i;

	CHECK_EQ(connector()->count_modes, 5);
	for (i = 0; i < connector()->count_modes; i++)
		check_shows(connector()->modes[i]);
}

static void shows_the_picture(const struct test *test)
{
	check_shows(preferred_mode());
}

static void blanks_and_suspends(const struct test *test)
{
	light_up_fully();
	CHECK_EQ(blank(), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK(!wire("light") && !wire("driving") && !wire("vbl"));
	CHECK_EQ(wire("vlcd"), board_is(TI_6_6));

	CHECK_EQ(unblank(), 0);
	wait_lit();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	check_picture();
}

/* The data is how the restart must leave the panel. */
static void restarts_while_lit(const struct test *test)
{
	light_up_fully();
	log_require(text("verdict: breaks=0 light=0 %s", (const char *)test->data));
	restart();
}

/* NXP's driver replaces any clock above 100 MHz with 148.5. */
TEST(nxp_forces_the_clock, LD420EUN, .boards = NXP)
{
	check_shows(custom_mode(130000, 2200, 1125));
}

static void refused(const struct test *test)
{
	check_probe_refused(test->data);
}

static AT_START void add_tests(void)
{
	VARIANT("vendor/every_mode", shows_every_mode, LVDS_MODULES, .boards = VENDOR_KERNELS,
		.quick = LD320EUN);
	VARIANT("vendor/blank_and_suspend", blanks_and_suspends, LVDS_MODULES,
		.boards = VENDOR_KERNELS, .quick = LD320EUN);
	VARIANT("vendor/jeida", shows_the_picture, LD420EUN, .dts = JEIDA, .flags = SLOW,
		.boards = NXP | TI_6_12 | RPI5);
	/* JEIDA needs a strap high, and here that must be so before any video. */
	VARIANT("vendor/jeida_before_prepare", shows_the_picture, LVDS_MODULES, .dts = JEIDA,
		.boards = TI_6_6, .quick = LD420EUN);

	VARIANT("vendor/restart", restarts_while_lit, LVDS_MODULES, .flags = OWN_BOOT | SLOW,
		.data = "video=0 vbl=0 vlcd=0", .boards = NXP | TI_6_12);
	VARIANT("vendor/restart_vlcd_always_on", restarts_while_lit, LVDS_MODULES,
		.flags = OWN_BOOT | SLOW, .data = "video=0 vbl=0 vlcd=1", .boards = TI_6_6);
	VARIANT("vendor/restart_nxp_6_6", restarts_while_lit, LVDS_MODULES, .dts = NO_SHUTDOWN,
		.flags = OWN_BOOT, .data = "video=1 vbl=0 vlcd=1", .boards = NXP,
		.quick = LD420EUN);
	VARIANT("vendor/restart_cuts_video", restarts_while_lit, LVDS_MODULES, .flags = OWN_BOOT,
		.data = "video=0 vbl=0 vlcd=1", .boards = RPI5, .quick = LD420EUN);

	VARIANT("single_port/dual_channel", shows_the_picture, LVDS_MODULES, .dts = SINGLE_PORT,
		.boards = NXP, .quick = LD420EUN);
	VARIANT("single_port/one_channel", refused, LD420EUN, .flags = NO_DRIVERS, .boards = NXP,
		.dts = SINGLE_PORT "&ldb { /delete-property/ fsl,dual-channel; };",
		.data = "a single port needs fsl,dual-channel .* otherwise give port@0 with");
	VARIANT("vendor/mainline_companion", refused, LD420EUN, .flags = NO_DRIVERS | SLOW,
		.dts = "&oldi1 { ti,companion-oldi = <&oldi0>; };", .boards = TI_6_12,
		.data = "the companion must be");
}
