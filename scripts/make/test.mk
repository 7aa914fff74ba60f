# SPDX-License-Identifier: GPL-2.0-only

test-kernel = $(or $(KERNEL),6.12)
selftests = tools/selftests/run --kernel $(test-kernel) $(if $(MODULE),--module '$(MODULE)') \
	    $(if $(SEED),--set 'SEED=$(SEED)') $(if $(V),--verbose)

.PHONY: test test-setup

test-setup:
	@KERNEL=$(test-kernel) scripts/setup build test tools tools-test

test: test-setup ## KUnit, the virtual boards and signagectl [TEST=name MODULE= KERNEL=6.1 SEED= V=1]
	@$(selftests) $(if $(TEST)$(MODULE),$(foreach t,$(TEST),'$(t)'),--kunit --tap tools/signagectl/tests/run)
