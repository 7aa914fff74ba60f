################################################################################
#
# external
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only
#
# This folder is a br2-external tree, and can also be copied to
# package/signage-drm. Buildroot then includes both this file and
# signage-drm.mk by itself. See Documentation/yocto-buildroot.md.

# check-package TypoInPackageVariable
SIGNAGE_DRM_TREE := $(pkgdir)

# A package takes its name from its folder, hence the link to signage-drm.mk.
ifeq ($(SIGNAGE_DRM_TREE),$(BR2_EXTERNAL_SIGNAGE_DRM_PATH))
# check-package TypoInPackageVariable
SIGNAGE_DRM_CHECKOUT = $(abspath $(SIGNAGE_DRM_TREE)/../..)
include $(SIGNAGE_DRM_TREE)/package/signage-drm/signage-drm.mk
endif

include $(SIGNAGE_DRM_TREE)/package/signagectl/signagectl.mk
