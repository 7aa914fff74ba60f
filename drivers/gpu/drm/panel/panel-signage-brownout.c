// SPDX-License-Identifier: GPL-2.0-only
/*
 * Handle under-voltage on VLCD or VBL, as when the mains power fails. The backlight
 * and VBL go off at once. VLCD goes off only behind our V-by-One bridge, which can
 * stop the video first.
 */
#include <linux/workqueue.h>

#include "panel-signage-private.h"

#define POLL_MS 100

static int signage_rail_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_rail_watch *watch = container_of(block, struct signage_rail_watch, notifier);
	struct signage_brownout *brownout = watch->brownout;

	if (event & REGULATOR_EVENT_UNDER_VOLTAGE) {
		WRITE_ONCE(brownout->low_rail, watch->name);
		atomic64_set(&brownout->low_at, signage_now());
		mod_delayed_work(system_dfl_wq, &brownout->work, 0);
	}

	return NOTIFY_OK;
}

static bool signage_rail_reports_low(struct regulator *rail)
{
	/* Start from 0, because the regulator core may only set bits in this. */
	unsigned int flags = 0;

	return rail && !regulator_get_error_flags(rail, &flags) &&
	       (flags & REGULATOR_ERROR_UNDER_VOLTAGE);
}

/*
 * Many regulators never report the end of an under-voltage. So assume that it has
 * ended when there has been no event or error flag for the length of P5.
 */
static bool signage_supply_is_low(struct signage_panel *panel)
{
	struct signage_brownout *brownout = &panel->brownout;

	/* While the system sleeps the flags cannot be read, so the rail counts as still low. */
	if (READ_ONCE(panel->request.halt) || signage_rail_reports_low(brownout->vlcd.rail) ||
	    signage_rail_reports_low(brownout->vbl.rail))
		atomic64_set(&brownout->low_at, signage_now());

	return signage_now() < signage_deadline(atomic64_read(&brownout->low_at),
						panel->desc.delay_ms[SIGNAGE_POWER_CYCLE]);
}

static void signage_brownout_work(struct work_struct *work)
{
	struct signage_panel *panel = container_of(work, struct signage_panel, brownout.work.work);
	/*
	 * If supply_low is not set yet, only an under-voltage event can have queued
	 * this work. Then react at once, without reading the flags over a slow bus. No
	 * lock is needed: only this work writes supply_low.
	 */
	bool low = !panel->request.supply_low || signage_supply_is_low(panel);

	if (low != panel->request.supply_low) {
		mutex_lock(&panel->lock);
		panel->request.supply_low = low;
		if (panel->phase != SIGNAGE_UNPOWERED && panel->phase != SIGNAGE_POWERING_DOWN)
			signage_set_vbl(panel, !low);
		signage_update(panel);
		mutex_unlock(&panel->lock);

		if (low)
			dev_warn_ratelimited(panel->dev,
					     "%s under-voltage; display off until it recovers\n",
					     READ_ONCE(panel->brownout.low_rail));

		signage_sync_source(panel);
	}

	if (low)
		queue_delayed_work(system_dfl_wq, &panel->brownout.work, msecs_to_jiffies(POLL_MS));
}

static void signage_unwatch_rail(void *data)
{
	struct signage_rail_watch *watch = data;

	regulator_unregister_notifier(watch->rail, &watch->notifier);
}

static int signage_watch_rail(struct signage_panel *panel, struct signage_rail_watch *watch,
			      struct regulator *rail, const char *name)
{
	int ret;

	if (!rail)
		return 0;

	watch->brownout = &panel->brownout;
	watch->rail = rail;
	watch->name = name;
	watch->notifier.notifier_call = signage_rail_event;
	ret = regulator_register_notifier(rail, &watch->notifier);
	if (ret)
		return ret;

	/* devm_regulator_register_notifier() would tie VBL's notifier to the backlight's device. */
	return devm_add_action_or_reset(panel->dev, signage_unwatch_rail, watch);
}

static void signage_cancel_brownout_work(void *work)
{
	cancel_delayed_work_sync(work);
}

int signage_watch_supplies(struct signage_panel *panel)
{
	struct signage_brownout *brownout = &panel->brownout;
	int ret;

	INIT_DELAYED_WORK(&brownout->work, signage_brownout_work);
	ret = devm_add_action(panel->dev, signage_cancel_brownout_work, &brownout->work);
	if (ret)
		return ret;

	ret = signage_watch_rail(panel, &brownout->vlcd, panel->vlcd.supply, "VLCD");
	if (ret || !panel->extvbr)
		return ret;

	return signage_watch_rail(panel, &brownout->vbl, panel->extvbr->supply, "VBL");
}
