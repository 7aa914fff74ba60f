// SPDX-License-Identifier: GPL-2.0-only
/* The panel's interface to our own V-by-One bridge, the source of its video. */
#include "panel-signage-private.h"

/*
 * Pause our bridge during an under-voltage, a suspend or a shutdown, and resume it
 * afterwards. A paused bridge stops the video and unprepares the panel.
 */
void signage_sync_source(struct signage_panel *panel)
{
	bool pause;

	mutex_lock(&panel->source_lock);

	mutex_lock(&panel->lock);
	pause = panel->request.supply_low || panel->request.system_stopping;
	mutex_unlock(&panel->lock);

	if (panel->source && pause != panel->source_paused) {
		panel->source_paused = pause;
		panel->source->pause(panel->source, pause);
	}

	mutex_unlock(&panel->source_lock);
}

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
	if (request->power)
		request->video = SIGNAGE_VIDEO_COMING;
	if (!legal)
		signage_update(panel);

	mutex_unlock(&panel->lock);
}

static void signage_clear_mode(struct signage_peer *peer)
{
	struct signage_panel *panel = signage_lock_panel(&peer->panel);

	panel->request.mode_result = SIGNAGE_MODE_OK;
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

const struct signage_peer_ops signage_peer_ops = {
	.pair = signage_pair,
	.mode_legal = signage_mode_legal,
	.keep_splash = signage_keep_splash,
	.set_mode = signage_set_mode,
	.clear_mode = signage_clear_mode,
	.set_link_lost = signage_set_link_lost,
	.video_may_stop = signage_video_may_stop,
};
