/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AMLOGIC_H
#define AMLOGIC_H

#include "cli.h"

/* Return the device tree nodes for a V-by-One panel. The caller frees the text. */
char *amlogic_snippet(const struct signage_desc *module, const struct extvbr_profile *profile);

#endif
