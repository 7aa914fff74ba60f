/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_DEVICE_H
#define SHIM_LINUX_DEVICE_H

#include <errno.h>
#include <string.h>

#include <linux/kernel.h>

struct device {
	struct device_node *of_node;
};

/* What the driver would log becomes the tool's error. */
__printf(3, 4) int dev_err_probe(const struct device *dev, int error, const char *format, ...);

static inline __printf(2, 3) void dev_notice(const struct device *dev, const char *format, ...)
{
}

#endif
