# SPDX-License-Identifier: GPL-2.0-only
#
# Detects kernel APIs for include/linux/signage_compat.h by searching the kernel's
# headers. The version number is no guide: stable and vendor kernels have backports.

# $(call signage-has,NAME,HEADER,PATTERN) defines SIGNAGE_HAS_NAME on a match.
signage-has = $(shell grep -qsE '$(3)' $(srctree)/include/$(2) && echo -DSIGNAGE_HAS_$(1))

signage-features := \
	$(call signage-has,PWM_MIGHT_SLEEP,linux/pwm.h,pwm_apply_might_sleep) \
	$(call signage-has,PWM_GET_STATE_HW,linux/pwm.h,pwm_get_state_hw) \
	$(call signage-has,PWMCHIP_PARENT,linux/pwm.h,pwmchip_parent) \
	$(call signage-has,PWMCHIP_ALLOC,linux/pwm.h,devm_pwmchip_alloc) \
	$(call signage-has,BACKLIGHT_CONTROLS_DEVICE,linux/backlight.h,controls_device) \
	$(call signage-has,INT_REMOVE,linux/platform_device.h,int .\*remove\b) \
	$(call signage-has,I2C_PROBE_NEW,linux/i2c.h,\*probe_new\b) \
	$(call signage-has,QUOTED_NAMESPACES,kunit/visibility.h,"EXPORTED_FOR_KUNIT) \
	$(call signage-has,KUNIT_GENERATOR_TEST,kunit/test.h,\*generate_params..struct kunit) \
	$(call signage-has,VOID_GPIO_SET,linux/gpio/driver.h,void\s+.\*set\b) \
	$(call signage-has,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup\b) \
	$(call signage-has,DEFAULT_WQ,linux/workqueue.h,\*system_dfl_wq;) \
	$(call signage-has,PANEL_ALLOC,drm/drm_panel.h,devm_drm_panel_alloc) \
	$(call signage-has,BRIDGE_ALLOC,drm/drm_bridge.h,devm_drm_bridge_alloc) \
	$(call signage-has,CHILD_COOLING_DEVICE,linux/thermal.h,of_child_cooling_device_register) \
	$(call signage-has,VOID_PANEL_PREPARE,drm/drm_panel.h,^void drm_panel_prepare\b) \
	$(call signage-has,OF_GET_PANEL_ORIENTATION,drm/drm_of.h,drm_of_get_panel_orientation) \
	$(call signage-has,ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit\b) \
	$(call signage-has,ATTACH_ENCODER,drm/drm_bridge.h,\*attach\b.*struct drm_encoder) \
	$(call signage-has,DETECT_WITHOUT_CONNECTOR,drm/drm_bridge.h,\*detect\b.*bridge.;) \
	$(call signage-has,BRIDGE_CREATE_STATE,drm/drm_bridge.h,\*atomic_create_state\b) \
	$(call signage-has,BRIDGE_STATE_HOOKS,drm/drm_bridge.h,drm_bridge_state \*old_bridge_state)

# Out of tree nothing reads our Kconfig, so name here what the kernel lacks. Kbuild
# also reads this file to clean and to link, but sets need-modorder only to compile.
ifneq ($(and $(KBUILD_EXTMOD),$(need-modorder)),)
signage-lacks = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

signage-to-link := $(call signage-lacks,DRM BACKLIGHT_CLASS_DEVICE)
signage-hidden := $(call signage-lacks,DRM_PANEL DRM_PANEL_BRIDGE DRM_KMS_HELPER \
	$(if $(CONFIG_OF),VIDEOMODE_HELPERS))
signage-to-run := $(call signage-lacks,OF GPIOLIB PWM REGULATOR)

ifneq ($(signage-to-link)$(signage-hidden),)
$(error This kernel lacks $(strip $(signage-to-link) $(signage-hidden) $(signage-to-run))$(if \
	$(signage-hidden),. CONFIG_DRM_LVDS_CODEC and CONFIG_DRM_PANEL_LVDS select those that \
	have no prompt))
endif
ifneq ($(signage-to-run),)
$(info Note: this kernel lacks $(signage-to-run), so the drivers will build but not run)
endif
endif
