// SPDX-License-Identifier: GPL-2.0-only
/* The virtual display controller's driver. Its options imitate the quirks of real ones. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>

#include "host.h"

static bool vblank;
module_param(vblank, bool, 0644);
MODULE_PARM_DESC(vblank, "Complete each flip at the next frame, not at once; read at probe");

DEFINE_DRM_GEM_FOPS(host_fops);

static const struct drm_driver host_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.fops = &host_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	SIM_DRM_DRIVER_OPS,
	.name = "sim-host",
	.desc = "Virtual signage board",
	.major = 1,
};

/* The fbdev emulation flushes its shadow buffer only to a framebuffer that takes damage. */
static const struct drm_mode_config_funcs host_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static bool has_option(struct device *dev, const char *name)
{
	return of_property_read_bool(dev->of_node, name);
}

static int init_mode_config(struct drm_device *drm)
{
	int ret = drmm_mode_config_init(drm);

	if (ret)
		return ret;

	drm->mode_config.funcs = &host_mode_config_funcs;
	drm->mode_config.max_width = SIM_MAX_WIDTH;
	drm->mode_config.max_height = SIM_MAX_WIDTH;
	drm->mode_config.preferred_depth = 24;

	return 0;
}

static int host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_host *host;
	int ret;

	host = devm_drm_dev_alloc(dev, &host_drm_driver, struct sim_host, drm);
	if (IS_ERR(host))
		return PTR_ERR(host);

	platform_set_drvdata(pdev, &host->drm);
	host->output = device_get_match_data(dev);
	host->video_with_crtc = has_option(dev, "sim,video-with-crtc");
	host->stops_late = has_option(dev, "sim,stops-late");
	host->resets = has_option(dev, "sim,resets");
	host->enables_first = has_option(dev, "sim,enables-first");
	host->eight_bit_planes = has_option(dev, "sim,eight-bit");
	of_property_read_u32(dev->of_node, "sim,pll-khz", &host->pll_khz);

	ret = sim_host_find_sink(host) ?: init_mode_config(&host->drm) ?:
	      sim_host_crtc_init(host, &host->plane, &host->crtc) ?:
	      sim_host_encoder_init(host) ?: sim_host_second_pipe_init(host);
	if (!ret && vblank)
		ret = sim_host_vblank_init(host);
	if (ret)
		return ret;

	drm_mode_config_reset(&host->drm);

	ret = sim_host_scanout_init(host) ?: drm_dev_register(&host->drm, 0);
	if (ret)
		return ret;

	debugfs_create_u32("pll_khz", 0600, sim_debugfs, &host->pll_khz);
	if (has_option(dev, "sim,fbdev"))
		sim_fbdev_setup(&host->drm, 32);

	return 0;
}

static void host_remove(struct platform_device *pdev)
{
	struct drm_device *drm = platform_get_drvdata(pdev);

	debugfs_lookup_and_remove("pll_khz", sim_debugfs);
	drm_dev_unplug(drm);
	/* Leave the panel on, but free DRM's state: the core warns about a leaked connector. */
	if (has_option(&pdev->dev, "sim,leaves-panel-on"))
		to_sim_host(drm)->panel = NULL;
	drm_atomic_helper_shutdown(drm);
}

SIGNAGE_DEFINE_REMOVE_HOOK(host_remove)

/* A DSI host after this display controller also loses its pixels. */
static void cut_video(struct sim_host *host)
{
	host->output->stop(host);
	sim_wires_lock()->dsi = (struct sim_video){ };
	sim_wires_unlock();
}

static void host_shutdown(struct platform_device *pdev)
{
	struct sim_host *host = to_sim_host(platform_get_drvdata(pdev));

	if (has_option(&pdev->dev, "sim,shutdown-cuts-video"))
		cut_video(host);
	else if (!has_option(&pdev->dev, "sim,no-shutdown"))
		drm_atomic_helper_shutdown(&host->drm);
}

static int host_suspend(struct device *dev)
{
	struct sim_host *host = to_sim_host(dev_get_drvdata(dev));

	if (has_option(dev, "sim,suspend-cuts-video")) {
		host->before_suspend = sim_wires_read();
		host->output->stop(host);
		return 0;
	}

	if (has_option(dev, "sim,no-pm"))
		return 0;

	return drm_mode_config_helper_suspend(&host->drm);
}

static void restore_video(struct sim_host *host)
{
	struct sim_wires *wires = sim_wires_lock();

	if (host->output == &sim_host_lvds)
		wires->link = host->before_suspend.link;
	else
		wires->parallel = host->before_suspend.parallel;
	sim_wires_unlock();
}

static int host_resume(struct device *dev)
{
	if (has_option(dev, "sim,suspend-cuts-video")) {
		restore_video(to_sim_host(dev_get_drvdata(dev)));
		return 0;
	}

	if (has_option(dev, "sim,no-pm"))
		return 0;

	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(host_pm_ops, host_suspend, host_resume);

static const struct of_device_id host_of_match[] = {
	{ .compatible = "sim,hdmi-host", .data = &sim_host_hdmi },
	{ .compatible = "sim,hdmi-qp-host", .data = &sim_host_hdmi_qp },
	{ .compatible = "sim,lvds-host", .data = &sim_host_lvds },
	{ .compatible = "sim,parallel-host", .data = &sim_host_parallel },
	{ }
};
MODULE_DEVICE_TABLE(of, host_of_match);

static struct platform_driver host_driver = {
	.probe = host_probe,
	.remove = host_remove_hook,
	.shutdown = host_shutdown,
	.driver = {
		.name = "sim-host",
		.of_match_table = host_of_match,
		.pm = pm_sleep_ptr(&host_pm_ops),
	},
};
module_platform_driver(host_driver);

MODULE_DESCRIPTION("Display controller of the virtual signage board");
MODULE_LICENSE("GPL");
