// SPDX-License-Identifier: GPL-2.0-only
/* signagectl pack: print the V-by-One lane words for a picture, using the bridge's packer. */
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "image.h"

struct choices {
	struct vbyone_format format;
	const char *order;
};

static bool take_option(void *context, int letter, const char *value)
{
	struct choices *choices = context;
	struct vbyone_format *format = &choices->format;

	if (letter == 'o') {
		choices->order = value;
		return true;
	}
	if (letter == 'l')
		return whole_option("--lanes", value, 1, VBYONE_MAX_LANES, &format->lanes);
	if (letter == 's')
		return whole_option("--sections", value, 1, VBYONE_MAX_SECTIONS, &format->sections);

	return whole_option("--bpc", value, 8, 10, &format->bpc);
}

/* Take the values that no option gave from the panel, and fail if the panel cannot use them. */
static bool apply_panel_format(const char *name, struct vbyone_format *format)
{
	const struct target *target = find_target(name);
	const struct signage_desc *module;
	u32 max_sections = 1;

	if (!target)
		return false;

	module = &target->module;
	if (module->link != SIGNAGE_LINK_VBYONE)
		return fail("%s takes LVDS, and pack makes only V-by-One words", module->model);

	max_sections <<= !!(module->straps & BIT(SIGNAGE_STRAP_FORMAT_0));
	max_sections <<= module->straps & BIT(SIGNAGE_STRAP_FORMAT_1) ? 2 : 0;
	format->lanes = format->lanes ?: module->lanes;
	format->sections = format->sections ?: target->sections;
	format->bpc = format->bpc ?: target->bpc;
	if (format->lanes != module->lanes)
		return fail("%s has %u lanes, not %u", module->model, module->lanes, format->lanes);
	if (format->sections > max_sections && !target->described)
		return fail("%s takes --sections up to %u", module->model, max_sections);

	return module->depths & BIT(format->bpc) ||
	       fail("%s takes --bpc %s", module->model, depth_text(module));
}

static bool read_operands(int argc, char **argv, struct vbyone_format *format)
{
	if (argc - optind > 1 && !apply_panel_format(argv[optind++], format))
		return false;

	format->sections = format->sections ?: 1;
	format->bpc = format->bpc ?: 10;
	return expect_operands(argc, argv, 1, "IMAGE") &&
	       (format->lanes || fail("pack needs --lanes 1, 2, 4, 8 or 16, or PANEL and IMAGE"));
}

static bool format_fits(const struct vbyone_format *format, u32 width)
{
	char reason[VBYONE_REASON_SIZE];

	return vbyone_format_legal(format, width, reason) || fail("%s", reason);
}

/* Parse --data-lanes, in device tree syntax or with commas. The default is 0, 1, 2 and so on. */
static bool read_order(const char *text, u32 lanes, u8 *physical)
{
	u32 numbers[VBYONE_MAX_LANES] = { }, count = 0;
	char reason[VBYONE_REASON_SIZE], *end;

	for (; !text && count < lanes; count++)
		numbers[count] = count;

	while (text && *(text += strspn(text, " ,<>"))) {
		unsigned long number = strtoul(text, &end, 10);

		if (end == text || number > VBYONE_MAX_LANES || count == lanes) {
			count = 0;
			break;
		}
		numbers[count++] = number;
		text = end;
	}

	return vbyone_read_lane_order(numbers, count, lanes, physical, reason) ||
	       fail("--data-lanes %s", reason);
}

/* Format the digits directly: printf() or jansson would be slow for eight million words. */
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
		{ "data-lanes", required_argument, NULL, 'o' },
		{ }
	};
	struct choices choices = { };
	struct vbyone_format *format = &choices.format;
	u8 physical[VBYONE_MAX_LANES];
	struct vbyone_packer packer;
	FILE *file = NULL;
	struct image image;
	bool ok;

	if (read_options(argc, argv, options, take_option, &choices) &&
	    read_operands(argc, argv, format) && format_fits(format, format->lanes) &&
	    read_order(choices.order, format->lanes, physical))
		file = open_input(argv[optind]);
	if (!file)
		return OUTCOME_BAD_INPUT;

	ok = image_read(&image, file) && format_fits(format, image.width) &&
	     (!vbyone_packer_init(&packer, format, image.width) ||
	      fail("cannot divide a width of %u among these lanes and sections", image.width));
	close_input(file);
	if (ok) {
		vbyone_packer_reorder(&packer, physical);
		print_words(&packer, &image, json);
	}

	free(image.pixels);
	return ok ? OUTCOME_GOOD : OUTCOME_BAD_INPUT;
}
