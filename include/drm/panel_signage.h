/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What panel-signage offers the V-by-One bridge beyond struct drm_panel: its
 * link format, its timing windows, and a way to hear of a lost link.
 */
#ifndef DRM_PANEL_SIGNAGE_H
#define DRM_PANEL_SIGNAGE_H

#include <linux/device.h>
#include <linux/string.h>

#include <drm/drm_panel.h>

#define SIGNAGE_PANEL_DRIVER_NAME	"panel-signage"
#define SIGNAGE_PEER_REASON_SIZE	128
/* How long a receiver gets to lock where nobody can see LOCKN; no datasheet says. */
#define SIGNAGE_ASSUMED_LOCK_MS		10

struct drm_display_mode;
struct signage_peer;

/**
 * struct signage_source - the bridge, as the panel sees it
 * @pads_lines: a bar may prefer modes of its visible lines alone
 * @max_vblank: the most lines of vertical blanking that can be sent
 * @sees_lock: LOCKN is wired
 * @pause: power the link and the panel down in order, or bring them back
 */
struct signage_source {
	bool pads_lines;
	u32 max_vblank;
	bool sees_lock;
	void (*pause)(struct signage_source *source, bool paused);
};

/**
 * struct signage_peer_ops - called by the bridge
 * @pair: the bridge takes over telling the panel its mode; NULL gives that up
 * @mode_legal: whether the module takes @mode on its link; if not, @reason
 *	receives the parameter, its value and its range
 * @keep_splash: the bootloader's link is up. Returns whether its picture stays
 *	lit into @mode, or, if that is NULL, until there is a mode.
 * @set_mode: the mode on the link; unless it is @legal, nothing will be sent.
 *	Comes before drm_panel_prepare().
 * @clear_mode: the display controller has stopped
 * @set_link_lost: go dark at once; until the link is back, calls to the panel
 *	are a recovery and not a modeset
 * @video_may_stop: after drm_panel_disable(), false while a fault keeps the
 *	backlight on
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
};

/**
 * struct signage_peer - a signage panel, as the bridge sees it
 * @panel: the DRM panel
 * @ops: further operations
 * @vbyone_lanes: 0 on an LVDS module
 * @sections: as strapped
 * @bpc: as strapped
 * @max_lane_mbps: the receiver's top rate
 * @active_lines: lines that the link must carry
 * @visible_lines: the first so many reach the glass
 * @takes_idle_lanes: it may have power while nothing is sent
 * @splash: the bootloader powered the module, and no host has taken it over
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

/* NULL for another driver's panel. The caller holds a device link to it. */
static inline struct signage_peer *signage_peer_of(struct drm_panel *panel)
{
	if (strcmp(dev_driver_string(panel->dev), SIGNAGE_PANEL_DRIVER_NAME))
		return NULL;

	return container_of(panel, struct signage_peer, panel);
}

#endif
