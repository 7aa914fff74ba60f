/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UNBOUND_H
#define UNBOUND_H

#include <jansson.h>

/*
 * Return: an array of our devices that are in the device tree but have no driver, or another
 * driver than ours, each with the cause. /proc and /lib/modules are looked for beside @sysfs.
 */
json_t *find_unbound_devices(const char *sysfs);

#endif
