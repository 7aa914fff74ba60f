// SPDX-License-Identifier: GPL-2.0-only
/*
 * The supply, PWMs and GPIOs of one or two LED driver boards, and their state at boot.
 * Two boards are always switched together.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>

#include "extvbr-private.h"

static int extvbr_check_count(struct extvbr *bl, const char *property, int count)
{
	if (count >= 1 && count <= bl->profile.boards)
		return 0;

	return dev_err_probe(bl->dev, -EINVAL, "%s has %d entries, but must have %s\n", property,
			     max(count, 0), bl->profile.boards > 1 ? "1 or 2" : "1");
}

int extvbr_get_second_pwm(struct extvbr *bl)
{
	struct pwm_device *pwm;

	if (!bl->second_pwm || bl->num_pwms > 1)
		return 0;

	pwm = pwm_get(bl->dev, bl->second_pwm);
	if (IS_ERR(pwm))
		return PTR_ERR(pwm);

	bl->pwms[bl->num_pwms++] = pwm;
	return 0;
}

void extvbr_put_second_pwm(void *data)
{
	struct extvbr *bl = data;

	if (bl->num_pwms > 1)
		pwm_put(bl->pwms[--bl->num_pwms]);
}

static int extvbr_get_pwms(struct extvbr *bl)
{
	struct device *dev = bl->dev;
	int count = of_count_phandle_with_args(dev->of_node, "pwms", "#pwm-cells");
	const char *names[EXTVBR_MAX_BOARDS] = { };
	int ret;

	if (count == -EINVAL)
		return dev_err_probe(dev, count,
				     "each entry of pwms must have as many cells as its controller's #pwm-cells\n");

	ret = extvbr_check_count(bl, "pwms", count);
	if (ret)
		return ret;

	/* Two PWMs need names, because pwm_get() can find the second only by its name. */
	if (count > 1 &&
	    (device_property_read_string_array(dev, "pwm-names", names, count) != count ||
	     !strcmp(names[0], names[1])))
		return dev_err_probe(dev, -EINVAL,
				     "pwm-names must give the two pwms different names\n");

	bl->pwms[0] = devm_pwm_get(dev, names[0]);
	bl->num_pwms = 1;
	bl->second_pwm = names[1];
	ret = PTR_ERR_OR_ZERO(bl->pwms[0]);
	if (!ret)
		ret = extvbr_get_second_pwm(bl);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get pwms\n");

	bl->pwms_share_chip = bl->num_pwms > 1 && bl->pwms[0]->chip == bl->pwms[1]->chip;
	return devm_add_action_or_reset(dev, extvbr_put_second_pwm, bl);
}

/* Get the GPIO of each driver board, and return how many there are, or an error. */
static int extvbr_get_pins(struct extvbr *bl, const char *name, const char *property,
			   struct signage_pin *pins)
{
	int count = gpiod_count(bl->dev, name);
	int ret, i;

	ret = count > 0 ? extvbr_check_count(bl, property, count) : 0;
	for (i = 0; !ret && i < count; i++)
		ret = devm_signage_pin_get(bl->dev, &pins[i], name, i);

	return ret ?: max(count, 0);
}

/* Get all resources without changing an output: the backlight may already be on. */
int extvbr_get_resources(struct extvbr *bl)
{
	int ret, i;

	ret = devm_signage_rail_get(bl->dev, &bl->vbl, "supply-enable");
	if (ret)
		return ret;

	ret = extvbr_get_pwms(bl);
	if (ret)
		return ret;

	ret = extvbr_get_pins(bl, "enable", "enable-gpios", bl->on_pins);
	if (ret < 0)
		return ret;
	bl->num_on_pins = ret;

	ret = extvbr_get_pins(bl, "fault", "fault-gpios", bl->fault_pins);
	if (ret < 0)
		return ret;
	bl->num_fault_pins = ret;

	for (i = 0; i < bl->num_fault_pins; i++) {
		ret = devm_signage_pin_watch(&bl->fault_pins[i], &bl->timer);
		if (ret)
			return ret;
	}

	return 0;
}

/* Return how many boards report a fault, or an error. */
int extvbr_read_fault_pins(struct extvbr *bl)
{
	int count = 0, value, i;

	for (i = 0; i < bl->num_fault_pins; i++) {
		value = signage_pin_read(&bl->fault_pins[i]);
		if (value < 0)
			return value;
		count += value;
	}

	return count;
}

/* Return whether @pwm is running, and within 1% of any PWM that was read before it. */
static bool extvbr_read_boot_pwm(struct extvbr *bl, struct pwm_device *pwm)
{
	struct pwm_state state;
	bool matches;
	u64 pulse;
	u32 duty;

	pwm_get_state(pwm, &state);
	if (!state.enabled || !state.period || state.period > U32_MAX)
		return false;

	pulse = min(state.duty_cycle, state.period);
	if (state.polarity != pwm->args.polarity)
		pulse = state.period - pulse;
	if (!pulse)
		return false;

	duty = div64_u64(pulse * EXTVBR_FULL_DUTY, state.period);
	matches = !bl->pwm.active ||
		  (abs((s64)duty - bl->duty) <= EXTVBR_PERCENT &&
		   abs((s64)state.period - bl->period_ns) <= bl->period_ns / 100);

	bl->pwm.active = true;
	bl->period_ns = state.period;
	bl->duty = duty;
	return matches;
}

/*
 * Read the state that the bootloader left. Return whether the backlight is on, and the same
 * on every board. A switch that cannot be read counts as on, so that it gets turned off.
 */
bool extvbr_read_boot_state(struct extvbr *bl)
{
	int vbl = signage_rail_found_on(&bl->vbl);
	bool lit = true;
	int i;

	for (i = 0; i < bl->num_pwms; i++)
		lit &= extvbr_read_boot_pwm(bl, bl->pwms[i]);

	bl->on.active = !bl->num_on_pins && bl->pwm.active;
	for (i = 0; i < bl->num_on_pins; i++) {
		int value = signage_pin_sample(&bl->on_pins[i]);

		bl->on.active |= value != 0;
		lit &= value > 0;
	}

	bl->on.since = signage_now();
	bl->pwm.since = bl->on.since;

	/* A regulator may be on for another device, so take it over only if the LEDs use it. */
	if (vbl < 0)
		bl->vbl.on = true;
	else if (vbl && (bl->vbl.own_switch || bl->on.active || bl->pwm.active))
		lit &= !signage_rail_enable(&bl->vbl);

	return lit && vbl > 0;
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_read_boot_state);

/* Set ON, and record its state. After an error it may be high on one board, so it is active. */
int extvbr_set_on_pins(struct extvbr *bl, bool on)
{
	int err, ret = 0, i;

	/* When turning off, go on after an error, so that every board is tried. */
	for (i = 0; i < bl->num_on_pins && !(ret && on); i++) {
		err = signage_pin_set(&bl->on_pins[i], on);
		if (err)
			ret = err;
	}

	if (bl->num_on_pins && bl->on.active != (on || ret))
		bl->on = (struct extvbr_signal){ on || ret, signage_now() };

	extvbr_trace(bl, on ? "ON high" : "ON low");
	return ret;
}

int extvbr_check_on_pins(struct extvbr *bl)
{
	return signage_pin_check(&bl->on_pins[0]) ?: signage_pin_check(&bl->on_pins[1]);
}
