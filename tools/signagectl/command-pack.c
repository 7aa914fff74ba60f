// SPDX-License-Identifier: GPL-2.0-only
/* signagectl pack: the lane words that the bridge's own packer makes of a picture. */
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "image.h"

static bool take_option(void *context, int letter, const char *value)
{
	struct vbyone_format *format = context;

	if (letter == 'l')
		return whole_option("--lanes", value, 1, VBYONE_MAX_LANES, &format->lanes);
	if (letter == 's')
		return whole_option("--sections", value, 1, VBYONE_MAX_SECTIONS, &format->sections);

	return whole_option("--bpc", value, 8, 10, &format->bpc);
}

static bool format_fits(const struct vbyone_format *format, u32 width)
{
	char reason[VBYONE_REASON_SIZE];

	return vbyone_format_legal(format, width, reason) || fail("%s", reason);
}

/* By hand, since printf() or a JSON tree would take most of the time for eight million words. */
static void print_clock(const struct vbyone_format *format, const u32 *words, bool json)
{
	char text[VBYONE_MAX_LANES * sizeof("\"12345678\", ")], *out = text;

	for (u32 lane = 0; lane < format->lanes; lane++) {
		if (lane)
			out = stpcpy(out, json ? "\", \"" : " ");
		for (int shift = format->bpc == 10 ? 28 : 20; shift >= 0; shift -= 4)
			*out++ = "0123456789abcdef"[words[lane] >> shift & 15];
	}

	fwrite(text, 1, out - text, stdout);
}

static void print_words(const struct vbyone_packer *packer, const struct image *image, bool json)
{
	const struct vbyone_format *format = &packer->format;
	u32 *words = allocate(image->width * sizeof(*words));

	if (json)
		printf("{\n  \"lanes\": %u,\n  \"sections\": %u,\n  \"bits_per_color\": %u,\n"
		       "  \"width\": %u,\n  \"height\": %u,\n  \"clocks\": [\n",
		       format->lanes, format->sections, format->bpc, image->width, image->height);

	for (u32 y = 0; y < image->height; y++) {
		vbyone_pack_line(packer, image->layout, image->pixels + y * image->width, words);
		for (u32 x = 0; x < image->width; x += format->lanes) {
			if (json)
				fputs(x || y ? ",\n    [\"" : "    [\"", stdout);
			print_clock(format, words + x, json);
			fputs(json ? "\"]" : "\n", stdout);
		}
	}

	if (json)
		puts("\n  ]\n}");
	free(words);
}

enum outcome command_pack(int argc, char **argv, bool json)
{
	static const struct option options[] = {
		{ "lanes", required_argument, NULL, 'l' },
		{ "sections", required_argument, NULL, 's' },
		{ "bpc", required_argument, NULL, 'b' },
		{ }
	};
	struct vbyone_format format = { .sections = 1, .bpc = 10 };
	struct vbyone_packer packer;
	FILE *file = NULL;
	struct image image;
	bool ok;

	if (read_options(argc, argv, options, take_option, &format) &&
	    expect_operands(argc, argv, 1, "IMAGE") &&
	    (format.lanes || fail("pack needs --lanes 1, 2, 4, 8 or 16")) &&
	    format_fits(&format, format.lanes))
		file = open_input(argv[optind]);
	if (!file)
		return OUTCOME_BAD_INPUT;

	ok = image_read(&image, file) && format_fits(&format, image.width) &&
	     (!vbyone_packer_init(&packer, &format, image.width) ||
	      fail("the packer refuses a width of %u", image.width));
	close_input(file);
	if (ok)
		print_words(&packer, &image, json);

	free(image.pixels);
	return ok ? OUTCOME_GOOD : OUTCOME_BAD_INPUT;
}
