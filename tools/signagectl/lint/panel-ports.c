// SPDX-License-Identifier: GPL-2.0-only
/* Checks that a panel's ports suit its link, and what feeds them. */
#include "checks.h"

/* Few LVDS receivers take a faster clock. */
#define USUAL_MAX_LINK_KHZ	135000

static const char * const pixel_flags[] = { "dual-lvds-odd-pixels", "dual-lvds-even-pixels" };

static void check_pixel_flags(const struct node *panel, u32 id, bool dual)
{
	const struct node *port = find_port(panel, id);

	if (dual &&
	    (!find_property(port, pixel_flags[id]) || find_property(port, pixel_flags[!id])))
		add_error(port ?: panel, pixel_flags[id],
			  text("port@%u must have it, and must not have %s", id, pixel_flags[!id]),
			  NO_PROBE,
			  "Mark port@0 odd and port@1 even. If the cable swaps the links, swap the endpoints.");

	for (size_t i = 0; !dual && i < ARRAY_SIZE(pixel_flags); i++)
		if (find_property(port, pixel_flags[i]))
			add_error(port, pixel_flags[i], "the panel does not have two LVDS links",
				  NO_PROBE, "Remove it.");
}

/* Some controllers send both LVDS links, but have only the first in their graph. */
static bool hides_second_link(const struct node *source)
{
	return find_property(source->parent, "fsl,dual-channel") ||
	       !strcmp(read_string(source, "rockchip,output", 0) ?: "", "duallvds");
}

static void check_second_link(const struct node *panel, const struct node *source)
{
	const struct node *endpoint = find_endpoint(panel, 1);
	bool half_linked = find_property(endpoint, "remote-endpoint");

	for (struct node *node = root_node; node; node = node->next) {
		const struct node *target = read_node(node, "remote-endpoint");

		half_linked |= target && target == endpoint && !node->disabled_by;
		if (!source || node == panel || node->disabled_by || kind_of(node) != KIND_PANEL)
			continue;

		/* A second panel node has taken the source's other link. */
		half_linked |= !find_remote(node, 0) != !find_remote(node, 1) &&
			       (find_remote(node, 0) ?: find_remote(node, 1)) == source &&
			       find_port(node, 1);
	}

	if (half_linked)
		check_input(panel, 1);
	else if (source && !hides_second_link(source))
		add_warning(find_port(panel, 1), "remote-endpoint", "port@1 is not connected",
			    text("Unless %s sends both links anyway, the even pixels are missing.",
				 path_of(source)),
			    "Link it to the controller's second LVDS output.");
}

/* The display controller starts first, so a bridge chip must hold its video back. */
static void check_bridge_can_stop(const struct node *bridge)
{
	const char *pin = NULL;

	if (match_compatible(bridge, "lvds-encoder") && !has_switched_supply(bridge))
		pin = "powerdown";
	else if (match_compatible(bridge, "ti,sn65dsi8[34]"))
		pin = "enable";

	if (pin && !find_pins(bridge, pin))
		add_warning(bridge, text("%s-gpios", pin), "it is missing",
			    "The bridge cannot be stopped, so video can reach the unpowered panel (rule P1).",
			    "Wire that pin to a GPIO, and name it here.");
}

static void check_lvds_source(const struct node *panel, const struct node *source)
{
	if (matches_any(read_string(panel, "data-mapping", 0) ?: "", "*-30") &&
	    match_compatible(source, "lvds-encoder ti,sn65dsi8[34] fsl,imx8mp-ldb"))
		add_error(panel, "data-mapping",
			  text("it has 10 bits per colour, but %s sends only 8", path_of(source)),
			  "The mode is refused, or the colours are wrong.",
			  "Use \"vesa-24\" or \"jeida-24\".");

	check_bridge_can_stop(source);
}

static void check_vbyone_source(const struct node *panel, const struct node *source)
{
	const char *problem = text("it leads to %s, which is not a known V-by-One transmitter",
				   path_of(source));
	const char *remedy = "Put a vbyone-encoder or an RK628F between the two.";

	if (is_transmitter(source) || match_compatible(source, "*vbyone*"))
		return;

	if (match_compatible(source, "*lvds* *ldb* ti,sn65dsi8[34]"))
		add_error(panel, "port", problem, "The panel cannot take LVDS.", remedy);
	else
		add_warning(panel, "port", problem,
			    "Unless its driver uses the vbyone library, the link is not trained or watched.",
			    remedy);
}

void check_panel_ports(const struct node *panel, const struct signage_desc *desc)
{
	bool dual = desc->link == SIGNAGE_LINK_LVDS && desc->lanes == 2;
	const struct node *source = check_input(panel, 0);
	u32 link_khz = desc->typical.clock_khz / desc->lanes;

	check_port_count(panel, dual ? 2 : 1);
	if (dual && find_child(panel, "port") && !find_port(panel, 1)) {
		if (source && !find_property(source->parent, "fsl,dual-channel"))
			add_error(panel, "port",
				  "the panel has two LVDS links, but one port and no fsl,dual-channel on its controller",
				  NO_PROBE,
				  "Give it port@0 with dual-lvds-odd-pixels and port@1 with dual-lvds-even-pixels.");
	} else {
		for (u32 id = 0; id <= dual; id++)
			check_pixel_flags(panel, id, dual);
		if (dual && find_port(panel, 1))
			check_second_link(panel, source);
	}

	if (source && desc->link == SIGNAGE_LINK_VBYONE)
		check_vbyone_source(panel, source);
	else if (source)
		check_lvds_source(panel, source);

	if (desc->link == SIGNAGE_LINK_LVDS && link_khz > USUAL_MAX_LINK_KHZ)
		add_warning(panel, "panel-timing",
			    text("its clock needs %u kHz on each LVDS link", link_khz),
			    "Such a panel usually has more links than the node, and then shows no picture.",
			    "Count the links in the datasheet. The driver supports one or two.");
}
