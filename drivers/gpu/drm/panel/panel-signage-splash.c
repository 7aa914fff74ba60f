// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the bootloader left on. A watchdog's restart leaves the same pins high
 * with no video, so a light stays on only while something speaks for a picture.
 */
#include <linux/of.h>
#include <linux/property.h>

#include "panel-signage-private.h"

/* For our bridge to load, and to look at LOCKN. */
#define AWAIT_BRIDGE_MS 2000

/* A rail may also be on because it always is, or for another device. */
static bool left_powered(struct signage_panel *panel, bool lit)
{
	const struct signage_supply_info *info = &panel->vlcd.info;

	return (lit || (info->boot_on && !info->always_on)) &&
	       signage_supply_on_at_probe(panel->vlcd.supply, info);
}

static bool firmware_shows_picture(void)
{
	struct device_node *chosen = of_find_node_by_path("/chosen");
	struct device_node *node;
	bool found = false;

	for_each_available_child_of_node(chosen, node)
		found |= of_device_is_compatible(node, "simple-framebuffer");

	of_node_put(chosen);
	return found;
}

static bool straps_as_described(struct signage_panel *panel)
{
	int strap;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++)
		if (panel->straps[strap] && gpiod_get_value_cansleep(panel->straps[strap]) !=
					    !!(panel->strap_levels & BIT(strap)))
			return false;

	return true;
}

/* An LVDS host may reset itself as soon as it finds us, and nothing would tell us. */
static ktime_t splash_end(struct signage_panel *panel)
{
	if (panel->module.link == SIGNAGE_LINK_LVDS)
		return panel->boot.seamless ? SIGNAGE_NEVER : 0;

	return panel->boot.picture ? SIGNAGE_NEVER : ktime_add_ms(signage_now(), AWAIT_BRIDGE_MS);
}

static int signage_init_straps(struct signage_panel *panel)
{
	u32 p1_ms = panel->module.delay_ms[SIGNAGE_POWER_TO_VIDEO];

	/* An always-on regulator may have been enabled only just before this probe. */
	if (panel->vlcd.info.always_on && panel->strap_levels)
		signage_sleep_until(signage_at_least(signage_now(), p1_ms));

	return signage_park_straps(panel);
}

/* Starts the sequence where the bootloader left it. Returns once a host may touch the video. */
int signage_take_over(struct signage_panel *panel)
{
	struct signage_request *request = &panel->request;
	bool lit = signage_light_is_on(panel);
	bool powered = left_powered(panel, lit);
	bool splash = powered && (lit || !panel->backlight);
	int ret;

	signage_claim_light(panel, splash);
	if (!powered)
		return signage_init_straps(panel);

	/* This also saves the rail from the clean-up of unused ones. */
	ret = signage_hold_vlcd(panel);
	if (ret)
		ret = signage_hold_vlcd(panel);
	if (ret) {
		signage_forbid_light(panel);
		return ret;
	}

	panel->boot.straps_right = straps_as_described(panel);
	panel->boot.picture = firmware_shows_picture();
	panel->boot.seamless = panel->boot.picture &&
			       device_property_present(panel->dev, "seamless-handover");
	panel->peer.splash = true;

	request->power = true;
	request->video = SIGNAGE_VIDEO_INHERITED;
	/* A PWM that cannot be read makes a splash look dark, and P3 is still owed. */
	request->splash_until = splash ? splash_end(panel) : 0;
	panel->phase = SIGNAGE_SPLASH;
	signage_settle(panel);

	/* The first video may come before prepare. If this fails, prepare sets them again. */
	if (panel->vlcd.info.always_on && panel->phase == SIGNAGE_DARK)
		signage_park_straps(panel);

	return 0;
}

/* Nothing tells us the bootloader's timing, so we take it to be the preferred one. */
static bool splash_fits(struct signage_panel *panel, const struct drm_display_mode *mode)
{
	const struct signage_timing *typical = &panel->module.typical;
	char reason[SIGNAGE_REASON_SIZE];

	return panel->boot.straps_right && mode->htotal == typical->htotal &&
	       mode->vtotal == typical->vtotal &&
	       abs(mode->clock - (int)typical->clock_khz) <= typical->clock_khz / 2000 &&
	       signage_mode_legal(&panel->peer, mode, reason);
}

/**
 * signage_review_splash() - decide whether the bootloader's picture stays lit
 * @panel: the panel, locked
 * @mode: what the host is about to send; NULL if it has not set a mode yet
 *
 * Return: true if it stays. If not, a host may now touch the video.
 */
bool signage_review_splash(struct signage_panel *panel, const struct drm_display_mode *mode)
{
	const struct signage_source *source = panel->source;
	bool keep = panel->boot.seamless;

	if (panel->phase != SIGNAGE_SPLASH)
		return false;

	/* Without LOCKN we could not tell if a host's new clock had upset the receiver. */
	if (source)
		keep = source->sees_lock || (!mode && panel->boot.picture);
	if (mode)
		keep = keep && splash_fits(panel, mode);

	panel->request.splash_until = keep ? SIGNAGE_NEVER : 0;
	signage_settle(panel);
	return keep;
}
