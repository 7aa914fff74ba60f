// SPDX-License-Identifier: GPL-2.0-only
#include "copy.h"

#include "drivers/video/backlight/extvbr-fault.c"
#include "drivers/video/backlight/extvbr-pins.c"
#include "drivers/video/backlight/extvbr-pwm.c"
#include "drivers/video/backlight/extvbr-sequence.c"

/* The tracepoint belongs to the real driver. */
void extvbr_trace(struct extvbr *bl, const char *step)
{
}
