// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel and its backlight in a device tree, and parses them with the drivers' code. */
#include <stdlib.h>
#include <string.h>

#include <libfdt.h>

#include <linux/property.h>

#include "error.h"
#include "target.h"
#include "tree.h"

#define MAX_PANELS	64

static bool is_okay(const struct device *dev)
{
	const char *status = "okay";

	device_property_read_string(dev, "status", &status);
	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

static bool is_in_table(const struct device *dev)
{
	for (const struct signage_desc *known = signage_descs; known->compatible; known++)
		if (of_device_is_compatible(dev->of_node, known->compatible))
			return true;

	return false;
}

static bool is_our_backlight(const struct device *dev)
{
	for (const struct extvbr_profile *known = extvbr_profiles; known->compatible; known++)
		if (of_device_is_compatible(dev->of_node, known->compatible))
			return true;

	return of_device_is_compatible(dev->of_node, EXTVBR_DESCRIBED);
}

/* Return true if @wanted is the node's name, path or label. */
static bool is_wanted(const void *fdt, int offset, const char *wanted)
{
	struct device dev = { tree_node(offset) };
	const char *label = "";

	device_property_read_string(&dev, "label", &label);
	if (*wanted == '/')
		return fdt_path_offset(fdt, wanted) == offset;

	return !strcmp(wanted, fdt_get_name(fdt, offset, NULL)) || !strcmp(wanted, label);
}

static bool find_panel(const void *fdt, const char *wanted, struct device *panel)
{
	int panels = 0, matches = 0, length = 0;
	char list[512] = "", path[256];

	for (int offset = 0; offset >= 0; offset = fdt_next_node(fdt, offset, NULL)) {
		struct device dev = { tree_node(offset) };

		if (!is_okay(&dev) ||
		    !(is_in_table(&dev) || of_device_is_compatible(dev.of_node, "panel-signage")))
			continue;
		if (++panels > MAX_PANELS)
			return fail("it has more than %d panels", MAX_PANELS);

		if (!fdt_get_path(fdt, offset, path, sizeof(path)))
			length += scnprintf(list + length, sizeof(list) - length, "%s%s",
					    length ? ", " : "", path);
		if (!wanted || is_wanted(fdt, offset, wanted)) {
			*panel = dev;
			matches++;
		}
	}

	if (!panels)
		return fail("no enabled node is compatible with panel-signage or a listed panel");

	return matches == 1 || fail("name one of its panels as FILE:NODE; they are %s", list);
}

static bool read_backlight(const void *fdt, const struct device *panel, struct target *target)
{
	struct device backlight;
	u32 phandle;

	if (device_property_read_u32(panel, "backlight", &phandle))
		return true;

	/* Fail if the backlight's node is missing, because it may lengthen some delays. */
	backlight.of_node = tree_node(fdt_node_offset_by_phandle(fdt, phandle));
	if (!backlight.of_node)
		return fail("the panel's backlight is not in this tree; apply the overlay first");

	return !is_our_backlight(&backlight) ||
	       !extvbr_read_profile(&backlight, &target->backlight);
}

/* Copy a generic panel's names: they point into the device tree blob, which will be freed. */
static bool keep_names(struct target *target)
{
	struct signage_desc *module = &target->module;
	size_t length = strlen(module->compatible);

	for (size_t i = 0; i < length; i++)
		if (module->compatible[i] < ' ' || module->compatible[i] > '~')
			length = COMPATIBLE_SIZE;
	if (length >= COMPATIBLE_SIZE)
		return fail("the panel's compatible must be at most %d characters of ASCII",
			    COMPATIBLE_SIZE - 1);

	memcpy(target->compatible, module->compatible, length + 1);
	module->model = target->compatible + (module->model - module->compatible);
	module->compatible = target->compatible;
	return true;
}

static bool read_tree(struct target *target, const void *fdt, const char *node)
{
	struct signage_timing_choice choice;
	struct signage_format format;
	struct device panel;

	tree_use(fdt);
	if (!find_panel(fdt, node, &panel) ||
	    signage_read_desc(&panel, &target->module, &choice) ||
	    signage_read_format(&panel, &target->module, &format))
		return false;

	target->from_board = true;
	target->described = !is_in_table(&panel);
	target->fixed_timing = choice.fixed;
	target->module.typical.hsync_low = choice.hsync_low;
	target->module.typical.vsync_low = choice.vsync_low;
	target->bpc = format.bpc;
	target->sections = format.sections;
	return (!target->described || keep_names(target)) && read_backlight(fdt, &panel, target);
}

bool read_board(struct target *target, FILE *file, const char *node)
{
	void *fdt = tree_read(file,
			      "PANEL must be a panel's name or a compiled device tree, and this is neither");
	bool ok = fdt && read_tree(target, fdt, node);

	free(fdt);
	return ok;
}
