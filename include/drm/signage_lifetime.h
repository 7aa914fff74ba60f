/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DRM does not keep a panel's or a bridge's driver bound while a display controller
 * uses it. So our drivers refuse rmmod and an unbind through sysfs. They cannot refuse
 * the unbind of a supplier, such as a GPIO controller. For that case, these device
 * links make the driver core unbind the display controller first.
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

/* While @dev is bound, refuse rmmod of @supplier's driver, and unbind @dev before @supplier. */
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
 * Make the display controller suspend, shut down and unbind before @dev. The link
 * cannot be added if @dev depends on the controller. That is no error: our drivers
 * handle both orders.
 */
static inline void signage_link_controller(struct device *dev, struct drm_device *drm)
{
	if (drm->dev != dev)
		device_link_add(drm->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER);
}

#endif
