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

check_series() {
	case $1 in
	6.1 | 6.12 | 7.x | 7.[0-9] | 7.[1-9][0-9]) ;;
	*) die "KERNEL is '$1', but must be 6.12, 6.1, 7.x for the newest, or a series such as 7.2" ;;
	esac
}

# Prints 12 or 13, and nothing on any other system.
debian_release() (
	# shellcheck source=/dev/null
	[ ! -r "${OS_RELEASE:=/etc/os-release}" ] || . "$OS_RELEASE"
	case ${ID:-}-${VERSION_ID:-} in
	debian-1[23]) echo "$VERSION_ID" ;;
	esac
)

as_root() {
	if [ "$(id -u)" -eq 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# Usage: private_apt STATE get|cache ARGUMENT...
# Runs apt with its lists in the folder STATE, so it needs no root and changes nothing here.
private_apt() {
	apt_state=$1 apt_tool=$2
	shift 2
	mkdir -p "$apt_state/lists/partial"
	"apt-$apt_tool" -qq -o Dir::State::lists="$apt_state/lists" -o Dir::Cache="$apt_state" \
		-o Dir::State::status=/dev/null -o APT::Sandbox::User="$(id -un)" \
		-o Acquire::Languages=none "$@"
}

# Kbuild writes objects beside their sources, so each kernel builds in its own
# tree of links to ours.
mirror_sources() {
	mkdir -p "$1"
	find "$1" -xtype l -delete
	for part in Kbuild drivers include judge kunit sim scripts/features.mk; do
		[ ! -e "$TOP/$part" ] || (cd "$TOP" && find "$part" -type f \
			\( -name '*.[ch]' -o -name Kbuild -o -name '*.mk' \) ! -name '*.mod.c')
	done | while read -r file; do
		[ ! -L "$1/$file" ] || continue
		mkdir -p "$1/${file%"${file##*/}"}"
		ln -sf "$TOP/$file" "$1/$file"
	done
}
