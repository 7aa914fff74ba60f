# SPDX-License-Identifier: GPL-2.0-only

.PHONY: lint
lint: ## style, warnings, sparse, types and bindings [FILES=...] [CHECKS=...]
	@KERNEL=6.12 scripts/setup build lint
	@scripts/lint $(FILES)
