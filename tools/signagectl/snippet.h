/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SNIPPET_H
#define SNIPPET_H

#include "cli.h"

/* Return the strap's property name without "-gpios", or NULL for the second strap of a pair. */
const char *strap_name(enum signage_strap strap);
/* Return an example device tree for the panel and its backlight. The caller frees the text. */
char *device_tree_snippet(const struct signage_desc *module,
			  const struct extvbr_profile *profile);

#endif
