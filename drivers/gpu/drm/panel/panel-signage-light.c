// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the backlight may be on (rules P2 and P3).
 *
 * drm_panel.backlight stays unset, or the core would light an illegal mode.
 * P2 runs on a timer, so that a link lost meanwhile can still cancel it.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <drm/signage_lifetime.h>

#include "panel-signage-private.h"

#define ASSUMED_LOCK_MS 10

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

static void light_work(struct work_struct *work)
{
	struct signage_panel *panel = container_of(work, struct signage_panel, light_timer.work);

	mutex_lock(&panel->lock);
	if (signage_now() >= panel->light_at) {
		set_unblanked(panel, true);
		signage_set_phase(panel, SIGNAGE_LIT);
	}
	mutex_unlock(&panel->lock);
}

/* Valid video has just started, or has run since the bootloader. */
void signage_allow_light(struct signage_panel *panel)
{
	struct extvbr_peer *extvbr = panel->extvbr;
	ktime_t valid = signage_now();

	/* Another vendor's bridge enables us without waiting for LOCKN. */
	if (panel->module.link == SIGNAGE_LINK_VBYONE && !panel->bridged)
		valid = ktime_add_ms(valid, ASSUMED_LOCK_MS);

	if (panel->light_at == SIGNAGE_NEVER)
		panel->light_at = max(signage_after(panel, valid, SIGNAGE_VIDEO_TO_LIGHT),
				      signage_after(panel, panel->powered_since,
						    SIGNAGE_POWER_TO_LIGHT));
	signage_trace(panel, "light allowed",
		      max_t(s64, ktime_ms_delta(panel->light_at, signage_now()), 0));

	if (!extvbr) {
		signage_timer_set(&panel->light_timer, panel->light_at);
		return;
	}

	/* Ours takes the deadline, as its PWM must start ahead of it. */
	if (!panel->unblanked)
		set_unblanked(panel, true);
	extvbr->ops->allow_light(extvbr, panel->light_at, signage_frame_millihz(&panel->timing));
	signage_set_phase(panel, SIGNAGE_LIT);
}
EXPORT_SYMBOL_IF_KUNIT(signage_allow_light);

void signage_forbid_light(struct signage_panel *panel)
{
	struct extvbr_peer *extvbr = panel->extvbr;

	panel->light_at = SIGNAGE_NEVER;
	signage_timer_set(&panel->light_timer, SIGNAGE_NEVER);
	signage_set_phase(panel, SIGNAGE_OFF);
	signage_trace(panel, "light forbidden", 0);

	if (extvbr) {
		panel->dark_since = extvbr->ops->forbid_light(extvbr);
		/* A recovery leaves bl_power as the user set it. */
		if (panel->unblanked && !panel->link_lost)
			set_unblanked(panel, false);
	} else if (panel->unblanked) {
		set_unblanked(panel, false);
		panel->dark_since = signage_now();
	}
}
EXPORT_SYMBOL_IF_KUNIT(signage_forbid_light);

/* Returns once video may stop. */
void signage_wait_dark(struct signage_panel *panel)
{
	signage_sleep_until(signage_after(panel, panel->dark_since, SIGNAGE_DARK_TO_VIDEO_OFF));
}
EXPORT_SYMBOL_IF_KUNIT(signage_wait_dark);

int signage_get_backlight(struct signage_panel *panel)
{
	struct backlight_device *backlight = devm_of_find_backlight(panel->dev);
	int ret;

	if (IS_ERR(backlight))
		return dev_err_probe(panel->dev, PTR_ERR(backlight), "cannot get backlight\n");

	panel->light_at = SIGNAGE_NEVER;
	signage_timer_init(&panel->light_timer, light_work);
	if (!backlight)
		return 0;

	ret = devm_signage_depend_on(panel->dev, backlight->dev.parent);
	if (ret)
		return ret;

	panel->backlight = backlight;
	panel->extvbr = extvbr_peer_of(backlight);
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(signage_get_backlight);

bool signage_boot_lit(struct signage_panel *panel)
{
	if (panel->extvbr)
		return READ_ONCE(panel->extvbr->status) == EXTVBR_LIT;

	return panel->backlight && backlight_get_brightness(panel->backlight);
}

void signage_take_over_light(struct signage_panel *panel, bool keep_lit)
{
	bool lit = signage_boot_lit(panel);

	if (panel->extvbr)
		panel->extvbr->ops->pair(panel->extvbr, signage_publish_state, panel, keep_lit);

	/* Blanked this way, a backlight also ignores a write to bl_power. */
	set_unblanked(panel, keep_lit);

	if (keep_lit) {
		panel->light_at = 0;
		signage_set_phase(panel, SIGNAGE_LIT);
	} else if (lit) {
		panel->dark_since = signage_now();
	}
}

void signage_release_light(struct signage_panel *panel)
{
	signage_timer_stop(&panel->light_timer);

	if (panel->extvbr)
		panel->extvbr->ops->pair(panel->extvbr, NULL, NULL, false);
}
EXPORT_SYMBOL_IF_KUNIT(signage_release_light);
