// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel that the PANEL operand names, and its backlight. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli.h"

u32 default_depth(const struct signage_desc *module)
{
	return module->link == SIGNAGE_LINK_VBYONE && module->depths & BIT(10) ? 10 : 8;
}

const char *depth_text(const struct signage_desc *module)
{
	if (module->depths & BIT(8))
		return module->depths & BIT(10) ? "8 or 10" : "8";

	return "10";
}

unsigned int target_modes(const struct target *target,
			  struct signage_timing modes[SIGNAGE_MAX_MODES])
{
	if (!target->fixed_timing)
		return signage_list_modes(&target->module, modes);

	modes[0] = target->module.typical;
	return 1;
}

/* Match @name with @full, such as "lg,ld430eqe-fla1" or "LD430EQE-FLA1". The suffix is optional. */
static bool is_named(const char *full, const char *name)
{
	size_t length = strlen(name);

	return !strncasecmp(full, name, length) && (!full[length] || full[length] == '-');
}

/* @name is FILE, or FILE:NODE. */
static bool find_in_board(struct target *target, const char *name)
{
	const char *colon = access(name, F_OK) ? strrchr(name, ':') : NULL;
	char path[PATH_MAX];
	FILE *file;
	bool ok;

	snprintf(path, sizeof(path), "%.*s", (int)(colon ? colon - name : strlen(name)), name);
	file = open_input(path);
	ok = file && read_board(target, file, colon ? colon + 1 : NULL);
	if (file)
		close_input(file);

	error_set_file(NULL);
	return ok;
}

static bool find_panel(struct target *target, const char *name)
{
	const struct signage_desc *module;
	char known[256];
	size_t length = 0;

	for (module = signage_descs; module->compatible; module++) {
		if (is_named(module->compatible, name) || is_named(module->model, name)) {
			target->module = *module;
			target->bpc = default_depth(module);
			return true;
		}
		length += scnprintf(known + length, sizeof(known) - length, "%s%s",
				    length ? ", " : "", module->model);
	}

	if (strchr(name, '/') || strstr(name, ".dtb") || !access(name, F_OK))
		return find_in_board(target, name);

	return fail("there is no panel '%s'; the panels are %s, or give a .dtb", name, known);
}

static void find_margins(u32 *margin_ms, const u32 *board_ms, const u32 *datasheet_ms, int count)
{
	for (int i = 0; i < count; i++)
		margin_ms[i] = max(board_ms[i], datasheet_ms[i]) - datasheet_ms[i];
}

/* Find the profile of the panel's own LED driver. Its limits apply with any backlight driver. */
static bool find_backlight(struct target *target)
{
	const struct extvbr_profile *own = extvbr_profiles;
	struct extvbr_profile *backlight = &target->backlight;
	char compatible[64];

	snprintf(compatible, sizeof(compatible), "%s-backlight", target->module.compatible);
	while (own->compatible && strcmp(own->compatible, compatible))
		own++;
	if (!own->compatible)
		return fail("the backlight table has no %s", compatible);

	if (!backlight->compatible)
		*backlight = *own;
	/* A panel with bare LED strings has no VBL, and the board brings the LED driver. */
	target->backlight_described = !own->supply_max_mv &&
				      !strcmp(backlight->compatible, EXTVBR_DESCRIBED);
	if (!target->backlight_described)
		find_margins(target->backlight_margin_ms, backlight->delay_ms, own->delay_ms,
			     EXTVBR_DELAY_COUNT);
	return true;
}

const struct target *find_target(const char *name)
{
	static struct target target;

	target = (struct target){ };
	if (!find_panel(&target, name))
		return NULL;

	if (target.described) {
		target.backlight_described = target.backlight.compatible;
		return &target;
	}

	for (const struct signage_desc *known = signage_descs; known->compatible; known++)
		if (!strcmp(known->compatible, target.module.compatible))
			find_margins(target.margin_ms, target.module.delay_ms, known->delay_ms,
				     SIGNAGE_DELAY_COUNT);

	return find_backlight(&target) ? &target : NULL;
}
