// SPDX-License-Identifier: GPL-2.0-only
/* Choose the link format, and check modes against the panel's and the transmitter's limits. */
#include <linux/log2.h>
#include <linux/signage_property.h>

#include <drm/drm_edid.h>

#include "vbyone-private.h"

static_assert(SIGNAGE_PEER_REASON_SIZE == VBYONE_REASON_SIZE);

/* Convert ORed counts, such as 1 | 4, to a set, such as BIT(1) | BIT(4). */
static u32 vbyone_counts_to_set(u32 counts)
{
	u32 count, set = 0;

	for (count = 1; count <= VBYONE_MAX_LANES; count *= 2)
		if (counts & count)
			set |= BIT(count);

	return set;
}

static int vbyone_check_supported(struct vbyone *vbyone, const char *property, u32 needed,
				  u32 offered)
{
	char text[SIGNAGE_CHOICES_SIZE];

	if (offered & BIT(needed))
		return 0;

	return dev_err_probe(vbyone->dev, -EINVAL,
			     "%s: the panel needs %u, but the transmitter offers %s\n",
			     property, needed, signage_format_set(offered, text));
}

int vbyone_agree_format(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	struct vbyone_format *format = &vbyone->format;
	const struct signage_peer *peer = vbyone->peer;
	int ret;

	vbyone->max_lane_mbps = min_not_zero(tx->max_lane_mbps, (u32)VBYONE_MAX_LANE_MBPS);

	/*
	 * Another driver's panel cannot report its format. So take it from the
	 * transmitter: all of its lanes, and its smallest number of sections.
	 */
	if (!peer) {
		format->lanes = rounddown_pow_of_two(tx->lanes);
		format->sections = BIT(__ffs(tx->sections));
		format->bpc = __ffs(tx->depths);
		return 0;
	}

	if (!peer->vbyone_lanes)
		return dev_err_probe(vbyone->dev, -EINVAL,
				     "port@1 leads to an LVDS panel, but must lead to a V-by-One panel\n");

	*format = (struct vbyone_format){ peer->vbyone_lanes, peer->sections, peer->bpc };
	vbyone->max_lane_mbps = min(vbyone->max_lane_mbps, peer->max_lane_mbps);

	ret = vbyone_check_supported(vbyone, "vbyone-lanes", format->lanes,
				     vbyone_counts_to_set(tx->lanes));
	if (ret)
		return ret;

	ret = vbyone_check_supported(vbyone, "vbyone-sections", format->sections,
				     vbyone_counts_to_set(tx->sections));
	if (ret)
		return ret;

	return vbyone_check_supported(vbyone, "bits-per-color", format->bpc, tx->depths);
}

/* Take the depth from the connector for another driver's panel, which reports it only there. */
void vbyone_update_depth(struct vbyone *vbyone, u32 bpc)
{
	if (!vbyone->peer && bpc)
		WRITE_ONCE(vbyone->format.bpc, bpc > 8 ? 10 : 8);
}

/* If @mode has only a bar's visible lines, extend it to all the lines that the bar needs. */
static void vbyone_pad_bar_mode(const struct signage_peer *peer, struct drm_display_mode *mode)
{
	if (!peer || mode->vdisplay != peer->visible_lines)
		return;

	mode->vdisplay = peer->active_lines;

	/* Move vsync out of the active lines. The panels use only DE, so any position works. */
	if (mode->vsync_start < mode->vdisplay) {
		mode->vsync_start = mode->vdisplay;
		mode->vsync_end = mode->vdisplay + 1;
	}
}

/* Turn the mode that userspace asks for into the one that the display controller is to send. */
void vbyone_adjust_mode(struct vbyone *vbyone, struct drm_display_mode *mode)
{
	if (vbyone->controller_pads) {
		vbyone_pad_bar_mode(vbyone->peer, mode);
		drm_mode_set_crtcinfo(mode, 0);
	}

	/*
	 * Force full-range RGB. An HDMI controller sends CTA-861 modes with levels
	 * from 16 to 235, but the panel needs 0 to 255. A 4:3 aspect ratio stops the
	 * mode from matching a CTA mode, and has no other effect. Do this after the
	 * padding, which can produce a CTA mode.
	 */
	if (vbyone->tx.hdmi_input &&
	    drm_default_rgb_quant_range(mode) == HDMI_QUANTIZATION_RANGE_LIMITED)
		mode->picture_aspect_ratio = HDMI_PICTURE_ASPECT_4_3;
}

/**
 * vbyone_make_link_mode() - work out the link's mode, and check it
 * @vbyone: the bridge
 * @mode: the mode that the display controller sends
 * @on_link: receives @mode, with a bar's hidden lines added if the transmitter pads
 *	them
 * @reason: if illegal, receives the parameter, its value and its range
 *
 * Return: true if the panel and the transmitter both accept it.
 */
bool vbyone_make_link_mode(struct vbyone *vbyone, const struct drm_display_mode *mode,
			   struct drm_display_mode *on_link, char reason[VBYONE_REASON_SIZE])
{
	const struct vbyone_format *format = &vbyone->format;
	struct signage_peer *peer = vbyone->peer;

	drm_mode_init(on_link, mode);
	if (vbyone->tx.pads_lines)
		vbyone_pad_bar_mode(peer, on_link);

	if (peer && !peer->ops->mode_legal(peer, on_link, reason))
		return false;

	if (on_link->vtotal - on_link->vdisplay > vbyone->source.max_vblank) {
		snprintf(reason, VBYONE_REASON_SIZE,
			 "vertical blanking of %d lines exceeds source-max-vblank-lines (%u)",
			 on_link->vtotal - on_link->vdisplay, vbyone->source.max_vblank);
		return false;
	}

	if (!(vbyone->tx.depths & BIT(format->bpc))) {
		snprintf(reason, VBYONE_REASON_SIZE,
			 "the panel needs %u bits per colour, but the transmitter offers %u",
			 format->bpc, ffs(vbyone->tx.depths) - 1);
		return false;
	}

	if (mode->htotal % format->lanes) {
		snprintf(reason, VBYONE_REASON_SIZE, "htotal %u must be a multiple of %u",
			 mode->htotal, format->lanes);
		return false;
	}

	if (vbyone->tx.ops->timing_legal && !vbyone->tx.ops->timing_legal(format, on_link, reason))
		return false;

	return vbyone_format_legal(format, mode->hdisplay, reason) &&
	       vbyone_rate_legal(format, mode->clock, vbyone->max_lane_mbps, reason);
}
