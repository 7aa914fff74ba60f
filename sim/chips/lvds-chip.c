// SPDX-License-Identifier: GPL-2.0-only
/* The silicon of a parallel to dual LVDS encoder, for mainline's lvds-codec to drive. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "picture.h"

struct lvds_chip {
	struct sim_part part;
	struct sim_stage stage;
	struct unpack_lvds_sender sender;
	u32 soldered_high;
};

static void lvds_chip_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct lvds_chip *chip = container_of(part, struct lvds_chip, part);
	u32 high = wires->high | chip->soldered_high;

	wires->link = (struct sim_video){ };
	if (high & BIT(WIRE_TX_POWER) && high & BIT(WIRE_TX_PDN) && wires->parallel.clock_khz) {
		wires->link = wires->parallel;
		wires->link.lanes = chip->sender.ports;
		wires->link.bpc = 8;
	}
}

static int lvds_chip_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
			  const struct sim_line *line, union sim_bits *bits)
{
	struct lvds_chip *chip = container_of(stage, struct lvds_chip, stage);
	u64 *ports[] = { bits->ports[0], bits->ports[1] };

	sim_send_lvds(&chip->sender, link, line, ports);

	return 0;
}

static int lvds_chip_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct lvds_chip *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	/* The board fixes the mapping, by which colour bit it wires to which input. */
	chip->sender.jeida = of_property_read_bool(dev->of_node, "sim,jeida");
	chip->sender.ports = UNPACK_LVDS_PORTS;
	chip->part.settle = lvds_chip_settle;
	chip->stage.send = lvds_chip_send;

	return sim_wires_from_property(dev, "sim,soldered-high", &chip->soldered_high) ?:
	       devm_sim_part_add(dev, &chip->part) ?: devm_sim_stage_add(dev, &chip->stage);
}

static const struct of_device_id lvds_chip_of_match[] = {
	{ .compatible = "sim,lvds-chip" },
	{ }
};
MODULE_DEVICE_TABLE(of, lvds_chip_of_match);

static struct platform_driver lvds_chip_driver = {
	.probe = lvds_chip_probe,
	.driver = {
		.name = "sim-lvds-chip",
		.of_match_table = lvds_chip_of_match,
	},
};
module_platform_driver(lvds_chip_driver);

MODULE_DESCRIPTION("LVDS encoder chip of the virtual signage board");
MODULE_LICENSE("GPL");
