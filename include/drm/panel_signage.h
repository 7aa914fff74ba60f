/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between panel-signage and the V-by-One bridge. It adds what struct
 * drm_panel lacks: the link's format, a check of modes, and events such as a lost
 * link.
 */
#ifndef DRM_PANEL_SIGNAGE_H
#define DRM_PANEL_SIGNAGE_H

#include <linux/device.h>
#include <linux/string.h>

#include <drm/drm_panel.h>

#define SIGNAGE_PANEL_DRIVER_NAME	"panel-signage"
#define SIGNAGE_PEER_REASON_SIZE	128
/* The time allowed for the link to lock if LOCKN is not wired. No datasheet gives one. */
#define SIGNAGE_ASSUMED_LOCK_MS		10

struct drm_crtc_commit;
struct drm_display_mode;
struct signage_peer;

/**
 * struct signage_source - the bridge, as the panel sees it
 * @pads_lines: a bar's hidden lines are padded with black, so modes may leave them out
 * @max_vblank: the maximum vertical blanking that can be sent, in lines
 * @has_lockn: the transmitter can read LOCKN
 * @follows_input: the lanes run whenever the display controller sends, so @pause cannot
 *	stop them
 * @pause: power the link and the panel down in sequence, or up again
 */
struct signage_source {
	bool pads_lines;
	u32 max_vblank;
	bool has_lockn;
	bool follows_input;
	void (*pause)(struct signage_source *source, bool paused);
};

/**
 * struct signage_peer_ops - called by the bridge
 * @pair: attach the bridge, which from now on tells the panel its mode; NULL detaches
 *	it
 * @mode_legal: return whether the panel accepts @mode; if not, @reason receives the
 *	parameter, its value and its range
 * @keep_splash: called while the bootloader's link is up. Return whether the backlight
 *	can stay on when @mode is set, or, if @mode is NULL, until the first modeset.
 * @set_mode: report the mode on the link, before drm_panel_prepare(). If it is not
 *	@legal, the bridge will send nothing.
 * @clear_mode: report that the display controller has stopped
 * @set_link_lost: if @lost, turn the backlight off at once. The bridge then calls
 *	drm_panel_*() to recover the link, so the panel keeps the user's bl_power and
 *	skips its delayed power-off.
 * @video_may_stop: called after drm_panel_disable(). Return false while a fault keeps
 *	the backlight on.
 * @video_stops_with: keep VLCD on until @commit has ended, because the lanes run until then
 */
struct signage_peer_ops {
	void (*pair)(struct signage_peer *peer, struct signage_source *source);
	bool (*mode_legal)(struct signage_peer *peer, const struct drm_display_mode *mode,
			   char reason[SIGNAGE_PEER_REASON_SIZE]);
	bool (*keep_splash)(struct signage_peer *peer, const struct drm_display_mode *mode);
	void (*set_mode)(struct signage_peer *peer, const struct drm_display_mode *mode,
			 bool legal);
	void (*clear_mode)(struct signage_peer *peer);
	void (*set_link_lost)(struct signage_peer *peer, bool lost);
	bool (*video_may_stop)(struct signage_peer *peer);
	void (*video_stops_with)(struct signage_peer *peer, struct drm_crtc_commit *commit);
};

/**
 * struct signage_peer - a signage panel, as the bridge sees it
 * @panel: the DRM panel
 * @ops: the operations that struct drm_panel_funcs lacks
 * @vbyone_lanes: number of lanes, or 0 for an LVDS panel
 * @sections: number of sections that the straps select
 * @bpc: bits per colour that the straps select
 * @max_lane_mbps: the receiver's maximum lane rate
 * @active_lines: lines that the link must carry
 * @visible_lines: how many of those, from the top, are on the screen
 * @takes_idle_lanes: the panel may be powered while the lanes are idle
 * @splash: the bootloader powered the panel, and no modeset has taken it over yet
 */
struct signage_peer {
	struct drm_panel panel;
	const struct signage_peer_ops *ops;
	u32 vbyone_lanes;
	u32 sections;
	u32 bpc;
	u32 max_lane_mbps;
	u32 active_lines;
	u32 visible_lines;
	bool takes_idle_lanes;
	bool splash;
};

/* Return NULL for another driver's panel. The caller must have a device link to the panel. */
static inline struct signage_peer *to_signage_peer(struct drm_panel *panel)
{
	if (strcmp(dev_driver_string(panel->dev), SIGNAGE_PANEL_DRIVER_NAME))
		return NULL;

	return container_of(panel, struct signage_peer, panel);
}

#endif
