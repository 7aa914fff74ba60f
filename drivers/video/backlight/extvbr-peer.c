// SPDX-License-Identifier: GPL-2.0-only
/* The operations that panel-signage calls, and the search for the panel that uses us. */
#include <linux/module.h>
#include <linux/of.h>

#include "extvbr-private.h"

static struct extvbr *extvbr_lock_peer(struct extvbr_peer *peer)
{
	struct extvbr *bl = container_of(peer, struct extvbr, peer);

	mutex_lock(&bl->lock);
	return bl;
}

static void extvbr_update_and_unlock(struct extvbr *bl)
{
	extvbr_update(bl);
	mutex_unlock(&bl->lock);
}

static void extvbr_pair(struct extvbr_peer *peer, void (*changed)(void *data), void *data,
			bool keep_on)
{
	struct extvbr *bl = extvbr_lock_peer(peer);

	bl->changed = changed;
	bl->changed_data = data;
	bl->splash_until = 0;
	bl->request.panel_powered = keep_on;
	bl->request.bl_on_at = keep_on ? 0 : SIGNAGE_NEVER;
	extvbr_update_and_unlock(bl);
}

static ktime_t extvbr_set_power(struct extvbr_peer *peer, bool on)
{
	struct extvbr *bl = extvbr_lock_peer(peer);
	ktime_t pwm_off;

	bl->request.panel_powered = on;
	if (on)
		signage_backoff_expire(&bl->backoff);

	/* Send ON's level again, for the reason given at signage_resend_straps(). */
	if (on && bl->phase == EXTVBR_UNPOWERED && extvbr_set_on_pins(bl, false))
		bl->phase = EXTVBR_STOPPING;

	extvbr_update(bl);
	pwm_off = bl->pwm.active ? SIGNAGE_NEVER : bl->pwm.since;
	mutex_unlock(&bl->lock);

	return pwm_off;
}

static void extvbr_allow_on(struct extvbr_peer *peer, ktime_t when, u32 frame_millihz)
{
	struct extvbr *bl = extvbr_lock_peer(peer);

	bl->request.bl_on_at = when;
	bl->request.frame_millihz = frame_millihz;
	bl->request.rate_known = true;
	extvbr_update_and_unlock(bl);
}

static ktime_t extvbr_force_off(struct extvbr_peer *peer)
{
	struct extvbr *bl = extvbr_lock_peer(peer);
	ktime_t bl_off_since;

	bl->request.bl_on_at = SIGNAGE_NEVER;
	extvbr_update(bl);
	/* If ON is stuck high, it is the PWM that turns the backlight off. */
	if (bl->on.active)
		bl_off_since = bl->pwm.active ? SIGNAGE_NEVER : bl->pwm.since;
	else
		bl_off_since = bl->on.since;
	mutex_unlock(&bl->lock);

	return bl_off_since;
}

const struct extvbr_peer_ops extvbr_peer_ops = {
	.pair = extvbr_pair,
	.set_power = extvbr_set_power,
	.allow_on = extvbr_allow_on,
	.force_off = extvbr_force_off,
};

/* Get the enabled node whose backlight property points to us, or NULL. The caller puts it. */
struct device_node *extvbr_find_panel_node(struct extvbr *bl)
{
	struct device_node *node, *target;

	for_each_node_with_property(node, "backlight") {
		/* In /__symbols__ and /aliases, "backlight" is a path and not a phandle. */
		if (!of_device_is_available(node) || of_node_name_eq(node, "__symbols__") ||
		    of_node_name_eq(node, "aliases"))
			continue;

		target = of_parse_phandle(node, "backlight", 0);
		of_node_put(target);
		if (target == bl->dev->of_node)
			return node;
	}

	return NULL;
}

static void extvbr_put_module(struct device *panel, void *unused)
{
	module_put(THIS_MODULE);
}

/*
 * Refuse rmmod until the panel that has just enabled us is unbound. Unloading us
 * would unbind it, and mainline's panels do not survive that while in use. Unlike
 * panel-signage they take no module reference, so take one on their behalf.
 */
void extvbr_get_module_for_panel(struct extvbr *bl)
{
	struct device_node *node = extvbr_find_panel_node(bl);
	struct device *panel = node ? node->fwnode.dev : NULL;
	void *ref;

	of_node_put(node);

	/* The lock keeps the panel from unbinding. Only try it, as the panel may be our caller. */
	if (!panel || !device_trylock(panel))
		return;

	if (panel->driver && !devres_find(panel, extvbr_put_module, NULL, NULL)) {
		ref = devres_alloc(extvbr_put_module, 0, GFP_KERNEL);
		if (ref && try_module_get(THIS_MODULE))
			devres_add(panel, ref);
		else
			devres_free(ref);
	}

	device_unlock(panel);
}
