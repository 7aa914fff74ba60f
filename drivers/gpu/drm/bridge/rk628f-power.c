// SPDX-License-Identifier: GPL-2.0-only
/* The chip's supply, clock and reset, and the registers that are set once after each reset. */
#include <linux/clk.h>

#include "rk628f-private.h"

#define RK628F_DRIVE_0		0x000b0
#define RK628F_DRIVE_1		0x000b4
#define RK628F_VERSION		0x00200
#define   VERSION_RK628F	0x20230321
#define RK628F_HDMI_TX_POWER	0x70380
#define RK628F_HDMI_TX_DRIVERS	0x70384
#define RK628F_CLOCK_SOURCES	0xc0060
#define   SOURCE_AUDIO_PLL	BIT(4)

#define PIN_SETTLE_MS		10
#define START_UP_MS		50

/* Leave max_register unset, or debugfs could read 230,000 addresses that may not exist. */
const struct regmap_config rk628f_regmap_config = {
	.reg_bits = 32,
	.val_bits = 32,
	.reg_stride = 4,
	.reg_format_endian = REGMAP_ENDIAN_LITTLE,
	.val_format_endian = REGMAP_ENDIAN_LITTLE,
};

static const struct rk628f_step after_reset[] = {
	/* Select the interrupt pin's function. */
	{ RK628F_PINS_4, RK628F_BITS(0x3000, 0x2000) },
	/* The parallel port and the HDMI transmitter are unused. */
	{ RK628F_PINS_2, RK628F_CLEAR(0xffff) },
	{ RK628F_PINS_3, RK628F_CLEAR(0xffff) },
	{ RK628F_PINS_4, RK628F_CLEAR(0x010b) },
	{ RK628F_DRIVE_0, RK628F_BITS(0x3f, 0x15) },
	{ RK628F_DRIVE_1, RK628F_BITS(0xcc, 0x44) },
	{ RK628F_ROUTING, ROUTING_HDMI_TX_ACCESS, ROUTING_HDMI_TX_ACCESS },
	{ RK628F_HDMI_TX_POWER, 0x17 },
	{ RK628F_HDMI_TX_DRIVERS, 0 },
	{ RK628F_ROUTING, 0, ROUTING_HDMI_TX_ACCESS },
	{ RK628F_CLOCK_SOURCES, RK628F_SET(SOURCE_AUDIO_PLL) },
};

static int rk628f_check_version(struct rk628f *rk, u32 version)
{
	if (version == VERSION_RK628F)
		return 0;

	rk628f_report(rk, "the chip's version is %#x, but must be %#x (RK628F)", version,
		      VERSION_RK628F);
	return -ENODEV;
}

/* Return 1 if the chip may be driving the lanes, 0 if not, or an error. Change no pin. */
int rk628f_running_at_boot(struct rk628f *rk)
{
	unsigned int scaler, version;
	int ret;

	if (signage_pin_sample(&rk->reset) > 0 ||
	    (rk->enable.desc && !signage_pin_sample(&rk->enable)) ||
	    !signage_rail_found_on(&rk->supply))
		return 0;

	/* If the chip does not answer, assume that it is still sending. */
	if (regmap_read(rk->regmap, RK628F_VERSION, &version) ||
	    regmap_read(rk->regmap, RK628F_SCALER, &scaler))
		return 1;

	ret = rk628f_check_version(rk, version);
	if (ret)
		return ret;

	return !!(scaler & SCALER_ON);
}

int rk628f_power_on(struct rk628f *rk)
{
	int ret;

	if (rk->powered)
		return 0;

	ret = signage_rail_enable(&rk->supply);
	if (!ret) {
		ret = clk_prepare_enable(rk->crystal);
		if (ret)
			dev_err(rk->dev, "cannot enable the clock: %pe\n", ERR_PTR(ret));
	}
	if (ret) {
		signage_rail_disable(&rk->supply);
		return ret;
	}

	rk->powered = true;
	return 0;
}

static int rk628f_pulse_reset(struct rk628f *rk)
{
	static const bool levels[] = { false, true, false };
	int ret = signage_pin_set(&rk->enable, true);
	unsigned int i;

	for (i = 0; !ret; i++) {
		signage_sleep_until(ktime_add_ms(signage_now(), PIN_SETTLE_MS));
		if (i == ARRAY_SIZE(levels))
			break;
		ret = signage_pin_set(&rk->reset, levels[i]);
	}

	return ret;
}

/* Power the chip on if needed, and reset it. It can be used from rk->ready_at. */
int rk628f_reset(struct rk628f *rk)
{
	u32 version;
	int ret;

	ret = rk628f_power_on(rk);
	if (ret)
		return ret;

	ret = rk628f_pulse_reset(rk);
	if (ret)
		goto power_off;

	rk->bus_error = 0;
	version = rk628f_read(rk, RK628F_VERSION);
	ret = rk->bus_error ?: rk628f_check_version(rk, version);
	if (ret)
		goto power_off;

	rk628f_write_steps(rk, after_reset, ARRAY_SIZE(after_reset));
	ret = rk->bus_error;
	if (ret)
		goto power_off;

	rk->ready = true;
	rk->ready_at = ktime_add_ms(signage_now(), START_UP_MS);
	rk->hdmi_pins_set = false;
	rk->pll_khz = RK628F_MAX_PLL_KHZ;
	return 0;

power_off:
	rk628f_power_off(rk);
	return ret;
}

/* Assert reset, which idles the lanes without I2C. Return an error if they may still run. */
int rk628f_power_off(struct rk628f *rk)
{
	int ret = signage_pin_set(&rk->reset, true);

	rk->ready = false;
	signage_pin_set(&rk->enable, false);
	if (rk->powered && !signage_rail_disable(&rk->supply)) {
		clk_disable_unprepare(rk->crystal);
		rk->powered = false;
	}

	return ret;
}
