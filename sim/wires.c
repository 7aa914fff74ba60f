// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state of the wires. It does not change when a part's driver is unbound,
 * as on a real board.
 */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "wires.h"

const char *const sim_wire_names[WIRE_COUNT] = {
	[WIRE_VLCD] = "vlcd",
	[WIRE_VBL] = "vbl",
	[WIRE_BLON] = "blon",
	[WIRE_BLON_B] = "blon_b",
	[WIRE_BIT_SELECT] = "bit_select",
	[WIRE_LVDS_SELECT] = "lvds_select",
	[WIRE_FORMAT_0] = "format_0",
	[WIRE_FORMAT_1] = "format_1",
	[WIRE_LOCAL_DIMMING] = "local_dimming",
	[WIRE_OPC] = "opc",
	[WIRE_AGP] = "agp",
	[WIRE_HTPDN] = "htpdn",
	[WIRE_LOCKN] = "lockn",
	[WIRE_STATUS] = "status",
	[WIRE_STATUS_B] = "status_b",
	[WIRE_TX_POWER] = "tx_power",
	[WIRE_TX_PDN] = "tx_pdn",
	[WIRE_TX_BIT_SELECT] = "tx_bit_select",
	[WIRE_SPARE] = "spare",
	[WIRE_VLCD_GOOD] = "vlcd_good",
	[WIRE_VBL_GOOD] = "vbl_good",
};
EXPORT_SYMBOL_GPL(sim_wire_names);

static DEFINE_SPINLOCK(lock);
static unsigned long holder_flags;
static struct sim_wires wires;
static LIST_HEAD(parts);

/* The lock also guards whatever a part's @settle uses. */
struct sim_wires *sim_wires_lock(void)
	__acquires(&lock)
{
	unsigned long flags;

	spin_lock_irqsave(&lock, flags);
	holder_flags = flags;

	return &wires;
}
EXPORT_SYMBOL_GPL(sim_wires_lock);

void sim_wires_unlock(void)
	__releases(&lock)
{
	struct sim_wires before;
	struct sim_part *part;

	do {
		before = wires;
		list_for_each_entry(part, &parts, node)
			part->settle(part, &wires);
	} while (memcmp(&before, &wires, sizeof(wires)));

	spin_unlock_irqrestore(&lock, holder_flags);
}
EXPORT_SYMBOL_GPL(sim_wires_unlock);

struct sim_wires sim_wires_read(void)
{
	struct sim_wires copy;
	unsigned long flags;

	spin_lock_irqsave(&lock, flags);
	copy = wires;
	spin_unlock_irqrestore(&lock, flags);

	return copy;
}
EXPORT_SYMBOL_GPL(sim_wires_read);

static void remove_part(void *data)
{
	struct sim_part *part = data;

	sim_wires_lock();
	list_del(&part->node);
	sim_wires_unlock();
}

int devm_sim_part_add(struct device *dev, struct sim_part *part)
{
	sim_wires_lock();
	list_add_tail(&part->node, &parts);
	sim_wires_unlock();

	return devm_add_action_or_reset(dev, remove_part, part);
}
EXPORT_SYMBOL_GPL(devm_sim_part_add);

/* Turns an optional list of wires into a mask. */
int sim_wires_from_property(struct device *dev, const char *name, u32 *mask)
{
	unsigned int i;
	u32 wire;

	*mask = 0;
	for (i = 0; !of_property_read_u32_index(dev->of_node, name, i, &wire); i++) {
		if (wire >= WIRE_COUNT)
			return dev_err_probe(dev, -EINVAL, "%s: wire %u is not in 0 to %u\n",
					     name, wire, WIRE_COUNT - 1);
		*mask |= BIT(wire);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(sim_wires_from_property);
