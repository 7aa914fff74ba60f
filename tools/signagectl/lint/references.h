/* SPDX-License-Identifier: GPL-2.0-only */
/* Properties that refer to other nodes, such as power-supply, pwms and enable-gpios. */
#ifndef LINT_REFERENCES_H
#define LINT_REFERENCES_H

#include "nodes.h"

#define MAX_SPECIFIER_CELLS	8
#define MAX_REFERENCES		32

/* One entry of a list, after every nexus node's map has been applied */
struct reference {
	const struct node *provider;	/* NULL for an empty entry */
	u32 num_cells;
	u32 cells[MAX_SPECIFIER_CELLS];
};

struct references {
	unsigned int count;
	struct reference entries[MAX_REFERENCES];
	const char *problem;		/* why the rest of the list cannot be read, or NULL */
};

/*
 * @kind is the word in "#gpio-cells". If @provider is not NULL, the entries have no phandles,
 * as in a GPIO hog.
 */
void read_references(const struct property *property, const char *kind,
		     const struct node *provider, struct references *list);

/* The rest add an error for whatever would stop the driver of @node. */
bool check_enabled(const struct node *node, const char *property, const struct node *supplier);
/* Return the one node that @property names. Return NULL if it is absent or wrong. */
struct node *check_phandle(const struct node *node, const char *property);
/* Read a list of 1 to @max entries. The count is 0 if the list is absent or wrong. */
void check_references(const struct node *node, const char *property, const char *kind,
		      unsigned int max, struct references *list);

#endif
