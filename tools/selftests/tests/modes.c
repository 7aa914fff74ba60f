// SPDX-License-Identifier: GPL-2.0-only
/* Rules T1 and T2: which modes are offered, which light, and which are refused */
#include "harness.h"

#define FOREIGN_BRIDGE	"#include \"foreign-bridge.dtsi\"\n"
/* So that the rate limit never hides a message */
#define LOG_PAUSE_MS	5100

static struct timing timing_of(drmModeModeInfo mode)
{
	return (struct timing){ mode.clock, mode.htotal, mode.vtotal };
}

static drmModeModeInfo mode_of(struct timing timing)
{
	return custom_mode(timing.clock_khz, timing.htotal, timing.vtotal);
}

static bool behind_our_bridge(const struct test *test)
{
	return lcd_is(VBYONE_MODULES) && !test->dts;
}

static void say_mode(drmModeModeInfo mode)
{
	context("%dx%d in %dx%d at %d kHz", mode.hdisplay, mode.vdisplay, mode.htotal, mode.vtotal,
		mode.clock);
}

static void check_lights(drmModeModeInfo mode)
{
	say_mode(mode);
	CHECK_EQ(set_mode(mode), 0);
	sleep_ms(lcd->floor_ms);
	wait_lit();
	CHECK_EQ(wire("clock_khz"), mode.clock);
	CHECK_EQ(wire("htotal"), mode.htotal);
	CHECK_EQ(wire("vtotal"), mode.vtotal);
}

/* Our bridge refuses it and nothing moves; behind another the panel is powered but dark. */
static void check_refused(const struct test *test, drmModeModeInfo mode, const char *reason)
{
	long long edges, lights;

	say_mode(mode);
	sleep_ms(1000);
	edges = wire("edges");
	log_forget();
	if (behind_our_bridge(test)) {
		CHECK_EQ(set_mode(mode), -EINVAL);
		sleep_ms(LOG_PAUSE_MS);
		CHECK_EQ(wire("edges"), edges);
	} else {
		CHECK_EQ(set_mode(mode), 0);
		lights = wire("light_edges");
		sleep_ms(LOG_PAUSE_MS);
		CHECK(wire("vlcd") && !wire("light"));
		CHECK_EQ(wire("light_edges"), lights);
		CHECK_STR(attribute(PANEL, "state"), "illegal mode");
	}
	CHECK_LOG("refusing|backlight stays off", 1);
	CHECK_EQ(log_count(reason), 1);
}

/* The message may name any figure that is outside, with its value and its range. */
static const char *reason_for(const struct window *window, struct timing timing)
{
	static const char *const names[] = {
		"clock", "htotal", "vtotal", "line rate", "frame rate"
	};
	unsigned int figure, outside = figures_outside(window, timing);
	const char *pattern = NULL;

	for (figure = 0; figure < FIGURE_COUNT; figure++) {
		const int *limits = window->limits[figure];
		char *one = text("%s %d[. ].*%d to %d", names[figure],
				 (int)figure_of(timing, figure), limits[0], limits[1]);

		if (outside & 1 << figure)
			pattern = pattern ? text("%s|%s", pattern, one) : one;
	}

	return pattern;
}

/* The timings nearest to one limit, on either side, that are as legal as can be otherwise */
struct brink {
	struct timing timing[2];
	double cost[2];
};

static void consider(const struct window *window, struct timing timing,
		     struct brink brinks[FIGURE_COUNT][2])
{
	unsigned int figure, end, outside = figures_outside(window, timing);

	for (figure = 0; figure < FIGURE_COUNT; figure++) {
		for (end = 0; end < 2; end++) {
			double limit = window->limits[figure][end];
			double beyond = (figure_of(timing, figure) / limit - 1) * (end ? 1 : -1);
			struct brink *brink = &brinks[figure][end];
			bool illegal = beyond > 0;
			double cost = illegal ? __builtin_popcount(outside) + beyond : 1 - beyond;

			if ((illegal || !outside) &&
			    (!brink->cost[illegal] || cost < brink->cost[illegal])) {
				brink->cost[illegal] = cost;
				brink->timing[illegal] = timing;
			}
		}
	}
}

/* For given totals, only the clocks next to a limit matter. */
static void consider_clocks(const struct window *window, int htotal, int vtotal,
			    struct brink brinks[FIGURE_COUNT][2])
{
	int end, khz, i;

	for (end = 0; end < 2; end++) {
		int clocks[] = {
			window->limits[CLOCK][end],
			(int64_t)window->limits[LINE_RATE][end] * htotal / 1000,
			(int64_t)window->limits[FRAME_RATE][end] * htotal * vtotal / 1000,
		};

		for (i = 0; i < 3; i++)
			for (khz = clocks[i] - 1; khz <= clocks[i] + 1; khz++)
				consider(window, (struct timing){ khz, htotal, vtotal }, brinks);
	}
}

static void check_window(const struct test *test, struct window window)
{
	const int *across = window.limits[HTOTAL], *down = window.limits[VTOTAL];
	struct brink brinks[FIGURE_COUNT][2] = { };
	int htotal, vtotal, figure, end, step = lcd->lanes;

	for (htotal = across[0] - step; htotal <= across[1] + step; htotal += step)
		for (vtotal = down[0] - 1; vtotal <= down[1] + 1; vtotal++)
			consider_clocks(&window, htotal, vtotal, brinks);

	for (figure = 0; figure < FIGURE_COUNT; figure++) {
		for (end = 0; end < 2; end++) {
			const struct timing *sides = brinks[figure][end].timing;

			CHECK(timing_legal(sides[0]) && !timing_legal(sides[1]));
			check_lights(mode_of(sides[0]));
			/* DRM takes clocks of the same whole picoseconds for one mode. */
			CHECK_EQ(display_off(), 0);
			check_refused(test, mode_of(sides[1]), reason_for(&window, sides[1]));
			CHECK_EQ(display_off(), 0);
		}
	}
}

static void both_sides_of_every_edge(const struct test *test)
{
	int i;

	for (i = 0; i < window_count(); i++)
		check_window(test, window(i));
}

static void usual_mistakes(const struct test *test)
{
	drmModeModeInfo typical = custom_mode(lcd->clock_khz, lcd->htotal, lcd->vtotal), mode;

	check_lights(typical);

	/* CTA-861 makes 50 Hz by a longer line. */
	check_refused(test, custom_mode(lcd->clock_khz, lcd->htotal * 6 / 5, lcd->vtotal),
		      text("htotal %d ", lcd->htotal * 6 / 5));
	mode = custom_mode(lcd->clock_khz, lcd->htotal + lcd->lanes / 2, lcd->vtotal);
	if (lcd->lanes > 1)
		check_refused(test, mode,
			      text("htotal %d .*multiple of %d", mode.htotal, lcd->lanes));
	mode = sized_mode(lcd->clock_khz, lcd->width * 2 / 3, lcd->htotal, lcd->height - 56,
			  lcd->vtotal);
	check_refused(test, mode, text("%dx%d must be %dx%d", mode.hdisplay, mode.vdisplay,
				       lcd->width, lcd->height));

	mode = typical;
	mode.flags |= DRM_MODE_FLAG_INTERLACE;
	check_refused(test, mode, "progressive");

	/* 55 Hz, or 110, on the typical line: between NTSC and PAL where there are both */
	mode = custom_mode(lcd->clock_khz, lcd->htotal, lcd->vtotal * 12 / 11);
	if (window_count() == 1)
		check_lights(mode);
	else
		check_refused(test, mode, text("vtotal %d ", mode.vtotal));

	check_lights(typical);
	check_picture();
}

static AT_START void add_refusals(void)
{
	TEST_ADD("mode_edges/standard", ALL_MODULES, both_sides_of_every_edge);
	TEST_ADD("mode_edges/foreign_bridge", VBYONE_MODULES,
		 both_sides_of_every_edge, FOREIGN_BRIDGE);
	TEST_ADD("mode_mistakes/standard", ALL_MODULES, usual_mistakes);
	TEST_ADD("mode_mistakes/foreign_bridge", VBYONE_MODULES, usual_mistakes, FOREIGN_BRIDGE);
}

TEST(custom_modes, VBYONE_MODULES)
{
	unsigned short state[3] = { setting("SEED", 1) };
	int i, legal = 0;

	log_allow("refusing|callbacks suppressed");
	for (i = 0; i < 300; i++) {
		struct timing timing = random_timing(state);

		say_mode(mode_of(timing));
		CHECK_EQ(test_mode(mode_of(timing)), timing_legal(timing) ? 0 : -EINVAL);
		legal += timing_legal(timing);
	}
	CHECK_RANGE(legal, 30, 270);
	CHECK_EQ(count_edges("vlcd"), 0);

	/* The next test must not hear of the suppressed messages. */
	sleep_ms(LOG_PAUSE_MS);
	CHECK_EQ(test_mode(custom_mode(1, lcd->htotal, lcd->vtotal)), -EINVAL);
}

static int count_offered(int millihz)
{
	int i, count = 0;

	for (i = 0; i < connector()->count_modes; i++)
		count += connector()->modes[i].vdisplay == lcd->height &&
			 abs(mode_millihz(connector()->modes[i]) - millihz) <= 5;

	return count;
}

/* Five rates of the full size, so the EDID has added nothing either. */
TEST(offered_modes, ALL_MODULES, .boards = ANY_HOST)
{
	static const int millihz_of_60[] = { 60000, 59940, 50000, 48000, 47952 };
	drmModeModeInfo mode = preferred_mode();
	int i;

	CHECK_EQ(mode.clock, lcd->clock_khz);
	CHECK_EQ(mode.htotal, lcd->htotal);
	CHECK_EQ(mode.vtotal, lcd->vtotal);

	mode = offered_mode(lcd->frame_hz * 5 / 6);
	CHECK_EQ(mode.clock, lcd->clock_khz);
	CHECK_EQ(mode.htotal, lcd->htotal);
	CHECK_EQ(mode.vtotal, lcd->vtotal * 6 / 5);

	for (i = 0; i < 5; i++)
		CHECK_EQ(count_offered(millihz_of_60[i] * lcd->frame_hz / 60), 1);
	CHECK_EQ(connector()->count_modes, lcd->visible_lines < lcd->height ? 10 : 5);

	for (i = 0; i < connector()->count_modes; i++) {
		check_lights(connector()->modes[i]);
		CHECK(timing_legal(timing_of(connector()->modes[i])));
		CHECK_EQ(connector()->modes[i].clock, lcd->clock_khz);
	}
}

/* Scripts may hold the modelines of the first release, which lowered the clock. */
TEST(first_release_modelines, FIRST_RELEASE_MODULES)
{
	int khz_48 = lcd->clock_khz / 45 * 44, long_frame = lcd->vtotal * 11 / 9;

	check_lights(custom_mode(lcd->clock_khz / 1.001 + 0.5, lcd->htotal, lcd->vtotal));
	check_lights(custom_mode(khz_48, lcd->htotal, long_frame));
	check_lights(custom_mode(khz_48 / 1.001 + 0.5, lcd->htotal, long_frame));
}

/* Rule B6 */
TEST(pwm_follows_the_frame_rate, ALL_MODULES)
{
	static const int hz_of_60[] = { 60, 50, 48, 60 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(hz_of_60); i++) {
		drmModeModeInfo mode = offered_mode(hz_of_60[i] * lcd->frame_hz / 60);
		int millihz = mode_millihz(mode) * lcd->pulses_per_frame;

		check_lights(mode);
		if (lcd->pulses_per_frame)
			CHECK_RANGE(wire("pwm_millihz"), millihz - 10, millihz + 10);
		else
			CHECK_RANGE(wire("pwm_millihz"), lcd->sheet->pwm_hz.min * 1000,
				    lcd->sheet->pwm_hz.max * 1000);
	}
}

/* Rule L1: at ten bits the typical clock takes 2970 Mb/s a lane, and 1161.6 MHz 2904. */
TEST(transmitter_too_slow, LD840EQD, .dts = "&transmitter { sim,max-lane-rate-mbps = <2950>; };")
{
	log_allow("refusing");
	CHECK_EQ(connector()->count_modes, 0);
	check_lights(custom_mode(1161600, 4400, 2750));

	sleep_ms(LOG_PAUSE_MS);
	log_forget();
	CHECK_EQ(test_mode(custom_mode(1188000, 4400, 2250)), -EINVAL);
	CHECK_LOG("2970.* 2950", 1);
	CHECK_EQ(test_mode(custom_mode(1180000, 4400, 2250)), 0);
}
