// SPDX-License-Identifier: GPL-2.0-only
#include "copy.h"

#include "drivers/gpu/drm/panel/panel-signage-light.c"
#include "drivers/gpu/drm/panel/panel-signage-power.c"

/* The copy reports to nobody: sysfs and the tracepoint belong to the real driver. */
void signage_set_phase(struct signage_panel *panel, enum signage_state phase)
{
}

void signage_publish_state(void *data)
{
}

void signage_trace(struct signage_panel *panel, const char *step, u32 value)
{
}
