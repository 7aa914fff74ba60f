// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display controller, when the panel is not behind our own bridge. DRM
 * tells a panel neither who uses it nor in which mode, so this finds out.
 */
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>
#include <drm/signage_lifetime.h>

#include "panel-signage-private.h"

/* Lives as long as the DRM device, which may outlive the panel. */
struct signage_host {
	struct signage_panel *panel;
	struct drm_device *drm;
	struct drm_connector *connector;
};

/* Guards the two pointers between a panel and its host. */
static DEFINE_MUTEX(host_lock);

static void part(struct signage_panel *panel)
{
	if (panel && panel->host) {
		panel->host->panel = NULL;
		panel->host = NULL;
	}
}

static void host_released(struct drm_device *drm, void *data)
{
	struct signage_host *host = data;

	mutex_lock(&host_lock);
	part(host->panel);
	mutex_unlock(&host_lock);

	module_put(THIS_MODULE);
}

static struct signage_host *adopt(struct signage_panel *panel, struct drm_device *drm)
{
	struct signage_host *host;

	mutex_lock(&host_lock);
	host = panel->host && panel->host->drm == drm ? panel->host : NULL;
	mutex_unlock(&host_lock);
	if (host)
		return host;

	host = drmm_kzalloc(drm, sizeof(*host), GFP_KERNEL);
	if (!host || drmm_add_action(drm, host_released, host))
		return NULL;

	__module_get(THIS_MODULE);
	signage_link_host(panel->dev, drm);

	mutex_lock(&host_lock);
	part(panel);
	host->panel = panel;
	host->drm = drm;
	panel->host = host;
	mutex_unlock(&host_lock);

	return host;
}

void signage_meet_host(struct signage_panel *panel, struct drm_connector *connector)
{
	struct signage_host *host = panel->bridged ? NULL : adopt(panel, connector->dev);

	if (host)
		host->connector = connector;
}

static struct drm_crtc *crtc_behind(struct drm_encoder *encoder)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	struct drm_crtc *crtc = NULL;

	drm_connector_list_iter_begin(encoder->dev, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector->state && connector->state->best_encoder == encoder)
			crtc = connector->state->crtc;
	drm_connector_list_iter_end(&iter);

	return crtc;
}

/* Called within a commit, which keeps the host and these states as they are. */
static struct drm_crtc *find_crtc(struct signage_panel *panel)
{
	struct drm_bridge *bridge = of_drm_find_bridge(panel->dev->of_node);
	struct drm_connector *connector = NULL;

	/* Works even if userspace sets a mode without asking for ours. */
	if (bridge && bridge->encoder && bridge->dev) {
		adopt(panel, bridge->dev);
		return crtc_behind(bridge->encoder);
	}

	mutex_lock(&host_lock);
	if (panel->host)
		connector = panel->host->connector;
	mutex_unlock(&host_lock);

	return connector && connector->state ? connector->state->crtc : NULL;
}

void signage_read_host_mode(struct signage_panel *panel)
{
	struct drm_crtc *crtc = find_crtc(panel);

	panel->mode.clock = 0;
	if (crtc) {
		drm_mode_init(&panel->mode, &crtc->state->adjusted_mode);
		panel->asked_khz = crtc->state->mode.clock;
	}
}

/* A bridge that wrapped us holds our memory until it probes afresh. */
static void reprobe_source(struct device *dev)
{
	struct device_node *node = of_graph_get_remote_node(dev->of_node, 0, -1);
	struct device *source = node ? get_device(node->fwnode.dev) : NULL;

	if (source && source->links.status == DL_DEV_DRIVER_BOUND && device_reprobe(source))
		dev_dbg(dev, "%s waits for us to return\n", dev_name(source));

	put_device(source);
	of_node_put(node);
}

void signage_leave_host(struct signage_panel *panel)
{
	signage_release_host(panel->dev);
	if (of_drm_find_bridge(panel->dev->of_node))
		reprobe_source(panel->dev);

	mutex_lock(&host_lock);
	part(panel);
	mutex_unlock(&host_lock);
}
