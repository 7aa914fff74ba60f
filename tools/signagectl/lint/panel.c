// SPDX-License-Identifier: GPL-2.0-only
/* Checks a panel's node: VLCD, the straps, the clocks and the mounting. */
#include <linux/of.h>
#include <video/vbyone.h>

#include "checks.h"
#include "snippet.h"

/* The top of a 12 V rail's range */
#define USUAL_MAX_VLCD_UV	13200000

/* The panels whose datasheet allows only one of the two portrait positions */
static const struct {
	const char *compatible;
	u32 rotation;
} portrait_rules[] = {
	{ "lg,ld420eun-uhb1", 270 },
};

static const struct signage_desc *find_in_table(const struct node *panel)
{
	for (const struct signage_desc *known = signage_descs; known->compatible; known++)
		if (of_device_is_compatible(panel->dev.of_node, known->compatible))
			return known;

	return NULL;
}

/* Rule P5 counts from when VLCD has discharged, so something must allow for that time. */
static void check_off_time(const struct rail *vlcd, const struct signage_desc *desc)
{
	const struct node *panel = vlcd->consumer;
	const struct signage_desc *known = find_in_table(panel);
	u32 p5_ms = (known ?: desc)->delay_ms[SIGNAGE_POWER_CYCLE];
	u32 off_ms = desc->delay_ms[SIGNAGE_POWER_CYCLE];

	if (!find_pins(panel, vlcd->own_switch))
		off_ms = max(off_ms, read_cell(vlcd->regulator, "off-on-delay-us", 0) / 1000);

	if (off_ms <= p5_ms && !find_property(panel, "discharge-time-ms"))
		add_warning(panel, "discharge-time-ms",
			    text("it is missing, and no off-on-delay-us exceeds %u ms", p5_ms),
			    "VLCD takes time to fall, so the panel's minimum off time (rule P5) is cut short.",
			    "Set it to the time that VLCD takes to fall below 10%.");
}

static void check_unswitched_vlcd(const struct rail *vlcd, const struct signage_desc *desc)
{
	const struct node *panel = vlcd->consumer;
	const char *remedy = "Name VLCD's load switch in enable-gpios.";

	if (!find_property(panel, "power-supply"))
		add_error(panel, "power-supply", "it is missing, and so is enable-gpios",
			  "The driver cannot switch VLCD, so it keeps no power sequence.", remedy);
	else if (!vlcd->regulator)
		add_warning(panel, "power-supply", "nothing switches VLCD",
			    "The driver cannot keep the power sequence, or restart the panel after a fault.",
			    remedy);
	else if (desc->link == SIGNAGE_LINK_VBYONE || !desc->black_without_signal)
		add_warning(panel, "power-supply", "VLCD is regulator-always-on",
			    "The panel stays powered without video, and cannot be restarted after a fault.",
			    "Remove regulator-always-on, unless the controller starts LVDS early.");
	else if (vlcd->pin_controller && !find_property(vlcd->regulator, "regulator-boot-on"))
		add_warning(vlcd->regulator, "regulator-boot-on",
			    "it is missing, although VLCD is regulator-always-on",
			    "A warm restart cuts VLCD for a moment, which breaks rule P5.",
			    "Add it, or remove regulator-always-on.");
}

static void check_vlcd(const struct node *panel, const struct signage_desc *desc, bool complete)
{
	struct rail vlcd = { panel, "VLCD", "enable", desc->supply_mv.min, desc->supply_mv.max };

	check_panel_rail(&vlcd);
	if (vlcd.broken || !complete)
		return;

	if (!vlcd.max_mv && vlcd.highest_uv > USUAL_MAX_VLCD_UV)
		add_warning(panel, "power-supply",
			    text("VLCD is %.8g V, but such panels take 12 V",
				 vlcd.highest_uv / 1e6),
			    "Too high a voltage destroys the panel, and the driver has no limit to check.",
			    "Give the datasheet's range in power-range-microvolt.");

	if (vlcd.switched)
		check_off_time(&vlcd, desc);
	else
		check_unswitched_vlcd(&vlcd, desc);
}

static void check_straps(const struct node *panel, const struct signage_desc *desc)
{
	static const char * const flags[SIGNAGE_STRAP_COUNT] = {
		[SIGNAGE_STRAP_LOCAL_DIMMING] = "lg,local-dimming",
		[SIGNAGE_STRAP_OPC] = "lg,opc",
		[SIGNAGE_STRAP_AGP] = "lg,no-signal-pattern",
	};
	/* A generic panel's straps may have other levels than LG's. */
	enum polarity polarity = find_in_table(panel) ? ACTIVE_HIGH : EITHER_POLARITY;

	for (int strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++) {
		bool pair = strap == SIGNAGE_STRAP_FORMAT_0 &&
			    desc->straps & BIT(SIGNAGE_STRAP_FORMAT_1);
		const char *name = strap_name(strap);
		const struct property *property;

		if (!name)
			continue;

		property = find_pins(panel, name) ?: find_property(panel, flags[strap] ?: "");
		if (desc->straps & BIT(strap))
			check_pins(panel, name, 1 + pair, polarity,
				   "The strap selects the opposite option, so the picture may be wrong.");
		else if (property)
			add_error(panel, property->name, text("%s has no such pin", desc->model),
				  NO_PROBE,
				  "Remove it. If two overlays describe this node, apply only one.");
	}
}

static void check_clocks(const struct node *panel, bool lvds)
{
	const char *legal = lvds ? "pixel, and optionally lvds and pll" :
				   "pixel, and optionally pll", *name;
	unsigned int count = 0, pixel = 0, serializer = 0, pll = 0;
	struct references clocks;

	check_references(panel, "clocks", "clock", 3, &clocks);
	if (!clocks.count)
		return;

	while (count <= clocks.count && (name = read_string(panel, "clock-names", count))) {
		count++;
		pixel |= !strcmp(name, "pixel");
		serializer |= lvds && !strcmp(name, "lvds");
		pll |= !strcmp(name, "pll");
	}

	if (!pixel || count != clocks.count || count != pixel + serializer + pll)
		add_error(panel, "clock-names", "it does not name each of the clocks once",
			  NO_PROBE, text("Use %s.", legal));
}

static void check_rotation(const struct node *panel)
{
	const struct property *property = find_property(panel, "rotation");
	u32 rotation = read_cell(panel, "rotation", 0);

	if (property && (property->length != sizeof(u32) || rotation % 90 || rotation > 270)) {
		add_error(panel, "rotation", "it must be 0, 90, 180 or 270", NO_PROBE, SEE_BINDING);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(portrait_rules); i++)
		if (of_device_is_compatible(panel->dev.of_node, portrait_rules[i].compatible) &&
		    rotation % 180 && rotation != portrait_rules[i].rotation)
			add_warning(panel, "rotation",
				    text("it is %u, but the datasheet allows portrait only with %u",
					 rotation, portrait_rules[i].rotation),
				    "The maker does not guarantee the panel's lifetime in this position.",
				    text("Mount it the other way round, and set rotation = <%u>.",
					 portrait_rules[i].rotation));
}

void check_panel(struct node *panel)
{
	const struct node *timing = find_child(panel, "panel-timing");
	struct signage_timing_choice choice;
	struct signage_desc desc = { };
	struct signage_format format;
	bool complete = driver_accepts(panel, signage_read_desc(&panel->dev, &desc, &choice));

	check_vlcd(panel, &desc, complete);
	check_panel_backlight(panel);
	check_rotation(panel);
	if (!read_cell(timing, "de-active", 1))
		add_error(timing, "de-active",
			  "it is 0, but the driver always asks for an active-high DE",
			  "It is ignored, so a panel that needs an active-low DE shows no picture.",
			  "Remove it, or set it to 1.");

	/* The parser stopped before it knew the link of a generic panel. */
	if (!desc.lanes || desc.lanes > VBYONE_MAX_LANES)
		return;

	driver_accepts(panel, signage_read_format(&panel->dev, &desc, &format));
	if (complete && desc.link == SIGNAGE_LINK_LVDS && !find_property(panel, "data-mapping"))
		add_warning(panel, "data-mapping", "it is missing",
			    "The controller's driver may assume another format, which gives wrong colours.",
			    "Set it. The panel driver assumes \"vesa-24\".");

	check_straps(panel, &desc);
	check_clocks(panel, desc.link == SIGNAGE_LINK_LVDS);
	check_panel_ports(panel, &desc);
}
