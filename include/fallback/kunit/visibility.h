/* SPDX-License-Identifier: GPL-2.0-only */
/* For kernels that lack this header, such as 6.1. The kernel's own comes first in the path. */
#ifndef FALLBACK_KUNIT_VISIBILITY_H
#define FALLBACK_KUNIT_VISIBILITY_H

#include <linux/export.h>

#if IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_NS_GPL(symbol, EXPORTED_FOR_KUNIT_TESTING)
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

#endif
