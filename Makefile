# SPDX-License-Identifier: GPL-2.0-only
#
# Each file in scripts/make/ holds one family of targets. A "##" comment after
# a target is its line in "make help".

.DEFAULT_GOAL := modules

include $(sort $(wildcard scripts/make/*.mk))

# For the container that scripts/setup suggests
export SIGNAGE_GOALS := $(MAKECMDGOALS)

mark := \#\#
everyday := demo test modules install overlays tools deb lint clean
described = $(shell sed -n 's/^\([a-z0-9-]*\):.*$(mark) .*/\1/p' $(MAKEFILE_LIST))
describe = for target in $1; do \
		printf '  %-16s' $$target; sed -n "s/^$$target:.*$(mark) //p" $(MAKEFILE_LIST); \
	done

.PHONY: help
help: ## list these targets
	@echo "Everyday targets:"
	@$(call describe,$(everyday))
	@printf '\nThe others:\n'
	@$(call describe,$(sort $(filter-out $(everyday),$(described))))
