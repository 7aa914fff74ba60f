// SPDX-License-Identifier: GPL-2.0-only
/* Rules B4 and B5: any brightness at any moment */
#include "harness.h"

#define FULL_PPM	1000000
#define MAX_LEVEL	1000

/* How long after ON the least duty has to wait */
static int64_t startup_ns(void)
{
	int64_t fixed_ms = least_ms(JUDGE_B5_FIXED_DUTY), ms = lcd->sheet->startup_ms;

	return (fixed_ms > ms ? fixed_ms : ms) * MS;
}

static void check_least_duty(void)
{
	CHECK_RANGE(wire("duty_ppm"), lcd->min_percent * 10000, lcd->min_percent * 10000 + 500);
}

static void set_without_blocking(int level)
{
	int64_t start = now_ns();

	set_brightness(level);
	CHECK_RANGE(now_ns() - start, 0, 1 * MS);
}

TEST(brightness_scale, ALL_MODULES)
{
	int level, least = lcd->min_percent * 10000;
	long long before = 0;

	CHECK_EQ(read_number(backlight_path("max_brightness")), MAX_LEVEL);
	CHECK_STR(read_text(backlight_path("scale")), "non-linear");
	light_up();
	sleep_ms(600);

	for (level = 1; level <= MAX_LEVEL; level += level < 20 || level >= 980 ? 1 : 20) {
		long long duty;

		context("level %d", level);
		set_brightness(level);
		duty = wire("duty_ppm");
		CHECK(duty > before);
		before = duty;
	}
	CHECK_EQ(before, FULL_PPM);
	CHECK_EQ(count_edges("light"), 1);

	/* Half the lightness is 18.4% of the luminance. */
	set_brightness(MAX_LEVEL / 2);
	CHECK_RANGE((wire("duty_ppm") - least) * 1000 / (FULL_PPM - least), 178, 188);

	set_brightness(1);
	check_least_duty();
	set_brightness(0);
	CHECK(!wire("light"));
	CHECK_STR(attribute(PANEL, "state"), "backlight off");

	CHECK_EQ(try_write(backlight_path("brightness"), "%d", MAX_LEVEL + 1), -EINVAL);
	CHECK_EQ(brightness(), 0);
}

/* A real controller takes a period or two to settle, which the driver may allow for. */
#define PROMPT_NS	(20 * MS)

TEST(brightness_during_the_start, ALL_MODULES)
{
	int ms;

	for (ms = 0; ms <= 1200; ms += 100) {
		int64_t asked, legal;

		context("%d ms into the start", ms);
		set_brightness(MAX_LEVEL);
		CHECK_EQ(set_mode(preferred_mode()), 0);
		sleep_ms(ms);
		asked = now_ns();
		set_without_blocking(1);
		sleep_ms(1500);

		CHECK(wire("light"));
		CHECK_RANGE(wire("to_light_ns"), 0, lcd->floor_ms * MS * 103 / 100);
		check_least_duty();
		legal = last_edge("blon", true) + startup_ns();
		CHECK(last_edge("pwm", true) <= (asked > legal ? asked : legal) + PROMPT_NS);

		CHECK_EQ(display_off(), 0);
		sleep_ms(1500);
	}
}

/* The commit itself has to wait for P5, P1 and P3. */
TEST(brightness_during_a_modeset, ALL_MODULES)
{
	int i;

	light_up();
	CHECK_EQ(commit_mode(offered_mode(lcd->frame_hz * 5 / 6), DRM_MODE_ATOMIC_NONBLOCK), 0);
	for (i = 0; i < 100; i++) {
		context("%d ms into the commit", i * 23);
		set_without_blocking(i % 3 ? i * 10 : 0);
		sleep_ms(23);
	}

	set_brightness(1);
	sleep_ms(2000);
	CHECK(wire("light"));
	CHECK_EQ(wire("vtotal"), lcd->vtotal * 6 / 5);
	check_least_duty();
}

TEST(brightness_zero_and_back, ALL_MODULES, .boards = ANY_HOST)
{
	int ms;

	light_up();
	for (ms = 0; ms <= 700; ms += 70) {
		context("dark for %d ms", ms);
		set_without_blocking(0);
		CHECK(!wire("light"));
		sleep_ms(ms);
		set_without_blocking(1);
		WAIT_FOR(wire("light"), 700);
		sleep_ms(700 - ms);
	}

	sleep_ms(600);
	check_least_duty();
	CHECK_EQ(count_edges("vlcd"), 1);
}

TEST(brightness_while_off, ALL_MODULES, .boards = ANY_HOST)
{
	set_brightness(0);
	set_brightness(MAX_LEVEL);
	sleep_ms(2000);
	check_off();
	CHECK_EQ(count_edges("vbl"), 0);

	set_brightness(0);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(2000);
	CHECK_EQ(count_edges("light"), 0);
	set_brightness(MAX_LEVEL);
	wait_lit();
	CHECK_EQ(wire("duty_ppm"), FULL_PPM);
}

/* Rounding down to its ticks must not take the pulse below the least duty. */
TEST(brightness_on_a_coarse_pwm, LD420EUN | S430AJ1, .dts = "&pwm { sim,tick-ns = <1000>; };")
{
	set_brightness(1);
	light_up();
	sleep_ms(600);
	CHECK_RANGE(wire("duty_ppm"), lcd->min_percent * 10000, lcd->min_percent * 10000 + 500);
}
