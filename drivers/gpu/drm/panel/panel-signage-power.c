// SPDX-License-Identifier: GPL-2.0-only
/* VLCD and the straps (rules P1, P4 and P5). */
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

int signage_get_supply(struct signage_panel *panel)
{
	const struct signage_range *mv = &panel->module.supply_mv;
	struct device *dev = panel->dev;

	panel->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	atomic64_set(&panel->unpowered_since,
		     regulator_is_enabled(panel->supply) > 0 ? SIGNAGE_NEVER : signage_now());
	panel->supply_notifier.notifier_call = supply_changed;

	return signage_check_voltage(dev, panel->supply, mv->min, mv->max) ?:
	       devm_regulator_register_notifier(panel->supply, &panel->supply_notifier);
}
EXPORT_SYMBOL_IF_KUNIT(signage_get_supply);

/* A rail may also be on because it always is, or for another device. */
bool signage_boot_powered(struct signage_panel *panel, bool lit)
{
	struct device_node *rail = of_parse_phandle(panel->dev->of_node, "power-supply", 0);
	bool boot_on = of_property_read_bool(rail, "regulator-boot-on") &&
		       !of_property_read_bool(rail, "regulator-always-on");

	of_node_put(rail);
	return (lit || boot_on) && regulator_is_enabled(panel->supply) > 0;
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

static int try_rail(struct signage_panel *panel)
{
	int ret = regulator_enable(panel->supply);

	/* It may have risen part of the way. */
	if (ret)
		atomic64_set(&panel->unpowered_since, signage_now());

	return ret;
}

static int hold_rail(struct signage_panel *panel)
{
	int ret = try_rail(panel);

	/* Worth the wait: most hosts send video whether we succeed or not. */
	if (ret) {
		signage_rest(panel);
		ret = signage_report_retry(panel->dev, "turn power-supply on", ret,
					   try_rail(panel));
		if (ret)
			return ret;
	}

	/* Unloading would cut the rail under video that we cannot stop. */
	__module_get(THIS_MODULE);
	panel->rail_held = true;
	panel->powered_since = signage_now();
	signage_trace(panel, "VLCD on", 0);
	return 0;
}

/* Holding a bootloader's rail saves it from the clean-up of unused ones. */
int signage_take_over_power(struct signage_panel *panel, bool powered)
{
	int strap, level;

	if (!powered)
		return signage_set_straps(panel, 0);

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++) {
		if (!panel->straps[strap])
			continue;

		level = gpiod_get_value_cansleep(panel->straps[strap]);
		if (level != !!(panel->strap_levels & BIT(strap)))
			panel->boot_straps_differ = true;
	}

	panel->peer.splash = true;
	return hold_rail(panel);
}

/* Returns once a rail that is off has been so for P5. */
void signage_rest(struct signage_panel *panel)
{
	ktime_t rested;

	while (regulator_is_enabled(panel->supply) <= 0) {
		/* The clean-up of unused rails tells nobody. */
		atomic64_cmpxchg(&panel->unpowered_since, SIGNAGE_NEVER, signage_now());

		rested = signage_after(panel, atomic64_read(&panel->unpowered_since),
				       SIGNAGE_POWER_CYCLE);
		if (signage_now() >= rested)
			return;
		signage_sleep_until(rested);
	}
}

static void set_backlight_power(struct signage_panel *panel, bool on)
{
	if (panel->extvbr)
		panel->extvbr->ops->set_power(panel->extvbr, on);
}

static void cut_power(struct signage_panel *panel)
{
	set_backlight_power(panel, false);

	/* A strap that is stuck high must not drive an unpowered module. */
	if (!panel->rail_held || signage_set_straps(panel, 0) ||
	    signage_rail_off(panel->dev, panel->supply))
		return;

	panel->rail_held = false;
	module_put(THIS_MODULE);
	signage_trace(panel, "VLCD off", 0);
}

int signage_power_on(struct signage_panel *panel)
{
	const struct signage_range *mv = &panel->module.supply_mv;
	int ret = 0;

	if (!panel->rail_held) {
		ret = signage_check_voltage(panel->dev, panel->supply, mv->min, mv->max);
		if (ret)
			return ret;
		signage_rest(panel);
	}

	/* B1 is the longest wait on most modules, so it starts beside ours. */
	set_backlight_power(panel, true);

	if (panel->peer.splash)
		return 0;

	if (!panel->rail_held)
		ret = hold_rail(panel);
	if (!ret) {
		signage_sleep_until(signage_after(panel, panel->powered_since,
						  SIGNAGE_POWER_TO_VIDEO));
		ret = signage_set_straps(panel, panel->strap_levels);
	}

	/* Another host will send video regardless, so it is better to keep VLCD. */
	if (ret && (panel->bridged || !panel->rail_held))
		cut_power(panel);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(signage_power_on);

/* Video has just stopped. */
void signage_power_off(struct signage_panel *panel)
{
	if (panel->module.delay_ms[SIGNAGE_VIDEO_OFF_TO_POWER_OFF])
		signage_sleep_until(signage_after(panel, signage_now(),
						  SIGNAGE_VIDEO_OFF_TO_POWER_OFF));

	panel->peer.splash = false;
	cut_power(panel);
}
EXPORT_SYMBOL_IF_KUNIT(signage_power_off);
