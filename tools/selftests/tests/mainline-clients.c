// SPDX-License-Identifier: GPL-2.0-only
/* Clients that we did not write: mpv, a Wayland compositor and the fbdev emulation */
#include <endian.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "mainline.h"

#define MAX_WIDTH	3840
/* Every frame has noise on every so many lines, which are compared. */
#define LINE_STEP	40
#define FRAMES		4
#define FRAME_SECONDS	3

#define CLIP		"/run/clip"
#define FBDEV		"/dev/fb0"

/* XRGB8888 */
static const uint32_t *frame_line(int frame, int y)
{
	unsigned short state[3] = { frame, y, 0xc11b };
	static uint32_t pixels[MAX_WIDTH];
	int x;

	for (x = 0; x < lcd->width; x++)
		pixels[x] = htole32(jrand48(state) & 0xffffff);

	return pixels;
}

static bool is_compared(int y)
{
	return y % LINE_STEP == 0 || y == lcd->visible_lines - 1;
}

/* The other lines stay holes, which are black and take no memory. */
static void write_frame(int fd, off_t start, size_t pitch, int frame)
{
	ssize_t size = lcd->width * sizeof(uint32_t);
	int y;

	for (y = 0; y < lcd->visible_lines; y++)
		if (is_compared(y))
			CHECK_EQ(pwrite(fd, frame_line(frame, y), size, start + y * pitch), size);
}

static bool line_shows(int frame, int y)
{
	const uint32_t *glass = picture_line(GLASS, y), *sent = frame_line(frame, y);
	int x;

	for (x = 0; x < lcd->width; x++)
		if (glass[x] != expected_pixel(le32toh(sent[x]), false, lcd->bpc))
			return false;

	return true;
}

static bool glass_shows(int frame)
{
	int y;

	for (y = 0; y < lcd->visible_lines; y++)
		if (is_compared(y) && !line_shows(frame, y))
			return false;

	return line_is_black(GLASS, 1);
}

static void make_clip(void)
{
	size_t pitch = lcd->width * sizeof(uint32_t);
	int fd, frame;

	fd = open(CLIP, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
	for (frame = 0; frame < FRAMES; frame++)
		write_frame(fd, frame * pitch * lcd->visible_lines, pitch, frame);

	/* Black frames push the last one out of the player's queue. */
	CHECK(!ftruncate(fd, (FRAMES + 2) * pitch * lcd->visible_lines));
	close(fd);
}

static const char *play_command(const char *output)
{
	static const char bare[] = "--no-config --load-scripts=no --osc=no --ytdl=no";
	static const char quiet[] = "--quiet --osd-level=0 --no-input-terminal --msg-color=no";
	static const char prompt[] = "--swapchain-depth=1 --demuxer-thread=no";
	static const char raw[] = "--demuxer=rawvideo --demuxer-rawvideo-mp-format=bgr0";
	const char *size = text("--demuxer-rawvideo-w=%d --demuxer-rawvideo-h=%d", lcd->width,
				lcd->visible_lines);

	return text("mpv --vo=%s --fs %s %s %s %s %s --demuxer-rawvideo-fps=1/%d %s", output, bare,
		    quiet, prompt, raw, size, FRAME_SECONDS, CLIP);
}

static void watch_clip(pid_t player)
{
	int frame, status;

	wait_lit();
	for (frame = 0; frame < FRAMES; frame++) {
		context("frame %d", frame);
		WAIT_FOR(glass_shows(frame), 3000 * FRAME_SECONDS);
	}

	WAIT_FOR(waitpid(player, &status, WNOHANG) == player, 4000 * FRAME_SECONDS);
	CHECK_EQ(status, 0);
	wait_off();
	CHECK_EQ(wire("light_edges"), 2);
}

TEST(mpv_plays_a_clip, LD420EUN | S430AJ1, .flags = OWN_BOOT | MORE_MEMORY | SLOW)
{
	start_session();
	need_program("mpv");
	make_clip();
	watch_clip(start_program("%s", play_command("drm")));
}

TEST(cage_shows_a_wayland_client, LD320EUN, .flags = OWN_BOOT | MORE_MEMORY | SLOW)
{
	start_session();
	need_program("mpv");
	need_program("cage");
	need_program("seatd");
	make_clip();

	/* Cage refuses to run as root. */
	run_program("chown nobody %s $XDG_RUNTIME_DIR", CARD);
	/* Cage insists on an X server, which it starts only for an X client. */
	setenv("WLR_XWAYLAND", "/bin/false", 1);
	watch_clip(start_program("setpriv --reuid=nobody --regid=nogroup --clear-groups cage -- %s",
				 play_command("wlshm")));
}

static void draw_on_fbdev(int fd, int frame)
{
	struct fb_fix_screeninfo fixed;

	CHECK(!ioctl(fd, FBIOGET_FSCREENINFO, &fixed));
	write_frame(fd, 0, fixed.line_length, frame);
	WAIT_FOR(glass_shows(frame), 1000);
}

#define WITH_FBDEV	"&host { sim,fbdev; };"

TEST(fbdev_draws_and_blanks, LD320EUN | S430AJ1, .dts = WITH_FBDEV, .flags = OWN_BOOT | NEEDS_FBDEV)
{
	struct fb_var_screeninfo screen;
	int fd, level;

	fd = open(FBDEV, O_RDWR | O_CLOEXEC);
	CHECK(!ioctl(fd, FBIOGET_VSCREENINFO, &screen));
	CHECK_EQ(screen.xres, lcd->width);
	CHECK_EQ(screen.yres, lcd->visible_lines);
	CHECK_EQ(screen.bits_per_pixel, 32);

	/* This sets the mode, as the console would. */
	check_off();
	screen.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	CHECK(!ioctl(fd, FBIOPUT_VSCREENINFO, &screen));
	wait_lit();
	draw_on_fbdev(fd, 0);

	for (level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		context("blanking level %d", level);
		CHECK(!ioctl(fd, FBIOBLANK, level));
		CHECK(!wire("light"));
		WAIT_FOR(!wire("vlcd"), 250);
		CHECK(!ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
		CHECK(!wire("light"));
		wait_lit();
		draw_on_fbdev(fd, level);
	}

	CHECK(!ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	wait_off();
	close(fd);
}
