// SPDX-License-Identifier: GPL-2.0-only
/* The backlight's side of its tie to a panel. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "extvbr-private.h"

static struct extvbr *lock_peer(struct extvbr_peer *peer)
{
	struct extvbr *bl = container_of(peer, struct extvbr, peer);

	mutex_lock(&bl->lock);
	return bl;
}

static void update_and_unlock(struct extvbr *bl)
{
	extvbr_update(bl);
	mutex_unlock(&bl->lock);
}

static void extvbr_pair(struct extvbr_peer *peer, void (*changed)(void *data), void *data,
			bool keep_lit)
{
	struct extvbr *bl = lock_peer(peer);

	bl->changed = changed;
	bl->changed_data = data;
	bl->splash_until = 0;
	bl->request.panel_powered = keep_lit;
	bl->request.light_at = keep_lit ? 0 : SIGNAGE_NEVER;
	update_and_unlock(bl);
}

static void extvbr_set_power(struct extvbr_peer *peer, bool on)
{
	struct extvbr *bl = lock_peer(peer);

	bl->request.panel_powered = on;
	bl->failed = false;
	bl->fault.restarts = 0;
	update_and_unlock(bl);
}

static void extvbr_allow_light(struct extvbr_peer *peer, ktime_t when, u32 frame_millihz)
{
	struct extvbr *bl = lock_peer(peer);

	bl->request.light_at = when;
	bl->request.frame_millihz = frame_millihz;
	bl->request.rate_known = true;
	bl->failed = false;
	update_and_unlock(bl);
}

static ktime_t extvbr_forbid_light(struct extvbr_peer *peer)
{
	struct extvbr *bl = lock_peer(peer);
	ktime_t dark_since;

	bl->request.light_at = SIGNAGE_NEVER;
	extvbr_update(bl);
	dark_since = bl->on.stuck ? bl->pwm.since : bl->on.since;
	mutex_unlock(&bl->lock);

	return dark_since;
}

const struct extvbr_peer_ops extvbr_peer_ops = {
	.pair = extvbr_pair,
	.set_power = extvbr_set_power,
	.allow_light = extvbr_allow_light,
	.forbid_light = extvbr_forbid_light,
};

static void release_panel(struct extvbr *bl)
{
	if (bl->panel_dev)
		module_put(THIS_MODULE);
	bl->panel_dev = NULL;
}

/*
 * Unloading us would unbind the panel, and mainline's panels do not survive that
 * under a live DRM device. They take no reference, so take it for them.
 */
static int panel_bound_or_unbound(struct notifier_block *block, unsigned long event, void *data)
{
	struct extvbr *bl = container_of(block, struct extvbr, panel_notifier);
	struct device *dev = data;
	struct device_node *node;

	if (event == BUS_NOTIFY_UNBOUND_DRIVER && dev == bl->panel_dev)
		release_panel(bl);
	if (event != BUS_NOTIFY_BOUND_DRIVER || bl->panel_dev)
		return NOTIFY_DONE;

	node = of_parse_phandle(dev->of_node, "backlight", 0);
	if (node == bl->dev->of_node && try_module_get(THIS_MODULE))
		bl->panel_dev = dev;
	of_node_put(node);

	return NOTIFY_DONE;
}

static void stop_watching(void *data)
{
	struct extvbr *bl = data;

	bus_unregister_notifier(&platform_bus_type, &bl->panel_notifier);
	release_panel(bl);
}

int extvbr_watch_for_panel(struct extvbr *bl)
{
	bl->panel_notifier.notifier_call = panel_bound_or_unbound;

	return bus_register_notifier(&platform_bus_type, &bl->panel_notifier) ?:
	       devm_add_action_or_reset(bl->dev, stop_watching, bl);
}
