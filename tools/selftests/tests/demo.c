// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's side of "make demo". It runs $OUT/command, or shows $OUT/picture.xrgb,
 * or else runs modetest, and leaves glass.ppm, edges and state in $OUT.
 */
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

/* So that P5, which counts from boot, does not delay the start */
#define REST_MS		1100
/* Past the end of every start-up rule */
#define LIT_MS		600
/* How long the user's command may take to show something */
#define FIRST_PICTURE_S	30
#define POLL_MS		100
#define WRITABLE_OUT	"/run/out"

static FILE *open_out(const char *name, const char *mode)
{
	const char *path = text("%s/%s", getenv("OUT") ?: "", name);
	FILE *file = fopen(path, mode);

	if (!file)
		FAIL("cannot open %s: %m", path);

	return file;
}

static void save_text(const char *name)
{
	FILE *file = open_out(name, "w");

	fprintf(file, "%s\n", read_text(text(SIM "%s", name)));
	CHECK(!fclose(file));
}

static void save_screen(void)
{
	FILE *file = open_out("glass.ppm", "w");

	save_glass(file);
	CHECK(!fclose(file));
	save_text("state");
}

static void watch(void)
{
	wait_lit();
	sleep_ms(LIT_MS);
	save_screen();
}

/* It keeps its picture up until its input ends. */
static void show_with_modetest(void)
{
	char *first_mode = text("%u:#0", connector()->connector_id);
	char *driver = drmGetVersion(display_fd())->name;
	char *const argv[] = { "/usr/bin/modetest", "-M", driver, "-s", first_mode, NULL };
	posix_spawn_file_actions_t actions;
	int input[2], status;
	pid_t child;

	display_close();
	CHECK(!pipe2(input, O_CLOEXEC));
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, input[0], STDIN_FILENO);
	CHECK_EQ(posix_spawn(&child, argv[0], &actions, NULL, argv, environ), 0);

	watch();
	close(input[1]);
	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

static void show_picture(void)
{
	FILE *file = open_out("picture.xrgb", "r");
	const struct framebuffer *fb;
	int y;

	CHECK_EQ(set_mode(preferred_mode()), 0);
	fb = framebuffer();
	for (y = 0; y < lcd->visible_lines; y++)
		CHECK_EQ(fread(fb->map + (size_t)y * fb->pitch, 4, fb->width, file), fb->width);
	fclose(file);

	watch();
	display_close();
}

/* Looks at one line in 32, starting from another each time, as a whole frame is slow to read. */
static bool screen_has_picture(void)
{
	static unsigned int first;
	int y;

	for (y = first++ * 13 % 32; y < lcd->visible_lines && wire("light"); y += 32)
		if (!line_is_black(GLASS, y))
			return true;

	return false;
}

/* Pauses the command, so that the screen holds one frame. Returns false if it is black. */
static bool capture_command(pid_t command)
{
	bool shown;

	kill(-command, SIGSTOP);
	shown = screen_has_picture();
	if (shown)
		save_screen();
	kill(-command, SIGCONT);

	return shown;
}

/* Returns false once the command has ended, and fails if that was a failure. */
static bool command_runs(pid_t command)
{
	int status;
	pid_t ended = waitpid(command, &status, WNOHANG);

	if (ended == command && WIFSIGNALED(status))
		FAIL("the command was killed: %s", strsignal(WTERMSIG(status)));
	if (ended == command && status)
		FAIL("the command failed with exit status %d", WEXITSTATUS(status));

	return !ended;
}

static void wait_for_first_picture(pid_t command)
{
	int64_t deadline = now_ns() + FIRST_PICTURE_S * 1000 * MS;

	/* Wait on after a successful exit: the command may have left a daemon. */
	while (!wire("light") || !capture_command(command)) {
		bool runs = command_runs(command);

		if (now_ns() < deadline)
			sleep_ms(POLL_MS);
		else if (!runs)
			FAIL("the command ended without showing a picture");
		else if (wire("light"))
			FAIL("the backlight is on, but the screen is still black after %d s",
			     FIRST_PICTURE_S);
		else
			FAIL("the command showed nothing in %d s; the panel's state is '%s'",
			     FIRST_PICTURE_S, attribute(PANEL, "state"));
	}
}

static void show_with_command(void)
{
	long long polls = setting("WAIT", 0) * 1000 / POLL_MS;
	pid_t command;

	/* The root is read-only, so that the command cannot change the build machine. */
	start_session();
	CHECK(!mkdir(WRITABLE_OUT, 0700));
	CHECK(!mount(getenv("OUT"), WRITABLE_OUT, "hostfs", 0, getenv("OUT")));
	setenv("OUT", WRITABLE_OUT, 1);

	log_allow(OPENED_NULL_TTY);
	command = start_program("exec sh $OUT/command < /dev/null > $OUT/output 2>&1");
	wait_for_first_picture(command);
	while (polls--) {
		sleep_ms(POLL_MS);
		command_runs(command);
	}

	/* If the picture has gone by now, the first one stays. */
	capture_command(command);

	/* Every other process in the guest but init, since a daemon may hold the display */
	kill(-1, SIGKILL);
	while (wait(NULL) > 0)
		;
}

/* Behind real silicon, where the clocks could go wrong */
static void show_every_mode(void)
{
	int i;

	for (i = 0; i < connector()->count_modes; i++) {
		drmModeModeInfo mode = connector()->modes[i];

		CHECK_EQ(set_mode(mode), 0);
		wait_lit();
		check_picture();
		report("%.2f Hz: the picture is right, in %lldx%lld at %lld kHz; PWM at %.2f Hz",
		       mode_millihz(mode) / 1e3, wire("htotal"), wire("vtotal"), wire("clock_khz"),
		       wire("pwm_millihz") / 1e3);
	}
}

#define EVERY_BOARD (OWN_BOARD | REAL_SOCS | RK628 | STAND_INS | VENDOR_KERNELS)

TEST(demo, ALL_MODULES, .flags = ON_REQUEST | OWN_BOOT, .boards = EVERY_BOARD)
{
	bool has_command = exists(text("%s/command", getenv("OUT") ?: ""));

	sleep_ms(REST_MS);
	if (has_command)
		show_with_command();
	else if (exists(text("%s/picture.xrgb", getenv("OUT") ?: "")))
		show_picture();
	else
		show_with_modetest();
	CHECK_EQ(display_off(), 0);
	wait_off();

	/* Asking again at once shows P5 at work. */
	CHECK_EQ(set_mode(preferred_mode()), 0);
	save_text("edges");

	if (!board_is(OWN_BOARD) && !has_command)
		show_every_mode();
}
