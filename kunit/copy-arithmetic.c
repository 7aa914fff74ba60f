// SPDX-License-Identifier: GPL-2.0-only
#include "copy.h"

#include "drivers/gpu/drm/bridge/vbyone-link.c"
#include "drivers/gpu/drm/bridge/vbyone-pack.c"
#include "drivers/gpu/drm/panel/panel-signage-edid.c"
#include "drivers/gpu/drm/panel/panel-signage-timing.c"
#include "drivers/video/backlight/extvbr-duty.c"
