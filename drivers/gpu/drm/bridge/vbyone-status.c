// SPDX-License-Identifier: GPL-2.0-only
/* Report changes of the link's state: sysfs notifications, uevents and the tracepoint. */
#include <linux/signage_report.h>

#include "vbyone-private.h"

#define CREATE_TRACE_POINTS
#include "vbyone_trace.h"

void vbyone_trace(struct vbyone *vbyone, const char *step)
{
	trace_vbyone_step(vbyone->dev, step, vbyone->attempts);
}

const char *vbyone_state_name(const struct vbyone *vbyone)
{
	if (vbyone->phase == VBYONE_IDLE)
		return "off";
	if (vbyone->phase == VBYONE_GIVEN_UP)
		return "failed";
	if (vbyone->recovering)
		return "lost";
	if (vbyone->phase != VBYONE_UP && vbyone->phase != VBYONE_SPLASH)
		return "training";

	return vbyone->tx.ops->locked ? "locked" : "unmonitored";
}

void vbyone_publish_state(struct vbyone *vbyone)
{
	const char *state = vbyone_state_name(vbyone);

	if (!strcmp(state, vbyone->state))
		return;

	WRITE_ONCE(vbyone->state, state);
	signage_notify(vbyone->dev, "link_state", state);
}
