// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HDMI output of 24 bits. Like DesignWare's, it scrambles only for a sink that says it can,
 * and sends CTA-861's modes in the limited range.
 */
#include <linux/media-bus-format.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_edid.h>

#include "host.h"

#define HDMI_1_4_TOP_KHZ 340000

static void hdmi_start(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state, struct sim_video video)
{
	struct drm_connector *connector =
		drm_atomic_get_new_connector_for_encoder(state, &host->encoder);
	const struct drm_scdc *scdc = &connector->display_info.hdmi.scdc;
	const struct drm_display_mode *mode =
		&drm_atomic_get_new_crtc_state(state, &host->crtc)->adjusted_mode;

	if (drm_atomic_get_new_bridge_state(state, host->bridge)->input_bus_cfg.format !=
	    MEDIA_BUS_FMT_RGB888_1X24) {
		dev_err(host->drm.dev, "the next bridge asks for a format that HDMI cannot send\n");
		return;
	}

	video.bpc = 8;
	video.hstart = mode->htotal - mode->hsync_start;
	video.vstart = mode->vtotal - mode->vsync_start;
	video.positive_syncs = (mode->flags & DRM_MODE_FLAG_PHSYNC ? BIT(0) : 0) |
			       (mode->flags & DRM_MODE_FLAG_PVSYNC ? BIT(1) : 0);
	video.scrambled = video.clock_khz >= HDMI_1_4_TOP_KHZ && scdc->supported &&
			  scdc->scrambling.supported;

	sim_wires_lock()->parallel = video;
	host->eight_bit_bus = true;
	host->limited_range = drm_default_rgb_quant_range(mode) == HDMI_QUANTIZATION_RANGE_LIMITED;
	sim_wires_unlock();
}

static void hdmi_stop(struct sim_host *host)
{
	sim_host_parallel.stop(host);
}

const struct sim_host_output sim_host_hdmi = {
	.encoder_type = DRM_MODE_ENCODER_TMDS,
	.start = hdmi_start,
	.stop = hdmi_stop,
};
