// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switch the backlight for the power sequence. It is either extvbr or any other
 * backlight device. drm_panel.backlight stays NULL, because the DRM core would enable
 * it even in an illegal mode.
 */
#include <drm/signage_lifetime.h>

#include "panel-signage-private.h"

static int signage_set_unblanked(struct signage_panel *panel, bool on)
{
	int ret = on ? backlight_enable(panel->backlight) : backlight_disable(panel->backlight);

	/* Ignore extvbr's errors: it logs them and retries by itself. */
	if (panel->extvbr)
		ret = 0;

	signage_log_once(panel->dev, &panel->backlight_logged, "switch", "the backlight", ret);
	panel->unblanked = on || ret;
	return ret;
}

/* Switch VBL. Return the time at which the PWM stopped or will stop, or SIGNAGE_NEVER. */
ktime_t signage_set_vbl(struct signage_panel *panel, bool on)
{
	if (!panel->extvbr)
		return 0;

	return panel->extvbr->ops->set_power(panel->extvbr, on);
}

/* Turn the backlight on. extvbr waits until @when; for any other, @when must have passed. */
int signage_enable_backlight(struct signage_panel *panel, ktime_t when)
{
	struct extvbr_peer *extvbr = panel->extvbr;

	signage_trace(panel, "light allowed", max_t(s64, ktime_ms_delta(when, signage_now()), 0));

	if (!extvbr)
		return signage_set_unblanked(panel, true);

	if (!panel->unblanked)
		signage_set_unblanked(panel, true);
	extvbr->ops->allow_on(extvbr, when, signage_frame_millihz(&panel->timing));
	return 0;
}

/* Turn the backlight off and record the time. Return an error if it may still be on. */
int signage_disable_backlight(struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;
	struct extvbr_peer *extvbr = panel->extvbr;
	ktime_t bl_off_since;
	int ret;

	signage_trace(panel, "light forbidden", 0);

	if (extvbr) {
		bl_off_since = extvbr->ops->force_off(extvbr);
		if (bl_off_since == SIGNAGE_NEVER)
			return -EIO;

		/* Do not blank it during error recovery, so that the user's bl_power is kept. */
		if (panel->unblanked && !request->link_lost && !panel->faulted)
			signage_set_unblanked(panel, false);
	} else {
		ret = panel->unblanked ? signage_set_unblanked(panel, false) : 0;
		if (ret)
			return ret;

		bl_off_since = min(panel->bl_off_since, signage_now());
	}

	panel->bl_off_since = bl_off_since;
	return 0;
}

int signage_get_backlight(struct signage_panel *panel)
{
	struct backlight_device *backlight = devm_of_find_backlight(panel->dev);
	int ret;

	if (IS_ERR(backlight))
		return dev_err_probe(panel->dev, PTR_ERR(backlight), "cannot get backlight\n");
	if (!backlight)
		return 0;

	ret = devm_signage_depend_on(panel->dev, backlight->dev.parent);
	if (ret)
		return ret;

	panel->backlight = backlight;
	panel->extvbr = to_extvbr_peer(backlight);
	return 0;
}

bool signage_backlight_is_on(struct signage_panel *panel)
{
	if (panel->extvbr)
		return READ_ONCE(panel->extvbr->status) == EXTVBR_STATUS_ON;

	return panel->backlight && backlight_get_brightness(panel->backlight);
}

/* extvbr calls this with its lock held, so take only the state's lock. */
static void signage_backlight_changed(void *data)
{
	struct signage_panel *panel = data;

	signage_publish_state(panel);
	if (signage_rail_was_low(panel->extvbr->vbl))
		signage_timer_fire(&panel->timer);
}

void signage_attach_backlight(struct signage_panel *panel, bool keep_on)
{
	if (panel->extvbr)
		panel->extvbr->ops->pair(panel->extvbr, signage_backlight_changed, panel, keep_on);

	/* Unless the splash stays on, blank the backlight, so that bl_power cannot turn it on. */
	signage_set_unblanked(panel, keep_on);
}

void signage_detach_backlight(struct signage_panel *panel)
{
	if (panel->extvbr)
		panel->extvbr->ops->pair(panel->extvbr, NULL, NULL, false);
}
