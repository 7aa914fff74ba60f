// SPDX-License-Identifier: GPL-2.0-only
/* The drm_bridge operations, and the connector's link-status property. */
#include <linux/media-bus-format.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_probe_helper.h>
#include <drm/signage_lifetime.h>

#include "vbyone-private.h"

/*
 * Use a separate work item: setting link-status takes connection_mutex, which a commit
 * may hold while it waits for vbyone->lock.
 */
void vbyone_link_status_work(struct work_struct *work)
{
	struct vbyone *vbyone = container_of(work, struct vbyone, link_status_work);
	struct drm_encoder *encoder = vbyone->bridge.encoder;
	bool bad = READ_ONCE(vbyone->link_bad);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	drm_connector_list_iter_begin(encoder->dev, &iter);
	drm_for_each_connector_iter(connector, &iter) {
		if (!drm_connector_has_possible_encoder(connector, encoder))
			continue;

		drm_connector_set_link_status_property(connector, bad ? DRM_MODE_LINK_STATUS_BAD :
									DRM_MODE_LINK_STATUS_GOOD);
		/*
		 * Send a hotplug event only on a change. A compositor answers it with
		 * a modeset, which would restart the back-off each time.
		 */
		if (bad != vbyone->announced_bad)
			drm_kms_helper_connector_hotplug_event(connector);
	}
	drm_connector_list_iter_end(&iter);

	vbyone->announced_bad = bad;
}

static int vbyone_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	struct vbyone *vbyone = to_vbyone(bridge);
	int ret = 0;

	if (!try_module_get(vbyone->owner))
		return -ENODEV;

	if (!(flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR))
		ret = vbyone_create_connector(vbyone);
	else if (vbyone->orientation_bridge)
		ret = drm_bridge_attach(bridge->encoder, vbyone->orientation_bridge, bridge, flags);
	if (ret) {
		module_put(vbyone->owner);
		return ret;
	}

	signage_link_controller(vbyone->dev, bridge->dev);
	return 0;
}

SIGNAGE_DEFINE_ATTACH_HOOK(vbyone_attach)

static void vbyone_detach(struct drm_bridge *bridge)
{
	struct vbyone *vbyone = to_vbyone(bridge);

	/* Keep a splash on: the display controller may only have deferred its probe. */
	mutex_lock(&vbyone->lock);
	vbyone->input_active = false;
	if (vbyone->phase != VBYONE_SPLASH) {
		vbyone->input_running &= !vbyone->crtc;
		vbyone_power_down(vbyone);
	}
	vbyone->crtc = NULL;
	mutex_unlock(&vbyone->lock);

	cancel_work_sync(&vbyone->link_status_work);
	vbyone_destroy_connector(vbyone);
	module_put(vbyone->owner);
}

/* Always report "connected", because the transmitter need not drive HDMI's HPD pin. */
static enum drm_connector_status vbyone_detect(struct drm_bridge *bridge)
{
	return connector_status_connected;
}

SIGNAGE_DEFINE_DETECT_HOOK(vbyone_detect)

static bool vbyone_mode_accepted(struct vbyone *vbyone, const struct drm_display_mode *asked,
				 const struct drm_display_mode *adjusted)
{
	char reason[VBYONE_REASON_SIZE];
	struct drm_display_mode on_link;

	if (vbyone_make_link_mode(vbyone, adjusted, &on_link, reason))
		return true;

	dev_err_ratelimited(vbyone->dev, "refusing mode %ux%u at %d kHz: %s\n",
			    asked->hdisplay, asked->vdisplay, asked->clock, reason);
	return false;
}

/* DRM's atomic check calls this too, so it also covers user-defined modes. */
static enum drm_mode_status vbyone_mode_valid(struct drm_bridge *bridge,
					      const struct drm_display_info *info,
					      const struct drm_display_mode *mode)
{
	struct vbyone *vbyone = to_vbyone(bridge);
	struct drm_display_mode adjusted;

	drm_mode_init(&adjusted, mode);
	vbyone_adjust_mode(vbyone, &adjusted);

	return vbyone_mode_accepted(vbyone, mode, &adjusted) ? MODE_OK : MODE_PANEL;
}

static int vbyone_atomic_check(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
			       struct drm_crtc_state *crtc_state,
			       struct drm_connector_state *connector_state)
{
	/*
	 * Check only new modes. If the mode is unchanged, adjusted_mode has the clock
	 * that the CRTC chose earlier, and rejecting that would make DPMS off fail.
	 */
	if (!crtc_state->mode_changed && !crtc_state->connectors_changed)
		return 0;

	vbyone_adjust_mode(to_vbyone(bridge), &crtc_state->adjusted_mode);

	return vbyone_mode_accepted(to_vbyone(bridge), &crtc_state->mode,
				    &crtc_state->adjusted_mode) ? 0 : -EINVAL;
}

/* Use bus-width if given. Otherwise assume a 30-bit bus only if the plane has a 30-bit format. */
static bool vbyone_input_is_30_bits(struct vbyone *vbyone, const struct drm_plane *plane)
{
	unsigned int i;

	if (vbyone->input_width)
		return vbyone->input_width == 30;

	for (i = 0; i < plane->format_count; i++)
		if (drm_format_info(plane->format_types[i])->depth == 30)
			return true;

	return false;
}

/*
 * List the input formats, best first. A 30-bit link also accepts 24-bit input. The
 * order matters: a previous bridge may choose any format, but a display controller
 * always gets the first.
 */
static u32 *vbyone_input_formats(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
				 struct drm_crtc_state *crtc_state,
				 struct drm_connector_state *connector_state,
				 u32 output_format, unsigned int *count)
{
	u32 formats[] = { MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_RGB101010_1X30 };
	struct vbyone *vbyone = to_vbyone(bridge);
	bool deep = vbyone->format.bpc == 10 && vbyone->input_width != 24;
	u32 *offer;

	if (deep && vbyone_input_is_30_bits(vbyone, crtc_state->crtc->primary))
		swap(formats[0], formats[1]);

	offer = kmemdup(formats, sizeof(formats), GFP_KERNEL);
	*count = offer ? 1 + deep : 0;
	return offer;
}

/*
 * Fill in @stream, and return whether its mode is legal. Check the mode again, because
 * the CRTC may adjust the clock after our atomic check.
 */
static bool vbyone_build_stream(struct vbyone *vbyone, SIGNAGE_ATOMIC_STATE *state,
				struct vbyone_stream *stream)
{
	struct drm_bridge *bridge = &vbyone->bridge;
	struct drm_connector *connector;
	struct drm_crtc_state *crtc_state;
	char reason[VBYONE_REASON_SIZE];
	struct drm_crtc *crtc;

	connector = drm_atomic_get_new_connector_for_encoder(state, bridge->encoder);
	crtc = drm_atomic_get_new_connector_state(state, connector)->crtc;
	crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	vbyone->crtc = crtc;

	*stream = (struct vbyone_stream){
		.format = vbyone->format,
		.test_pattern = stream->test_pattern,
		.takes_idle_lanes = !vbyone->peer || vbyone->peer->takes_idle_lanes,
		.input_lines = crtc_state->adjusted_mode.vdisplay,
		.input_bus_format =
			drm_atomic_get_new_bridge_state(state, bridge)->input_bus_cfg.format,
	};
	memcpy(stream->physical_lanes, vbyone->physical_lanes, sizeof(stream->physical_lanes));

	if (!vbyone_make_link_mode(vbyone, &crtc_state->adjusted_mode, &stream->mode, reason)) {
		dev_err(vbyone->dev, "backlight stays off in %ux%u at %d kHz: %s\n",
			crtc_state->mode.hdisplay, crtc_state->mode.vdisplay,
			crtc_state->mode.clock, reason);
		return false;
	}

	if (!vbyone->tx.wants_words)
		return true;
	if (vbyone_packer_init(&stream->packer, &stream->format, stream->mode.hdisplay))
		return false;

	vbyone_packer_reorder(&stream->packer, stream->physical_lanes);
	return true;
}

static void vbyone_pre_enable(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	struct vbyone *vbyone = to_vbyone(bridge);
	struct signage_peer *peer = vbyone->peer;

	mutex_lock(&vbyone->lock);

	vbyone->stream_legal = vbyone_build_stream(vbyone, signage_commit_state(commit),
						   &vbyone->stream);
	if (!vbyone->stream_legal || !vbyone_splash_can_stay(vbyone, &vbyone->stream.mode))
		vbyone_power_down(vbyone);

	vbyone->input_running = true;
	if (peer)
		peer->ops->set_mode(peer, &vbyone->stream.mode, vbyone->stream_legal);
	/* Lanes that follow the input are about to start, so a paused panel needs power too. */
	if (!vbyone_inhibited(vbyone) || (vbyone->tx.follows_input && !vbyone->halted))
		vbyone_power_early(vbyone);

	mutex_unlock(&vbyone->lock);
}

static void vbyone_enable(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	struct vbyone *vbyone = to_vbyone(bridge);

	mutex_lock(&vbyone->lock);
	vbyone->input_active = true;
	vbyone_start(vbyone);
	mutex_unlock(&vbyone->lock);
}

static void vbyone_disable(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	struct vbyone *vbyone = to_vbyone(bridge);

	mutex_lock(&vbyone->lock);
	vbyone->input_active = false;
	vbyone_stop(vbyone);
	mutex_unlock(&vbyone->lock);
}

static void vbyone_post_disable(struct drm_bridge *bridge, SIGNAGE_BRIDGE_COMMIT *commit)
{
	struct vbyone *vbyone = to_vbyone(bridge);

	mutex_lock(&vbyone->lock);
	if (vbyone->peer && vbyone->tx.follows_input && vbyone->crtc)
		vbyone->peer->ops->video_stops_with(vbyone->peer, vbyone->crtc->state->commit);

	vbyone->crtc = NULL;
	vbyone->input_running = false;
	vbyone_power_down(vbyone);
	mutex_unlock(&vbyone->lock);
}

const struct drm_bridge_funcs vbyone_bridge_funcs = {
	.attach = vbyone_attach_hook,
	.detach = vbyone_detach,
	.detect = vbyone_detect_hook,
	.get_modes = vbyone_get_modes,
	.mode_valid = vbyone_mode_valid,
	.atomic_check = vbyone_atomic_check,
	.atomic_get_input_bus_fmts = vbyone_input_formats,
	.atomic_pre_enable = vbyone_pre_enable,
	.atomic_enable = vbyone_enable,
	.atomic_disable = vbyone_disable,
	.atomic_post_disable = vbyone_post_disable,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	.signage_atomic_create_state = drm_atomic_helper_bridge_create_state,
};
