// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take over a panel that the bootloader left on. After a watchdog reset the same pins
 * are high, but there is no video. So the backlight stays on only if there is evidence
 * that the bootloader is sending video.
 */
#include <linux/of.h>
#include <linux/property.h>

#include "panel-signage-private.h"

/* How long the backlight stays on while we wait for our bridge to load and check LOCKN */
#define AWAIT_BRIDGE_MS 2000

/*
 * Return 1 if the bootloader powered the panel, 0 if not, or an error if that is unknown.
 * An enabled regulator alone does not prove it: it may be always on, or shared.
 */
static int signage_powered_at_boot(struct signage_panel *panel, bool backlight_on)
{
	struct signage_rail *vlcd = &panel->vlcd;

	if (vlcd->own_switch || backlight_on || (vlcd->boot_on && !vlcd->always_on))
		return signage_rail_found_on(vlcd);

	return 0;
}

static bool signage_has_boot_framebuffer(void)
{
	struct device_node *chosen = of_find_node_by_path("/chosen");
	struct device_node *node;
	bool found = false;

	for_each_available_child_of_node(chosen, node)
		found |= of_device_is_compatible(node, "simple-framebuffer");

	of_node_put(chosen);
	return found;
}

static bool signage_straps_match(struct signage_panel *panel)
{
	int strap;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++)
		if (panel->straps[strap].desc && signage_pin_sample(&panel->straps[strap]) !=
						 !!(panel->strap_levels & BIT(strap)))
			return false;

	return true;
}

/*
 * Return the time at which to turn the splash off. On LVDS, the display controller's
 * probe may stop the video without notice. So turn it off now, unless the board has
 * seamless-handover.
 */
static ktime_t signage_splash_end(struct signage_panel *panel)
{
	if (panel->desc.link == SIGNAGE_LINK_LVDS)
		return panel->boot.seamless ? SIGNAGE_NEVER : 0;

	return panel->boot.picture ? SIGNAGE_NEVER : ktime_add_ms(signage_now(), AWAIT_BRIDGE_MS);
}

/* Ignore errors, because every power-on sets the straps again. */
static void signage_init_straps(struct signage_panel *panel)
{
	ktime_t risen = ktime_add_us(signage_now(), panel->vlcd.rise_us);
	u32 p1_ms = panel->desc.delay_ms[SIGNAGE_POWER_TO_VIDEO];

	/* Wait for P1 first: an always-on regulator may have been enabled only just now. */
	if (panel->vlcd.always_on)
		signage_sleep_until(signage_deadline(risen, p1_ms));

	signage_set_idle_straps(panel);
}

/*
 * Start the state machine in the state that the bootloader left. Wait until a display
 * controller may safely stop or change the video.
 */
void signage_take_over(struct signage_panel *panel)
{
	struct signage_request *request = &panel->request;
	bool backlight_on = signage_backlight_is_on(panel);
	int powered = signage_powered_at_boot(panel, backlight_on);
	bool splash = powered > 0 && (backlight_on || !panel->backlight);
	int ret;

	request->halt = SIGNAGE_RUNNING;
	signage_attach_backlight(panel, splash);
	if (!powered) {
		signage_init_straps(panel);
		return;
	}

	/* If the switch cannot be read, assume that it is on, and power off in sequence. */
	if (powered < 0) {
		panel->vlcd.on = true;
		panel->must_cut_vlcd = true;
		panel->phase = SIGNAGE_SPLASH;
		signage_fault(panel, signage_pin_report(&panel->vlcd.enable, "read", powered));
		signage_update(panel);
		return;
	}

	/* Take VLCD over, or regulator_init_complete() would disable it. */
	ret = signage_rail_enable(&panel->vlcd);
	if (ret)
		signage_fault(panel, ret);

	panel->video_running = true;
	panel->boot.straps_match = signage_straps_match(panel);
	panel->boot.picture = signage_has_boot_framebuffer();
	panel->boot.seamless = panel->boot.picture &&
			       device_property_present(panel->dev, "seamless-handover");
	panel->peer.splash = true;

	request->power = true;
	request->video = SIGNAGE_VIDEO_INHERITED;
	/*
	 * Start in SIGNAGE_SPLASH even if the backlight seems off, so that P3 is kept.
	 * It may be on, with a PWM whose state cannot be read.
	 */
	request->splash_until = splash ? signage_splash_end(panel) : 0;
	panel->phase = SIGNAGE_SPLASH;
	signage_settle(panel);

	/*
	 * Set the straps now, as video may start before prepare. After an error,
	 * prepare retries.
	 */
	if (panel->vlcd.always_on && panel->phase == SIGNAGE_POWERED)
		signage_set_idle_straps(panel);
}

/* Return whether @mode continues the splash. Assume that the splash has the typical timing. */
static bool signage_splash_matches(struct signage_panel *panel, const struct drm_display_mode *mode)
{
	const struct signage_timing *typical = &panel->desc.typical;
	char reason[SIGNAGE_REASON_SIZE];

	return panel->boot.straps_match && mode->htotal == typical->htotal &&
	       mode->vtotal == typical->vtotal &&
	       abs(mode->clock - (int)typical->clock_khz) <= typical->clock_khz / 2000 &&
	       signage_mode_legal(&panel->peer, mode, reason);
}

/**
 * signage_keep_or_end_splash() - decide whether the bootloader's picture stays on
 * @panel: the panel, with its lock held
 * @mode: the mode that the display controller is about to send, or NULL if it has none
 *	yet
 *
 * Return: true if it stays. If not, the video may now be stopped or changed.
 */
bool signage_keep_or_end_splash(struct signage_panel *panel, const struct drm_display_mode *mode)
{
	const struct signage_source *source = panel->source;
	bool keep = panel->boot.seamless;

	if (panel->phase != SIGNAGE_SPLASH)
		return false;

	/* Keep the splash across a modeset only with LOCKN, which shows if the link drops. */
	if (source)
		keep = source->has_lockn || (!mode && panel->boot.picture);
	if (mode)
		keep = keep && signage_splash_matches(panel, mode);

	panel->request.splash_until = keep ? SIGNAGE_NEVER : 0;
	signage_settle(panel);
	return keep;
}
