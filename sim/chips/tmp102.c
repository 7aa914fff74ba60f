// SPDX-License-Identifier: GPL-2.0-only
/* A TMP102 thermometer, which reads whatever debugfs was told. */
#include <linux/debugfs.h>

#include "i2c.h"

enum { TEMPERATURE, CONFIGURATION, REGISTERS = 4 };

#define RESOLUTION	0x6000	/* read-only */
#define EXTENDED	BIT(4)

struct tmp102 {
	struct sim_i2c_chip chip;
	u16 registers[REGISTERS];
	u8 pointer;
	u32 millicelsius;
};

/* In sixteenths of a degree: 12 bits from the top, or 13 and a mark */
static u16 temperature(const struct tmp102 *tmp)
{
	u16 sixteenths = READ_ONCE(tmp->millicelsius) * 16 / 1000;

	return tmp->registers[CONFIGURATION] & EXTENDED ? sixteenths << 3 | 1 : sixteenths << 4;
}

static int tmp102_transfer(struct sim_i2c_chip *chip, struct sim_wires *wires,
			   struct i2c_msg *message)
{
	struct tmp102 *tmp = container_of(chip, struct tmp102, chip);
	u8 *bytes = message->buf;

	tmp->registers[TEMPERATURE] = temperature(tmp);
	tmp->registers[CONFIGURATION] |= RESOLUTION;

	if (message->flags & I2C_M_RD) {
		if (message->len != 2)
			return -ENXIO;
		bytes[0] = tmp->registers[tmp->pointer] >> 8;
		bytes[1] = tmp->registers[tmp->pointer];
	} else if (message->len) {
		tmp->pointer = bytes[0] % REGISTERS;
		if (message->len == 3)
			tmp->registers[tmp->pointer] = bytes[1] << 8 | bytes[2];
	}

	return 0;
}

static void remove_file(void *unused)
{
	debugfs_lookup_and_remove("millicelsius", sim_debugfs);
}

struct sim_i2c_chip *sim_tmp102_add(struct device *bus, struct device_node *node)
{
	struct tmp102 *tmp = devm_kzalloc(bus, sizeof(*tmp), GFP_KERNEL);
	int ret;

	if (!tmp)
		return ERR_PTR(-ENOMEM);

	tmp->chip.transfer = tmp102_transfer;
	tmp->millicelsius = 25000;
	debugfs_create_u32("millicelsius", 0600, sim_debugfs, &tmp->millicelsius);
	ret = devm_add_action_or_reset(bus, remove_file, NULL);

	return ret ? ERR_PTR(ret) : &tmp->chip;
}
