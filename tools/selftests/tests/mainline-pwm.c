// SPDX-License-Identifier: GPL-2.0-only
/* Behind mainline's pwm-pca9685 and pwm-imx-tpm: a shared prescaler, and a refusal to suspend */
#include "field.h"

#define TPM		"#include \"imx-tpm.dtsi\"\n"
#define INVERTED	"&tpm_model { sim,inverter; };" \
			"&backlight { pwms = <&tpm 0 10000000 PWM_POLARITY_INVERTED>; };"
#define NO_ON_PIN	"&module { sim,no-on-pin; };" \
			"&backlight { /delete-property/ enable-gpios; };"
#define VBL_ALWAYS_ON	"&vbl { regulator-always-on; regulator-boot-on; };" \
			"&module { sim,boot-high = <WIRE_VBL>; };"

/* The PCA9685 divides 25 MHz by 4096, and then by a whole number. */
static bool pca9685_comes_within_1_percent(int millihz)
{
	int fastest = 25000000000 / 4096, divider = (fastest + millihz / 2) / millihz;

	return abs(fastest / divider - millihz) <= millihz / 100;
}

static void check_period(drmModeModeInfo mode)
{
	struct judge_range legal_hz = lcd->sheet->pwm_hz;
	int wanted = mode_millihz(mode) * lcd->pulses_per_frame;

	if (!wanted)
		wanted = (legal_hz.min + legal_hz.max) * 1000 / 2;

	if (lcd->pulses_per_frame || pca9685_comes_within_1_percent(wanted))
		CHECK_RANGE(wire("pwm_millihz"), wanted * 99 / 100, wanted * 101 / 100);
	else
		CHECK_RANGE(wire("pwm_millihz"), legal_hz.min * 1000, legal_hz.max * 1000);
	if (lcd->boards > 1)
		CHECK_EQ(wire("pwm_millihz_b"), wire("pwm_millihz"));
}

static void every_rate(const struct test *test)
{
	static const int levels[] = { 1, 999, 500 };
	unsigned int level;
	int i;

	for (i = 0; i < connector()->count_modes; i++) {
		context("%d mHz", mode_millihz(connector()->modes[i]));
		CHECK_EQ(set_mode(connector()->modes[i]), 0);
		wait_lit();
		sleep_ms(STARTED_MS);
		for (level = 0; level < ARRAY_SIZE(levels); level++) {
			set_brightness(levels[level]);
			check_period(connector()->modes[i]);
			CHECK(wire("light"));
		}
	}
}

/* Twice 47.01 Hz is legal, but the nearest period that the chip has is not. */
static void slowest_frame(const struct test *test)
{
	CHECK_EQ(set_mode(custom_mode(142720, 2200, 1380)), 0);
	wait_lit();
	CHECK_RANGE(wire("pwm_millihz"), 94000, 96000);
}

/* The chip rounds to the nearest step: 109.0 Hz is close enough to 108.4, and 107.1 is not. */
static void rate_between_two_steps(const struct test *test)
{
	drmModeModeInfo mode = custom_mode(148500, 2200, 1246);

	CHECK_EQ(set_mode(mode), 0);
	wait_lit();
	check_period(mode);
}

/* The chip makes 160.6 and 165.0 Hz, which are over 1% from the range's middle and its top. */
static void free_running_between_two_steps(const struct test *test)
{
	light_up_fully();
	CHECK_RANGE(wire("pwm_millihz"), 159000, 167000);
}

/* Without ON, a disabled channel could light, so the period of the probe stays. */
static void shared_prescaler_without_on_pin(const struct test *test)
{
	log_allow("periods of enabled pwms must match");
	CHECK_EQ(set_mode(offered_mode(100)), 0);
	wait_lit();
	CHECK_RANGE(wire("pwm_millihz"), 119000, 121000);
	CHECK_LOG("the PWM stays at 120 Hz instead of 100", 1);
}

/* The bootloader chose 200 Hz for both channels of one controller. */
static void splash_changes_period_in_the_dark(const struct test *test)
{
	const struct edge *edges;
	bool on = true;
	int count, i;

	load_drivers();
	wait_for_display();
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(STARTED_MS);
	CHECK(wire("light"));
	check_period(preferred_mode());

	count = read_edges(&edges);
	for (i = 0; i < count; i++) {
		if (!strcmp(edges[i].signal, "blon"))
			on = edges[i].level;
		if (edges[i].period_ns && edges[i].period_ns != 5000000)
			break;
	}
	CHECK(i < count && !on);
}

static void suspends_in_the_dark(const struct test *test)
{
	light_up_fully();
	forget_edges();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	CHECK_EQ(count_edges("light"), 2);
	CHECK(last_edge("light", true) - last_edge("light", false) >= 5000 * MS);
}

static void cannot_suspend(const struct test *test)
{
	light_up_fully();
	log_allow("failed to suspend|returns -16|Some devices failed");
	CHECK_EQ(suspend_and_resume(), -EBUSY);
	CHECK_LOG("only the PWM keeps the backlight off", 1);
	wait_lit();
}

static AT_START void add_tests(void)
{
	VARIANT("pca9685/every_rate", every_rate, ALL_MODULES, .dts = PCA9685,
		.quick = LD840EQD | LD420EUN);
	VARIANT("pca9685/suspend", suspends_in_the_dark, LD840EQD, .dts = PCA9685);
	VARIANT("pca9685/slowest_frame", slowest_frame, LD420EUN,
		.dts = PCA9685 "&module { sim,any-pwm-rate; };");
	VARIANT("pca9685/rate_between_two_steps", rate_between_two_steps, LD420EUN, .dts = PCA9685);
	VARIANT("pca9685/free_running", free_running_between_two_steps, S430AJ1,
		.dts = "#include \"described-s430aj1.dtsi\"\n" PCA9685
		       "&backlight { pwm-range-hz = <159 167>; };");
	VARIANT("pca9685/no_on_pin", shared_prescaler_without_on_pin, LD840EQD,
		.dts = PCA9685 NO_ON_PIN "&module { sim,any-pwm-rate; };");
	VARIANT("pwm/splash_on_one_controller", splash_changes_period_in_the_dark, LD840EQD,
		.dts = SPLASH "&module { sim,boot-pwm = <5000000 2500000>; sim,any-pwm-rate; };",
		.flags = NO_DRIVERS);

	VARIANT("imx_tpm/every_rate", every_rate, LD420EUN, .dts = TPM);
	VARIANT("imx_tpm/suspend", suspends_in_the_dark, LD420EUN, .dts = TPM);
	VARIANT("imx_tpm/suspend_inverted", suspends_in_the_dark, LD320EUN, .dts = TPM INVERTED);
	VARIANT("imx_tpm/suspend_without_on_pin", suspends_in_the_dark, LD420EUN,
		.dts = TPM NO_ON_PIN);
	VARIANT("imx_tpm/cannot_suspend", cannot_suspend, LD420EUN,
		.dts = TPM NO_ON_PIN VBL_ALWAYS_ON, .flags = OWN_BOOT);
}
