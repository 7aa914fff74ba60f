# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers for a real kernel. ARCH, CROSS_COMPILE, LLVM and the like reach
# Kbuild as they are.

KDIR ?= /lib/modules/$(shell uname -r)/build
INSTALL_MOD_PATH ?= $(DESTDIR)
DEPMOD ?= depmod

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
installed-release = $(shell PATH=$$PATH:/sbin modinfo -F vermagic \
	drivers/gpu/drm/panel/panel-signage.ko | cut -d' ' -f1)

.PHONY: modules install overlays clean kernel-tree

kernel-tree:
	@test -f $(KDIR)/Makefile || { \
		echo "No kernel tree in $(KDIR): install your kernel's headers, or set KDIR to" \
			"its build folder. Without a board, try 'make demo' or 'make help'." >&2; \
		exit 2; }

modules: kernel-tree ## build the drivers [KDIR=...] [ARCH=...] [CROSS_COMPILE=...]
	+$(kbuild) modules

# Kbuild skips depmod without a System.map, which header packages lack.
install: modules ## install them [INSTALL_MOD_PATH=root]
	+$(kbuild) INSTALL_MOD_PATH=$(abspath $(INSTALL_MOD_PATH)) INSTALL_MOD_DIR=updates \
		DEPMOD=true modules_install
	PATH=$$PATH:/sbin $(DEPMOD) -b $(abspath $(INSTALL_MOD_PATH)/) $(installed-release)

overlays: kernel-tree ## compile overlays/ into build/overlays [KDIR=...]
	scripts/build-overlays $(KDIR) build/overlays

clean: ## remove what was built, but keep the cached kernels
	rm -rf build Module.symvers modules.order .module-common.o .*.cmd
	find drivers $(wildcard judge kunit sim) -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) -delete
