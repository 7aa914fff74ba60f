// SPDX-License-Identifier: GPL-2.0-only
/* The panel's interface to our own V-by-One bridge, the source of its video. */
#include "panel-signage-private.h"

static void signage_pair(struct signage_peer *peer, struct signage_source *source)
{
	struct signage_panel *panel = to_signage_panel(&peer->panel);

	mutex_lock(&panel->source_lock);
	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->source, source);
	panel->source_paused = false;
	mutex_unlock(&panel->lock);
	mutex_unlock(&panel->source_lock);

	signage_sync_source(panel);
}

static bool signage_keep_splash(struct signage_peer *peer, const struct drm_display_mode *mode)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);
	bool kept = signage_keep_or_end_splash(panel, mode);

	mutex_unlock(&panel->lock);
	return kept;
}

static void signage_set_mode(struct signage_peer *peer, const struct drm_display_mode *mode,
			     bool legal)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);
	struct signage_request *request = &panel->request;

	drm_mode_init(&panel->mode, mode);
	signage_mode_to_timing(mode, &panel->timing);
	panel->requested_khz = mode->clock;
	request->mode_result = legal ? SIGNAGE_MODE_OK : SIGNAGE_ILLEGAL_MODE;
	request->has_mode = true;
	if (request->power)
		request->video = SIGNAGE_VIDEO_COMING;

	/* A modeset ends a fault's wait. Our paused bridge will not call prepare to say so. */
	signage_backoff_expire(&panel->backoff);
	if (!legal || panel->faulted)
		signage_update(panel);

	mutex_unlock(&panel->lock);
}

static void signage_clear_mode(struct signage_peer *peer)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);

	panel->request.mode_result = SIGNAGE_MODE_OK;
	panel->request.has_mode = false;
	if (!panel->request.power)
		panel->request.video = SIGNAGE_NO_VIDEO;
	signage_update(panel);

	mutex_unlock(&panel->lock);
}

static void signage_set_link_lost(struct signage_peer *peer, bool lost)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);
	struct signage_request *request = &panel->request;

	request->link_lost = lost;
	if (!lost)
		request->video = request->power ? SIGNAGE_VIDEO_COMING : SIGNAGE_NO_VIDEO;
	signage_update(panel);

	/* Read back now, because the link is also lost when VLCD is. */
	if (lost && !request->halt)
		signage_timer_fire(&panel->timer);

	mutex_unlock(&panel->lock);
}

static bool signage_video_may_stop(struct signage_peer *peer)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);
	bool may_stop;

	if (panel->phase == SIGNAGE_DISABLING)
		signage_settle(panel);
	may_stop = panel->phase != SIGNAGE_DISABLING;

	mutex_unlock(&panel->lock);
	return may_stop;
}

static void signage_video_stops_with(struct signage_peer *peer, struct drm_crtc_commit *commit)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);

	if (panel->request.power && !panel->request.halt)
		signage_set_last_commit(panel, commit);

	mutex_unlock(&panel->lock);
}

const struct signage_peer_ops signage_peer_ops = {
	.pair = signage_pair,
	.mode_legal = signage_mode_legal,
	.keep_splash = signage_keep_splash,
	.set_mode = signage_set_mode,
	.clear_mode = signage_clear_mode,
	.set_link_lost = signage_set_link_lost,
	.video_may_stop = signage_video_may_stop,
	.video_stops_with = signage_video_stops_with,
};
