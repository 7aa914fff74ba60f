// SPDX-License-Identifier: GPL-2.0-only
/* PWM controllers that invert, idle high, or cannot count a long period */
#include "field.h"

#define ONE_BOARD(flags)	"&module { sim,joined-pwm; };" \
				"&backlight { pwms = <&pwm 0 1 " flags ">;" \
				"/delete-property/ pwm-names; };"
#define INVERTED		ONE_BOARD("PWM_POLARITY_INVERTED") "&pwm { sim,inverter; };"
#define NO_ON_PIN		"&module { sim,no-on-pin; }; &pwm { sim,idles-active; };" \
				"&backlight { /delete-property/ enable-gpios; };"
#define LONGEST(ns, how)	"&module { sim,any-pwm-rate; };" \
				"&pwm { sim,longest-period-ns = <" ns ">; " how " };"

static void check_zero_is_dark_through_suspend(void)
{
	set_brightness(0);
	CHECK(!wire("light"));
	CHECK_EQ(wire("duty_ppm"), 0);
	CHECK_STR(attribute(PANEL, "state"), "backlight off");

	forget_edges();
	CHECK_EQ(suspend_and_resume(), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(count_edges("light"), 0);
	CHECK_EQ(wire("duty_ppm"), 0);

	set_brightness(500);
	wait_lit();
}

static void light_follows_brightness(const struct test *test)
{
	long long before = 0;
	int level;

	light_up_fully();
	for (level = 1; level <= 1000; level += 111) {
		set_brightness(level);
		CHECK(wire("duty_ppm") > before);
		before = wire("duty_ppm");
	}
	CHECK_EQ(before, 1000000);

	check_zero_is_dark_through_suspend();
}

static void next_best_frequency(const struct test *test)
{
	long long millihz = (uintptr_t)test->data;

	set_brightness(1);
	light_up_fully();
	CHECK_RANGE(wire("pwm_millihz"), millihz - 10, millihz + 10);
	CHECK_RANGE(wire("duty_ppm"), lcd->min_percent * 10000, lcd->min_percent * 10000 + 10);
}

static void no_legal_frequency(const struct test *test)
{
	load_drivers();
	CHECK_LOG(test->data, 1);
	log_allow("failed with error -34");
	CHECK(!is_bound(BACKLIGHT));
	check_off();
}

static void add_short_counter(const char *name, unsigned int module, const char *ns, uintptr_t hz)
{
	uintptr_t millihz = hz * 1000;

	VARIANT(text("pwm/rejects_%s", name), next_best_frequency, module,
		.dts = text(LONGEST("%s", ""), ns), .data = (void *)millihz,
		.quick = ONE_OF_EACH_LINK);
	VARIANT(text("pwm/clamps_%s", name), next_best_frequency, module,
		.dts = text(LONGEST("%s", "sim,clamps;"), ns), .data = (void *)millihz);
}

static AT_START void add_tests(void)
{
	VARIANT("pwm/inverted", light_follows_brightness, ALL_MODULES, .dts = INVERTED,
		.quick = ONE_OF_EACH_LINK);
	VARIANT("pwm/no_on_pin", light_follows_brightness, ALL_MODULES, .dts = NO_ON_PIN);

	/* The next multiple of the frame rate, or else the top of the datasheet's range */
	add_short_counter("120hz", LD430EQE | LD420EUN, "7000000", 180);
	add_short_counter("one_pulse", LD840EQD, "7000000", 240);
	add_short_counter("60hz", LD320EUN, "14000000", 80);
	VARIANT("pwm/rejects_160hz", next_best_frequency, S430AJ1, .dts = LONGEST("6000000", ""),
		.data = (void *)170000, .quick = ONE_OF_EACH_LINK);
	/* S430AJ1's PWM does not follow the frame rate, so the clamped period is legal. */
	VARIANT("pwm/clamps_160hz", next_best_frequency, S430AJ1,
		.dts = LONGEST("6000000", "sim,clamps;"), .data = (void *)166667);

	VARIANT("pwm/rejects_all", no_legal_frequency, LD320EUN, .flags = NO_DRIVERS,
		.dts = LONGEST("1000000", ""),
		.data = "must run at 40 to 80 Hz, but .* rejects every frequency up to 80 Hz");
	VARIANT("pwm/clamps_all", no_legal_frequency, S430AJ1, .flags = NO_DRIVERS,
		.dts = LONGEST("1000000", "sim,clamps;"),
		.data = "must run at 150 to 170 Hz, but goes no slower than 1000 Hz");
}
