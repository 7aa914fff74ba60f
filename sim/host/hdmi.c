// SPDX-License-Identifier: GPL-2.0-only
/*
 * HDMI outputs of 24 bits, with the habits of Rockchip's drivers. They scramble only for a sink
 * that says it can, and send CTA-861's modes in the limited range.
 */
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_edid.h>

#include "host.h"

#define HDMI_1_4_TOP_KHZ 340000

static void hdmi_start(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state, struct sim_video video)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &host->crtc);
	struct drm_connector *connector =
		drm_atomic_get_new_connector_for_encoder(state, &host->encoder);
	const struct drm_scdc *scdc = &connector->display_info.hdmi.scdc;
	const struct drm_display_mode *mode = &crtc_state->adjusted_mode;
	struct device_node *node = host->drm.dev->of_node;

	if (drm_atomic_get_new_bridge_state(state, host->bridge)->input_bus_cfg.format !=
	    MEDIA_BUS_FMT_RGB888_1X24) {
		dev_err(host->drm.dev, "the next bridge asks for a format that HDMI cannot send\n");
		return;
	}

	/* VOP2 reads the crtc_ fields. */
	video.vactive = of_property_read_bool(node, "sim,ignores-adjusted-mode") ?
			crtc_state->mode.crtc_vdisplay : mode->crtc_vdisplay;
	if (host->output == &sim_host_hdmi && !of_property_read_bool(node, "sim,long-vblank"))
		video.vtotal = mode->vdisplay + (u8)(mode->vtotal - mode->vdisplay);

	video.bpc = 8;
	video.hstart = mode->htotal - mode->hsync_start;
	video.vstart = mode->vtotal - mode->vsync_start;
	video.positive_syncs = (mode->flags & DRM_MODE_FLAG_PHSYNC ? BIT(0) : 0) |
			       (mode->flags & DRM_MODE_FLAG_PVSYNC ? BIT(1) : 0);
	video.scrambled = video.clock_khz >= HDMI_1_4_TOP_KHZ && scdc->supported &&
			  scdc->scrambling.supported;

	sim_wires_lock()->hdmi = video;
	host->eight_bit_bus = true;
	host->limited_range = drm_default_rgb_quant_range(mode) == HDMI_QUANTIZATION_RANGE_LIMITED;
	sim_wires_unlock();
}

static void hdmi_stop(struct sim_host *host)
{
	sim_wires_lock()->hdmi = (struct sim_video){ };
	sim_wires_unlock();
}

/* As on RK3568, the vertical blanking wraps at 256 lines. */
const struct sim_host_output sim_host_hdmi = {
	.encoder_type = DRM_MODE_ENCODER_TMDS,
	.start = hdmi_start,
	.stop = hdmi_stop,
};

static int hdmi_qp_init(struct sim_host *host)
{
	struct device *dev = host->drm.dev;

	if (!(host->bridge->ops & DRM_BRIDGE_OP_MODES))
		return dev_err_probe(dev, -EINVAL, "RK3588 would oops on the bridge's connector\n");
	if (!of_property_read_bool(dev->of_node, "force-output"))
		return dev_err_probe(dev, -EINVAL, "RK3588 would take the bridge for a DVI sink\n");

	return 0;
}

/* With force-output, Rockchip's driver never asks the bridge for modes, and always scrambles. */
static int hdmi_qp_get_modes(struct sim_host *host, struct drm_connector *connector)
{
	struct drm_scdc *scdc = &connector->display_info.hdmi.scdc;
	struct display_timing timing;
	struct drm_display_mode *mode;
	struct videomode videomode;

	if (of_get_display_timing(host->drm.dev->of_node, "force_timing", &timing))
		return 0;

	mode = drm_mode_create(&host->drm);
	if (!mode)
		return 0;

	videomode_from_timing(&timing, &videomode);
	drm_display_mode_from_videomode(&videomode, mode);
	mode->type = DRM_MODE_TYPE_PREFERRED;
	drm_mode_probed_add(connector, mode);

	scdc->supported = true;
	scdc->scrambling.supported = true;
	return 1;
}

/* As on RK3576 and RK3588 */
const struct sim_host_output sim_host_hdmi_qp = {
	.encoder_type = DRM_MODE_ENCODER_TMDS,
	.init = hdmi_qp_init,
	.get_modes = hdmi_qp_get_modes,
	.start = hdmi_start,
	.stop = hdmi_stop,
};
