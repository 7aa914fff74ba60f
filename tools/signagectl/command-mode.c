// SPDX-License-Identifier: GPL-2.0-only
/* signagectl mode: rule T1, as the panel driver applies it. */
#include <string.h>
#include <strings.h>

#include "timing.h"

struct request {
	struct signage_timing timing;
	bool progressive;
	bool has_figures;
	char modeline[1024];
};

static bool add_to_modeline(struct request *request, const char *word)
{
	size_t length = strlen(request->modeline), room = sizeof(request->modeline) - length;

	return snprintf(request->modeline + length, room, "%s ", word) < room ||
	       fail("the modeline is longer than %zu bytes", sizeof(request->modeline) - 2);
}

static bool take_option(void *context, int letter, const char *value)
{
	struct request *request = context;
	struct signage_timing *timing = &request->timing;

	request->has_figures |= letter != 'm';
	switch (letter) {
	case 'c':
		return whole_option("--clock, in kHz,", value, 1, 10000000, &timing->clock_khz);
	case 'h':
		return whole_option("--htotal", value, 1, U16_MAX, &timing->htotal);
	case 'v':
		return whole_option("--vtotal", value, 1, U16_MAX, &timing->vtotal);
	case 'x':
		return whole_option("--hactive", value, 1, U16_MAX, &timing->hactive);
	case 'y':
		return whole_option("--vactive", value, 1, U16_MAX, &timing->vactive);
	default:
		return add_to_modeline(request, value);
	}
}

/* In an unquoted modeline these would look like options. The modules ignore the syncs. */
static int drop_negative_syncs(int argc, char **argv)
{
	int kept = 0;

	for (int i = 0; i < argc; i++)
		if (strcasecmp(argv[i], "-hsync") && strcasecmp(argv[i], "-vsync"))
			argv[kept++] = argv[i];

	return kept;
}

static const struct signage_module *read_request(int argc, char **argv, struct request *request)
{
	static const struct option options[] = {
		{ "clock", required_argument, NULL, 'c' },
		{ "htotal", required_argument, NULL, 'h' },
		{ "vtotal", required_argument, NULL, 'v' },
		{ "hactive", required_argument, NULL, 'x' },
		{ "vactive", required_argument, NULL, 'y' },
		{ "modeline", required_argument, NULL, 'm' },
		{ }
	};
	struct signage_timing *timing = &request->timing;
	const struct signage_module *module;
	const struct target *target;
	bool ok;

	argc = drop_negative_syncs(argc, argv);
	ok = read_options(argc, argv, options, take_option, request) &&
	     (optind < argc || expect_operands(argc, argv, 1, "MODULE"));
	target = ok ? find_target(argv[optind]) : NULL;
	module = target ? &target->module : NULL;
	for (int i = optind + 1; module && i < argc; i++)
		if (!add_to_modeline(request, argv[i]))
			return NULL;
	if (!module)
		return NULL;

	timing->hactive = timing->hactive ?: module->typical.hactive;
	timing->vactive = timing->vactive ?: module->typical.vactive;
	if (*request->modeline && !request->has_figures)
		ok = parse_modeline(request->modeline, timing, &request->progressive);
	else if (*request->modeline || !timing->clock_khz || !timing->htotal || !timing->vtotal)
		ok = fail("mode needs either --clock, --htotal and --vtotal, or a modeline");

	return ok ? module : NULL;
}

static void print_figures(const struct signage_timing *timing)
{
	printf("%u kHz, htotal %u, vtotal %u (%.3f kHz lines, %.3f Hz)\n", timing->clock_khz,
	       timing->htotal, timing->vtotal, (double)timing->clock_khz / timing->htotal,
	       frame_hz(timing));
}

enum outcome command_mode(int argc, char **argv, bool json)
{
	char reason[SIGNAGE_REASON_SIZE] = "the scan must be progressive, with no line repeated";
	struct request request = { .progressive = true };
	const struct signage_module *module = read_request(argc, argv, &request);
	struct signage_timing nearest;
	bool legal;

	if (!module)
		return OUTCOME_BAD_INPUT;

	legal = request.progressive && signage_timing_legal(module, &request.timing, reason);
	if (!legal)
		nearest_legal(module, &request.timing, &nearest);

	if (json) {
		print_json(json_pack("{s:s s:o s:b s:s? s:o?}", "module", module->model,
				     "mode", json_timing(&request.timing), "legal", legal,
				     "reason", legal ? NULL : reason,
				     "nearest", legal ? NULL : json_timing(&nearest)));
	} else {
		printf("%s on %s: ", legal ? "Legal" : "Illegal", module->model);
		print_figures(&request.timing);
		if (!legal) {
			printf("  T1: %s\nNearest legal: ", reason);
			print_figures(&nearest);
			print_modeline(&nearest);
		}
	}

	return legal ? OUTCOME_GOOD : OUTCOME_BROKEN;
}
