// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display controller, when the panel is not behind our own bridge. DRM
 * tells a panel neither who uses it nor in which mode, so this finds out.
 */
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>
#include <drm/signage_lifetime.h>

#include "panel-signage-private.h"

/* Lives as long as the DRM device, which may outlive the panel. */
struct signage_host {
	struct signage_panel *panel;
	struct drm_device *drm;
	struct drm_connector *connector;
	bool paused;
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

static struct signage_host *current_host(struct signage_panel *panel)
{
	struct signage_host *host;

	mutex_lock(&host_lock);
	host = panel->host;
	if (host && !kref_get_unless_zero(&host->drm->ref))
		host = NULL;
	mutex_unlock(&host_lock);

	return host;
}

/* The device at the other end of the cable: the host, or its last bridge. */
static struct device *get_video_source(struct signage_panel *panel)
{
	struct device_node *node = of_graph_get_remote_node(panel->dev->of_node, 0, -1);
	struct device *source = node ? get_device(node->fwnode.dev) : NULL;

	of_node_put(node);
	return source;
}

static struct signage_host *adopt(struct signage_panel *panel, struct drm_device *drm)
{
	struct signage_host *host;
	struct device *source;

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

	/* The host must go before a bridge between us. That bridge may need it to probe. */
	source = get_video_source(panel);
	if (source && source != drm->dev)
		device_link_add(drm->dev, source, DL_FLAG_AUTOREMOVE_CONSUMER);
	put_device(source);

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
	struct signage_host *host = panel->source ? NULL : adopt(panel, connector->dev);

	if (host)
		host->connector = connector;
}

/* For userspace that sets a mode without having asked for ours. */
static void find_connector(struct signage_panel *panel)
{
	struct drm_bridge *bridge = of_drm_find_bridge(panel->dev->of_node);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	struct signage_host *host;

	host = bridge && bridge->encoder && bridge->dev ? adopt(panel, bridge->dev) : NULL;
	if (!host)
		return;

	drm_connector_list_iter_begin(host->drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (!host->connector &&
		    drm_connector_has_possible_encoder(connector, bridge->encoder))
			host->connector = connector;
	drm_connector_list_iter_end(&iter);
}

/* Called within a commit, which keeps the host and our connector's state as they are. */
void signage_read_host_mode(struct signage_panel *panel)
{
	struct drm_connector *connector;

	find_connector(panel);

	mutex_lock(&host_lock);
	connector = panel->host ? panel->host->connector : NULL;
	mutex_unlock(&host_lock);

	panel->crtc = connector && connector->state ? connector->state->crtc : NULL;
	panel->mode.clock = 0;
	if (panel->crtc) {
		drm_mode_init(&panel->mode, &panel->crtc->state->adjusted_mode);
		panel->asked_khz = panel->crtc->state->mode.clock;
	}
}

/* Returns 1 if it has switched the CRTC, 0 if there was nothing to do, or an error. */
static int commit_active(struct drm_connector *connector, bool active,
			 struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_crtc *crtc = connector->state ? connector->state->crtc : NULL;
	struct drm_crtc_state *crtc_state;
	SIGNAGE_ATOMIC_STATE *state;
	int ret;

	if (!crtc || crtc->state->active == active)
		return 0;

	state = signage_atomic_alloc(connector->dev);
	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;
	crtc_state = drm_atomic_get_crtc_state(state, crtc);
	ret = PTR_ERR_OR_ZERO(crtc_state);
	if (!ret) {
		crtc_state->active = active;
		ret = drm_atomic_commit(state);
	}

	signage_atomic_put(state);
	return ret ?: 1;
}

static int pause_crtc(struct signage_host *host, bool pause)
{
	struct drm_device *drm = host->drm;
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	if (!drm->registered || !host->connector || system_state > SYSTEM_RUNNING ||
	    !(pause || host->paused))
		return 0;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = commit_active(host->connector, !pause, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	if (ret < 0)
		return ret;

	host->paused = pause && (host->paused || ret);
	return 0;
}

/* Switches our CRTC off as DPMS would, or on again. Returns an error to be called again. */
int signage_pause_host(struct signage_panel *panel, bool pause)
{
	struct signage_host *host = current_host(panel);
	int ret = -EBUSY;

	if (!host)
		return 0;

	/* Keeps the host bound. Whoever holds it may be waiting to unbind us. */
	if (device_trylock(host->drm->dev)) {
		ret = pause_crtc(host, pause);
		device_unlock(host->drm->dev);
	}

	drm_dev_put(host->drm);
	return ret;
}

/* Whoever has found us holds our memory, and must be unbound before we are. */
static int driver_bound(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_panel *panel = container_of(block, struct signage_panel, bind_notifier);
	struct drm_bridge *bridge;
	struct device *source;

	if (event != BUS_NOTIFY_BOUND_DRIVER || READ_ONCE(panel->source))
		return NOTIFY_DONE;

	source = get_video_source(panel);
	if (source && source->links.status == DL_DEV_DRIVER_BOUND) {
		device_link_add(source, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER);

		mutex_lock(&panel->lock);
		signage_review_splash(panel, NULL);
		mutex_unlock(&panel->lock);
	}
	put_device(source);

	bridge = of_drm_find_bridge(panel->dev->of_node);
	if (bridge && bridge->dev && bridge->dev->registered)
		adopt(panel, bridge->dev);

	return NOTIFY_DONE;
}

static void leave_host(void *data)
{
	struct signage_panel *panel = data;

	bus_unregister_notifier(&platform_bus_type, &panel->bind_notifier);

	mutex_lock(&host_lock);
	part(panel);
	mutex_unlock(&host_lock);
}

int signage_watch_for_host(struct signage_panel *panel)
{
	int ret;

	panel->bind_notifier.notifier_call = driver_bound;
	ret = bus_register_notifier(&platform_bus_type, &panel->bind_notifier);
	if (ret)
		return ret;

	return devm_add_action_or_reset(panel->dev, leave_host, panel);
}
