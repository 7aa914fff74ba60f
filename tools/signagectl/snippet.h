/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SNIPPET_H
#define SNIPPET_H

#include "cli.h"

/* The strap's property without "-gpios", or NULL for the second bit of a pair. */
const char *strap_name(enum signage_strap strap);
/* The caller frees it. */
char *device_tree_snippet(const struct signage_module *module,
			  const struct extvbr_profile *profile);

#endif
