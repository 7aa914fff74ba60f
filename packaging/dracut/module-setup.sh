#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A display controller in the initramfs waits for its panel, and no symbol
# dependency pulls the panel in.

installkernel() {
	# The first image is made before any of them has been loaded.
	hostonly='' instmods panel-signage vbyone-encoder rk628f extvbr_bl
}
