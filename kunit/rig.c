// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/slab.h>

#include "rig.h"

#define CONSUMER_NAME	"signage-rig"
#define PROVIDER_NAME	"signage-rig-parts"

static void set_at(struct rig *rig, struct rig_wire *wire, bool high, ktime_t when)
{
	if (high && !wire->high)
		wire->rose = when;
	if (!high && wire->high)
		wire->fell = when;

	/* Whoever waits for the level then reads the time. */
	smp_store_release(&wire->high, high);
	wake_up(&rig->changes);
}

void rig_set(struct rig *rig, struct rig_wire *wire, bool high)
{
	set_at(rig, wire, high, ktime_get_boottime());
}

static int rail_enable(struct regulator_dev *regulator)
{
	struct rig *rig = rdev_get_drvdata(regulator);

	rig_set(rig, &rig->rail, true);
	return 0;
}

static int rail_disable(struct regulator_dev *regulator)
{
	struct rig *rig = rdev_get_drvdata(regulator);

	rig_set(rig, &rig->rail, false);
	return 0;
}

static int rail_is_enabled(struct regulator_dev *regulator)
{
	struct rig *rig = rdev_get_drvdata(regulator);

	return rig->rail.high;
}

static int add_rail(struct rig *rig)
{
	static const struct regulator_ops ops = {
		.enable = rail_enable,
		.disable = rail_disable,
		.is_enabled = rail_is_enabled,
	};
	static const struct regulator_desc desc = {
		.name = PROVIDER_NAME,
		.ops = &ops,
		.owner = THIS_MODULE,
	};
	static struct regulator_consumer_supply consumer = REGULATOR_SUPPLY("power", CONSUMER_NAME);
	static unsigned int count;
	struct regulator_init_data init_data = {
		/* The last rail's debugfs folder goes some time after the rail itself. */
		.constraints.name = devm_kasprintf(rig->provider, GFP_KERNEL, "rail%u", count++),
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.consumer_supplies = &consumer,
		.num_consumer_supplies = 1,
	};
	struct regulator_config config = {
		.dev = rig->provider,
		.init_data = &init_data,
		.driver_data = rig,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(rig->provider, &desc, &config));
}

static int pin_drive(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct rig *rig = gpiochip_get_data(chip);

	rig_set(rig, &rig->pin, value);
	return 0;
}

#ifdef SIGNAGE_HAS_VOID_GPIO_SET
static void pin_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	pin_drive(chip, offset, value);
}
#else
#define pin_set pin_drive
#endif

static int pin_get(struct gpio_chip *chip, unsigned int offset)
{
	struct rig *rig = gpiochip_get_data(chip);

	return rig->pin.high;
}

static int add_pin(struct rig *rig)
{
	/* The second entry ends the table. */
	rig->lookup = kzalloc(struct_size(rig->lookup, table, 2), GFP_KERNEL);
	if (!rig->lookup)
		return -ENOMEM;

	rig->lookup->dev_id = CONSUMER_NAME;
	rig->lookup->table[0].key = PROVIDER_NAME;
	rig->lookup->table[0].con_id = RIG_PIN;
	gpiod_add_lookup_table(rig->lookup);

	rig->gpio_chip = (struct gpio_chip){
		.label = PROVIDER_NAME,
		.parent = rig->provider,
		.base = -1,
		.ngpio = 1,
		.can_sleep = true,
		.direction_output = pin_drive,
		.set = pin_set,
		.get = pin_get,
	};

	return devm_gpiochip_add_data(rig->provider, &rig->gpio_chip, rig);
}

/* Newer kernels hide a chip's parent, and older ones give it no private data. */
static struct rig *pwm_rig;

static int pwm_apply_to_rig(struct pwm_chip *chip, struct pwm_device *pwm,
			    const struct pwm_state *state)
{
	struct rig *rig = pwm_rig;
	u64 running_ns = rig->pwm_state.enabled ? rig->pwm_state.period : 0;
	bool pulses = state->enabled && state->duty_cycle;
	ktime_t now = ktime_get_boottime();

	/* pwm-imx27 may queue the old setting again before a shorter pulse. */
	if (state->duty_cycle < rig->pwm_state.duty_cycle)
		running_ns *= 2;
	if (state->duty_cycle != rig->pwm_state.duty_cycle)
		rig->duty_changed = now;
	rig->pwm_state = *state;

	set_at(rig, &rig->pulses_asked, pulses, now);
	set_at(rig, &rig->pulses, pulses, ktime_add_ns(now, running_ns));
	return 0;
}

static int add_pwm(struct rig *rig)
{
	static const struct pwm_ops ops = { .apply = pwm_apply_to_rig };
	struct pwm_chip *chip;
	int err;

#ifdef SIGNAGE_HAS_PWMCHIP_ALLOC
	chip = devm_pwmchip_alloc(rig->provider, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	chip = devm_kzalloc(rig->provider, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = rig->provider;
	chip->npwm = 1;
#endif
	chip->ops = &ops;
	pwm_rig = rig;

	err = devm_pwmchip_add(rig->provider, chip);
	if (!err)
		rig->pwm = &chip->pwms[0];

	return err;
}

static int add_device(struct device **result, const char *name)
{
	/* No owner: some kernels run the suites before their module is in sysfs. */
	struct device *dev = __root_device_register(name, NULL);

	if (IS_ERR(dev))
		return PTR_ERR(dev);

	*result = dev;
	return devres_open_group(dev, dev, GFP_KERNEL) ? 0 : -ENOMEM;
}

/* No driver is bound, so nothing else releases what it holds in time. */
static void remove_device(struct device *dev)
{
	if (!dev)
		return;

	devres_release_group(dev, dev);
	root_device_unregister(dev);
}

int rig_add(struct rig *rig)
{
	init_waitqueue_head(&rig->changes);

	return add_device(&rig->provider, PROVIDER_NAME) ?: add_device(&rig->dev, CONSUMER_NAME) ?:
	       add_rail(rig) ?: add_pin(rig) ?: add_pwm(rig);
}

void rig_remove(struct rig *rig)
{
	remove_device(rig->dev);
	remove_device(rig->provider);
	gpiod_remove_lookup_table(rig->lookup);
	kfree(rig->lookup);
}
