// SPDX-License-Identifier: GPL-2.0-only
#include <fnmatch.h>
#include <stdlib.h>

#include <libfdt.h>

#include "board/tree.h"
#include "error.h"
#include "nodes.h"
#include "pool.h"

#define MAX_DEPTH	64

struct node *root_node;
static struct node **by_phandle;
static size_t num_nodes;

static int compare_phandles(const void *first, const void *second)
{
	u32 a = (*(struct node * const *)first)->phandle;
	u32 b = (*(struct node * const *)second)->phandle;

	return (a > b) - (a < b);
}

static bool index_properties(const void *fdt, int offset, struct node *node)
{
	struct property **tail = &node->properties;
	int each, length;

	fdt_for_each_property_offset(each, fdt, offset) {
		struct property *property = pool_allocate(sizeof(*property));

		property->value = fdt_getprop_by_offset(fdt, each, &property->name, &length);
		if (!property->value)
			return false;

		property->length = length;
		*tail = property;
		tail = &property->next;
	}

	return true;
}

static const struct node *find_disabler(const struct node *node)
{
	const char *status = read_string(node, "status", 0) ?: "";

	if (!node->parent)
		return NULL;

	/* These nodes are no devices, and their properties can have any name, such as "gpio". */
	if (!node->parent->parent && matches_any(node->name, "__*__ aliases"))
		return node;
	if (find_property(node, "status") && strcmp(status, "okay") && strcmp(status, "ok"))
		return node;

	return node->parent->disabled_by;
}

bool index_nodes(const void *fdt)
{
	struct node *latest[MAX_DEPTH] = { }, **tail = &root_node;
	int depth = -1;
	size_t count = 0;

	root_node = NULL;
	num_nodes = 0;
	for (int offset = fdt_next_node(fdt, -1, &depth); offset >= 0 && depth >= 0;
	     offset = fdt_next_node(fdt, offset, &depth)) {
		struct node *node = pool_allocate(sizeof(*node));

		if (depth >= MAX_DEPTH)
			return fail("its nodes are nested more than %d deep", MAX_DEPTH);

		node->dev.of_node = tree_node(offset);
		node->name = fdt_get_name(fdt, offset, NULL);
		if (!node->name || !index_properties(fdt, offset, node))
			return fail("the device tree is damaged: a node cannot be read");

		node->parent = depth ? latest[depth - 1] : NULL;
		if (node->parent && node->parent->child)
			latest[depth]->sibling = node;
		else if (node->parent)
			node->parent->child = node;
		latest[depth] = node;

		node->phandle = read_cell(node, "phandle", read_cell(node, "linux,phandle", 0));
		node->disabled_by = find_disabler(node);
		*tail = node;
		tail = &node->next;
		num_nodes++;
	}

	by_phandle = pool_allocate(num_nodes * sizeof(*by_phandle));
	for (struct node *node = root_node; node; node = node->next)
		by_phandle[count++] = node;
	qsort(by_phandle, num_nodes, sizeof(*by_phandle), compare_phandles);

	return root_node || fail("the device tree is damaged: it has no root node");
}

struct node *node_by_phandle(u32 phandle)
{
	struct node wanted = { .phandle = phandle }, *key = &wanted, **found;

	found = bsearch(&key, by_phandle, num_nodes, sizeof(*by_phandle), compare_phandles);
	return phandle && found ? *found : NULL;
}

bool is_named(const struct node *node, const char *name)
{
	size_t length = strcspn(node->name, "@");

	return length == strlen(name) && !strncmp(node->name, name, length);
}

struct node *find_child(const struct node *node, const char *name)
{
	for (struct node *child = node->child; child; child = child->sibling)
		if (is_named(child, name))
			return child;

	return NULL;
}

const char *path_of(const struct node *node)
{
	if (!node->parent)
		return "/";

	return text("%s/%s", node->parent->parent ? path_of(node->parent) : "", node->name);
}

const struct property *find_property(const struct node *node, const char *name)
{
	if (!node)
		return NULL;

	for (struct property *property = node->properties; property; property = property->next)
		if (!strcmp(property->name, name))
			return property;

	return NULL;
}

size_t count_cells(const struct property *property)
{
	return property ? property->length / sizeof(fdt32_t) : 0;
}

u32 cell_at(const struct property *property, size_t index)
{
	return fdt32_ld((const fdt32_t *)property->value + index);
}

u32 read_cell(const struct node *node, const char *name, u32 fallback)
{
	const struct property *property = find_property(node, name);

	return count_cells(property) ? cell_at(property, 0) : fallback;
}

struct node *read_node(const struct node *node, const char *name)
{
	return node_by_phandle(read_cell(node, name, 0));
}

/* Return the string after @previous, or the first one if @previous is NULL. */
static const char *next_string(const struct property *property, const char *previous)
{
	size_t start;

	if (!property)
		return NULL;

	start = previous ? previous + strlen(previous) + 1 - property->value : 0;
	return memchr(property->value + start, '\0', property->length - start) ?
	       property->value + start : NULL;
}

const char *read_string(const struct node *node, const char *name, unsigned int index)
{
	const struct property *property = find_property(node, name);
	const char *string = next_string(property, NULL);

	while (string && index--)
		string = next_string(property, string);

	return string;
}

bool matches_any(const char *name, const char *patterns)
{
	while (*patterns) {
		size_t length = strcspn(patterns, " ");
		char pattern[64];

		snprintf(pattern, sizeof(pattern), "%.*s", (int)length, patterns);
		if (!fnmatch(pattern, name, 0))
			return true;
		patterns += length + !!patterns[length];
	}

	return false;
}

const char *match_compatible(const struct node *node, const char *patterns)
{
	const struct property *list = find_property(node, "compatible");
	const char *each = next_string(list, NULL);

	while (each && !matches_any(each, patterns))
		each = next_string(list, each);

	return each;
}

const char *match_compatible_list(const struct node *node, const char * const *list)
{
	const char *found = NULL;

	while (*list && !found)
		found = match_compatible(node, *list++);

	return found;
}
