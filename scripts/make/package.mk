# SPDX-License-Identifier: GPL-2.0-only

.PHONY: deb test-package test-cross test-arm64 test-in-tree

deb: ## build the DKMS and signagectl packages into build/ [ARM64=0]
	@scripts/setup tools deb
	@scripts/build-deb

test-package: deb ## install from the package and from a clone, and start a panel
	@scripts/setup build test package
	@scripts/test-package

test-cross: ## compile for x86-64, arm64 and arm, and with clang [SOURCES=more kernel trees]
	@KERNEL=6.1 scripts/setup build
	@KERNEL=6.12 scripts/setup build cross
	@scripts/test-cross $(SOURCES)

test-arm64: ## start panels and the console on Debian's arm64 kernel under QEMU [KERNEL=6.1] [V=1]
	@scripts/setup build test arm64
	@tools/selftests/run-arm64

test-in-tree: ## copy everything into a kernel tree and run kunit.py there
	@scripts/setup build in-tree
	@scripts/test-in-tree
