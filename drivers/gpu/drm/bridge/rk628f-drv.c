// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for Rockchip's RK628F as a bridge from HDMI to eight lanes of V-by-One HS.
 * Its register writes were compared with those of Rockchip's own driver. It has never
 * run on a real chip.
 */
#include <linux/clk.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/signage_version.h>

#include "rk628f-private.h"

#define RK628F_INTERRUPTS	0x00100
#define   INTERRUPT_HDMI	BIT(9)

/* Idle the lanes, but keep the chip powered: that saves a 90 ms reset at the next modeset. */
static int rk628f_disable(void *priv)
{
	struct rk628f *rk = priv;

	if (rk->ready) {
		rk628f_write(rk, RK628F_INTERRUPTS, RK628F_CLEAR(INTERRUPT_HDMI));
		rk628f_stop_lanes(rk);
		rk628f_write(rk, RK628F_SCALER, RK628F_CLEAR(SCALER_ON));
	}

	/* If the chip has hung, or only the bootloader has set it up, stop it by a reset. */
	return !rk->ready || rk->bus_error ? rk628f_power_off(rk) : 0;
}

static int rk628f_start_input(struct rk628f *rk, const struct vbyone_stream *stream)
{
	int ret;

	ret = rk->ready ? 0 : rk628f_reset(rk);
	if (ret)
		return ret;
	signage_sleep_until(rk->ready_at);

	/* Skip the HDMI receiver for the test pattern, so that it works without an input. */
	rk->test_pattern = stream->test_pattern;
	ret = rk->test_pattern ? 0 : rk628f_start_hdmi(rk, &stream->mode);
	if (ret)
		return ret;

	ret = rk628f_start_scaler(rk, stream);
	if (ret)
		return ret;

	return rk->bus_error;
}

/*
 * Power off after any error. The next attempt then starts from a reset, whatever the
 * cause. If that fails too, tell the library that the lanes may still run.
 */
static int rk628f_power_off_on_error(struct rk628f *rk, int ret)
{
	return ret && rk628f_power_off(rk) ? -EINPROGRESS : ret;
}

static int rk628f_prepare(void *priv, const struct vbyone_stream *stream)
{
	return rk628f_power_off_on_error(priv, rk628f_start_input(priv, stream));
}

static int rk628f_enable(void *priv, const struct vbyone_stream *stream)
{
	struct rk628f *rk = priv;
	int ret;

	ret = rk628f_start_lanes(rk, stream);
	if (!ret)
		ret = rk->bus_error;

	return rk628f_power_off_on_error(rk, ret);
}

/*
 * Never keep a splash: the display controller's probe interrupts the HDMI signal.
 * Enable the supply and the clock, so that they stay on until the lanes have stopped.
 * Then return an error, which makes the library power down in sequence.
 */
static int rk628f_refuse_splash(void *priv)
{
	int ret;

	ret = rk628f_power_on(priv);
	if (ret)
		return ret;

	return -EOPNOTSUPP;
}

/* Check the HDMI input too, because the lanes can stay locked without it. */
static int rk628f_locked(void *priv)
{
	struct rk628f *rk = priv;
	int locked;

	locked = (rk->test_pattern ? 0 : rk628f_check_input(rk)) ?: rk628f_lanes_locked(rk);
	if (locked > 0)
		rk->last_error = NULL;

	/* The chip may have reset itself and lost every register, so reset it at the next start. */
	if (locked < 0)
		rk->ready = false;

	return locked;
}

static const struct vbyone_ops rk628f_ops = {
	.prepare = rk628f_prepare,
	.enable = rk628f_enable,
	.disable = rk628f_disable,
	.keep_running = rk628f_refuse_splash,
	.locked = rk628f_locked,
	.timing_legal = rk628f_timing_legal,
};

/* Get the GPIOs, supply and clock without changing an output: the link may already be up. */
static int rk628f_get_resources(struct rk628f *rk)
{
	struct device *dev = rk->dev;
	unsigned long hz;
	int ret;

	rk->reset.idle = true;
	rk->supply.name = "the RK628F's supply";
	ret = devm_signage_pin_get(dev, &rk->reset, "reset", 0) ?:
	      devm_signage_pin_get(dev, &rk->enable, "enable", 0) ?:
	      devm_signage_rail_get(dev, &rk->supply, NULL);
	if (ret)
		return ret;
	if (!rk->reset.desc)
		return dev_err_probe(dev, -ENOENT, "reset-gpios is missing\n");

	rk->crystal = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(rk->crystal))
		return dev_err_probe(dev, PTR_ERR(rk->crystal), "cannot get clocks\n");

	hz = clk_get_rate(rk->crystal);
	if (rk->crystal && DIV_ROUND_CLOSEST(hz, 1000) != RK628F_CRYSTAL_KHZ)
		return dev_err_probe(dev, -EINVAL, "the clock is %lu Hz, but must be 24 MHz\n",
				     hz);

	return 0;
}

/* Power off only if we have powered on, so that a deferred probe keeps the splash. */
static void rk628f_release_power(void *data)
{
	struct rk628f *rk = data;

	if (rk->powered)
		rk628f_power_off(rk);
}

static int rk628f_probe(struct i2c_client *client)
{
	struct vbyone_transmitter tx = {
		.ops = &rk628f_ops,
		.lanes = RK628F_LANES,
		.sections = 1 | 2,
		/* It sends 4-byte mode, but with only 8 significant bits per colour. */
		.depths = BIT(10),
		.hdmi_input = true,
		.reorders_lanes = true,
		.has_test_pattern = true,
		/* dw-hdmi, the usual source, has an 8-bit register for vertical blanking. */
		.source_max_vblank = U8_MAX,
	};
	struct device *dev = &client->dev;
	struct rk628f *rk;
	int ret;

	rk = devm_kzalloc(dev, sizeof(*rk), GFP_KERNEL);
	if (!rk)
		return -ENOMEM;

	rk->dev = dev;
	i2c_set_clientdata(client, rk);

	rk->regmap = devm_regmap_init_i2c(client, &rk628f_regmap_config);
	if (IS_ERR(rk->regmap))
		return PTR_ERR(rk->regmap);

	ret = rk628f_get_resources(rk);
	if (ret)
		return ret;

	ret = devm_add_action(dev, rk628f_release_power, rk);
	if (ret)
		return ret;

	ret = rk628f_running_at_boot(rk);
	tx.running = ret > 0;
	if (!ret)
		ret = rk628f_reset(rk);

	/* Refuse only another chip. After a bus error, the first start resets the chip again. */
	if (ret == -ENODEV)
		return ret;

	tx.priv = rk;
	rk->vbyone = devm_vbyone_add(dev, &tx);
	return PTR_ERR_OR_ZERO(rk->vbyone);
}

static void rk628f_shutdown(struct i2c_client *client)
{
	struct rk628f *rk = i2c_get_clientdata(client);

	vbyone_shutdown(rk->vbyone);
	rk628f_power_off(rk);
}

static int rk628f_suspend(struct device *dev)
{
	struct rk628f *rk = dev_get_drvdata(dev);

	vbyone_suspend(rk->vbyone);
	rk628f_power_off(rk);
	return 0;
}

static int rk628f_resume(struct device *dev)
{
	struct rk628f *rk = dev_get_drvdata(dev);

	/* If this fails, the next enable tries again. */
	rk628f_reset(rk);
	vbyone_resume(rk->vbyone);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(rk628f_pm_ops, rk628f_suspend, rk628f_resume);

static const struct of_device_id rk628f_of_match[] = {
	{ .compatible = "rockchip,rk628f" },
	{ }
};
MODULE_DEVICE_TABLE(of, rk628f_of_match);

static struct i2c_driver rk628f_driver = {
	.signage_i2c_probe = rk628f_probe,
	.shutdown = rk628f_shutdown,
	.driver = {
		.name = "rk628f",
		.of_match_table = rk628f_of_match,
		.pm = pm_sleep_ptr(&rk628f_pm_ops),
		/* Forbid unbind through sysfs: DRM would go on using the freed bridge. */
		.suppress_bind_attrs = true,
	},
};
module_i2c_driver(rk628f_driver);

MODULE_AUTHOR("The signage-drm project");
MODULE_DESCRIPTION("Rockchip RK628F as an HDMI to V-by-One HS transmitter");
MODULE_LICENSE("GPL");
MODULE_VERSION(SIGNAGE_VERSION);
