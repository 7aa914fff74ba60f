// SPDX-License-Identifier: GPL-2.0-only
/*
 * Register access. A failed transfer is retried once. If that fails too, the chip
 * counts as hung: rk->bus_error is set, writes are dropped, and reads return 0.
 */
#include "rk628f-private.h"

/* Log an error, unless it is the same as the last one. Return -ENOLINK. */
int rk628f_report(struct rk628f *rk, const char *format, ...)
{
	struct va_format message = { .fmt = format };
	va_list args;

	/* Log nothing more after a bus error: later checks fail only because reads return 0. */
	if (format == rk->last_error || rk->bus_error)
		return -ENOLINK;

	va_start(args, format);
	message.va = &args;
	dev_err(rk->dev, "%pV\n", &message);
	va_end(args);

	rk->last_error = format;
	return -ENOLINK;
}

static void rk628f_report_retry(struct rk628f *rk, int first, int second)
{
	if (second)
		rk628f_report(rk, "cannot reach the chip on I2C: %pe; it will be reset",
			      ERR_PTR(second));
	else
		dev_warn_ratelimited(rk->dev, "cannot reach the chip on I2C: %pe (the retry succeeded)\n",
				     ERR_PTR(first));

	rk->bus_error = second;
}

u32 rk628f_read(struct rk628f *rk, u32 reg)
{
	unsigned int value = 0;
	int ret = rk->bus_error ? 0 : regmap_read(rk->regmap, reg, &value);

	if (ret)
		rk628f_report_retry(rk, ret, regmap_read(rk->regmap, reg, &value));

	return rk->bus_error ? 0 : value;
}

void rk628f_write(struct rk628f *rk, u32 reg, u32 value)
{
	int ret = rk->bus_error ? 0 : regmap_write(rk->regmap, reg, value);

	if (ret)
		rk628f_report_retry(rk, ret, regmap_write(rk->regmap, reg, value));
}

void rk628f_update(struct rk628f *rk, u32 reg, u32 mask, u32 value)
{
	int ret = rk->bus_error ? 0 : regmap_update_bits(rk->regmap, reg, mask, value);

	if (ret)
		rk628f_report_retry(rk, ret, regmap_update_bits(rk->regmap, reg, mask, value));
}

void rk628f_write_steps(struct rk628f *rk, const struct rk628f_step *steps, unsigned int count)
{
	for (; count; count--, steps++) {
		if (steps->mask)
			rk628f_update(rk, steps->reg, steps->mask, steps->value);
		else
			rk628f_write(rk, steps->reg, steps->value);
	}
}

/* Poll @reg until the bits in @mask equal @value. Return false on a timeout or bus error. */
bool rk628f_poll(struct rk628f *rk, u32 reg, u32 mask, u32 value, u32 timeout_us)
{
	ktime_t deadline = ktime_add_us(signage_now(), timeout_us);

	while ((rk628f_read(rk, reg) & mask) != value) {
		if (rk->bus_error || signage_now() > deadline)
			return false;
		fsleep(500);
	}

	return true;
}
