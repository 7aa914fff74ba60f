/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers for a device's power-supply. They handle regulators without an enable pin,
 * with an enable pin on I2C, and those that report a measured voltage.
 */
#ifndef LINUX_SIGNAGE_SUPPLY_H
#define LINUX_SIGNAGE_SUPPLY_H

#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/signage_sequence.h>

/* Ends the search if vin-supply properties form a loop. */
#define SIGNAGE_MAX_SUPPLY_DEPTH 8

/**
 * struct signage_supply_info - what the device tree says about a rail
 * @always_on: it is regulator-always-on
 * @boot_on: it is regulator-boot-on
 * @off_at_boot: the rail counts as off at boot, because the regulator that switches it
 *	is neither always-on nor boot-on. regulator_is_enabled() cannot show that.
 * @off_on_delay_us: the minimum off time that the regulator core enforces
 * @max_uv: regulator-max-microvolt, or 0 if absent
 * @gpio_bus: the bus node of the enable pin's GPIO controller. It has no reference, so
 *	only compare it.
 */
struct signage_supply_info {
	bool always_on;
	bool boot_on;
	bool off_at_boot;
	u32 off_on_delay_us;
	u32 max_uv;
	const struct device_node *gpio_bus;
};

static inline const struct device_node *signage_gpio_bus(const struct device_node *node,
							 const char *property)
{
	struct device_node *controller = of_parse_phandle(node, property, 0);
	struct device_node *bus = of_get_next_parent(controller);

	of_node_put(bus);
	return bus;
}

/*
 * A regulator-fixed without a GPIO always reports "enabled", although its input
 * may be off. So follow vin-supply to the regulator that really switches the rail.
 */
static inline void signage_read_supply_info(struct device *dev, struct signage_supply_info *info)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "power-supply", 0);
	struct device_node *input;
	int depth;

	*info = (struct signage_supply_info){ };
	of_property_read_u32(node, "regulator-max-microvolt", &info->max_uv);

	for (depth = 0; node && depth < SIGNAGE_MAX_SUPPLY_DEPTH; depth++) {
		bool fixed = of_device_is_compatible(node, "regulator-fixed");

		info->always_on |= of_property_read_bool(node, "regulator-always-on");
		info->boot_on |= of_property_read_bool(node, "regulator-boot-on");
		if (fixed) {
			of_property_read_u32(node, "off-on-delay-us", &info->off_on_delay_us);
			info->gpio_bus = signage_gpio_bus(node, "gpio") ?:
					 signage_gpio_bus(node, "gpios");
		}

		if (!fixed || info->gpio_bus) {
			/* At depth 0, regulator_is_enabled() can be trusted instead. */
			info->off_at_boot = depth && !info->always_on && !info->boot_on;
			break;
		}

		/* The core ignores this delay on a regulator that it never switches. */
		info->off_on_delay_us = 0;
		input = of_parse_phandle(node, "vin-supply", 0);
		of_node_put(node);
		node = input;
	}

	of_node_put(node);
}

static inline bool signage_supply_on_at_probe(struct regulator *supply,
					      const struct signage_supply_info *info)
{
	return !info->off_at_boot && regulator_is_enabled(supply) > 0;
}

/*
 * regulator_enable() and regulator_disable() succeed even if the write to an
 * enable pin on I2C is lost. Return whether a write to @pin, which does report
 * errors, tests the same bus.
 */
static inline bool signage_pin_shares_supply_bus(struct device *dev,
						 const struct signage_supply_info *info,
						 struct gpio_desc *pin, const char *property)
{
	return info->gpio_bus && gpiod_cansleep(pin) > 0 &&
	       info->gpio_bus == signage_gpio_bus(dev->of_node, property);
}

static inline int signage_supply_enable(struct device *dev, struct regulator *supply,
					bool *failing)
{
	int ret = regulator_enable(supply);

	return signage_log_once(dev, failing, "enable", "power-supply", ret, ret);
}

struct signage_disable_watch {
	struct notifier_block notifier;
	bool disabled;
};

static inline int signage_note_disable(struct notifier_block *block, unsigned long event,
				       void *data)
{
	if (event & REGULATOR_EVENT_DISABLE)
		container_of(block, struct signage_disable_watch, notifier)->disabled = true;

	return NOTIFY_OK;
}

/*
 * If only the regulator's parent fails to switch off, regulator_disable() drops
 * our reference and still returns an error. Count that as success, because a
 * retry would be an unbalanced disable. The regulator core logs the error.
 */
static inline int signage_release_supply(struct regulator *supply)
{
	struct signage_disable_watch watch = { .notifier.notifier_call = signage_note_disable };
	int ret;

	regulator_register_notifier(supply, &watch.notifier);
	ret = regulator_disable(supply);
	regulator_unregister_notifier(supply, &watch.notifier);

	return watch.disabled ? 0 : ret;
}

/* Disable @supply, trying twice. After an error it still counts as enabled by the caller. */
static inline int signage_supply_disable(struct device *dev, struct regulator *supply,
					 bool *failing)
{
	int ret = signage_release_supply(supply);

	return signage_log_once(dev, failing, "disable", "power-supply", ret,
				ret ? signage_release_supply(supply) : 0);
}

/**
 * signage_check_voltage() - compare a rail's voltage with the datasheet's range
 * @dev: our device
 * @supply: the rail; the check passes if it cannot report its voltage
 * @info: NULL if the rail is on. Otherwise its device tree data; a low reading is then
 *	ignored.
 * @min_mv: the minimum
 * @max_mv: the maximum, or 0 to accept any voltage
 * @failing: whether the last check failed, and was logged; updated
 *
 * Return: 0, or -ERANGE.
 */
static inline int signage_check_voltage(struct device *dev, struct regulator *supply,
					const struct signage_supply_info *info,
					u32 min_mv, u32 max_mv, bool *failing)
{
	int uv = max_mv ? regulator_get_voltage(supply) : 0;
	bool low = uv < min_mv * 1000;

	if (uv <= 0)
		return 0;

	/* Some regulators measure their output, so a low reading means nothing while it is off. */
	if (low && info && (!info->max_uv || info->max_uv >= min_mv * 1000))
		return 0;

	if (!low && uv <= max_mv * 1000) {
		*failing = false;
		return 0;
	}

	/* Round away from the range, or the value in the message would look legal. */
	if (!*failing)
		dev_err(dev, "power-supply is %d mV, but must be %u to %u mV\n",
			low ? uv / 1000 : DIV_ROUND_UP(uv, 1000), min_mv, max_mv);

	*failing = true;
	return -ERANGE;
}

#endif
