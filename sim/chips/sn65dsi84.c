// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with an SN65DSI84 on it, for mainline's ti-sn65dsi83 to drive. What
 * the registers mean is taken from that driver. The model is strict: a clock
 * outside its programmed range does not lock, and a line that does not fit is
 * not sent. It has no test pattern, no reference clock input and no analogue side.
 */
#include <linux/bitfield.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "picture.h"

#define ADDRESS			0x2c
#define WAKE_MS			10
#define LOCK_MS			3

#define SOFT_RESET		0x09
#define LVDS_CLOCK		0x0a
#define   PLL_LOCKED		BIT(7)
#define   LVDS_RANGE		GENMASK(3, 1)
#define   FROM_DSI_CLOCK	BIT(0)
#define DIVIDER			0x0b
#define   DIVIDER_LESS_ONE	GENMASK(7, 3)
#define PLL_ENABLE		0x0d
#define DSI_LANES		0x10
#define   UNUSED_LANES		GENMASK(4, 3)
#define DSI_RANGE		0x12
#define FORMAT			0x18
#define   DE_LOW		BIT(7)
#define   SINGLE_LINK		BIT(4)
#define   FOUR_PAIRS(channel)	BIT(3 - (channel))
#define   JEIDA(channel)	BIT(1 - (channel))
#define OUTPUTS			0x1a
#define   B_SENDS_FIRST		BIT(6)
#define   PAIRS_REVERSED	GENMASK(5, 4)
#define LINE_LENGTH		0x20
#define HSYNC_WIDTH		0x2c
#define HBACK_PORCH		0x34
#define TEST_PATTERN		0x3c
#define ERRORS			0xe5
#define   SYNC_ERROR		BIT(7)
#define   PLL_UNLOCKED		BIT(0)

struct registers {
	u8 at[256];
};

/* sim_wires_lock() protects all of the changing state. */
struct sn65dsi84 {
	struct i2c_adapter bus;
	struct sim_part part;
	struct sim_stage stage;
	bool crossed;

	bool enabled;
	ktime_t awake_at, locked_at;
	u8 pointer;
	/* A soft reset puts what was written into effect. */
	struct registers written, working;
};

static u32 word_at(const struct registers *registers, unsigned int low)
{
	return registers->at[low] | registers->at[low + 1] << 8;
}

static u32 divider(const struct registers *registers)
{
	return FIELD_GET(DIVIDER_LESS_ONE, registers->at[DIVIDER]) + 1;
}

/* The DSI ranges are 5 MHz wide; LVDS range N is the 25 MHz around (N + 1) * 25 MHz. */
static bool pll_can_lock(const struct registers *registers, u32 dsi_khz)
{
	u32 lvds_range = FIELD_GET(LVDS_RANGE, registers->at[LVDS_CLOCK]);

	return registers->at[PLL_ENABLE] & 1 && registers->at[LVDS_CLOCK] & FROM_DSI_CLOCK &&
	       dsi_khz / 5000 == registers->at[DSI_RANGE] &&
	       DIV_ROUND_CLOSEST(dsi_khz / divider(registers), 25000) == lvds_range + 1;
}

static bool pll_locked(const struct sn65dsi84 *chip, const struct sim_wires *wires)
{
	return pll_can_lock(&chip->written, wires->dsi_clock_khz) && ktime_get() >= chip->locked_at;
}

/* Lines and frames keep the pace of the DSI's sync packets, at the chip's own clock. */
static bool convert(const struct registers *registers, const struct sim_wires *wires,
		    struct sim_video *link)
{
	u32 ports = registers->at[FORMAT] & SINGLE_LINK ? 1 : 2;
	const struct sim_video *dsi = &wires->dsi;
	u32 least_blanking;

	*link = *dsi;
	link->lanes = ports;
	link->bpc = 8;
	link->clock_khz = wires->dsi_clock_khz * ports / divider(registers);
	link->hactive = word_at(registers, LINE_LENGTH);
	link->htotal = ports * DIV_ROUND_CLOSEST_ULL((u64)dsi->htotal * link->clock_khz,
						     dsi->clock_khz * ports);
	least_blanking = ports * (word_at(registers, HSYNC_WIDTH) + registers->at[HBACK_PORCH]);

	return dsi->lanes == 4 - FIELD_GET(UNUSED_LANES, registers->at[DSI_LANES]) &&
	       link->hactive <= SIM_MAX_WIDTH && link->hactive + least_blanking <= link->htotal;
}

/* With any of these settings, a panel that uses only DE does not get the source's picture. */
static bool is_garbled(const struct registers *registers)
{
	return registers->at[FORMAT] & DE_LOW || registers->at[OUTPUTS] & PAIRS_REVERSED ||
	       registers->at[TEST_PATTERN];
}

static void sn65dsi84_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct sn65dsi84 *chip = container_of(part, struct sn65dsi84, part);
	bool enabled = sim_wire_high(wires, WIRE_TX_POWER) && sim_wire_high(wires, WIRE_TX_PDN);
	struct sim_video link;

	if (enabled != chip->enabled) {
		chip->enabled = enabled;
		chip->awake_at = ktime_add_ms(ktime_get(), WAKE_MS);
		memset(&chip->written, 0, sizeof(chip->written));
		chip->working = chip->written;
	}

	wires->link = (struct sim_video){ };
	if (!pll_locked(chip, wires))
		chip->written.at[ERRORS] |= PLL_UNLOCKED;
	else if (!wires->dsi.clock_khz)
		return;
	else if (!convert(&chip->working, wires, &link))
		chip->written.at[ERRORS] |= SYNC_ERROR;
	else if (!is_garbled(&chip->working))
		wires->link = link;
}

static int sn65dsi84_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
			  const struct sim_line *line, union sim_bits *bits)
{
	struct sn65dsi84 *chip = container_of(stage, struct sn65dsi84, stage);
	unsigned int channel;
	bool swapped;
	u8 format;

	sim_wires_lock();
	format = chip->working.at[FORMAT];
	swapped = link->lanes > 1 && chip->working.at[OUTPUTS] & B_SENDS_FIRST;
	sim_wires_unlock();

	/* Each channel has a mapping of its own. */
	memset(bits, 0, sizeof(*bits));
	for (channel = 0; channel < link->lanes; channel++)
		sim_send_lvds_port(link, line, channel ^ swapped, format & JEIDA(channel),
				   format & FOUR_PAIRS(channel),
				   bits->ports[channel ^ chip->crossed]);

	return 0;
}

static u8 read_register(struct sn65dsi84 *chip, const struct sim_wires *wires, u8 address)
{
	u8 value = chip->written.at[address];

	if (address == LVDS_CLOCK)
		return pll_locked(chip, wires) ? value | PLL_LOCKED : value & ~PLL_LOCKED;

	return value;
}

static void write_register(struct sn65dsi84 *chip, u8 address, u8 value)
{
	if (address == PLL_ENABLE)
		chip->locked_at = ktime_add_ms(ktime_get(), LOCK_MS);

	if (address == ERRORS)
		chip->written.at[ERRORS] &= ~value;
	else if (address != SOFT_RESET)
		chip->written.at[address] = value;
	else if (value & 1)
		chip->working = chip->written;
}

static int take_message(struct sn65dsi84 *chip, const struct sim_wires *wires,
			struct i2c_msg *message)
{
	unsigned int i;

	if (message->addr != ADDRESS || !chip->enabled || ktime_get() < chip->awake_at)
		return -ENXIO;

	for (i = 0; i < message->len; i++) {
		if (message->flags & I2C_M_RD)
			message->buf[i] = read_register(chip, wires, chip->pointer++);
		else if (i)
			write_register(chip, chip->pointer++, message->buf[i]);
		else
			chip->pointer = message->buf[0];
	}

	return 0;
}

static int bus_transfer(struct i2c_adapter *bus, struct i2c_msg *messages, int count)
{
	struct sn65dsi84 *chip = container_of(bus, struct sn65dsi84, bus);
	const struct sim_wires *wires = sim_wires_lock();
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = take_message(chip, wires, &messages[i]);
	sim_wires_unlock();

	return ret ?: count;
}

static u32 bus_functionality(struct i2c_adapter *bus)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm bus_algorithm = {
	.master_xfer = bus_transfer,
	.functionality = bus_functionality,
};

static int sn65dsi84_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sn65dsi84 *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	/* The cable leads channel A to the module's second port. */
	chip->crossed = of_property_read_bool(dev->of_node, "sim,crossed");
	chip->part.settle = sn65dsi84_settle;
	chip->stage.send = sn65dsi84_send;

	strscpy(chip->bus.name, "sim-sn65dsi84", sizeof(chip->bus.name));
	chip->bus.owner = THIS_MODULE;
	chip->bus.algo = &bus_algorithm;
	chip->bus.dev.parent = dev;
	chip->bus.dev.of_node = dev->of_node;

	return devm_sim_part_add(dev, &chip->part) ?: devm_sim_stage_add(dev, &chip->stage) ?:
	       devm_i2c_add_adapter(dev, &chip->bus);
}

static const struct of_device_id sn65dsi84_of_match[] = {
	{ .compatible = "sim,sn65dsi84-bus" },
	{ }
};
MODULE_DEVICE_TABLE(of, sn65dsi84_of_match);

static struct platform_driver sn65dsi84_driver = {
	.probe = sn65dsi84_probe,
	.driver = {
		.name = "sim-sn65dsi84",
		.of_match_table = sn65dsi84_of_match,
	},
};
module_platform_driver(sn65dsi84_driver);

MODULE_DESCRIPTION("SN65DSI84 and its I2C bus on the virtual signage board");
MODULE_LICENSE("GPL");
