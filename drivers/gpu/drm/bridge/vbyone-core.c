// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DRM bridge library for V-by-One HS transmitters. This file has the functions that
 * their drivers call. Tested on a virtual board only.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/signage_version.h>

#include <drm/signage_lifetime.h>

#include "vbyone-private.h"

static int vbyone_find_panel(struct vbyone *vbyone)
{
	struct device *dev = vbyone->dev;
	struct device_node *node = of_graph_get_remote_node(dev->of_node, 1, -1);
	int ret;

	if (!node)
		return dev_err_probe(dev, -EINVAL, "port@1 must lead to an enabled panel\n");

	vbyone->panel = of_drm_find_panel(node);
	ret = PTR_ERR_OR_ZERO(vbyone->panel);
	if (ret)
		dev_err_probe(dev, ret, "waiting for the panel driver of %pOF\n", node);
	of_node_put(node);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, signage_put_found_panel, vbyone->panel);
	if (ret)
		return ret;

	ret = devm_signage_depend_on(dev, vbyone->panel->dev);
	if (ret)
		return ret;

	vbyone->peer = to_signage_peer(vbyone->panel);
	return 0;
}

/*
 * Set @reason, which is vbyone->halted or vbyone->paused. Power down while either is
 * set, and restart the link when both are clear.
 */
static void vbyone_set_inhibit(struct vbyone *vbyone, bool *reason, bool value)
{
	mutex_lock(&vbyone->lock);

	*reason = value;
	if (vbyone_inhibited(vbyone)) {
		vbyone_power_down(vbyone);
	} else if (vbyone->input_active && vbyone->phase == VBYONE_IDLE) {
		vbyone_power_early(vbyone);
		vbyone_start(vbyone);
	}

	mutex_unlock(&vbyone->lock);
}

static void vbyone_pause(struct signage_source *source, bool paused)
{
	struct vbyone *vbyone = container_of(source, struct vbyone, source);

	vbyone_set_inhibit(vbyone, &vbyone->paused, paused);
}

static void vbyone_release(void *data)
{
	struct vbyone *vbyone = data;

	drm_bridge_remove(&vbyone->bridge);

	vbyone_suspend(vbyone);
	signage_timer_stop(&vbyone->timer);
	cancel_work_sync(&vbyone->link_status_work);

	if (vbyone->peer)
		vbyone->peer->ops->pair(vbyone->peer, NULL);
}

/**
 * devm_vbyone_add() - register a transmitter as a DRM bridge
 * @dev: the transmitter. Its port@1 leads to the panel.
 * @tx: its operations and capabilities; the library keeps a copy
 *
 * The operations may be called before this returns, so they must be ready. When
 * @dev is unbound, the link is powered down in sequence, and the display controller
 * is unbound too. So the driver should set suppress_bind_attrs.
 *
 * Return: the bridge, or an error pointer. The error is already logged.
 */
struct vbyone *devm_vbyone_add(struct device *dev, const struct vbyone_transmitter *tx)
{
	struct vbyone *vbyone;
	int ret;

	if (!tx->ops->enable || !tx->ops->disable || !tx->lanes || !tx->sections || !tx->depths) {
		dev_err(dev, "struct vbyone_transmitter must set ops->enable, ops->disable, lanes, sections and depths\n");
		return ERR_PTR(-EINVAL);
	}

	vbyone = devm_drm_bridge_alloc(dev, struct vbyone, bridge, &vbyone_bridge_funcs);
	if (IS_ERR(vbyone))
		return vbyone;

	/* DRM has no connector type for V-by-One, so report LVDS, as vendors' drivers do. */
	vbyone->bridge.type = DRM_MODE_CONNECTOR_LVDS;
	vbyone->bridge.ops = DRM_BRIDGE_OP_MODES | (tx->hdmi_input ? DRM_BRIDGE_OP_DETECT : 0);
	vbyone->dev = dev;
	vbyone->owner = dev->driver->owner;
	vbyone->tx = *tx;
	vbyone->recovery = true;
	vbyone->state = vbyone_state_name(vbyone);
	vbyone->source.has_lockn = tx->ops->locked;
	vbyone->source.follows_input = tx->follows_input;
	vbyone->source.pause = vbyone_pause;
	vbyone_init_training(vbyone);
	INIT_WORK(&vbyone->link_status_work, vbyone_link_status_work);

	ret = vbyone_find_panel(vbyone);
	if (ret)
		return ERR_PTR(ret);

	ret = vbyone_agree_format(vbyone);
	if (ret)
		return ERR_PTR(ret);

	ret = vbyone_read_endpoints(vbyone);
	if (ret)
		return ERR_PTR(ret);

	ret = vbyone_read_source_limits(vbyone);
	if (ret)
		return ERR_PTR(ret);

	ret = vbyone_add_orientation_bridge(vbyone);
	if (ret)
		return ERR_PTR(ret);

	ret = vbyone_add_files(vbyone);
	if (ret)
		return ERR_PTR(ret);

	if (vbyone->peer)
		vbyone->peer->ops->pair(vbyone->peer, &vbyone->source);

	mutex_lock(&vbyone->lock);
	vbyone_take_over(vbyone);
	mutex_unlock(&vbyone->lock);

	signage_bridge_set_node(&vbyone->bridge, dev->of_node);
	drm_bridge_add(&vbyone->bridge);

	ret = devm_add_action_or_reset(dev, vbyone_release, vbyone);
	return ret ? ERR_PTR(ret) : vbyone;
}
EXPORT_SYMBOL_GPL(devm_vbyone_add);

/**
 * vbyone_pins_changed() - report that HTPDN or LOCKN may have changed
 * @vbyone: the bridge
 *
 * Context: any.
 */
void vbyone_pins_changed(struct vbyone *vbyone)
{
	signage_timer_fire(&vbyone->timer);
}
EXPORT_SYMBOL_GPL(vbyone_pins_changed);

/**
 * vbyone_suspend() - power down in sequence, if the display is still on
 * @vbyone: the bridge
 */
void vbyone_suspend(struct vbyone *vbyone)
{
	vbyone_set_inhibit(vbyone, &vbyone->halted, true);
}
EXPORT_SYMBOL_GPL(vbyone_suspend);

/**
 * vbyone_resume() - restart the link, if the display controller is sending
 * @vbyone: the bridge
 */
void vbyone_resume(struct vbyone *vbyone)
{
	vbyone_set_inhibit(vbyone, &vbyone->halted, false);
	/* Retry a power-down that failed before the suspend. */
	signage_timer_fire(&vbyone->timer);
}
EXPORT_SYMBOL_GPL(vbyone_resume);

/**
 * vbyone_shutdown() - power down in sequence, for a shutdown or reboot
 * @vbyone: the bridge
 */
void vbyone_shutdown(struct vbyone *vbyone)
{
	vbyone_suspend(vbyone);
}
EXPORT_SYMBOL_GPL(vbyone_shutdown);

MODULE_AUTHOR("The signage-drm project");
MODULE_DESCRIPTION("DRM bridge library for V-by-One HS transmitters");
MODULE_LICENSE("GPL");
MODULE_VERSION(SIGNAGE_VERSION);
