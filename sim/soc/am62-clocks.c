// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for the firmware that owns the AM62's clocks. It is assumed to make
 * any serial clock for the OLDI exactly, or else in steps of sim,step-hz.
 */
#include <linux/clk-provider.h>
#include <linux/of.h>

#include "soc.h"

#define DEVICE_DSS	186
#define CLOCK_SERIAL	0

static u32 step_hz = 1;
static unsigned long serial_hz = 300000000;
static bool serial_on;
static struct clk_hw serial, *others;

u64 am62_serial_hz(void)
{
	return serial_on ? serial_hz : 0;
}

static int serial_prepare(struct clk_hw *hw)
{
	sim_wires_lock();
	serial_on = true;
	sim_wires_unlock();

	return 0;
}

static void serial_unprepare(struct clk_hw *hw)
{
	sim_wires_lock();
	serial_on = false;
	sim_wires_unlock();
}

static unsigned long serial_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return serial_hz;
}

static int serial_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	request->rate = max(DIV_ROUND_CLOSEST(request->rate, step_hz), 1UL) * step_hz;
	return 0;
}

static int serial_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	sim_wires_lock();
	serial_hz = rate;
	sim_wires_unlock();

	return 0;
}

static const struct clk_ops serial_ops = {
	.prepare = serial_prepare,
	.unprepare = serial_unprepare,
	.recalc_rate = serial_recalc_rate,
	.determine_rate = serial_determine_rate,
	.set_rate = serial_set_rate,
};

static struct clk_hw *find_clock(struct of_phandle_args *cells, void *unused)
{
	return cells->args[0] == DEVICE_DSS && cells->args[1] == CLOCK_SERIAL ? &serial : others;
}

int am62_clocks_add(struct device *dev)
{
	const struct clk_init_data init = { .name = "oldi-serial", .ops = &serial_ops };

	of_property_read_u32(dev->of_node, "sim,step-hz", &step_hz);
	serial.init = &init;
	others = clk_hw_register_fixed_rate(dev, "bus", NULL, 0, AM62_BUS_HZ);

	return PTR_ERR_OR_ZERO(others) ?: devm_clk_hw_register(dev, &serial) ?:
	       devm_of_clk_add_hw_provider(dev, find_clock, NULL);
}
