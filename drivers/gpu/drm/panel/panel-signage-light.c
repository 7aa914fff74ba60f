// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight, ours or another driver's, as the sequence switches it.
 * drm_panel.backlight stays unset, or the core would light an illegal mode.
 */
#include <drm/signage_lifetime.h>

#include "panel-signage-private.h"

static void set_unblanked(struct signage_panel *panel, bool on)
{
	int (*set)(struct backlight_device *) = on ? backlight_enable : backlight_disable;
	int ret = set(panel->backlight);

	/* Our own backlight has already tried twice, and said so. */
	if (ret && !panel->extvbr)
		ret = signage_report_retry(panel->dev, "switch the backlight", ret,
					   set(panel->backlight));

	panel->unblanked = on || ret;
}

void signage_power_backlight(struct signage_panel *panel, bool on)
{
	if (panel->extvbr)
		panel->extvbr->ops->set_power(panel->extvbr, on);
}

/* Only our own backlight can wait for a @when that is still to come. */
void signage_allow_light(struct signage_panel *panel, ktime_t when)
{
	struct extvbr_peer *extvbr = panel->extvbr;

	signage_trace(panel, "light allowed", max_t(s64, ktime_ms_delta(when, signage_now()), 0));

	if (!extvbr || !panel->unblanked)
		set_unblanked(panel, true);
	if (extvbr)
		extvbr->ops->allow_light(extvbr, when, signage_frame_millihz(&panel->timing));
}

void signage_forbid_light(struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;
	struct extvbr_peer *extvbr = panel->extvbr;

	signage_trace(panel, "light forbidden", 0);

	if (extvbr) {
		panel->dark_since = extvbr->ops->forbid_light(extvbr);
		/* A recovery leaves bl_power as the user set it. */
		if (panel->unblanked && !request->link_lost && !request->supply_low)
			set_unblanked(panel, false);
	} else if (panel->unblanked) {
		set_unblanked(panel, false);
		panel->dark_since = signage_now();
	}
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
	panel->extvbr = extvbr_peer_of(backlight);
	return 0;
}

bool signage_light_is_on(struct signage_panel *panel)
{
	if (panel->extvbr)
		return READ_ONCE(panel->extvbr->status) == EXTVBR_LIT;

	return panel->backlight && backlight_get_brightness(panel->backlight);
}

void signage_claim_light(struct signage_panel *panel, bool keep_lit)
{
	if (panel->extvbr)
		panel->extvbr->ops->pair(panel->extvbr, signage_publish_state, panel, keep_lit);

	/* Blanked this way, a backlight also ignores a write to bl_power. */
	set_unblanked(panel, keep_lit);
}

void signage_release_light(struct signage_panel *panel)
{
	if (panel->extvbr)
		panel->extvbr->ops->pair(panel->extvbr, NULL, NULL, false);
}
