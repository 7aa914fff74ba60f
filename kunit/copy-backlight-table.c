// SPDX-License-Identifier: GPL-2.0-only
/* On its own, so that "make mutate" has little to compile. */
#include "copy.h"

#include "drivers/video/backlight/extvbr-table.c"
