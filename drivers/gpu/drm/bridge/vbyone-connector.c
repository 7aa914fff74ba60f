// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's modes and orientation, for the display controller's connector,
 * or for one of our own if the controller creates none.
 */
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "vbyone-private.h"

/* An HDMI controller needs these fields, which would otherwise come from a sink's EDID. */
static void vbyone_describe_hdmi_input(struct drm_display_info *info)
{
	info->is_hdmi = true;
	info->max_tmds_clock = 600000;
	info->hdmi.scdc.supported = true;
	info->hdmi.scdc.scrambling.supported = true;
}

int vbyone_get_modes(struct drm_bridge *bridge, struct drm_connector *connector)
{
	struct vbyone *vbyone = to_vbyone(bridge);
	int count = drm_panel_get_modes(vbyone->panel, connector);

	vbyone_update_depth(vbyone, connector->display_info.bpc);
	if (vbyone->tx.hdmi_input)
		vbyone_describe_hdmi_input(&connector->display_info);

	return count;
}

static int vbyone_connector_get_modes(struct drm_connector *connector)
{
	struct vbyone *vbyone = container_of(connector, struct vbyone, connector);

	return vbyone_get_modes(&vbyone->bridge, connector);
}

static const struct drm_connector_helper_funcs vbyone_connector_helper_funcs = {
	.get_modes = vbyone_connector_get_modes,
};

static const struct drm_connector_funcs vbyone_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/*
 * Find the DDC adapter of an earlier bridge. An HDMI controller enables scrambling
 * through connector->ddc, without checking it for NULL.
 */
static struct i2c_adapter *vbyone_find_ddc(struct drm_encoder *encoder)
{
	struct drm_bridge *bridge;

	list_for_each_entry_reverse(bridge, &encoder->bridge_chain, chain_node)
		if (bridge->ddc)
			return bridge->ddc;

	return NULL;
}

int vbyone_create_connector(struct vbyone *vbyone)
{
	struct drm_connector *connector = &vbyone->connector;
	struct drm_bridge *bridge = &vbyone->bridge;
	int ret;

	ret = drm_connector_init_with_ddc(bridge->dev, connector, &vbyone_connector_funcs,
					  bridge->type, vbyone_find_ddc(bridge->encoder));
	if (ret)
		return ret;

	drm_connector_helper_add(connector, &vbyone_connector_helper_funcs);

	ret = drm_connector_set_orientation_from_panel(connector, vbyone->panel);
	if (ret)
		goto cleanup;

	ret = drm_connector_attach_encoder(connector, bridge->encoder);
	if (ret)
		goto cleanup;

	/* Some DSI hosts attach their bridges after the DRM device is registered. */
	if (bridge->dev->registered) {
		drm_atomic_helper_connector_reset(connector);
		ret = drm_connector_register(connector);
		if (ret)
			goto cleanup;
	}

	return 0;

cleanup:
	drm_connector_cleanup(connector);
	return ret;
}

void vbyone_destroy_connector(struct vbyone *vbyone)
{
	if (vbyone->connector.dev)
		drm_connector_cleanup(&vbyone->connector);
}

/*
 * drm_bridge_connector creates the "panel orientation" property only from a
 * panel bridge, and get_modes comes too late to add one. A panel bridge on the
 * real panel would also power it, which link recovery must do by itself. So a
 * rotated panel gets a second drm_panel that has nothing but its orientation.
 */
struct vbyone_orientation {
	struct drm_panel panel;
	enum drm_panel_orientation value;
};

static enum drm_panel_orientation vbyone_get_orientation(struct drm_panel *panel)
{
	return container_of(panel, struct vbyone_orientation, panel)->value;
}

static const struct drm_panel_funcs vbyone_orientation_funcs = {
	.get_orientation = vbyone_get_orientation,
};

int vbyone_add_orientation_bridge(struct vbyone *vbyone)
{
	enum drm_panel_orientation value = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
	struct drm_panel *panel = vbyone->panel;
	struct vbyone_orientation *orientation;
	struct drm_bridge *bridge;

	if (panel->funcs->get_orientation)
		value = panel->funcs->get_orientation(panel);
	if (value == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return 0;

	orientation = devm_drm_panel_alloc(vbyone->dev, struct vbyone_orientation, panel,
					   &vbyone_orientation_funcs, vbyone->bridge.type);
	if (IS_ERR(orientation))
		return PTR_ERR(orientation);

	orientation->value = value;
	/*
	 * A panel bridge takes its of_node from panel.dev. With our own device there,
	 * of_drm_find_bridge() could return it instead of our bridge.
	 */
	orientation->panel.dev = panel->dev;

	bridge = devm_drm_panel_bridge_add(vbyone->dev, &orientation->panel);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	/* Leave the modes to vbyone_get_modes(). */
	bridge->ops = 0;
	vbyone->orientation_bridge = bridge;
	return 0;
}
