// SPDX-License-Identifier: GPL-2.0-only
/*
 * A user's transmitter driver, which names all that release e4d509a added for
 * transmitters. It drives the virtual board's pin-controlled chip. Never adapt it
 * to a later header: that header would break users' drivers too.
 */
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include <drm/bridge/vbyone.h>

struct user_tx {
	struct gpio_desc *powerdown, *lockn;
};

static int user_start(void *priv, const struct vbyone_stream *stream)
{
	if (!stream->takes_idle_lanes)
		return -EINVAL;

	return gpiod_direction_output(((struct user_tx *)priv)->powerdown, 0);
}

static int user_stop(void *priv)
{
	return gpiod_direction_output(((struct user_tx *)priv)->powerdown, 1);
}

static int user_locked(void *priv)
{
	return gpiod_get_value_cansleep(((struct user_tx *)priv)->lockn);
}

static const struct vbyone_ops user_ops = {
	.enable = user_start,
	.disable = user_stop,
	.locked = user_locked,
};

static int user_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct user_tx *tx = devm_kzalloc(dev, sizeof(*tx), GFP_KERNEL);
	const struct vbyone_transmitter description = {
		.ops = &user_ops,
		.priv = tx,
		.lanes = 8,
		.sections = 1,
		.depths = BIT(10),
		.source_max_vblank = 255,
	};

	if (!tx)
		return -ENOMEM;

	tx->powerdown = devm_gpiod_get(dev, "powerdown", GPIOD_OUT_HIGH);
	tx->lockn = devm_gpiod_get(dev, "lockn", GPIOD_IN);
	if (IS_ERR(tx->powerdown) || IS_ERR(tx->lockn) ||
	    IS_ERR(devm_gpiod_get(dev, "bit-select", GPIOD_OUT_HIGH)))
		return -EPROBE_DEFER;

	return devm_regulator_get_enable(dev, "power") ?:
	       PTR_ERR_OR_ZERO(devm_vbyone_add(dev, &description));
}

static const struct of_device_id user_of_match[] = {
	{ .compatible = "sim,released-transmitter3" },
	{ }
};
MODULE_DEVICE_TABLE(of, user_of_match);

static struct platform_driver user_driver = {
	.probe = user_probe,
	.driver = {
		.name = "sim-released-transmitter3",
		.of_match_table = user_of_match,
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(user_driver);

MODULE_DESCRIPTION("A transmitter driver written against the third release");
MODULE_LICENSE("GPL");
