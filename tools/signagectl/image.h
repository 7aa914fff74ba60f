/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IMAGE_H
#define IMAGE_H

#include <linux/kernel.h>
#include <video/vbyone.h>

struct image {
	u32 width, height;
	enum vbyone_pixels layout;
	__le32 *pixels;		/* the caller frees them, even after a failure */
};

/* PNG or PPM. Samples of 8 and of 10 bits are kept as they are; others are scaled to 10. */
bool image_read(struct image *image, FILE *file);

#endif
