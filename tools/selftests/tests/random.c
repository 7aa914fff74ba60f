// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever userspace and the weather do, the rules hold, and the picture comes
 * back. SEED picks the sequence, STEPS its length, and TRACE=1 notes each step.
 */
#include "random.h"

static void random_steps(const struct test *test)
{
	const struct random_board *board = test->data;
	long long count = setting("STEPS", board->outages[0] ? 3000 : 10000);
	long long seed = setting("SEED", 1), i;
	char where[64];

	report("%lld steps; replay with: make test TEST=%s MODULE=%s SEED=%lld", count, test->name,
	       lcd->name, seed);
	random_begin(board, seed);

	for (i = 1; i <= count; i++) {
		snprintf(where, sizeof(where), "step %lld of seed %lld", i, seed);
		random_step(EVERYONE, where);
		if (i % 20 == 0)
			log_forget();
	}

	random_end();
	CHECK(wire("light_edges") > count / 100);
}

#define ALL_CALLS	{ "gpio", "pwm", "regulator", "all" }

static const struct random_board
	standard = { },
	polled = { .polled = true },
	faulty = { .dips = true, .outages = ALL_CALLS },
	faulty_polled = { .polled = true, .dips = true, .outages = ALL_CALLS },
	/* The regulator core leaks a reference if the switch behind a converter fails. */
	converters = { .outages = { "gpio", "pwm" }, .stays_bound = true },
	always_on = { .dips = true, .outages = ALL_CALLS, .stays_bound = true, .keeps_vlcd = true },
	on_i2c = { .outages = { "bus" } },
	expander = { .outages = { "bus" }, .resets = true },
	silent_dips = { .outages = { "gpio", "pwm" }, .power_good = true },
	pca9685 = { .outages = { "bus" }, .stays_bound = true, .coarse_pwm = true };

static void add(const char *name, const struct random_board *board, unsigned int modules,
		unsigned int quick, const char *dts, unsigned int boards)
{
	VARIANT(text("random/%s", name), random_steps, modules, .data = board, .dts = dts,
		.flags = OWN_BOOT | (quick ? 0 : SLOW), .quick = quick, .boards = boards);
}

static void add_call_order(const char *name, unsigned int modules, const char *options)
{
	add(name, &faulty, modules, 0, text(FAULTY_RAILS "&host { %s };", options), OWN_BOARD);
}

static AT_START void add_random_sequences(void)
{
	add("standard", &standard, ALL_MODULES, ALL_MODULES, NULL, OWN_BOARD);
	add("standard", &standard, ALL_MODULES, LD420EUN | S430AJ1, NULL, SOC_LVDS | RK628);
	add("polled", &polled, ALL_MODULES, 0, ANY_ENCODER EXPANDER, OWN_BOARD);

	add("faults", &faulty, ALL_MODULES, ALL_MODULES, FAULTY_RAILS, OWN_BOARD);
	add("faults_polled", &faulty_polled, ALL_MODULES, 0, ANY_ENCODER FAULTY_RAILS EXPANDER,
	    OWN_BOARD);
	add("faults_i2c", &on_i2c, ALL_MODULES, 0, NULL, SOC_LVDS | RK628);
	add("resets", &expander, ALL_MODULES, LD320EUN | S430AJ1, NULL, SOC_LVDS | RK628_EVB);
	add("resets_regulators", &expander, ALL_MODULES, 0, THIRD_RELEASE, SOC_LVDS | RK628_EVB);
	add("silent_dips", &silent_dips, ALL_MODULES, LD430EQE | LD320EUN, SWITCHES OWN_POWER_GOOD,
	    OWN_BOARD);
	add("faults_pca9685", &pca9685, LD840EQD | LD420EUN, 0, PCA9685, OWN_BOARD);

	add("measured", &faulty, ALL_MODULES, 0, MEASURED_RAILS, OWN_BOARD);
	add("converters", &converters, ALL_MODULES, 0, CONVERTERS, OWN_BOARD);

	add("early_video", &always_on, LVDS_MODULES & HAS_AGP_PIN, LD420EUN,
	    FAULTY_RAILS EARLY_VIDEO VLCD_ALWAYS_ON "&panel { lg,no-signal-pattern; };", OWN_BOARD);
	add("early_video", &always_on, LVDS_MODULES & ~HAS_AGP_PIN, 0,
	    FAULTY_RAILS EARLY_VIDEO VLCD_ALWAYS_ON, OWN_BOARD);
	add_call_order("late_stop", LVDS_MODULES, "sim,stops-late;");
	add_call_order("host_drives_panel", LVDS_MODULES, "sim,drives-panel;");
	add_call_order("enable_first", LVDS_MODULES, "sim,drives-panel; sim,enables-first;");
	add_call_order("no_suspend", ALL_MODULES, "sim,no-pm;");
	add_call_order("suspend_cuts_video", ALL_MODULES, "sim,suspend-cuts-video;");
}
