// SPDX-License-Identifier: GPL-2.0-only
/* Switch VLCD and the straps for the power sequence, and track VLCD's off time (P5). */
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

/* Record when VLCD goes off, whether we or another consumer disable it: P5 starts then. */
static int signage_vlcd_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_vlcd *vlcd = container_of(block, struct signage_vlcd, notifier);
	int ret = NOTIFY_OK;

	spin_lock(&vlcd->lock);

	/* Veto a disable between our check of P5 and our regulator_enable(). */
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
	const struct signage_range *mv = &panel->desc.supply_mv;
	struct signage_vlcd *vlcd = &panel->vlcd;

	return signage_check_voltage(panel->dev, vlcd->supply, vlcd->enabled ? NULL : &vlcd->info,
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
	/*
	 * The regulator core counts off-on-delay-us from the regulator's probe, which
	 * is earlier than ours. If that delay covers P5, we need not wait before the
	 * first enable.
	 */
	vlcd->core_delays_enable = vlcd->info.off_on_delay_us / USEC_PER_MSEC >=
				   panel->desc.delay_ms[SIGNAGE_POWER_CYCLE];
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

	return signage_deadline(since, panel->desc.delay_ms[SIGNAGE_POWER_CYCLE]);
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
 * Drive the straps low, as P1 requires while VLCD is off. If VLCD is always on, set
 * their working levels instead, because video may then start before prepare.
 */
int signage_set_idle_straps(struct signage_panel *panel)
{
	return signage_set_straps(panel, panel->vlcd.info.always_on ? panel->strap_levels : 0);
}

/*
 * regulator_enable() does not report a lost write to an enable pin on I2C. So test
 * that bus by driving a strap on it low again, which does report errors.
 */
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

/* Enable VLCD's regulator without touching a strap: the bootloader's video may be running. */
int signage_vlcd_regulator_enable(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	int ret = signage_supply_enable(panel->dev, vlcd->supply, &vlcd->failing);

	if (ret) {
		/* Restart P5, because VLCD may have risen part of the way. */
		signage_restart_p5(panel);
		return ret;
	}

	vlcd->core_delays_enable = false;
	vlcd->enabled = true;
	vlcd->on_since = signage_now();
	signage_set_off_since(vlcd, SIGNAGE_NEVER);
	signage_trace(panel, "VLCD on", 0);
	return 0;
}

/*
 * Enable VLCD; call signage_confirm_vlcd() afterwards. If another consumer has just
 * disabled the rail, leave it off and return 0, so that the caller waits for P5 again.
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

	ret = signage_vlcd_regulator_enable(panel);
	vlcd->unconfirmed = !ret;

	spin_lock(&vlcd->lock);
	vlcd->enabling = false;
	spin_unlock(&vlcd->lock);

	return ret;
}

/*
 * Test the bus, to confirm the last write to VLCD's enable pin. After a bus error, a
 * GPIO expander's driver sends the lost level with its next successful write. So P1 or
 * P5 counts from the moment at which this test passes.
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

/*
 * Drive the straps low, then disable VLCD. If a strap fails, keep VLCD on: a high pin
 * must not drive an unpowered panel.
 */
int signage_disable_vlcd(struct signage_panel *panel)
{
	struct signage_vlcd *vlcd = &panel->vlcd;
	int ret;

	if (vlcd->enabled) {
		ret = signage_set_idle_straps(panel);
		if (ret)
			return ret;

		ret = signage_supply_disable(panel->dev, vlcd->supply, &vlcd->failing);
		if (ret)
			return ret;

		vlcd->enabled = false;
		vlcd->unconfirmed = true;
		signage_trace(panel, "VLCD off", 0);
	}

	return signage_confirm_vlcd(panel);
}

/* Take or drop a reference to this kernel module, which makes rmmod fail. */
void signage_set_module_ref(struct signage_panel *panel, bool has_module_ref)
{
	if (has_module_ref && !panel->has_module_ref)
		__module_get(THIS_MODULE);
	else if (!has_module_ref && panel->has_module_ref)
		module_put(THIS_MODULE);

	panel->has_module_ref = has_module_ref;
}
