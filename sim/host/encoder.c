// SPDX-License-Identifier: GPL-2.0-only
/* The encoder, and the three ways in which hosts attach what follows it. */
#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "host.h"

static int encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc_state,
			 struct drm_connector_state *connector_state)
{
	struct sim_host *host = to_sim_host(encoder->dev);

	return host->output->check ? host->output->check(host, connector_state->connector) : 0;
}

static void encoder_enable(struct drm_encoder *encoder, SIGNAGE_ATOMIC_STATE *state)
{
	struct sim_host *host = to_sim_host(encoder->dev);

	if (host->panel && host->enables_first)
		drm_panel_enable(host->panel);
	if (host->panel)
		drm_panel_prepare(host->panel);
	if (!host->video_with_crtc)
		sim_host_start_video(host, state);
	if (host->panel && !host->enables_first)
		drm_panel_enable(host->panel);
}

static void encoder_disable(struct drm_encoder *encoder, SIGNAGE_ATOMIC_STATE *state)
{
	struct sim_host *host = to_sim_host(encoder->dev);

	if (host->panel)
		drm_panel_disable(host->panel);
	if (!host->video_with_crtc && !host->stops_late)
		host->output->stop(host);
	if (host->panel)
		drm_panel_unprepare(host->panel);
}

static const struct drm_encoder_helper_funcs encoder_helper_funcs = {
	.atomic_check = encoder_check,
	.atomic_enable = encoder_enable,
	.atomic_disable = encoder_disable,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

int sim_host_find_sink(struct sim_host *host)
{
	struct device *dev = host->drm.dev;
	struct device_node *node = of_parse_phandle(dev->of_node, "sim,output-node", 0);
	u32 port = 0;
	int ret;

	/* The virtual board's tree is never freed. */
	of_node_put(node);
	node = node ?: dev->of_node;
	if (!of_device_is_available(node))
		return dev_err_probe(dev, -ENODEV, "%pOF is disabled\n", node);

	of_property_read_u32(dev->of_node, "sim,output-port", &port);
	host->output_node = node;
	host->output_port = port;
	if (of_property_read_bool(dev->of_node, "sim,drives-panel")) {
		ret = drm_of_find_panel_or_bridge(node, port, 0, &host->panel, NULL);
	} else {
		host->bridge = devm_drm_of_get_bridge(dev, node, port, 0);
		ret = PTR_ERR_OR_ZERO(host->bridge);
	}
	if (ret)
		return dev_err_probe(dev, ret, "no panel or bridge on port %u\n", port);

	return host->output->init ? host->output->init(host) : 0;
}

/* An open file keeps the DRM device beyond the unbinding, but not its bridges. */
static void detach_bridges(void *encoder)
{
	drm_encoder_cleanup(encoder);
}

int sim_host_encoder_init(struct sim_host *host)
{
	struct device *dev = host->drm.dev;
	bool bridge_connector = of_property_read_bool(dev->of_node, "sim,bridge-makes-connector");
	int ret;

	ret = drm_encoder_init(&host->drm, &host->encoder, &encoder_funcs,
			       host->output->encoder_type, NULL) ?:
	      devm_add_action_or_reset(dev, detach_bridges, &host->encoder);
	if (ret)
		return ret;

	drm_encoder_helper_add(&host->encoder, &encoder_helper_funcs);
	host->encoder.possible_crtcs = drm_crtc_mask(&host->crtc);

	if (host->bridge) {
		ret = drm_bridge_attach(&host->encoder, host->bridge, NULL,
					bridge_connector ? 0 : DRM_BRIDGE_ATTACH_NO_CONNECTOR);
		if (ret || bridge_connector)
			return ret;
	}

	return sim_host_connector_init(host);
}
