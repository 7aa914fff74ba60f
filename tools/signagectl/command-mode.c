// SPDX-License-Identifier: GPL-2.0-only
/* signagectl mode: check a mode against the panel's timing limits (rule T1), as the driver does. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "capture/csv.h"
#include "number.h"
#include "timing.h"

/* Two frame rates this close are the same, since users type at most two decimals. */
#define SAME_RATE_HZ	0.01
#define MAX_CLOCK_KHZ	10000000

struct request {
	struct signage_timing timing;
	bool progressive;
	bool has_values;
	const char *clock;	/* the value of --clock, or NULL */
	bool by_name;		/* only a size and a rate were given */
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

	request->has_values |= letter != 'm';
	switch (letter) {
	case 'c':
		request->clock = value;
		return true;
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

/* Take -hsync and -vsync out of @argv, where they would be parsed as options. Return: argc. */
static int take_negative_syncs(int argc, char **argv, struct signage_timing *timing)
{
	int kept = 0;

	for (int i = 0; i < argc; i++) {
		if (!strcasecmp(argv[i], "-hsync"))
			timing->hsync_low = true;
		else if (!strcasecmp(argv[i], "-vsync"))
			timing->vsync_low = true;
		else
			argv[kept++] = argv[i];
	}

	return kept;
}

/* Take the driver's mode at @hz, else any legal one, else the typical totals at that rate. */
static void choose_totals(const struct target *target, double hz, struct signage_timing *timing)
{
	struct signage_timing modes[SIGNAGE_MAX_MODES], wanted = target->module.typical, chosen;
	unsigned int count = target_modes(target, modes);

	wanted.clock_khz = lround(hz * wanted.htotal * wanted.vtotal / 1000);
	nearest_legal(&target->module, &wanted, &chosen);
	if (fabs(frame_hz(&chosen) - hz) > SAME_RATE_HZ)
		chosen = wanted;
	for (unsigned int i = 0; i < count; i++)
		if (fabs(frame_hz(&modes[i]) - hz) <= SAME_RATE_HZ)
			chosen = modes[i];

	if (chosen.hactive != timing->hactive || chosen.vactive != timing->vactive)
		chosen.hsync = 0;
	chosen.hactive = timing->hactive;
	chosen.vactive = timing->vactive;
	*timing = chosen;
}

static bool read_mode_text(const struct target *target, struct request *request)
{
	double hz = frame_hz(&target->module.typical);
	char *text = strip_weston_ini(request->modeline);

	if (!text)
		return false;

	text = trim(text);
	request->by_name = is_one_of(text, "preferred") ||
			   parse_mode_name(text, &request->timing, &hz, &request->progressive);
	if (!request->by_name && !strpbrk(text, " \t\n"))
		return fail("'%s' is not a mode; give one like 1920x1080@60, or a whole modeline",
			    text);
	if (!request->by_name)
		return parse_modeline(text, &request->timing, &request->progressive);

	choose_totals(target, hz, &request->timing);
	return true;
}

static const char *lane_word(const struct signage_desc *module)
{
	return module->link == SIGNAGE_LINK_VBYONE ? "lane" : "port";
}

static bool is_per_lane(u32 value, u32 lanes, struct signage_range whole)
{
	return value < whole.min && value * lanes >= whole.min * 0.8 &&
	       value * lanes <= whole.max * 1.25;
}

/* A bare number is in kHz. The datasheets use MHz, which is accepted only with its unit. */
static bool read_clock(const struct signage_desc *module, const char *text, u32 *clock_khz)
{
	const char *unit;
	s64 khz;

	if (parse_whole(text, 1, MAX_CLOCK_KHZ, &khz)) {
		*clock_khz = khz;
		return true;
	}

	unit = scan_decimal(text, strcasestr(text, "kHz") ? 0 : 3, &khz);
	if (!unit || khz < 1 || khz > MAX_CLOCK_KHZ)
		return whole_option("--clock, in kHz,", text, 1, MAX_CLOCK_KHZ, clock_khz);
	if (is_one_of(unit + strspn(unit, " "), "kHz|MHz")) {
		*clock_khz = khz;
		return true;
	}

	if (!*unit && is_per_lane(khz, module->lanes, module->windows[0].clock_khz))
		return fail("--clock is in kHz, for all %ss; if %s MHz is for one, %s %u: %s %lld",
			    lane_word(module), text, "multiply it and htotal by", module->lanes,
			    "--clock", khz * module->lanes);

	return fail("--clock '%s' must be a whole number of kHz, or end in MHz", text);
}

static const struct signage_desc *read_request(int argc, char **argv, struct request *request)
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
	const struct signage_desc *module;
	const struct target *target;
	bool ok;

	argc = take_negative_syncs(argc, argv, timing);
	ok = read_options(argc, argv, options, take_option, request) &&
	     (optind < argc || expect_operands(argc, argv, 1, "PANEL"));
	target = ok ? find_target(argv[optind]) : NULL;
	module = target ? &target->module : NULL;
	for (int i = optind + 1; module && i < argc; i++)
		if (!add_to_modeline(request, argv[i]))
			return NULL;
	if (!module || (request->clock && !read_clock(module, request->clock, &timing->clock_khz)))
		return NULL;

	timing->hactive = timing->hactive ?: module->typical.hactive;
	timing->vactive = timing->vactive ?: module->typical.vactive;
	if (*request->modeline && !request->has_values)
		ok = read_mode_text(target, request);
	else if (*request->modeline || !timing->clock_khz || !timing->htotal || !timing->vtotal)
		ok = fail("mode needs either --clock, --htotal and --vtotal, or a modeline");

	return ok ? module : NULL;
}

static void print_totals(const struct signage_timing *timing)
{
	printf("%u kHz, htotal %u, vtotal %u (%.3f kHz lines, %.3f Hz)\n", timing->clock_khz,
	       timing->htotal, timing->vtotal, (double)timing->clock_khz / timing->htotal,
	       frame_hz(timing));
}

/* Return: a hint if the clock or htotal looks like a datasheet's value for one lane, else NULL. */
static json_t *per_lane_hint(const struct signage_desc *module, const struct signage_timing *t)
{
	u32 lanes = module->lanes;
	bool clock = is_per_lane(t->clock_khz, lanes, module->windows[0].clock_khz);
	bool line = is_per_lane(t->htotal, lanes, module->windows[0].htotal);
	char hactive[24] = "";

	if (t->hactive * lanes == module->typical.hactive)
		snprintf(hactive, sizeof(hactive), " --hactive %u", module->typical.hactive);
	if (lanes < 2 || (!clock && !line) || (!line && t->hactive != module->typical.hactive))
		return NULL;

	return json_sprintf("If %s for one %s, as in the datasheet, multiply by %u: %s %u %s %u%s",
			    !line ? "the clock is" : clock ? "the clock and htotal are" :
			    "htotal is", lane_word(module),
			    lanes, "--clock", t->clock_khz * (clock ? lanes : 1),
			    "--htotal", t->htotal * (line ? lanes : 1), hactive);
}

enum outcome command_mode(int argc, char **argv, bool json)
{
	char reason[SIGNAGE_REASON_SIZE] = "the scan must be progressive, with no line repeated";
	struct request request = { .progressive = true };
	const struct signage_desc *module = read_request(argc, argv, &request);
	struct signage_timing nearest;
	json_t *hint = NULL;
	bool legal;

	if (!module)
		return OUTCOME_BAD_INPUT;

	legal = request.progressive && signage_timing_legal(module, &request.timing, reason);
	if (!legal)
		nearest_legal(module, &request.timing, &nearest);
	if (!legal && !request.by_name)
		hint = per_lane_hint(module, &request.timing);

	if (json) {
		print_json(json_pack("{s:s s:o s:b s:s? s:o? s:O*}", "module", module->model,
				     "mode", json_timing(&request.timing), "legal", legal,
				     "reason", legal ? NULL : reason,
				     "nearest", legal ? NULL : json_timing(&nearest),
				     "hint", hint));
	} else {
		printf("%s on %s: ", legal ? "Legal" : "Illegal", module->model);
		print_totals(&request.timing);
		if (legal && request.by_name)
			print_modeline(&request.timing);
		if (!legal) {
			printf("  T1: %s\n", reason);
			if (hint)
				printf("  %s\n", json_string_value(hint));
			printf("Nearest legal: ");
			print_totals(&nearest);
			print_modeline(&nearest);
		}
	}

	json_decref(hint);
	return legal ? OUTCOME_GOOD : OUTCOME_BROKEN;
}
