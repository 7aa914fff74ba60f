/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernels that the virtual board runs on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/signage_compat.h>

/* SIM_DRM_DRIVER_OPS has the members of struct drm_driver that come and go. */
#if defined(SIM_HAS_CLIENT_SETUP)
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#define SIM_DRM_DRIVER_OPS DRM_FBDEV_SHMEM_DRIVER_OPS
#define sim_fbdev_setup drm_client_setup_with_color_mode
#elif defined(SIM_HAS_FBDEV_SHMEM)
#include <drm/drm_fbdev_shmem.h>
#define SIM_DRM_DRIVER_OPS .date = "0"
#define sim_fbdev_setup drm_fbdev_shmem_setup
#else
#include <drm/drm_fb_helper.h>
#define SIM_DRM_DRIVER_OPS .date = "0"
#define sim_fbdev_setup drm_fbdev_generic_setup
#endif

/* Kbuild sets this. Newer kernels have the helper only if a real host selects it. */
#ifndef SIM_HAS_BRIDGE_CONNECTOR
#define SIM_HAS_BRIDGE_CONNECTOR 0
#endif

static inline void sim_timer_setup(struct hrtimer *timer,
				   enum hrtimer_restart (*function)(struct hrtimer *))
{
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

/* Defines NAME_hook, for gpio_chip.set, from void NAME(chip, line, value). */
#ifdef SIM_HAS_VOID_GPIO_SET
#define SIM_DEFINE_GPIO_SET_HOOK(name)						\
static void name##_hook(struct gpio_chip *chip, unsigned int line, int value)	\
{										\
	name(chip, line, value);						\
}
#else
#define SIM_DEFINE_GPIO_SET_HOOK(name)						\
static int name##_hook(struct gpio_chip *chip, unsigned int line, int value)	\
{										\
	name(chip, line, value);						\
	return 0;								\
}
#endif

static inline void sim_visit_module_parts(struct module *module, bool only_init,
					  void (*function)(void *start, size_t size))
{
#ifdef mod_mem_type_is_init
	enum mod_mem_type type;

	for (type = 0; type < MOD_MEM_NUM_TYPES; type++)
		if (!only_init || mod_mem_type_is_init(type))
			function(module->mem[type].base, module->mem[type].size);
#else
	function(module->init_layout.base, module->init_layout.size);
	if (!only_init)
		function(module->core_layout.base, module->core_layout.size);
#endif
}

#ifdef SIGNAGE_HAS_PWMCHIP_ALLOC
#define SIM_PWM_OPS_OWNER

static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t size)
{
	return devm_pwmchip_alloc(dev, npwm, size);
}

static inline void *sim_pwmchip_priv(struct pwm_chip *chip)
{
	return pwmchip_get_drvdata(chip);
}
#else
#define SIM_PWM_OPS_OWNER .owner = THIS_MODULE,

static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;

	return chip;
}

static inline void *sim_pwmchip_priv(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

#endif
