// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a picture. */
#include "image.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "rb") : NULL;
	struct image image;

	if (!file)
		return 0;

	check_message(image_read(&image, file));
	free(image.pixels);
	fclose(file);
	return 0;
}
