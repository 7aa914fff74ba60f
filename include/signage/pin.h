/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A GPIO whose level is read back. A write that succeeds proves little: older kernels
 * hide a lost I2C transfer, and a GPIO expander can reset itself.
 *
 * After such a reset all lines are inputs, but the expander's driver does not know it.
 * Its next write of any direction restores every output of that port at once, which
 * would bring VLCD back too early. So levels are written without a direction, and a pin
 * that has failed gets its direction again only at the next cold start.
 *
 * Every function accepts a pin that the board does not have, and then does nothing.
 */
#ifndef SIGNAGE_PIN_H
#define SIGNAGE_PIN_H

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <signage/recovery.h>

/* The error for an output that no longer has the level, or the waveform, that we set */
#define SIGNAGE_MISMATCH	(-ESTALE)
/* The result of a read-back that proves nothing, because it has never worked on this pin */
#define SIGNAGE_NO_READ_BACK	1

/**
 * struct signage_pin - an input or an output
 * @dev: our device
 * @desc: the GPIO, or NULL if the board does not have it
 * @name: its property without "-gpios", for messages
 * @idle: an output's logical level while the display is off
 * @level: the logical level that an output should have
 * @seen: BIT() of each level that the output has read back correctly. Only a wrong
 *	reading of such a level is a fault, because some controllers always read 0.
 * @verified: an input has its direction, or an output's last write could be read back
 * @suspect: the controller may have lost the output's direction
 * @logged: the last call failed, and that was logged
 */
struct signage_pin {
	struct device *dev;
	struct gpio_desc *desc;
	const char *name;
	bool idle;
	bool level;
	u8 seen;
	bool verified;
	bool suspect;
	bool logged;
};

/* Get an optional GPIO. This changes nothing, because the bootloader may have left it on. */
static inline int devm_signage_pin_get(struct device *dev, struct signage_pin *pin,
				       const char *name, unsigned int index)
{
	struct gpio_desc *desc = devm_gpiod_get_index_optional(dev, name, index, GPIOD_ASIS);

	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);

	pin->dev = dev;
	pin->desc = desc;
	pin->name = name;
	return 0;
}

static inline int signage_pin_report(struct signage_pin *pin, const char *action, int error)
{
	if (error == SIGNAGE_MISMATCH && !pin->logged)
		dev_err_ratelimited(pin->dev, "%s-gpios reads %d, but was set to %d\n", pin->name,
				    !pin->level, pin->level);
	else if (error && !pin->logged)
		dev_err_ratelimited(pin->dev, "cannot %s %s-gpios: %pe\n", action, pin->name,
				    ERR_PTR(error));

	pin->logged = error;
	return error;
}

/* Return the pin's logical level, or an error. One lost transfer is no error. */
static inline int signage_pin_sample(struct signage_pin *pin)
{
	int value = gpiod_get_value_cansleep(pin->desc);

	return value < 0 ? gpiod_get_value_cansleep(pin->desc) : value;
}

/* The same for an input. Also set its direction, if a bus error has prevented that so far. */
static inline int signage_pin_sample_input(struct signage_pin *pin)
{
	if (pin->desc && !pin->verified)
		pin->verified = !gpiod_direction_input(pin->desc);

	return signage_pin_sample(pin);
}

/* Return an input's logical level, or log and return an error. */
static inline int signage_pin_read(struct signage_pin *pin)
{
	int value = signage_pin_sample_input(pin);

	return signage_pin_report(pin, "read", min(value, 0)) ?: value;
}

/* Return 0 if an output has its level, or else SIGNAGE_NO_READ_BACK or an error. */
static inline int signage_pin_compare(struct signage_pin *pin)
{
	int value = signage_pin_sample(pin);

	if (value < 0)
		return pin->seen ? value : SIGNAGE_NO_READ_BACK;
	if (value != pin->level)
		return pin->seen & BIT(pin->level) ? SIGNAGE_MISMATCH : SIGNAGE_NO_READ_BACK;

	pin->seen |= BIT(value);
	return 0;
}

/*
 * Write a level without a direction. Use the array call, because gpio-pca953x then
 * always sends its output registers, even if its cache shows no change.
 */
static inline int signage_pin_write_level(struct signage_pin *pin, bool level)
{
	unsigned long bits = level;

	return gpiod_set_array_value_cansleep(1, &pin->desc, NULL, &bits);
}

static inline int signage_pin_write(struct signage_pin *pin)
{
	int ret;

	if (pin->verified) {
		ret = signage_pin_write_level(pin, pin->level) ?: signage_pin_compare(pin);
		if (ret != SIGNAGE_NO_READ_BACK)
			return ret;
	}

	/* Without a read-back, use the only call that reports a bus error on every kernel. */
	pin->verified = false;
	ret = gpiod_direction_output(pin->desc, pin->level);
	if (ret)
		return ret;

	ret = signage_pin_compare(pin);
	pin->verified = ret != SIGNAGE_NO_READ_BACK;
	return min(ret, 0);
}

/*
 * Make an idle output an input, so that the next write really sends its direction. Send
 * the levels first, because an expander's output registers are all ones after a reset.
 */
static inline void signage_pin_forget_direction(struct signage_pin *pin)
{
	if (gpiod_cansleep(pin->desc) > 0) {
		if (signage_pin_write_level(pin, pin->idle))
			return;
		gpiod_direction_input(pin->desc);
	}

	pin->verified = false;
}

/* Set an output and read it back. Try twice, so that one lost transfer breaks no rule. */
static inline int signage_pin_set(struct signage_pin *pin, bool level)
{
	int ret;

	if (!pin->desc)
		return 0;

	if (level != pin->idle && pin->suspect && signage_pin_sample(pin) == pin->idle)
		signage_pin_forget_direction(pin);

	pin->level = level;
	ret = signage_pin_write(pin);
	if (ret)
		ret = signage_pin_write(pin);
	if (ret || level != pin->idle)
		pin->suspect = ret;

	return signage_pin_report(pin, "set", ret);
}

/*
 * Leave an idle output on an expander to its pull resistor while the system sleeps. If the
 * chip loses power meanwhile, gpio-pca953x restores the directions before the levels, so
 * every output would pulse high.
 */
static inline void signage_pin_suspend(struct signage_pin *pin)
{
	if (pin->verified && pin->level == pin->idle && gpiod_cansleep(pin->desc) > 0)
		signage_pin_forget_direction(pin);
}

/* Drive such a pin again. After an error, the next cold start does so. */
static inline void signage_pin_resume(struct signage_pin *pin)
{
	if (pin->seen && !pin->verified && pin->level == pin->idle)
		signage_pin_set(pin, pin->idle);
}

/* Read an output back. Return 0 if it is right or has no read-back, or else an error. */
static inline int signage_pin_check(struct signage_pin *pin)
{
	int ret = pin->verified ? min(signage_pin_compare(pin), 0) : 0;

	pin->suspect |= ret != 0;
	return signage_pin_report(pin, "read", ret);
}

/*
 * Request an interrupt on both edges of an input. Return its number, 0 if the pin must be
 * polled, or -EPROBE_DEFER.
 */
static inline int devm_signage_pin_irq(struct signage_pin *pin, irq_handler_t handler,
				       unsigned long flags, void *data)
{
	int irq, ret;

	if (!pin->desc)
		return 0;

	pin->verified = !gpiod_direction_input(pin->desc);
	irq = gpiod_to_irq(pin->desc);
	ret = irq;

	flags |= IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
	if (irq >= 0)
		ret = devm_request_any_context_irq(pin->dev, irq, handler, flags,
						   dev_name(pin->dev), data);
	if (ret == -EPROBE_DEFER)
		return dev_err_probe(pin->dev, ret,
				     "waiting for the interrupt controller of %s-gpios\n",
				     pin->name);

	return ret < 0 ? 0 : irq;
}

static inline irqreturn_t signage_pin_changed(int irq, void *timer)
{
	signage_timer_fire(timer);
	return IRQ_HANDLED;
}

/* Run @timer's work at each edge of an input, if the input has an interrupt. */
static inline int devm_signage_pin_watch(struct signage_pin *pin, struct signage_timer *timer)
{
	int irq = devm_signage_pin_irq(pin, signage_pin_changed, 0, timer);

	return min(irq, 0);
}

#endif
