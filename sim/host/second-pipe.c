// SPDX-License-Identifier: GPL-2.0-only
/* A second output on the same card, at port@2. Its video reaches no wire. */
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_managed.h>

#include "host.h"

#define SECOND_PORT 2

struct second_pipe {
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
};

int sim_host_second_pipe_init(struct sim_host *host)
{
	struct device *dev = host->drm.dev;
	struct second_pipe *pipe;
	struct drm_bridge *bridge;
	int ret;

	if (!of_property_read_bool(dev->of_node, "sim,second-pipe"))
		return 0;

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, SECOND_PORT, 0);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	pipe = drmm_kzalloc(&host->drm, sizeof(*pipe), GFP_KERNEL);
	if (!pipe)
		return -ENOMEM;

	ret = sim_host_crtc_init(host, &pipe->plane, &pipe->crtc) ?:
	      drmm_encoder_init(&host->drm, &pipe->encoder, NULL, DRM_MODE_ENCODER_LVDS, NULL);
	if (ret)
		return ret;

	pipe->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);
	return drm_bridge_attach(&pipe->encoder, bridge, NULL, 0);
}
