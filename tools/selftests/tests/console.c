// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer console. UML has none, so only run-arm64 asks for this. */
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "field.h"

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
static int wrong_text_pixels(const struct console_font_op *font, bool upside_down)
{
	int wrong = 0, x;
	unsigned int y;

	for (y = 0; y < 2 * font->height; y++) {
		const uint32_t *glass =
			picture_line(GLASS, upside_down ? lcd->visible_lines - 1 - y : y);

		for (x = 0; x < lcd->width; x++)
			wrong += glass[upside_down ? lcd->width - 1 - x : x] !=
				 (is_ink(font, x, y) ? INK : 0);
	}

	return wrong;
}

static void console_shows_text(const struct test *test)
{
	static unsigned char glyphs[MAX_GLYPHS * GLYPH_LINES * 4];
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 32, .height = GLYPH_LINES,
		.charcount = MAX_GLYPHS, .data = glyphs,
	};
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	bool upside_down = test->data;

	/* No client: the console alone must bring the light up. */
	wait_lit();
	CHECK_STR(attribute(PANEL, "state"), "lit");
	CHECK(!ioctl(tty, KDFONTOP, &font));
	CHECK(wrong_text_pixels(&font, upside_down));

	CHECK(dprintf(tty, HIDE_CURSOR CLEAR MESSAGE) > 0);
	WAIT_FOR(!wrong_text_pixels(&font, upside_down), 30000);
	CHECK(line_is_black(GLASS, upside_down ? 0 : lcd->visible_lines - 1));

	log_require("verdict: breaks=0 light=0 video=0 vbl=0 vlcd=0");
	power_off();
}

static AT_START void add_tests(void)
{
	VARIANT("console", console_shows_text, ALL_MODULES, .flags = OWN_BOOT | ON_REQUEST,
		.dts = "&host { sim,fbdev; };");
	VARIANT("console_upside_down", console_shows_text, S430AJ1, .flags = OWN_BOOT | ON_REQUEST,
		.dts = ENCODER SOURCE_PADS "&host { sim,fbdev; }; &panel { rotation = <180>; };",
		.data = "upside down");
}
