// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the display controller and its current mode, when the panel is not behind our
 * V-by-One bridge. The drm_panel operations are given neither.
 */
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>
#include <drm/signage_lifetime.h>

#include "panel-signage-private.h"

/* Allocated with the DRM device, which may be released after the panel. */
struct signage_controller {
	struct signage_panel *panel;
	struct drm_device *drm;
	struct drm_connector *connector;
	int crtc_index;		/* of the CRTC that drives us; an index, as it may be freed first */
};

/* Protects signage_panel.controller and signage_controller.panel. */
static DEFINE_MUTEX(controller_lock);
/* Keeps the panel bound while a released DRM device turns it off. Take it first. */
static DEFINE_MUTEX(release_lock);

static void signage_detach_locked(struct signage_panel *panel)
{
	if (panel && panel->controller) {
		panel->controller->panel = NULL;
		panel->controller = NULL;
	}
}

static void signage_drm_released(struct drm_device *drm, void *data)
{
	struct signage_controller *controller = data;
	struct signage_panel *panel;

	mutex_lock(&release_lock);

	mutex_lock(&controller_lock);
	panel = controller->panel;
	signage_detach_locked(panel);
	mutex_unlock(&controller_lock);

	/* If the display controller has unbound without turning us off, do that in its place. */
	if (panel && READ_ONCE(panel->request.enabled)) {
		drm_panel_disable(&panel->peer.panel);
		drm_panel_unprepare(&panel->peer.panel);
	}

	mutex_unlock(&release_lock);

	/* Keep this last; see signage_wait_for_module_put(). */
	module_put(THIS_MODULE);
}

/* Get the device that our port connects to: the display controller, or its last bridge. */
static struct device *signage_get_video_source(struct signage_panel *panel)
{
	struct device_node *node = of_graph_get_remote_node(panel->dev->of_node, 0, -1);
	struct device *source;

	/* Go up to the parent node, because an LVDS channel's node may have no device. */
	while (node && !node->fwnode.dev)
		node = of_get_next_parent(node);

	source = node ? get_device(node->fwnode.dev) : NULL;
	of_node_put(node);
	return source;
}

static struct signage_controller *signage_attach_drm(struct signage_panel *panel,
						     struct drm_device *drm)
{
	struct signage_controller *controller;
	struct device *source;

	mutex_lock(&controller_lock);
	controller = panel->controller && panel->controller->drm == drm ? panel->controller : NULL;
	mutex_unlock(&controller_lock);
	if (controller)
		return controller;

	controller = drmm_kzalloc(drm, sizeof(*controller), GFP_KERNEL);
	if (!controller || drmm_add_action(drm, signage_drm_released, controller))
		return NULL;

	__module_get(THIS_MODULE);
	signage_link_controller(panel->dev, drm);

	source = signage_get_video_source(panel);
	if (source && source != drm->dev) {
		/*
		 * Add device links, so that the unbind order is display controller,
		 * bridge, panel. The first link is removed when the controller
		 * unbinds, because the bridge may need the controller in order to
		 * probe again.
		 */
		device_link_add(drm->dev, source, DL_FLAG_AUTOREMOVE_CONSUMER);
		device_link_add(source, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER);
	} else if (!panel->vlcd.always_on) {
		/* Without a bridge, video may start before prepare. We cannot detect that. */
		dev_notice(panel->dev,
			   "%s may send video before VLCD is on; if it does, VLCD needs a regulator-always-on supply and no enable-gpios\n",
			   dev_name(drm->dev));
	}
	put_device(source);

	mutex_lock(&controller_lock);
	signage_detach_locked(panel);
	controller->panel = panel;
	controller->drm = drm;
	controller->crtc_index = -1;
	panel->controller = controller;
	mutex_unlock(&controller_lock);

	return controller;
}

/* Called from get_modes, the first call that tells us who uses the panel. */
void signage_attach_controller(struct signage_panel *panel, struct drm_connector *connector)
{
	struct signage_controller *controller;

	if (READ_ONCE(panel->source))
		return;

	controller = signage_attach_drm(panel, connector->dev);
	if (controller)
		controller->connector = connector;

	mutex_lock(&panel->lock);
	signage_keep_or_end_splash(panel, NULL);
	mutex_unlock(&panel->lock);
}

/*
 * Find our connector even if userspace sets a mode without a call to get_modes. The
 * bridge at our node is the panel bridge that is calling us, so it needs no reference.
 */
static void signage_find_connector(struct signage_panel *panel)
{
	struct drm_bridge *bridge = of_drm_find_bridge(panel->dev->of_node);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	struct signage_controller *controller;

	if (!bridge || !bridge->encoder || !bridge->dev)
		return;

	controller = signage_attach_drm(panel, bridge->dev);
	if (!controller)
		return;

	drm_connector_list_iter_begin(controller->drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (!controller->connector &&
		    drm_connector_has_possible_encoder(connector, bridge->encoder))
			controller->connector = connector;
	drm_connector_list_iter_end(&iter);
}

/*
 * Copy the CRTC's mode to panel->mode. This runs inside an atomic commit, so the
 * display controller and the connector's state cannot change.
 */
void signage_read_crtc_mode(struct signage_panel *panel)
{
	struct signage_controller *controller;
	struct drm_crtc *crtc = NULL;

	signage_find_connector(panel);

	mutex_lock(&controller_lock);
	controller = panel->controller;
	if (controller && controller->connector && controller->connector->state)
		crtc = controller->connector->state->crtc;
	if (crtc)
		controller->crtc_index = drm_crtc_index(crtc);
	mutex_unlock(&controller_lock);

	panel->mode.clock = 0;
	if (crtc) {
		drm_mode_init(&panel->mode, &crtc->state->adjusted_mode);
		panel->requested_khz = crtc->state->mode.clock;
	}
}

/* Return the commit that is calling us, if it belongs to the CRTC that last drove us. */
struct drm_crtc_commit *signage_current_commit(struct signage_panel *panel)
{
	struct drm_crtc *crtc = NULL;

	mutex_lock(&controller_lock);
	if (panel->controller)
		crtc = drm_crtc_from_index(panel->controller->drm, panel->controller->crtc_index);
	mutex_unlock(&controller_lock);

	return crtc ? crtc->state->commit : NULL;
}

void signage_detach_controller(struct signage_panel *panel)
{
	mutex_lock(&release_lock);
	mutex_lock(&controller_lock);
	signage_detach_locked(panel);
	mutex_unlock(&controller_lock);
	mutex_unlock(&release_lock);
}
