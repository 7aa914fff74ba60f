// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM panel for large signage LCD modules, on dual LVDS or V-by-One. Tested on
 * a virtual board only.
 *
 * Hosts call these operations twice, out of order and after a failure, and the
 * core skips the next power-on if one that powers off reports an error. So each
 * only changes what the sequence is asked for, and only prepare ever fails.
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

static void settle_and_unlock(struct signage_panel *panel)
{
	signage_settle(panel);
	mutex_unlock(&panel->lock);
}

static int signage_prepare(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);
	struct signage_request *request = &panel->request;
	int ret = 0;

	/* Our bridge prepares a splash too, which changes nothing. */
	if (request->power && (panel->source || !panel->peer.splash))
		goto unlock;

	if (!panel->source) {
		signage_read_host_mode(panel);
		signage_review_splash(panel, &panel->mode);
		request->verdict = SIGNAGE_LIT;
	}

	request->power = true;
	request->video = SIGNAGE_VIDEO_COMING;
	panel->error = 0;
	signage_settle(panel);

	/* Another host will send video regardless, so it is better to keep VLCD if we can. */
	if (panel->error && (panel->source || !panel->rail_held)) {
		request->power = false;
		ret = panel->error;
	}

unlock:
	settle_and_unlock(panel);
	return ret;
}

static int signage_enable(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);
	struct signage_request *request = &panel->request;

	if (request->power && request->video != SIGNAGE_VIDEO_INHERITED &&
	    request->video != SIGNAGE_VIDEO_VALID) {
		/* A host may change modes between a disable and an enable. */
		if (!panel->source)
			signage_read_host_mode(panel);
		request->verdict = signage_judge_mode(panel);
		request->video = SIGNAGE_VIDEO_VALID;
	}

	settle_and_unlock(panel);
	return 0;
}

static int signage_disable(struct drm_panel *base)
{
	struct signage_panel *panel = lock_panel(base);

	panel->request.video = SIGNAGE_NO_VIDEO;
	signage_settle(panel);
	signage_thaw_clocks(panel);

	mutex_unlock(&panel->lock);
	return 0;
}

static int signage_unprepare(struct drm_panel *base)
{
	struct signage_panel *panel;
	struct drm_crtc_commit *commit;

	signage_disable(base);
	panel = lock_panel(base);

	/* Once halted we must finish within this call, and so within that commit. */
	commit = panel->crtc && !panel->request.halt ? panel->crtc->state->commit : NULL;
	if (commit && panel->request.power)
		panel->request.last_commit = drm_crtc_commit_get(commit);
	panel->crtc = NULL;
	panel->request.power = false;

	settle_and_unlock(panel);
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

static void signage_pair(struct signage_peer *peer, struct signage_source *source)
{
	struct signage_panel *panel = lock_panel(&peer->panel);

	WRITE_ONCE(panel->source, source);
	mutex_unlock(&panel->lock);

	/* It may be calling the bridge that has just left. */
	flush_work(&panel->brownout.work.work);
}

static bool signage_keep_splash(struct signage_peer *peer, const struct drm_display_mode *mode)
{
	struct signage_panel *panel = lock_panel(&peer->panel);
	bool kept = signage_review_splash(panel, mode);

	mutex_unlock(&panel->lock);
	return kept;
}

static void signage_set_mode(struct signage_peer *peer, const struct drm_display_mode *mode,
			     bool legal)
{
	struct signage_panel *panel = lock_panel(&peer->panel);

	drm_mode_init(&panel->mode, mode);
	signage_mode_to_timing(mode, &panel->timing);
	panel->asked_khz = mode->clock;
	panel->request.verdict = legal ? SIGNAGE_LIT : SIGNAGE_ILLEGAL_MODE;
	if (panel->request.power)
		panel->request.video = SIGNAGE_VIDEO_COMING;

	mutex_unlock(&panel->lock);
}

static void signage_set_link_lost(struct signage_peer *peer, bool lost)
{
	struct signage_panel *panel = lock_panel(&peer->panel);
	struct signage_request *request = &panel->request;

	request->link_lost = lost;
	if (!lost)
		request->video = request->power ? SIGNAGE_VIDEO_COMING : SIGNAGE_NO_VIDEO;
	signage_update(panel);

	mutex_unlock(&panel->lock);
}

static const struct signage_peer_ops signage_peer_ops = {
	.pair = signage_pair,
	.mode_legal = signage_mode_legal,
	.keep_splash = signage_keep_splash,
	.set_mode = signage_set_mode,
	.set_link_lost = signage_set_link_lost,
};

/* Changes no output. */
static int signage_get_parts(struct signage_panel *panel)
{
	int ret;

	ret = signage_describe(panel);
	if (ret)
		return ret;

	ret = signage_read_wiring(panel);
	if (ret)
		return ret;

	ret = signage_get_supply(panel);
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
	signage_end_sequence(panel);
	signage_release_light(panel);
}

static int signage_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct signage_panel *panel;
	int ret;

	/* DRM has no connector type for V-by-One; vendors report LVDS too. */
	panel = devm_drm_panel_alloc(dev, struct signage_panel, peer.panel, &signage_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->dev = dev;
	panel->peer.ops = &signage_peer_ops;
	signage_init_sequence(panel);
	platform_set_drvdata(pdev, panel);

	ret = signage_get_parts(panel);
	if (ret)
		return ret;

	ret = devm_signage_add_summary(dev, debugfs_folder, panel, signage_summary);
	if (ret)
		return ret;

	ret = devm_add_action(dev, signage_release, panel);
	if (ret)
		return ret;

	ret = signage_watch_for_host(panel);
	if (ret)
		return ret;

	ret = signage_watch_supplies(panel);
	if (ret)
		return ret;

	/* Last, as undoing it would cut VLCD under the bootloader's video. */
	mutex_lock(&panel->lock);
	ret = signage_take_over(panel);
	mutex_unlock(&panel->lock);
	if (ret)
		return ret;

	drm_panel_add(&panel->peer.panel);
	return 0;
}

static void signage_remove(struct platform_device *pdev)
{
	struct signage_panel *panel = platform_get_drvdata(pdev);

	drm_panel_remove(&panel->peer.panel);
}

SIGNAGE_DEFINE_REMOVE_HOOK(signage_remove)

/*
 * The host or our bridge has normally stopped the video by now. If not, we
 * cannot, so the light goes but VLCD has to stay.
 */
static void signage_set_halt(struct device *dev, enum signage_halt halt)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	panel->request.halt = halt;
	settle_and_unlock(panel);
}

static void signage_shutdown(struct platform_device *pdev)
{
	signage_set_halt(&pdev->dev, SIGNAGE_RESTARTING);
}

static int signage_suspend(struct device *dev)
{
	signage_set_halt(dev, SIGNAGE_HALTED);
	return 0;
}

static int signage_resume(struct device *dev)
{
	signage_set_halt(dev, SIGNAGE_RUNNING);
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
