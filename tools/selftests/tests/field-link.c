// SPDX-License-Identifier: GPL-2.0-only
/* A V-by-One link that glitches, drops or never comes up */
#include "field.h"

#define LINK_MESSAGES	"the link is lost|no lock: LOCKN stays high|no receiver: HTPDN stays high"
#define LINK_STATUS_BAD	1

static long long losses(void)
{
	return attribute_number(TRANSMITTER, "link_losses");
}

static const char *link_state(void)
{
	return attribute(TRANSMITTER, "link_state");
}

/* Returns when the fault began. */
static int64_t lose_link(const char *fault)
{
	int64_t start;

	wait_lit();
	sleep_ms(GOOD_RUN_MS);
	forget_edges();
	start = now_ns();
	control("%s", fault);
	WAIT_FOR(!wire("light"), 100);

	return start;
}

static void each_remedy(const struct test *test)
{
	static const struct {
		const char *fault;
		int driving_edges, vlcd_edges;
	} faults[] = {
		{ "lockn-pulse 50000", 0, 0 },
		{ "lockn-until-retrained", 2, 0 },
		{ "lockn-until-power-cycled", 4, 2 },
	};
	int64_t within_ms = (uintptr_t)test->data, start;
	long long before = losses();
	unsigned int i;

	log_allow(LINK_MESSAGES);
	light_up();
	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		context("%s", faults[i].fault);
		uevents_listen();
		start = lose_link(faults[i].fault);
		CHECK_RANGE(last_edge("light", false) - start, 0, within_ms * MS);
		CHECK_STR(attribute(PANEL, "state"), "no link");
		CHECK_STR(link_state(), "lost");

		wait_lit();
		CHECK_EQ(count_edges("driving"), faults[i].driving_edges);
		CHECK_EQ(count_edges("vlcd"), faults[i].vlcd_edges);
		CHECK_EQ(losses() - before, i + 1);
		CHECK_STR(link_state(), "locked");
		CHECK_EQ(connector_property("link-status"), 0);
		CHECK_EQ(uevent_count(TRANSMITTER, "LINK_STATE=lost"), 1);
		CHECK_EQ(uevent_count(TRANSMITTER, text("LINK_LOSSES=%lld", losses())), 1);
	}
	check_picture();
}

TEST(link_glitches_cause_no_blink, VBYONE_MODULES)
{
	long long before = losses();
	int us;

	light_up();
	forget_edges();
	for (us = 1; us < 900; us += 37) {
		control("lockn-pulse %d", us);
		sleep_ms(5);
	}
	control("lockn-chatter 20 200");
	sleep_ms(30);
	control("none");
	sleep_ms(100);

	CHECK_EQ(count_edges("light"), 0);
	CHECK_EQ(losses(), before);
}

/* Ten minutes of trouble cost few power cycles and fewer messages. */
static void check_backs_off(const char *fault)
{
	long long vlcd_edges = wire("vlcd_edges");

	control("%s", fault);
	CHECK_EQ(unblank(), 0);
	sleep_ms(600000);

	CHECK(!wire("light"));
	CHECK_RANGE((wire("vlcd_edges") - vlcd_edges) / 2, 10, 18);
	CHECK_RANGE(log_count(LINK_MESSAGES), 1, 3);
	CHECK_STR(attribute(PANEL, "state"), "no link");
	CHECK_EQ(connector_property("link-status"), LINK_STATUS_BAD);

	control("none");
	WAIT_FOR(wire("light"), 70000);
	CHECK_EQ(connector_property("link-status"), 0);
}

static void never_comes_up(const struct test *test)
{
	log_allow(LINK_MESSAGES);
	light_up();
	CHECK_EQ(blank(), 0);
	check_backs_off(test->data);
}

/* The log must point at the bus, not at a cable that has no fault. */
TEST(unreadable_pin_is_not_called_high, VBYONE_MODULES, .dts = ENCODER EXPANDER, .flags = OWN_BOOT)
{
	/* VLCD stays on until a read-back confirms that the lanes are idle, which breaks P6. */
	log_allow(BUS_ERRORS "|rule broken: (P6|1 in all)");
	light_up();
	start_outage("gpio_get", 5000);
	WAIT_FOR(!wire("light"), 100);
	WAIT_FOR(wire("light"), 5000 + recovery_limit_ms(5000));
	CHECK_EQ(log_count("cannot read HTPDN or LOCKN"), 1);
	CHECK_EQ(log_count("stays high"), 0);
}

TEST(link_chatters, VBYONE_MODULES)
{
	log_allow(LINK_MESSAGES);
	light_up();
	forget_edges();
	control("lockn-chatter 150000 150000");
	sleep_ms(20000);
	CHECK_EQ(count_edges("light"), 1);
	CHECK_RANGE(count_edges("vlcd") / 2, 1, 5);
	CHECK_RANGE(log_count(LINK_MESSAGES), 1, 4);

	control("none");
	WAIT_FOR(wire("light"), 70000);
}

/* LOCKN is high for most of the time, but never for as long as a millisecond. */
static void fast_chatter(const struct test *test)
{
	static const int high_us[] = { 900, 200 };
	unsigned int i;

	log_allow(LINK_MESSAGES);
	for (i = 0; i < ARRAY_SIZE(high_us); i++) {
		context("high for %d us, low for 100", high_us[i]);
		light_up();
		forget_edges();
		control("lockn-chatter %d 100", high_us[i]);
		WAIT_FOR(!wire("light"), NOTICED_MS);
		sleep_ms(2000);
		CHECK(!wire("light") && !state_is("lit"));

		control("none");
		WAIT_FOR(wire("light"), recovery_limit_ms(3000));
		CHECK_EQ(blank(), 0);
	}
}

/* The picture returns after each loss, but ever later, and the log goes quiet. */
TEST(link_flaps, VBYONE_MODULES, .quick = LD430EQE)
{
	static const int periods_ms[] = { 1500, 4000, 12000, 25000 };
	long long edges;
	unsigned int i;

	log_allow(LINK_MESSAGES);
	for (i = 0; i < ARRAY_SIZE(periods_ms); i++) {
		context("a loss every %d ms", periods_ms[i]);
		light_up();
		log_forget();
		edges = wire("light_edges");
		control("lockn-chatter 50000 %d", periods_ms[i] * 1000);
		sleep_ms(300000);
		CHECK_RANGE((wire("light_edges") - edges) / 2, 5, 15);
		CHECK_RANGE(log_count("link"), 1, 10);

		control("none");
		WAIT_FOR(wire("light"), 70000);
		CHECK_EQ(blank(), 0);
	}
}

/* The long waits of the outage must not apply to the glitch. */
TEST(link_glitch_after_a_long_outage, VBYONE_MODULES, .quick = LD430EQE)
{
	long long before;

	log_allow(LINK_MESSAGES);
	light_up();
	control("htpdn-for-ever");
	sleep_ms(300000);
	control("none");
	while (strcmp(link_state(), "locked"))
		sleep_ms(20);

	sleep_ms(100);
	forget_edges();
	before = losses();
	control("lockn-pulse 2000");
	sleep_ms(10);
	CHECK_EQ(losses(), before + 1);
	WAIT_FOR(wire("light"), 1000);
	CHECK_EQ(count_edges("vlcd") + count_edges("driving"), 0);
}

/* The first start may take several attempts. The next one must need only one. */
static void slow_receiver(const struct test *test)
{
	log_allow(LINK_MESSAGES);
	control("%s", (const char *)test->data);
	CHECK_EQ(set_mode(preferred_mode()), 0);
	WAIT_FOR(wire("light"), 30000);
	check_picture();

	CHECK_EQ(blank(), 0);
	wait_off();
	forget_edges();
	CHECK_EQ(unblank(), 0);
	WAIT_FOR(wire("light"), 10000);
	CHECK_EQ(count_edges("vlcd"), 1);
	CHECK_EQ(count_edges("driving"), 1);
}

TEST(link_recovery_switched_off, VBYONE_MODULES)
{
	log_allow(LINK_MESSAGES);
	CHECK_EQ(try_write(DEVICES TRANSMITTER "/link_recovery", "maybe"), -EINVAL);
	write_text(DEVICES TRANSMITTER "/link_recovery", "0");
	light_up();
	lose_link("lockn-pulse 50000");
	sleep_ms(100000);
	check_off();
	CHECK_STR(link_state(), "failed");
	CHECK_STR(attribute(PANEL, "state"), "no link");
	CHECK_EQ(connector_property("link-status"), LINK_STATUS_BAD);

	/* A modeset brings it back, and so does switching recovery on. */
	CHECK_EQ(blank(), 0);
	CHECK_EQ(unblank(), 0);
	lose_link("lockn-pulse 50000");
	wait_off();
	write_text(DEVICES TRANSMITTER "/link_recovery", "1");
	wait_lit();
}

TEST(link_recovery_keeps_bl_power, VBYONE_MODULES)
{
	log_allow(LINK_MESSAGES);
	light_up();
	write_text(backlight_path("bl_power"), "4");
	forget_edges();
	control("lockn-until-power-cycled");
	sleep_ms(10000);
	CHECK_EQ(count_edges("vlcd"), 2);
	CHECK_STR(attribute(PANEL, "state"), "backlight off");
	CHECK(!wire("light"));
}

/* The offsets fall in each stage: P3, relock, retrain, rest, P5, P1 and P2. */
static const int race_offsets_ms[] = { 0, 1, 2, 60, 300, 605, 705, 900, 1500, 2115, 2220, 2400 };

static void race_a_recovery(const struct test *test)
{
	void (*interrupt)(void) = test->data;
	unsigned int i;

	log_allow(LINK_MESSAGES);
	for (i = 0; i < ARRAY_SIZE(race_offsets_ms); i++) {
		context("%d ms into the recovery", race_offsets_ms[i]);
		light_up();
		control("lockn-until-power-cycled");
		sleep_ms(race_offsets_ms[i]);
		interrupt();
	}
}

static void check_stays_off(void)
{
	wait_off();
	forget_edges();
	sleep_ms(100000);
	CHECK_EQ(count_edges("vlcd") + count_edges("light"), 0);
	CHECK_STR(link_state(), "off");
	CHECK_STR(attribute(PANEL, "state"), "off");
}

static void by_blank(void)
{
	CHECK_EQ(blank(), 0);
	check_stays_off();
}

static void by_modeset(void)
{
	CHECK_EQ(set_mode(offered_mode(lcd->frame_hz * 5 / 6)), 0);
	wait_lit();
	CHECK_EQ(wire("vtotal"), 2700);
}

static void by_suspend(void)
{
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();
	CHECK(last_edge("vlcd", true) - last_edge("vlcd", false) >= 5000 * MS);
	CHECK_EQ(blank(), 0);
}

static void by_unbind(void)
{
	CHECK_EQ(unbind_device(HOST), 0);
	check_stays_off();
	display_close();
	probe_device(HOST);
	wait_for_display();
}

static void expander_is_polled_only_while_lit(const struct test *test)
{
	long long reads;

	light_up_fully();
	check_picture();
	reads = calls("gpio_get");
	sleep_ms(1000);
	/* LOCKN 40 times, and up to 13 other pins twice */
	CHECK_RANGE(calls("gpio_get") - reads, 3, 66);

	CHECK_EQ(blank(), 0);
	wait_off();
	sleep_ms(1);
	reads = calls("gpio_get");
	sleep_ms(60000);
	CHECK_EQ(calls("gpio_get"), reads);
}

#define LINK_WITHOUT_HTPDN_AND_LOCKN \
	ENCODER "&transmitter { /delete-property/ htpdn-gpios;" \
	"/delete-property/ lockn-gpios; vbyone-lock-delay-ms = <30>; };"

TEST(link_without_htpdn_and_lockn, VBYONE_MODULES, .dts = LINK_WITHOUT_HTPDN_AND_LOCKN)
{
	light_up();
	check_picture();
	CHECK_STR(link_state(), "unmonitored");
	CHECK_RANGE(last_edge("light", true) - last_edge("driving", true), 430 * MS, 535 * MS);
}

/*
 * This transmitter sends whenever the display controller does, which here starts after
 * prepare and stops after unprepare. The rule checker proves that VLCD outlasts the lanes.
 */
#define BARE_ENCODER \
	ENCODER "&transmitter { /delete-property/ powerdown-gpios;" \
	"/delete-property/ power-supply; };" \
	"&chip { sim,soldered-high = <WIRE_TX_POWER WIRE_TX_PDN>; };" \
	"&host { /delete-property/ sim,video-with-crtc; sim,stops-late; };\n" FAULTY_RAILS

TEST(encoder_that_cannot_stop, LD430EQE | S430AJ1, .dts = BARE_ENCODER, .flags = OWN_BOOT)
{
	log_allow(LINK_MESSAGES "|" UNDER_VOLTAGE);
	light_up_fully();
	forget_edges();
	control("lockn-for-ever");
	sleep_ms(10000);
	control("none");
	WAIT_FOR(wire("light"), recovery_limit_ms(10000));

	write_text(SIM "vbl_low", "1");
	write_text(SIM "vbl_low", "0");
	sleep_ms(10);
	CHECK(!wire("light"));
	wait_lit();
	CHECK_EQ(count_edges("vlcd"), 0);

	forget_edges();
	CHECK_EQ(blank(), 0);
	check_one_power_down();
}

static AT_START void add_tests(void)
{
	VARIANT("link/lost", each_remedy, VBYONE_MODULES, .data = (void *)2);
	VARIANT("link/lost_and_polled", each_remedy, VBYONE_MODULES, .dts = ENCODER EXPANDER,
		.data = (void *)50);
	VARIANT("link/lockn_never_falls", never_comes_up, VBYONE_MODULES, .data = "lockn-for-ever");
	VARIANT("link/htpdn_never_falls", never_comes_up, VBYONE_MODULES, .data = "htpdn-for-ever");
	VARIANT("link/fast_chatter", fast_chatter, VBYONE_MODULES, .quick = LD430EQE);
	VARIANT("link/fast_chatter_polled", fast_chatter, LD430EQE, .dts = ENCODER EXPANDER);
	VARIANT("link/htpdn_after_450_ms", slow_receiver, LD430EQE, .data = "htpdn-delay 450");
	VARIANT("link/htpdn_after_1500_ms", slow_receiver, LD840EQD, .data = "htpdn-delay 1500",
		.flags = OWN_BOOT);
	VARIANT("link/lock_after_900_ms", slow_receiver, VBYONE_MODULES, .data = "lockn-delay 900",
		.flags = OWN_BOOT, .quick = S430AJ1);
	VARIANT("link/races_blank", race_a_recovery, VBYONE_MODULES, .data = by_blank);
	VARIANT("link/races_modeset", race_a_recovery, VBYONE_MODULES, .data = by_modeset);
	VARIANT("link/races_suspend", race_a_recovery, VBYONE_MODULES, .data = by_suspend);
	VARIANT("link/races_unbind", race_a_recovery, VBYONE_MODULES, .data = by_unbind);
	VARIANT("expander/vbyone", expander_is_polled_only_while_lit, VBYONE_MODULES,
		.dts = ENCODER EXPANDER);
	VARIANT("expander/lvds", expander_is_polled_only_while_lit, LVDS_MODULES, .dts = EXPANDER);
}
