// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM panel driver for large signage LCD modules, on dual LVDS or V-by-One. Tested on
 * a virtual board only.
 *
 * Display controllers may call the drm_panel operations twice, out of order, or after
 * a failure. So each operation only updates panel->request, and the state machine in
 * panel-signage-sequence.c switches the hardware.
 *
 * disable and unprepare never fail, because the DRM core would then skip the next
 * power-on. prepare fails only behind our V-by-One bridge, which then keeps the video
 * off until the fault is over.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/signage_report.h>
#include <linux/signage_version.h>

#include "panel-signage-private.h"

static struct dentry *debugfs_dir;

static void signage_mark_video_valid(struct signage_panel *panel)
{
	struct signage_request *request = &panel->request;

	if (!request->power || request->video == SIGNAGE_VIDEO_INHERITED ||
	    request->video == SIGNAGE_VIDEO_VALID)
		return;

	/* Read the mode again: it may have changed since prepare. */
	if (!panel->source)
		signage_read_crtc_mode(panel);
	request->mode_result = signage_check_mode(panel);
	request->video = SIGNAGE_VIDEO_VALID;
}

static int signage_prepare(struct drm_panel *base)
{
	struct signage_panel *panel = signage_lock_panel(base);
	struct signage_request *request = &panel->request;
	int ret = 0;

	/*
	 * Do nothing if power is already requested. A boot splash also requests it;
	 * without our bridge, go on in that case, to take the splash over.
	 */
	if (request->power && (panel->source || !panel->peer.splash))
		goto unlock;

	if (!panel->source) {
		signage_read_crtc_mode(panel);
		signage_keep_or_end_splash(panel, &panel->mode);
	}

	request->power = true;
	request->video = SIGNAGE_VIDEO_COMING;

	/* End a fault's wait, and allow a new SIGNAGE_FAULT_WAIT_MS. */
	signage_backoff_expire(&panel->backoff);
	panel->fault_wait_end = 0;
	signage_settle(panel);

	if (panel->faulted && signage_can_stop_video(panel)) {
		ret = -EIO;
		request->power = false;
	} else {
		panel->video_running = true;
		if (request->enabled)
			signage_mark_video_valid(panel);
	}

	signage_update(panel);
unlock:
	mutex_unlock(&panel->lock);
	return ret;
}

static int signage_enable(struct drm_panel *base)
{
	struct signage_panel *panel = signage_lock_panel(base);

	panel->request.enabled = true;
	signage_mark_video_valid(panel);
	signage_update(panel);

	mutex_unlock(&panel->lock);
	return 0;
}

static int signage_disable(struct drm_panel *base)
{
	struct signage_panel *panel = signage_lock_panel(base);

	panel->request.enabled = false;
	panel->request.video = SIGNAGE_NO_VIDEO;
	panel->request.mode_result = SIGNAGE_MODE_OK;
	signage_settle(panel);
	signage_unfreeze_clocks(panel);

	mutex_unlock(&panel->lock);
	return 0;
}

static int signage_unprepare(struct drm_panel *base)
{
	struct signage_panel *panel;

	signage_disable(base);
	panel = signage_lock_panel(base);

	/*
	 * Remember the commit, so that VLCD stays on until it has stopped the video.
	 * During suspend or shutdown the power-off must finish in this call, which is
	 * part of that commit, so it cannot wait.
	 */
	if (!panel->source && panel->request.power && !panel->request.halt)
		signage_set_last_commit(panel, signage_current_commit(panel));
	panel->request.power = false;
	signage_settle(panel);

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

/* Read the device tree and get all resources, without changing any output. */
static int signage_get_resources(struct signage_panel *panel)
{
	int ret;

	ret = devm_signage_timer_autostop(panel->dev, &panel->timer);
	if (ret)
		return ret;

	ret = signage_init_desc(panel);
	if (ret)
		return ret;

	ret = signage_read_wiring(panel);
	if (ret)
		return ret;

	ret = signage_get_vlcd(panel);
	if (ret)
		return ret;

	ret = signage_get_backlight(panel);
	if (ret)
		return ret;

	ret = signage_get_straps(panel);
	if (ret)
		return ret;

	return signage_get_clocks(panel);
}

static void signage_release(void *panel)
{
	signage_detach_controller(panel);
	signage_end_sequence(panel);
	signage_detach_backlight(panel);
}

static int signage_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct signage_panel *panel;
	int ret;

	/* DRM has no connector type for V-by-One, so report LVDS, as vendors' drivers do. */
	panel = devm_drm_panel_alloc(dev, struct signage_panel, peer.panel, &signage_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->dev = dev;
	panel->peer.ops = &signage_peer_ops;
	signage_init_sequence(panel);
	platform_set_drvdata(pdev, panel);

	ret = signage_get_resources(panel);
	if (ret)
		return ret;

	ret = devm_signage_add_debugfs(dev, debugfs_dir, panel, signage_debugfs_ops);
	if (ret)
		return ret;

	ret = devm_add_action(dev, signage_release, panel);
	if (ret)
		return ret;

	ret = signage_watch_reboot(panel);
	if (ret)
		return ret;

	/* Do this last: a later probe error would disable VLCD under the bootloader's video. */
	mutex_lock(&panel->lock);
	signage_take_over(panel);
	mutex_unlock(&panel->lock);

	drm_panel_add(&panel->peer.panel);
	return 0;
}

static void signage_remove(struct platform_device *pdev)
{
	struct signage_panel *panel = platform_get_drvdata(pdev);

	drm_panel_remove(&panel->peer.panel);
}

SIGNAGE_DEFINE_REMOVE_HOOK(signage_remove)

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
		/* Forbid unbind through sysfs: DRM would go on using the freed panel. */
		.suppress_bind_attrs = true,
	},
};

module_driver(signage_driver, signage_register_driver, signage_unregister_driver,
	      &debugfs_dir, "panel-signage");

MODULE_AUTHOR("The signage-drm project");
MODULE_DESCRIPTION("DRM panel driver for LG Display and Innolux signage LCD modules");
MODULE_LICENSE("GPL");
MODULE_VERSION(SIGNAGE_VERSION);
