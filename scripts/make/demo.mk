# SPDX-License-Identifier: GPL-2.0-only

# IMAGE goes through the environment, so that any file name will do.
.PHONY: demo
demo: export SIGNAGE_IMAGE = $(value IMAGE)
demo: ## light the modules on the virtual board [MODULE=ld840eqd IMAGE=a.png BOARD=imx8mp NO_INSTALL=1]
	@KERNEL=$(or $(KERNEL),6.12) scripts/setup build test tools demo
	+@$(MAKE) -s --no-print-directory -C tools/signagectl
	@tools/selftests/demo --kernel $(or $(KERNEL),6.12) --module='$(MODULE)' --board='$(BOARD)' \
		--image="$$SIGNAGE_IMAGE"

.PHONY: images
images: ## remake Documentation/images on the virtual board
	@KERNEL=6.12 scripts/setup build test tools demo
	+@$(MAKE) -s --no-print-directory -C tools/signagectl
	@cd tools/selftests && /usr/bin/python3 -m runner.illustrations
