// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO controller: on the SoC with interrupts, or a sleeping expander. */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "inject.h"
#include "wires.h"

/* About one register access over I2C */
#define EXPANDER_ACCESS_US	100

struct sim_pins {
	struct gpio_chip chip;
	struct sim_part part;
	u32 inverted;
	unsigned long outputs;
	bool outputs_read_low, outputs_unreadable;

	struct irq_domain *domain;
	struct hrtimer interrupt;
	raw_spinlock_t lock;	/* for the masks below */
	u32 levels, rising, falling, unmasked, latched;
};

static void bus_access(struct sim_pins *pins)
{
	if (pins->chip.can_sleep)
		usleep_range(EXPANDER_ACCESS_US, EXPANDER_ACCESS_US + 1);
}

static int pins_request(struct gpio_chip *chip, unsigned int line)
{
	return sim_inject(SIM_CALL_GPIO_REQUEST);
}

static int pins_get(struct gpio_chip *chip, unsigned int line)
{
	struct sim_pins *pins = gpiochip_get_data(chip);

	bus_access(pins);
	if (test_bit(line, &pins->outputs) && pins->outputs_unreadable)
		return -EIO;
	if (test_bit(line, &pins->outputs) && pins->outputs_read_low)
		return 0;

	return sim_inject(SIM_CALL_GPIO_GET) ?:
	       !!((sim_wires_read().high ^ pins->inverted) & BIT(line));
}

static void drive(struct sim_pins *pins, unsigned int line, int value)
{
	bus_access(pins);
	if (!test_bit(line, &pins->outputs))
		return;

	sim_wire_drive(sim_wires_lock(), line, !!value != !!(pins->inverted & BIT(line)));
	sim_wires_unlock();
}

/* A failed write is lost without an error, as it is on older kernels. */
static void pins_set(struct gpio_chip *chip, unsigned int line, int value)
{
	if (!sim_inject(SIM_CALL_GPIO_SET))
		drive(gpiochip_get_data(chip), line, value);
}

SIM_DEFINE_GPIO_SET_HOOK(pins_set)

static int pins_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_pins *pins = gpiochip_get_data(chip);

	return test_bit(line, &pins->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int pins_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct sim_pins *pins = gpiochip_get_data(chip);
	int ret = sim_inject(SIM_CALL_GPIO_DIRECTION);

	if (ret)
		return ret;

	set_bit(line, &pins->outputs);
	drive(pins, line, value);

	return 0;
}

static void release(struct sim_pins *pins, unsigned int line)
{
	struct sim_wires *wires;

	if (!test_and_clear_bit(line, &pins->outputs))
		return;

	wires = sim_wires_lock();
	wires->driven &= ~BIT(line);
	wires->high &= ~BIT(line);
	sim_wires_unlock();
}

static int pins_direction_input(struct gpio_chip *chip, unsigned int line)
{
	struct sim_pins *pins = gpiochip_get_data(chip);
	int ret = sim_inject(SIM_CALL_GPIO_DIRECTION);

	bus_access(pins);
	if (!ret)
		release(pins, line);

	return ret;
}

static int pins_drop(void *pins, u64 line)
{
	if (line >= WIRE_COUNT)
		return -EINVAL;

	release(pins, line);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(drop_fops, NULL, pins_drop, "%llu\n");

static void remove_file(void *file)
{
	debugfs_remove(file);
}

/* A timer stands in for the interrupt line: it gives hard interrupt context on any machine. */
static void raise_if_due(struct sim_pins *pins)
{
	if (pins->latched & pins->unmasked)
		hrtimer_start(&pins->interrupt, 0, HRTIMER_MODE_REL);
}

static enum hrtimer_restart pins_interrupt(struct hrtimer *timer)
{
	struct sim_pins *pins = container_of(timer, struct sim_pins, interrupt);
	unsigned long due, flags;
	unsigned int line;

	raw_spin_lock_irqsave(&pins->lock, flags);
	due = pins->latched & pins->unmasked;
	pins->latched &= ~due;
	raw_spin_unlock_irqrestore(&pins->lock, flags);

	for_each_set_bit(line, &due, WIRE_COUNT)
		generic_handle_domain_irq(pins->domain, line);

	return HRTIMER_NORESTART;
}

static void pins_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct sim_pins *pins = container_of(part, struct sim_pins, part);
	u32 levels = wires->high ^ pins->inverted;
	u32 edges;

	raw_spin_lock(&pins->lock);
	edges = (levels ^ pins->levels) & ((levels & pins->rising) | (~levels & pins->falling));
	pins->levels = levels;
	pins->latched |= edges;
	if (edges)
		raise_if_due(pins);
	raw_spin_unlock(&pins->lock);
}

static void update_mask(struct irq_data *data, u32 *mask, bool set)
{
	struct sim_pins *pins = irq_data_get_irq_chip_data(data);
	u32 bit = BIT(irqd_to_hwirq(data));

	raw_spin_lock(&pins->lock);
	*mask = set ? *mask | bit : *mask & ~bit;
	raise_if_due(pins);
	raw_spin_unlock(&pins->lock);
}

static void pins_irq_mask(struct irq_data *data)
{
	struct sim_pins *pins = irq_data_get_irq_chip_data(data);

	update_mask(data, &pins->unmasked, false);
}

static void pins_irq_unmask(struct irq_data *data)
{
	struct sim_pins *pins = irq_data_get_irq_chip_data(data);

	update_mask(data, &pins->unmasked, true);
}

/* pins_interrupt() has cleared the latch. */
static void pins_irq_ack(struct irq_data *data)
{
}

static int pins_irq_retrigger(struct irq_data *data)
{
	struct sim_pins *pins = irq_data_get_irq_chip_data(data);

	update_mask(data, &pins->latched, true);

	return 1;
}

static int pins_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_pins *pins = irq_data_get_irq_chip_data(data);

	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;

	update_mask(data, &pins->rising, type & IRQ_TYPE_EDGE_RISING);
	update_mask(data, &pins->falling, type & IRQ_TYPE_EDGE_FALLING);

	return 0;
}

static const struct irq_chip pins_irq_chip = {
	.name = "sim-pins",
	.irq_ack = pins_irq_ack,
	.irq_mask = pins_irq_mask,
	.irq_unmask = pins_irq_unmask,
	.irq_retrigger = pins_irq_retrigger,
	.irq_set_type = pins_irq_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int pins_irq_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_data(irq, domain->host_data);
	irq_set_chip_and_handler(irq, &pins_irq_chip, handle_edge_irq);

	return 0;
}

static const struct irq_domain_ops pins_domain_ops = {
	.map = pins_irq_map,
	.xlate = irq_domain_xlate_twocell,
};

static int pins_to_irq(struct gpio_chip *chip, unsigned int line)
{
	struct sim_pins *pins = gpiochip_get_data(chip);

	return irq_create_mapping(pins->domain, line) ?: -ENOMEM;
}

static void remove_interrupts(void *data)
{
	struct sim_pins *pins = data;
	unsigned int line;

	hrtimer_cancel(&pins->interrupt);
	for (line = 0; line < WIRE_COUNT; line++)
		irq_dispose_mapping(irq_find_mapping(pins->domain, line));
	irq_domain_remove(pins->domain);
}

static int add_interrupts(struct device *dev, struct sim_pins *pins)
{
	raw_spin_lock_init(&pins->lock);
	sim_timer_setup(&pins->interrupt, pins_interrupt);
	pins->part.settle = pins_settle;
	pins->chip.to_irq = pins_to_irq;

	pins->domain = irq_domain_create_linear(dev_fwnode(dev), WIRE_COUNT, &pins_domain_ops,
						pins);
	if (!pins->domain)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, remove_interrupts, pins) ?:
	       devm_sim_part_add(dev, &pins->part);
}

static int pins_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_pins *pins;
	int ret;

	pins = devm_kzalloc(dev, sizeof(*pins), GFP_KERNEL);
	if (!pins)
		return -ENOMEM;

	ret = sim_wires_from_property(dev, "sim,inverted", &pins->inverted);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, remove_file,
				       debugfs_create_file_unsafe("drop_pin", 0200, sim_debugfs,
								  pins, &drop_fops));
	if (ret)
		return ret;

	pins->outputs_read_low = of_property_read_bool(dev->of_node, "sim,outputs-read-low");
	pins->outputs_unreadable = of_property_read_bool(dev->of_node, "sim,outputs-unreadable");
	pins->outputs = sim_wires_read().driven;
	pins->chip = (struct gpio_chip) {
		.label = "sim-pins",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = WIRE_COUNT,
		.names = sim_wire_names,
		.can_sleep = of_property_read_bool(dev->of_node, "sim,expander"),
		.request = pins_request,
		.get = pins_get,
		.set = pins_set_hook,
		.get_direction = pins_get_direction,
		.direction_input = pins_direction_input,
		.direction_output = pins_direction_output,
	};

	if (!pins->chip.can_sleep) {
		ret = add_interrupts(dev, pins);
		if (ret)
			return ret;
	}

	return devm_gpiochip_add_data(dev, &pins->chip, pins);
}

static const struct of_device_id pins_of_match[] = {
	{ .compatible = "sim,pins" },
	{ }
};
MODULE_DEVICE_TABLE(of, pins_of_match);

static struct platform_driver pins_driver = {
	.probe = pins_probe,
	.driver = {
		.name = "sim-pins",
		.of_match_table = pins_of_match,
	},
};
module_platform_driver(pins_driver);

MODULE_DESCRIPTION("GPIO controller of the virtual signage board");
MODULE_LICENSE("GPL");
