// SPDX-License-Identifier: GPL-2.0-only
/* Check a DRM mode against the panel's timing limits (rule T1). */
#include <drm/drm_modes.h>

#include "panel-signage-private.h"

static_assert(SIGNAGE_PEER_REASON_SIZE == SIGNAGE_REASON_SIZE);

void signage_mode_to_timing(const struct drm_display_mode *mode, struct signage_timing *timing)
{
	*timing = (struct signage_timing){
		.clock_khz = mode->clock,
		.hactive = mode->hdisplay, .htotal = mode->htotal,
		.vactive = mode->vdisplay, .vtotal = mode->vtotal,
	};
}

bool signage_mode_legal(struct signage_peer *peer, const struct drm_display_mode *mode,
			char reason[SIGNAGE_PEER_REASON_SIZE])
{
	struct signage_timing timing;

	if ((mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN |
			    DRM_MODE_FLAG_DBLCLK)) || mode->vscan > 1) {
		strscpy(reason, "the scan must be progressive, with no line or pixel repeated",
			SIGNAGE_PEER_REASON_SIZE);
		return false;
	}

	signage_mode_to_timing(mode, &timing);
	return signage_timing_legal(&to_signage_panel(&peer->panel)->desc, &timing, reason);
}

/*
 * Check panel->mode, at the clock that is really running. Return SIGNAGE_MODE_OK if it is
 * legal, or else the reason to keep the backlight off.
 */
enum signage_state signage_check_mode(struct signage_panel *panel)
{
	char reason[SIGNAGE_REASON_SIZE], unused[SIGNAGE_REASON_SIZE];
	struct drm_display_mode real;
	bool in_step;

	if (!panel->mode.clock) {
		dev_err(panel->dev, "backlight stays off: cannot read the mode from the display controller, which must use atomic modesetting\n");
		return SIGNAGE_ILLEGAL_MODE;
	}

	drm_mode_init(&real, &panel->mode);
	in_step = signage_freeze_clocks(panel, &real.clock, reason);
	signage_mode_to_timing(&real, &panel->timing);
	if (signage_mode_legal(&panel->peer, &real, reason) && in_step)
		return SIGNAGE_MODE_OK;

	signage_unfreeze_clocks(panel);
	if (real.clock != panel->mode.clock)
		dev_err(panel->dev, "backlight stays off in %ux%u at %d kHz (actual clock %d kHz): %s\n",
			real.hdisplay, real.vdisplay, panel->requested_khz, real.clock, reason);
	else
		dev_err(panel->dev, "backlight stays off in %ux%u at %d kHz: %s\n",
			real.hdisplay, real.vdisplay, panel->requested_khz, reason);

	return signage_mode_legal(&panel->peer, &panel->mode, unused) ? SIGNAGE_WRONG_CLOCK :
									SIGNAGE_ILLEGAL_MODE;
}
