// SPDX-License-Identifier: GPL-2.0-only
/* Read the display controller's limits and the board's wiring from the transmitter's node. */
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/signage_property.h>

#include "vbyone-private.h"

static int vbyone_read_input_width(struct vbyone *vbyone, struct device_node *input)
{
	u32 legal = BIT(24) | (vbyone->tx.hdmi_input ? 0 : BIT(30));

	if (vbyone->tx.hdmi_input)
		vbyone->input_width = 24;
	if (of_property_read_u32(input, "bus-width", &vbyone->input_width))
		return 0;

	return signage_check_choice(vbyone->dev, "bus-width", legal, vbyone->input_width);
}

static int vbyone_read_data_lanes(struct vbyone *vbyone, struct device_node *output)
{
	int count = of_property_count_u32_elems(output, "data-lanes");
	u32 lanes = vbyone->format.lanes, lane;
	u32 numbers[VBYONE_MAX_LANES] = { };
	char reason[VBYONE_REASON_SIZE];

	for (lane = 0; lane < VBYONE_MAX_LANES; lane++)
		vbyone->physical_lanes[lane] = lane;
	if (!of_find_property(output, "data-lanes", NULL))
		return 0;

	if (count == lanes)
		of_property_read_u32_array(output, "data-lanes", numbers, lanes);
	if (!vbyone_read_lane_order(numbers, max(count, 0), lanes, vbyone->physical_lanes, reason))
		return dev_err_probe(vbyone->dev, -EINVAL, "data-lanes %s\n", reason);

	for (lane = 0; lane < lanes; lane++)
		if (vbyone->physical_lanes[lane] != lane && !vbyone->tx.reorders_lanes &&
		    !vbyone->tx.wants_words)
			return dev_err_probe(vbyone->dev, -EINVAL,
					     "data-lanes must be in order or left out: this transmitter cannot reorder its lanes\n");

	return 0;
}

/* Call this after vbyone_agree_format(): it needs the number of lanes. */
int vbyone_read_endpoints(struct vbyone *vbyone)
{
	struct device_node *input = of_graph_get_endpoint_by_regs(vbyone->dev->of_node, 0, -1);
	struct device_node *output = of_graph_get_endpoint_by_regs(vbyone->dev->of_node, 1, -1);
	int ret;

	ret = vbyone_read_input_width(vbyone, input);
	if (!ret)
		ret = vbyone_read_data_lanes(vbyone, output);

	of_node_put(input);
	of_node_put(output);
	return ret;
}

/* Read what the display controller can send. DRM offers a bridge no way to ask it. */
int vbyone_read_source_limits(struct vbyone *vbyone)
{
	struct signage_source *source = &vbyone->source;

	vbyone->controller_pads = device_property_read_bool(vbyone->dev, "source-pads-lines");
	source->pads_lines = vbyone->controller_pads || vbyone->tx.pads_lines;
	source->max_vblank = vbyone->tx.source_max_vblank ?: U16_MAX;

	return signage_read_u32(vbyone->dev, "source-max-vblank-lines", 1, U16_MAX,
				&source->max_vblank);
}
