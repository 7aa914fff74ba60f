// SPDX-License-Identifier: GPL-2.0-only
/* The connector, where the host makes it. */
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "host.h"

/* It stands for the panel. */
static struct drm_bridge *last_bridge(struct sim_host *host)
{
	return list_last_entry(&host->encoder.bridge_chain, struct drm_bridge, chain_node);
}

static int connector_get_modes(struct drm_connector *connector)
{
	struct sim_host *host = to_sim_host(connector->dev);
	struct drm_bridge *bridge;

	if (host->output->get_modes)
		return host->output->get_modes(host, connector);
	if (host->panel)
		return drm_panel_get_modes(host->panel, connector);

	list_for_each_entry_reverse(bridge, &host->encoder.bridge_chain, chain_node)
		if (bridge->ops & DRM_BRIDGE_OP_MODES)
			return drm_bridge_get_modes(bridge, connector);

	return 0;
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* For a bare panel, or in place of the kernel's bridge connector */
static struct drm_connector *own_connector(struct sim_host *host)
{
	struct drm_connector *connector = &host->connector;
	int ret;

	ret = drm_connector_init(&host->drm, connector, &connector_funcs, DRM_MODE_CONNECTOR_LVDS);
	if (ret)
		return ERR_PTR(ret);

	drm_connector_helper_add(connector, &connector_helper_funcs);
	if (host->bridge && !host->output->get_modes && drm_bridge_is_panel(last_bridge(host)))
		drm_panel_bridge_set_orientation(connector, last_bridge(host));

	return connector;
}

int sim_host_connector_init(struct sim_host *host)
{
	struct drm_connector *connector;

	/* A bridge has created it after all. */
	if (host->drm.mode_config.num_connector)
		return 0;

	if (SIM_HAS_BRIDGE_CONNECTOR && host->bridge && !host->output->get_modes)
		connector = drm_bridge_connector_init(&host->drm, &host->encoder);
	else
		connector = own_connector(host);

	return PTR_ERR_OR_ZERO(connector) ?:
	       drm_connector_attach_encoder(connector, &host->encoder);
}
