// SPDX-License-Identifier: GPL-2.0-only
/*
 * Loses the Nth I2C transfer, for every N in probe, power-on, power-off and suspend. The
 * trees are the shipped overlays, whose pins are behind mainline's gpio-pca953x.
 */
#include "field.h"

#define OUR_MODULES	"rk628f", "panel-signage", "extvbr_bl"
/* Covers a start and one read-back. Later read-backs are like that one. */
#define WATCH_MS	1200
#define SETTLE_MS	4000

/* The RK628F has hundreds of transfers, which sweep.c covers. Take a sample of those here. */
static int next_transfer(int nth)
{
	return nth + (board_is(RK628_EVB) && nth > 30 ? 7 : 1);
}

static void check_ends_lit(void)
{
	wait_state("lit", SETTLE_MS);
	CHECK(wire("light") && wire("vlcd"));
}

static void check_ends_off(void)
{
	WAIT_FOR(is_off() && state_is("off"), SETTLE_MS);
}

static void sweep_switching(const struct test *test)
{
	bool fired = true;
	int nth;

	log_allow(BUS_ERRORS);
	light_up();
	CHECK_EQ(blank(), 0);
	for (nth = 1; fired; nth = next_transfer(nth)) {
		context("transfer %d", nth);
		log_forget();
		sleep_ms(2000);
		inject("bus", nth, 1);
		CHECK_EQ(unblank(), 0);
		sleep_ms(WATCH_MS);
		check_ends_lit();
		CHECK_EQ(blank(), 0);
		check_ends_off();
		fired = stop_injecting();
	}

	report("%d transfers in a power-on and a power-off", nth - 1);
	CHECK(nth > 20);
}

/*
 * If gpio-pca953x loses a transfer in its own resume, it stays in cache-only mode until the
 * next resume. No consumer can end that, so the state must say that the sign is dark.
 */
static void sweep_suspend(const struct test *test)
{
	int nth, stuck = 0;
	bool fired = true;

	log_allow(BUS_ERRORS "|PM: |^tmp102|rule broken");
	light_up_fully();
	for (nth = 1; fired; nth = next_transfer(nth)) {
		context("transfer %d", nth);
		log_forget();
		inject("bus", nth, 1);
		suspend_and_resume();
		fired = stop_injecting();

		if (log_count("Failed to restore register map")) {
			wait_state("failed", NOTICED_MS);
			CHECK(!wire("light"));
			CHECK_EQ(suspend_and_resume(), 0);
			check_breaks_only(lcd_is(LVDS_MODULES) ? "vlcd-to-video" : "");
			stuck++;
		}

		WAIT_FOR(wire("light"), 70000);
		check_ends_lit();
		/* A regulator repeats a lost write only after its off-on-delay-us, which is P6. */
		check_breaks_only(test->dts && lcd_is(S430AJ1) ? "idle-lanes" : "");
	}

	report("%d transfers in a suspend; gpio-pca953x stays stuck after %d", nth - 1, stuck);
	CHECK(nth > 20);
}

static void load_all_but_ours(void)
{
	load_suppliers();
	CHECK_EQ(load_module("gpio-pca953x"), 0);
	CHECK_EQ(load_module("tmp102"), 0);
}

static void unload_ours(void)
{
	static const char *const modules[] = { "sim-host", OUR_MODULES };
	unsigned int i;

	display_close();
	for (i = 0; i < ARRAY_SIZE(modules); i++)
		if (is_loaded(modules[i]))
			CHECK_EQ(unload_module(modules[i]), 0);
	check_off();
}

/* Each load is a first power-on too, when no pin has yet been seen to read back. */
static void sweep_probe(const struct test *test)
{
	int burst = (uintptr_t)test->data, nth;
	bool fired = true;

	log_allow(BUS_ERRORS);
	load_all_but_ours();
	for (nth = 1; fired; nth += nth < 80 ? 1 : 23) {
		context("transfer %d", nth);
		log_forget();
		inject("bus", nth, burst);
		load_drivers();
		wait_for_display();
		CHECK_EQ(set_mode(preferred_mode()), 0);
		wait_state("lit", 2 * SETTLE_MS);
		fired = stop_injecting();
		check_ends_lit();
		unload_ours();
	}

	report("%d transfers in a probe and a first power-on", nth - 1);
	CHECK(nth > 20);
}

static void bus_down_at_probe(const struct test *test)
{
	log_allow(BUS_ERRORS);
	load_all_but_ours();
	start_outage("bus", 20000);
	load_drivers();
	wait_for_display();
	CHECK(!state_is("lit"));

	/* A modeset during the outage would start LVDS on an unpowered panel. */
	if (lcd_is(LVDS_MODULES))
		sleep_ms(20000);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	WAIT_FOR(wire("light"), 20000 + recovery_limit_ms(20000));
	check_ends_lit();
	check_picture();
}

static AT_START void add_tests(void)
{
	static const char *const trees[][2] = { { "", NULL }, { "_regulators", THIRD_RELEASE } };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(trees); i++) {
		const char *suffix = trees[i][0], *dts = trees[i][1];
		unsigned int quick = i ? 0 : LD420EUN, slow = i ? SLOW : 0;

		VARIANT(text("sweep/expander_switching%s", suffix), sweep_switching, ALL_MODULES,
			.boards = SOC_LVDS | RK628_EVB, .dts = dts, .flags = OWN_BOOT,
			.quick = LD420EUN);
		VARIANT(text("sweep/expander_suspend%s", suffix), sweep_suspend, ALL_MODULES,
			.boards = SOC_LVDS | RK628_EVB, .dts = dts, .flags = OWN_BOOT | slow,
			.quick = quick);
		VARIANT(text("sweep/expander_probe%s", suffix), sweep_probe, LD420EUN | LD430EQE,
			.boards = NXP | RK628_EVB, .dts = dts, .flags = NO_DRIVERS | SLOW,
			.data = (void *)1);
	}

	VARIANT("sweep/expander_probe_twice", sweep_probe, LD420EUN | LD430EQE,
		.boards = NXP | RK628_EVB, .flags = NO_DRIVERS | SLOW, .data = (void *)2);
	VARIANT("boot/bus_is_down", bus_down_at_probe, ALL_MODULES, .boards = NXP | RK628_EVB,
		.flags = NO_DRIVERS, .quick = LD420EUN | S430AJ1);
}
