# SPDX-License-Identifier: GPL-2.0-only
#
# Users copy this file alone into their layers, so it includes no other.
# See Documentation/yocto-buildroot.md.

SUMMARY = "Panel, V-by-One bridge and backlight drivers for signage LCD modules"
DESCRIPTION = "Kernel modules for LVDS and V-by-One signage LCD modules that a device tree \
describes. They need Linux 6.1 or later."
SECTION = "kernel/modules"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# Set the last two in local.conf to build from another repository or commit.
# conf/layer.conf replaces the first with the checkout that the layer lies in.
SIGNAGE_DRM_DEFAULT_URI ?= "git:///srv/git/signage-drm;protocol=file;branch=main"
SIGNAGE_DRM_URI ?= "${SIGNAGE_DRM_DEFAULT_URI}"
SIGNAGE_DRM_REV ?= "${AUTOREV}"

SRC_URI = "${SIGNAGE_DRM_URI}"
SRCREV = "${SIGNAGE_DRM_REV}"
PV = "1.3.0+git${SRCPV}"

# Where git unpacks: Yocto 5.1 changed the parent folder, and 5.3 the name.
S = "${@d.getVar('UNPACKDIR') or d.getVar('WORKDIR')}/${@d.getVar('BB_GIT_DEFAULT_DESTSUFFIX') or 'git'}"

python () {
    if not d.getVar("SIGNAGE_DRM_URI"):
        raise bb.parse.SkipRecipe("the layer is not in a git checkout of signage-drm: set SIGNAGE_DRM_URI")
}

inherit module

# KDIR is the source, and module.bbclass adds O= for the build folder. It also sets
# MODLIB and DEPMOD, which keep "make install" inside ${D}.
EXTRA_OEMAKE += "KDIR=${STAGING_KERNEL_DIR}"
MODULES_INSTALL_TARGET = "install"
