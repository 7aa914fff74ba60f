/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_PROPERTY_H
#define SHIM_LINUX_PROPERTY_H

#include <linux/device.h>
#include <linux/of.h>

int device_property_count_u32(const struct device *dev, const char *name);
int device_property_read_u32_array(const struct device *dev, const char *name, u32 *values,
				   size_t count);
int device_property_read_string(const struct device *dev, const char *name, const char **text);

static inline bool device_property_present(const struct device *dev, const char *name)
{
	return of_property_read_bool(dev->of_node, name);
}

static inline int device_property_read_u32(const struct device *dev, const char *name, u32 *value)
{
	return device_property_read_u32_array(dev, name, value, 1);
}

#endif
