// SPDX-License-Identifier: GPL-2.0-only
/*
 * Get the LED driver's profile: from the table, or for a generic one from the device
 * tree. signagectl compiles this file too, so use only kernel functions that
 * tools/signagectl/shim/ provides.
 */
#include <linux/of.h>
#include <linux/signage_property.h>

#include "extvbr-profile.h"

#define MAX_PWM_HZ 100000

static const char *const delay_names[EXTVBR_DELAY_COUNT] = {
	[EXTVBR_SUPPLY_TO_ON] = "supply-to-on-delay-ms",
	[EXTVBR_SUPPLY_TO_PWM] = "supply-to-pwm-delay-ms",
	[EXTVBR_PWM_TO_ON] = "pwm-to-on-delay-ms",
	[EXTVBR_PWM_OFF_TO_SUPPLY_OFF] = "pwm-off-to-supply-off-delay-ms",
	[EXTVBR_OFF_TO_SUPPLY_OFF] = "off-to-supply-off-delay-ms",
	[EXTVBR_OFF_TO_ON] = "off-to-on-delay-ms",
	[EXTVBR_STARTUP] = "startup-time-ms",
};

static int extvbr_read_generic_profile(struct device *dev, struct extvbr_profile *profile)
{
	static const char *const required[] = {
		"duty-range-percent", "pwm-range-hz", "supply-to-on-delay-ms",
		"off-to-supply-off-delay-ms", NULL
	};
	static const char *const startup[] = { "startup-time-ms", NULL };
	int ret;

	profile->compatible = EXTVBR_DESCRIBED;
	profile->boards = EXTVBR_MAX_BOARDS;
	profile->frame_hz = 60;
	profile->startup_fixed_duty = device_property_present(dev, "startup-fixed-duty");

	ret = signage_require(dev, required,
			      "a generic backlight needs this value from its datasheet");
	if (ret)
		return ret;

	ret = signage_read_range(dev, "duty-range-percent", 1, 100, &profile->min_percent,
				 &profile->max_percent);
	if (ret)
		return ret;

	ret = signage_read_range(dev, "pwm-range-hz", 20, MAX_PWM_HZ, &profile->min_hz,
				 &profile->max_hz);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "pwm-pulses-per-frame", 1, 64, &profile->pulses_per_frame);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "frame-rate-hz", 20, 500, &profile->frame_hz);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "startup-min-duty-percent", 0, profile->max_percent,
			       &profile->startup_min_percent);
	if (ret)
		return ret;

	ret = signage_read_voltage(dev, &profile->supply_min_mv, &profile->supply_max_mv);
	if (ret || (!profile->startup_min_percent && !profile->startup_fixed_duty))
		return ret;

	return signage_require(dev, startup,
			       "startup-min-duty-percent and startup-fixed-duty need it");
}

int extvbr_read_profile(struct device *dev, struct extvbr_profile *profile)
{
	static const char *const generic_only[] = {
		"duty-range-percent", "pwm-range-hz", "pwm-pulses-per-frame", "frame-rate-hz",
		"startup-min-duty-percent", "startup-fixed-duty", "power-range-microvolt", NULL
	};
	const struct extvbr_profile *known = extvbr_profiles;
	unsigned int i;
	int ret;

	while (known->compatible && !of_device_is_compatible(dev->of_node, known->compatible))
		known++;

	/*
	 * A node with the generic properties uses them, even if the table knows its
	 * compatible. So old device trees keep working when a profile is added to the
	 * table.
	 */
	if (!known->compatible || (of_device_is_compatible(dev->of_node, EXTVBR_DESCRIBED) &&
				   device_property_present(dev, "duty-range-percent"))) {
		ret = extvbr_read_generic_profile(dev, profile);
	} else {
		*profile = *known;
		ret = signage_forbid(dev, generic_only,
				     "this compatible has built-in datasheet values");
	}

	/* A board may lengthen a delay, but never shorten it below the table's. */
	for (i = 0; !ret && i < EXTVBR_DELAY_COUNT; i++) {
		ret = signage_read_u32(dev, delay_names[i], profile->delay_ms[i],
				       SIGNAGE_MAX_DELAY_MS, &profile->delay_ms[i]);
		profile->delay_ms[i] = max(profile->delay_ms[i], known->delay_ms[i]);
	}

	return ret;
}
