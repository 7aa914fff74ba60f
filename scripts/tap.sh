# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Sourced, after common.sh, by the tests that build and install the drivers.

unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE LLVM KCFLAGS KDIR

passed=0 failed=0

# Usage: check DESCRIPTION COMMAND...
check() {
	description=$1
	shift
	if "$@"; then
		passed=$((passed + 1))
		echo "ok $((passed + failed)) $description"
	else
		failed=$((failed + 1))
		echo "not ok $((passed + failed)) $description"
	fi
}

# Shows a command's output only if it fails.
quietly() {
	output=$("$@" 2>&1) || { echo "$output" | sed 's/^/# /' && false; }
}

finish() {
	echo "1..$((passed + failed))"
	echo "$passed passed, $failed failed"
	[ $failed -eq 0 ]
}
