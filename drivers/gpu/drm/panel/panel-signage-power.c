// SPDX-License-Identifier: GPL-2.0-only
/* VLCD and the straps, as the sequence switches them. */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/of.h>

#include "panel-signage-private.h"

/* P5 counts from whoever turns a shared rail off. */
static int supply_changed(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_panel *panel = container_of(block, struct signage_panel, supply_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&panel->unpowered_since, signage_now());
	else if (event & REGULATOR_EVENT_ENABLE)
		atomic64_set(&panel->unpowered_since, SIGNAGE_NEVER);

	return NOTIFY_OK;
}

/* Only regulator-fixed reads this property. The core counts it from that driver's probe. */
static bool core_serves_rest(struct signage_panel *panel)
{
	struct device_node *rail = of_parse_phandle(panel->dev->of_node, "power-supply", 0);
	u32 delay_us = 0;

	if (rail && of_device_is_compatible(rail, "regulator-fixed"))
		of_property_read_u32(rail, "off-on-delay-us", &delay_us);
	of_node_put(rail);

	return delay_us / USEC_PER_MSEC >= panel->module.delay_ms[SIGNAGE_POWER_CYCLE];
}

int signage_check_supply(struct signage_panel *panel)
{
	const struct signage_range *mv = &panel->module.supply_mv;

	return signage_check_voltage(panel->dev, panel->supply, mv->min, mv->max);
}

int signage_get_supply(struct signage_panel *panel)
{
	struct device *dev = panel->dev;
	int ret;

	panel->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	ret = signage_check_supply(panel);
	if (ret)
		return ret;

	atomic64_set(&panel->unpowered_since,
		     regulator_is_enabled(panel->supply) > 0 ? SIGNAGE_NEVER : signage_now());
	panel->core_rests = core_serves_rest(panel);
	panel->supply_notifier.notifier_call = supply_changed;

	return devm_regulator_register_notifier(panel->supply, &panel->supply_notifier);
}
EXPORT_SYMBOL_IF_KUNIT(signage_get_supply);

/* A rail that is on needs no rest, so for that it is long ago. */
ktime_t signage_unpowered_since(struct signage_panel *panel)
{
	if (panel->rail_held || regulator_is_enabled(panel->supply) > 0)
		return KTIME_MIN;

	/* The clean-up of unused rails tells nobody. */
	atomic64_cmpxchg(&panel->unpowered_since, SIGNAGE_NEVER, signage_now());
	return atomic64_read(&panel->unpowered_since);
}

int signage_set_straps(struct signage_panel *panel, u32 levels)
{
	int strap, ret = 0;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++)
		if (panel->straps[strap])
			ret = signage_set_pin(panel->dev, panel->straps[strap],
					      levels & BIT(strap), "set a strap") ?: ret;

	signage_trace(panel, "straps", levels);
	return ret;
}

int signage_hold_rail(struct signage_panel *panel)
{
	int ret = regulator_enable(panel->supply);

	panel->core_rests = false;
	if (ret) {
		/* It may have risen part of the way. */
		atomic64_set(&panel->unpowered_since, signage_now());
		return ret;
	}

	panel->rail_held = true;
	panel->powered_since = signage_now();
	signage_trace(panel, "VLCD on", 0);
	return 0;
}

void signage_pin_module(struct signage_panel *panel, bool pinned)
{
	if (pinned && !panel->pinned)
		__module_get(THIS_MODULE);
	else if (!pinned && panel->pinned)
		module_put(THIS_MODULE);

	panel->pinned = pinned;
}

/* A strap that is stuck high must not drive an unpowered module, so the rail may stay. */
void signage_cut_rail(struct signage_panel *panel)
{
	if (signage_set_straps(panel, 0) || signage_rail_off(panel->dev, panel->supply))
		return;

	panel->rail_held = false;
	signage_trace(panel, "VLCD off", 0);
}
