// SPDX-License-Identifier: GPL-2.0-only
/* Some other device on one of the module's rails, switched through debugfs. */
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "wires.h"

static int neighbour_switch(void *rail, u64 on)
{
	return on ? regulator_enable(rail) : regulator_disable(rail);
}
DEFINE_DEBUGFS_ATTRIBUTE(neighbour_fops, NULL, neighbour_switch, "%llu\n");

static void neighbour_remove_file(void *file)
{
	debugfs_remove(file);
}

static int neighbour_probe(struct platform_device *pdev)
{
	struct regulator *rail = devm_regulator_get(&pdev->dev, "power");

	if (IS_ERR(rail))
		return PTR_ERR(rail);

	return devm_add_action_or_reset(&pdev->dev, neighbour_remove_file,
					debugfs_create_file_unsafe("neighbour", 0200, sim_debugfs,
								   rail, &neighbour_fops));
}

static const struct of_device_id neighbour_of_match[] = {
	{ .compatible = "sim,neighbour" },
	{ }
};
MODULE_DEVICE_TABLE(of, neighbour_of_match);

static struct platform_driver neighbour_driver = {
	.probe = neighbour_probe,
	.driver = {
		.name = "sim-neighbour",
		.of_match_table = neighbour_of_match,
	},
};
module_platform_driver(neighbour_driver);

MODULE_DESCRIPTION("A second consumer of a rail on the virtual signage board");
MODULE_LICENSE("GPL");
