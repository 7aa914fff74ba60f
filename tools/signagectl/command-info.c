// SPDX-License-Identifier: GPL-2.0-only
/* signagectl list and info: print the drivers' tables, as text or as JSON. */
#include <stdlib.h>
#include <string.h>

#include <video/vbyone.h>

#include "amlogic.h"
#include "snippet.h"
#include "timing.h"

struct delay_name {
	const char *rule, *key, *what;
};

static const struct delay_name panel_delays[SIGNAGE_DELAY_COUNT] = {
	[SIGNAGE_POWER_TO_VIDEO] = { "P1", "power_to_video", "VLCD on to straps and video" },
	[SIGNAGE_VIDEO_TO_LIGHT] = { "P2", "video_to_light", "valid video to backlight on" },
	[SIGNAGE_POWER_TO_LIGHT] = { "P2", "power_to_light", "VLCD on to backlight on" },
	[SIGNAGE_DARK_TO_VIDEO_OFF] = {
		"P3", "dark_to_video_off", "backlight off to video off"
	},
	[SIGNAGE_VIDEO_OFF_TO_POWER_OFF] = {
		"P4", "video_off_to_power_off", "video off to VLCD off"
	},
	[SIGNAGE_POWER_CYCLE] = { "P5", "power_cycle", "VLCD discharged to on again" },
};

static const struct delay_name backlight_delays[EXTVBR_DELAY_COUNT] = {
	[EXTVBR_SUPPLY_TO_ON] = { "B1", "supply_to_on", "VBL on to ON" },
	[EXTVBR_SUPPLY_TO_PWM] = { "B2", "supply_to_pwm", "VBL on to PWM" },
	[EXTVBR_PWM_TO_ON] = { "B2", "pwm_to_on", "PWM to ON" },
	[EXTVBR_PWM_OFF_TO_SUPPLY_OFF] = { "B2", "pwm_off_to_supply_off", "PWM off to VBL off" },
	[EXTVBR_OFF_TO_SUPPLY_OFF] = { "B3", "off_to_supply_off", "OFF to VBL off" },
	[EXTVBR_OFF_TO_ON] = { "B3", "off_to_on", "OFF to ON again" },
	[EXTVBR_STARTUP] = { "B5", "startup", "start-up, from ON" },
};

static bool is_lvds(const struct signage_desc *module)
{
	return module->link == SIGNAGE_LINK_LVDS;
}

static const char *link_text(const struct signage_desc *module, char text[32])
{
	snprintf(text, 32, is_lvds(module) ? "LVDS, %u port%s" : "V-by-One, %u lane%s",
		 module->lanes, module->lanes > 1 ? "s" : "");
	return text;
}

static json_t *json_range(u32 min, u32 max)
{
	return json_pack("{s:i s:i}", "min", min, "max", max);
}

static json_t *json_summary(const struct signage_desc *module)
{
	json_t *depths = json_array();

	for (int bits = 8; bits <= 10; bits++)
		if (module->depths & BIT(bits))
			json_array_append_new(depths, json_integer(bits));

	return json_pack("{s:s s:s s:i s:i s:f s:s s:i s:o}", "model", module->model,
			 "compatible", module->compatible, "width", module->typical.hactive,
			 "height", module->visible_lines, "frame_hz", frame_hz(&module->typical),
			 "link", is_lvds(module) ? "lvds" : "vbyone", "lanes", module->lanes,
			 "bits_per_color", depths);
}

static void print_list(void)
{
	char size[32], link[32];

	printf("%-14s %-20s %-10s %-7s %-19s %s\n", "Model", "Compatible", "Screen", "Rate", "Link",
	       "Bits");
	for (const struct signage_desc *m = signage_descs; m->compatible; m++) {
		snprintf(size, sizeof(size), "%ux%u", m->typical.hactive, m->visible_lines);
		printf("%-14s %-20s %-10s %3.0f Hz  %-19s %s\n", m->model, m->compatible, size,
		       frame_hz(&m->typical), link_text(m, link), depth_text(m));
	}
}

enum outcome command_list(int argc, char **argv, bool json)
{
	json_t *list;

	if (!read_options(argc, argv, NULL, NULL, NULL) ||
	    !expect_operands(argc, argv, 0, "no operand"))
		return OUTCOME_BAD_INPUT;

	if (!json) {
		print_list();
		return OUTCOME_GOOD;
	}

	list = json_array();
	for (const struct signage_desc *m = signage_descs; m->compatible; m++)
		json_array_append_new(list, json_summary(m));
	print_json(list);
	return OUTCOME_GOOD;
}

static u32 lane_mbps(const struct signage_desc *module, u32 bpc)
{
	struct vbyone_format format = { module->lanes, 1, bpc };

	return vbyone_lane_kbps(&format, module->typical.clock_khz) / 1000;
}

static void print_general(const struct signage_desc *module, u32 bpc)
{
	char link[32];

	printf("%s (%s)\n", module->model, module->compatible);
	printf("  Screen    %ux%u, %.1f x %.1f mm", module->typical.hactive, module->visible_lines,
	       module->width_um / 1e3, module->height_um / 1e3);
	if (module->visible_lines != module->typical.vactive)
		printf("; the top part of the %u lines that it receives", module->typical.vactive);
	printf("\n  Link      %s, %s bits per colour\n", link_text(module, link),
	       depth_text(module));
	if (!is_lvds(module))
		printf("  Lanes     %u Mb/s each, at most %u; sections: up to %u\n",
		       lane_mbps(module, bpc), module->max_lane_mbps, signage_max_sections(module));

	printf("  Straps   %s", module->straps ? "" : " none");
	for (int strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++)
		if (module->straps & BIT(strap) && strap_name(strap))
			printf(" %s", strap_name(strap));
	putchar('\n');
	if (module->supply_mv.max)
		printf("  VLCD      %g to %g V\n", module->supply_mv.min / 1e3,
		       module->supply_mv.max / 1e3);
}

static void print_timing(const struct target *target)
{
	const struct signage_desc *module = &target->module;
	struct signage_timing modes[SIGNAGE_MAX_MODES];
	unsigned int count = target_modes(target, modes);

	printf("\nLegal timing (T1), for the whole picture; htotal is a multiple of %u\n",
	       module->lanes);
	for (u32 i = 0; i < module->num_windows; i++) {
		const struct signage_window *w = &module->windows[i];

		printf("  %u-%u Hz: clock %u-%u kHz, htotal %u-%u, vtotal %u-%u, lines %g-%g kHz\n",
		       w->frame_hz.min, w->frame_hz.max, w->clock_khz.min, w->clock_khz.max,
		       w->htotal.min, w->htotal.max, w->vtotal.min, w->vtotal.max,
		       w->line_hz.min / 1e3, w->line_hz.max / 1e3);
	}

	puts("\nModes");
	for (unsigned int i = 0; i < count; i++)
		print_modeline(&modes[i]);
}

static void print_delays(const struct delay_name *names, const u32 *ms, const u32 *margin_ms,
			 int count)
{
	for (int i = 0; i < count; i++) {
		if (!ms[i])
			continue;

		printf("  %s  %-28s at least %u ms", names[i].rule, names[i].what,
		       ms[i] - margin_ms[i]);
		if (margin_ms[i])
			printf("; the device tree adds %u ms of margin", margin_ms[i]);
		putchar('\n');
	}
}

static void print_backlight(const struct extvbr_profile *profile, const u32 *margin_ms)
{
	printf("\nBacklight (%s)\n", profile->compatible);
	if (profile->supply_max_mv)
		printf("  VBL %g to %g V, to %u driver board%s\n", profile->supply_min_mv / 1e3,
		       profile->supply_max_mv / 1e3, profile->boards,
		       profile->boards > 1 ? "s" : "");
	else if (strcmp(profile->compatible, EXTVBR_DESCRIBED))
		puts("  Bare LED strings: the board must provide the LED driver");

	print_delays(backlight_delays, profile->delay_ms, margin_ms, EXTVBR_DELAY_COUNT);
	if (profile->startup_min_percent)
		printf("  B5  %-28s at least %u%%\n", "duty during start-up",
		       profile->startup_min_percent);
	if (profile->startup_fixed_duty)
		printf("  B5  %-28s unchanged since PWM start\n", "duty during start-up");

	printf("  B4  %-28s %u to %u%%%s\n", "duty while backlight is on", profile->min_percent,
	       profile->max_percent, profile->max_percent < 100 ? ", or 100%" : "");
	printf("  B6  %-28s %u to %u Hz", "PWM frequency", profile->min_hz, profile->max_hz);
	if (profile->pulses_per_frame)
		printf(", %ux the frame rate", profile->pulses_per_frame);
	putchar('\n');
}

static json_t *json_delays(const struct delay_name *names, const u32 *ms, int count)
{
	json_t *delays = json_object();

	for (int i = 0; i < count; i++)
		json_object_set_new(delays, names[i].key, json_integer(ms[i]));

	return delays;
}

static json_t *json_window(const struct signage_window *w)
{
	return json_pack("{s:o s:o s:o s:o s:o}",
			 "clock_khz", json_range(w->clock_khz.min, w->clock_khz.max),
			 "htotal", json_range(w->htotal.min, w->htotal.max),
			 "vtotal", json_range(w->vtotal.min, w->vtotal.max),
			 "line_hz", json_range(w->line_hz.min, w->line_hz.max),
			 "frame_hz", json_range(w->frame_hz.min, w->frame_hz.max));
}

static json_t *json_backlight(const struct extvbr_profile *p, const u32 *margin_ms)
{
	return json_pack("{s:s s:i s:o? s:o s:o s:o s:i s:b s:o s:i}", "compatible", p->compatible,
			 "boards", p->boards, "supply_mv",
			 p->supply_max_mv ? json_range(p->supply_min_mv, p->supply_max_mv) : NULL,
			 "delays_ms",
			 json_delays(backlight_delays, p->delay_ms, EXTVBR_DELAY_COUNT),
			 "margins_ms", json_delays(backlight_delays, margin_ms, EXTVBR_DELAY_COUNT),
			 "duty_percent", json_range(p->min_percent, p->max_percent),
			 "startup_min_duty_percent", p->startup_min_percent,
			 "startup_fixed_duty", p->startup_fixed_duty,
			 "pwm_hz", json_range(p->min_hz, p->max_hz),
			 "pulses_per_frame", p->pulses_per_frame);
}

static json_t *json_info(const struct target *target, const char *snippet)
{
	const struct extvbr_profile *profile = &target->backlight;
	const struct signage_desc *m = &target->module;
	json_t *straps = json_array(), *windows = json_array(), *modes = json_array();
	struct signage_timing timings[SIGNAGE_MAX_MODES];
	unsigned int count = target_modes(target, timings);
	json_t *info = json_summary(m), *details;

	for (int strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++)
		if (m->straps & BIT(strap) && strap_name(strap))
			json_array_append_new(straps, json_string(strap_name(strap)));
	for (u32 i = 0; i < m->num_windows; i++)
		json_array_append_new(windows, json_window(&m->windows[i]));
	for (unsigned int i = 0; i < count; i++)
		json_array_append_new(modes, json_timing(&timings[i]));

	details = json_pack("{s:f s:f s:o? s:o? s:o s:o? s:o s:o s:o s:o s:i s:o? s:s?}",
			    "width_mm", m->width_um / 1e3, "height_mm", m->height_um / 1e3,
			    "max_sections",
			    is_lvds(m) ? NULL : json_integer(signage_max_sections(m)),
			    "max_lane_mbps", is_lvds(m) ? NULL : json_integer(m->max_lane_mbps),
			    "straps", straps,
			    "supply_mv", m->supply_mv.max ?
			    json_range(m->supply_mv.min, m->supply_mv.max) : NULL,
			    "windows", windows, "modes", modes,
			    "delays_ms",
			    json_delays(panel_delays, m->delay_ms, SIGNAGE_DELAY_COUNT),
			    "margins_ms",
			    json_delays(panel_delays, target->margin_ms, SIGNAGE_DELAY_COUNT),
			    "discharge_time_ms", m->discharge_ms,
			    "backlight", profile->compatible ?
			    json_backlight(profile, target->backlight_margin_ms) : NULL,
			    "device_tree", snippet);
	json_object_update(info, details);
	json_decref(details);
	return info;
}

static void print_info(const struct target *target, const char *snippet)
{
	print_general(&target->module, target->bpc);
	print_timing(target);
	puts("\nPanel power");
	print_delays(panel_delays, target->module.delay_ms, target->margin_ms, SIGNAGE_DELAY_COUNT);
	if (target->module.discharge_ms)
		printf("      %-28s the device tree adds %u ms\n", "VLCD off to discharged",
		       target->module.discharge_ms);
	if (target->backlight.compatible)
		print_backlight(&target->backlight, target->backlight_margin_ms);
	if (snippet && !is_lvds(&target->module))
		puts("\nAmlogic's own kernels need other nodes, which --amlogic prints.");
	if (snippet)
		printf("\nDevice tree\n%s", snippet);
}

struct info_options {
	bool only_snippet;
	bool amlogic;
};

/* Make the example device tree, unless the panel came from one, which has more detail. */
static bool make_snippet(const struct target *target, const struct info_options *options,
			 char **snippet)
{
	if (target->from_board)
		return !options->only_snippet ||
		       fail("--%s takes a panel's name, not a device tree",
			    options->amlogic ? "amlogic" : "dts");

	if (!options->amlogic)
		*snippet = device_tree_snippet(&target->module, &target->backlight);
	else if (is_lvds(&target->module))
		return fail("--amlogic takes a V-by-One panel, but %s is LVDS (see list)",
			    target->module.model);
	else
		*snippet = amlogic_snippet(&target->module, &target->backlight);

	return *snippet || fail("out of memory");
}

static bool take_option(void *context, int letter, const char *value)
{
	struct info_options *options = context;

	options->only_snippet = true;
	options->amlogic |= letter == 'a';
	return true;
}

enum outcome command_info(int argc, char **argv, bool json)
{
	static const struct option known[] = {
		{ "dts", no_argument, NULL, 'd' },
		{ "amlogic", no_argument, NULL, 'a' },
		{ }
	};
	const struct target *target = NULL;
	struct info_options options = { };
	char *snippet = NULL;

	if (read_options(argc, argv, known, take_option, &options) &&
	    expect_operands(argc, argv, 1, "PANEL"))
		target = find_target(argv[optind]);
	if (!target || !make_snippet(target, &options, &snippet))
		return OUTCOME_BAD_INPUT;

	if (json)
		print_json(json_info(target, snippet));
	else if (options.only_snippet)
		fputs(snippet, stdout);
	else
		print_info(target, snippet);

	free(snippet);
	return OUTCOME_GOOD;
}
