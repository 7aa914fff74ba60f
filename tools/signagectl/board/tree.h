/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <linux/device.h>
#include <linux/of.h>

/* Select the device tree that the functions in tree.c read, until the next tree_use(). */
void tree_use(const void *fdt);
/* Return the node at @offset, or NULL if @offset is a libfdt error code. */
struct device_node *tree_node(int offset);

#endif
