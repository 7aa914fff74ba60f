// SPDX-License-Identifier: GPL-2.0-only
/* A parallel output, as wide as the next bridge asks for. */
#include <linux/media-bus-format.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>

#include "host.h"

static u32 bus_format(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state)
{
	struct drm_bridge_state *bridge_state = NULL;

	if (host->bridge && host->bridge->funcs->signage_atomic_create_state)
		bridge_state = drm_atomic_get_new_bridge_state(state, host->bridge);

	return bridge_state ? bridge_state->input_bus_cfg.format : MEDIA_BUS_FMT_FIXED;
}

static void parallel_start(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state,
			   struct sim_video video)
{
	video.bpc = bus_format(host, state) == MEDIA_BUS_FMT_RGB101010_1X30 ? 10 : 8;

	sim_wires_lock()->parallel = video;
	host->eight_bit_bus = video.bpc == 8;
	sim_wires_unlock();
}

static void parallel_stop(struct sim_host *host)
{
	sim_wires_lock()->parallel = (struct sim_video){ };
	sim_wires_unlock();
}

const struct sim_host_output sim_host_parallel = {
	.encoder_type = DRM_MODE_ENCODER_DPI,
	.start = parallel_start,
	.stop = parallel_stop,
};
