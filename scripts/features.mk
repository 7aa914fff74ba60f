# SPDX-License-Identifier: GPL-2.0-only
#
# Stable and vendor kernels backport, so include/linux/signage_compat.h goes by
# what the kernel's headers declare and never by its version.

# $(call signage-has,NAME,HEADER,PATTERN) defines SIGNAGE_HAS_NAME on a match.
signage-has = $(shell grep -qsE '$(3)' $(srctree)/include/$(2) && echo -DSIGNAGE_HAS_$(1))

signage-features := \
	$(call signage-has,PWM_MIGHT_SLEEP,linux/pwm.h,pwm_apply_might_sleep) \
	$(call signage-has,PWM_GET_STATE_HW,linux/pwm.h,pwm_get_state_hw) \
	$(call signage-has,PWMCHIP_ALLOC,linux/pwm.h,devm_pwmchip_alloc) \
	$(call signage-has,BACKLIGHT_CONTROLS_DEVICE,linux/backlight.h,controls_device) \
	$(call signage-has,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup\b) \
	$(call signage-has,PANEL_ALLOC,drm/drm_panel.h,devm_drm_panel_alloc) \
	$(call signage-has,BRIDGE_ALLOC,drm/drm_bridge.h,devm_drm_bridge_alloc)
