// SPDX-License-Identifier: GPL-2.0-only
/* Switch VLCD and the straps for the power sequence, and track VLCD's off time (P5). */
#include <kunit/visibility.h>
#include <linux/export.h>

#include "panel-signage-private.h"

/* Return how long VLCD must stay switched off: it must discharge, and then rest for P5. */
static u32 signage_off_time_ms(const struct signage_panel *panel)
{
	return panel->desc.discharge_ms + panel->desc.delay_ms[SIGNAGE_POWER_CYCLE];
}

int signage_get_vlcd(struct signage_panel *panel)
{
	struct signage_rail *vlcd = &panel->vlcd;
	int ret;

	vlcd->name = "VLCD";
	vlcd->min_mv = panel->desc.supply_mv.min;
	vlcd->max_mv = panel->desc.supply_mv.max;
	vlcd->timer = &panel->timer;
	ret = devm_signage_rail_get(panel->dev, vlcd, "enable");
	if (ret)
		return ret;

	if (!vlcd->supply && !vlcd->own_switch)
		dev_warn(panel->dev, "neither power-supply nor enable-gpios is given, so VLCD cannot be switched\n");

	/*
	 * Our own switch, if it is off, has been off since the kernel started: we wait for P5
	 * before we unbind. So its off time counts from 0. A regulator may have gone off only
	 * at its own probe, so count from ours, unless the regulator core enforces P5 itself.
	 */
	if (vlcd->own_switch)
		return 0;

	if (signage_rail_found_on(vlcd))
		atomic64_set(&vlcd->off_since, SIGNAGE_NEVER);
	else if (vlcd->off_on_delay_us / USEC_PER_MSEC >= signage_off_time_ms(panel))
		atomic64_set(&vlcd->off_since, KTIME_MIN);
	else
		signage_rail_mark_off(vlcd);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(signage_get_vlcd);

/* Return when VLCD may be enabled again, or KTIME_MIN if it is on for another device. */
ktime_t signage_p5_end(struct signage_panel *panel)
{
	struct signage_rail *vlcd = &panel->vlcd;
	ktime_t since;

	/* regulator_init_complete() sends no event, so take the off time as now. */
	if (vlcd->supply && !signage_rail_supply_is_on(vlcd))
		atomic64_cmpxchg(&vlcd->off_since, SIGNAGE_NEVER, signage_now());

	since = atomic64_read(&vlcd->off_since);
	if (since == SIGNAGE_NEVER)
		return KTIME_MIN;

	return signage_deadline(since, signage_off_time_ms(panel));
}

int signage_set_straps(struct signage_panel *panel, u32 levels)
{
	int strap, err, ret = 0;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++) {
		err = signage_pin_set(&panel->straps[strap], levels & BIT(strap));
		if (err)
			ret = err;
	}

	signage_trace(panel, "straps", levels);
	return ret;
}

/*
 * Drive the straps low, as P1 requires while VLCD is off. If VLCD is always on, set
 * their working levels instead, because video may then start before prepare.
 */
int signage_set_idle_straps(struct signage_panel *panel)
{
	bool vlcd_stays = panel->vlcd.always_on && !panel->must_cut_vlcd;

	return signage_set_straps(panel, vlcd_stays ? panel->strap_levels : 0);
}

/*
 * Send the low levels again before a cold start. After a bus error, an expander's driver
 * reloads its cache from the chip. If the chip has reset too, the cache then has every
 * output high, and those levels would appear together with VLCD.
 */
int signage_resend_straps(struct signage_panel *panel)
{
	int strap, ret = 0;

	for (strap = 0; !ret && strap < SIGNAGE_STRAP_COUNT; strap++)
		if (!panel->straps[strap].level)
			ret = signage_pin_set(&panel->straps[strap], false);

	return ret;
}

/*
 * Drive the straps low, then disable VLCD. If a strap fails, keep VLCD on: a high pin
 * must not drive an unpowered panel.
 */
int signage_disable_vlcd(struct signage_panel *panel)
{
	int ret = signage_set_idle_straps(panel) ?: signage_rail_disable(&panel->vlcd);

	if (ret)
		return ret;

	/* VLCD was lost or rose part of the way, which no regulator event shows. */
	if (panel->must_cut_vlcd)
		signage_rail_mark_off(&panel->vlcd);

	panel->must_cut_vlcd = false;
	signage_trace(panel, "VLCD off", 0);
	return 0;
}
