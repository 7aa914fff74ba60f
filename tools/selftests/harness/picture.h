/* SPDX-License-Identifier: GPL-2.0-only */
/* Paint the framebuffer, and compare the virtual panel's screen with it. */
#ifndef HARNESS_PICTURE_H
#define HARNESS_PICTURE_H

#include <stdio.h>

#include "files.h"

#define GLASS		SIM "glass"
/* All lines that the module takes in, lit or not */
#define RECEIVED	SIM "received"

/* A whole frame takes seconds, so most tests look at about eight lines. */
enum lines { SOME_LINES, ALL_LINES };

/* Noise, so that any misplaced pixel or bit shows */
void paint(enum lines lines, unsigned int seed);
/*
 * Count the screen's pixels that differ from the framebuffer, for a link of
 * @bpc bits per colour.
 */
long long wrong_pixels(enum lines lines, int bpc);
/* Paints some lines and checks that they are on the glass, at the standard board's depth. */
void check_picture(void);

/* What the glass shows for a pixel that is XRGB2101010 if @deep, else XRGB8888 */
uint32_t expected_pixel(uint32_t pixel, bool deep, int bpc);
/* Line @y of GLASS or RECEIVED as XRGB2101010; it lasts until the next call. */
const uint32_t *picture_line(const char *path, int y);
bool line_is_black(const char *path, int y);
/* As a PPM of eight bits, into a file that was just opened */
void save_glass(FILE *file);

#endif
