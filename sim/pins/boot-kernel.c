// SPDX-License-Identifier: GPL-2.0-only
/*
 * UML cannot hibernate, so this imitates the end of a restore. The kernel that
 * loads the image turns the panel on and off, without the regulator core's
 * knowledge. Then the panel's restore_early callback runs, as it would in the
 * restored kernel.
 */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "wires.h"

static void drive_vlcd(bool high)
{
	sim_wire_drive(sim_wires_lock(), WIRE_VLCD, high);
	sim_wires_unlock();
}

static int restore_image(void *data, u64 powered_ms)
{
	struct device_node *node = of_parse_phandle(data, "sim,panel", 0);
	struct device *panel = node ? node->fwnode.dev : NULL;
	const struct dev_pm_ops *pm;

	of_node_put(node);
	if (!panel || !panel->driver)
		return -ENODEV;

	drive_vlcd(true);
	msleep(powered_ms);
	drive_vlcd(false);

	pm = panel->driver->pm;
	return pm && pm->restore_early ? pm->restore_early(panel) : 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(restore_fops, NULL, restore_image, "%llu\n");

static void remove_file(void *file)
{
	debugfs_remove(file);
}

static int boot_kernel_probe(struct platform_device *pdev)
{
	return devm_add_action_or_reset(&pdev->dev, remove_file,
					debugfs_create_file_unsafe("restore", 0200, sim_debugfs,
								   pdev->dev.of_node,
								   &restore_fops));
}

static const struct of_device_id boot_kernel_of_match[] = {
	{ .compatible = "sim,boot-kernel" },
	{ }
};
MODULE_DEVICE_TABLE(of, boot_kernel_of_match);

static struct platform_driver boot_kernel_driver = {
	.probe = boot_kernel_probe,
	.driver = {
		.name = "sim-boot-kernel",
		.of_match_table = boot_kernel_of_match,
	},
};
module_platform_driver(boot_kernel_driver);

MODULE_DESCRIPTION("The kernel that restores the virtual signage board from hibernation");
MODULE_LICENSE("GPL");
