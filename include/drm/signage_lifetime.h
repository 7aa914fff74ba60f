/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DRM does not keep a panel or a bridge alive while a display controller, the
 * host, uses it. Our drivers refuse a direct unbind or rmmod; these helpers
 * cover their suppliers, which we cannot refuse.
 */
#ifndef DRM_SIGNAGE_LIFETIME_H
#define DRM_SIGNAGE_LIFETIME_H

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>

#include <drm/drm_bridge.h>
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

/* The DRM device that has a bridge for @dev's node in its chain, if any. */
static inline struct drm_device *signage_attached_drm(struct device *dev)
{
	struct drm_bridge *bridge = of_drm_find_bridge(dev->of_node);

	return bridge ? READ_ONCE(bridge->dev) : NULL;
}

/* Returns once no DRM device can reach the memory of @dev's bridge. */
static inline void signage_release_host(struct device *dev)
{
	struct drm_device *drm = signage_attached_drm(dev);

	/* A host that is itself removing us would wait for us in turn. */
	if (!drm || drm->dev->links.status == DL_DEV_UNBINDING)
		return;

	/* A new link also brings the host back with us. */
	signage_link_host(dev, drm);
	device_release_driver(drm->dev);

	if (signage_attached_drm(dev))
		dev_info(dev, "waiting for userspace to close the DRM device\n");
	while (signage_attached_drm(dev))
		msleep(100);
}

#endif
