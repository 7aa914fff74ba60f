// SPDX-License-Identifier: GPL-2.0-only
/* A thermometer in the cabinet, which reads whatever debugfs was told. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/thermal.h>

#include "wires.h"

static u32 millicelsius = 25000;

static int sensor_get_temp(struct thermal_zone_device *zone, int *temp)
{
	*temp = READ_ONCE(millicelsius);

	return 0;
}

static const struct thermal_zone_device_ops sensor_ops = {
	.get_temp = sensor_get_temp,
};

static void remove_file(void *unused)
{
	debugfs_lookup_and_remove("millicelsius", sim_debugfs);
}

static int sensor_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct thermal_zone_device *zone = devm_thermal_of_zone_register(dev, 0, NULL, &sensor_ops);

	if (IS_ERR(zone))
		return dev_err_probe(dev, PTR_ERR(zone), "no thermal zone names this sensor\n");

	debugfs_create_u32("millicelsius", 0600, sim_debugfs, &millicelsius);

	return devm_add_action_or_reset(dev, remove_file, NULL);
}

static const struct of_device_id sensor_of_match[] = {
	{ .compatible = "sim,sensor" },
	{ }
};
MODULE_DEVICE_TABLE(of, sensor_of_match);

static struct platform_driver sensor_driver = {
	.probe = sensor_probe,
	.driver = {
		.name = "sim-sensor",
		.of_match_table = sensor_of_match,
	},
};
module_platform_driver(sensor_driver);

MODULE_DESCRIPTION("Temperature sensor of the virtual signage board");
MODULE_LICENSE("GPL");
