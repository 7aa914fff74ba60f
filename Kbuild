# SPDX-License-Identifier: GPL-2.0-only

# Out of tree nothing reads our Kconfig, so every driver is a module unless the
# command line says otherwise.
export CONFIG_DRM_PANEL_SIGNAGE ?= m
export CONFIG_DRM_VBYONE ?= m
export CONFIG_DRM_VBYONE_ENCODER ?= m
export CONFIG_DRM_RK628F ?= $(if $(and $(CONFIG_REGMAP_I2C),$(filter-out n,$(CONFIG_DRM_VBYONE))),m)
export CONFIG_BACKLIGHT_EXTVBR ?= m

include $(src)/scripts/features.mk
subdir-ccflags-y += -I$(src)/include -idirafter $(src)/include/fallback $(signage-features)

obj-m += drivers/gpu/drm/panel/
obj-m += drivers/gpu/drm/bridge/
obj-m += drivers/video/backlight/

# The virtual board and the suites are built only when asked for.
obj-$(SIGNAGE_SIM) += sim/
obj-$(SIGNAGE_KUNIT) += kunit/
