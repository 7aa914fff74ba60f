/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_OF_GRAPH_H
#define SHIM_LINUX_OF_GRAPH_H

#include <linux/of.h>

struct device_node *of_graph_get_port_by_id(struct device_node *node, u32 id);

#endif
