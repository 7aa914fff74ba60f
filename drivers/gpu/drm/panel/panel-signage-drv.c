// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM panel for large signage LCD modules, on dual LVDS or V-by-One. Tested on
 * a virtual board only.
 *
 * Hosts call these operations twice, out of order and after a failure, and the
 * core skips the next power-on if one that powers off reports an error. So the
 * panel keeps its own flags, and only prepare ever fails.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/signage_report.h>

#include "panel-signage-private.h"

static struct dentry *debugfs_folder;

static struct signage_panel *lock_panel(struct drm_panel *base)
{
	struct signage_panel *panel = to_signage_panel(base);

	mutex_lock(&panel->lock);
	return panel;
}

static void refuse_mode(struct signage_panel *panel, enum signage_state why)
{
	signage_forbid_light(panel);
	signage_set_phase(panel, why);
}

/* Our bridge walks a splash through prepare and enable before it has a mode. */
static bool mode_pending(const struct signage_panel *panel)
{
	return panel->bridged && panel->peer.splash && !panel->mode.clock;
}

static void stop_light(struct signage_panel *panel)
{
	signage_forbid_light(panel);
	signage_wait_dark(panel);
}

/* Nothing tells us the bootloader's timing, so we take it to be the preferred one. */
static bool splash_fits(struct signage_peer *peer, const struct drm_display_mode *mode)
{
	const struct signage_panel *panel = to_signage_panel(&peer->panel);
	const struct signage_timing *typical = &panel->module.typical;
	char reason[SIGNAGE_REASON_SIZE];

	return !panel->boot_straps_differ && mode->htotal == typical->htotal &&
	       mode->vtotal == typical->vtotal &&
	       abs(mode->clock - (int)typical->clock_khz) <= typical->clock_khz / 2000 &&
	       signage_mode_legal(peer, mode, reason);
}

static int signage_prepare(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);
	int ret = 0;

	if (panel->prepared)
		goto unlock;

	if (!panel->bridged)
		signage_read_host_mode(panel);

	/* We cannot stop a bootloader's LVDS, but it can change in the dark. */
	if (!panel->bridged && panel->peer.splash && !splash_fits(&panel->peer, &panel->mode)) {
		stop_light(panel);
		panel->peer.splash = false;
	}

	if (!panel->peer.splash)
		signage_set_phase(panel, SIGNAGE_STARTING);

	ret = signage_power_on(panel);
	panel->failed = ret;
	panel->prepared = panel->rail_held;

	if (panel->failed)
		signage_set_phase(panel, SIGNAGE_FAILED);
	else if (panel->mode_refused)
		refuse_mode(panel, SIGNAGE_ILLEGAL_MODE);

	/* With VLCD on, unprepare has to follow, and after an error it would not. */
	if (panel->prepared)
		ret = 0;

unlock:
	mutex_unlock(&panel->lock);
	return ret;
}

static void start_light(struct signage_panel *panel)
{
	if (!panel->enabled || panel->failed || panel->halted || mode_pending(panel))
		return;

	if (panel->verdict != SIGNAGE_LIT) {
		refuse_mode(panel, panel->verdict);
		return;
	}

	if (panel->light_at == SIGNAGE_NEVER)
		signage_set_phase(panel, SIGNAGE_STARTING);
	signage_allow_light(panel);
}

static int signage_enable(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);

	if (panel->prepared && !panel->enabled) {
		/* A host may change modes between a disable and an enable. */
		if (!panel->bridged)
			signage_read_host_mode(panel);
		if (!mode_pending(panel))
			panel->verdict = signage_judge_mode(panel);
		panel->enabled = true;
		start_light(panel);
	}

	mutex_unlock(&panel->lock);
	return 0;
}

static int signage_disable(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);

	panel->enabled = false;
	stop_light(panel);
	signage_thaw_clocks(panel);

	mutex_unlock(&panel->lock);
	return 0;
}

static void power_down(struct signage_panel *panel)
{
	panel->enabled = false;
	panel->prepared = false;
	stop_light(panel);
	signage_thaw_clocks(panel);

	if (panel->rail_held)
		signage_power_off(panel);

	/* The host has shut down after us, and the restart is next. */
	if (panel->restarting)
		signage_rest(panel);
}

static int signage_unprepare(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);

	power_down(panel);

	mutex_unlock(&panel->lock);
	return 0;
}

static enum drm_panel_orientation signage_get_orientation(struct drm_panel *base)
{
	return to_signage_panel(base)->orientation;
}

static const struct drm_panel_funcs signage_panel_funcs = {
	.prepare = signage_prepare,
	.enable = signage_enable,
	.disable = signage_disable,
	.unprepare = signage_unprepare,
	.get_modes = signage_get_modes,
	.get_orientation = signage_get_orientation,
};

static void signage_pair(struct signage_peer *peer, bool paired, bool pads_lines)
{
	struct signage_panel *panel = lock_panel(&peer->panel);

	panel->bridged = paired;
	panel->mode_refused = false;
	panel->padded = pads_lines;

	mutex_unlock(&panel->lock);
}

static void signage_set_mode(struct signage_peer *peer, const struct drm_display_mode *mode,
			     bool legal)
{
	struct signage_panel *panel = lock_panel(&peer->panel);

	drm_mode_init(&panel->mode, mode);
	signage_mode_to_timing(mode, &panel->timing);
	panel->asked_khz = mode->clock;
	panel->mode_refused = !legal;

	mutex_unlock(&panel->lock);
}

static void signage_set_link_lost(struct signage_peer *peer, bool lost)
{
	struct signage_panel *panel = lock_panel(&peer->panel);

	panel->link_lost = lost;
	if (lost)
		signage_forbid_light(panel);
	else if (panel->phase == SIGNAGE_NO_LINK)
		signage_set_phase(panel, panel->prepared ? SIGNAGE_STARTING : SIGNAGE_OFF);

	mutex_unlock(&panel->lock);
}

static const struct signage_peer_ops signage_peer_ops = {
	.pair = signage_pair,
	.mode_legal = signage_mode_legal,
	.splash_fits = splash_fits,
	.set_mode = signage_set_mode,
	.set_link_lost = signage_set_link_lost,
};

static void signage_release(void *data)
{
	struct signage_panel *panel = data;

	mutex_lock(&panel->lock);
	power_down(panel);
	mutex_unlock(&panel->lock);

	signage_release_light(panel);
}

static int signage_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct signage_panel *panel;
	bool lit, powered;
	int ret;

	/* DRM has no connector type for V-by-One; vendors report LVDS too. */
	panel = devm_drm_panel_alloc(dev, struct signage_panel, peer.panel, &signage_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->dev = dev;
	panel->peer.ops = &signage_peer_ops;
	mutex_init(&panel->lock);
	mutex_init(&panel->state_lock);
	platform_set_drvdata(pdev, panel);

	ret = signage_describe(panel) ?: signage_read_wiring(panel) ?:
	      signage_get_supply(panel) ?: signage_get_backlight(panel) ?:
	      signage_get_straps(panel) ?: signage_get_clocks(panel) ?:
	      devm_signage_add_summary(dev, debugfs_folder, panel, signage_summary) ?:
	      devm_add_action(dev, signage_release, panel);
	if (ret)
		return ret;

	lit = signage_boot_lit(panel);
	powered = signage_boot_powered(panel, lit);

	mutex_lock(&panel->lock);
	signage_take_over_light(panel, powered && (lit || !panel->backlight));
	ret = signage_take_over_power(panel, powered);
	mutex_unlock(&panel->lock);
	if (ret)
		return ret;

	drm_panel_add(&panel->peer.panel);
	return 0;
}

/* Not a managed action: whoever wraps us in a bridge adds it to our resources later. */
static void signage_remove(struct platform_device *pdev)
{
	struct signage_panel *panel = platform_get_drvdata(pdev);

	drm_panel_remove(&panel->peer.panel);
	signage_leave_host(panel);
}

SIGNAGE_DEFINE_REMOVE_HOOK(signage_remove)

/*
 * The host or our bridge has normally powered the module down by now. If not,
 * video still runs and we cannot stop it, so VLCD has to stay.
 */
static void signage_halt(struct signage_panel *panel, bool restarting)
{
	mutex_lock(&panel->lock);

	panel->halted = true;
	panel->restarting = restarting;
	stop_light(panel);
	if (restarting)
		signage_rest(panel);

	mutex_unlock(&panel->lock);
}

static void signage_shutdown(struct platform_device *pdev)
{
	signage_halt(platform_get_drvdata(pdev), true);
}

static int signage_suspend(struct device *dev)
{
	signage_halt(dev_get_drvdata(dev), false);
	return 0;
}

static int signage_resume(struct device *dev)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	panel->halted = false;
	start_light(panel);
	mutex_unlock(&panel->lock);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(signage_pm_ops, signage_suspend, signage_resume);

static const struct of_device_id signage_of_match[] = {
	{ .compatible = "lg,ld430eqe-fla1" },
	{ .compatible = "lg,ld840eqd-sem1" },
	{ .compatible = "innolux,s430aj1-a01" },
	{ .compatible = "lg,ld420eun-uhb1" },
	{ .compatible = "lg,ld320eun-sem1" },
	{ .compatible = "panel-signage" },
	{ }
};
MODULE_DEVICE_TABLE(of, signage_of_match);

static struct platform_driver signage_driver = {
	.probe = signage_probe,
	.remove = signage_remove_hook,
	.shutdown = signage_shutdown,
	.driver = {
		.name = SIGNAGE_PANEL_DRIVER_NAME,
		.of_match_table = signage_of_match,
		.dev_groups = signage_groups,
		.pm = pm_sleep_ptr(&signage_pm_ops),
		/* DRM holds no reference to a panel that it uses. */
		.suppress_bind_attrs = true,
	},
};

module_driver(signage_driver, signage_register_driver, signage_unregister_driver,
	      &debugfs_folder, "panel-signage");

MODULE_AUTHOR("The signage-drm project");
MODULE_DESCRIPTION("DRM panel driver for LG Display and Innolux signage LCD modules");
MODULE_LICENSE("GPL");
