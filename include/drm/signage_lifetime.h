/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DRM does not keep a panel or a bridge alive while a display controller, the
 * host, uses it. Our drivers refuse a direct unbind or rmmod. A supplier's we
 * cannot refuse, so these links have the driver core unbind the host first.
 */
#ifndef DRM_SIGNAGE_LIFETIME_H
#define DRM_SIGNAGE_LIFETIME_H

#include <linux/device.h>
#include <linux/module.h>

#include <drm/drm_device.h>

static inline void signage_put_module(void *module)
{
	module_put(module);
}

/* While @dev is bound, @supplier cannot be unloaded, and unbinds @dev first. */
static inline int devm_signage_depend_on(struct device *dev, struct device *supplier)
{
	struct device_driver *driver = READ_ONCE(supplier->driver);

	if (!driver || !try_module_get(driver->owner))
		return -EPROBE_DEFER;

	if (!device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER)) {
		module_put(driver->owner);
		return dev_err_probe(dev, -EINVAL, "cannot link to %s\n", dev_name(supplier));
	}

	return devm_add_action_or_reset(dev, signage_put_module, driver->owner);
}

/*
 * The host now suspends, shuts down and unbinds before @dev. This fails if @dev
 * depends on the host, and the callers cope with either order.
 */
static inline void signage_link_host(struct device *dev, struct drm_device *drm)
{
	if (drm->dev != dev)
		device_link_add(drm->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER);
}

#endif
