################################################################################
#
# signagectl
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

SIGNAGECTL_VERSION = 1.3.0
SIGNAGECTL_SITE = $(or $(call qstrip,$(BR2_PACKAGE_SIGNAGE_DRM_PATH)),$(SIGNAGE_DRM_CHECKOUT),$(TOPDIR)/../signage-drm)
SIGNAGECTL_SITE_METHOD = local
SIGNAGECTL_LICENSE = GPL-2.0
SIGNAGECTL_LICENSE_FILES = COPYING
SIGNAGECTL_DEPENDENCIES = host-pkgconf jansson libpng

# The checkout may hold the host's signagectl, or Buildroot's own output.
SIGNAGECTL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	$(addprefix --include /,COPYING drivers include judge tools) \
	--exclude '/*'

SIGNAGECTL_MAKE_OPTS = $(TARGET_CONFIGURE_OPTS) PREFIX=/usr

# cairo has its SVG surface only with PNG support.
ifeq ($(BR2_PACKAGE_CAIRO_PNG),y)
SIGNAGECTL_DEPENDENCIES += cairo
SIGNAGECTL_MAKE_OPTS += CAIRO=1
else
SIGNAGECTL_MAKE_OPTS += CAIRO=0
endif

ifeq ($(BR2_PACKAGE_DTC),y)
SIGNAGECTL_DEPENDENCIES += dtc
SIGNAGECTL_MAKE_OPTS += FDT=1
else
SIGNAGECTL_MAKE_OPTS += FDT=0
endif

ifeq ($(BR2_PACKAGE_LIBZIP),y)
SIGNAGECTL_DEPENDENCIES += libzip
SIGNAGECTL_MAKE_OPTS += ZIP=1
else
SIGNAGECTL_MAKE_OPTS += ZIP=0
endif

ifeq ($(BR2_PACKAGE_LIBICONV),y)
SIGNAGECTL_DEPENDENCIES += libiconv
SIGNAGECTL_MAKE_OPTS += LDLIBS=-liconv
endif

define SIGNAGECTL_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D)/tools/signagectl $(SIGNAGECTL_MAKE_OPTS)
endef

define SIGNAGECTL_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D)/tools/signagectl $(SIGNAGECTL_MAKE_OPTS) \
		DESTDIR=$(TARGET_DIR) install
endef

$(eval $(generic-package))
