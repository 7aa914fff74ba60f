// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DSI host in the manner of the i.MX8M's: a bridge behind the display
 * controller, which appears once its peripheral has attached. Its clock lane
 * starts at pre-enable, and its video at enable.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_mipi_dsi.h>

#include "compat.h"
#include "wires.h"

struct dsi_host {
	struct mipi_dsi_host host;
	struct drm_bridge bridge;
	struct drm_bridge *next;
	u32 lanes;
	u32 bits_per_pixel;
	u32 burst_khz;
	u32 pll_khz;
	u32 lane_step_khz;
	u32 output_port;
};

static struct dsi_host *to_dsi_host(struct drm_bridge *bridge)
{
	return container_of(bridge, struct dsi_host, bridge);
}

static int dsi_bridge_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	return drm_bridge_attach(bridge->encoder, to_dsi_host(bridge)->next, bridge, flags);
}

SIGNAGE_DEFINE_ATTACH_HOOK(dsi_bridge_attach)

static u32 *dsi_input_formats(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
			      struct drm_crtc_state *crtc_state,
			      struct drm_connector_state *connector_state, u32 output_format,
			      unsigned int *count)
{
	static const u32 format = MEDIA_BUS_FMT_RGB888_1X24;
	u32 *formats = kmemdup(&format, sizeof(format), GFP_KERNEL);

	*count = !!formats;
	return formats;
}

/*
 * As Raspberry Pi's vc4 does: the lanes run at a whole fraction of a fixed PLL,
 * the slowest that is fast enough, and the line grows to keep the frame rate.
 */
static bool dsi_mode_fixup(struct drm_bridge *bridge, const struct drm_display_mode *mode,
			   struct drm_display_mode *adjusted)
{
	struct dsi_host *dsi = to_dsi_host(bridge);
	u32 fastest_khz = dsi->pll_khz / (dsi->bits_per_pixel / dsi->lanes);
	int longer;

	if (!dsi->pll_khz)
		return true;

	adjusted->clock = fastest_khz / max(fastest_khz / mode->clock, 1U);
	longer = (u64)mode->htotal * adjusted->clock / mode->clock - mode->htotal;
	adjusted->hsync_start += longer;
	adjusted->hsync_end += longer;
	adjusted->htotal += longer;

	return true;
}

/* As on a Raspberry Pi 5, the PLL may round the clock without reporting that to DRM. */
static u32 lane_khz(const struct dsi_host *dsi, const struct sim_video *video)
{
	u32 wanted = video->clock_khz * dsi->bits_per_pixel / dsi->lanes;

	return DIV_ROUND_CLOSEST(wanted, dsi->lane_step_khz) * dsi->lane_step_khz;
}

static void dsi_start_clock(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	struct dsi_host *dsi = to_dsi_host(bridge);
	struct sim_wires *wires = sim_wires_lock();

	/* A lane carries a bit on each edge of the clock. */
	wires->dsi_clock_khz = dsi->burst_khz ?: lane_khz(dsi, &wires->parallel) / 2;
	sim_wires_unlock();
}

static void dsi_start_video(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	struct dsi_host *dsi = to_dsi_host(bridge);
	struct sim_wires *wires = sim_wires_lock();

	wires->dsi = wires->parallel;
	wires->dsi.lanes = dsi->lanes;
	wires->dsi.clock_khz = DIV_ROUND_CLOSEST(lane_khz(dsi, &wires->parallel) * dsi->lanes,
						 dsi->bits_per_pixel);
	sim_wires_unlock();
}

static void dsi_stop_video(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	sim_wires_lock()->dsi = (struct sim_video){ };
	sim_wires_unlock();
}

static void dsi_stop_clock(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	sim_wires_lock()->dsi_clock_khz = 0;
	sim_wires_unlock();
}

static const struct drm_bridge_funcs dsi_bridge_funcs = {
	.attach = dsi_bridge_attach_hook,
	.mode_fixup = dsi_mode_fixup,
	.atomic_get_input_bus_fmts = dsi_input_formats,
	.atomic_pre_enable = dsi_start_clock,
	.atomic_enable = dsi_start_video,
	.atomic_disable = dsi_stop_video,
	.atomic_post_disable = dsi_stop_clock,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	.signage_atomic_create_state = drm_atomic_helper_bridge_create_state,
};

static int dsi_host_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	struct dsi_host *dsi = container_of(host, struct dsi_host, host);
	struct device_node *node;

	node = of_graph_get_remote_node(host->dev->of_node, dsi->output_port, -1);
	dsi->next = node ? of_drm_find_bridge(node) : NULL;
	of_node_put(node);
	if (!dsi->next)
		return dev_err_probe(host->dev, -EPROBE_DEFER, "no bridge on port %u\n",
				     dsi->output_port);

	dsi->lanes = device->lanes;
	dsi->bits_per_pixel = mipi_dsi_pixel_format_to_bpp(device->format);
	drm_bridge_add(&dsi->bridge);

	return 0;
}

static int dsi_host_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	drm_bridge_remove(&container_of(host, struct dsi_host, host)->bridge);

	return 0;
}

static const struct mipi_dsi_host_ops dsi_host_ops = {
	.attach = dsi_host_attach,
	.detach = dsi_host_detach,
};

static void unregister_host(void *host)
{
	mipi_dsi_host_unregister(host);
}

static int dsi_host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct dsi_host *dsi;

	dsi = devm_drm_bridge_alloc(dev, struct dsi_host, bridge, &dsi_bridge_funcs);
	if (IS_ERR(dsi))
		return PTR_ERR(dsi);

	dsi->lane_step_khz = 1;
	dsi->output_port = 1;
	of_property_read_u32(dev->of_node, "sim,lane-rate-step-khz", &dsi->lane_step_khz);
	of_property_read_u32(dev->of_node, "sim,output-port", &dsi->output_port);
	of_property_read_u32(dev->of_node, "sim,burst-clock-khz", &dsi->burst_khz);
	of_property_read_u32(dev->of_node, "sim,divided-pll-khz", &dsi->pll_khz);
	dsi->bridge.of_node = dev->of_node;
	dsi->host.ops = &dsi_host_ops;
	dsi->host.dev = dev;

	return mipi_dsi_host_register(&dsi->host) ?:
	       devm_add_action_or_reset(dev, unregister_host, &dsi->host);
}

static const struct of_device_id dsi_host_of_match[] = {
	{ .compatible = "sim,dsi-host" },
	{ }
};
MODULE_DEVICE_TABLE(of, dsi_host_of_match);

static struct platform_driver dsi_host_driver = {
	.probe = dsi_host_probe,
	.driver = {
		.name = "sim-dsi-host",
		.of_match_table = dsi_host_of_match,
	},
};
module_platform_driver(dsi_host_driver);

MODULE_DESCRIPTION("DSI host of the virtual signage board");
MODULE_LICENSE("GPL");
