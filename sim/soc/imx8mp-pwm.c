// SPDX-License-Identifier: GPL-2.0-only
/*
 * The i.MX8MP's PWM4. A new period counts at once, but pulse lengths queue in a
 * FIFO of four words, from which each period takes one.
 */
#include <linux/debugfs.h>

#include "soc.h"

#define CONTROL		0x00
#define   OUTPUT	GENMASK(19, 18)
#define     INVERTED	1
#define     CUT_OFF	2
#define   PRESCALER	GENMASK(15, 4)
#define   SOFT_RESET	BIT(3)
#define   ENABLED	BIT(0)
#define STATUS		0x04
#define SAMPLE		0x0c
#define PERIOD		0x10
#define COUNTER		0x14

#define FIFO_WORDS	4
#define LONGEST		0xfffe

static struct {
	struct device *dev;
	struct sim_block block;
	struct sim_ticker periods;
	u32 fifo[FIFO_WORDS], queued, sample;
	u32 writes;
} pwm;

static u64 counts_to_ns(u32 counts)
{
	u32 prescaler = FIELD_GET(PRESCALER, *sim_reg(&pwm.block, CONTROL)) + 1;
	u64 hz = imx8mp_root_hz(IMX8MP_PWM4);

	return hz ? DIV_ROUND_CLOSEST_ULL((u64)counts * prescaler * NSEC_PER_SEC, hz) : 0;
}

static u32 period_counts(void)
{
	return min_t(u32, *sim_reg(&pwm.block, PERIOD), LONGEST) + 2;
}

static bool take_sample(struct sim_ticker *ticker)
{
	if (pwm.queued) {
		pwm.sample = pwm.fifo[0];
		memmove(pwm.fifo, pwm.fifo + 1, --pwm.queued * sizeof(*pwm.fifo));
	}

	return false;
}

static u32 pwm_read(struct sim_block *block, u32 offset, u32 stored)
{
	switch (offset) {
	case STATUS:
		return pwm.queued;
	case SAMPLE:
		return pwm.sample;
	case COUNTER:
		return sim_ticker_elapsed_ns(&pwm.periods) * period_counts() /
		       (pwm.periods.period_ns ?: 1);
	default:
		return stored;
	}
}

static u32 pwm_write(struct sim_block *block, u32 offset, u32 value)
{
	if (offset == CONTROL && value & SOFT_RESET) {
		pwm.queued = 0;
		pwm.sample = 0;
		*sim_reg(block, PERIOD) = LONGEST;
		return 0;
	}

	if (offset == CONTROL && value & ~*sim_reg(block, CONTROL) & ENABLED)
		take_sample(&pwm.periods);

	if (offset == SAMPLE) {
		pwm.writes++;
		if (pwm.queued < FIFO_WORDS)
			pwm.fifo[pwm.queued++] = value;
		else
			dev_err(pwm.dev, "the PWM's FIFO is full, and drops a word\n");
	}

	return value;
}

/* Disabled, the output is low whatever its polarity. */
static void pwm_settle(struct sim_part *part, struct sim_wires *wires)
{
	u32 control = *sim_reg(&pwm.block, CONTROL);
	u32 period_ns = control & ENABLED ? counts_to_ns(period_counts()) : 0;
	/* Rounded up, or whole nanoseconds could take an exact 5% below 5%. */
	u32 pulse_ns = DIV_ROUND_UP_ULL((u64)period_ns * min(pwm.sample, period_counts()),
					period_counts());

	sim_ticker_run(&pwm.periods, period_ns, pwm.queued);

	if (FIELD_GET(OUTPUT, control) == INVERTED)
		pulse_ns = period_ns - pulse_ns;
	else if (FIELD_GET(OUTPUT, control) >= CUT_OFF)
		pulse_ns = 0;
	wires->pwm[0] = (struct sim_waveform){ period_ns, pulse_ns };
}

int imx8mp_pwm_add(struct device *dev)
{
	static struct sim_part part = { .settle = pwm_settle };

	pwm.dev = dev;
	pwm.block.read = pwm_read;
	pwm.block.write = pwm_write;
	sim_ticker_init(&pwm.periods, take_sample, 0);
	debugfs_create_u32("pwm_writes", 0400, sim_debugfs, &pwm.writes);

	return sim_block_add(dev, &pwm.block, 0x30690000, SZ_64K) ?: devm_sim_part_add(dev, &part);
}
