/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All differences between kernel versions. The drivers use the newest interfaces, and
 * this header supplies each one that scripts/features.mk finds missing.
 */
#ifndef LINUX_SIGNAGE_COMPAT_H
#define LINUX_SIGNAGE_COMPAT_H

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/media-bus-format.h>
#include <linux/pwm.h>
#include <linux/thermal.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#ifdef SIGNAGE_HAS_QUOTED_NAMESPACES
#define SIGNAGE_IMPORT_FOR_KUNIT() MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#else
#define SIGNAGE_IMPORT_FOR_KUNIT() MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)
#endif

#ifndef SIGNAGE_HAS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef SIGNAGE_HAS_DEFAULT_WQ
#define system_dfl_wq system_unbound_wq
#endif

#ifndef SIGNAGE_HAS_PWM_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef SIGNAGE_HAS_PWMCHIP_PARENT
#define pwmchip_parent(chip) ((chip)->dev)
#endif

#ifndef SIGNAGE_HAS_PWM_GET_STATE_HW
static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	if (!pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
}
#endif

#ifndef SIGNAGE_HAS_CHILD_COOLING_DEVICE
#define devm_thermal_of_child_cooling_device_register devm_thermal_of_cooling_device_register
#endif

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

/* The backlight_ops member that tells whether a framebuffer may blank the backlight */
#ifdef SIGNAGE_HAS_BACKLIGHT_CONTROLS_DEVICE
#define signage_controls_display controls_device
#define SIGNAGE_DISPLAY struct device
#define SIGNAGE_CONTROLS_RESULT bool
#else
#define signage_controls_display check_fb
#define SIGNAGE_DISPLAY struct fb_info
#define SIGNAGE_CONTROLS_RESULT int
#endif

#ifndef SIGNAGE_HAS_PANEL_ALLOC
static inline void *signage_panel_alloc(struct device *dev, size_t size, size_t offset,
					const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);
	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	signage_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifndef SIGNAGE_HAS_BRIDGE_ALLOC
static inline void *signage_bridge_alloc(struct device *dev, size_t size, size_t offset,
					 const struct drm_bridge_funcs *funcs)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	((struct drm_bridge *)(container + offset))->funcs = funcs;
	return container;
}

#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	signage_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs)
#endif

/* Call drm_panel_prepare(), and return whether it succeeded. */
static inline bool signage_prepare_panel(struct drm_panel *panel)
{
#ifdef SIGNAGE_HAS_VOID_PANEL_PREPARE
	drm_panel_prepare(panel);
	return panel->prepared;
#else
	return !drm_panel_prepare(panel);
#endif
}

/*
 * Drop the reference that of_drm_find_panel() takes in new kernels. No header shows
 * whether it does, so test for two other changes of the same release. Require both,
 * because a missing put is less harmful than an extra one.
 */
static inline void signage_put_found_panel(void *panel)
{
#if defined(SIGNAGE_HAS_OF_GET_PANEL_ORIENTATION) && defined(SIGNAGE_HAS_BRIDGE_CREATE_STATE)
	drm_panel_put(panel);
#endif
}

#ifndef SIGNAGE_HAS_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* Older kernels have this member only with CONFIG_OF. */
static inline void signage_bridge_set_node(struct drm_bridge *bridge, struct device_node *node)
{
#ifdef CONFIG_OF
	bridge->of_node = node;
#endif
}

/* Defines NAME_hook, for platform_driver.remove, from void NAME(pdev). */
#ifdef SIGNAGE_HAS_INT_REMOVE
#define SIGNAGE_DEFINE_REMOVE_HOOK(name)		\
static int name##_hook(struct platform_device *pdev)	\
{							\
	name(pdev);					\
	return 0;					\
}
#else
#define SIGNAGE_DEFINE_REMOVE_HOOK(name)		\
static void name##_hook(struct platform_device *pdev)	\
{							\
	name(pdev);					\
}
#endif

/* The i2c_driver member for a probe that takes the client alone. */
#ifdef SIGNAGE_HAS_I2C_PROBE_NEW
#define signage_i2c_probe probe_new
#else
#define signage_i2c_probe probe
#endif

/* Defines NAME_hook, for drm_bridge_funcs.attach, from NAME(bridge, flags). */
#ifdef SIGNAGE_HAS_ATTACH_ENCODER
#define SIGNAGE_DEFINE_ATTACH_HOOK(name)					\
static int name##_hook(struct drm_bridge *bridge, struct drm_encoder *encoder,	\
		       enum drm_bridge_attach_flags flags)			\
{										\
	return name(bridge, flags);						\
}
#else
#define SIGNAGE_DEFINE_ATTACH_HOOK(name)					\
static int name##_hook(struct drm_bridge *bridge,				\
		       enum drm_bridge_attach_flags flags)			\
{										\
	return name(bridge, flags);						\
}
#endif

/* Defines NAME_hook, for drm_bridge_funcs.detect, from NAME(bridge). */
#ifdef SIGNAGE_HAS_DETECT_WITHOUT_CONNECTOR
#define SIGNAGE_DEFINE_DETECT_HOOK(name)					\
static enum drm_connector_status name##_hook(struct drm_bridge *bridge)		\
{										\
	return name(bridge);							\
}
#else
#define SIGNAGE_DEFINE_DETECT_HOOK(name)					\
static enum drm_connector_status name##_hook(struct drm_bridge *bridge,		\
					     struct drm_connector *connector)	\
{										\
	return name(bridge);							\
}
#endif

/* The drm_bridge_funcs member that creates the initial state, and its default helper */
#ifdef SIGNAGE_HAS_BRIDGE_CREATE_STATE
#define signage_atomic_create_state atomic_create_state
#else
#define signage_atomic_create_state atomic_reset
#define drm_atomic_helper_bridge_create_state drm_atomic_helper_bridge_reset
#endif

#ifdef SIGNAGE_HAS_ATOMIC_COMMIT
#define SIGNAGE_ATOMIC_STATE struct drm_atomic_commit
#else
#define SIGNAGE_ATOMIC_STATE struct drm_atomic_state
#endif

/* The second argument of a bridge's atomic enable and disable hooks. */
#ifdef SIGNAGE_HAS_BRIDGE_STATE_HOOKS
#define SIGNAGE_BRIDGE_COMMIT struct drm_bridge_state
#define signage_commit_state(commit) ((commit)->base.state)
#else
#define SIGNAGE_BRIDGE_COMMIT SIGNAGE_ATOMIC_STATE
#define signage_commit_state(commit) (commit)
#endif

#endif
