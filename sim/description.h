/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_DESCRIPTION_H
#define SIM_DESCRIPTION_H

struct device;
struct device_node;
struct judge_module;

const struct judge_module *devm_sim_read_description(struct device *dev, struct device_node *panel);

#endif
