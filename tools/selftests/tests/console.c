// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer console. UML has none, so only run-arm64 asks for this. */
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "harness.h"

#define MESSAGE		"Platform 4: 12:05 to Lille, on time"
#define HIDE_CURSOR	"\033[?25l"
#define CLEAR		"\033[H\033[2J"

/* KDFONTOP pads every glyph to 32 lines. */
#define GLYPH_LINES	32
#define MAX_GLYPHS	512

/* The console's light grey, 0xaa, after its top two bits are repeated */
#define INK		(0x2aa << 20 | 0x2aa << 10 | 0x2aa)

static bool is_ink(const struct console_font_op *font, unsigned int x, unsigned int y)
{
	unsigned int column = x / font->width, bit = x % font->width;
	unsigned int pitch = (font->width + 7) / 8;

	if (column >= strlen(MESSAGE) || y >= font->height)
		return false;

	return font->data[(MESSAGE[column] * GLYPH_LINES + y) * pitch + bit / 8] & 0x80 >> bit % 8;
}

/* In the first two rows of text, against our own drawing from the console's font */
static int wrong_text_pixels(const struct console_font_op *font)
{
	int wrong = 0, x;
	unsigned int y;

	for (y = 0; y < 2 * font->height; y++) {
		const uint32_t *glass = picture_line(GLASS, y);

		for (x = 0; x < lcd->width; x++)
			wrong += glass[x] != (is_ink(font, x, y) ? INK : 0);
	}

	return wrong;
}

TEST(console, ALL_MODULES, .dts = "&host { sim,fbdev; };", .flags = OWN_BOOT | ON_REQUEST)
{
	static unsigned char glyphs[MAX_GLYPHS * GLYPH_LINES * 4];
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 32, .height = GLYPH_LINES,
		.charcount = MAX_GLYPHS, .data = glyphs,
	};
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	/* No client: the console alone must bring the light up. */
	wait_lit();
	CHECK_STR(attribute(PANEL, "state"), "lit");
	CHECK(!ioctl(tty, KDFONTOP, &font));
	CHECK(wrong_text_pixels(&font));

	CHECK(dprintf(tty, HIDE_CURSOR CLEAR MESSAGE) > 0);
	WAIT_FOR(!wrong_text_pixels(&font), 30000);
	CHECK(line_is_black(GLASS, lcd->visible_lines - 1));

	log_require("verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0");
	power_off();
}
