// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <fcntl.h>
#include <unistd.h>

#include "harness.h"

#define MAX_WIDTH	4096

struct ppm {
	int fd, width, height, start;
};

static struct ppm open_ppm(const char *path)
{
	struct ppm ppm = { .fd = open(path, O_RDONLY | O_CLOEXEC) };
	char header[32] = "";

	CHECK(read(ppm.fd, header, sizeof(header) - 1) > 0);
	CHECK(sscanf(header, "P6 %d %d 1023%n", &ppm.width, &ppm.height, &ppm.start) == 2);
	CHECK_EQ(ppm.width, lcd->width);
	ppm.start++;

	return ppm;
}

static const uint32_t *read_line(const struct ppm *ppm, int y)
{
	static uint16_t samples[MAX_WIDTH][3];
	static uint32_t pixels[MAX_WIDTH];
	ssize_t size = ppm->width * sizeof(samples[0]);
	int x;

	if (pread(ppm->fd, samples, size, ppm->start + y * size) != size)
		FAIL("cannot read line %d of the picture: %m", y);

	for (x = 0; x < ppm->width; x++)
		pixels[x] = be16toh(samples[x][0]) << 20 | be16toh(samples[x][1]) << 10 |
			    be16toh(samples[x][2]);

	return pixels;
}

const uint32_t *picture_line(const char *path, int y)
{
	struct ppm ppm = open_ppm(path);
	const uint32_t *pixels = read_line(&ppm, y);

	close(ppm.fd);

	return pixels;
}

bool line_is_black(const char *path, int y)
{
	const uint32_t *pixels = picture_line(path, y);
	int x;

	for (x = 0; x < lcd->width; x++)
		if (pixels[x])
			return false;

	return true;
}

static bool is_chosen(enum lines lines, int y)
{
	return lines == ALL_LINES || y % (lcd->visible_lines / 6) == 0 || y == 1 ||
	       y == lcd->visible_lines - 1;
}

static uint32_t *row(const struct framebuffer *fb, int y)
{
	return (uint32_t *)(fb->map + (size_t)y * fb->pitch);
}

void paint(enum lines lines, unsigned int seed)
{
	const struct framebuffer *fb = framebuffer();
	unsigned short state[3] = { seed, seed >> 16, 0x5eed };
	int x, y;

	for (y = 0; y < fb->height; y++)
		if (is_chosen(lines, y))
			for (x = 0; x < fb->width; x++)
				row(fb, y)[x] = htole32(jrand48(state));
}

/* Eight bits become ten by repeating the top two. */
uint32_t expected_pixel(uint32_t pixel, bool deep, int bpc)
{
	static int narrow = -1;
	uint32_t result = 0;
	int colour;

	if (narrow < 0)
		narrow = board_is(RK628 | RK628_EVB | RK628_ROCK5B);

	for (colour = 0; colour < 3; colour++) {
		uint32_t level = deep ? pixel >> 10 * colour & 0x3ff :
					(pixel >> 8 * colour & 0xff) << 2;

		/* The RK628F is taken to leave the two low bits 0. */
		if (narrow)
			level &= 0x3fc;
		else if (!deep || bpc == 8)
			level = (level & 0x3fc) | level >> 8;
		result |= level << 10 * colour;
	}

	return result;
}

long long wrong_pixels(enum lines lines, int bpc)
{
	const struct framebuffer *fb = framebuffer();
	bool deep = fb->format == DRM_FORMAT_XRGB2101010;
	struct ppm ppm = open_ppm(GLASS);
	long long wrong = 0;
	int x, y;

	CHECK_EQ(ppm.height, lcd->visible_lines);
	CHECK(fb->width == ppm.width && fb->height >= ppm.height);

	for (y = 0; y < ppm.height; y++) {
		const uint32_t *glass;

		if (!is_chosen(lines, y))
			continue;

		glass = read_line(&ppm, y);
		for (x = 0; x < ppm.width; x++)
			wrong += glass[x] != expected_pixel(le32toh(row(fb, y)[x]), deep, bpc);
	}
	close(ppm.fd);

	return wrong;
}

void check_picture(void)
{
	static unsigned int seed;

	paint(SOME_LINES, ++seed);
	CHECK_EQ(wrong_pixels(SOME_LINES, lcd->bpc), 0);
}

void save_glass(FILE *file)
{
	static char buffer[1 << 20];
	static uint8_t samples[MAX_WIDTH][3];
	struct ppm ppm = open_ppm(GLASS);
	int x, y;

	setvbuf(file, buffer, _IOFBF, sizeof(buffer));
	fprintf(file, "P6\n%d %d\n255\n", ppm.width, ppm.height);
	for (y = 0; y < ppm.height; y++) {
		const uint32_t *glass = read_line(&ppm, y);

		for (x = 0; x < ppm.width; x++) {
			samples[x][0] = glass[x] >> 22;
			samples[x][1] = glass[x] >> 12;
			samples[x][2] = glass[x] >> 2;
		}
		CHECK_EQ(fwrite(samples, 3, ppm.width, file), ppm.width);
	}
	close(ppm.fd);
}
