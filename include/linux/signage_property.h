/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Read device tree properties, with error messages that name the property and its
 * legal values. If a property is absent, its result is left unchanged.
 */
#ifndef LINUX_SIGNAGE_PROPERTY_H
#define LINUX_SIGNAGE_PROPERTY_H

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/property.h>

#define SIGNAGE_MAX_DELAY_MS	60000
#define SIGNAGE_MAX_MICROVOLT	100000000
#define SIGNAGE_CHOICES_SIZE	32

static inline int signage_read_u32(struct device *dev, const char *name, u32 min, u32 max,
				   u32 *result)
{
	u32 value;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, &value))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell, from %u to %u\n",
				     name, min, max);
	if (value < min || value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be from %u to %u\n",
				     name, value, min, max);

	*result = value;
	return 0;
}

static inline int signage_read_range(struct device *dev, const char *name, u32 min, u32 max,
				     u32 *low, u32 *high)
{
	u32 cells[2];

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 2 ||
	    device_property_read_u32_array(dev, name, cells, 2) ||
	    cells[0] < min || cells[0] > cells[1] || cells[1] > max)
		return dev_err_probe(dev, -EINVAL, "%s must be <min max>, both from %u to %u\n",
				     name, min, max);

	*low = cells[0];
	*high = cells[1];
	return 0;
}

static inline int signage_read_voltage(struct device *dev, u32 *min_mv, u32 *max_mv)
{
	u32 min_uv = *min_mv * 1000, max_uv = *max_mv * 1000;
	int ret;

	ret = signage_read_range(dev, "power-range-microvolt", 1000, SIGNAGE_MAX_MICROVOLT,
				 &min_uv, &max_uv);
	*min_mv = min_uv / 1000;
	*max_mv = DIV_ROUND_UP(max_uv, 1000);
	return ret;
}

/* Return the powers of two up to @max as a set, which has BIT(n) for each member n. */
static inline u32 signage_powers_of_two(u32 max)
{
	return (BIT(1) | BIT(2) | BIT(4) | BIT(8) | BIT(16)) & (BIT(max + 1) - 1);
}

/* Format a set as "1, 2 or 4". */
static inline const char *signage_format_set(u32 set, char text[SIGNAGE_CHOICES_SIZE])
{
	int length = 0;

	text[0] = '\0';
	for (; set; set &= set - 1)
		length += scnprintf(text + length, SIGNAGE_CHOICES_SIZE - length, "%s%d",
				    !length ? "" : set & (set - 1) ? ", " : " or ", ffs(set) - 1);

	return text;
}

static inline int signage_check_choice(struct device *dev, const char *name, u32 legal, u32 value)
{
	char text[SIGNAGE_CHOICES_SIZE];

	if (value < 32 && (legal & BIT(value)))
		return 0;

	return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %s\n",
			     name, value, signage_format_set(legal, text));
}

static inline int signage_read_choice(struct device *dev, const char *name, u32 legal,
				      u32 *result)
{
	char text[SIGNAGE_CHOICES_SIZE];

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, result))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell: %s\n",
				     name, signage_format_set(legal, text));

	return signage_check_choice(dev, name, legal, *result);
}

/* Fail if any property in the NULL-terminated list @names is missing. */
static inline int signage_require(struct device *dev, const char *const *names, const char *why)
{
	for (; *names; names++)
		if (!device_property_present(dev, *names))
			return dev_err_probe(dev, -EINVAL, "%s is missing: %s\n", *names, why);

	return 0;
}

/* Fail if any property in the NULL-terminated list @names is present. */
static inline int signage_forbid(struct device *dev, const char *const *names, const char *why)
{
	for (; *names; names++)
		if (device_property_present(dev, *names))
			return dev_err_probe(dev, -EINVAL, "%s is not allowed: %s\n",
					     *names, why);

	return 0;
}

#endif
