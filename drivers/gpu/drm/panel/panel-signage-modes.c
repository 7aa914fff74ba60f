// SPDX-License-Identifier: GPL-2.0-only
/* Report the panel's modes, size, colour depth and EDID to the connector. */
#include <linux/slab.h>

#include <drm/drm_edid.h>
#include <drm/drm_modes.h>

#include "panel-signage-private.h"

/* Allocated, as it is too large for the stack. A padded bar has two modes for each rate. */
struct mode_list {
	struct signage_timing timings[2 * SIGNAGE_MAX_MODES];
	u8 edid[SIGNAGE_EDID_SIZE];
};

/*
 * Drop timings whose vertical blanking the display controller cannot send. Keep the
 * first in any case, so that the bridge can log why it rejects it.
 */
static unsigned int signage_drop_long_vblanks(struct signage_timing *timings, unsigned int count,
					      u32 max_vblank)
{
	unsigned int i, kept = 1;

	for (i = 1; i < count; i++)
		if (timings[i].vtotal - timings[i].vactive <= max_vblank)
			timings[kept++] = timings[i];

	return kept;
}

static unsigned int signage_list_timings(struct signage_panel *panel,
					 struct signage_timing *timings)
{
	const struct signage_desc *desc = &panel->desc;
	u32 hidden = desc->typical.vactive - desc->visible_lines;
	unsigned int count = signage_list_modes(desc, timings);
	unsigned int i;

	if (panel->fixed_timing)
		count = 1;
	for (i = 0; i < count; i++) {
		timings[i].hsync_low = panel->sync_flags & DRM_MODE_FLAG_NHSYNC;
		timings[i].vsync_low = panel->sync_flags & DRM_MODE_FLAG_NVSYNC;
	}
	if (!panel->source)
		return count;

	count = signage_drop_long_vblanks(timings, count, panel->source->max_vblank);
	if (!hidden || !panel->source->pads_lines)
		return count;

	/*
	 * Offer each timing first with only the bar's visible lines. The other lines
	 * count as front porch here, and are sent as black.
	 */
	for (i = 0; i < count; i++) {
		timings[count + i] = timings[i];
		timings[i].vactive -= hidden;
		timings[i].vfront += hidden;
	}

	return 2 * count;
}

static bool signage_add_mode(struct signage_panel *panel, struct drm_connector *connector,
			     const struct signage_timing *timing, bool preferred)
{
	struct drm_display_mode *mode = drm_mode_create(connector->dev);

	if (!mode)
		return false;

	mode->clock = timing->clock_khz;
	mode->hdisplay = timing->hactive;
	mode->hsync_start = mode->hdisplay + timing->hfront;
	mode->hsync_end = mode->hsync_start + timing->hsync;
	mode->htotal = timing->htotal;
	mode->vdisplay = timing->vactive;
	mode->vsync_start = mode->vdisplay + timing->vfront;
	mode->vsync_end = mode->vsync_start + timing->vsync;
	mode->vtotal = timing->vtotal;
	mode->flags = panel->sync_flags;
	mode->type = DRM_MODE_TYPE_DRIVER | (preferred ? DRM_MODE_TYPE_PREFERRED : 0);
	mode->width_mm = DIV_ROUND_CLOSEST(panel->desc.width_um, 1000);
	mode->height_mm = signage_height_mm(&panel->desc, timing->vactive);

	drm_mode_set_name(mode);
	drm_mode_probed_add(connector, mode);
	return true;
}

/* Return whether we offer the mode that video= names. If not, DRM generates one. */
static bool signage_cmdline_mode_offered(struct drm_connector *connector)
{
	const struct drm_cmdline_mode *cmdline = &connector->cmdline_mode;
	struct drm_display_mode *mode;

	list_for_each_entry(mode, &connector->probed_modes, head)
		if (mode->hdisplay == cmdline->xres && mode->vdisplay == cmdline->yres &&
		    (!cmdline->refresh_specified || drm_mode_vrefresh(mode) == cmdline->refresh))
			return true;

	return false;
}

/*
 * Stop fbcon from using an illegal video= mode; a panel has no mode_valid operation to
 * reject it. DRM marks that mode USERDEF, and fbcon takes the first USERDEF mode. So
 * mark our preferred mode USERDEF too, because DRM sorts it first.
 */
static void signage_check_cmdline_mode(struct signage_panel *panel, struct drm_connector *connector)
{
	struct drm_cmdline_mode *cmdline = &connector->cmdline_mode;
	char reason[SIGNAGE_REASON_SIZE];
	struct drm_display_mode *mode;
	bool legal;

	if (!cmdline->specified || signage_cmdline_mode_offered(connector))
		return;

	mode = drm_mode_create_from_cmdline_mode(connector->dev, cmdline);
	if (!mode)
		return;

	legal = signage_mode_legal(&panel->peer, mode, reason);
	/* Warn only at the connector's first probe, when its mode list is still empty. */
	if (!legal && list_empty(&connector->modes))
		dev_warn(panel->dev, "video=%s:%dx%d@%d is illegal, using the preferred mode: %s\n",
			 connector->name, cmdline->xres, cmdline->yres,
			 cmdline->refresh_specified ? cmdline->refresh : drm_mode_vrefresh(mode),
			 reason);
	drm_mode_destroy(connector->dev, mode);

	list_for_each_entry(mode, &connector->probed_modes, head)
		if (!legal && (mode->type & DRM_MODE_TYPE_PREFERRED))
			mode->type |= DRM_MODE_TYPE_USERDEF;
}

/* Set the orientation here, because some display controllers never call get_orientation. */
static void signage_set_orientation(struct signage_panel *panel, struct drm_connector *connector)
{
	/* Keep an orientation that is already set, as by video=...:panel_orientation=. */
	if (connector->display_info.panel_orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return;

	/* It is too late to add the property, but display_info still rotates the console. */
	if (connector->dev->registered)
		connector->display_info.panel_orientation = panel->orientation;
	else
		drm_connector_set_panel_orientation(connector, panel->orientation);
}

int signage_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct signage_panel *panel = to_signage_panel(base);
	struct drm_display_info *info = &connector->display_info;
	unsigned int count, added = 0;
	struct mode_list *list;

	signage_attach_controller(panel, connector);

	list = kzalloc(sizeof(*list), GFP_KERNEL);
	if (!list)
		return 0;

	count = signage_list_timings(panel, list->timings);
	while (added < count && signage_add_mode(panel, connector, &list->timings[added], !added))
		added++;

	if (signage_build_edid(&panel->desc, panel->peer.bpc, list->timings, count, list->edid))
		drm_connector_update_edid_property(connector, (struct edid *)list->edid);

	/* Set these after the EDID update, which overwrites them with less exact values. */
	info->width_mm = DIV_ROUND_CLOSEST(panel->desc.width_um, 1000);
	info->height_mm = signage_height_mm(&panel->desc, list->timings[0].vactive);
	info->bpc = panel->peer.bpc;
	info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	if (drm_display_info_set_bus_formats(info, &panel->bus_format, 1))
		added = 0;
	signage_set_orientation(panel, connector);
	signage_check_cmdline_mode(panel, connector);

	kfree(list);
	return added;
}
