// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus to the pins, the PWM or a rail fails for 10 ms to a minute, at each
 * stage of a sign's day. Afterwards nobody helps, and the sign must come right.
 */
#include "outage.h"

/* Each line of ours is logged once; the rest come from each attempt of the back-off. */
#define MAX_OWN_MESSAGES	14
#define OWN_MESSAGES		"^(panel-signage|extvbr-backlight|vbyone-encoder|rk628f) "

#define LOW_LEVEL	300
#define HIGH_LEVEL	1000

struct stage {
	const char *name;
	/* Runs before the outage begins */
	void (*before)(void);
	/* Runs at its start */
	void (*during)(void);
	/* The level that must show in the end, or 0 for off */
	int level;
};

static void rest(void)
{
	CHECK_EQ(blank(), 0);
	sleep_ms(2000);
}

static void switch_on(void)
{
	CHECK_EQ(unblank(), 0);
}

static void switch_off(void)
{
	CHECK_EQ(blank(), 0);
}

static void just_switch_on(void)
{
	rest();
	switch_on();
	sleep_ms(150);
}

static void change_mode(void)
{
	switch_off();
	switch_on();
}

static void dim(void)
{
	long long duty = wire("duty_ppm");

	if (!try_write(backlight_path("brightness"), "%d", LOW_LEVEL))
		return;

	/* A change that fails leaves the picture on, at the old level. */
	CHECK(wire("light"));
	CHECK_EQ(wire("duty_ppm"), duty);
	CHECK_STR(attribute(PANEL, "state"), "lit");
}

static void cool(void)
{
	write_text(COOLING "cur_state", "%d", (HIGH_LEVEL - LOW_LEVEL) / 100);
	CHECK(wire("light"));
}

static void break_led_driver(void)
{
	control("led-until-restarted 0");
	WAIT_FOR(!wire("light"), 1000);
	sleep_ms(900);
}

static void suspend(void)
{
	CHECK_EQ(suspend_and_resume(), 0);
}

static const struct stage stages[] = {
	{ "lit", NULL, NULL, HIGH_LEVEL },
	{ "starting", rest, switch_on, HIGH_LEVEL },
	{ "waiting for P2", just_switch_on, NULL, HIGH_LEVEL },
	{ "stopping", NULL, switch_off, 0 },
	{ "after the blank", switch_off, NULL, 0 },
	{ "changing mode", NULL, change_mode, HIGH_LEVEL },
	{ "dimming", NULL, dim, LOW_LEVEL },
	{ "cooling", NULL, cool, LOW_LEVEL },
	{ "restarting the LED driver", break_led_driver, NULL, HIGH_LEVEL },
	{ "suspending", NULL, suspend, HIGH_LEVEL },
};

static long long low_duty;

static bool shows(int level)
{
	if (!level)
		return is_off() && !strcmp(attribute(PANEL, "state"), "off");

	return wire("light") && wire("duty_ppm") == (level == LOW_LEVEL ? low_duty : 1000000);
}

/* Returns how long after the outage's end the sign was right. */
static int64_t run_outage(const struct stage *stage, const char *kind, int ms)
{
	int64_t end, late_ms;

	context("%s fails for %d ms, %s", kind, ms, stage->name);
	if (stage->before)
		stage->before();

	log_forget();
	end = now_ns() + ms * MS;
	start_outage(kind, ms);
	if (stage->during)
		stage->during();

	if (now_ns() < end - 100 * MS) {
		sleep_us((end - now_ns()) / US - 1000);
		if (!strcmp(attribute(PANEL, "state"), "lit"))
			CHECK(wire("light"));
	}
	if (now_ns() < end)
		sleep_us((end - now_ns()) / US + 1);

	/* Count from the end of a suspend that has outlasted the outage. */
	if (stage->during == suspend)
		end = now_ns();

	/* Look again at the limit: a backlight that was stuck on goes off once in between. */
	WAIT_FOR(shows(stage->level), recovery_limit_ms(ms));
	late_ms = (now_ns() - end) / MS;
	sleep_ms(recovery_limit_ms(ms) - late_ms > 0 ? recovery_limit_ms(ms) - late_ms : 0);
	CHECK(shows(stage->level));

	CHECK_RANGE(log_count(OWN_MESSAGES), 0, MAX_OWN_MESSAGES);
	check_breaks_only(excusable_rules(outage_exposure(kind, ms)));
	return late_ms;
}

static void return_to_full_light(void)
{
	write_text(COOLING "cur_state", "0");
	set_brightness(HIGH_LEVEL);
	/* A power cycle gives the LED driver new restarts. */
	rest();
	switch_on();
	wait_state("lit", 10000);
	sleep_ms(STARTED_MS);
}

static void outages(const struct test *test)
{
	static const int lengths_ms[] = { 10, 1500, 60000 };
	const struct stage *stage;
	int64_t late_ms;
	unsigned int i;

	log_allow(BUS_ERRORS "|LED fault|rule broken");
	set_brightness(LOW_LEVEL);
	light_up_fully();
	low_duty = wire("duty_ppm");

	for (i = 0; i < ARRAY_SIZE(lengths_ms); i++) {
		int64_t latest_ms = 0;

		for (stage = stages; stage < stages + ARRAY_SIZE(stages); stage++) {
			/* Mainline's I2C drivers refuse to suspend without their bus. */
			if (stage->during == suspend && board_is(REAL_SOCS))
				continue;

			return_to_full_light();
			late_ms = run_outage(stage, test->data, lengths_ms[i]);
			if (late_ms > latest_ms)
				latest_ms = late_ms;
		}
		note("after %d ms: right within %lld ms", lengths_ms[i], (long long)latest_ms);
	}

	check_picture();
}

/* An hour of failure costs one attempt a minute, and the picture still returns in time. */
TEST(outage_of_an_hour, ONE_OF_EACH_LINK, .dts = FAULTY_RAILS, .flags = OWN_BOOT)
{
	log_allow(BUS_ERRORS "|rule broken");
	sleep_ms(1000);
	start_outage("regulator", 0);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(3600000);
	CHECK_STR(attribute(PANEL, "state"), "failed");
	CHECK_RANGE(log_count(OWN_MESSAGES), 1, 3);
	CHECK_RANGE(stop_injecting(), 60, 1000);

	WAIT_FOR(wire("light"), 70000);
	check_picture();
	check_breaks_only(lcd_is(LVDS_MODULES) ? "vlcd-to-video straps-steady" : "");
}

/* The level is raised from 0, which makes the driver choose the period for a new rate. */
static void change_period_through(const char *kind, int hz, int nth, int burst)
{
	context("%d calls fail from call %d on", burst, nth);
	set_brightness(0);
	CHECK_EQ(set_mode(offered_mode(hz)), 0);
	sleep_ms(STARTED_MS);

	inject(kind, nth, burst);
	try_write(backlight_path("brightness"), "1");
	/* The outage ends after @burst calls, and each retry makes at least one. */
	WAIT_FOR(wire("light"), burst * recovery_limit_ms(60000));
	wait_lit();
	stop_injecting();
	sleep_ms(STARTED_MS);
	CHECK_RANGE(wire("pwm_millihz") / lcd->pulses_per_frame, hz * 990, hz * 1010);
	CHECK_EQ(wire("breaks"), 0);
	log_forget();
}

/* Wherever in a change of period the bus goes or returns, the PWM must follow the new rate. */
TEST(outage_during_a_change_of_period, LD420EUN, .dts = PCA9685)
{
	int i;

	log_allow(BUS_ERRORS);
	light_up();
	for (i = 1; i <= 30; i++) {
		change_period_through("bus", 50, 1, i);
		change_period_through("bus", 60, i, 30);
	}
}

/* Only a read-back shows how the controller rounds. A guess can break B4 or B5. */
TEST(outage_while_reading_the_period, LD420EUN, .dts = "&pwm { sim,tick-ns = <60000>; };")
{
	int nth, burst;

	log_allow(BUS_ERRORS);
	light_up();
	for (nth = 1; nth <= 15; nth++) {
		for (burst = 1; burst <= 3; burst++) {
			change_period_through("pwm", 50, nth, burst);
			change_period_through("pwm", 60, nth, burst);
		}
	}
}

static const char on_one_bus[] = ANY_ENCODER FAULTY_RAILS EXPANDER;

static void add_outage(const char *name, const char *kind, unsigned int modules,
		       unsigned int quick, const char *dts, unsigned int boards)
{
	VARIANT(text("outage/%s", name), outages, modules, .data = kind, .dts = dts,
		.flags = OWN_BOOT | (quick ? 0 : SLOW), .quick = quick, .boards = boards);
}

static AT_START void add_tests(void)
{
	add_outage("pins", "gpio", ALL_MODULES, LD420EUN, on_one_bus, OWN_BOARD);
	add_outage("pwm", "pwm", ALL_MODULES, LD320EUN | S430AJ1, FAULTY_RAILS, OWN_BOARD);
	add_outage("rails", "regulator", ALL_MODULES, LD840EQD | LD320EUN, FAULTY_RAILS, OWN_BOARD);
	add_outage("everything", "all", ALL_MODULES, LD430EQE, on_one_bus, OWN_BOARD);
	add_outage("rk628f", "bus", LD430EQE | S430AJ1, 0, NULL, RK628);

	/* Mainline's drivers, which hide some errors from us */
	add_outage("pca9685", "bus", ALL_MODULES, LD420EUN, PCA9685, OWN_BOARD);
	add_outage("pca953x", "bus", LVDS_MODULES, LD420EUN, NULL, SOC_LVDS);
}
