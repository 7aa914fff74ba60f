// SPDX-License-Identifier: GPL-2.0-only
/*
 * As a guest's init, runs the tests that $TESTS names on the module $MODULE,
 * with the kernel modules under $MODULE_ROOT. Anywhere else it only lists them.
 */
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/reboot.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

/* Longer than any power-down and the P5 after it */
#define SETTLE_MS	3000

/* Each record ends with a NUL: name, flags, boards and modules on a line, then the device tree. */
static void list_tests(void)
{
	const struct test *test;
	const struct lcd *each;
	unsigned int i;

	for (test = test_first(); test; test = test->next) {
		printf("%s %u", test->name, test->flags);
		for (i = 0; board_names[i]; i++)
			if (test->boards & 1 << i)
				printf(" %s", board_names[i]);
		for (each = lcds; each->name; each++)
			if (test->modules & each->bit)
				printf(" %s", each->name);
		printf("\n%s%c", test->dts ?: "", 0);
	}
}

static void mount_all(void)
{
	mount("dev", "/dev", "devtmpfs", 0, NULL);
	mount("proc", "/proc", "proc", 0, NULL);
	mount("sys", "/sys", "sysfs", 0, NULL);
	mount("debug", "/sys/kernel/debug", "debugfs", 0, NULL);
}

static const struct test *find_test(const char *name)
{
	const struct test *test;

	for (test = test_first(); test; test = test->next)
		if (!strcmp(test->name, name))
			return test;

	FAIL("there is no test '%s'", name);
}

/* Undo the changes that a test without OWN_BOOT is allowed to make. */
static void tidy_up(void)
{
	display_close();
	stop_injecting();
	control("none");
	try_write(SIM "pll_khz", "0");
	try_write(device_path(TRANSMITTER, "link_recovery"), "1");
	sleep_ms(SETTLE_MS);
}

static void restore_backlight(void)
{
	static const char *const attributes[] = { "bl_power", "brightness" };
	static const char *const defaults[] = { "0", "800" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(attributes); i++)
		try_write(backlight_path(attributes[i]), "%s", defaults[i]);
	try_write(COOLING "cur_state", "0");
}

static void run_test(const char *name, bool first)
{
	const struct test *test = find_test(name);
	long long breaks = first ? 0 : wire("breaks");

	lcd_select(getenv("MODULE") ?: "");
	if (!first) {
		restore_backlight();
		forget_edges();
	} else if (test->flags & NO_DRIVERS) {
		load_driver_of(VIRTUAL_MODULE);
	} else {
		load_drivers();
		wait_for_display();
	}

	test->run(test);

	if (!exists(SIM "state"))
		return;

	/* The virtual module itself reports only the first few breaks of a rule. */
	tidy_up();
	if (wire("breaks") > breaks)
		tell_runner("warning", text("rule broken: %lld in all", wire("breaks") - breaks));
}

static bool passes(const char *name, bool first)
{
	pid_t child;
	int status;

	log_forget();
	tell_runner("test", name);
	child = fork();
	if (!child) {
		run_test(name, first);
		_exit(EXIT_SUCCESS);
	}

	if (child < 0 || waitpid(child, &status, 0) < 0)
		status = W_EXITCODE(EXIT_FAILURE, 0);
	log_tell_warnings();
	if (WIFSIGNALED(status))
		tell_runner("fail", strsignal(WTERMSIG(status)));
	if (!status)
		tell_runner("done", name);

	return !status;
}

int main(int argc, char **argv)
{
	char *names = getenv("TESTS"), *name;
	bool first = true;

	if (getpid() != 1 || !names) {
		if (argc != 2 || strcmp(argv[1], "--list")) {
			fprintf(stderr, "Usage: %s --list\n", argv[0]);
			fprintf(stderr, "To run the tests, use tools/selftests/run.\n");
			return 2;
		}
		list_tests();
		return 0;
	}

	mount_all();
	prctl(PR_SET_TIMERSLACK, 1);

	names = strdup(names);
	while ((name = strsep(&names, ",")) && passes(name, first))
		first = false;

	log_only_warnings();

	return reboot(RB_POWER_OFF);
}
