/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A supply rail: a regulator, a load switch after it, and a power-good input after that.
 * Each of the three is optional.
 */
#ifndef SIGNAGE_RAIL_H
#define SIGNAGE_RAIL_H

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <signage/pin.h>

/* Errors of a rail that is on, besides SIGNAGE_MISMATCH and bus errors */
#define SIGNAGE_UNDER_VOLTAGE	(-ENOLINK)	/* an event, an error flag or power-good says so */
#define SIGNAGE_MEASURED_LOW	(-ERANGE)
#define SIGNAGE_MEASURED_HIGH	(-EOVERFLOW)

/* How often to look whether an under-voltage has ended */
#define SIGNAGE_SUPPLY_POLL_MS	100
/* See signage_rail_flags_low(). */
#define SIGNAGE_BELIEVE_FLAG_MS	70000
/* Ends the search if vin-supply properties form a loop. */
#define SIGNAGE_MAX_SUPPLY_DEPTH 8

/**
 * struct signage_rail - a rail, and what is known about it
 * @name: for messages, such as "VLCD". The driver sets the first four members.
 * @min_mv: the minimum voltage
 * @max_mv: the maximum voltage, or 0 to accept any
 * @timer: if not NULL, its work runs at once when the rail reports a change
 * @dev: our device
 * @supply: power-supply, or NULL
 * @enable: our own load switch, or else the regulator's GPIO if that is on an expander
 * @own_switch: @enable is our own
 * @good: power-good-gpios
 * @notifier: receives the regulator's events
 * @always_on: nothing can switch the rail off
 * @boot_on: the regulator is regulator-boot-on
 * @off_at_boot: the rail comes from a converter whose input was off at boot
 * @rise_us: the regulator's startup-delay-us, which also applies to our own switch
 * @off_on_delay_us: the minimum off time that the regulator core enforces
 * @max_uv: regulator-max-microvolt, or 0 if absent
 * @on: the rail is on, or may be
 * @supply_enabled: we hold a reference from regulator_enable()
 * @on_since: when it reached, or will reach, its voltage
 * @off_since: when it was switched off; SIGNAGE_NEVER if it was last seen on
 * @low_until: an under-voltage counts as present until this time
 * @believe_flag_until: see signage_rail_flags_low()
 * @disable_events: how often the regulator has gone off
 * @logged: a regulator call has failed, and that was logged
 * @voltage_logged: the same for the last check of the voltage
 */
struct signage_rail {
	const char *name;
	u32 min_mv, max_mv;
	struct signage_timer *timer;

	struct device *dev;
	struct regulator *supply;
	struct signage_pin enable;
	bool own_switch;
	struct signage_pin good;
	struct notifier_block notifier;

	bool always_on, boot_on, off_at_boot;
	u32 rise_us, off_on_delay_us, max_uv;

	bool on;
	bool supply_enabled;
	ktime_t on_since;
	atomic64_t off_since;
	atomic64_t low_until;
	ktime_t believe_flag_until;
	atomic_t disable_events;
	bool logged, voltage_logged;
};

/* Start the rail's off time now, because it has gone off or may have. */
static inline void signage_rail_mark_off(struct signage_rail *rail)
{
	atomic64_set(&rail->off_since, signage_now());
}

/* Many regulators never report the end of an under-voltage, so it ends after a quiet second. */
static inline void signage_rail_mark_low(struct signage_rail *rail)
{
	atomic64_set(&rail->low_until, ktime_add_ms(signage_now(), SIGNAGE_REST_MS));
}

/* Return whether there was an under-voltage in the last second. This uses no bus and no lock. */
static inline bool signage_rail_was_low(const struct signage_rail *rail)
{
	return signage_now() < atomic64_read(&rail->low_until);
}

static inline int signage_rail_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_rail *rail = container_of(block, struct signage_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic_inc(&rail->disable_events);

	if ((event & REGULATOR_EVENT_UNDER_VOLTAGE) && rail->timer) {
		signage_rail_mark_low(rail);
		signage_timer_fire(rail->timer);
	}

	/* Without our own switch, another consumer of the regulator can switch the rail too. */
	if (rail->own_switch)
		return NOTIFY_OK;

	if (event & (REGULATOR_EVENT_PRE_DISABLE | REGULATOR_EVENT_DISABLE))
		signage_rail_mark_off(rail);
	else if (event & REGULATOR_EVENT_ENABLE)
		atomic64_set(&rail->off_since, SIGNAGE_NEVER);

	return NOTIFY_OK;
}

static inline bool signage_rail_supply_is_on(struct signage_rail *rail)
{
	return rail->supply && regulator_is_enabled(rail->supply) > 0;
}

/* Return whether the rail is really off, and not kept on for another device. */
static inline bool signage_rail_is_off(struct signage_rail *rail)
{
	return !rail->on &&
	       (rail->own_switch || (rail->supply && !regulator_is_enabled(rail->supply)));
}

/*
 * Return whether the regulator's error flags show an under-voltage. Some regulators set
 * that flag whenever they are off, and would then never be enabled. So until the flag
 * has once been seen clear while off, it is believed only for a time after probe.
 */
static inline bool signage_rail_flags_low(struct signage_rail *rail)
{
	/* Start from 0, because the regulator core may only set bits in this. */
	unsigned int flags = 0;

	if (!rail->supply || regulator_get_error_flags(rail->supply, &flags))
		return false;

	if (flags & REGULATOR_ERROR_UNDER_VOLTAGE)
		return signage_now() < rail->believe_flag_until || signage_rail_supply_is_on(rail);

	if (!rail->supply_enabled && rail->believe_flag_until != SIGNAGE_NEVER &&
	    !regulator_is_enabled(rail->supply))
		rail->believe_flag_until = SIGNAGE_NEVER;

	return false;
}

/* Read the error flags and power-good. Return 0, SIGNAGE_UNDER_VOLTAGE or a bus error. */
static inline int signage_rail_poll_low(struct signage_rail *rail)
{
	int good = rail->on && rail->good.desc ? signage_pin_read(&rail->good) : 1;

	if (!good || signage_rail_flags_low(rail))
		signage_rail_mark_low(rail);

	return signage_rail_was_low(rail) ? SIGNAGE_UNDER_VOLTAGE : min(good, 0);
}

/* Compare the regulator's voltage, if it reports one, with the datasheet's range. */
static inline int signage_rail_check_voltage(struct signage_rail *rail)
{
	int uv = rail->supply && rail->max_mv ? regulator_get_voltage(rail->supply) : 0;
	bool low = uv < rail->min_mv * 1000;

	if (uv <= 0)
		return 0;

	/* Some regulators measure their output, so a low reading means nothing while it is off. */
	if (low && !rail->supply_enabled && (!rail->max_uv || rail->max_uv >= rail->min_mv * 1000))
		return 0;

	if (!low && uv <= rail->max_mv * 1000) {
		rail->voltage_logged = false;
		return 0;
	}

	/* Round away from the range, or the value in the message would look legal. */
	if (!rail->voltage_logged)
		dev_err(rail->dev, "power-supply is %d mV, but must be %u to %u mV\n",
			low ? uv / 1000 : DIV_ROUND_UP(uv, 1000), rail->min_mv, rail->max_mv);

	rail->voltage_logged = true;
	return low ? SIGNAGE_MEASURED_LOW : SIGNAGE_MEASURED_HIGH;
}

/* Check that a rail that we have switched on is still switched on. */
static inline int signage_rail_check_switch(struct signage_rail *rail)
{
	if (rail->supply_enabled && !regulator_is_enabled(rail->supply)) {
		dev_err_ratelimited(rail->dev, "power-supply has switched itself off\n");
		return SIGNAGE_MISMATCH;
	}

	return signage_pin_check(&rail->enable);
}

/* Check a rail's switch and its voltage. The rail must have had time to rise. */
static inline int signage_rail_check(struct signage_rail *rail)
{
	return signage_rail_check_switch(rail) ?: signage_rail_poll_low(rail) ?:
	       signage_rail_check_voltage(rail);
}

/*
 * Return whether @error, the result of a read-back, is a fault. A bus error is one only
 * if it lasts; @since is for signage_error_lasts().
 */
static inline bool signage_is_fault(ktime_t *since, int error)
{
	return signage_error_lasts(since, error) || error == SIGNAGE_MISMATCH ||
	       error == SIGNAGE_UNDER_VOLTAGE || error == SIGNAGE_MEASURED_LOW ||
	       error == SIGNAGE_MEASURED_HIGH;
}

/*
 * Repair the regulator's GPIO while it is still low. Doing that only after the regulator's
 * start-up delay could bring back the outputs of an expander that has reset meanwhile.
 */
static inline void signage_rail_repair_shared_gpio(struct signage_rail *rail)
{
	struct signage_pin *pin = &rail->enable;

	if (rail->own_switch || !pin->suspect || signage_rail_supply_is_on(rail) ||
	    signage_pin_sample(pin))
		return;

	signage_pin_forget_direction(pin);
	pin->suspect = signage_pin_set(pin, false);
}

/* Switch the rail on. After an error it may be partly on, so call signage_rail_disable(). */
static inline int signage_rail_enable(struct signage_rail *rail)
{
	bool rises_now;
	int ret;

	if (rail->supply && !rail->supply_enabled) {
		ret = signage_rail_check_voltage(rail);
		if (ret)
			return ret;

		signage_rail_repair_shared_gpio(rail);
		ret = signage_log_once(rail->dev, &rail->logged, "enable", "power-supply",
				       regulator_enable(rail->supply));
		if (ret)
			return ret;

		rail->supply_enabled = true;
		rail->on_since = signage_now();
	}

	rail->on = true;
	atomic64_set(&rail->off_since, SIGNAGE_NEVER);
	if (!rail->enable.desc)
		return 0;

	/* Write the regulator's GPIO too, because the regulator core may hide a lost write. */
	rises_now = rail->own_switch || signage_pin_sample(&rail->enable) != 1;
	ret = signage_pin_set(&rail->enable, true);
	if (rises_now)
		rail->on_since = ktime_add_us(signage_now(), rail->rise_us);

	return ret;
}

/*
 * If only the regulator's parent fails to switch off, regulator_disable() drops our
 * reference and still returns an error. Count that as success, because a retry would be
 * an unbalanced disable. The regulator core logs the error.
 */
static inline int signage_rail_release_supply(struct signage_rail *rail)
{
	int events = atomic_read(&rail->disable_events);
	int ret;

	if (!rail->supply_enabled)
		return 0;

	ret = regulator_disable(rail->supply);
	if (atomic_read(&rail->disable_events) != events)
		ret = 0;

	rail->supply_enabled = ret;
	return signage_log_once(rail->dev, &rail->logged, "disable", "power-supply", ret);
}

/*
 * If the write to the regulator's GPIO was lost, make the regulator core send it again.
 * Do not write it ourselves, because another regulator may share that GPIO.
 */
static inline int signage_rail_confirm_off(struct signage_rail *rail)
{
	int value = signage_pin_sample(&rail->enable);

	if (value > 0 && !regulator_enable(rail->supply)) {
		rail->supply_enabled = true;
		value = signage_rail_release_supply(rail) ?: signage_pin_sample(&rail->enable);
	} else if (!value && (rail->enable.seen & BIT(1))) {
		/* After a reset it is low only as an input: its output register may be high. */
		value = signage_pin_write_level(&rail->enable, false) ?:
			signage_pin_sample(&rail->enable);
	}

	return rail->enable.seen ? signage_pin_report(&rail->enable, "read", min(value, 0)) : 0;
}

/* Switch the rail off. After an error it still counts as on. */
static inline int signage_rail_disable(struct signage_rail *rail)
{
	int ret = rail->own_switch ? signage_pin_set(&rail->enable, false) : 0;

	if (!ret)
		ret = signage_rail_release_supply(rail);
	if (!ret && !rail->own_switch && rail->enable.desc && !signage_rail_supply_is_on(rail))
		ret = signage_rail_confirm_off(rail);
	if (ret) {
		rail->enable.level = true;
		return ret;
	}

	if (rail->own_switch || (rail->enable.desc && !signage_rail_supply_is_on(rail)))
		signage_rail_mark_off(rail);
	rail->on = false;
	return 0;
}

/* Return 1 if the rail was on before our probe, 0 if not, or an error if that is unknown. */
static inline int signage_rail_found_on(struct signage_rail *rail)
{
	struct signage_pin *pin = &rail->enable;
	int value;

	if (!rail->own_switch)
		return !rail->supply || (!rail->off_at_boot && signage_rail_supply_is_on(rail));

	/*
	 * Drive a floating switch low. Leave an output alone: a controller without
	 * read-back reports 0 even while it keeps the rail on.
	 */
	value = signage_pin_sample(pin);
	if (!value && gpiod_get_direction(pin->desc) == 1) {
		signage_pin_set(pin, false);
		pin->suspect = true;
	}

	return value;
}

/*
 * Share the GPIO of @regulator if it is on an expander, in order to read it back. The
 * regulator has requested it, so this takes no reference.
 */
static inline void signage_rail_share_gpio(struct signage_rail *rail, struct device_node *regulator,
					   const struct device *controller)
{
	struct gpio_desc *desc;

	if (rail->own_switch || !controller || dev_is_platform(controller))
		return;

	desc = fwnode_gpiod_get_index(of_fwnode_handle(regulator), NULL, 0,
				      GPIOD_ASIS | GPIOD_FLAGS_BIT_NONEXCLUSIVE, rail->name);
	if (IS_ERR(desc))
		return;

	rail->enable.desc = desc;
	rail->enable.name = "the regulator's enable";
}

/*
 * Read the regulator's node. A regulator-fixed without a GPIO always reports "enabled",
 * although its input may be off. So follow vin-supply to the one that switches the rail.
 */
static inline void signage_rail_read_regulator(struct signage_rail *rail)
{
	struct device_node *node = of_parse_phandle(rail->dev->of_node, "power-supply", 0);
	struct device_node *next;
	int depth;

	of_property_read_u32(node, "regulator-max-microvolt", &rail->max_uv);
	of_property_read_u32(node, "startup-delay-us", &rail->rise_us);

	for (depth = 0; node && !rail->own_switch && depth < SIGNAGE_MAX_SUPPLY_DEPTH; depth++) {
		bool fixed = of_device_is_compatible(node, "regulator-fixed");

		rail->always_on |= of_property_read_bool(node, "regulator-always-on");
		rail->boot_on |= of_property_read_bool(node, "regulator-boot-on");

		next = of_parse_phandle(node, "gpio", 0) ?: of_parse_phandle(node, "gpios", 0);
		if (fixed && next) {
			of_property_read_u32(node, "off-on-delay-us", &rail->off_on_delay_us);
			signage_rail_share_gpio(rail, node, next->fwnode.dev);
		}
		of_node_put(next);

		if (!fixed || next) {
			/* Only a converter needs this: a switch reports its own state correctly. */
			rail->off_at_boot = depth && !rail->always_on && !rail->boot_on;
			break;
		}

		next = of_parse_phandle(node, "vin-supply", 0);
		of_node_put(node);
		node = next;
	}

	of_node_put(node);
}

/**
 * devm_signage_rail_get() - get a rail's regulator and pins, without changing an output
 * @dev: our device
 * @rail: the rail, with its first four members set
 * @switch_name: the load switch's property without "-gpios". If it is NULL, the rail has
 *	only a regulator.
 *
 * Return: 0, or an error that is already logged.
 */
static inline int devm_signage_rail_get(struct device *dev, struct signage_rail *rail,
					const char *switch_name)
{
	struct regulator *supply = devm_regulator_get_optional(dev, "power");
	int ret, uv;

	if (IS_ERR(supply) && PTR_ERR(supply) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(supply), "cannot get power-supply\n");

	rail->dev = dev;
	rail->enable.dev = dev;
	rail->supply = IS_ERR(supply) ? NULL : supply;
	rail->on_since = signage_now();

	if (switch_name) {
		ret = devm_signage_pin_get(dev, &rail->enable, switch_name, 0) ?:
		      devm_signage_pin_get(dev, &rail->good, "power-good", 0) ?:
		      devm_signage_pin_watch(&rail->good, rail->timer);
		if (ret)
			return ret;
	}

	rail->own_switch = rail->enable.desc;
	if (!rail->supply)
		return 0;

	signage_rail_read_regulator(rail);
	if (signage_rail_check_voltage(rail))
		return -ERANGE;

	/* A regulator that measures its output, now below 1 V, may well flag it while off. */
	uv = regulator_get_voltage(rail->supply);
	if (uv < 0 || uv >= 1000000)
		rail->believe_flag_until = ktime_add_ms(signage_now(), SIGNAGE_BELIEVE_FLAG_MS);
	signage_rail_flags_low(rail);
	rail->notifier.notifier_call = signage_rail_event;
	return devm_regulator_register_notifier(rail->supply, &rail->notifier);
}

#endif
