// SPDX-License-Identifier: GPL-2.0-only
/* Faults that nobody reports, which only reading the hardware back can find */
#include "outage.h"

#define MISMATCH	"-gpios reads [01], but was set"
#define LINK_MESSAGES	"the link is lost|no lock|no receiver"
#define JEIDA		"&panel { data-mapping = \"jeida-24\"; };"

static void check_noticed(const char *state)
{
	WAIT_FOR(!state_is("lit"), NOTICED_MS);
	wait_state(state, NOTICED_MS);
}

/* The fall itself breaks rules. From then on, only what LVDS cannot avoid may break. */
static void reset_while_on(void)
{
	forget_edges();
	reset_expander();
	sleep_ms(1);
	CHECK(!wire("vlcd"));
	check_breaks_only(FALLING_RULES " vlcd-to-video straps-steady");
	check_noticed("failed");
}

static void check_legal_return(void)
{
	wait_state("lit", recovery_limit_ms(0));
	CHECK_EQ(count_edges("vlcd"), 2);
	check_picture();
	check_breaks_only(lcd_is(LVDS_MODULES) ? UNDER_VIDEO_RULES : "");
}

static void begin(void)
{
	log_allow(MISMATCH "|" LINK_MESSAGES "|rule broken");
	light_up_fully();
}

/* The resets fall at different points between two read-backs. */
static void expander_resets(const struct test *test)
{
	int i;

	begin();
	for (i = 0; i < 5; i++) {
		context("reset %d", i + 1);
		reset_while_on();
		check_legal_return();
		sleep_ms(300000 + 110);
	}
}

static void expander_resets_at_brightness_0(const struct test *test)
{
	begin();
	set_brightness(0);
	sleep_ms(5000);
	reset_while_on();
	wait_state("backlight off", recovery_limit_ms(0));
	set_brightness(800);
	check_legal_return();
}

/* The driver writes a pin before it has noticed, which must not bring the others back. */
static void write_follows_the_reset(const struct test *test)
{
	begin();
	forget_edges();
	reset_expander();
	sleep_ms(1);
	check_breaks_only(FALLING_RULES " vlcd-to-video straps-steady");
	set_brightness(0);
	set_brightness(800);
	check_noticed("failed");
	check_legal_return();
}

static void expander_resets_while_off(const struct test *test)
{
	log_allow(MISMATCH);
	if (test->data) {
		light_up();
		CHECK_EQ(blank(), 0);
	}
	sleep_ms(5000);
	reset_expander();
	light_up_fully();
	check_picture();
}

/* The expander's own resume must not pulse the rails. The test's suspend lasts five seconds. */
TEST(expander_resets_during_suspend, ALL_MODULES, .boards = SOC_LVDS | RK628_EVB)
{
	light_up_fully();
	forget_edges();
	write_text(SIM "reset-20", "3000");
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	CHECK_EQ(count_edges("vlcd"), 2);
	CHECK_EQ(count_edges("blon"), 2);
}

/* A dip on 3.3 V: the chip does not answer, and then has lost its registers. */
static void expander_loses_power(const struct test *test)
{
	static const int lengths_ms[] = { 20, 700, 1300, 5000 };
	unsigned int i;

	log_allow(BUS_ERRORS);
	begin();
	for (i = 0; i < ARRAY_SIZE(lengths_ms); i++) {
		context("for %d ms", lengths_ms[i]);
		start_outage("bus", lengths_ms[i]);
		reset_while_on();
		sleep_ms(lengths_ms[i]);
		WAIT_FOR(wire("light"), recovery_limit_ms(lengths_ms[i]));
		check_legal_return();
		sleep_ms(GOOD_RUN_MS);
	}
}

static void pins_stay_unreadable(const struct test *test)
{
	int i;

	log_allow(BUS_ERRORS "|rule broken");
	light_up_fully();
	forget_edges();

	/* A brief outage is no fault, except for an RK628F, whose LOCKN is read over the bus. */
	for (i = 0; i < 10 && lcd_is(LVDS_MODULES); i++) {
		start_outage("bus", 250);
		sleep_ms(1100);
	}
	CHECK_EQ(count_edges("light"), 0);

	start_outage("bus", 0);
	check_noticed("failed");
	stop_injecting();
	wait_state("lit", recovery_limit_ms(NOTICED_MS));
	check_breaks_only(excusable_rules(ON_STUCK));
}

/* One line of the GPIO controller becomes an input. */
static void output_drops(const struct test *test)
{
	log_allow(MISMATCH "|" LINK_MESSAGES "|rule broken");
	light_up_fully();
	write_text(SIM "drop_pin", "%d", (int)(uintptr_t)test->data);
	WAIT_FOR(!state_is("lit"), NOTICED_MS);
	CHECK_EQ(log_count(MISMATCH), 1);
	wait_state("lit", recovery_limit_ms(0));
	check_picture();
	CHECK_EQ(rule("vlcd-off-to-on").breaks + rule("vbl-to-on").breaks, 0);
}

static void never_restarted(const struct test *test)
{
	int i;

	for (i = 1; i <= 2; i++) {
		light_up();
		sleep_ms(60000);
		CHECK_STR(attribute(PANEL, "state"), "lit");
		CHECK_EQ(blank(), 0);
		wait_off();
		CHECK_EQ(count_edges("vlcd"), 2 * i);
		CHECK_EQ(count_edges("light"), 2 * i);
	}
}

static void rail_dips(const struct test *test)
{
	static const int lengths_ms[] = { 600, 5000, 30000 };
	unsigned int i;

	log_allow(UNDER_VOLTAGE "|" LINK_MESSAGES "|rule broken");
	light_up_fully();
	for (i = 0; i < ARRAY_SIZE(lengths_ms); i++) {
		context("for %d ms", lengths_ms[i]);
		control("%s-dip", (const char *)test->data);
		sleep_ms(lengths_ms[i]);
		CHECK(!wire("blon"));
		CHECK_STR(attribute(PANEL, "state"), "low supply");

		control("none");
		wait_state("lit", recovery_limit_ms(lengths_ms[i]));
		check_picture();
		sleep_ms(GOOD_RUN_MS);
	}
	CHECK(log_count(UNDER_VOLTAGE) >= 3);
}

/*
 * Mainline's pwm-pca9685 sets the chip's auto-increment only at probe. Where it then relies
 * on that, no duty can be set after a reset, and the most that we can do is to say so.
 */
TEST(pca9685_resets, LD420EUN | LD840EQD, .dts = PCA9685, .flags = OWN_BOOT)
{
	log_allow("the PWM|^pca9685|rule broken");
	light_up_fully();
	write_text(SIM "reset-40", "0");
	check_noticed("failed");
	sleep_ms(120000);
	CHECK_STR(attribute(PANEL, "state"), kernel_is_6_1() ? "lit" : "failed");
	CHECK_EQ(wire("light"), kernel_is_6_1());
	CHECK_EQ(wire("blon"), kernel_is_6_1());
}

TEST(pca9685_unreachable_keeps_the_picture, LD420EUN, .dts = PCA9685)
{
	long long duty;

	log_allow(BUS_ERRORS);
	light_up_fully();
	duty = wire("duty_ppm");
	forget_edges();

	start_outage("bus", 10000);
	CHECK_EQ(try_write(backlight_path("brightness"), "100"), -EIO);
	check_noticed("failed");
	wait_state("lit", 10000 + recovery_limit_ms(10000));
	CHECK(wire("duty_ppm") < duty);
	CHECK_EQ(count_edges("light"), 0);
}

TEST(rk628f_resets, LD430EQE | S430AJ1, .boards = RK628_EVB, .flags = OWN_BOOT)
{
	char *before, *after, *line;

	log_allow("HDMI|PLL|" LINK_MESSAGES "|rule broken");
	light_up_fully();
	before = text("%s", read_text(SIM "rk628f/registers"));
	write_text(SIM "reset-50", "0");
	check_noticed("no link");
	wait_state("lit", recovery_limit_ms(0));
	check_picture();

	after = text("\n%s\n", read_text(SIM "rk628f/registers"));
	while ((line = strsep(&before, "\n")))
		if (!strstr(after, text("\n%s\n", line)))
			FAIL("this register was not set again: %s", line);
}

/* Each runs on the shipped overlays, and on the last ones whose regulators switch the rails. */
static void add_expander(const char *name, void (*run)(const struct test *test), const void *data)
{
	unsigned int quick = LD420EUN | S430AJ1, boards = SOC_LVDS | RK628_EVB;

	VARIANT(text("silent/%s", name), run, ALL_MODULES, .boards = boards, .data = data,
		.flags = OWN_BOOT, .quick = quick);
	VARIANT(text("silent/%s_with_regulators", name), run, ALL_MODULES, .boards = boards,
		.data = data, .flags = OWN_BOOT, .quick = LD420EUN, .dts = THIRD_RELEASE);
}

static AT_START void add_tests(void)
{
	static const struct {
		const char *name;
		uintptr_t wire;
	} outputs[] = {
		{ "vlcd", WIRE_VLCD }, { "vbl", WIRE_VBL }, { "on", WIRE_BLON },
		{ "strap", WIRE_BIT_SELECT }, { "transmitter", WIRE_TX_BIT_SELECT },
	};
	unsigned int i;

	add_expander("expander_resets", expander_resets, NULL);
	add_expander("expander_resets_at_brightness_0", expander_resets_at_brightness_0, NULL);
	add_expander("write_follows_the_reset", write_follows_the_reset, NULL);
	add_expander("expander_resets_while_blank", expander_resets_while_off, "lit before");
	add_expander("expander_loses_power", expander_loses_power, NULL);
	add_expander("pins_stay_unreadable", pins_stay_unreadable, NULL);
	VARIANT("silent/expander_resets_before_first_use", expander_resets_while_off, ALL_MODULES,
		.boards = SOC_LVDS | RK628_EVB, .flags = OWN_BOOT, .quick = LD420EUN | S430AJ1);
	VARIANT("silent/expander_resets_with_a_high_strap", expander_loses_power, LD420EUN,
		.boards = SOC_LVDS | TI_6_6, .flags = OWN_BOOT, .dts = JEIDA);

	for (i = 0; i < ARRAY_SIZE(outputs); i++)
		VARIANT(text("silent/%s_drops", outputs[i].name), output_drops, LD430EQE,
			.dts = SWITCHES, .flags = OWN_BOOT, .data = (void *)outputs[i].wire);

	VARIANT("silent/outputs_read_low", never_restarted, LD430EQE | LD420EUN,
		.dts = SWITCHES "&pins { sim,outputs-read-low; sim,expander; };");
	VARIANT("silent/outputs_unreadable", never_restarted, LD430EQE | LD420EUN,
		.flags = OWN_BOOT, .dts = SWITCHES "&pins { sim,outputs-unreadable; };");

	VARIANT("silent/vlcd_dips", rail_dips, LD430EQE | LD420EUN, .flags = OWN_BOOT,
		.data = "vlcd", .dts = SWITCHES OWN_POWER_GOOD EXPANDER);
	VARIANT("silent/vbl_dips", rail_dips, LD430EQE | LD420EUN, .flags = OWN_BOOT,
		.data = "vbl", .dts = OWN_POWER_GOOD);
	VARIANT("silent/vlcd_dips_on_an_overlay", rail_dips, S430AJ1, .flags = OWN_BOOT,
		.data = "vlcd", .dts = OVERLAY_POWER_GOOD, .boards = RK628_EVB | YOUR_BOARD);
}
