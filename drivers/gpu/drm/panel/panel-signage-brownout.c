// SPDX-License-Identifier: GPL-2.0-only
/*
 * A regulator that reports under-voltage: the mains is failing, and what is
 * left in the capacitors must do for an orderly power-down.
 */
#include <linux/workqueue.h>

#include "panel-signage-private.h"

#define POLL_MS 100

static int rail_reported(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_brownout *brownout = container_of(block, struct signage_rail_watch,
							 notifier)->brownout;

	if (event & REGULATOR_EVENT_UNDER_VOLTAGE) {
		atomic64_set(&brownout->low_at, signage_now());
		mod_delayed_work(system_freezable_wq, &brownout->work, 0);
	}

	return NOTIFY_OK;
}

static bool still_low(struct regulator *rail)
{
	unsigned int flags;

	return rail && !regulator_get_error_flags(rail, &flags) &&
	       (flags & REGULATOR_ERROR_UNDER_VOLTAGE);
}

/* Many regulators report only the fall, so P5 without a word counts as the return. */
static bool supply_is_low(struct signage_panel *panel)
{
	struct signage_brownout *brownout = &panel->brownout;

	if (still_low(brownout->vlcd.rail) || still_low(brownout->vbl.rail))
		atomic64_set(&brownout->low_at, signage_now());

	return signage_now() < signage_at_least(atomic64_read(&brownout->low_at),
						panel->module.delay_ms[SIGNAGE_POWER_CYCLE]);
}

static void brownout_work(struct work_struct *work)
{
	struct signage_panel *panel = container_of(work, struct signage_panel, brownout.work.work);
	bool low = supply_is_low(panel);
	struct signage_source *source;
	int ret = 0;

	if (low && !panel->request.supply_low)
		dev_warn_ratelimited(panel->dev, "the supply is too low; off until it is back\n");

	mutex_lock(&panel->lock);
	panel->request.supply_low = low;
	signage_update(panel);
	source = panel->source;
	mutex_unlock(&panel->lock);

	/* VLCD may go only after the video, and whoever stops that calls us as usual. */
	if (source)
		source->pause(source, low);
	else
		ret = signage_pause_host(panel, low);

	if (low || ret)
		queue_delayed_work(system_freezable_wq, &panel->brownout.work,
				   msecs_to_jiffies(POLL_MS));
}

static void stop_listening(void *data)
{
	struct signage_rail_watch *watch = data;

	regulator_unregister_notifier(watch->rail, &watch->notifier);
}

static int listen_to(struct signage_panel *panel, struct signage_rail_watch *watch,
		     struct regulator *rail)
{
	int ret;

	if (!rail)
		return 0;

	watch->brownout = &panel->brownout;
	watch->rail = rail;
	watch->notifier.notifier_call = rail_reported;
	ret = regulator_register_notifier(rail, &watch->notifier);
	if (ret)
		return ret;

	/* Not the regulator core's managed call: VBL belongs to another device. */
	return devm_add_action_or_reset(panel->dev, stop_listening, watch);
}

static void stop_work(void *work)
{
	cancel_delayed_work_sync(work);
}

int signage_watch_supplies(struct signage_panel *panel)
{
	struct signage_brownout *brownout = &panel->brownout;
	int ret;

	INIT_DELAYED_WORK(&brownout->work, brownout_work);
	ret = devm_add_action(panel->dev, stop_work, &brownout->work);
	if (ret)
		return ret;

	ret = listen_to(panel, &brownout->vlcd, panel->supply);
	if (ret || !panel->extvbr)
		return ret;

	return listen_to(panel, &brownout->vbl, panel->extvbr->supply);
}
