# SPDX-License-Identifier: GPL-2.0-only

test-kernel = $(or $(KERNEL),6.12)
selftests = tools/selftests/run --kernel $(test-kernel) $(if $(MODULE),--module '$(MODULE)') \
	    $(if $(BOARD),--board '$(BOARD)') $(if $(SEED),--set 'SEED=$(SEED)') $(if $(V),--verbose)

.PHONY: test test-setup

test-setup:
	@KERNEL=$(test-kernel) scripts/setup build test tools tools-test

test: test-setup ## KUnit, the virtual boards and signagectl [TEST=name MODULE= BOARD= KERNEL=6.1|7.x SEED= V=1]
	@$(selftests) $(if $(TEST)$(MODULE)$(BOARD),$(foreach t,$(TEST),'$(t)'),--kunit --tap tools/signagectl/tests/run)

.PHONY: soak test-all

soak: test-setup ## a virtual year on each module [MODULE= SEED= DAYS=365]
	@$(selftests) --plain --timeout 3600 $(if $(DAYS),--set 'DAYS=$(DAYS)') soak

# Unlike "make test", this takes a new seed each time.
test-all: SEED := $(shell od -An -N3 -tu4 /dev/urandom | tr -d ' ')
test-all: ## every test, on all three kernels, and the package and cross tests (an hour or so)
	@KERNEL=6.1 scripts/setup build
	@KERNEL=6.12 scripts/setup build test tools tools-test clients
	@$(selftests) --kernel 6.12 --slow --kunit --tap tools/signagectl/tests/run
	@$(selftests) --kernel 6.1 --slow --kunit
	@$(selftests) --kernel 7.x --slow --kunit
	+@$(MAKE) --no-print-directory -j1 soak test-cross test-package test-in-tree test-arm64
