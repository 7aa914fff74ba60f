/* SPDX-License-Identifier: GPL-2.0-only */
/* An index of the tree, because libfdt searches the whole blob for each parent and phandle. */
#ifndef LINT_NODES_H
#define LINT_NODES_H

#include <linux/device.h>

struct property {
	const char *name;
	const char *value;
	size_t length;
	struct property *next;
};

struct node {
	struct device dev;		/* for the drivers' parsers */
	const char *name;
	u32 phandle;
	struct property *properties;
	struct node *parent, *child, *sibling;
	struct node *next;		/* in the order of the blob */
	const struct node *disabled_by;	/* the node itself, an ancestor, or NULL if it is enabled */
};

extern struct node *root_node;

/* @fdt must have passed fdt_check_full(). The index is in the pool. */
bool index_nodes(const void *fdt);

struct node *node_by_phandle(u32 phandle);
/* Return true if the node's name, without its unit address, is @name. */
bool is_named(const struct node *node, const char *name);
struct node *find_child(const struct node *node, const char *name);
const char *path_of(const struct node *node);

/* These three take NULL for a node without properties. */
const struct property *find_property(const struct node *node, const char *name);
/* Return the property's first cell, or @fallback if there is none. */
u32 read_cell(const struct node *node, const char *name, u32 fallback);
/* Return string number @index of the property, or NULL. */
const char *read_string(const struct node *node, const char *name, unsigned int index);

size_t count_cells(const struct property *property);
u32 cell_at(const struct property *property, size_t index);
/* Return the node whose phandle is the property's first cell, or NULL. */
struct node *read_node(const struct node *node, const char *name);

/* @patterns are shell patterns, separated by spaces. */
bool matches_any(const char *name, const char *patterns);
/* Return the node's first compatible that matches one of @patterns, or NULL. */
const char *match_compatible(const struct node *node, const char *patterns);
/* The same, for a list of patterns that ends with NULL */
const char *match_compatible_list(const struct node *node, const char * const *list);

#endif
