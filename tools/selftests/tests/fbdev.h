/* SPDX-License-Identifier: GPL-2.0-only */
/* The fbdev emulation, which chooses the console's mode and rotation. UML has no fbcon. */
#ifndef TESTS_FBDEV_H
#define TESTS_FBDEV_H

#include <endian.h>
#include <fcntl.h>
#include <unistd.h>

#include "field.h"

#define CONSOLE		"&host { sim,fbdev; sim,plane-rotates; };"
#define CONSOLE_FLAGS	(OWN_BOOT | NEEDS_FBDEV)
#define FB0		"/sys/class/graphics/fb0/"

/* Sets the mode, as fbcon would, and waits for the backlight. */
static inline void start_console(void)
{
	write_text(FB0 "blank", "0");
	wait_lit();
}

/* Draws the console's top left pixel, and checks that it appears at @x, @y of the screen. */
static inline void check_console_origin(int x, int y)
{
	uint32_t colour = 0x4080c0, pixel = htole32(colour);
	int fd = open("/dev/fb0", O_WRONLY | O_CLOEXEC);

	CHECK_EQ(write(fd, &pixel, sizeof(pixel)), sizeof(pixel));
	WAIT_FOR(picture_line(GLASS, y)[x] == expected_pixel(colour, false, lcd->bpc), 1000);
	close(fd);
}

#endif
