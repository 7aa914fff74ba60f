// SPDX-License-Identifier: GPL-2.0-only
/* The RK628F behind mainline's dw-hdmi, and behind models of Rockchip's own HDMI drivers */
#include "rk628f.h"

#define KERNEL_CONNECTOR	"#include \"dw-hdmi.dtsi\"\n"
/* With our connector, as in Rockchip's kernel on RK3568 */
#define DW_HDMI			KERNEL_CONNECTOR "&hdmi { sim,bridge-makes-connector; };"

static void check_shows(drmModeModeInfo mode)
{
	context("%dx%d in %dx%d", mode.hdisplay, mode.vdisplay, mode.htotal, mode.vtotal);
	CHECK_EQ(set_mode(mode), 0);
	wait_lit();
	check_picture();
	CHECK_EQ(wire("clock_khz"), mode.clock);
	CHECK_EQ(wire("htotal"), mode.htotal);
	CHECK_EQ(wire("vtotal"), mode.vtotal);
	CHECK_EQ(wire("vactive"), lcd->height);
}

static void check_offered_modes(int count)
{
	int i;

	CHECK_EQ(connector()->connection, DRM_MODE_CONNECTED);
	CHECK_EQ(connector()->count_modes, count);
	CHECK_EQ(preferred_mode().vdisplay, lcd->visible_lines);
	for (i = 0; i < count; i++)
		check_shows(connector()->modes[i]);

	check_shows(preferred_mode());
	forget_edges();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	check_picture();
	CHECK_EQ(count_edges("vlcd"), 2);
}

/* 60 and 59.94 Hz. The slower rates have 460 lines of blanking or more. */
static void offers_only_what_it_sends(const struct test *test)
{
	check_offered_modes(lcd_is(S430AJ1) ? 4 : 2);
}

static void kernel_connector(const struct test *test)
{
	if (atoi(read_text("/proc/sys/kernel/osrelease")) >= 7) {
		offers_only_what_it_sends(test);
		return;
	}

	/* An older bridge connector asks only dw-hdmi, for an EDID, and then tries small modes. */
	log_allow("refusing");
	CHECK_EQ(connector()->connection, DRM_MODE_CONNECTED);
	CHECK_EQ(connector()->count_modes, 0);
}

static void longest_vblank(const struct test *test)
{
	check_shows(custom_mode(594000, 4400, 2160 + 255));
	CHECK_EQ(set_mode(custom_mode(594000, 4400, 2160 + 256)), -EINVAL);
	CHECK_LOG("vertical blanking of 256 lines exceeds source-max-vblank-lines .255.", 1);
}

/* Shows that the limit is needed: 540 lines of blanking become 28. */
static void vblank_overflows(const struct test *test)
{
	CHECK_EQ(set_mode(offered_mode(50)), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK(!wire("light"));
	CHECK_LOG("HDMI input is 3840x2160 .total 4400x2188.*, expected 3840x2160 .total 4400x2700",
		  1);
}

static void forced_timing(const struct test *test)
{
	check_offered_modes(1);
}

static void forced_50_hz(const struct test *test)
{
	check_shows(offered_mode(50));
}

static AT_START void add_tests(void)
{
	VARIANT("dw_hdmi/modes", offers_only_what_it_sends, EIGHT_LANES, .boards = RK628,
		.dts = DW_HDMI SOURCE_PADS);
	VARIANT("dw_hdmi/longest_vblank", longest_vblank, LD430EQE, .boards = RK628,
		.dts = DW_HDMI SOURCE_PADS);
	VARIANT("dw_hdmi/vblank_overflows", vblank_overflows, LD430EQE, .boards = RK628,
		.dts = DW_HDMI TRUST_VBLANK);
	VARIANT("dw_hdmi/kernel_connector", kernel_connector, S430AJ1, .boards = RK628,
		.dts = KERNEL_CONNECTOR SOURCE_PADS);
	VARIANT("rockchip/rk3568", offers_only_what_it_sends, EIGHT_LANES, .boards = RK628_EVB);
	VARIANT("rockchip/rk3588", forced_timing, EIGHT_LANES, .boards = RK628_ROCK5B);
	VARIANT("rockchip/rk3588_50_hz", forced_50_hz, S430AJ1, .boards = RK628_ROCK5B,
		.dts = "&{/host/force_timing} { vback-porch = <(72 + 450)>; };");
}
