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

static int extvbr_get_gpios(struct extvbr *bl, const char *name, const char *property,
			    enum gpiod_flags flags, struct gpio_descs **pins)
{
	*pins = devm_gpiod_get_array_optional(bl->dev, name, flags);
	if (IS_ERR(*pins))
		return dev_err_probe(bl->dev, PTR_ERR(*pins), "cannot get %s\n", property);

	return *pins ? extvbr_check_count(bl, property, (*pins)->ndescs) : 0;
}

int extvbr_check_vbl(struct extvbr *bl)
{
	if (!bl->supply)
		return 0;

	return signage_check_voltage(bl->dev, bl->supply, bl->supply_on ? NULL : &bl->supply_info,
				     bl->profile.supply_min_mv, bl->profile.supply_max_mv,
				     &bl->failing.voltage);
}

/* Get all resources without changing an output: the backlight may already be on. */
int extvbr_get_resources(struct extvbr *bl)
{
	struct device *dev = bl->dev;
	int ret;

	if (device_property_present(dev, "power-supply")) {
		bl->supply = devm_regulator_get_optional(dev, "power");
		if (IS_ERR(bl->supply))
			return dev_err_probe(dev, PTR_ERR(bl->supply), "cannot get power-supply\n");

		signage_read_supply_info(dev, &bl->supply_info);
		ret = extvbr_check_vbl(bl);
		if (ret)
			return ret;
		bl->peer.supply = bl->supply;
	}

	ret = extvbr_get_pwms(bl);
	if (ret)
		return ret;

	ret = extvbr_get_gpios(bl, "enable", "enable-gpios", GPIOD_ASIS, &bl->on_pins);
	if (ret)
		return ret;

	bl->on_shares_supply_bus = bl->on_pins &&
				   signage_pin_shares_supply_bus(dev, &bl->supply_info,
								 bl->on_pins->desc[0],
								 "enable-gpios");

	return extvbr_get_gpios(bl, "fault", "fault-gpios", GPIOD_IN, &bl->fault_pins);
}

/* Return how many of @pins are asserted, or an error. */
static int extvbr_count_asserted(struct gpio_descs *pins)
{
	int count = 0, value, i;

	for (i = 0; i < pins->ndescs; i++) {
		value = gpiod_get_value_cansleep(pins->desc[i]);
		if (value < 0)
			return value;
		count += value;
	}

	return count;
}

int extvbr_read_fault_pins(struct extvbr *bl)
{
	return extvbr_count_asserted(bl->fault_pins);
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

/**
 * extvbr_read_boot_state() - read the state that the bootloader left
 * @bl: the backlight
 *
 * Return: 1 if the backlight is on, and the same on every board; 0 if not; or an error.
 */
int extvbr_read_boot_state(struct extvbr *bl)
{
	int asserted = bl->on_pins ? extvbr_count_asserted(bl->on_pins) : 0;
	bool all_pwms_run = true;
	int ret, i;

	if (asserted < 0)
		return dev_err_probe(bl->dev, asserted, "cannot read enable-gpios\n");

	for (i = 0; i < bl->num_pwms; i++)
		all_pwms_run &= extvbr_read_boot_pwm(bl, bl->pwms[i]);

	bl->on.active = bl->on_pins ? asserted : bl->pwm.active;
	bl->on.since = signage_now();
	bl->pwm.since = bl->on.since;
	bl->supply_since = bl->on.since;

	if (!bl->supply) {
		bl->supply_on = true;
	} else if ((bl->on.active || bl->pwm.active) &&
		   signage_supply_on_at_probe(bl->supply, &bl->supply_info)) {
		ret = regulator_enable(bl->supply);
		if (ret)
			return dev_err_probe(bl->dev, ret, "cannot enable power-supply\n");
		bl->supply_enabled = true;
		bl->supply_on = true;
	}

	return bl->supply_on && all_pwms_run && bl->on.active &&
	       (!bl->on_pins || asserted == bl->on_pins->ndescs);
}
EXPORT_SYMBOL_IF_KUNIT(extvbr_read_boot_state);

int extvbr_set_on_pins(struct extvbr *bl, bool on)
{
	int err, ret = 0, i;

	/* When turning off, go on after an error, so that every board is tried. */
	for (i = 0; bl->on_pins && i < bl->on_pins->ndescs && !(ret && on); i++) {
		err = signage_set_pin(bl->dev, bl->on_pins->desc[i], on, "enable-gpios",
				      &bl->failing.on[i]);
		if (err)
			ret = err;
	}

	extvbr_trace(bl, on ? "ON high" : "ON low");
	return ret;
}
