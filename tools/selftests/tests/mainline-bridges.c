// SPDX-License-Identifier: GPL-2.0-only
/* Our panel and backlight behind mainline's lvds-codec and ti-sn65dsi83 */
#include "mainline.h"

#define LVDS_CODEC	"#include \"lvds-codec.dtsi\"\n"
#define SN65DSI84	"#include \"sn65dsi84.dtsi\"\n"
#define JEIDA		"&panel { data-mapping = \"jeida-24\"; };"
#define CROSSED_CABLE	"&chip { sim,crossed; };"
#define CROSSED_GRAPH								\
	"&bridge_out { remote-endpoint = <&panel_in_b>; };"			\
	"&panel_in_b { remote-endpoint = <&bridge_out>; };"			\
	"&bridge_out_b { remote-endpoint = <&panel_in>; };"			\
	"&panel_in { remote-endpoint = <&bridge_out_b>; };"

/* P1; the chip's enable pin bounds the start of its clock, which precedes the video. */
#define POWER_TO_TRANSMITTER_MS	20

static void check_on_link(drmModeModeInfo mode)
{
	CHECK_EQ(wire("clock_khz"), mode.clock);
	CHECK_EQ(wire("hactive"), mode.hdisplay);
	CHECK_EQ(wire("htotal"), mode.htotal);
	CHECK_EQ(wire("vactive"), mode.vdisplay);
	CHECK_EQ(wire("vtotal"), mode.vtotal);
	CHECK_EQ(wire("lanes"), 2);
}

static void check_lit(void)
{
	wait_lit();
	check_picture();
	CHECK_STR(attribute(PANEL, "state"), "lit");
}

static void lights(const struct test *test)
{
	light_up();
	check_lit();
	CHECK(last_edge("tx_pdn", true) - last_edge("vlcd", true) >= POWER_TO_TRANSMITTER_MS * MS);
	/* The bridge's own waits come on top of the floor. */
	CHECK_RANGE(wire("to_light_ns"), lcd->floor_ms * MS, (lcd->floor_ms + 15) * MS);

	switch_off();
	CHECK(!wire("tx_pdn") && !wire("tx_power"));
}

static void every_offered_mode(const struct test *test)
{
	int i;

	CHECK(connector()->count_modes >= 3);
	for (i = 0; i < connector()->count_modes; i++) {
		drmModeModeInfo mode = connector()->modes[i];
		int pwm_millihz = mode_millihz(mode) * lcd->pulses_per_frame;

		context("%d mHz", mode_millihz(mode));
		CHECK_EQ(set_mode(mode), 0);
		check_lit();
		check_on_link(mode);
		if (lcd->pulses_per_frame)
			CHECK_RANGE(wire("pwm_millihz"), pwm_millihz - 5, pwm_millihz + 5);
		else
			CHECK_RANGE(wire("pwm_millihz"), lcd->sheet->pwm_hz.min * 1000,
				    lcd->sheet->pwm_hz.max * 1000);
	}
}

static void blank_and_unblank(const struct test *test)
{
	int pause_ms;

	light_up();
	for (pause_ms = 0; pause_ms <= 1200; pause_ms += 600) {
		CHECK_EQ(blank(), 0);
		CHECK(!wire("light") && !wire("driving"));
		sleep_ms(pause_ms);
		CHECK_EQ(wire("vlcd"), !pause_ms && lcd_is(BLACK_WITHOUT_SIGNAL));
		CHECK_EQ(unblank(), 0);
		check_lit();
	}
}

static void suspend(const struct test *test)
{
	light_up();
	forget_edges();
	CHECK_EQ(suspend_and_resume(), 0);
	check_lit();
	CHECK_EQ(count_edges("vlcd"), 2);
	CHECK_EQ(count_edges("vbl"), 2);
	CHECK_EQ(count_edges("light"), 2);
}

/* CTA-861 makes 50 Hz with a longer line. No bridge refuses that, so it reaches the panel. */
static void illegal_mode_stays_dark(const struct test *test)
{
	drmModeModeInfo mode = custom_mode(lcd->clock_khz, lcd->htotal * 6 / 5, lcd->vtotal);
	struct window legal = window(0);

	CHECK_EQ(set_mode(mode), 0);
	write_text(backlight_path("bl_power"), "0");
	set_brightness(1000);
	sleep_ms(START_TIMEOUT_MS);
	check_on_link(mode);
	CHECK(wire("vlcd"));
	CHECK_EQ(count_edges("light"), 0);
	CHECK_STR(attribute(PANEL, "state"), "illegal mode");
	CHECK_LOG(text("backlight stays off in %dx%d at %d kHz: .*%d.*%d.*%d", lcd->width,
		       lcd->height, mode.clock, mode.htotal, legal.limits[HTOTAL][0],
		       legal.limits[HTOTAL][1]),
		  1);

	light_up();
	check_lit();
}

static void restart_while_lit(const struct test *test)
{
	light_up();
	log_require("verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0");
	restart();
}

static void check_pinned(const char *when)
{
	context("%s", when);
	CHECK_EQ(unload_module("panel_signage"), -EWOULDBLOCK);
	CHECK_EQ(unload_module("extvbr_bl"), -EWOULDBLOCK);
}

static void rmmod_refused_in_use(const struct test *test)
{
	connector();
	check_pinned("probed");
	CHECK_EQ(set_mode(preferred_mode()), 0);
	check_pinned("starting");
	wait_lit();
	check_pinned("lit");
	check_picture();
	CHECK_EQ(blank(), 0);
	check_pinned("blanked");
	display_close();
	wait_off();
	check_pinned("closed");
}

static void come_back(void)
{
	load_drivers();
	wait_for_display();
	light_up();
	check_lit();
}

/* Asking for the modes is the first use of the display. */
static void rmmod_before_any_modeset(const struct test *test)
{
	connector();
	display_close();
	CHECK_EQ(unload_module("panel_signage"), -EAGAIN);
	CHECK_EQ(unbind_device(HOST), 0);
	CHECK_EQ(unload_module("panel_signage"), 0);
	check_off();
	come_back();
}

static void rmmod_without_host(const struct test *test)
{
	light_up();
	display_close();
	CHECK_EQ(unbind_device(HOST), 0);
	CHECK_EQ(unload_module("panel_signage"), 0);
	wait_off();

	/* It must not find a bridge that leads to the panel that was. */
	probe_device(HOST);
	CHECK(!exists(CARD));
	come_back();
}

static void unbind_pins(const struct test *test)
{
	context("before any modeset");
	connector();
	unbind_supplier(PINS);
	context("lit");
	unbind_supplier(PINS);
}

/* Unlike the pins, this supplies nothing of the bridge's. */
static void unbind_pwm(const struct test *test)
{
	context("before any modeset");
	connector();
	unbind_supplier(PWM);
	context("lit");
	unbind_supplier(PWM);
}

#define EITHER(_run, _modules, _flags)	{ #_run, _modules, _run, .flags = _flags }

static AT_START void add_for_both_bridges(void)
{
	static const struct test tests[] = {
		EITHER(lights, DUAL_LVDS_MODULES, 0),
		EITHER(every_offered_mode, DUAL_LVDS_MODULES, 0),
		EITHER(blank_and_unblank, DUAL_LVDS_MODULES, 0),
		EITHER(suspend, DUAL_LVDS_MODULES, 0),
		EITHER(rmmod_refused_in_use, DUAL_LVDS_MODULES, 0),
		EITHER(illegal_mode_stays_dark, DUAL_LVDS_MODULES, OWN_BOOT),
		EITHER(restart_while_lit, DUAL_LVDS_MODULES, OWN_BOOT | SLOW),
		EITHER(rmmod_before_any_modeset, LD420EUN, OWN_BOOT),
		EITHER(rmmod_without_host, DUAL_LVDS_MODULES, OWN_BOOT | SLOW),
		EITHER(unbind_pins, LD320EUN, OWN_BOOT),
		EITHER(unbind_pwm, DUAL_LVDS_MODULES, OWN_BOOT | SLOW),
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tests); i++) {
		struct test test = tests[i];

		test.name = text("lvds_codec/%s", tests[i].name);
		test.dts = LVDS_CODEC;
		test_add(test);
		test.name = text("sn65dsi84/%s", tests[i].name);
		test.dts = SN65DSI84;
		test_add(test);
	}
}

static void right_picture(const struct test *test)
{
	light_up();
	check_lit();
}

/* Nearly every pixel of the noise that is compared */
static void wrong_picture(const struct test *test)
{
	light_up();
	paint(SOME_LINES, 1);
	CHECK(wrong_pixels(SOME_LINES, 8) > 7 * lcd->width);
}

/* The CRTC starts before the panel is prepared. It also stops late, but VLCD waits for that. */
static void always_on_encoder(const struct test *test)
{
	right_picture(test);
	switch_off();
	CHECK_BROKEN("vlcd-to-video");
}

/* The bridge's probe stops the bootloader's video, whoever else has loaded. */
static void splash_is_cut(const struct test *test)
{
	CHECK(wire("light") && wire("video"));
	load_drivers();
	wait_for_display();
	CHECK(!wire("video"));

	CHECK_EQ(set_mode(preferred_mode()), 0);
	check_lit();
	switch_off();
	CHECK_BROKEN("dark-to-video-off light-needs-video");
}

/* As in the overlay for the i.MX8MP EVK, where only EN stops the chip */
static void always_on_vcc(const struct test *test)
{
	blank_and_unblank(test);
	CHECK(wire("tx_power"));
}

/* The driver falls back to vesa-24, while the module is strapped for ten bits. */
static void ten_bits_unsupported(const struct test *test)
{
	wrong_picture(test);
	CHECK_LOG("Unsupported LVDS bus format 0x1026", 1);
}

/* A panel is not told that the bridge before it has failed. */
static void fixed_burst_clock(const struct test *test)
{
	light_up();
	CHECK(!wire("video"));
	CHECK_LOG("failed to lock PLL", 1);
	CHECK_LOG("Unexpected link status", 1);
	switch_off();
	CHECK_BROKEN("light-needs-video");
}

/* A Raspberry Pi 4 divides 3 GHz. */
#define PI_4	SN65DSI84 "&dsi { sim,divided-pll-khz = <3000000>; };"

static void pi_cannot_make_the_typical_clock(const struct test *test)
{
	int i;

	log_allow("Unexpected link status");
	for (i = 0; i < connector()->count_modes; i++) {
		CHECK_EQ(set_mode(connector()->modes[i]), 0);
		sleep_ms(START_TIMEOUT_MS);
		CHECK_EQ(wire("clock_khz"), 166666);
		CHECK_STR(attribute(PANEL, "state"), "illegal mode");
	}
	CHECK_EQ(count_edges("light"), 0);
	CHECK_LOG("backlight stays off in 1920x1080 at 148500 kHz: htotal 2[4-9].. is outside", 5);
}

static void pi_at_125_mhz(const struct test *test)
{
	CHECK_EQ(connector()->count_modes, 1);
	right_picture(test);
	check_on_link(preferred_mode());
	CHECK_EQ(wire("clock_khz"), 125000);
	CHECK_RANGE(mode_millihz(preferred_mode()), 49995, 50004);
}

static AT_START void add_wirings(void)
{
	static const struct test tests[] = {
		{ "lvds_codec/jeida", DUAL_LVDS_MODULES, right_picture,
		  LVDS_CODEC JEIDA "&chip { sim,jeida; };", SLOW },
		{ "lvds_codec/mapping_not_as_wired", LD320EUN, wrong_picture, LVDS_CODEC JEIDA,
		  SLOW },
		{ "lvds_codec/bridge_makes_connector", LD420EUN, right_picture,
		  LVDS_CODEC "&host { sim,bridge-makes-connector; };", SLOW },
		{ "lvds_codec/always_on_encoder", DUAL_LVDS_MODULES, always_on_encoder,
		  LVDS_CODEC "&chip { sim,soldered-high = <WIRE_TX_POWER WIRE_TX_PDN>; };",
		  OWN_BOOT | SLOW },
		{ "lvds_codec/splash_is_cut", DUAL_LVDS_MODULES, splash_is_cut,
		  LVDS_CODEC "#include \"splash.dtsi\"\n"
		  "&vtx { regulator-boot-on; };"
		  "&module {"
		  "	sim,boot-high = <WIRE_VLCD WIRE_VBL WIRE_BLON WIRE_TX_POWER WIRE_TX_PDN>;"
		  "};", NO_DRIVERS | SLOW },
		{ "sn65dsi84/jeida", DUAL_LVDS_MODULES, right_picture, SN65DSI84 JEIDA, SLOW },
		{ "sn65dsi84/always_on_vcc", LD420EUN, always_on_vcc,
		  SN65DSI84 "&vtx { regulator-always-on; };", SLOW },
		{ "sn65dsi84/crossed_links", LD420EUN, right_picture,
		  SN65DSI84 CROSSED_CABLE CROSSED_GRAPH },
		{ "sn65dsi84/links_not_as_cabled", LD320EUN, wrong_picture, SN65DSI84 CROSSED_GRAPH,
		  SLOW },
		{ "sn65dsi84/ten_bits_unsupported", LD420EUN, ten_bits_unsupported,
		  SN65DSI84 "&panel { data-mapping = \"vesa-30\"; };", SLOW },
		{ "pi4/typical_clock", LD420EUN, pi_cannot_make_the_typical_clock, PI_4 },
		{ "pi4/125_mhz", LD420EUN, pi_at_125_mhz,
		  PI_4 "sign_panel: &panel { };\n#include \"ld420eun-125mhz.dtsi\"\n" },
		{ "sn65dsi84/fixed_burst_clock", LD420EUN, fixed_burst_clock,
		  SN65DSI84 "&dsi { sim,burst-clock-khz = <500000>; };", OWN_BOOT | SLOW },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tests); i++)
		test_add(tests[i]);
}
