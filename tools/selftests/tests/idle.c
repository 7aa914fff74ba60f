// SPDX-License-Identifier: GPL-2.0-only
/* At rest the drivers run no timer, and they never wait by spinning. */
#include <sys/mount.h>

#include "harness.h"

#define TRACING		"/sys/kernel/tracing/"
/* Longer than the longest back-off */
#define WATCH_MS	70000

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

static void check_rests(const char *how)
{
	context("%s", how);
	sleep_ms(3000);
	CHECK(activity() > 0);
	sleep_ms(WATCH_MS);
	CHECK_EQ(activity(), 0);
}

TEST(no_timers_at_rest, ALL_MODULES)
{
	start_watching();
	light_up();
	check_rests("lit");

	set_brightness(0);
	set_brightness(1);
	sleep_ms(700);
	set_brightness(0);
	check_rests("at brightness 0");

	set_brightness(1);
	wait_lit();
	CHECK_EQ(blank(), 0);
	check_rests("blanked");
	fclose(fopen(TRACING "set_event", "w"));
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
