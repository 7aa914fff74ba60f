# SPDX-License-Identifier: GPL-2.0-only

test-kernel = $(or $(KERNEL),6.12)
selftests = tools/selftests/run --kernel $(test-kernel) $(if $(MODULE),--module '$(MODULE)') \
	    $(if $(BOARD),--board '$(BOARD)') $(if $(SEED),--set 'SEED=$(SEED)') $(if $(V),--verbose)
host-tests = --tap tools/signagectl/tests/run --tap scripts/tests/run
slow-host-tests = $(host-tests) --tap tools/signagectl/tests/releases --tap tools/selftests/bring-up

.PHONY: test test-setup

test-setup:
	@KERNEL=$(test-kernel) scripts/setup build test tools tools-test

test: test-setup ## KUnit, the virtual boards and signagectl [TEST=name MODULE= BOARD= KERNEL=6.1|7.x SEED= V=1]
	@$(selftests) $(if $(TEST)$(MODULE)$(BOARD),$(foreach t,$(TEST),'$(t)'),--kunit $(host-tests))

.PHONY: soak test-slow test-all

soak: test-setup ## a year's switching and faults on each panel [MODULE= SEED= DAYS=365]
	@$(selftests) --plain --timeout 3600 $(if $(DAYS),--set 'DAYS=$(DAYS)') soak

# The tests of signagectl and the scripts do not depend on the kernel, so only 6.12 runs them.
# Build signagectl first, because several of them use it at the same time.
test-slow: test-setup ## "make test" with the slow tests too [MODULE= BOARD= KERNEL= SEED= V=1]
	@scripts/setup clients
	@$(MAKE) --no-print-directory -C tools/signagectl
	@$(selftests) --slow --kunit $(if $(filter 6.12,$(test-kernel)),$(slow-host-tests))

test-all: ## every test on all three kernels, soak, mutate and bench; resumes [PARTS='soak 6.1' AGAIN=1]
	@scripts/setup test
	@MAKE=$(MAKE_COMMAND) scripts/test-all
