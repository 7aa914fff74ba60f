// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever userspace and the weather do, no rule breaks, and the picture comes
 * back. SEED picks the sequence, STEPS its length, and TRACE=1 notes each step.
 */
#include "harness.h"

/* The longest back-off and a start after it */
#define RECOVERY_MS	70000
#define GLITCH_US	900
#define POLL_US		30000
#define LDB_MAX_KHZ	160000

static unsigned short state[3];
static bool polled;
/* What userspace has asked for */
static bool has_mode, mode_legal, active;

static int below(int limit)
{
	return nrand48(state) % limit;
}

static void request(drmModeModeInfo mode, bool legal)
{
	bool refused = (!legal && lcd_is(VBYONE_MODULES)) ||
		       (board_is(RK628) && mode.vtotal - mode.vdisplay > UINT8_MAX) ||
		       (board_is(IMX8MP) && mode.clock > LDB_MAX_KHZ);

	CHECK_EQ(set_mode(mode), refused ? -EINVAL : 0);
	if (refused)
		return;

	/* A real SoC makes what clocks it can, so ask the wires. */
	if (board_is(REAL_SOCS))
		legal = link_is_legal();

	has_mode = true;
	active = true;
	mode_legal = legal;
	if (!legal)
		CHECK(!wire("light"));
}

static void step_offered_mode(void)
{
	request(connector()->modes[below(connector()->count_modes)], true);
	CHECK(mode_legal);
}

static void step_custom_mode(void)
{
	struct timing timing = random_timing(state);

	request(custom_mode(timing.clock_khz, timing.htotal, timing.vtotal), timing_legal(timing));
}

static void step_blank(void)
{
	CHECK_EQ(blank(), 0);
	active = false;
	CHECK(!wire("light"));
}

static void step_unblank(void)
{
	if (!has_mode)
		return;

	CHECK_EQ(unblank(), 0);
	active = true;
}

static void step_off(void)
{
	CHECK_EQ(display_off(), 0);
	has_mode = false;
	active = false;
}

static void step_brightness(void)
{
	static const int corners[] = { 0, 1, 2, 999, 1000 };

	set_brightness(below(2) ? corners[below(ARRAY_SIZE(corners))] : below(1001));
}

static void step_bl_power(void)
{
	write_text(backlight_path("bl_power"), "%d", below(3) ? 0 : 4);
}

static void step_heat(void)
{
	write_text(COOLING "cur_state", "%d", below(11));
}

/* From a microsecond to two seconds, and as often short as long */
static void step_wait(void)
{
	sleep_us(1 + below(below(2) ? 1 << (1 + below(21)) : 600000));
}

/* The driver needs a look to notice each, and a reset to cure a hang. */
static void step_chip_fault(void)
{
	static const char *const faults[] = {
		"hung", "unplugged", "pixel_pll_fails", "lane_pll_fails",
	};
	int kind = below(ARRAY_SIZE(faults));

	write_text(text(SIM "rk628f/%s", faults[kind]), kind < 2 ? "1" : "10");
	sleep_us(POLL_US);
}

/* A new fault or a mend ends the chatter's pulse, which polling must have had time to see. */
static void let_a_loss_be_seen(void)
{
	if (polled && lcd_is(VBYONE_MODULES) && wire("driving") && wire("lockn"))
		sleep_us(POLL_US);
}

static void step_link_fault(void)
{
	static const char *const lasting[] = {
		"lockn-until-retrained", "lockn-until-power-cycled", "lockn-for-ever",
		"htpdn-for-ever",
	};
	int kind = below(8), high_us = 1 + below(1 << (4 + below(14)));

	if (lcd_is(LVDS_MODULES))
		return;

	if (board_is(RK628) && !below(4)) {
		step_chip_fault();
		return;
	}

	/* Polling cannot see a loss that is over before the next look. */
	if (polled && high_us > GLITCH_US)
		high_us += POLL_US;

	let_a_loss_be_seen();
	if (kind < 4)
		control("%s", lasting[below(2) ? 0 : kind]);
	else if (kind < 7)
		control("lockn-pulse %d", high_us);
	else
		control("lockn-chatter %d %d", high_us, 100000 + below(900000));

	if (polled)
		sleep_us(POLL_US);
}

static void step_led_fault(void)
{
	const char *how_long = below(4) ? "until-restarted" : "for-ever";

	control("led-%s %d", how_long, below(lcd->boards));
}

static void step_mend(void)
{
	let_a_loss_be_seen();
	control("none");
	if (board_is(RK628))
		write_text(SIM "rk628f/unplugged", "0");
}

static void step_suspend(void)
{
	CHECK_EQ(suspend_and_resume(), 0);
}

static void step_unbind(void)
{
	static const char *const devices[] = {
		PINS, PWM, "vlcd", "vbl", "vtx", BACKLIGHT, PANEL, TRANSMITTER, HOST,
	};
	static const char *const victims[] = { PINS, PWM, "vlcd", "vbl", HOST };
	unsigned int i;

	/* These free their encoder too early: tidss at any unbind, the LCDIF under a client. */
	if (board_is(AM62))
		return;
	if (board_is(REAL_SOCS))
		display_close();

	CHECK_EQ(unbind_device(victims[below(ARRAY_SIZE(victims))]), 0);
	CHECK(!wire("light"));
	display_close();
	has_mode = false;
	active = false;

	for (i = 0; i < ARRAY_SIZE(devices); i++)
		if (exists(device_path(devices[i], "")) && !is_bound(devices[i]))
			probe_device(devices[i]);
	wait_for_display();
	if (below(2))
		step_offered_mode();
}

/* With all faults mended, the light must come to what was asked for. */
static void step_check(void)
{
	step_mend();
	/* The light may be about to go out, for a loss that is still in the glitch filter. */
	sleep_us(POLL_US);
	write_text(COOLING "cur_state", "0");
	write_text(backlight_path("bl_power"), "0");
	set_brightness(1000);

	if (!active || !mode_legal) {
		sleep_ms(2000);
		CHECK(!wire("light"));
		if (!active)
			check_off();
		return;
	}

	/* An LED driver that has used up its restarts waits for a new start. */
	if (attribute_number(BACKLIGHT, "fault")) {
		step_blank();
		step_unblank();
	}
	WAIT_FOR(wire("light") && wire("duty_ppm") == 1000000, RECOVERY_MS);
	/* An expander's driver makes another I2C write after the one that moves ON. */
	sleep_ms(1);
	if (!attribute_number(BACKLIGHT, "fault"))
		CHECK_STR(attribute(PANEL, "state"), "lit");
}

#define STEP(name, weight)	{ #name, step_##name, weight }

static const struct step {
	const char *name;
	void (*run)(void);
	int weight;
} steps[] = {
	STEP(wait, 380), STEP(brightness, 260), STEP(bl_power, 30), STEP(heat, 50),
	STEP(offered_mode, 25), STEP(custom_mode, 25), STEP(blank, 25), STEP(unblank, 60),
	STEP(off, 5), STEP(link_fault, 35), STEP(led_fault, 15), STEP(mend, 70),
	STEP(suspend, 8), STEP(unbind, 2), STEP(check, 10),
};

static const struct step *pick_step(void)
{
	const struct step *step;
	int ticket = 0;

	for (step = steps; step < steps + ARRAY_SIZE(steps); step++)
		ticket += step->weight;
	ticket = below(ticket);
	for (step = steps; ticket >= step->weight; step++)
		ticket -= step->weight;

	return step;
}

static void note_last_edges(void)
{
	const struct edge *edges;
	int count = read_edges(&edges), i;

	for (i = count > 30 ? count - 30 : 0; i < count; i++)
		note("%lld ns: %s %u %u", (long long)edges[i].at, edges[i].signal, edges[i].level,
		     edges[i].period_ns);
}

static void random_steps(const struct test *test)
{
	long long seed = setting("SEED", 1), count = setting("STEPS", 10000), i;
	bool trace = setting("TRACE", 0);

	polled = test->dts || board_is(RK628);
	state[0] = seed;
	state[1] = seed >> 16;
	state[2] = seed >> 32 ^ lcd->bit << 8;
	report("%lld steps; replay with: make test TEST=%s MODULE=%s SEED=%lld", count, test->name,
	       lcd->name, seed);
	log_allow("refusing|staying dark in|callbacks suppressed");
	log_allow("LED fault|link is lost|LOCKN|HTPDN");
	log_allow(LDB_CLOCK_WARNING);
	log_allow("no HDMI signal|PLL does not lock|cannot reach the chip");
	/* The regulator core frees an unbound regulator late. */
	log_allow("with parent 'regulator' already present|already exists in 'regulator'");

	for (i = 1; i <= count; i++) {
		const struct step *step = pick_step();

		context("step %lld, %s, of seed %lld", i, step->name, seed);
		if (trace)
			note("step %lld, %s, at %lld ns", i, step->name, (long long)now_ns());
		step->run();

		if (trace || i % 100 == 0) {
			if (wire("breaks"))
				note_last_edges();
			CHECK_EQ(wire("breaks"), 0);
			log_forget();
		}
	}

	step_offered_mode();
	step_check();
	check_picture();
	CHECK_EQ(wire("breaks"), 0);
	CHECK(wire("light_edges") > count / 100);
}

static AT_START void add_random_sequences(void)
{
	TEST_ADD("random/standard", ALL_MODULES, random_steps, .flags = OWN_BOOT,
		 .boards = ANY_HOST | RK628);
	TEST_ADD("random/polled", ALL_MODULES, random_steps,
		 "#ifdef LANES\n#include \"encoder.dtsi\"\n#endif\n"
		 "&pins { sim,expander; };", OWN_BOOT | SLOW);
}
