// SPDX-License-Identifier: GPL-2.0-only
/* The files in examples/ that operate a sign: the night schedule and the alarm */
#include <signal.h>
#include <sys/mount.h>

#include "field.h"
#include "stacks.h"

#define ALARMS	"/run/alarms"

/* Runs the command that the schedule has for @hour, as cron would. */
static void run_schedule(int hour)
{
	run_program("job=$(sed -n 's/^0 %d [*] [*] [*] root //p' \"$SOURCE\"/%s) && sh -c \"%s\"",
		    hour, "examples/sign.cron", "${job:?}");
}

TEST(example_night_outlasts_a_restart, LD420EUN, .flags = STACK_FLAGS)
{
	long long light_edges;
	pid_t weston;

	start_session();
	make_slides(0);
	weston = start_weston();
	check_slides_move();

	run_schedule(23);
	CHECK(!wire("light"));
	CHECK_STR(attribute(PANEL, "state"), "backlight off");
	light_edges = wire("light_edges");

	stop_program(weston, SIGTERM);
	wait_off();
	weston = start_weston();
	wait_state("backlight off", START_TIMEOUT_MS);
	sleep_ms(START_TIMEOUT_MS);
	CHECK_EQ(wire("light_edges"), light_edges);

	run_schedule(6);
	check_slides_move();
	stop_program(weston, SIGTERM);
}

static void wait_for_alarm(const char *state)
{
	context("the alarm for '%s'", state);
	WAIT_FOR(exists(ALARMS) && strstr(read_text(ALARMS), text("<%s>", state)), 20000);
	CHECK(!remove(ALARMS));
}

TEST(example_alarm_runs, S430AJ1, .dts = FAULTY_RAILS, .flags = STACK_FLAGS)
{
	start_session();
	need_program("udevadm");
	CHECK(!mount("bin", "/usr/local/bin", "tmpfs", 0, NULL));
	run_program("cd /usr/local/bin && printf '%s' > sign-alarm && chmod +x sign-alarm",
		    "#!/bin/sh\\necho \"<$1>\" >> " ALARMS);
	run_program("cp \"$SOURCE\"/examples/90-sign-alarm.rules /run/udev/rules.d");
	run_program("udevadm control --reload");
	log_allow("under-voltage|link|no lock|fault");

	light_up_fully();
	wait_for_alarm("lit");

	/* Switching off on purpose raises no alarm. */
	set_brightness(0);
	CHECK_EQ(blank(), 0);
	sleep_ms(START_TIMEOUT_MS);
	CHECK(!exists(ALARMS));
	set_brightness(800);
	CHECK_EQ(unblank(), 0);
	wait_for_alarm("lit");

	write_text(SIM "vlcd_low", "1");
	wait_for_alarm("low supply");
	write_text(SIM "vlcd_low", "0");
	wait_for_alarm("lit");

	control("lockn-for-ever");
	wait_for_alarm("no link");
	control("none");
	wait_for_alarm("lit");

	control("led-for-ever 0");
	wait_for_alarm("LED fault");
}
