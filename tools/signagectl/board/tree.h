/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <linux/device.h>
#include <linux/of.h>

/*
 * Read a compiled device tree, and check its structure. @not_a_tree is the message for a file of
 * another kind. Return the blob, for free(), or NULL after fail().
 */
void *tree_read(FILE *file, const char *not_a_tree);
/* Select the device tree that the functions in tree.c read, until the next tree_use(). */
void tree_use(const void *fdt);
/* Return the node at @offset, or NULL if @offset is a libfdt error code. */
struct device_node *tree_node(int offset);
/* Return the text of the latest dev_err_probe(), without the node's name. */
const char *tree_driver_message(void);

#endif
