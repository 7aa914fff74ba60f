// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fails the Nth call to a pin, the PWM, a rail or the allocator, for every N in
 * probe, enable and disable. Each time the module must end safe, nothing may
 * leak, and the next attempt must light it.
 */
#include <fcntl.h>
#include <unistd.h>

#include "field.h"

#define OUR_MESSAGES	"^(panel-signage|extvbr-backlight|vbyone-encoder|rk628f) [-a-z0-9]+: cannot"
#define SETTLE_MS	4000
/* An RK628F is polled for ever, and each look is like the last. */
#define POLLED_MS	600

/* A failure on a wire, or with no @burst, of an allocation */
struct failure {
	int burst;
	int least_calls;
};

static int fail_nth_fd;
static long long first_jiffy;

static void arm(const struct failure *failure, int nth)
{
	const char *number = text("%d", nth);

	context("failing call %d", nth);
	log_forget();
	if (failure->burst)
		inject("any", nth, failure->burst);
	else
		CHECK(pwrite(fail_nth_fd, number, strlen(number), 0) > 0);
}

/* Returns whether there was an Nth call. */
static bool disarm(const struct failure *failure)
{
	char left[16] = "";

	if (failure->burst)
		return stop_injecting();

	CHECK(pread(fail_nth_fd, left, sizeof(left) - 1, 0) > 0);
	CHECK(pwrite(fail_nth_fd, "0", 1, 0) > 0);
	return left[0] == '0';
}

static void begin(const struct failure *failure)
{
	/* Whatever reports a failure may speak; a broken rule still ends the test. */
	log_allow("^([^s]|s[^i]|sim-(host|transmitter|pwm))");
	if (failure->burst)
		return;

	write_text(DEBUGFS "failslab/verbose", "0");
	write_text(DEBUGFS "failslab/ignore-gfp-wait", "N");
	fail_nth_fd = open("/proc/self/fail-nth", O_RDWR);
	CHECK(fail_nth_fd >= 0);
}

static void check_all_released(void)
{
	wait_off();
	CHECK_EQ(rail_users("vlcd") + rail_users("vbl"), 0);
	/* An RK628F stays powered for as long as it is bound. */
	if (lcd_is(VBYONE_MODULES))
		CHECK_RANGE(rail_users("vtx"), 0, board_is(RK628) && is_bound(TRANSMITTER));
}

/* Returns the report from the first object that was allocated since ignore_leaks_so_far(). */
static const char *leaks(void)
{
	const char *object;
	int scan;

	/* The detector reports only what is old, and unchanged since its last scan. */
	for (scan = 0; scan < 2; scan++) {
		sleep_ms(6000);
		write_text(DEBUGFS "kmemleak", "scan");
	}

	object = read_text(DEBUGFS "kmemleak");
	while (object && *object) {
		const char *born = strstr(object, ", jiffies ");

		if (!born || strtoll(born + strlen(", jiffies "), NULL, 10) >= first_jiffy)
			return object;
		object = strstr(born, "unreferenced object");
	}

	return "";
}

/*
 * Linux 6.1 takes the device tree and the links between kernel modules for leaks. Clearing drops
 * only what has been reported, and a stale pointer can delay that, so leaks() also goes by age.
 */
static void ignore_leaks_so_far(void)
{
	write_text(DEBUGFS "kmemleak", "scan=off");
	sleep_ms(6000);
	write_text(DEBUGFS "kmemleak", "scan");
	write_text(DEBUGFS "kmemleak", "scan");
	write_text(DEBUGFS "kmemleak", "clear");
	first_jiffy = field(read_text("/proc/timer_list"), "jiffies:");
}

TEST(leak_detector_works, LD320EUN, .flags = OWN_BOOT | KMEMLEAK)
{
	ignore_leaks_so_far();
	CHECK_STR(leaks(), "");
	/* The allocator may still point to the last few. */
	write_text(SIM "leak", "100");
	CHECK(strstr(leaks(), "unreferenced object"));

	/* On Linux 6.1 the detector also dumps its stack at each module that loads. */
	log_allow(".");
}

static const char *const chain[] = { PWM, BACKLIGHT, PANEL, TRANSMITTER, HOST };

static void bind_up_to(unsigned int end)
{
	unsigned int i;

	for (i = 0; i < end; i++) {
		if (!exists(device_path(chain[i], "")))
			continue;
		probe_device(chain[i]);
		CHECK(is_bound(chain[i]));
	}
}

/* Our drivers refuse an unbind, but all stand on the PWM. */
static void unbind_all(void)
{
	display_close();
	CHECK_EQ(unbind_device(PWM), 0);
	CHECK(!is_bound(BACKLIGHT) && !is_bound(PANEL));
	check_all_released();
}

static int sweep_probe_of(const struct failure *failure, unsigned int link)
{
	int fd = open(device_path(chain[link], "subsystem/drivers_probe"), O_WRONLY);
	const char *name = text("%s", device_name(chain[link]));
	bool fired = true;
	int nth;

	for (nth = 1; fired; nth++) {
		unbind_all();
		bind_up_to(link);

		arm(failure, nth);
		if (write(fd, name, strlen(name)) < 0)
			note("%s: %m", chain[link]);
		fired = disarm(failure);
		CHECK(fired || is_bound(chain[link]));
		check_all_released();

		bind_up_to(ARRAY_SIZE(chain));
		light_up();
	}
	close(fd);

	return nth - 2;
}

static void sweep_probe(const struct test *test)
{
	const struct failure *failure = test->data;
	int calls;

	begin(failure);
	/* Only a display that has been used is unbound in order. */
	connector();
	ignore_leaks_so_far();
	write_text("/sys/bus/platform/drivers_autoprobe", "0");
	write_text("/sys/bus/i2c/drivers_autoprobe", "0");

	calls = sweep_probe_of(failure, 1) + sweep_probe_of(failure, 2) +
		(lcd_is(VBYONE_MODULES) ? sweep_probe_of(failure, 3) : 0);
	report("%d calls in probe", calls);
	CHECK(calls >= failure->least_calls);

	unbind_all();
	CHECK(!strstr(read_text(DEBUGFS "gpio"), "enable"));
	CHECK_EQ(unload_module("panel-signage"), 0);
	CHECK_EQ(unload_module("extvbr_bl"), 0);
	CHECK_STR(leaks(), "");
}

static void switch_on(void)
{
	unblank();
}

static void switch_off(void)
{
	blank();
}

static void suspend(void)
{
	CHECK_EQ(suspend_and_resume(), 0);
}

static void dim(void)
{
	try_write(backlight_path("brightness"), "%d", brightness() == 300 ? 600 : 300);
}

static int sweep_action(const struct failure *failure, void (*action)(void))
{
	bool fired = true;
	int nth;

	for (nth = 1; fired; nth++) {
		if (action == switch_on) {
			CHECK_EQ(blank(), 0);
			check_all_released();
		}

		arm(failure, nth);
		action();
		/* Only a task's own allocations can be failed, and none of ours is later. */
		if (failure->burst)
			sleep_ms(board_is(RK628) ? POLLED_MS : SETTLE_MS);
		fired = disarm(failure);
		if (failure->burst && board_is(RK628))
			sleep_ms(SETTLE_MS);

		if (failure->burst) {
			CHECK_RANGE(log_count(OUR_MESSAGES), 0, failure->burst);
			CHECK(action != switch_off || !wire("light"));
			CHECK_EQ(!strcmp(attribute(PANEL, "state"), "lit"), wire("light"));
		}
		/* One passing failure does not even cost the picture. */
		if (failure->burst == 1)
			CHECK(action == switch_off ? is_off() : wire("light"));

		CHECK_EQ(blank(), 0);
		CHECK_EQ(unblank(), 0);
		wait_lit();
		sleep_ms(STARTED_MS);
	}

	return nth - 2;
}

static void sweep_switching(const struct test *test)
{
	const struct failure *failure = test->data;
	int calls;

	begin(failure);
	/* No order is legal once ON will not fall, or a host sends LVDS to a dead rail. */
	if (failure->burst > 1)
		log_allow(lcd_is(LVDS_MODULES) ? "rule broken: (B[2-5]|P[134])" :
						 "rule broken: B[2-5]");
	light_up_fully();
	ignore_leaks_so_far();

	calls = sweep_action(failure, switch_on) + sweep_action(failure, switch_off);
	if (failure->burst)
		calls += sweep_action(failure, suspend) + sweep_action(failure, dim);
	report("%d calls in switching", calls);
	CHECK(calls >= failure->least_calls);

	CHECK_EQ(blank(), 0);
	check_all_released();
	CHECK_STR(leaks(), "");
}

/* With no @quick modules, all of it is left to "make test-all". */
static void add_sweep(const char *name, void (*run)(const struct test *test),
		      const struct failure *failure, unsigned int modules, unsigned int quick)
{
	unsigned int flags = OWN_BOOT | KMEMLEAK | (quick ? 0 : SLOW);

	VARIANT(name, run, modules & LVDS_MODULES, .data = failure, .flags = flags,
		.quick = quick, .dts = FAULTY_RAILS);
	VARIANT(name, run, modules & VBYONE_MODULES, .data = failure, .flags = flags,
		.quick = quick, .dts = ENCODER FAULTY_RAILS);

	/* Failing each of its hundreds of I2C transfers takes most of a minute. */
	if (failure->burst)
		flags |= SLOW;
	VARIANT(name, run, modules & VBYONE_MODULES, .data = failure, .flags = flags,
		.quick = quick, .dts = ENCODER FAULTY_RAILS, .boards = RK628);
}

static AT_START void add_tests(void)
{
	static const struct failure once = { 1, 10 }, twice = { 2, 10 }, memory = { 0, 20 };

	add_sweep("sweep/probe", sweep_probe, &once, ALL_MODULES, LD840EQD | LD320EUN);
	add_sweep("sweep/probe_twice", sweep_probe, &twice, ALL_MODULES, 0);
	/* Minutes each, and between them these two have every kind of pin. */
	add_sweep("sweep/probe_memory", sweep_probe, &memory, LD840EQD | LD320EUN, 0);
	add_sweep("sweep/switching", sweep_switching, &once, ALL_MODULES,
		  LD840EQD | ONE_OF_EACH_LINK);
	add_sweep("sweep/switching_twice", sweep_switching, &twice, ALL_MODULES,
		  LD840EQD | LD320EUN);
	add_sweep("sweep/switching_memory", sweep_switching, &memory, ALL_MODULES, LD430EQE);
}
