/* SPDX-License-Identifier: GPL-2.0-only */
/* Memory that lasts until pool_free(), so that the checks need no clean-up of their own. */
#ifndef LINT_POOL_H
#define LINT_POOL_H

#include <linux/kernel.h>

/* The memory is zeroed. */
void *pool_allocate(size_t size);
__printf(1, 2) const char *text(const char *format, ...);
void pool_free(void);

#endif
