// SPDX-License-Identifier: GPL-2.0-only
/* Read the board's wiring from the device tree: ports, pixel format and straps. */
#include <linux/log2.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/signage_property.h>

#include "panel-signage-private.h"

const char *const signage_strap_names[SIGNAGE_STRAP_COUNT] = {
	[SIGNAGE_STRAP_BIT_SELECT] = "bit-select",
	[SIGNAGE_STRAP_LVDS_SELECT] = "lvds-select",
	[SIGNAGE_STRAP_FORMAT_0] = "data-format",
	[SIGNAGE_STRAP_FORMAT_1] = "data-format",
	[SIGNAGE_STRAP_LOCAL_DIMMING] = "local-dimming",
	[SIGNAGE_STRAP_OPC] = "opc",
	[SIGNAGE_STRAP_AGP] = "agp",
};

static const char *const strap_flags[SIGNAGE_STRAP_COUNT] = {
	[SIGNAGE_STRAP_LOCAL_DIMMING] = "lg,local-dimming",
	[SIGNAGE_STRAP_OPC] = "lg,opc",
	[SIGNAGE_STRAP_AGP] = "lg,no-signal-pattern",
};

static bool signage_both_ports_connected(struct device_node *node)
{
	struct device_node *first = of_graph_get_remote_node(node, 0, -1);
	struct device_node *second = of_graph_get_remote_node(node, 1, -1);

	of_node_put(first);
	of_node_put(second);
	return first && second;
}

/*
 * Find a second panel node that has taken our LVDS port @id, as when a dual-link panel
 * is wrongly split over two nodes. An unconnected port alone is no error, because some
 * display controllers have only their first port in the graph.
 */
static struct device_node *signage_find_other_panel(struct device_node *node, u32 id)
{
	struct device_node *host = of_graph_get_remote_node(node, !id, -1);
	struct device_node *own = of_graph_get_remote_node(node, id, -1);
	struct device_node *endpoint, *port, *other = NULL;

	/* Search only if our own port is unconnected. */
	for_each_endpoint_of_node(own ? NULL : host, endpoint) {
		port = of_graph_get_remote_port(endpoint);
		if (!other && (of_property_read_bool(port, "dual-lvds-odd-pixels") ||
			       of_property_read_bool(port, "dual-lvds-even-pixels")))
			other = of_graph_get_remote_port_parent(endpoint);
		if (other && (other == node || signage_both_ports_connected(other))) {
			of_node_put(other);
			other = NULL;
		}
		of_node_put(port);
	}

	of_node_put(own);
	of_node_put(host);
	return other;
}

static int signage_check_port(struct signage_panel *panel, u32 id)
{
	static const char *const pixels[] = { "dual-lvds-odd-pixels", "dual-lvds-even-pixels" };
	struct device_node *port = of_graph_get_port_by_id(panel->dev->of_node, id);
	bool dual = panel->desc.link == SIGNAGE_LINK_LVDS && panel->desc.lanes == 2;
	bool right = port && of_property_read_bool(port, pixels[id]) == dual &&
		     !of_property_read_bool(port, pixels[!id]);
	struct device_node *other;

	of_node_put(port);

	if (dual && !right)
		return dev_err_probe(panel->dev, -EINVAL,
				     "ports must have a port@%u with %s and without %s\n",
				     id, pixels[id], pixels[!id]);

	other = dual ? signage_find_other_panel(panel->dev->of_node, id) : NULL;
	if (other) {
		dev_err(panel->dev, "port@%u is not connected: the display controller's other LVDS port leads to %pOF, but both must lead to this panel\n",
			id, other);
		of_node_put(other);
		return -EINVAL;
	}

	/* A single link needs port@0 without the pixel flags, and no port@1. */
	if (!dual && (id ? !!port : !right))
		return dev_err_probe(panel->dev, -EINVAL,
				     "the panel must have one port, without %s or %s\n",
				     pixels[0], pixels[1]);

	return 0;
}

/* With fsl,dual-channel, the LDB drives both LVDS links but has one channel in the graph. */
static bool signage_has_dual_channel_source(struct device_node *node)
{
	struct device_node *ldb = of_get_next_parent(of_graph_get_remote_node(node, 0, -1));
	bool dual = of_property_read_bool(ldb, "fsl,dual-channel");

	of_node_put(ldb);
	return dual;
}

static int signage_check_ports(struct signage_panel *panel)
{
	struct device_node *node = panel->dev->of_node;
	struct device_node *single = of_get_child_by_name(node, "port");
	struct device_node *second = of_graph_get_port_by_id(node, 1);
	bool dual = panel->desc.link == SIGNAGE_LINK_LVDS && panel->desc.lanes == 2;
	int ret;

	of_node_put(single);
	of_node_put(second);
	if (!dual || !single || second) {
		ret = signage_check_port(panel, 0);
		if (ret)
			return ret;

		return signage_check_port(panel, 1);
	}

	/* Any other display controller would send the whole picture on one link. */
	if (!signage_has_dual_channel_source(node))
		return dev_err_probe(panel->dev, -EINVAL,
				     "a single port needs fsl,dual-channel on the display controller; otherwise give port@0 with dual-lvds-odd-pixels and port@1 with dual-lvds-even-pixels\n");

	return 0;
}

static int signage_set_format(struct signage_panel *panel)
{
	const struct signage_desc *desc = &panel->desc;
	struct signage_peer *peer = &panel->peer;
	struct signage_format format;
	int ret = signage_read_format(panel->dev, desc, &format);

	if (ret)
		return ret;

	peer->bpc = format.bpc;
	if (desc->link == SIGNAGE_LINK_VBYONE) {
		peer->vbyone_lanes = desc->lanes;
		peer->max_lane_mbps = desc->max_lane_mbps;
		peer->sections = format.sections;
		panel->bus_format = format.bpc == 10 ? MEDIA_BUS_FMT_RGB101010_1X30 :
						       MEDIA_BUS_FMT_RGB888_1X24;
		panel->strap_levels |= ilog2(format.sections) << SIGNAGE_STRAP_FORMAT_0;
	} else if (format.jeida) {
		panel->bus_format = format.bpc == 10 ? MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA :
						       MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;
		panel->strap_levels |= BIT(SIGNAGE_STRAP_LVDS_SELECT);
	} else {
		panel->bus_format = format.bpc == 10 ? MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG :
						       MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	}

	return 0;
}

static int signage_read_strap(struct signage_panel *panel, enum signage_strap strap)
{
	char gpios[24];
	const char *const properties[] = { gpios, strap_flags[strap], NULL };

	snprintf(gpios, sizeof(gpios), "%s-gpios", signage_strap_names[strap]);

	/* The second format pin shares its property with the first. */
	if (!(panel->desc.straps & BIT(strap)) && strap != SIGNAGE_STRAP_FORMAT_1)
		return signage_forbid(panel->dev, properties, "the panel has no such pin");

	if (strap_flags[strap] && device_property_present(panel->dev, strap_flags[strap]))
		panel->strap_levels |= BIT(strap);

	return 0;
}

int signage_init_desc(struct signage_panel *panel)
{
	struct signage_timing_choice choice;
	int ret = signage_read_desc(panel->dev, &panel->desc, &choice);

	panel->fixed_timing = choice.fixed;
	panel->sync_flags = (choice.hsync_low ? DRM_MODE_FLAG_NHSYNC : DRM_MODE_FLAG_PHSYNC) |
			    (choice.vsync_low ? DRM_MODE_FLAG_NVSYNC : DRM_MODE_FLAG_PVSYNC);
	return ret;
}

/* A node that was moved from another panel driver may keep these. It still probes. */
static void signage_warn_of_ignored_properties(struct device *dev)
{
	struct device_node *timings = of_get_child_by_name(dev->of_node, "display-timings");
	struct device_node *timing = of_get_child_by_name(dev->of_node, "panel-timing");
	u32 de_active = 1;

	of_property_read_u32(timing, "de-active", &de_active);
	if (!de_active)
		dev_warn(dev, "de-active = <0> is ignored: DE is always active high, so remove it\n");
	if (timings)
		dev_warn(dev, "display-timings is ignored: use one panel-timing node\n");
	if (device_property_present(dev, "data-mirror"))
		dev_warn(dev, "data-mirror is ignored: the bit order is never reversed, so remove it\n");
	if (!device_property_present(dev, "backlight"))
		dev_warn(dev, "no backlight property, so the backlight cannot follow the power sequence: add backlight = <&your_backlight>\n");

	of_node_put(timing);
	of_node_put(timings);
}

int signage_read_wiring(struct signage_panel *panel)
{
	struct device *dev = panel->dev;
	int ret, strap;

	if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	signage_warn_of_ignored_properties(dev);
	panel->label = panel->desc.model;
	device_property_read_string(dev, "label", &panel->label);
	panel->peer.active_lines = panel->desc.typical.vactive;
	panel->peer.visible_lines = panel->desc.visible_lines;
	panel->peer.takes_idle_lanes = panel->desc.black_without_signal;

	ret = signage_check_ports(panel);
	if (ret)
		return ret;

	ret = signage_set_format(panel);
	if (ret)
		return ret;

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++) {
		ret = signage_read_strap(panel, strap);
		if (ret)
			return ret;
	}

	if (panel->peer.bpc == 10)
		panel->strap_levels |= BIT(SIGNAGE_STRAP_BIT_SELECT);
	panel->strap_levels &= panel->desc.straps;

	return 0;
}

/* Get the strap GPIOs without changing a level: the bootloader may have left the panel on. */
int signage_get_straps(struct signage_panel *panel)
{
	int format_pins = panel->desc.straps & BIT(SIGNAGE_STRAP_FORMAT_1) ? 2 : 1;
	int wired = gpiod_count(panel->dev, "data-format");
	int strap, ret = 0;

	/* The second GPIO is optional: the board may tie bit 1 to a fixed level. */
	if (wired > format_pins)
		return dev_err_probe(panel->dev, -EINVAL,
				     "data-format-gpios has %d entries, but must have %s\n",
				     wired, format_pins > 1 ? "1 or 2" : "1");

	for (strap = 0; !ret && strap < SIGNAGE_STRAP_COUNT; strap++)
		ret = devm_signage_pin_get(panel->dev, &panel->straps[strap],
					   signage_strap_names[strap],
					   strap == SIGNAGE_STRAP_FORMAT_1);

	return ret;
}
