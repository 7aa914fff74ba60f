# SPDX-License-Identifier: GPL-2.0-only
#
# Each file in scripts/make/ holds one family of targets. A "##" comment after
# a target is its line in "make help".

.DEFAULT_GOAL := modules

include $(sort $(wildcard scripts/make/*.mk))

.PHONY: help
help: ## list these targets
	@sed -n 's/^\([a-z0-9-]*\):.*## \(.*\)/\1@\2/p' $(MAKEFILE_LIST) | sort | \
		awk -F@ '{ printf "  %-14s %s\n", $$1, $$2 }'
