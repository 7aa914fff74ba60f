// SPDX-License-Identifier: GPL-2.0-only
/*
 * "make soak": the events of a sign's year, or of DAYS of it, with faults that SEED picks.
 * A whole year of read-backs would take hours to simulate. So each open hour is cut to a
 * minute plus its fault, and the night is lengthened to keep the day at 24 hours.
 */
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include "harness.h"

#define MINUTE_MS	60000
#define HOUR_MS		3600000
#define MAX_CACHES	512
#define OPEN_HOURS	18
/* By then every path has run, and has allocated whatever it keeps. */
#define WARM_DAYS	30
/* The count varies by up to 3 KB. A leak of 16 bytes a day would exceed this in a year. */
#define NOISE_BYTES	4096

static unsigned short state[3];

static int below(int limit)
{
	return nrand48(state) % limit;
}

/* Live slab objects and vmalloc space. Shrinking a cache makes its count exact. */
static long long kernel_bytes(void)
{
	long long bytes = field(read_text("/proc/meminfo"), "VmallocUsed:") * 1024, objects, size;
	const char *line;
	int fds[MAX_CACHES];
	glob_t caches;
	size_t i;

	CHECK(!glob("/sys/kernel/slab/*/shrink", 0, NULL, &caches));
	for (i = 0; i < caches.gl_pathc; i++) {
		fds[i % MAX_CACHES] = open(caches.gl_pathv[i], O_WRONLY | O_CLOEXEC);
		CHECK(i < MAX_CACHES && fds[i] >= 0);
	}
	/* Each pass frees another level of cached paths. */
	for (i = 0; i < 10; i++) {
		write_text("/proc/sys/vm/drop_caches", "2");
		sleep_ms(1000);
	}
	for (i = 0; i < caches.gl_pathc; i++) {
		CHECK_EQ(write(fds[i], "1", 1), 1);
		close(fds[i]);
	}
	globfree(&caches);

	for (line = read_text("/proc/slabinfo"); line; line = strchr(line + 1, '\n'))
		if (sscanf(line, "%*s %lld %*d %lld", &objects, &size) == 2)
			bytes += objects * size;

	return bytes;
}

static void cause_fault(void)
{
	switch (below(lcd_is(VBYONE_MODULES) ? 7 : 3)) {
	case 0:
		control("led-until-restarted %d", below(lcd->boards));
		break;
	case 1:
		write_text(COOLING "cur_state", "%d", 1 + below(10));
		break;
	case 2:
		CHECK_EQ(suspend_and_resume(), 0);
		break;
	case 3:
		control("lockn-pulse %d", 1 + below(100000));
		break;
	case 4:
		control("lockn-until-retrained");
		break;
	case 5:
		control("lockn-until-power-cycled");
		break;
	default:
		control("htpdn-for-ever");
	}

	sleep_ms(1000 * (1 + below(600)));
	control("none");
	write_text(COOLING "cur_state", "0");
}

/* Returns the number of faults. Nobody helps the sign to recover. */
static int run_day(int day)
{
	int64_t end = now_ns() + 24LL * HOUR_MS * MS;
	int hour, faults = 0;

	light_up();
	for (hour = 0; hour < OPEN_HOURS; hour++) {
		context("day %d, hour %d", day, hour);
		set_brightness(1 + below(1000));
		if (!below(8)) {
			cause_fault();
			faults++;
		}
		sleep_ms(MINUTE_MS);
		/* An LED fault that soon follows another waits longer for its restart. */
		WAIT_FOR(!strcmp(attribute(PANEL, "state"), "lit"),
			 attribute_number(BACKLIGHT, "fault") ? HOUR_MS : 10000);
		CHECK(wire("light"));
	}
	check_picture();

	display_close();
	sleep_us((end - now_ns()) / US);
	check_off();
	CHECK_EQ(wire("breaks"), 0);
	log_forget();

	return faults;
}

TEST(soak, ALL_MODULES, .flags = ON_REQUEST | OWN_BOOT)
{
	long long seed = setting("SEED", 1), days = setting("DAYS", 365), warm = 0, growth;
	int day, faults = 0;

	CHECK(days > WARM_DAYS);
	state[0] = seed;
	state[1] = seed >> 16;
	state[2] = lcd->bit;
	log_allow("LED fault|link is lost|LOCKN|HTPDN|callbacks suppressed");

	for (day = 1; day <= days; day++) {
		faults += run_day(day);
		/* The first count itself leaves something behind. */
		if (day == WARM_DAYS - 1 || day == WARM_DAYS)
			warm = kernel_bytes();
	}

	growth = kernel_bytes() - warm;
	report("%lld days, seed %lld: %d faults, %lld lightings, %lld edges, %lld rules broken",
	       days, seed, faults, wire("light_edges") / 2, wire("edges"), wire("breaks"));
	report("kernel memory since day %d: %+lld bytes of %lld", WARM_DAYS, growth, warm);
	CHECK(growth <= NOISE_BYTES);
}
