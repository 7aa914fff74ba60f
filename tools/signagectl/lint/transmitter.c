// SPDX-License-Identifier: GPL-2.0-only
/* Checks a V-by-One transmitter's node, and that it can send what its panel needs. */
#include <linux/signage_property.h>
#include <video/vbyone.h>

#include "checks.h"
#include "error.h"

#define MAX_LOCK_DELAY_MS	500

/* Each set has BIT(n) for its member n. */
struct abilities {
	u32 lanes;
	u32 section_set, depth_set;
	u32 max_lane_mbps;
	u32 bus_width_set;
	bool reorders_lanes;
};

static const struct abilities rk628f_abilities = {
	.lanes = 8,
	.section_set = BIT(1) | BIT(2),
	.depth_set = BIT(10),
	.max_lane_mbps = VBYONE_MAX_LANE_MBPS,
	.bus_width_set = BIT(24),
	.reorders_lanes = true,
};

/* Return the values that the property lists, or all of @legal if it is absent or wrong. */
static u32 check_set(struct node *node, const char *name, u32 legal)
{
	const struct property *list = find_property(node, name);
	u32 set = 0;

	for (size_t i = 0; i < count_cells(list); i++) {
		u32 value = cell_at(list, i);

		if (!driver_accepts(node, signage_check_choice(&node->dev, name, legal, value)))
			return legal;
		set |= BIT(value);
	}

	if (list && !set)
		add_error(node, name, "it is empty", NO_PROBE, SEE_BINDING);
	return set ?: legal;
}

static struct abilities check_encoder_limits(struct node *encoder)
{
	static const char * const required[] = { "vbyone-lanes", NULL };
	struct abilities can = {
		.max_lane_mbps = VBYONE_MAX_LANE_MBPS,
		.bus_width_set = BIT(24) | BIT(30),
	};
	struct device *dev = &encoder->dev;
	u32 lane_set = signage_powers_of_two(VBYONE_MAX_LANES), sections, delay;

	if (!driver_accepts(encoder,
			    signage_require(dev, required, "it must be 1, 2, 4, 8 or 16") ?:
			    signage_read_choice(dev, required[0], lane_set, &can.lanes)))
		can.lanes = 0;

	sections = min_t(u32, can.lanes ?: VBYONE_MAX_LANES, VBYONE_MAX_SECTIONS);
	can.section_set = check_set(encoder, "vbyone-sections", signage_powers_of_two(sections));
	can.depth_set = check_set(encoder, "bits-per-color", BIT(8) | BIT(10));
	driver_accepts(encoder,
		       signage_read_u32(dev, "vbyone-max-lane-rate-mbps", VBYONE_MIN_LANE_MBPS,
					VBYONE_MAX_LANE_MBPS, &can.max_lane_mbps));
	driver_accepts(encoder, signage_read_u32(dev, "vbyone-lock-delay-ms", 1, MAX_LOCK_DELAY_MS,
						 &delay));
	return can;
}

static void check_encoder_pins(const struct node *encoder, const struct rail *supply)
{
	check_pins(encoder, "powerdown", 1, EITHER_POLARITY, NULL);
	check_pins(encoder, "bit-select", 1, EITHER_POLARITY, NULL);
	check_pins(encoder, "htpdn", 1, ACTIVE_LOW,
		   "A powered panel looks absent, so the link never starts.");
	check_pins(encoder, "lockn", 1, ACTIVE_LOW,
		   "A locked link looks lost, and a lost link looks locked.");

	if (!find_pins(encoder, "lockn"))
		add_warning(encoder, "lockn-gpios", "it is missing",
			    "The driver cannot see a lost link, so the backlight stays on without a picture.",
			    "Wire LOCKN to a GPIO too, and name it here.");
	if (!find_pins(encoder, "powerdown") && !supply->switched && !supply->broken)
		add_warning(encoder, "powerdown-gpios", "it is missing, and no supply is switched",
			    "The driver cannot stop or retrain the lanes, so they drive the unpowered panel (rule P1).",
			    "Name the power-down pin here, or give the transmitter a switched power-supply.");
}

static void check_rk628f_pins(const struct node *chip)
{
	struct references clocks;

	check_references(chip, "clocks", "clock", 1, &clocks);
	check_pins(chip, "enable", 1, EITHER_POLARITY, NULL);
	check_pins(chip, "reset", 1, ACTIVE_LOW, "The chip is held in reset when it should run.");
	if (!find_pins(chip, "reset"))
		add_error(chip, "reset-gpios", "it is missing",
			  "The driver cannot reset the chip, so it cannot start or recover it.",
			  "Wire the reset pin to a GPIO, and name it here.");
}

static void check_lane_order(const struct node *output, const struct abilities *can)
{
	const struct property *list = find_property(output, "data-lanes");
	char reason[VBYONE_REASON_SIZE];
	u32 numbers[VBYONE_MAX_LANES];
	u8 physical[VBYONE_MAX_LANES];

	if (!list || !can->lanes)
		return;

	for (size_t i = 0; i < min_t(size_t, count_cells(list), VBYONE_MAX_LANES); i++)
		numbers[i] = cell_at(list, i);
	if (!vbyone_read_lane_order(numbers, count_cells(list), can->lanes, physical, reason)) {
		add_error(output, "data-lanes", text("it %s", reason), NO_PROBE, SEE_BINDING);
		return;
	}

	for (u32 lane = 0; lane < can->lanes; lane++)
		if (physical[lane] != lane && !can->reorders_lanes)
			add_error(output, "data-lanes", "this transmitter cannot reorder its lanes",
				  NO_PROBE, "Wire the lanes in order, and remove the property.");
}

static bool check_offered(const struct node *transmitter, const char *property, u32 needed,
			  u32 offered_set)
{
	char offered[SIGNAGE_CHOICES_SIZE];

	if (offered_set & BIT(needed))
		return true;

	add_error(transmitter, property,
		  text("the panel needs %u, but the transmitter offers %s", needed,
		       signage_format_set(offered_set, offered)),
		  NO_PROBE, "Make the two nodes agree, or use a transmitter that suits the panel.");
	return false;
}

static void check_suits_panel(const struct node *transmitter, const struct abilities *can,
			      struct node *panel)
{
	char reason[VBYONE_REASON_SIZE];
	struct signage_timing_choice choice;
	struct signage_desc desc = { };
	struct signage_format format;
	struct vbyone_format link;

	if (signage_read_desc(&panel->dev, &desc, &choice) ||
	    signage_read_format(&panel->dev, &desc, &format)) {
		/* check_panel() reports the parser's message. */
		error_clear();
		return;
	}

	if (desc.link != SIGNAGE_LINK_VBYONE) {
		add_error(transmitter, "port@1", text("%s is an LVDS panel", path_of(panel)),
			  NO_PROBE, "Link that panel to an LVDS output.");
		return;
	}

	link = (struct vbyone_format){ desc.lanes, format.sections, format.bpc };
	check_offered(transmitter, "vbyone-sections", link.sections, can->section_set);
	check_offered(transmitter, "bits-per-color", link.bpc, can->depth_set);
	if (can->lanes && check_offered(transmitter, "vbyone-lanes", link.lanes, BIT(can->lanes)) &&
	    !vbyone_rate_legal(&link, desc.typical.clock_khz,
			       min(can->max_lane_mbps, desc.max_lane_mbps), reason))
		add_error(transmitter, "vbyone-max-lane-rate-mbps",
			  text("in the panel's typical mode, the %s", reason),
			  "The mode is refused, so the screen stays off.",
			  "Correct the limit, or the panel's bits-per-color or panel-timing.");
}

void check_transmitter(struct node *transmitter)
{
	struct node *input = find_endpoint(transmitter, 0), *panel;
	struct rail supply = { transmitter, "the transmitter's supply" };
	struct abilities can = rk628f_abilities;
	u32 value;

	check_rail(&supply);
	if (kind_of(transmitter) == KIND_ENCODER) {
		can = check_encoder_limits(transmitter);
		check_encoder_pins(transmitter, &supply);
	} else {
		check_rk628f_pins(transmitter);
	}

	driver_accepts(transmitter, signage_read_u32(&transmitter->dev, "source-max-vblank-lines",
						     1, U16_MAX, &value));
	if (input)
		check_set(input, "bus-width", can.bus_width_set);
	check_lane_order(find_endpoint(transmitter, 1), &can);

	check_port_count(transmitter, 2);
	check_input(transmitter, 0);
	panel = check_link(transmitter, 1);
	if (panel && kind_of(panel) == KIND_PANEL)
		check_suits_panel(transmitter, &can, panel);
}
