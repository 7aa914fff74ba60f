// SPDX-License-Identifier: GPL-2.0-only
/* Reads PNG and PPM pictures for the packer. Gamma, profiles and transparency are ignored. */
#include <ctype.h>
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "image.h"

#define MAX_SIDE	16384
#define MAX_PIXELS	(8192 * 4320)

static bool image_allocate(struct image *image, u32 width, u32 height, u32 maxval)
{
	if (!width || !height || width > MAX_SIDE || height > MAX_SIDE ||
	    width * height > MAX_PIXELS)
		return fail("the size %ux%u must be 1 to %d a side, and at most %d pixels", width,
			    height, MAX_SIDE, MAX_PIXELS);

	image->width = width;
	image->height = height;
	image->layout = maxval == 255 ? VBYONE_XRGB8888 : VBYONE_XRGB2101010;
	image->pixels = allocate((size_t)width * height * sizeof(*image->pixels));
	return true;
}

static __le32 make_pixel(const u32 rgb[3], u32 maxval)
{
	u32 pixel = 0;

	for (int i = 0; i < 3; i++)
		pixel = maxval == 255 ? pixel << 8 | rgb[i] :
					pixel << 10 | DIV_ROUND_CLOSEST(rgb[i] * 1023, maxval);

	return cpu_to_le32(pixel);
}

/* Read a number, and the one whitespace character that ends it. */
static bool read_ppm_number(FILE *file, u32 *value)
{
	bool comment = false, any = false;
	int c;

	for (*value = 0; (c = getc_unlocked(file)) != EOF;) {
		comment = (comment || c == '#') && c != '\n' && c != '\r';
		if (comment)
			continue;
		if (isspace(c) && any)
			break;
		if (isspace(c))
			continue;
		if (!isdigit(c) || *value > 99999999)
			return false;

		*value = *value * 10 + (c - '0');
		any = true;
	}

	return any;
}

static bool read_ppm_sample(FILE *file, bool plain, u32 maxval, u32 *sample)
{
	int high, low;

	if (plain)
		return read_ppm_number(file, sample);

	high = maxval > 255 ? getc_unlocked(file) : 0;
	low = getc_unlocked(file);
	*sample = (u32)high << 8 | (u32)low;
	return low != EOF;
}

static bool read_ppm(struct image *image, FILE *file, bool plain)
{
	u32 width, height, maxval, rgb[3];

	if (!read_ppm_number(file, &width) || !read_ppm_number(file, &height) ||
	    !read_ppm_number(file, &maxval))
		return fail("the PPM header needs a width, a height and a maxval");
	if (!maxval || maxval > U16_MAX)
		return fail("maxval %u must be 1 to %u", maxval, U16_MAX);
	if (!image_allocate(image, width, height, maxval))
		return false;

	for (u32 at = 0; at < width * height; at++) {
		for (int i = 0; i < 3; i++) {
			if (!read_ppm_sample(file, plain, maxval, &rgb[i]))
				return fail("the samples stop at x %u, y %u of %ux%u", at % width,
					    at / width, width, height);
			if (rgb[i] > maxval)
				return fail("the sample %u at x %u, y %u is above maxval %u",
					    rgb[i], at % width, at / width, maxval);
		}
		image->pixels[at] = make_pixel(rgb, maxval);
	}

	return true;
}

static void png_failed(png_structp png, const char *text)
{
	fail("the PNG is damaged or cut short: %s", text);
	png_longjmp(png, 1);
}

static void png_warned(png_structp png, const char *text)
{
}

static void convert_png(struct image *image, const u8 *bytes, u32 maxval)
{
	u32 rgb[3];

	for (u32 at = 0; at < image->width * image->height; at++) {
		for (int i = 0; i < 3; i++) {
			rgb[i] = *bytes++;
			if (maxval > 255)
				rgb[i] = rgb[i] << 8 | *bytes++;
		}
		image->pixels[at] = make_pixel(rgb, maxval);
	}
}

/* libpng exits from this with longjmp() on error, so the caller must free @bytes. */
static bool decode_png(struct image *image, png_structp png, png_infop info, u8 **bytes)
{
	size_t stride;
	int passes;
	u32 maxval;

	png_read_info(png, info);
	maxval = png_get_bit_depth(png, info) == 16 ? U16_MAX : 255;
	if (!image_allocate(image, png_get_image_width(png, info), png_get_image_height(png, info),
			    maxval))
		return false;

	png_set_expand(png);
	png_set_gray_to_rgb(png);
	png_set_strip_alpha(png);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	stride = png_get_rowbytes(png, info);
	*bytes = allocate(stride * image->height);
	while (passes--)
		for (u32 y = 0; y < image->height; y++)
			png_read_row(png, *bytes + y * stride, NULL);

	convert_png(image, *bytes, maxval);
	return true;
}

static bool try_png(struct image *image, png_structp png, png_infop info, u8 **bytes)
{
	if (setjmp(png_jmpbuf(png)))
		return false;

	return decode_png(image, png, info, bytes);
}

static bool read_png(struct image *image, FILE *file, int bytes_read)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, png_failed,
						 png_warned);
	png_infop info = png_create_info_struct(png);
	u8 *bytes = NULL;
	bool ok;

	if (info) {
		png_init_io(png, file);
		png_set_sig_bytes(png, bytes_read);
		ok = try_png(image, png, info, &bytes);
	} else {
		ok = fail("libpng would not start");
	}

	free(bytes);
	png_destroy_read_struct(&png, &info, NULL);
	return ok;
}

bool image_read(struct image *image, FILE *file)
{
	u8 magic[2] = { };

	*image = (struct image){ };
	if (fread(magic, 1, sizeof(magic), file) < sizeof(magic) && ferror(file))
		return fail("%s", strerror(errno));

	if (!png_sig_cmp(magic, 0, sizeof(magic)))
		return read_png(image, file, sizeof(magic));
	if (magic[0] == 'P' && (magic[1] == '3' || magic[1] == '6'))
		return read_ppm(image, file, magic[1] == '3');

	return fail("this is neither a PNG nor a PPM (P3 or P6)");
}
