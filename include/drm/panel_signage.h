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

struct drm_display_mode;
struct signage_peer;

/**
 * struct signage_peer_ops - called by the bridge
 * @pair: the bridge takes over, or gives up, telling the panel its mode. If
 *	@pads_lines, a bar prefers modes of its visible lines alone.
 * @mode_legal: whether the module takes @mode on its link; if not, @reason
 *	receives the parameter, its value and its range
 * @splash_fits: whether the bootloader's picture can stay lit into @mode
 * @set_mode: the mode on the link; unless it is @legal, nothing will be sent.
 *	Comes before drm_panel_prepare().
 * @set_link_lost: go dark at once; until the link is back, calls to the panel
 *	are a recovery and not a modeset
 */
struct signage_peer_ops {
	void (*pair)(struct signage_peer *peer, bool paired, bool pads_lines);
	bool (*mode_legal)(struct signage_peer *peer, const struct drm_display_mode *mode,
			   char reason[SIGNAGE_PEER_REASON_SIZE]);
	bool (*splash_fits)(struct signage_peer *peer, const struct drm_display_mode *mode);
	void (*set_mode)(struct signage_peer *peer, const struct drm_display_mode *mode,
			 bool legal);
	void (*set_link_lost)(struct signage_peer *peer, bool lost);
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
 * @splash: the bootloader powered the module, and it has not been off since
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
