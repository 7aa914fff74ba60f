// SPDX-License-Identifier: GPL-2.0-only
#include <sys/stat.h>

#include "slides.h"

#define PPM		"/run/slide.ppm"
#define LINES_COMPARED	6
/* Long enough for a stack to start, or for the drivers' back-off after a fault */
#define SLIDE_TIMEOUT_MS	20000

static int panel_rotation;

/* XRGB8888. Each pixel encodes its position, so that any shift, flip or scaling shows. */
static uint32_t slide_pixel(int slide, int x, int y)
{
	uint32_t pixel = (x & 0xff) << 16 | (y & 0xff) << 8 | (x >> 8) << 4 | y >> 8;

	return slide ? pixel ^ 0xffffff : pixel;
}

/* The binding counts counter-clockwise, so at 90 degrees the panel's right edge is the top. */
static uint32_t panel_pixel(int slide, int x, int y)
{
	if (panel_rotation == 90)
		return slide_pixel(slide, y, lcd->width - 1 - x);
	if (panel_rotation == 180)
		return slide_pixel(slide, lcd->width - 1 - x, lcd->visible_lines - 1 - y);

	return slide_pixel(slide, x, y);
}

static void write_slide(int slide, int width, int height)
{
	FILE *file = fopen(PPM, "w");
	static char buffer[1 << 20];
	int x, y, shift;

	CHECK(file);
	setvbuf(file, buffer, _IOFBF, sizeof(buffer));
	fprintf(file, "P6\n%d %d\n255\n", width, height);
	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			for (shift = 16; shift >= 0; shift -= 8)
				putc_unlocked(slide_pixel(slide, x, y) >> shift, file);
	CHECK(!fclose(file));

	run_program("pnmtopng -force -compression 1 %s > %s/%d.png", PPM, SLIDES, slide);
	CHECK(!remove(PPM));
}

void make_slides(int rotation)
{
	int slide;

	CHECK(rotation == 0 || rotation == 90 || rotation == 180);
	panel_rotation = rotation;
	need_program("pnmtopng");
	CHECK(!mkdir(SLIDES, 0755));

	for (slide = 0; slide < 2; slide++)
		if (rotation == 90)
			write_slide(slide, lcd->visible_lines, lcd->width);
		else
			write_slide(slide, lcd->width, lcd->visible_lines);
}

static bool screen_shows_slide(int slide)
{
	int i, x;

	if (!wire("light"))
		return false;

	for (i = 0; i < LINES_COMPARED; i++) {
		int y = i * (lcd->visible_lines - 1) / (LINES_COMPARED - 1);
		const uint32_t *line = picture_line(GLASS, y);

		for (x = 0; x < lcd->width; x++)
			if (line[x] != expected_pixel(panel_pixel(slide, x, y), false, lcd->bpc))
				return false;
	}

	return true;
}

/* Polls at a fixed rate: WAIT_FOR() slows down until it could miss a slide. */
void wait_for_slide(int slide)
{
	int waited;

	for (waited = 0; !screen_shows_slide(slide); waited += 200) {
		if (waited > SLIDE_TIMEOUT_MS)
			FAIL("slide %d did not appear; the panel's state is '%s', and it shows %s",
			     slide, attribute(PANEL, "state"),
			     screen_shows_slide(!slide) ? "the other slide" : "neither slide");
		sleep_ms(200);
	}
}

void check_slides_move(void)
{
	wait_for_slide(0);
	wait_for_slide(1);
	wait_for_slide(0);
}
