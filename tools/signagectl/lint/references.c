// SPDX-License-Identifier: GPL-2.0-only
#include "findings.h"
#include "references.h"

#define MAX_NEXUS_DEPTH	8
#define NO_CELLS	U32_MAX

static u32 specifier_size(const struct node *provider, const char *kind)
{
	char name[32];

	snprintf(name, sizeof(name), "#%s-cells", kind);
	return read_cell(provider, name, NO_CELLS);
}

static u32 cell_or(const struct property *property, size_t index, u32 fallback)
{
	return index < count_cells(property) ? cell_at(property, index) : fallback;
}

/* Replace @reference with its row in a nexus node's @map. Return false if it has no row. */
static bool apply_map(const struct property *map, const char *kind, struct reference *reference)
{
	const struct node *nexus = reference->provider;
	const struct property *mask = find_property(nexus, text("%s-mask", map->name));
	const struct property *pass = find_property(nexus, text("%s-pass-thru", map->name));
	size_t inputs = reference->num_cells, end = count_cells(map);

	for (size_t row = 0; row + inputs < end;) {
		struct reference mapped = { node_by_phandle(cell_at(map, row + inputs)) };
		size_t outputs = row + inputs + 1;
		bool match = true;

		mapped.num_cells = specifier_size(mapped.provider, kind);
		if (mapped.num_cells > MAX_SPECIFIER_CELLS || outputs + mapped.num_cells > end)
			return false;

		for (size_t i = 0; i < inputs; i++)
			match &= !((reference->cells[i] ^ cell_at(map, row + i)) &
				   cell_or(mask, i, U32_MAX));
		row = outputs + mapped.num_cells;
		if (!match)
			continue;

		for (size_t i = 0; i < mapped.num_cells; i++) {
			u32 kept = i < inputs ? cell_or(pass, i, 0) : 0;

			mapped.cells[i] = (cell_at(map, outputs + i) & ~kept) |
					  (reference->cells[i] & kept);
		}
		*reference = mapped;
		return true;
	}

	return false;
}

/* Return NULL, or what is wrong. */
static const char *follow_maps(const char *kind, struct reference *reference)
{
	char name[32];

	snprintf(name, sizeof(name), "%s-map", kind);
	for (int depth = 0; depth < MAX_NEXUS_DEPTH; depth++) {
		const struct property *map = find_property(reference->provider, name);

		if (!map)
			return NULL;
		if (!apply_map(map, kind, reference))
			return text("the %s of %s has no row for %u", name,
				    path_of(reference->provider), reference->cells[0]);
	}

	return text("the %s of %s leads in a circle", name, path_of(reference->provider));
}

static const char *describe_size(const struct property *property, const char *kind,
				 const struct node *provider)
{
	u32 size = specifier_size(provider, kind);

	return text("it has %zu cells, but #%s-cells of %s is %u, so each entry needs %llu",
		    count_cells(property), kind, path_of(provider), size, size + 1ULL);
}

void read_references(const struct property *property, const char *kind,
		     const struct node *provider, struct references *list)
{
	size_t at = 0, end = count_cells(property);
	const struct node *previous = NULL;

	list->count = 0;
	list->problem = NULL;
	while (at < end && list->count < MAX_REFERENCES && !list->problem) {
		struct reference entry = { provider ?: node_by_phandle(cell_at(property, at++)) };
		u32 size = specifier_size(entry.provider, kind);

		/* A phandle of 0 skips an entry. At the end, it is one cell too many. */
		if (!provider && !cell_at(property, at - 1) && at < end) {
			list->entries[list->count++] = entry;
		} else if (size == NO_CELLS && previous) {
			list->problem = describe_size(property, kind, previous);
		} else if (size == NO_CELLS) {
			list->problem = !entry.provider ? "its phandle is not that of any node" :
					text("%s has no #%s-cells", path_of(entry.provider), kind);
		} else if (size > MAX_SPECIFIER_CELLS || at + size > end) {
			list->problem = describe_size(property, kind, entry.provider);
		} else {
			previous = entry.provider;
			while (entry.num_cells < size)
				entry.cells[entry.num_cells++] = cell_at(property, at++);
			list->problem = follow_maps(kind, &entry);
			if (!list->problem)
				list->entries[list->count++] = entry;
		}
	}
}

bool check_enabled(const struct node *node, const char *property, const struct node *supplier)
{
	const struct node *cause = supplier->disabled_by;

	if (cause)
		add_error(node, property,
			  text("it needs %s, %s has status \"%s\"", path_of(supplier),
			       cause == supplier ? "which" :
						   text("whose parent %s", path_of(cause)),
			       read_string(cause, "status", 0) ?: ""),
			  "That device never appears, so the screen stays off.",
			  text("Set status = \"okay\" in %s.", path_of(cause)));

	return !cause;
}

struct node *check_phandle(const struct node *node, const char *property)
{
	const struct property *found = find_property(node, property);
	struct node *supplier = read_node(node, property);

	if (!found)
		return NULL;
	if (supplier && found->length == sizeof(u32))
		return supplier;

	add_error(node, property, "it is not the phandle of one node", NO_PROBE,
		  text("Write %s = <&label>.", property));
	return NULL;
}

void check_references(const struct node *node, const char *property, const char *kind,
		      unsigned int max, struct references *list)
{
	const struct property *found = find_property(node, property);

	read_references(found, kind, NULL, list);
	if (!found)
		return;

	if (found->length % sizeof(u32))
		list->problem = "it is not a list of cells";
	else if (!list->problem && (!list->count || list->count > max))
		list->problem = text("it has %u entries, but must have %s", list->count,
				     max > 1 ? text("1 to %u", max) : "1");

	if (list->problem) {
		add_error(node, property, list->problem, NO_PROBE,
			  text("Write each entry as a phandle, then #%s-cells numbers.", kind));
		list->count = 0;
	}

	for (unsigned int i = 0; i < list->count; i++)
		if (list->entries[i].provider)
			check_enabled(node, property, list->entries[i].provider);
}
