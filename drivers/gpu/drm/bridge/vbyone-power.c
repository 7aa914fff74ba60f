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

/* The panel returns once it has been dark for long enough (P3). */
void vbyone_disable_panel(struct vbyone *vbyone)
{
	/* DRM disables only what it has enabled, and a splash is lit already. */
	if (vbyone->phase == VBYONE_SPLASH && vbyone_prepare_panel(vbyone) &&
	    !vbyone->panel_enabled) {
		drm_panel_enable(vbyone->panel);
		vbyone->panel_enabled = true;
	}

	if (vbyone->panel_enabled)
		drm_panel_disable(vbyone->panel);
	vbyone->panel_enabled = false;
}

/* The lanes keep running if the transmitter does not obey, or the backlight is stuck on. */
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

	/* Lanes that cannot be stopped must not drive an unpowered module. */
	if (vbyone->panel_prepared && !vbyone->sending) {
		drm_panel_unprepare(vbyone->panel);
		vbyone->panel_prepared = false;
	}
}

/* Such a module must not sit under power, with idle lanes, while the transmitter gets ready. */
bool vbyone_needs_late_power(struct vbyone *vbyone)
{
	return vbyone->tx.ops->prepare && vbyone->peer && !vbyone->peer->takes_idle_lanes &&
	       vbyone->phase != VBYONE_SPLASH;
}

/* Before vbyone_start(), so that P1 passes meanwhile and a lingering module stays on. */
void vbyone_power_ahead(struct vbyone *vbyone)
{
	/* Nothing will be sent, and some panels must not be powered with idle lanes. */
	if (!vbyone->stream_legal)
		return;

	if (vbyone_needs_late_power(vbyone))
		vbyone_unprepare_panel(vbyone);
	else
		vbyone_prepare_panel(vbyone);
}
