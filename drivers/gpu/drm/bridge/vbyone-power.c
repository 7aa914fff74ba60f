// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switch the panel and the transmitter for the link's state machine. The order
 * going down is: backlight off, lanes idle, panel power off.
 */
#include "vbyone-private.h"

bool vbyone_prepare_panel(struct vbyone *vbyone)
{
	if (!vbyone->panel_prepared)
		vbyone->panel_prepared = signage_prepare_panel(vbyone->panel);

	return vbyone->panel_prepared;
}

/* Return whether the transmitter has started. After a failure its lanes may still run. */
bool vbyone_start_lanes(struct vbyone *vbyone)
{
	int ret = vbyone->tx.ops->enable(vbyone->tx.priv, &vbyone->stream);

	vbyone->sending |= !ret || ret == -EINPROGRESS;
	vbyone_trace(vbyone, "transmitter on");
	return !ret;
}

/* Turn the backlight off. drm_panel_disable() returns when the video may stop (P3). */
void vbyone_disable_panel(struct vbyone *vbyone)
{
	/* During a splash, call drm_panel_enable() first, or DRM would skip the disable. */
	if (vbyone->phase == VBYONE_SPLASH && vbyone_prepare_panel(vbyone) &&
	    !vbyone->panel_enabled) {
		drm_panel_enable(vbyone->panel);
		vbyone->panel_enabled = true;
	}

	if (vbyone->panel_enabled)
		drm_panel_disable(vbyone->panel);
	vbyone->panel_enabled = false;
}

/*
 * Turn the backlight off, then idle the lanes. If either fails, the lanes keep running
 * and stop_pending is set.
 */
void vbyone_stop_lanes(struct vbyone *vbyone)
{
	struct signage_peer *peer = vbyone->peer;

	vbyone_disable_panel(vbyone);

	if (vbyone->sending && (!peer || peer->ops->video_may_stop(peer)) &&
	    !vbyone->tx.ops->disable(vbyone->tx.priv)) {
		vbyone->sending = false;
		vbyone_trace(vbyone, "transmitter off");
	}

	vbyone->stop_pending = vbyone->sending;
}

void vbyone_unprepare_panel(struct vbyone *vbyone)
{
	vbyone_stop_lanes(vbyone);

	/* Keep the panel powered while the lanes run: they must not drive an unpowered panel. */
	if (vbyone->sending || (vbyone->tx.follows_input && vbyone->input_running))
		return;

	if (vbyone->panel_prepared) {
		drm_panel_unprepare(vbyone->panel);
		vbyone->panel_prepared = false;
	}
}

/*
 * Return whether to power the panel only after the transmitter's slow prepare
 * operation. That is needed if the panel must not be powered with idle lanes (P6).
 */
bool vbyone_needs_late_power(struct vbyone *vbyone)
{
	return vbyone->tx.ops->prepare && vbyone->peer && !vbyone->peer->takes_idle_lanes &&
	       vbyone->phase != VBYONE_SPLASH;
}

/*
 * Power the panel before vbyone_start(), if that is allowed. P1 then passes while the
 * display controller starts, and a delayed power-off is cancelled.
 */
void vbyone_power_early(struct vbyone *vbyone)
{
	/* Nothing will be sent, and some panels must not be powered with idle lanes. */
	if (!vbyone->stream_legal)
		return;

	if (vbyone_needs_late_power(vbyone))
		vbyone_unprepare_panel(vbyone);
	else
		vbyone_prepare_panel(vbyone);
}
