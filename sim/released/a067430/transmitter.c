// SPDX-License-Identifier: GPL-2.0-only
/*
 * A user's transmitter driver, which names all that the header of release
 * a067430 offers. It drives the virtual board's pin-controlled chip. Never
 * adapt it to a later header: that header would break users' drivers too.
 */
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include <drm/bridge/vbyone.h>

struct user_tx {
	struct vbyone *vbyone;
	struct gpio_desc *powerdown, *ten_bits, *htpdn, *lockn;
	__le32 pixels[3840];
	u32 words[3840];
};

static bool packs_red(struct user_tx *tx, const struct vbyone_stream *stream)
{
	struct vbyone_packer own;

	if (vbyone_packer_init(&own, &stream->format, stream->mode.hdisplay))
		return false;

	tx->pixels[0] = cpu_to_le32(0x3ff << 20);
	vbyone_pack_line(&stream->packer, VBYONE_XRGB2101010, tx->pixels, tx->words);
	if (tx->words[0] != 0xc00000ff)
		return false;

	tx->pixels[0] = cpu_to_le32(0xff0000);
	vbyone_pack_line(&own, VBYONE_XRGB8888, tx->pixels, tx->words);
	return tx->words[0] == 0xc00000ff;
}

static int user_enable(void *priv, const struct vbyone_stream *stream)
{
	struct user_tx *tx = priv;

	if (stream->format.lanes != 8 || stream->format.sections != 1 ||
	    stream->mode.hdisplay != ARRAY_SIZE(tx->pixels) ||
	    stream->input_lines != stream->mode.vdisplay ||
	    stream->input_bus_format != MEDIA_BUS_FMT_RGB101010_1X30 || !packs_red(tx, stream))
		return -EINVAL;

	gpiod_set_value_cansleep(tx->ten_bits, stream->format.bpc == 10);
	gpiod_set_value_cansleep(tx->powerdown, 0);
	return 0;
}

static int user_disable(void *priv)
{
	struct user_tx *tx = priv;

	gpiod_set_value_cansleep(tx->powerdown, 1);
	return 0;
}

static int user_keep_running(void *priv)
{
	return 0;
}

static int user_receiver_present(void *priv)
{
	return gpiod_get_value_cansleep(((struct user_tx *)priv)->htpdn);
}

static int user_locked(void *priv)
{
	return gpiod_get_value_cansleep(((struct user_tx *)priv)->lockn);
}

static const struct vbyone_ops user_ops = {
	.enable = user_enable,
	.disable = user_disable,
	.keep_running = user_keep_running,
	.receiver_present = user_receiver_present,
	.locked = user_locked,
};

static irqreturn_t user_interrupt(int irq, void *priv)
{
	vbyone_pins_changed(((struct user_tx *)priv)->vbyone);
	return IRQ_HANDLED;
}

static int user_watch(struct device *dev, struct user_tx *tx, struct gpio_desc *pin)
{
	return devm_request_any_context_irq(dev, gpiod_to_irq(pin), user_interrupt,
					    IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
					    dev_name(dev), tx) < 0 ? -ENXIO : 0;
}

static int user_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct user_tx *tx = devm_kzalloc(dev, sizeof(*tx), GFP_KERNEL);
	const struct vbyone_transmitter description = {
		.ops = &user_ops,
		.priv = tx,
		.lanes = 4 | 8,
		.sections = 1,
		.depths = BIT(8) | BIT(10),
		.max_lane_mbps = VBYONE_MAX_LANE_MBPS,
		.lock_delay_ms = 0,
		.pads_lines = false,
		.wants_words = true,
		.interrupts = true,
		.running = false,
	};
	int ret;

	if (!tx)
		return -ENOMEM;

	tx->powerdown = devm_gpiod_get(dev, "powerdown", GPIOD_OUT_HIGH);
	tx->ten_bits = devm_gpiod_get(dev, "bit-select", GPIOD_OUT_LOW);
	tx->htpdn = devm_gpiod_get(dev, "htpdn", GPIOD_IN);
	tx->lockn = devm_gpiod_get(dev, "lockn", GPIOD_IN);
	ret = PTR_ERR_OR_ZERO(tx->powerdown) ?: PTR_ERR_OR_ZERO(tx->ten_bits) ?:
	      PTR_ERR_OR_ZERO(tx->htpdn) ?: PTR_ERR_OR_ZERO(tx->lockn) ?:
	      devm_regulator_get_enable(dev, "power");
	if (ret)
		return ret;

	platform_set_drvdata(pdev, tx);
	tx->vbyone = devm_vbyone_add(dev, &description);
	return PTR_ERR_OR_ZERO(tx->vbyone) ?: user_watch(dev, tx, tx->htpdn) ?:
	       user_watch(dev, tx, tx->lockn);
}

static struct vbyone *link_of(struct device *dev)
{
	return ((struct user_tx *)dev_get_drvdata(dev))->vbyone;
}

static void user_shutdown(struct platform_device *pdev)
{
	vbyone_shutdown(link_of(&pdev->dev));
}

static int user_suspend(struct device *dev)
{
	vbyone_suspend(link_of(dev));
	return 0;
}

static int user_resume(struct device *dev)
{
	vbyone_resume(link_of(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(user_pm_ops, user_suspend, user_resume);

static const struct of_device_id user_of_match[] = {
	{ .compatible = "sim,released-transmitter" },
	{ }
};
MODULE_DEVICE_TABLE(of, user_of_match);

static struct platform_driver user_driver = {
	.probe = user_probe,
	.shutdown = user_shutdown,
	.driver = {
		.name = "sim-released-transmitter",
		.of_match_table = user_of_match,
		.pm = pm_sleep_ptr(&user_pm_ops),
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(user_driver);

MODULE_DESCRIPTION("A transmitter driver written against the first release");
MODULE_LICENSE("GPL");
