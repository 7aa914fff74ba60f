// SPDX-License-Identifier: GPL-2.0-only
/*
 * Backlight class and cooling device for LED drivers that are dimmed by an
 * ExtVBR-B PWM pin. Tested on a virtual board only.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/signage_property.h>
#include <linux/signage_report.h>
#include <linux/signage_version.h>
#include <linux/thermal.h>

#include "extvbr-private.h"

#define DEFAULT_LEVEL		800

/*
 * The regulator core disables unused regulators, such as VLCD, 30 s after boot. If no
 * panel driver has taken the splash over by then, turn the backlight off first.
 */
#define SPLASH_END_MS		29000
#define SPLASH_MIN_MS		2000

static struct dentry *debugfs_dir;

static int extvbr_update_status(struct backlight_device *backlight)
{
	struct extvbr *bl = container_of(bl_get_data(backlight), struct extvbr, peer);
	const struct backlight_properties *props = &backlight->props;
	bool unblanked = !(props->state & BL_CORE_FBBLANK);
	int ret;

	mutex_lock(&bl->lock);

	/*
	 * Only a panel driver clears BL_CORE_FBBLANK, so refuse rmmod from now on. If
	 * bl->changed is set, the panel is panel-signage, which takes its own
	 * reference.
	 */
	if (unblanked && !bl->unblanked && !bl->changed)
		extvbr_get_module_for_panel(bl);
	bl->unblanked = unblanked;

	/* Stop the splash's timeout: a panel has enabled us, or the user has turned us off. */
	if (unblanked || props->power != BACKLIGHT_POWER_ON)
		bl->splash_until = 0;

	bl->request.level = bl->splash_until ? props->brightness :
					       backlight_get_brightness(backlight);
	/* Retry a failed change of brightness now. A fault's wait is not cut short. */
	if (bl->pwm_retry_at && !bl->pwm_error_since)
		bl->pwm_retry_at = signage_now();
	extvbr_update(bl);

	/*
	 * After an error the request stays, and is carried out once the fault has
	 * passed. Return the error only if the backlight is on and its level could not
	 * be changed. For a write to bl_power, an error would make the backlight core
	 * undo the request.
	 */
	ret = bl->phase == EXTVBR_LIT && bl->pwm_retry_at ? -EIO : 0;

	mutex_unlock(&bl->lock);
	return ret;
}

/* Ignore framebuffer blank events: they do not follow the panel's power sequence. */
static SIGNAGE_CONTROLS_RESULT extvbr_controls_display(struct backlight_device *backlight,
						       SIGNAGE_DISPLAY *display)
{
	return false;
}

/*
 * Without get_brightness, actual_brightness shows the requested level. So
 * systemd-backlight does not store a level that the thermal zone has limited.
 */
static const struct backlight_ops extvbr_backlight_ops = {
	.update_status = extvbr_update_status,
	.signage_controls_display = extvbr_controls_display,
};

static int extvbr_get_max_state(struct thermal_cooling_device *cooling, unsigned long *state)
{
	*state = EXTVBR_COOLING_STATES;
	return 0;
}

static int extvbr_get_cur_state(struct thermal_cooling_device *cooling, unsigned long *state)
{
	struct extvbr *bl = cooling->devdata;

	*state = READ_ONCE(bl->request.cooling_state);
	return 0;
}

static int extvbr_set_cur_state(struct thermal_cooling_device *cooling, unsigned long state)
{
	struct extvbr *bl = cooling->devdata;

	if (state > EXTVBR_COOLING_STATES)
		return -EINVAL;

	mutex_lock(&bl->lock);
	WRITE_ONCE(bl->request.cooling_state, state);
	extvbr_update(bl);
	mutex_unlock(&bl->lock);

	return 0;
}

static const struct thermal_cooling_device_ops extvbr_cooling_ops = {
	.get_max_state = extvbr_get_max_state,
	.get_cur_state = extvbr_get_cur_state,
	.set_cur_state = extvbr_set_cur_state,
};

static int extvbr_add_cooling_device(struct extvbr *bl)
{
	struct thermal_cooling_device *cooling;
	struct device *dev = bl->dev;

	if (!device_property_present(dev, "#cooling-cells"))
		return 0;

	cooling = devm_thermal_of_child_cooling_device_register(dev, dev->of_node,
								"extvbr-backlight", bl,
								&extvbr_cooling_ops);
	if (IS_ERR(cooling))
		return dev_err_probe(dev, PTR_ERR(cooling), "cannot register the cooling device\n");

	return 0;
}

/* Turn ON and the PWM off. After a bus error, the state machine goes on trying. */
static int extvbr_init_off(struct extvbr *bl)
{
	int ret;

	extvbr_set_on_pins(bl, false);
	ret = extvbr_set_period(bl, 0);
	if (extvbr_is_refusal(ret))
		return ret;

	/*
	 * Without an ON pin, count the off time from when 0% takes effect. The
	 * backlight may have been on until then, if the PWM's state could not be read.
	 */
	if (!bl->num_on_pins)
		bl->on.since = max(bl->on.since, bl->effective_at);

	bl->pwm.active |= ret != 0;
	return 0;
}

/* Keep the backlight on if the bootloader left it fully on. Otherwise turn ON and the PWM off. */
static int extvbr_take_over(struct extvbr *bl, struct backlight_properties *props)
{
	bool on = extvbr_read_boot_state(bl) && !extvbr_set_on_pins(bl, true);
	struct device_node *panel;

	bl->phase = on ? EXTVBR_LIT : EXTVBR_STOPPING;
	bl->phase_since = signage_now();

	/* Start blanked if there is a panel to wait for. Otherwise bl_power alone decides. */
	panel = extvbr_find_panel_node(bl);
	if (panel)
		props->state = BL_CORE_FBBLANK;
	of_node_put(panel);

	if (!on) {
		props->power = BACKLIGHT_POWER_OFF;
		return extvbr_init_off(bl);
	}

	props->brightness = extvbr_duty_to_level(&bl->profile, bl->duty);
	bl->request.level = props->brightness;
	/*
	 * If the bootloader's duty is legal, store the duty of the matching level
	 * instead, so that rounding causes no PWM write.
	 */
	if (bl->duty >= extvbr_level_to_duty(&bl->profile, 1))
		bl->duty = extvbr_level_to_duty(&bl->profile, props->brightness);
	/* Assume that the bootloader has already waited for the start-up time (B5). */
	bl->on.since -= signage_deadline(0, bl->profile.delay_ms[EXTVBR_STARTUP]);
	if (props->state)
		bl->splash_until = max(ms_to_ktime(SPLASH_END_MS),
				       ktime_add_ms(signage_now(), SPLASH_MIN_MS));

	return 0;
}

static void extvbr_release(void *bl)
{
	extvbr_halt(bl);
}

/* A node that was moved from pwm-backlight may keep these. It still probes. */
static void extvbr_warn_of_ignored_properties(struct device *dev)
{
	static const char *const ignored[][2] = {
		{ "brightness-levels",
		  "the levels are 0 to 1000; to invert them, use PWM_POLARITY_INVERTED" },
		{ "num-interpolated-steps", "the levels are 0 to 1000" },
		{ "default-brightness-level", "use default-brightness, from 0 to 1000" },
		{ "post-pwm-on-delay-ms", "use pwm-to-on-delay-ms" },
		{ "pwm-off-delay-ms", "use the panel's dark-to-video-off-delay-ms" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ignored); i++)
		if (device_property_present(dev, ignored[i][0]))
			dev_warn(dev, "%s is ignored: %s\n", ignored[i][0], ignored[i][1]);
}

static int extvbr_probe(struct platform_device *pdev)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = EXTVBR_MAX_LEVEL,
	};
	struct backlight_device *backlight;
	struct device *dev = &pdev->dev;
	u32 level = DEFAULT_LEVEL;
	struct extvbr *bl;
	int ret;

	bl = devm_kzalloc(dev, sizeof(*bl), GFP_KERNEL);
	if (!bl)
		return -ENOMEM;

	bl->dev = dev;
	bl->peer.ops = &extvbr_peer_ops;
	platform_set_drvdata(pdev, bl);

	ret = extvbr_read_profile(dev, &bl->profile);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "default-brightness", 0, EXTVBR_MAX_LEVEL, &level);
	if (ret)
		return ret;

	extvbr_warn_of_ignored_properties(dev);
	props.brightness = level;
	extvbr_init_sequence(bl);

	ret = devm_signage_timer_autostop(dev, &bl->timer);
	if (ret)
		return ret;

	ret = extvbr_get_resources(bl);
	if (ret)
		return ret;

	ret = devm_add_action(dev, extvbr_release, bl);
	if (ret)
		return ret;

	mutex_lock(&bl->lock);
	ret = extvbr_take_over(bl, &props);
	if (!ret) {
		bl->request.halted = false;
		extvbr_update(bl);
	}
	mutex_unlock(&bl->lock);
	if (ret)
		return ret;

	ret = extvbr_add_cooling_device(bl);
	if (ret)
		return ret;

	ret = devm_signage_add_debugfs(dev, debugfs_dir, bl, extvbr_debugfs_ops);
	if (ret)
		return ret;

	/* Register last, because a panel may start to use the backlight at once. */
	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, &bl->peer,
						   &extvbr_backlight_ops, &props);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "cannot register the backlight\n");

	return 0;
}

static void extvbr_shutdown(struct platform_device *pdev)
{
	extvbr_halt(platform_get_drvdata(pdev));
}

static void extvbr_visit_outputs(struct extvbr *bl, void (*action)(struct signage_pin *pin))
{
	int i;

	for (i = 0; i < bl->num_on_pins; i++)
		action(&bl->on_pins[i]);
	if (bl->vbl.own_switch)
		action(&bl->vbl.enable);
}

static int extvbr_suspend(struct device *dev)
{
	struct extvbr *bl = dev_get_drvdata(dev);

	extvbr_halt(bl);

	mutex_lock(&bl->lock);
	extvbr_suspend_pwm(bl);
	extvbr_visit_outputs(bl, signage_pin_suspend);
	mutex_unlock(&bl->lock);

	return 0;
}

static int extvbr_resume(struct device *dev)
{
	struct extvbr *bl = dev_get_drvdata(dev);

	mutex_lock(&bl->lock);
	bl->request.halted = false;
	extvbr_visit_outputs(bl, signage_pin_resume);
	/* Enable the PWM at 0% again: a disabled output may idle high. */
	bl->pwm.active = true;
	bl->phase = EXTVBR_STOPPING;
	signage_backoff_expire(&bl->backoff);
	extvbr_update(bl);
	mutex_unlock(&bl->lock);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(extvbr_pm_ops, extvbr_suspend, extvbr_resume);

static const struct of_device_id extvbr_of_match[] = {
	{ .compatible = "lg,ld430eqe-fla1-backlight" },
	{ .compatible = "lg,ld840eqd-sem1-backlight" },
	{ .compatible = "innolux,s430aj1-a01-backlight" },
	{ .compatible = "lg,ld420eun-uhb1-backlight" },
	{ .compatible = "lg,ld320eun-sem1-backlight" },
	{ .compatible = "extvbr-backlight" },
	{ }
};
MODULE_DEVICE_TABLE(of, extvbr_of_match);

static struct platform_driver extvbr_driver = {
	.probe = extvbr_probe,
	.shutdown = extvbr_shutdown,
	.driver = {
		.name = EXTVBR_DRIVER_NAME,
		.of_match_table = extvbr_of_match,
		.dev_groups = extvbr_groups,
		.pm = pm_sleep_ptr(&extvbr_pm_ops),
		/* Forbid unbind through sysfs: it would also unbind a panel that is in use. */
		.suppress_bind_attrs = true,
	},
};

module_driver(extvbr_driver, signage_register_driver, signage_unregister_driver,
	      &debugfs_dir, "extvbr");

MODULE_AUTHOR("The signage-drm project");
MODULE_DESCRIPTION("ExtVBR-B PWM backlight for signage LCD modules");
MODULE_LICENSE("GPL");
MODULE_VERSION(SIGNAGE_VERSION);
