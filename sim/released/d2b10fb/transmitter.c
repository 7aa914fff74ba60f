// SPDX-License-Identifier: GPL-2.0-only
/*
 * A user's transmitter driver, which names all that release d2b10fb added for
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
	struct gpio_desc *powerdown, *ten_bits, *lockn;
	struct vbyone *vbyone;
	bool prepared;
};

static bool user_timing_legal(const struct vbyone_format *format,
			      const struct drm_display_mode *mode, char reason[VBYONE_REASON_SIZE])
{
	strscpy(reason, "hactive must be 3840", VBYONE_REASON_SIZE);
	return mode->hdisplay == 3840;
}

static int user_prepare(void *priv, const struct vbyone_stream *stream)
{
	static const u8 straight[] = { 0, 1, 2, 3, 4, 5, 6, 7 };
	struct vbyone_packer packer;
	struct user_tx *tx = priv;

	if (stream->test_pattern || memcmp(straight, stream->physical_lanes, sizeof(straight)) ||
	    vbyone_packer_init(&packer, &stream->format, stream->mode.hdisplay))
		return -EINVAL;

	vbyone_packer_reorder(&packer, stream->physical_lanes);
	tx->prepared = packer.neighbours;
	return 0;
}

static int user_start(void *priv, const struct vbyone_stream *stream)
{
	struct user_tx *tx = priv;

	if (!tx->prepared)
		return -EPROTO;

	tx->prepared = false;
	gpiod_set_value_cansleep(tx->ten_bits, stream->format.bpc == 10);
	return gpiod_direction_output(tx->powerdown, 0);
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
	.timing_legal = user_timing_legal,
	.prepare = user_prepare,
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
		.hdmi_input = false,
		.reorders_lanes = true,
		.has_test_pattern = true,
	};
	int ret;

	if (!tx)
		return -ENOMEM;

	tx->powerdown = devm_gpiod_get(dev, "powerdown", GPIOD_OUT_HIGH);
	tx->ten_bits = devm_gpiod_get(dev, "bit-select", GPIOD_OUT_LOW);
	tx->lockn = devm_gpiod_get(dev, "lockn", GPIOD_IN);
	if (IS_ERR(tx->powerdown) || IS_ERR(tx->ten_bits) || IS_ERR(tx->lockn))
		return -EPROBE_DEFER;

	ret = devm_regulator_get_enable(dev, "power");
	if (ret)
		return ret;

	tx->vbyone = devm_vbyone_add(dev, &description);
	return PTR_ERR_OR_ZERO(tx->vbyone);
}

static const struct of_device_id user_of_match[] = {
	{ .compatible = "sim,released-transmitter2" },
	{ }
};
MODULE_DEVICE_TABLE(of, user_of_match);

static struct platform_driver user_driver = {
	.probe = user_probe,
	.driver = {
		.name = "sim-released-transmitter2",
		.of_match_table = user_of_match,
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(user_driver);

MODULE_DESCRIPTION("A transmitter driver written against the second release");
MODULE_LICENSE("GPL");
