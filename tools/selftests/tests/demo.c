// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's side of "make demo". It shows $OUT/picture.xrgb, or else runs
 * modetest, and leaves glass.ppm, edges and state in $OUT.
 */
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

/* So that P5, which counts from boot, does not delay the start */
#define REST_MS		1100
/* Past the end of every start-up rule */
#define LIT_MS		600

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

static void watch(void)
{
	FILE *file = open_out("glass.ppm", "w");

	wait_lit();
	sleep_ms(LIT_MS);
	save_glass(file);
	CHECK(!fclose(file));
	save_text("state");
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
	sleep_ms(REST_MS);
	if (exists(text("%s/picture.xrgb", getenv("OUT") ?: "")))
		show_picture();
	else
		show_with_modetest();
	CHECK_EQ(display_off(), 0);
	wait_off();

	/* Asking again at once shows P5 at work. */
	CHECK_EQ(set_mode(preferred_mode()), 0);
	save_text("edges");

	if (!board_is(OWN_BOARD))
		show_every_mode();
}
