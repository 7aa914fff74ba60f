// SPDX-License-Identifier: GPL-2.0-only
/* The AM62's first eCAP as a PWM. Each period starts with the shadow registers. */
#include "soc.h"

#define PERIOD		0x08
#define PULSE		0x0c
#define NEXT_PERIOD	0x10
#define NEXT_PULSE	0x14
#define CONTROL		0x28
#define   LOW_PULSES	BIT(26)
#define   PWM_MODE	BIT(25)
#define   COUNTS	BIT(20)

static struct sim_block ecap;
static struct sim_ticker periods;

static u32 ecap_write(struct sim_block *block, u32 offset, u32 value)
{
	if (offset == PERIOD || offset == PULSE)
		*sim_reg(block, offset + NEXT_PERIOD - PERIOD) = value;

	return value;
}

static bool load_shadows(struct sim_ticker *ticker)
{
	*sim_reg(&ecap, PERIOD) = *sim_reg(&ecap, NEXT_PERIOD);
	*sim_reg(&ecap, PULSE) = *sim_reg(&ecap, NEXT_PULSE);

	return false;
}

static void ecap_settle(struct sim_part *part, struct sim_wires *wires)
{
	u32 control = *sim_reg(&ecap, CONTROL), tick_ns = NSEC_PER_SEC / AM62_BUS_HZ;
	bool runs = control & PWM_MODE && control & COUNTS;
	u32 period_ns = runs ? *sim_reg(&ecap, PERIOD) * tick_ns : 0;
	u32 pulse_ns = min(*sim_reg(&ecap, PULSE) * tick_ns, period_ns);

	sim_ticker_run(&periods, period_ns,
		       *sim_reg(&ecap, PERIOD) != *sim_reg(&ecap, NEXT_PERIOD) ||
		       *sim_reg(&ecap, PULSE) != *sim_reg(&ecap, NEXT_PULSE));

	if (control & LOW_PULSES)
		pulse_ns = period_ns - pulse_ns;
	wires->pwm[0] = (struct sim_waveform){ period_ns, pulse_ns };
}

int am62_pwm_add(struct device *dev)
{
	static struct sim_part part = { .settle = ecap_settle };

	ecap.write = ecap_write;
	sim_ticker_init(&periods, load_shadows, 0);

	return sim_block_add(dev, &ecap, 0x23100000, 0x100) ?: devm_sim_part_add(dev, &part);
}
