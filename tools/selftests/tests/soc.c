// SPDX-License-Identifier: GPL-2.0-only
/* Behind mainline's drivers for real SoCs, through the overlays that we ship */
#include <fcntl.h>
#include <unistd.h>

#include "field.h"
#include "mainline.h"

/* A controller may take so long over its queue of settings. */
#define PWM_SETTLE_MS	120

static void check_pwm_follows(int frame_millihz)
{
	int wanted = frame_millihz * lcd->pulses_per_frame;

	CHECK_RANGE(wire("pwm_millihz"), wanted - 10, wanted + 10);
}

static void check_shows(drmModeModeInfo mode)
{
	context("%d mHz at %d kHz", mode_millihz(mode), mode.clock);
	CHECK_EQ(set_mode(mode), 0);
	wait_lit();
	CHECK_STR(attribute(PANEL, "state"), "lit");
	CHECK(link_is_legal());
	check_picture();
}

static void every_mode_after_every_other(const struct test *test)
{
	int i, count = connector()->count_modes;

	CHECK_EQ(count, 5);
	for (i = 0; i < 2 * count; i++) {
		drmModeModeInfo mode = connector()->modes[i < count ? i : (2 * i + 1) % count];

		check_shows(mode);
		CHECK_EQ(wire("clock_khz"), 148500);
		CHECK_EQ(wire("pair_khz"), board_is(SOC_LVDS) ? 519750 : 0);
		CHECK_EQ(wire("htotal"), mode.htotal);
		CHECK_EQ(wire("vtotal"), mode.vtotal);
		check_pwm_follows(mode_millihz(mode));
	}
}

static void restart_while_lit(const struct test *test)
{
	light_up_fully();
	log_require("verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0");
	restart();
}

static void jeida(const struct test *test)
{
	check_shows(preferred_mode());
	CHECK(wire("lvds_select"));
}

/* CTA's 1080p50 */
static void illegal_mode_stays_dark(const struct test *test)
{
	CHECK_EQ(set_mode(custom_mode(148500, 2640, 1125)), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(count_edges("light"), 0);
	CHECK_STR(attribute(PANEL, "state"), "illegal mode");
	CHECK_LOG("backlight stays off in 1920x1080 at 148500 kHz: htotal 2640", 1);
	check_shows(preferred_mode());
}

static void least_duty_at_every_rate(const struct test *test)
{
	int i;

	set_brightness(1);
	for (i = 0; i < connector()->count_modes; i++) {
		check_shows(connector()->modes[i]);
		sleep_ms(STARTED_MS);
		CHECK_RANGE(wire("duty_ppm"), 10000, 10500);
	}
}

/* The overlay's thermal zone, on mainline's tmp102 */
static void hot_glass_is_dimmed(const struct test *test)
{
	long long asked;

	light_up_fully();
	asked = wire("duty_ppm");
	write_text(SIM "millicelsius", "66500");
	WAIT_FOR(wire("duty_ppm") < 10500, 60000);
	write_text(SIM "millicelsius", "25000");
	WAIT_FOR(wire("duty_ppm") == asked, 200000);
	CHECK_EQ(count_edges("light"), 1);
}

/* With no client, the kernel's own framebuffer sets the first mode. */
static void console_lights(const struct test *test)
{
	write_text("/sys/class/graphics/fb0/blank", "0");
	light_up();
	display_close();
	wait_lit();
	CHECK(link_is_legal());
	CHECK_STR(attribute(PANEL, "state"), "lit");
}

/* The first release offered these. The PLL is held, so they get 148.5 MHz. */
TEST(imx8mp_old_modelines, LVDS_MODULES, .boards = IMX8MP)
{
	log_allow(LDB_CLOCK_WARNING);
	check_shows(custom_mode(148352, 2200, 1125));
	check_pwm_follows(60000);
	check_shows(custom_mode(145200, 2200, 1375));
	check_pwm_follows(49091);
	check_shows(custom_mode(145055, 2200, 1375));
	check_shows(preferred_mode());
	CHECK_EQ(wire("pair_khz"), 519750);
}

static void check_dark_for_its_clock(drmModeModeInfo mode, const char *why)
{
	long long lights;

	log_allow(LDB_CLOCK_WARNING);
	log_forget();
	CHECK_EQ(set_mode(mode), 0);
	lights = wire("light_edges");
	sleep_ms(START_TIMEOUT_MS);
	CHECK(!wire("light") && wire("light_edges") == lights);
	CHECK_STR(attribute(PANEL, "state"), "wrong clock");
	CHECK_LOG(why, 1);
	check_shows(preferred_mode());
}

TEST(imx8mp_made_up_modes, LVDS_MODULES, .boards = IMX8MP)
{
	/* An eighth of the PLL is a legal pixel clock, but the serializer has no such step. */
	if (lcd_is(LD420EUN))
		check_dark_for_its_clock(custom_mode(130000, 2200, 1125),
					 "129938 kHz.: the lvds clock is 519750000 .* needs 454781250");
	/* Legal as asked, but a seventh of the PLL is too fast for so short a frame */
	check_dark_for_its_clock(custom_mode(143000, 2120, 1100),
				 "at 143000 kHz .actual clock 148500 kHz.: line rate 70047.170 Hz is outside");
}

#define NO_BRIDGE_ON_LCDIF1 "32e80000.* Unknown media bus format"

/* Returns the open DRM device, which keeps the mode up. */
static int light_second_display(void)
{
	int fd = open(card_of("second-host"), O_RDWR | O_CLOEXEC);
	drmModeRes *resources = drmModeGetResources(fd);
	uint32_t handle, pitch, fb;
	drmModeConnector *output;
	uint64_t size;

	CHECK(resources);
	output = drmModeGetConnector(fd, resources->connectors[0]);
	CHECK(output && output->count_modes);
	CHECK(!drmModeCreateDumbBuffer(fd, 1280, 800, 32, 0, &handle, &pitch, &size));
	CHECK(!drmModeAddFB(fd, 1280, 800, 24, 32, pitch, handle, &fb));
	CHECK(!drmModeSetCrtc(fd, resources->crtcs[0], fb, 0, 0, &output->connector_id, 1,
			      output->modes));

	return fd;
}

static void second_display_under_the_picture(const struct test *test)
{
	log_allow(NO_BRIDGE_ON_LCDIF1);
	check_shows(preferred_mode());
	forget_edges();
	close(light_second_display());
	CHECK_EQ(count_edges("video") + count_edges("light"), 0);
	CHECK_EQ(wire("clock_khz"), 148500);
	check_picture();
	CHECK_LOG("refusing to change the (pixel|lvds) clock from", test->data ? 2 : 0);
}

static void second_display_first(const struct test *test)
{
	log_allow(NO_BRIDGE_ON_LCDIF1);
	light_second_display();
	every_mode_after_every_other(test);
}

/* Steps of 50 MHz take 1039.5 to 1050, which is legal, and 1085 to 1100, which is not. */
#define COARSE_PLL "&k3_clks { sim,step-hz = <50000000>; };"

TEST(am62_coarse_pll, LVDS_MODULES, .dts = COARSE_PLL, .boards = AM62)
{
	log_allow("differs over 5% from requested 25000000");
	check_shows(preferred_mode());
	CHECK_EQ(wire("clock_khz"), 150000);
	check_pwm_follows(60606);
	check_dark_for_its_clock(custom_mode(155000, 2300, 1125),
				 "at 155000 kHz .actual clock 157143 kHz.: clock 157143 kHz is outside");
}

/* A legal clock is not refused for the one that is lit. */
TEST(am62_made_up_mode, LVDS_MODULES, .boards = AM62)
{
	check_shows(preferred_mode());
	check_shows(custom_mode(136000, 2120, 1100));
	CHECK_EQ(wire("clock_khz"), 136000);
	check_pwm_follows(58319);
}

/* The i.MX PWM queues its settings, so each one takes effect some periods late. */
TEST(imx8mp_pwm_queue, LVDS_MODULES, .boards = IMX8MP)
{
	long long writes;
	int i;

	light_up_fully();
	CHECK_EQ(blank(), 0);
	writes = read_number(SIM "pwm_writes");
	CHECK_EQ(unblank(), 0);
	wait_lit();
	set_brightness(brightness());
	CHECK_EQ(read_number(SIM "pwm_writes") - writes, 1);

	/* The queue is full of dim settings when the light goes off and on again. */
	for (i = 0; i < 8; i++) {
		sleep_ms(STARTED_MS + i * 3);
		set_brightness(3);
		set_brightness(2);
		set_brightness(1);
		set_brightness(0);
		set_brightness(1);
		wait_lit();
		CHECK(wire("duty_ppm") >= 50000);
	}

	sleep_ms(STARTED_MS);
	for (i = 0; i < 20; i++)
		set_brightness(1000 - i);
	set_brightness(1000);
	sleep_ms(PWM_SETTLE_MS);
	CHECK_EQ(wire("duty_ppm"), 1000000);
}

#define SECOND_DISPLAY	"#include \"imx8mp-second-display.dtsi\"\n"
#define NO_CLOCKS	"&panel { /delete-property/ clocks; /delete-property/ clock-names;" \
			"/delete-property/ assigned-clocks; };"
#define PLL_NOT_HELD	"#include <dt-bindings/clock/imx8mp-clock.h>\n" \
			"&panel { clock-names = \"pixel\", \"lvds\"; clocks =" \
			"<&clk IMX8MP_CLK_MEDIA_DISP2_PIX_ROOT>, <&clk IMX8MP_CLK_MEDIA_LDB_ROOT>; };"

static AT_START void add_tests(void)
{
	VARIANT("soc/every_mode", every_mode_after_every_other, LVDS_MODULES, .boards = REAL_SOCS);
	VARIANT("soc/illegal_mode", illegal_mode_stays_dark, LVDS_MODULES, .boards = REAL_SOCS);
	VARIANT("soc/least_duty", least_duty_at_every_rate, LVDS_MODULES, .boards = SOC_LVDS);
	VARIANT("soc/hot_glass", hot_glass_is_dimmed, LVDS_MODULES, .boards = SOC_LVDS);
	VARIANT("soc/restart", restart_while_lit, LD420EUN, .flags = OWN_BOOT, .boards = REAL_SOCS);
	VARIANT("soc/console", console_lights, LD320EUN, .flags = OWN_BOOT | NEEDS_FBDEV,
		.boards = SOC_LVDS);
	VARIANT("soc/jeida", jeida, LD420EUN, .dts = "&panel { data-mapping = \"jeida-24\"; };",
		.boards = SOC_LVDS);
	VARIANT("soc/clocks_not_named", every_mode_after_every_other, LD320EUN, .dts = NO_CLOCKS,
		.boards = SOC_LVDS);
	VARIANT("second_display/under_the_picture", second_display_under_the_picture, LD420EUN,
		.dts = SECOND_DISPLAY, .boards = IMX8MP);
	VARIANT("second_display/first", second_display_first, LD420EUN, .dts = SECOND_DISPLAY,
		.boards = IMX8MP);
	VARIANT("second_display/pll_not_held", second_display_under_the_picture, LD420EUN,
		.dts = SECOND_DISPLAY PLL_NOT_HELD, .data = "refused", .boards = IMX8MP);
}
