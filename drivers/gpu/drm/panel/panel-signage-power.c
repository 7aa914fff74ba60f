// SPDX-License-Identifier: GPL-2.0-only
/* VLCD and the straps, as the sequence switches them. */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/module.h>

#include "panel-signage-private.h"

static void signage_set_off_since(struct signage_vlcd *vlcd, ktime_t since)
{
	spin_lock(&vlcd->lock);
	vlcd->off_since = since;
	spin_unlock(&vlcd->lock);
}

/* P5 counts from when the rail is turned off, by us or by another consumer. */
static int signage_vlcd_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_vlcd *vlcd = container_of(block, struct signage_vlcd, notifier);
	int ret = NOTIFY_OK;

	spin_lock(&vlcd->lock);

	/* Refuse to lose the rail between our check of P5 and our regulator_enable(). */
	if ((event & REGULATOR_EVENT_PRE_DISABLE) && vlcd->enabling)
		ret = NOTIFY_BAD;
	else if (event & (REGULATOR_EVENT_PRE_DISABLE | REGULATOR_EVENT_DISABLE))
		vlcd->off_since = signage_now();
	else if (event & REGULATOR_EVENT_ENABLE)
		vlcd->off_since = SIGNAGE_NEVER;

	spin_unlock(&vlcd->lock);
	return ret;
}

int signage_check_vlcd(struct signage_panel *panel)
{
	const struct signage_range *mv = &panel->module.supply_mv;
	struct signage_vlcd *vlcd = &panel->vlcd;

	return signage_check_voltage(panel->dev, vlcd->supply, vlcd->held ? NULL : &vlcd->info,
				     mv->min, mv->max, &vlcd->out_of_range);
}

int signage_get_supply(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	struct device *dev = panel->dev;
	int ret;

	vlcd->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(vlcd->supply))
		return dev_err_probe(dev, PTR_ERR(vlcd->supply), "cannot get power-supply\n");

	signage_read_supply_info(dev, &vlcd->info);
	ret = signage_check_vlcd(panel);
	if (ret)
		return ret;

	spin_lock_init(&vlcd->lock);
	vlcd->off_since = signage_supply_on_at_probe(vlcd->supply, &vlcd->info) ? SIGNAGE_NEVER :
										  signage_now();
	/* The core counts off-on-delay-us from the regulator's probe, which was before ours. */
	vlcd->core_delays_enable = vlcd->info.off_on_delay_us / USEC_PER_MSEC >=
				   panel->module.delay_ms[SIGNAGE_POWER_CYCLE];
	vlcd->notifier.notifier_call = signage_vlcd_event;

	return devm_regulator_register_notifier(vlcd->supply, &vlcd->notifier);
}
EXPORT_SYMBOL_IF_KUNIT(signage_get_supply);

/* Start P5 now, because VLCD may have just fallen without a regulator event. */
void signage_restart_p5(struct signage_panel *panel)
{
	panel->vlcd.core_delays_enable = false;
	if (!panel->vlcd.info.always_on)
		signage_set_off_since(&panel->vlcd, signage_now());
}

static ktime_t signage_p5_end_locked(struct signage_panel *panel)
{
	ktime_t since = panel->vlcd.off_since;

	if (since == SIGNAGE_NEVER)
		return KTIME_MIN;

	return signage_at_least(since, panel->module.delay_ms[SIGNAGE_POWER_CYCLE]);
}

/* Return when VLCD may be enabled again, or KTIME_MIN if another consumer keeps it on. */
ktime_t signage_p5_end(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	bool off = regulator_is_enabled(vlcd->supply) <= 0;
	ktime_t end;

	spin_lock(&vlcd->lock);
	/* regulator_init_complete() sends no event, so take the off time as now. */
	if (off && vlcd->off_since == SIGNAGE_NEVER)
		vlcd->off_since = signage_now();
	end = signage_p5_end_locked(panel);
	spin_unlock(&vlcd->lock);

	return end;
}

static int signage_set_strap(struct signage_panel *panel, enum signage_strap strap, bool high)
{
	char property[SIGNAGE_STRAP_PROPERTY_SIZE];

	return signage_set_pin(panel->dev, panel->straps[strap], high,
			       signage_strap_property(strap, property),
			       &panel->strap_failing[strap]);
}

int signage_set_straps(struct signage_panel *panel, u32 levels)
{
	int strap, err, ret = 0;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++) {
		if (!panel->straps[strap])
			continue;

		err = signage_set_strap(panel, strap, levels & BIT(strap));
		if (err)
			ret = err;
	}

	signage_trace(panel, "straps", levels);
	return ret;
}

/*
 * Drive the straps low, as P1 demands without VLCD. If VLCD is always on, set
 * them instead: the display controller may then start video before prepare.
 */
int signage_park_straps(struct signage_panel *panel)
{
	return signage_set_straps(panel, panel->vlcd.info.always_on ? panel->strap_levels : 0);
}

/* Test the bus to VLCD's enable pin, by driving a strap on that bus low once more. */
static int signage_test_vlcd_bus(struct signage_panel *panel)
{
	const struct signage_supply_info *info = &panel->vlcd.info;
	char property[SIGNAGE_STRAP_PROPERTY_SIZE];
	int strap;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT && !info->always_on; strap++)
		if (panel->straps[strap] &&
		    signage_pin_shares_supply_bus(panel->dev, info, panel->straps[strap],
						  signage_strap_property(strap, property)))
			return signage_set_strap(panel, strap, false);

	return 0;
}

/* Take a reference to VLCD, and touch no strap: the bootloader's video may be running. */
int signage_hold_vlcd(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	int ret = signage_supply_enable(panel->dev, vlcd->supply, &vlcd->failing);

	if (ret) {
		/* The rail may have risen part of the way. */
		signage_restart_p5(panel);
		return ret;
	}

	vlcd->core_delays_enable = false;
	vlcd->held = true;
	vlcd->on_since = signage_now();
	signage_set_off_since(vlcd, SIGNAGE_NEVER);
	signage_trace(panel, "VLCD on", 0);
	return 0;
}

/*
 * Call signage_confirm_vlcd() afterwards. If another consumer has just turned the
 * rail off, this leaves it off and returns 0, and the caller waits for P5 again.
 */
int signage_enable_vlcd(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	int ret;

	ret = signage_test_vlcd_bus(panel);
	if (ret)
		return ret;

	spin_lock(&vlcd->lock);
	vlcd->enabling = vlcd->core_delays_enable || signage_now() >= signage_p5_end_locked(panel);
	spin_unlock(&vlcd->lock);
	if (!vlcd->enabling)
		return 0;

	ret = signage_hold_vlcd(panel);
	vlcd->unconfirmed = !ret;

	spin_lock(&vlcd->lock);
	vlcd->enabling = false;
	spin_unlock(&vlcd->lock);

	return ret;
}

/*
 * Check that the bus to VLCD's enable pin still worked after the last switch. If
 * it did not, an expander's driver sends the lost level with its next successful
 * write, so P1 or P5 counts from that.
 */
int signage_confirm_vlcd(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	int ret;

	if (!vlcd->unconfirmed)
		return 0;

	ret = signage_test_vlcd_bus(panel);
	if (ret)
		return ret;

	vlcd->unconfirmed = false;
	vlcd->on_since = signage_now();

	spin_lock(&vlcd->lock);
	if (vlcd->off_since != SIGNAGE_NEVER)
		vlcd->off_since = signage_now();
	spin_unlock(&vlcd->lock);

	return 0;
}

/* Leave VLCD on if a strap cannot be driven low: it must not feed an unpowered panel. */
int signage_disable_vlcd(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	int ret;

	if (vlcd->held) {
		ret = signage_park_straps(panel);
		if (ret)
			return ret;

		ret = signage_supply_disable(panel->dev, vlcd->supply, &vlcd->failing);
		if (ret)
			return ret;

		vlcd->held = false;
		vlcd->unconfirmed = true;
		signage_trace(panel, "VLCD off", 0);
	}

	return signage_confirm_vlcd(panel);
}

void signage_pin_module(struct signage_panel *panel, bool pinned)
{
	if (pinned && !panel->pinned)
		__module_get(THIS_MODULE);
	else if (!pinned && panel->pinned)
		module_put(THIS_MODULE);

	panel->pinned = pinned;
}
