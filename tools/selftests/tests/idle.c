// SPDX-License-Identifier: GPL-2.0-only
/* The drivers wake the CPU seldom while lit and never while off, and never wait by spinning. */
#include <sys/mount.h>

#include "harness.h"

#define TRACING		"/sys/kernel/tracing/"
/* Longer than the longest back-off */
#define WATCH_MS	70000
/* What a lit LVDS sign may cost in a second */
#define MAX_WAKEUPS	8
#define MAX_TRANSFERS	32

static int count_ours(const char *path)
{
	FILE *file = fopen(path, "r");
	char line[512];
	int count = 0;

	CHECK(file);
	while (fgets(line, sizeof(line), file))
		count += strstr(line, "[panel_signage]") || strstr(line, "[vbyone") ||
			 strstr(line, "[extvbr_bl]");
	fclose(file);

	return count;
}

static void start_watching(void)
{
	mount("tracing", TRACING, "tracefs", 0, NULL);
	write_text(TRACING "set_event", "%s",
		   "hrtimer_expire_entry timer_expire_entry workqueue_execute_start");
}

/* Timers and work items of ours that ran, or are waiting to */
static int activity(void)
{
	int count = count_ours(TRACING "trace") + count_ours("/proc/timer_list");

	fclose(fopen(TRACING "trace", "w"));

	return count;
}

/* A wake-up shows as a timer and a work item. */
static int wakeups_per_second(void)
{
	sleep_ms(3000);
	CHECK(activity() > 0);
	sleep_ms(WATCH_MS);

	return (activity() + 2 * WATCH_MS / 1000 - 1) / (2 * WATCH_MS / 1000);
}

TEST(few_timers_at_rest, ALL_MODULES)
{
	start_watching();
	light_up();
	CHECK_RANGE(wakeups_per_second(), 1, MAX_WAKEUPS);

	set_brightness(0);
	set_brightness(1);
	sleep_ms(700);
	set_brightness(0);
	CHECK_RANGE(wakeups_per_second(), 1, MAX_WAKEUPS);

	set_brightness(1);
	wait_lit();
	CHECK_EQ(blank(), 0);
	CHECK_EQ(wakeups_per_second(), 0);
	fclose(fopen(TRACING "set_event", "w"));
}

/* Tells "make bench" the wake-ups and I2C transfers in WATCH_MS, which it also gets. */
static void tell_cost(const char *state, int max_wakeups, int max_transfers)
{
	long long transfers, wakeups;

	sleep_ms(3000);
	activity();
	transfers = calls("bus");
	sleep_ms(WATCH_MS);
	wakeups = count_ours(TRACING "trace") / 2;
	transfers = calls("bus") - transfers;

	tell_runner("cost", text("%s %d %lld %lld", state, WATCH_MS, wakeups, transfers));
	CHECK_RANGE(wakeups, 0, max_wakeups * WATCH_MS / 1000);
	CHECK_RANGE(transfers, 0, max_transfers * WATCH_MS / 1000);
}

/* The thermal zone reads its sensor on the same bus, so leave it out. */
#define NO_THERMAL_ZONE "/delete-node/ &{/thermal-zones/glass-thermal};"

TEST(cost_at_rest, LVDS_MODULES, .boards = SOC_LVDS, .flags = OWN_BOOT, .dts = NO_THERMAL_ZONE)
{
	start_watching();
	light_up();
	tell_cost("lit", MAX_WAKEUPS, MAX_TRANSFERS);
	CHECK_EQ(blank(), 0);
	tell_cost("off", 0, 0);
}

/* In hundredths of a second. Virtual time moves under running code only if it spins. */
static long long busy_time(void)
{
	long long user, nice, system;

	CHECK(sscanf(read_text("/proc/stat"), "cpu %lld %lld %lld", &user, &nice, &system) == 3);

	return user + nice + system;
}

TEST(no_busy_waits, ALL_MODULES)
{
	long long before = busy_time();
	int i;

	for (i = 0; i < 20; i++) {
		CHECK_EQ(set_mode(preferred_mode()), 0);
		sleep_ms(601);
		CHECK(wire("light"));
		CHECK_EQ(display_off(), 0);
	}

	/* Spinning through even the shortest delay, P1, would make 40. */
	CHECK_RANGE(busy_time() - before, 0, 5);
}
