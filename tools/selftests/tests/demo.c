// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's side of "make demo". It runs $OUT/command, or shows $OUT/picture.xrgb,
 * or else runs modetest, and leaves glass.ppm, edges and state in $OUT.
 * The test "demo" is for our own boards, and "demo_tree" for a user's device tree.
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
/* How long to wait for a rail that may be always on to go off */
#define RAIL_OFF_MS	1000
#define WRITABLE_OUT	"/run/out"

/* A user's tree may have delays of any length, which the runner adds up. */
#define TREE_DELAYS_MS	setting("DELAYS_MS", 0)
#define TIMEOUT_MS	(START_TIMEOUT_MS + TREE_DELAYS_MS)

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

static void wait_for_light(void)
{
	int64_t start = now_ns();

	while (!wire("light"))
		if (!keep_waiting(start, TIMEOUT_MS))
			FAIL("the backlight stays off; the panel's state is '%s'",
			     attribute(PANEL, "state"));
}

static void watch(void)
{
	wait_for_light();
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

static void stop_heartbeat(void)
{
	unlink(WRITABLE_OUT "/heartbeat");
}

/* Makes a new file every second. The runner watches its age, to tell if our clock has stalled. */
static void let_command_run(void)
{
	static int64_t next_beat;

	if (now_ns() >= next_beat || !exists(WRITABLE_OUT "/heartbeat")) {
		stop_heartbeat();
		CHECK(!fclose(open_out("heartbeat", "w")));
		next_beat = now_ns() + 1000 * MS;
	}
	sleep_ms(POLL_MS);
}

/* Pauses the command, so that the screen holds one frame. Returns false if it is black. */
static bool capture_command(pid_t command)
{
	bool shown;

	kill(-command, SIGSTOP);
	shown = screen_has_picture();
	if (shown) {
		/* Saving can take long in real time. */
		stop_heartbeat();
		save_screen();
	}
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
	int64_t deadline = now_ns() + (FIRST_PICTURE_S * 1000 + TREE_DELAYS_MS) * MS;

	/* Wait on after a successful exit: the command may have left a daemon. */
	while (!wire("light") || !capture_command(command)) {
		bool runs = command_runs(command);

		if (now_ns() < deadline)
			let_command_run();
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

/* The root is read-only, so that the command cannot change the build machine. */
static void prepare_for_command(void)
{
	start_session();
	CHECK(!mkdir(WRITABLE_OUT, 0700));
	CHECK(!mount(getenv("OUT"), WRITABLE_OUT, "hostfs", 0, getenv("OUT")));
	setenv("OUT", WRITABLE_OUT, 1);
}

static void show_with_command(void)
{
	long long polls = setting("WAIT", 0) * 1000 / POLL_MS;
	pid_t command;

	log_allow(OPENED_NULL_TTY);
	command = start_program("exec sh $OUT/command < /dev/null > $OUT/output 2>&1");
	wait_for_first_picture(command);
	while (polls--) {
		let_command_run();
		command_runs(command);
	}

	/* If the picture has gone by now, the first one stays. */
	capture_command(command);

	/* Every other process in the guest but init, since a daemon may hold the display */
	kill(-1, SIGKILL);
	while (wait(NULL) > 0)
		;
	stop_heartbeat();
}

static void show_mode(drmModeModeInfo mode)
{
	CHECK_EQ(set_mode(mode), 0);
	wait_for_light();
	paint(SOME_LINES, mode.vtotal);
	if (wrong_pixels(SOME_LINES, lcd->bpc))
		FAIL("the picture is wrong at %.2f Hz", mode_millihz(mode) / 1e3);
	report("%.2f Hz: the picture is right, in %lldx%lld at %lld kHz; PWM at %.2f Hz",
	       mode_millihz(mode) / 1e3, wire("htotal"), wire("vtotal"), wire("clock_khz"),
	       wire("pwm_millihz") / 1e3);
}

static bool has_input(const char *name)
{
	return exists(text("%s/%s", getenv("OUT") ?: "", name));
}

static void show_and_restart(void)
{
	bool rail_may_stay_on;
	int64_t stopped;
	FILE *file;

	if (has_input("command"))
		prepare_for_command();
	sleep_ms(REST_MS + TREE_DELAYS_MS);
	rail_may_stay_on = !is_off();
	file = open_out("start", "w");
	fprintf(file, "%lld\n", (long long)now_ns());
	CHECK(!fclose(file));

	if (has_input("command"))
		show_with_command();
	else if (has_input("picture.xrgb"))
		show_picture();
	else
		show_with_modetest();

	CHECK_EQ(display_off(), 0);
	WAIT_FOR(rail_may_stay_on ? !wire("driving") : is_off(), TIMEOUT_MS);
	for (stopped = now_ns(); !is_off() && keep_waiting(stopped, RAIL_OFF_MS);)
		;

	/* Asking again at once shows P5 at work. */
	CHECK_EQ(set_mode(preferred_mode()), 0);
	WAIT_FOR(wire("driving"), TIMEOUT_MS);
	save_text("edges");
}

#define EVERY_BOARD (OWN_BOARD | REAL_SOCS | RK628 | STAND_INS | VENDOR_KERNELS)

TEST(demo, ALL_MODULES, .flags = ON_REQUEST | OWN_BOOT, .boards = EVERY_BOARD)
{
	int i;

	show_and_restart();

	/* Behind real silicon, the clocks could go wrong in any mode. */
	for (i = 0; !board_is(OWN_BOARD) && !has_input("command") && i < connector()->count_modes;
	     i++)
		show_mode(connector()->modes[i]);
}

/* Load mainline's panel drivers first, as a real kernel may, in case one takes the node. */
static void load_tree(void)
{
	char *deferred, *line;

	CHECK_EQ(load_module("panel-simple"), 0);
	CHECK_EQ(load_module("panel-lvds"), 0);
	load_drivers();
	sleep_ms(REST_MS + TREE_DELAYS_MS);

	deferred = text("%s", read_text(DEBUGFS "devices_deferred"));
	while ((line = strsep(&deferred, "\n")))
		if (*line)
			tell_runner("deferred", line);

	if (is_bound(PANEL) && !exists(text("/sys/bus/platform/drivers/panel-signage/%s",
					    device_name(PANEL))))
		FAIL("mainline's %s took the panel; remove the compatible that it matches",
		     basename(realpath(device_path(PANEL, "driver"), NULL)));
	if (!exists(CARD) || !exists(SIM "state"))
		FAIL("the drivers did not probe");
	if (!connector()->count_modes)
		FAIL("the display has no mode");

	/* Only one program at a time may set a mode. */
	display_close();
}

/* The runner gives the size and the depth, since a generic panel is not in lcds[]. */
TEST(demo_tree, ALL_MODULES, .flags = ON_REQUEST | NO_DRIVERS, .boards = YOUR_BOARD | RK628)
{
	static struct lcd from_tree;

	from_tree.width = setting("WIDTH", 0);
	from_tree.visible_lines = setting("LINES", 0);
	from_tree.bpc = setting("BPC", 0);
	lcd = &from_tree;

	load_tree();
	show_and_restart();
	show_mode(preferred_mode());
}

/* Return a rule's limit as the virtual panel prints it. */
static const char *limit_of(const char *key)
{
	const char *line = strstr(read_text(SIM "rules"), text("%s\t", key));
	static char limit[64];

	CHECK(line && sscanf(line, "%*s %*s %*s %*s %*s %63[^\t]", limit) == 1);

	return limit;
}

/* The delays differ from the datasheet's, so they can only have come from the description. */
#define OTHER_DELAYS	"#include \"described-ld320eun.dtsi\"\n" \
			"&module { sim,description = <&panel>; };" \
			"&panel { video-to-light-delay-ms = <150>; };" \
			"&backlight { supply-to-on-delay-ms = <250>; };"

TEST(limits_from_the_description, LD320EUN, .dts = OTHER_DELAYS)
{
	light_up();
	check_picture();
	CHECK_STR(limit_of("video-to-light"), ">= 150 ms");
	CHECK_STR(limit_of("vbl-to-on"), ">= 250 ms");
	CHECK_STR(limit_of("vtotal"), "1100 to 1149");
}
