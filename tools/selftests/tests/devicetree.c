// SPDX-License-Identifier: GPL-2.0-only
/* A bad device tree fails the probe, says what would be right, and powers nothing. */
#include "field.h"

#define DELETE(property)	"/delete-property/ " property ";"
#define SPARE_PIN		" = <&pins WIRE_SPARE 0>;"

#define TIMING(clock, vactive, vback)							\
	"panel-timing { clock-frequency = <" clock ">; hactive = <3840>;"		\
	"hfront-porch = <176>; hsync-len = <88>; hback-porch = <296>;"			\
	"vactive = <" vactive ">; vfront-porch = <8>; vsync-len = <10>;"		\
	"vback-porch = <" vback ">; };"

#define ONE_LANE(clock, hactive, hfront, hsync, hback)					\
	"panel-timing { clock-frequency = <" clock ">; hactive = <" hactive ">;"	\
	"hfront-porch = <" hfront ">; hsync-len = <" hsync ">; hback-porch = <" hback ">;" \
	"vactive = <2160>; vfront-porch = <8>; vsync-len = <10>; vback-porch = <72>; };"

/* Ends the node before it. */
#define CLOCK_OF(hz)	"}; / { clock: clock { compatible = \"fixed-clock\";" \
			"#clock-cells = <0>; clock-frequency = <" hz ">; };"
#define CLOCK		CLOCK_OF("148500000")

static const struct mistake {
	const char *name;
	unsigned int modules;
	const char *node, *lines, *message;
} mistakes[] = {
	{ "misspelt_mapping", LD420EUN, "panel", "data-mapping = \"vesa24\";",
	  "data-mapping is .vesa24., but must be vesa-24, jeida-24, vesa-30 or jeida-30" },
	{ "ten_bit_mapping", LD320EUN, "panel", "data-mapping = \"vesa-30\";",
	  "data-mapping is .vesa-30., but must be vesa-24 or jeida-24" },
	{ "ports_swapped", DUAL_LVDS_MODULES, "panel_port",
	  DELETE("dual-lvds-odd-pixels") "dual-lvds-even-pixels; }; &panel_port_b {"
	  DELETE("dual-lvds-even-pixels") "dual-lvds-odd-pixels;",
	  "port@0 with dual-lvds-odd-pixels and without dual-lvds-even-pixels" },
	{ "ports_doubled", DUAL_LVDS_MODULES, "panel_port_b",
	  DELETE("dual-lvds-even-pixels") "dual-lvds-odd-pixels;",
	  "port@1 with dual-lvds-even-pixels and without dual-lvds-odd-pixels" },
	{ "port_missing", DUAL_LVDS_MODULES, "host_out_b",
	  DELETE("remote-endpoint") "}; &panel { ports { /delete-node/ port@1; };",
	  "must have a port@1 with dual-lvds-even-pixels" },
	{ "ports_on_two_nodes", LD420EUN, "panel_in_b",
	  DELETE("remote-endpoint") "}; / { other { port { dual-lvds-even-pixels;"
	  "other_in: endpoint { remote-endpoint = <&host_out_b>; }; }; }; };"
	  "&host_out_b { remote-endpoint = <&other_in>;",
	  "port@1 is not connected: the display controller's other LVDS port leads to /other" },
	{ "dual_port_on_vbyone", LD430EQE, "panel_port", "dual-lvds-odd-pixels;",
	  "must have one port, without dual-lvds-odd-pixels" },
	{ "rotation_45", LD420EUN | S430AJ1, "panel", "rotation = <45>;",
	  "rotation must be 0, 90, 180 or 270" },
	{ "sections", LD430EQE, "panel", "vbyone-sections = <4>;",
	  "vbyone-sections is 4, but must be 1 or 2" },
	{ "depth", S430AJ1, "panel", "bits-per-color = <8>;",
	  "bits-per-color is 8, but must be 10" },
	{ "two_depths", LD840EQD, "panel", "bits-per-color = <8 10>;",
	  "bits-per-color must be one cell: 8 or 10" },
	{ "depth_on_lvds", LD420EUN, "panel", "bits-per-color = <8>;",
	  "bits-per-color is not allowed: an LVDS panel uses data-mapping" },
	{ "mapping_on_vbyone", LD840EQD, "panel", "data-mapping = \"vesa-24\";",
	  "data-mapping is not allowed: a V-by-One panel uses bits-per-color" },
	{ "absent_flag", LD420EUN, "panel", "lg,opc;",
	  "lg,opc is not allowed: the panel has no such pin" },
	{ "absent_pin", S430AJ1, "panel", "agp-gpios" SPARE_PIN,
	  "agp-gpios is not allowed: the panel has no such pin" },
	{ "two_format_pins", LD430EQE, "panel",
	  "data-format-gpios = <&pins WIRE_FORMAT_0 0>, <&pins WIRE_SPARE 0>;",
	  "data-format-gpios has 2 entries, but must have 1" },
	{ "shortened_delay", LD320EUN, "panel", "power-cycle-delay-ms = <999>;",
	  "power-cycle-delay-ms is 999, but must be from 1000 to 60000" },
	{ "lanes_on_a_known_module", LD430EQE, "panel", "vbyone-lanes = <4>;",
	  "vbyone-lanes is not allowed: this compatible has built-in" },
	{ "illegal_timing", LD430EQE, "panel", TIMING("297000000", "2160", "72"),
	  "panel-timing is illegal: clock 297000 kHz is outside 480000 to 624000 kHz" },
	{ "timing_of_one_lane", LD430EQE, "panel", ONE_LANE("74250000", "480", "22", "11", "37"),
	  "480x2160 must be 3840x2160. It would be legal .* multiplied by 8, the number of lanes" },
	{ "timing_of_one_port", LD320EUN, "panel",
	  "panel-timing { clock-frequency = <74250000>; hactive = <960>; hfront-porch = <44>;"
	  "hsync-len = <22>; hback-porch = <74>; vactive = <1080>; vfront-porch = <4>;"
	  "vsync-len = <5>; vback-porch = <36>; };",
	  "It would be legal .* multiplied by 2, the number of ports" },
	{ "timing_of_no_lane", LD430EQE, "panel", ONE_LANE("94250000", "480", "22", "11", "37"),
	  "illegal: active size 480x2160 must be 3840x2160$" },
	{ "unnamed_clock", LD420EUN, "panel", "clocks = <&clock>;" CLOCK,
	  "clock-names must name each of the clocks once: pixel, and optionally lvds and pll" },
	{ "lvds_clock_on_vbyone", LD430EQE, "panel",
	  "clocks = <&clock>, <&clock>; clock-names = \"pixel\", \"lvds\";" CLOCK,
	  "clock-names must name each of the clocks once: pixel, and optionally pll" },
	{ "bar_timing", S430AJ1, "panel", TIMING("594000000", "720", "1512"),
	  "panel-timing is illegal: vactive 720 must be 2160" },
	{ "undescribed_panel", LD420EUN, "panel", "compatible = \"panel-signage\";",
	  "width-mm is missing" },

	{ "no_pwm", LD320EUN, "backlight", DELETE("pwms"), "pwms has 0 entries, but must have 1" },
	{ "unnamed_pwms", LD840EQD, "backlight", DELETE("pwm-names"),
	  "pwm-names must give the two pwms different names" },
	{ "two_on_pins", S430AJ1, "backlight",
	  "enable-gpios = <&pins WIRE_BLON 0>, <&pins WIRE_SPARE 0>;",
	  "enable-gpios has 2 entries, but must have 1" },
	{ "too_bright", LD420EUN, "backlight", "default-brightness = <1001>;",
	  "default-brightness is 1001, but must be from 0 to 1000" },
	{ "shortened_led_delay", S430AJ1, "backlight", "pwm-to-on-delay-ms = <299>;",
	  "pwm-to-on-delay-ms is 299, but must be from 300 to 60000" },
	{ "backward_range", LD420EUN, "backlight",
	  "compatible = \"extvbr-backlight\"; duty-range-percent = <100 1>;"
	  "pwm-range-hz = <90 130>; supply-to-on-delay-ms = <0>; off-to-supply-off-delay-ms = <0>;",
	  "duty-range-percent must be <min max>, both from 1 to 100" },

	{ "no_lanes", LD430EQE, "transmitter", DELETE("vbyone-lanes"),
	  "vbyone-lanes is missing: it must be 1, 2, 4, 8 or 16" },
	{ "odd_lanes", LD430EQE, "transmitter", "vbyone-lanes = <6>;",
	  "vbyone-lanes is 6, but must be 1, 2, 4, 8 or 16" },
	{ "few_lanes", LD430EQE, "transmitter", "vbyone-lanes = <4>;",
	  "vbyone-lanes: the panel needs 8, but the transmitter offers 4" },
	{ "other_sections", LD430EQE, "transmitter", "vbyone-sections = <2 4>;",
	  "vbyone-sections: the panel needs 1, but the transmitter offers 2 or 4" },
	{ "odd_sections", LD430EQE, "transmitter", "vbyone-sections = <1 3>;",
	  "vbyone-sections is 3, but must be 1, 2, 4 or 8" },
	{ "lanes_crossed", LD430EQE, "transmitter_out", "data-lanes = <1 0 2 3 4 5 6 7>;",
	  "data-lanes must be in order or left out: this transmitter cannot reorder" },
	{ "lane_twice", S430AJ1, "transmitter_out", "data-lanes = <0 0 2 3 4 5 6 7>;",
	  "data-lanes must name each of the 8 lanes once, as 0 to 7 or as 1 to 8" },
	{ "lanes_missing", LD840EQD, "transmitter_out", "data-lanes = <0 1 2 3 4 5 6 7>;",
	  "data-lanes must name each of the 16 lanes once" },
	{ "input_width", LD430EQE, "transmitter_in", "bus-width = <18>;",
	  "bus-width is 18, but must be 24 or 30" },
	{ "no_vblank", LD430EQE, "transmitter", "source-max-vblank-lines = <0>;",
	  "source-max-vblank-lines is 0, but must be from 1 to 65535" },
	{ "shallow_transmitter", LD430EQE, "transmitter", "bits-per-color = <8>;",
	  "bits-per-color: the panel needs 10, but the transmitter offers 8" },
};

static void refused(const struct test *test)
{
	const struct mistake *mistake = test->data;

	load_drivers();
	CHECK_LOG(mistake->message, 1);
	log_allow("failed with error -22");
	CHECK(!exists(CARD));
	check_off();
	CHECK_EQ(wire("vlcd_edges") + wire("vbl_edges"), 0);
}

#define LENGTHENED_DELAYS \
	"&panel { power-to-video-delay-ms = <50>; video-to-light-delay-ms = <900>;" \
	"dark-to-video-off-delay-ms = <300>; video-off-to-power-off-delay-ms = <40>; };" \
	"&backlight { off-to-supply-off-delay-ms = <700>; default-brightness = <1000>; };"

TEST(lengthened_delays, LD420EUN, .dts = LENGTHENED_DELAYS)
{
	light_up();
	CHECK_EQ(wire("duty_ppm"), 1000000);
	CHECK_EQ(blank(), 0);
	wait_off();

	CHECK_EQ(rule("vlcd-to-video").worst / MS, 50);
	CHECK_EQ(rule("video-to-light").worst / MS, 900);
	CHECK_EQ(rule("dark-to-video-off").worst / MS, 300);
	CHECK_EQ(rule("off-to-vbl-off").worst / MS, 700);

	/* A suspend does not linger, so that P4 shows. */
	light_up();
	CHECK_EQ(suspend_and_resume(), 0);
	CHECK_EQ(rule("video-off-to-vlcd-off").worst / MS, 40);
}

#define PANEL_TIMING_IS_THE_ONLY_MODE \
	"&panel {" TIMING("580000000", "2160", "122") "};"

TEST(panel_timing_is_the_only_mode, LD430EQE, .dts = PANEL_TIMING_IS_THE_ONLY_MODE)
{
	CHECK_EQ(connector()->count_modes, 1);
	light_up();
	CHECK_EQ(wire("clock_khz"), 580000);
	CHECK_EQ(wire("vtotal"), 2300);
}

static void takes_the_clock(const struct test *test)
{
	CHECK_EQ(preferred_mode().clock, (uintptr_t)test->data);
	light_up();
}

#define DESCRIBED_BAR(rates, clock) \
	"#include \"described-s430aj1.dtsi\"\n&panel {" rates TIMING(clock, "2160", "72") "};"

static AT_START void add_clocks_between_two_khz(void)
{
	VARIANT("clock_frequency/alone", takes_the_clock, S430AJ1, .data = (void *)593406,
		.dts = DESCRIBED_BAR("", "593406593"));
	VARIANT("clock_frequency/least_of_a_range", takes_the_clock, S430AJ1,
		.dts = DESCRIBED_BAR("", "593406593 593406593 600000000"), .data = (void *)593407);
	/* 4408 by 2251 at 60 Hz exactly, and no other rate */
	VARIANT("clock_frequency/single_rate", takes_the_clock, S430AJ1, .data = (void *)595344,
		.dts = "#include \"described-s430aj1.dtsi\"\n"
		       "&panel { frame-rate-range-hz = <60 60>;"
		       ONE_LANE("595344480", "3840", "176", "88", "304")
		       "}; &panel { panel-timing { vback-porch = <73>; }; };");
}

TEST(missing_mapping_is_noticed, LD420EUN, .flags = NO_DRIVERS)
{
	load_drivers();
	CHECK_EQ(log_count("no data-mapping, using vesa-24; .*Rockchip"), 1);
}

#define PIXEL_CLOCK(hz) "&panel { clocks = <&clock>; clock-names = \"pixel\";" CLOCK_OF(hz) "};"

TEST(named_clock_behind_our_bridge, LD430EQE, .dts = PIXEL_CLOCK("640000000"))
{
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(count_edges("light"), 0);
	CHECK_STR(attribute(PANEL, "state"), "wrong clock");
	CHECK_LOG("at 594000 kHz .actual clock 640000 kHz.: clock 640000 kHz is outside", 1);
}

#define NO_BACKLIGHT "&panel {" DELETE("backlight") "};"

TEST(without_a_backlight, LD430EQE | LD320EUN, .dts = NO_BACKLIGHT, .flags = NO_DRIVERS)
{
	load_drivers();
	wait_for_display();
	CHECK_LOG("panel: no backlight property.*add backlight = ", 1);

	CHECK_EQ(set_mode(preferred_mode()), 0);
	wait_state("lit", START_TIMEOUT_MS);
	CHECK(wire("video") && !wire("vbl"));
	CHECK_EQ(blank(), 0);
	wait_off();
}

static AT_START void add_tests(void)
{
	const struct mistake *each;

	for (each = mistakes; each < mistakes + ARRAY_SIZE(mistakes); each++)
		VARIANT(text("devicetree/%s", each->name), refused, each->modules,
			.dts = text("&%s { %s };", each->node, each->lines), .flags = NO_DRIVERS,
			.data = each, .quick = each->modules & -each->modules);
}
