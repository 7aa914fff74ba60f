// SPDX-License-Identifier: GPL-2.0-only
/* Finds the nodes of our drivers in a device tree, and runs the checks on each. */
#include <stdlib.h>

#include "board/tree.h"
#include "checks.h"
#include "lint.h"

#define MAX_DEVICES	256

static void check_device(struct node *node)
{
	check_rival_driver(node);
	check_names(node);
	if (kind_of(node) == KIND_PANEL)
		check_panel(node);
	else if (kind_of(node) == KIND_BACKLIGHT)
		check_backlight(node);
	else
		check_transmitter(node);
}

/* A tree may keep disabled nodes for other products, so they matter only if no panel is left. */
static void check_some_panel_is_enabled(size_t devices)
{
	const struct node *disabled = NULL;

	for (struct node *node = root_node; node; node = node->next) {
		const struct node *backlight = read_node(node, "backlight");

		if (kind_of(node) == KIND_PANEL && !node->disabled_by)
			return;
		if (kind_of(node) == KIND_PANEL)
			disabled = node;
		else if (!node->disabled_by && backlight && kind_of(backlight) == KIND_BACKLIGHT)
			return;
	}

	if (disabled)
		add_error(disabled->disabled_by, "status",
			  text("it disables %s, and no other panel is enabled", path_of(disabled)),
			  NO_PROBE, "Set status = \"okay\".");
	else if (!devices)
		add_error(root_node, "compatible",
			  "no enabled node is a signage panel, backlight or transmitter",
			  "None of the drivers binds, so nothing was checked.",
			  "Apply your overlay with fdtoverlay. signagectl list shows the compatibles.");
}

static bool check_tree(json_t *checked)
{
	for (struct node *node = root_node; node; node = node->next)
		if (is_named(node, "__overlay__"))
			return fail("this is an overlay; first apply it with fdtoverlay");

	collect_claims();
	for (struct node *node = root_node; node; node = node->next) {
		if (node->disabled_by)
			continue;

		if (kind_of(node) == KIND_OTHER) {
			check_misspelt_compatible(node);
			check_dangling_link(node);
			continue;
		}

		if (json_array_size(checked) == MAX_DEVICES)
			return fail("it has more than %d panels, backlights and transmitters",
				    MAX_DEVICES);

		json_array_append_new(checked, printable(path_of(node)));
		check_device(node);
	}

	check_some_panel_is_enabled(json_array_size(checked));
	return true;
}

json_t *lint_tree(FILE *file)
{
	void *fdt = tree_read(file, "this is not a compiled device tree; make a .dtb with dtc");
	json_t *report;

	if (!fdt)
		return NULL;

	report = json_pack("{s:[], s:[]}", "checked", "findings");
	tree_use(fdt);
	collect_findings(json_object_get(report, "findings"));
	if (!index_nodes(fdt) || !check_tree(json_object_get(report, "checked"))) {
		json_decref(report);
		report = NULL;
	}

	pool_free();
	free(fdt);
	return report;
}
