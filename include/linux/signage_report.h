/* SPDX-License-Identifier: GPL-2.0-only */
/* sysfs, uevent and debugfs helpers for the panel, bridge and backlight drivers. */
#ifndef LINUX_SIGNAGE_REPORT_H
#define LINUX_SIGNAGE_REPORT_H

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/rcupdate.h>
#include <linux/string_helpers.h>
#include <linux/sysfs.h>

/* Wake up poll() on the sysfs attribute @name, and send NAME=value in a uevent. */
static inline void signage_notify(struct device *dev, const char *name, const char *value)
{
	size_t length = strlen(name);
	char *environment[2] = { };
	char variable[48];

	environment[0] = variable;
	string_upper(variable, name);
	snprintf(variable + length, sizeof(variable) - length, "=%s", value);

	sysfs_notify(&dev->kobj, NULL, name);
	kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, environment);
}

static inline void signage_notify_number(struct device *dev, const char *name, u32 value)
{
	char text[12];

	snprintf(text, sizeof(text), "%u", value);
	signage_notify(dev, name, text);
}

static inline void signage_remove_debugfs(void *file)
{
	debugfs_remove(file);
}

static inline int devm_signage_add_debugfs(struct device *dev, struct dentry *dir, void *data,
					   const struct file_operations *fops)
{
	return devm_add_action_or_reset(dev, signage_remove_debugfs,
					debugfs_create_file(dev_name(dev), 0444, dir,
							    data, fops));
}

/*
 * Call this last when the kernel module exits. Some of our callbacks end by dropping the
 * reference that keeps their own code loaded. Wait until such a callback has returned.
 */
static inline void signage_wait_for_module_put(void)
{
	synchronize_rcu_tasks();
}

/* For module_driver(): register a platform driver, and create its debugfs directory. */
static inline int signage_register_driver(struct platform_driver *driver, struct dentry **dir,
					  const char *name)
{
	int ret;

	*dir = debugfs_create_dir(name, NULL);
	ret = platform_driver_register(driver);
	if (ret)
		debugfs_remove(*dir);

	return ret;
}

static inline void signage_unregister_driver(struct platform_driver *driver,
					     struct dentry **dir, const char *name)
{
	platform_driver_unregister(driver);
	debugfs_remove(*dir);
	signage_wait_for_module_put();
}

#endif
