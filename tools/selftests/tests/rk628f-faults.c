// SPDX-License-Identifier: GPL-2.0-only
/* What goes wrong with an RK628F. Each time: one message, no rule broken, and the picture back. */
#include <sys/wait.h>
#include <unistd.h>

#include "rk628f.h"

#define NO_SIGNAL	"no HDMI signal"
#define YCBCR		"HDMI input is YCbCr, expected RGB"
#define ERRORS		"HDMI input has too many character errors"
#define HUNG		"cannot reach the chip on I2C: .*; it will be reset"
/* The longest back-off, and a start after it */
#define RECOVERY_MS	70000

static void check_returns(void)
{
	WAIT_FOR(wire("light"), RECOVERY_MS);
	CHECK_STR(attribute(PANEL, "state"), "lit");
	check_picture();
}

/* The fault lasts for minutes, and so for many tries. */
static void check_dark_until_mended(const char *fault, const char *message)
{
	sleep_ms(200000);
	CHECK(!wire("light"));
	CHECK_STR(attribute(PANEL, "state"), "no link");
	CHECK_LOG(message, 1);

	write_text(text(CHIP "%s", fault), "0");
	check_returns();
}

static void fault_from_the_start(const struct test *test)
{
	const char *const *fault = test->data;
	int64_t start;

	sleep_ms(1000);
	write_text(text(CHIP "%s", fault[0]), "%s", fault[1]);
	start = now_ns();
	CHECK_EQ(set_mode(preferred_mode()), 0);
	CHECK_RANGE(now_ns() - start, 0, 2000 * MS);
	check_dark_until_mended(fault[0], fault[2]);
}

RK628F_TEST(signal_lost_while_lit, EIGHT_LANES)
{
	light_up_fully();
	write_text(CHIP "unplugged", "1");
	WAIT_FOR(!wire("light"), 30);
	check_dark_until_mended("unplugged", NO_SIGNAL);
}

/* The driver checks these four times a second, and then twice more. */
static void input_goes_bad_while_lit(const struct test *test)
{
	const char *const *fault = test->data;

	light_up_fully();
	write_text(text(CHIP "%s", fault[0]), "%s", fault[1]);
	WAIT_FOR(!wire("light"), 350);
	/* A restart measures the whole timing. */
	log_allow("HDMI input is 3840x1080 ");
	check_dark_until_mended(fault[0], fault[2]);
}

/* The receiver locks to a wrong size, and loses the signal while the driver is waiting. */
RK628F_TEST(signal_lost_while_locking, LD430EQE)
{
	light_up_fully();
	log_allow("HDMI input");
	write_text(CHIP "nonsense", "9999");
	WAIT_FOR(!wire("light"), 350);
	sleep_ms(1500);
	write_text(CHIP "unplugged", "1");
	write_text(CHIP "nonsense", "0");
	check_dark_until_mended("unplugged", NO_SIGNAL);
	CHECK_EQ(log_count("has a clock but no lock"), 0);
}

RK628F_TEST(harmless_readings_while_lit, LD430EQE)
{
	light_up_fully();
	forget_edges();
	write_text(CHIP "nonsense", "2");
	/* The count passes both of the driver's limits, but slowly. */
	write_text(CHIP "errors_per_s", "4000");
	sleep_ms(10000);
	CHECK_EQ(count_edges("light"), 0);
}

/* Rockchip's driver makes eleven starts. Each takes 100 ms, and the next follows after 50. */
RK628F_TEST(lanes_lock_at_the_last_start, LD430EQE)
{
	const struct edge *edges;
	int64_t last = 0;
	int count, i;

	write_text(CHIP "bad_lane_starts", "10");
	light_up();
	check_picture();
	CHECK_EQ(count_edges("vlcd"), 1);
	CHECK_EQ(count_edges("driving"), 21);

	count = read_edges(&edges);
	for (i = 0; i < count; i++) {
		int64_t least = edges[i].level ? 50 * MS : 100 * MS;

		if (strcmp(edges[i].signal, "driving"))
			continue;
		if (last)
			CHECK_RANGE(edges[i].at - last, least, least + 20 * MS);
		last = edges[i].at;
	}
}

/* The bar forbids idle lanes under power, so each start gets a power cycle. */
RK628F_TEST(bar_restarts_lanes_unpowered, S430AJ1)
{
	write_text(CHIP "bad_lane_starts", "2");
	log_allow("LOCKN stays high");
	CHECK_EQ(set_mode(preferred_mode()), 0);
	check_returns();
	CHECK_EQ(count_edges("driving"), 5);
	CHECK_EQ(count_edges("vlcd"), 5);
}

RK628F_TEST(lane_pll_is_slow, EIGHT_LANES)
{
	write_text(CHIP "lane_pll_ms", "90");
	light_up();
	check_picture();
	CHECK_EQ(count_edges("driving"), 1);
}

RK628F_TEST(hangs_while_lit, EIGHT_LANES)
{
	light_up_fully();
	forget_edges();
	write_text(CHIP "hung", "1");
	WAIT_FOR(!wire("light"), 30);
	check_returns();
	CHECK_LOG(HUNG, 1);
	CHECK_EQ(count_edges("driving"), 2);
	CHECK_EQ(count_edges("vlcd"), lcd_is(S430AJ1) ? 2 : 0);
}

RK628F_TEST(hangs_before_a_blank, S430AJ1)
{
	light_up_fully();
	forget_edges();
	write_text(CHIP "hung", "1");
	CHECK_EQ(blank(), 0);
	check_one_power_down();
	CHECK_LOG(HUNG, 1);
	CHECK_EQ(unblank(), 0);
	check_returns();
}

/* Its datasheet forbids idle lanes under power, so only some I2C writes follow P1. */
RK628F_TEST(bar_waits_unpowered, S430AJ1)
{
	write_text(CHIP "unplugged", "1");
	CHECK_EQ(set_mode(preferred_mode()), 0);
	check_dark_until_mended("unplugged", NO_SIGNAL);

	CHECK_EQ(count_edges("vlcd"), 1);
	CHECK_RANGE(last_edge("driving", true) - last_edge("vlcd", true), 20 * MS, 30 * MS);
}

RK628F_TEST(measures_nonsense_at_first, LD430EQE)
{
	write_text(CHIP "nonsense", "3");
	light_up();
	check_picture();
}

static void pll_fails_one_time_in_ten(const struct test *test)
{
	int i;

	write_text(text(CHIP "%s_pll_fails", (const char *)test->data), "10");
	for (i = 0; i < 15; i++) {
		light_up();
		check_picture();
		CHECK_EQ(display_off(), 0);
	}
	/* A restart of the lanes is routine, and is not logged. */
	CHECK_LOG("PLL does not lock", strcmp(test->data, "lane") ? 2 : 0);
}

/* The start fails, and so does the reset that would stop the lanes. VLCD must wait for them. */
static void outage_while_the_lanes_start(const struct test *test)
{
	log_allow(BUS_ERRORS "|rule broken: (P6|1 in all)");
	control("lockn-for-ever");
	if (!fork()) {
		WAIT_FOR(wire("driving"), 5000);
		start_outage("all", 2000);
		_exit(EXIT_SUCCESS);
	}
	CHECK_EQ(set_mode(preferred_mode()), 0);
	CHECK(wait(NULL) > 0);
	control("none");
	check_returns();
}

static void refused(const struct test *test)
{
	check_probe_refused(test->data);
	CHECK_EQ(rail_users("vtx"), 0);
}

static void left_running(const struct test *test)
{
	CHECK(wire("light") && wire("driving"));
	load_suppliers();
	/* Its probe is put off until the panel's, and must change nothing meanwhile. */
	load_driver_of(TRANSMITTER);
	CHECK(wire("light") && wire("driving"));

	forget_edges();
	load_drivers_at_once();
	check_one_power_down();
	light_up();
	check_picture();
}

#define RK628F_VARIANT(name, ...) VARIANT("rk628f_faults/" name, __VA_ARGS__, .boards = RK628)

static AT_START void add_tests(void)
{
	static const char *const lasting[][3] = {
		{ "unplugged", "1", NO_SIGNAL },
		{ "ycbcr", "1", YCBCR },
		{ "nonsense", "9999", "HDMI input is 1920x2160 .*, expected 3840x2160" },
		{ "errors_per_s", "1000000", ERRORS },
		{ "pixel_pll_fails", "1", "the pixel PLL does not lock" },
		{ "lane_pll_fails", "1", "the lanes' PLL does not lock" },
	};
	static const char *const later[][3] = {
		{ "ycbcr", "1", YCBCR },
		{ "height", "1080", "HDMI input has changed to 3840x1080, expected 3840x2160" },
		{ "errors_per_s", "1000000", ERRORS },
	};
	static const char *const plls[] = { "pixel", "lane", "audio" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lasting); i++)
		VARIANT(text("rk628f_faults/%s", lasting[i][0]), fault_from_the_start, LD430EQE,
			.data = lasting[i], .flags = OWN_BOOT, .boards = RK628);
	for (i = 0; i < ARRAY_SIZE(later); i++)
		VARIANT(text("rk628f_faults/%s_while_lit", later[i][0]), input_goes_bad_while_lit,
			LD430EQE, .data = later[i], .flags = OWN_BOOT, .boards = RK628);
	for (i = 0; i < ARRAY_SIZE(plls); i++)
		VARIANT(text("rk628f_faults/%s_pll_at_times", plls[i]), pll_fails_one_time_in_ten,
			LD430EQE, .data = plls[i], .flags = OWN_BOOT, .boards = RK628);

	RK628F_VARIANT("outage_while_the_lanes_start", outage_while_the_lanes_start, EIGHT_LANES,
		       .flags = OWN_BOOT, .dts = FAULTY_RAILS);
	RK628F_VARIANT("wrong_version", refused, LD430EQE, .flags = NO_DRIVERS,
		       .dts = "&transmitter { sim,version = <0x20200326>; };",
		       .data = "version is 0x20200326, but must be 0x20230321");
	RK628F_VARIANT("wrong_crystal", refused, LD430EQE, .flags = NO_DRIVERS,
		       .dts = "&crystal { clock-frequency = <25000000>; };",
		       .data = "the clock is 25000000 Hz, but must be 24 MHz");
	RK628F_VARIANT("three_byte_words", refused, LD430EQE, .flags = NO_DRIVERS,
		       .dts = "&panel { bits-per-color = <8>; };",
		       .data = "bits-per-color: the panel needs 8, but the transmitter offers 10");
	RK628F_VARIANT("left_running", left_running, EIGHT_LANES, .flags = NO_DRIVERS,
		       .dts = SPLASH);
	RK628F_VARIANT("left_running_and_hung", left_running, LD430EQE, .flags = NO_DRIVERS,
		       .dts = SPLASH "&transmitter { sim,boot-hung; };");
}
