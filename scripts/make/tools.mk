# SPDX-License-Identifier: GPL-2.0-only

signagectl-make = $(MAKE) --no-print-directory -C tools/signagectl

# Packages are installed only for a plain native build on Debian. If you name
# a compiler, or leave a library out, you must install the other libraries yourself.
signagectl-by-hand = $(CROSS_COMPILE)$(CAIRO)$(ZIP)$(FDT)$(filter-out default,$(origin CC))

.PHONY: tools install-tools uninstall-tools fuzz
tools: ## build build/signagectl [CC=...] [CROSS_COMPILE=...] [CAIRO=0] [ZIP=0] [FDT=0]
	@[ -n "$(signagectl-by-hand)" ] || ! command -v apt-get > /dev/null || scripts/setup tools
	+@$(signagectl-make)

install-tools: tools ## install signagectl and its man page [PREFIX=...] [DESTDIR=...]
	+@$(signagectl-make) install $(if $(DESTDIR),DESTDIR=$(abspath $(DESTDIR)))

uninstall-tools: ## remove them again [PREFIX=...] [DESTDIR=...]
	+@$(signagectl-make) uninstall $(if $(DESTDIR),DESTDIR=$(abspath $(DESTDIR)))

fuzz: ## fuzz signagectl's parsers under ASan and UBSan [FUZZ_SECONDS=60]
	@scripts/setup tools fuzz
	+@$(signagectl-make) fuzz
