# SPDX-License-Identifier: GPL-2.0-only
#
# Like signage-drm_git.bb, this file can be copied alone into another layer.
# See Documentation/yocto-buildroot.md.

SUMMARY = "Command-line tool for signage LCD modules"
DESCRIPTION = "The userspace companion of the signage-drm drivers. Among other things, it \
checks captured power sequences and device trees against a module's limits."
SECTION = "console/utils"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

DEPENDS = "jansson libpng"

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

B = "${WORKDIR}/build"

inherit pkgconfig

PACKAGECONFIG ??= "cairo fdt zip"
PACKAGECONFIG[cairo] = "CAIRO=1,CAIRO=0,cairo,,liberation-fonts"
PACKAGECONFIG[fdt] = "FDT=1,FDT=0,dtc"
PACKAGECONFIG[zip] = "ZIP=1,ZIP=0,libzip"

EXTRA_OEMAKE = "-C ${S}/tools/signagectl BUILD=${B} BINDIR=${bindir} MANDIR=${mandir} \
    ${PACKAGECONFIG_CONFARGS}"

do_configure[cleandirs] = "${B}"

do_compile() {
	oe_runmake
}

do_install() {
	oe_runmake DESTDIR=${D} install
}

# For captures that were saved as UTF-16 or UTF-32.
RRECOMMENDS:${PN}:append:libc-glibc = " glibc-gconv-utf-16 glibc-gconv-utf-32"

# Up to Yocto 6.0 jansson is in meta-oe, and its absence must not break "bitbake world".
EXCLUDE_FROM_WORLD = "${@bb.utils.contains('BBFILE_COLLECTIONS', 'openembedded-layer', '0', '1', d)}"
