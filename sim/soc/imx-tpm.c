// SPDX-License-Identifier: GPL-2.0-only
/* One channel of the TPM, the PWM of i.MX7ULP and i.MX93, and its clock. */
#include <linux/clk-provider.h>
#include <linux/property.h>

#include "soc.h"

#define CLOCK_HZ	24000000

#define CHANNELS	0x04
#define CONTROL		0x10
#define   COUNTS	GENMASK(4, 3)
#define   PRESCALER	GENMASK(2, 0)
#define MODULO		0x18
#define OUTPUT		0x20
#define   EDGES		GENMASK(3, 2)
#define     LOW_PULSES	1
#define PULSE		0x24

static struct sim_block tpm;
static bool inverter;

static u32 counts_to_ns(u32 counts)
{
	u64 clocks = (u64)counts << FIELD_GET(PRESCALER, *sim_reg(&tpm, CONTROL));

	return DIV_ROUND_CLOSEST_ULL(clocks * NSEC_PER_SEC, CLOCK_HZ);
}

/* A disabled channel lets go of its pin, and the board pulls the wire low. */
static void tpm_settle(struct sim_part *part, struct sim_wires *wires)
{
	u32 edges = FIELD_GET(EDGES, *sim_reg(&tpm, OUTPUT));
	u32 period_ns = counts_to_ns(*sim_reg(&tpm, MODULO) + 1);
	u32 pulse_ns = min(counts_to_ns(*sim_reg(&tpm, PULSE)), period_ns);

	if (edges == LOW_PULSES ? !inverter : inverter)
		pulse_ns = period_ns - pulse_ns;

	wires->pwm[0] = (struct sim_waveform){ };
	if (edges && *sim_reg(&tpm, CONTROL) & COUNTS)
		wires->pwm[0] = (struct sim_waveform){ period_ns, pulse_ns };
}

int imx_tpm_add(struct device *dev)
{
	static struct sim_part part = { .settle = tpm_settle };
	struct clk_hw *clock = clk_hw_register_fixed_rate(dev, "tpm", NULL, 0, CLOCK_HZ);
	int ret = PTR_ERR_OR_ZERO(clock) ?: sim_block_add(dev, &tpm, 0x20000000, SZ_4K);

	if (ret)
		return ret;

	inverter = device_property_present(dev, "sim,inverter");
	*sim_reg(&tpm, CHANNELS) = 1;

	return devm_sim_part_add(dev, &part) ?:
	       devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, clock);
}
