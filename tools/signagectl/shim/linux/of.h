/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_OF_H
#define SHIM_LINUX_OF_H

#include <linux/types.h>

struct device_node;

bool of_device_is_compatible(const struct device_node *node, const char *compatible);
bool of_property_read_bool(const struct device_node *node, const char *name);
struct device_node *of_get_child_by_name(const struct device_node *node, const char *name);

static inline void of_node_put(struct device_node *node)
{
}

#endif
