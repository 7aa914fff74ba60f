# SPDX-License-Identifier: GPL-2.0-only

# DTB, IMAGE and RUN go through the environment unexpanded, so that they may hold any character.
unexport RUN
.PHONY: demo
demo: export SIGNAGE_DTB = $(value DTB)
demo: export SIGNAGE_IMAGE = $(value IMAGE)
demo: export SIGNAGE_RUN = $(value RUN)
demo: ## start the panels on the virtual board [MODULE=ld840eqd IMAGE=a.png RUN='command' WAIT=3 BOARD=imx8mp DTB=board.dtb NO_INSTALL=1]
	@KERNEL=$(or $(KERNEL),6.12) scripts/setup build test tools demo
	+@$(MAKE) -s --no-print-directory -C tools/signagectl
	@tools/selftests/demo --kernel $(or $(KERNEL),6.12) --module='$(MODULE)' --board='$(BOARD)' \
		--dtb="$$SIGNAGE_DTB" --image="$$SIGNAGE_IMAGE" --run="$$SIGNAGE_RUN" --wait='$(WAIT)'

.PHONY: images
images: ## remake Documentation/images on the virtual board
	@KERNEL=6.12 scripts/setup build test tools demo
	+@$(MAKE) -s --no-print-directory -C tools/signagectl
	@cd tools/selftests && /usr/bin/python3 -m runner.illustrations

.PHONY: test-demo
test-demo: ## test "make demo" with commands and device trees that work, and some that fail
	@scripts/setup clients demo
	@scripts/test-demo
