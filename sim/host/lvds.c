// SPDX-License-Identifier: GPL-2.0-only
/* A built-in LVDS output with one or two ports, in the manner of the i.MX LDB. */
#include <linux/media-bus-format.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic.h>
#include <drm/drm_of.h>

#include "host.h"

static int read_mapping(const struct drm_connector *connector, struct unpack_lvds_sender *lvds)
{
	const struct drm_display_info *info = &connector->display_info;
	u32 format = info->num_bus_formats ? info->bus_formats[0] : 0;

	lvds->jeida = format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA ||
		      format == MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;
	lvds->ten_bits = format == MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG ||
			 format == MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;

	/* A connector has no bus format until its modes have been probed. */
	if (lvds->jeida || lvds->ten_bits || !format || format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG)
		return 0;

	return -EINVAL;
}

static int lvds_check(struct sim_host *host, struct drm_connector *connector)
{
	struct unpack_lvds_sender lvds;

	return read_mapping(connector, &lvds);
}

static void lvds_start(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state,
		       struct sim_video video)
{
	struct drm_connector *connector =
		drm_atomic_get_new_connector_for_encoder(state, &host->encoder);
	struct sim_wires *wires = sim_wires_lock();

	read_mapping(connector, &host->lvds);
	video.bpc = host->lvds.ten_bits ? 10 : 8;
	video.lanes = host->lvds.ports;
	wires->link = video;
	sim_wires_unlock();
}

static void lvds_stop(struct sim_host *host)
{
	sim_wires_lock()->link = (struct sim_video){ };
	sim_wires_unlock();
}

static int lvds_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
		     const struct sim_line *line, union sim_bits *bits)
{
	struct sim_host *host = container_of(stage, struct sim_host, lvds_stage);
	u64 *ports[] = { bits->ports[host->lvds_routes[0]], bits->ports[host->lvds_routes[1]] };
	struct unpack_lvds_sender lvds;

	sim_wires_lock();
	lvds = host->lvds;
	sim_wires_unlock();

	sim_send_lvds(&lvds, link, line, ports);

	return 0;
}

/* Return the panel's port that @port is wired to. The graph stands for the cable. */
static unsigned int cabled_to(struct device_node *port)
{
	struct device_node *ours = of_get_child_by_name(port, "endpoint");
	struct device_node *theirs = of_graph_get_remote_port(ours);
	u32 reg = 0;

	of_property_read_u32(theirs, "reg", &reg);
	of_node_put(theirs);
	of_node_put(ours);

	return reg % UNPACK_LVDS_PORTS;
}

/*
 * The second link is the next port, or as on TI's AM62 the same port of a
 * companion node. TI's own kernels refuse a companion that names one itself.
 */
static struct device_node *get_second_port(struct sim_host *host)
{
	struct device_node *companion = of_parse_phandle(host->output_node, "ti,companion-oldi", 0);
	struct device_node *port = ERR_PTR(-EINVAL);

	if (!companion)
		return of_graph_get_port_by_id(host->output_node, host->output_port + 1);

	if (of_device_is_available(companion) &&
	    of_property_read_bool(companion, "ti,secondary-oldi") &&
	    !of_find_property(companion, "ti,companion-oldi", NULL))
		port = of_graph_get_port_by_id(companion, host->output_port);
	of_node_put(companion);

	return port;
}

static int route_by_graph(struct sim_host *host)
{
	struct device_node *ports[UNPACK_LVDS_PORTS];
	int order, odd_port;

	ports[1] = get_second_port(host);
	if (IS_ERR(ports[1]))
		return dev_err_probe(host->drm.dev, PTR_ERR(ports[1]),
				     "the companion must be enabled, secondary, and have no companion\n");

	ports[0] = of_graph_get_port_by_id(host->output_node, host->output_port);
	order = drm_of_lvds_get_dual_link_pixel_order(ports[0], ports[1]);
	odd_port = order == DRM_LVDS_DUAL_LINK_EVEN_ODD_PIXELS;
	host->lvds.ports = order < 0 ? 1 : 2;
	host->lvds_routes[0] = cabled_to(ports[odd_port]);
	host->lvds_routes[1] = cabled_to(ports[!odd_port]);
	of_node_put(ports[0]);
	of_node_put(ports[1]);

	return 0;
}

static int lvds_init(struct sim_host *host)
{
	struct device *dev = host->drm.dev;
	int ret;

	/* As in NXP's and i.MX6's drivers, the second link is then not in the graph. */
	if (of_property_read_bool(dev->of_node, "fsl,dual-channel")) {
		host->lvds.ports = 2;
		host->lvds_routes[1] = 1;
	} else {
		ret = route_by_graph(host);
		if (ret)
			return ret;
	}

	host->lvds.ten_bits = sim_wires_read().link.bpc == 10;
	host->lvds_stage.send = lvds_send;

	return devm_sim_stage_add(dev, &host->lvds_stage);
}

const struct sim_host_output sim_host_lvds = {
	.encoder_type = DRM_MODE_ENCODER_LVDS,
	.init = lvds_init,
	.check = lvds_check,
	.start = lvds_start,
	.stop = lvds_stop,
};
