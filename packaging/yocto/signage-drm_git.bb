# SPDX-License-Identifier: GPL-2.0-only
#
# Not yet run under BitBake. See Documentation/install.md.

SUMMARY = "Panel, V-by-One bridge and backlight drivers for signage LCD modules"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

inherit module

# Set these in local.conf to where you keep the repository.
SIGNAGE_DRM_URI ?= "git:///srv/git/signage-drm;protocol=file;branch=main"
SIGNAGE_DRM_REV ?= "${AUTOREV}"

SRC_URI = "${SIGNAGE_DRM_URI}"
SRCREV = "${SIGNAGE_DRM_REV}"
PV = "1.0.0+git${SRCPV}"

# Drop this line from Yocto 5.3 on.
S = "${WORKDIR}/git"

EXTRA_OEMAKE += "KDIR=${STAGING_KERNEL_DIR}"
MODULES_INSTALL_TARGET = "install"
