/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <linux/device.h>
#include <linux/of.h>

/* The nodes that the kernel's calls hand out are those of @fdt, until the next tree_use(). */
void tree_use(const void *fdt);
/* NULL if @offset is an error of libfdt's. */
struct device_node *tree_node(int offset);

#endif
