#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Adds our drivers to the initramfs, and every other driver that the display needs.

installkernel() {
	local modules

	# shellcheck disable=SC2154 # dracut sets kernel.
	modules=$(/usr/share/signage-drm/display-modules "$kernel") || exit
	# Clear hostonly: it would leave out the modules that are not loaded now.
	# shellcheck disable=SC2086
	[ -z "$modules" ] || hostonly='' instmods $modules
}
