// SPDX-License-Identifier: GPL-2.0-only
/* What tells an operator why a sign is dark */
#include <fcntl.h>
#include <poll.h>
#include <sys/mount.h>
#include <unistd.h>

#include "field.h"

#define TRACING "/sys/kernel/tracing/"

static int watch(const char *device, const char *name)
{
	int fd = open(device_path(device, name), O_RDONLY);
	char value[32];

	CHECK(read(fd, value, sizeof(value)) > 0);
	return fd;
}

static bool woken(int fd)
{
	struct pollfd waiting = { fd, POLLPRI };

	return poll(&waiting, 1, 0) == 1;
}

TEST(state_files_wake_their_pollers, ALL_MODULES, .boards = ANY_HOST)
{
	int state = watch(PANEL, "state"), fault = watch(BACKLIGHT, "fault");
	int link = lcd_is(VBYONE_MODULES) ? watch(TRANSMITTER, "link_state") : state;

	CHECK(!woken(state) && !woken(link));
	uevents_listen();
	CHECK_EQ(set_mode(preferred_mode()), 0);
	CHECK_STR(attribute(PANEL, "state"), "starting");
	CHECK(woken(state) && woken(link));

	wait_state("lit", START_TIMEOUT_MS);
	CHECK(wire("light"));
	sleep_ms(STARTED_MS);
	CHECK_EQ(uevent_count(PANEL, "STATE=starting"), 1);
	CHECK_EQ(uevent_count(PANEL, "STATE=lit"), 1);
	CHECK_EQ(uevent_count(PANEL, "STATE=off"), 0);

	CHECK(!woken(fault));
	log_allow("LED fault");
	control("led-until-restarted 0");
	wait_state("LED fault", 1000);
	CHECK(woken(fault));
	wait_state("lit", 20000);
}

/* Each of @parts, which end with NULL, comes after the one before. */
static void check_in_order(const char *whole, const char *const *parts)
{
	note("%s", whole);
	for (; *parts; parts++) {
		whole = strstr(whole, *parts);
		if (!whole)
			FAIL("'%s' is missing, or out of order", *parts);
	}
}

#define CHECK_IN_ORDER(whole, ...) \
	check_in_order(whole, (const char *const []){ __VA_ARGS__, NULL })

TEST(summaries_agree_with_the_wires, LD840EQD)
{
	set_brightness(1000);
	light_up_fully();

	CHECK_IN_ORDER(read_text(DEBUGFS "panel-signage/" PANEL), "lg,ld840eqd-sem1", "state: lit",
		       "VLCD: on", "mode: 3840x2160 of 4400x2250, 1188000 kHz",
		       "bit-select: H, driven", "data-format bit 1: L");
	CHECK_IN_ORDER(read_text(DEBUGFS "vbyone/" TRANSMITTER), "link: locked", "lanes: 16",
		       "pins: interrupt", "lane rate: 2970000 kb/s");
	CHECK_IN_ORDER(read_text(DEBUGFS "extvbr/" BACKLIGHT), "VBL: on", "ON: on",
		       "period: 8333333 ns", "duty: 100.00%");
}

TEST(every_step_is_traced, S430AJ1, .flags = OWN_BOOT)
{
	mount("tracefs", TRACING, "tracefs", 0, NULL);
	write_text(TRACING "buffer_size_kb", "64");
	write_text(TRACING "set_event", "panel_signage:*");
	write_text(TRACING "set_event", "vbyone:*");
	write_text(TRACING "set_event", "extvbr:*");

	light_up();
	CHECK_EQ(blank(), 0);
	wait_off();

	CHECK_IN_ORDER(read_text(TRACING "trace"), "panel: VLCD on", "panel: straps",
		       "wait for HTPDN", "transmitter on", "wait for LOCKN", "transmitter: up",
		       "light allowed (", "backlight: duty", "ON high", "panel: lit",
		       "light forbidden", "ON low", "duty (0)", "transmitter off", "VLCD off",
		       "VBL off");
}
