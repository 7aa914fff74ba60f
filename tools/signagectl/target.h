/* SPDX-License-Identifier: GPL-2.0-only */
/* What MODULE stands for: an entry of the drivers' tables, or a panel of a device tree. */
#ifndef TARGET_H
#define TARGET_H

#include <stdio.h>

#include "datasheets.h"
#include "extvbr-profile.h"
#include "panel-signage-module.h"

#define COMPATIBLE_SIZE	128

struct target {
	struct signage_module module;
	struct extvbr_profile backlight;	/* its compatible is NULL if there is none */
	bool from_board;
	bool described;		/* the panel is in no table */
	bool fixed_timing;
	u32 bpc;
	u32 sections;		/* 0 unless a device tree gives them */
	char compatible[COMPATIBLE_SIZE];
};

/* The result lasts until the next call. */
const struct target *find_target(const char *name);
unsigned int target_modes(const struct target *target,
			  struct signage_timing modes[SIGNAGE_MAX_MODES]);
/* What a device tree gets if it does not say. */
u32 default_depth(const struct signage_module *module);
const char *depth_text(const struct signage_module *module);

/* board/board.c. @node picks one of several panels, and may be NULL. */
bool read_board(struct target *target, FILE *file, const char *node);

/* limits.c */
bool limits_of(const struct target *target, struct judge_module *limits);

#endif
