################################################################################
#
# signage-drm
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

SIGNAGE_DRM_VERSION = 1.3.0
# external.mk sets SIGNAGE_DRM_CHECKOUT, unless this folder is a copy.
SIGNAGE_DRM_SITE = $(or $(call qstrip,$(BR2_PACKAGE_SIGNAGE_DRM_PATH)),$(SIGNAGE_DRM_CHECKOUT),$(TOPDIR)/../signage-drm)
SIGNAGE_DRM_SITE_METHOD = local
SIGNAGE_DRM_LICENSE = GPL-2.0
SIGNAGE_DRM_LICENSE_FILES = COPYING

# The checkout may hold another kernel's objects, or Buildroot's own output.
SIGNAGE_DRM_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	$(foreach p,*.o *.ko *.mod *.mod.c .*.cmd modules.order,--exclude '$(p)') \
	$(addprefix --include /,COPYING Kbuild drivers include scripts) \
	--exclude '/*'

# The last three select helpers that have no prompt of their own. The very last
# is merely a small driver that selects REGMAP_I2C, which rk628f needs.
define SIGNAGE_DRM_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_I2C)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR_FIXED_VOLTAGE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_LVDS_CODEC)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_LVDS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR_88PG86X)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
