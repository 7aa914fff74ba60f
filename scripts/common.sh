# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Sourced by the other scripts.

TOP=$(cd "$(dirname "$0")/.." && pwd)
CACHE=${SIGNAGE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/signage-drm}
export TOP CACHE

say() {
	echo "$*" >&2
}

die() {
	say "$(basename "$0"): $*"
	exit 2
}

as_root() {
	if [ "$(id -u)" -eq 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# Kbuild writes objects beside their sources, so each kernel builds in its own
# tree of links to ours.
mirror_sources() {
	mkdir -p "$1"
	find "$1" -xtype l -delete
	for part in Kbuild drivers include kunit sim scripts/features.mk; do
		[ ! -e "$TOP/$part" ] || (cd "$TOP" && find "$part" -type f \
			\( -name '*.[ch]' -o -name Kbuild -o -name '*.mk' \) ! -name '*.mod.c')
	done | while read -r file; do
		[ ! -L "$1/$file" ] || continue
		mkdir -p "$1/${file%"${file##*/}"}"
		ln -sf "$TOP/$file" "$1/$file"
	done
}
