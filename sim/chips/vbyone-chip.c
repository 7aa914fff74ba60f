// SPDX-License-Identifier: GPL-2.0-only
/* The silicon of a pin-controlled V-by-One transmitter, for vbyone-encoder to drive. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <video/vbyone.h>

#include "picture.h"

struct sim_chip {
	struct sim_part part;
	struct sim_stage stage;
	u32 soldered_high;
	u32 lanes;
	u32 sections;
};

static void chip_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct sim_chip *chip = container_of(part, struct sim_chip, part);
	u32 high = wires->high | chip->soldered_high;

	wires->link = (struct sim_video){ };
	if (high & BIT(WIRE_TX_POWER) && high & BIT(WIRE_TX_PDN) && wires->parallel.clock_khz) {
		wires->link = wires->parallel;
		wires->link.lanes = chip->lanes;
		wires->link.bpc = high & BIT(WIRE_TX_BIT_SELECT) ? 10 : 8;
	}
}

static int chip_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
		     const struct sim_line *line, union sim_bits *bits)
{
	struct sim_chip *chip = container_of(stage, struct sim_chip, stage);
	struct vbyone_format format = {
		.lanes = link->lanes,
		.sections = chip->sections,
		.bpc = link->bpc,
	};
	struct vbyone_packer packer;

	if (vbyone_packer_init(&packer, &format, link->hactive))
		return -ENODATA;

	vbyone_pack_line(&packer, line->deep ? VBYONE_XRGB2101010 : VBYONE_XRGB8888, line->pixels,
			 bits->words);

	return 0;
}

static int chip_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_chip *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	if (of_property_read_u32(dev->of_node, "sim,lanes", &chip->lanes))
		return dev_err_probe(dev, -EINVAL, "sim,lanes is missing\n");

	chip->sections = 1;
	of_property_read_u32(dev->of_node, "sim,sections", &chip->sections);
	chip->part.settle = chip_settle;
	chip->stage.send = chip_send;

	return sim_wires_from_property(dev, "sim,soldered-high", &chip->soldered_high) ?:
	       devm_sim_part_add(dev, &chip->part) ?: devm_sim_stage_add(dev, &chip->stage);
}

static const struct of_device_id chip_of_match[] = {
	{ .compatible = "sim,vbyone-chip" },
	{ }
};
MODULE_DEVICE_TABLE(of, chip_of_match);

static struct platform_driver chip_driver = {
	.probe = chip_probe,
	.driver = {
		.name = "sim-chip",
		.of_match_table = chip_of_match,
	},
};
module_platform_driver(chip_driver);

MODULE_DESCRIPTION("Pin-controlled V-by-One chip of the virtual signage board");
MODULE_LICENSE("GPL");
