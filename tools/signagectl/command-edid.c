// SPDX-License-Identifier: GPL-2.0-only
/* signagectl edid: what the panel driver puts on its connector, for an HDMI converter's EEPROM. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "short-edid.h"

struct request {
	u32 bpc;
	const char *path;
	bool hex;
	bool is_short;
};

static bool take_option(void *context, int letter, const char *value)
{
	struct request *request = context;

	if (letter == 'b')
		return whole_option("--bpc", value, 8, 10, &request->bpc);

	if (letter == 'o')
		request->path = value;
	else if (letter == 's')
		request->is_short = true;
	else
		request->hex = true;
	return true;
}

static size_t build(const struct target *target, const struct request *request,
		    u8 edid[SIGNAGE_EDID_SIZE])
{
	const struct signage_desc *module = &target->module;
	struct signage_timing modes[SIGNAGE_MAX_MODES];
	unsigned int count = target_modes(target, modes);
	u32 bpc = request->bpc;
	size_t size, short_size;

	if (!(module->depths & BIT(bpc))) {
		fail("--bpc %u: %s takes %s bits per colour", bpc, module->model,
		     depth_text(module));
		return 0;
	}

	size = signage_build_edid(module, bpc, modes, count, edid);
	if (!size)
		fail("an EDID cannot express the modes of %s", module->model);
	if (!size || !request->is_short)
		return size;

	short_size = build_short_edid(module, bpc, modes, count, edid);
	if (!short_size)
		fail("--short: the %u modes of %s do not fit in %d bytes; they need %zu, %s", count,
		     module->model, SHORT_EDID_SIZE, size,
		     "unless a device tree picks one with panel-timing");

	return short_size;
}

static void put_edid(FILE *out, const u8 *edid, size_t size, bool hex)
{
	if (!hex)
		fwrite(edid, 1, size, out);
	for (size_t i = 0; hex && i < size; i++)
		fprintf(out, "%02x%c", edid[i], i % 16 == 15 ? '\n' : ' ');
}

static bool save(const struct request *request, const u8 *edid, size_t size)
{
	FILE *out = fopen(request->path, "wb");

	if (out)
		put_edid(out, edid, size, request->hex);

	return (out && !fclose(out)) || fail("cannot write %s: %s", request->path, strerror(errno));
}

static void print_as_json(const struct signage_desc *module, u32 bpc, const u8 *edid, size_t size)
{
	char hex[2 * SIGNAGE_EDID_SIZE + 1];

	for (size_t i = 0; i < size; i++)
		snprintf(hex + 2 * i, 3, "%02x", edid[i]);

	print_json(json_pack("{s:s s:i s:i s:s}", "module", module->model, "bits_per_color", bpc,
			     "size", (int)size, "hex", hex));
}

enum outcome command_edid(int argc, char **argv, bool json)
{
	static const struct option options[] = {
		{ "bpc", required_argument, NULL, 'b' },
		{ "hex", no_argument, NULL, 'x' },
		{ "output", required_argument, NULL, 'o' },
		{ "short", no_argument, NULL, 's' },
		{ }
	};
	const struct target *target = NULL;
	struct request request = { };
	u8 edid[SIGNAGE_EDID_SIZE];
	size_t size;

	if (read_options(argc, argv, options, take_option, &request) &&
	    expect_operands(argc, argv, 1, "PANEL"))
		target = find_target(argv[optind]);
	if (!target)
		return OUTCOME_BAD_INPUT;

	request.bpc = request.bpc ?: target->bpc;
	size = build(target, &request, edid);
	if (!size || (request.path && !save(&request, edid, size)))
		return OUTCOME_BAD_INPUT;

	if (json)
		print_as_json(&target->module, request.bpc, edid, size);
	else if (!request.path)
		put_edid(stdout, edid, size, request.hex || isatty(STDOUT_FILENO));

	return OUTCOME_GOOD;
}
