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

/* Find the profile of the panel's own LED driver. Its limits apply with any backlight driver. */
static bool find_backlight(struct target *target)
{
	const struct extvbr_profile *profile;
	char compatible[64];

	snprintf(compatible, sizeof(compatible), "%s-backlight", target->module.compatible);
	for (profile = extvbr_profiles; profile->compatible; profile++) {
		if (!strcmp(profile->compatible, compatible)) {
			target->backlight = *profile;
			return true;
		}
	}

	return fail("the backlight table has no %s", compatible);
}

const struct target *find_target(const char *name)
{
	static struct target target;

	target = (struct target){ };
	if (!find_panel(&target, name))
		return NULL;

	return target.described || target.backlight.compatible || find_backlight(&target) ?
	       &target : NULL;
}
