// SPDX-License-Identifier: GPL-2.0-only
/* Suspend, hibernation, shutdown and restart. */
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>

#include "panel-signage-private.h"

/*
 * Turn the backlight off and wait for P3 before any device suspends or shuts down.
 * Some display controllers then stop their video without disabling the panel.
 */
static void signage_set_system_stopping(struct signage_panel *panel, bool stopping)
{
	mutex_lock(&panel->lock);
	panel->request.system_stopping = stopping;
	signage_settle(panel);
	mutex_unlock(&panel->lock);

	signage_sync_source(panel);
}

static int signage_reboot_event(struct notifier_block *block, unsigned long action, void *data)
{
	signage_set_system_stopping(container_of(block, struct signage_panel, reboot_notifier),
				    true);
	return NOTIFY_DONE;
}

int signage_watch_reboot(struct signage_panel *panel)
{
	panel->reboot_notifier.notifier_call = signage_reboot_event;

	return devm_register_reboot_notifier(panel->dev, &panel->reboot_notifier);
}

/*
 * Enter or leave the halted state. On entry, wait until a pending power-off has
 * finished. A panel that is still prepared keeps VLCD.
 */
static void signage_set_halt(struct device *dev, enum signage_halt halt)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	panel->request.halt = halt;
	signage_settle(panel);
	mutex_unlock(&panel->lock);
}

void signage_shutdown(struct platform_device *pdev)
{
	signage_set_halt(&pdev->dev, SIGNAGE_SHUTDOWN);
}

static int signage_pm_prepare(struct device *dev)
{
	signage_set_system_stopping(dev_get_drvdata(dev), true);
	return 0;
}

static void signage_pm_complete(struct device *dev)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	/* Read back first: a GPIO controller may have lost its outputs while the system slept. */
	mutex_lock(&panel->lock);
	signage_read_back(panel);
	mutex_unlock(&panel->lock);

	signage_set_system_stopping(panel, false);
}

/* Leave the straps alone while the panel has power and may read them. */
static void signage_visit_outputs(struct device *dev, void (*action)(struct signage_pin *pin))
{
	struct signage_panel *panel = dev_get_drvdata(dev);
	int strap;

	mutex_lock(&panel->lock);
	for (strap = 0; strap < SIGNAGE_STRAP_COUNT && !panel->vlcd.on && !panel->vlcd.always_on;
	     strap++)
		action(&panel->straps[strap]);
	if (panel->vlcd.own_switch)
		action(&panel->vlcd.enable);
	mutex_unlock(&panel->lock);
}

static int signage_suspend(struct device *dev)
{
	signage_set_halt(dev, SIGNAGE_HALTED);
	signage_visit_outputs(dev, signage_pin_suspend);
	return 0;
}

static int signage_resume(struct device *dev)
{
	signage_visit_outputs(dev, signage_pin_resume);
	signage_set_halt(dev, SIGNAGE_RUNNING);
	return 0;
}

/* Restart P5: the kernel that loaded the hibernation image may have just disabled VLCD. */
static int signage_restore_early(struct device *dev)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	if (!panel->vlcd.on && !panel->vlcd.always_on)
		signage_rail_mark_off(&panel->vlcd);
	mutex_unlock(&panel->lock);

	return 0;
}

const struct dev_pm_ops signage_pm_ops = {
	.prepare = pm_sleep_ptr(signage_pm_prepare),
	.complete = pm_sleep_ptr(signage_pm_complete),
	.restore_early = pm_sleep_ptr(signage_restore_early),
	SYSTEM_SLEEP_PM_OPS(signage_suspend, signage_resume)
};
