/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel named on the command line: an entry of the drivers' tables, or a device tree node. */
#ifndef TARGET_H
#define TARGET_H

#include <stdio.h>

#include "datasheets.h"
#include "extvbr-profile.h"
#include "panel-signage-desc.h"

#define COMPATIBLE_SIZE	128

struct target {
	struct signage_desc module;
	struct extvbr_profile backlight;	/* its compatible is NULL if there is none */
	bool from_board;
	bool described;		/* a generic panel, described only by its properties */
	bool backlight_described;	/* the same for its LED driver, which no datasheet covers */
	/* The part of each delay that the device tree adds to the datasheet's */
	u32 margin_ms[SIGNAGE_DELAY_COUNT], backlight_margin_ms[EXTVBR_DELAY_COUNT];
	bool fixed_timing;
	u32 bpc;
	u32 sections;		/* 0 unless a device tree gives them */
	char compatible[COMPATIBLE_SIZE];
};

/* Look up a panel by name or in a device tree. The result is valid until the next call. */
const struct target *find_target(const char *name);
unsigned int target_modes(const struct target *target,
			  struct signage_timing modes[SIGNAGE_MAX_MODES]);
/* Return the bits per colour that the driver uses if the device tree does not set them. */
u32 default_depth(const struct signage_desc *module);
const char *depth_text(const struct signage_desc *module);

/* board/board.c. @node picks one of several panels, and may be NULL. */
bool read_board(struct target *target, FILE *file, const char *node);

/* limits.c */
bool limits_of(const struct target *target, struct judge_module *limits);
/* Return how much longer than @rule's limit the device tree makes the drivers wait. */
u32 margin_ms_of(const struct target *target, enum judge_rule rule);

#endif
