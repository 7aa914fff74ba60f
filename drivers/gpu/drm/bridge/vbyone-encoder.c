// SPDX-License-Identifier: GPL-2.0-only
/*
 * A V-by-One HS transmitter that has pins but no registers, such as a THine
 * THCV215 or an FPGA. Tested on a virtual board only.
 */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/signage_property.h>
#include <linux/signage_version.h>
#include <signage/rail.h>

#include <drm/bridge/vbyone.h>

#define MAX_LOCK_DELAY_MS	500
#define NUM_INPUTS		2

struct vbyone_encoder {
	struct device *dev;
	struct vbyone *vbyone;
	struct vbyone_ops ops;
	struct signage_rail supply;
	struct signage_pin powerdown, bit_select, htpdn, lockn;
	int irqs[NUM_INPUTS];
	ktime_t error_since;	/* for signage_is_fault() */
};

static int vbyone_encoder_enable_supply(void *priv)
{
	struct vbyone_encoder *encoder = priv;
	int ret = signage_rail_enable(&encoder->supply);

	if (!ret)
		signage_sleep_until(encoder->supply.on_since);

	return ret;
}

static int vbyone_encoder_disable(void *priv)
{
	struct vbyone_encoder *encoder = priv;
	int pin_error = signage_pin_set(&encoder->powerdown, true);
	int select_error = signage_pin_set(&encoder->bit_select, false);
	int rail_error = signage_rail_disable(&encoder->supply);

	return pin_error ?: select_error ?: rail_error;
}

static int vbyone_encoder_enable(void *priv, const struct vbyone_stream *stream)
{
	struct vbyone_encoder *encoder = priv;
	int ret;

	encoder->error_since = 0;
	ret = vbyone_encoder_enable_supply(encoder) ?:
	      signage_pin_set(&encoder->bit_select, stream->format.bpc == 10) ?:
	      signage_pin_set(&encoder->powerdown, false);

	return ret && vbyone_encoder_disable(encoder) ? -EINPROGRESS : ret;
}

static int vbyone_encoder_check(void *priv)
{
	struct vbyone_encoder *encoder = priv;
	int ret = signage_rail_check_switch(&encoder->supply) ?:
		  signage_pin_check(&encoder->powerdown) ?: signage_pin_check(&encoder->bit_select);

	return signage_is_fault(&encoder->error_since, ret) ? ret : 0;
}

static int vbyone_encoder_receiver_present(void *priv)
{
	return signage_pin_sample_input(&((struct vbyone_encoder *)priv)->htpdn);
}

static int vbyone_encoder_locked(void *priv)
{
	return signage_pin_sample_input(&((struct vbyone_encoder *)priv)->lockn);
}

/*
 * Read a list whose values must be in the set @legal. For the list <1 4>, @set
 * receives BIT(1) | BIT(4), and @ored receives 1 | 4.
 */
static int vbyone_encoder_read_list(struct device *dev, const char *name, u32 legal, u32 *set,
				    u32 *ored)
{
	int count = device_property_count_u32(dev, name);
	char text[SIGNAGE_CHOICES_SIZE];
	u32 values[4];
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	if (count < 1 || count > hweight32(legal) ||
	    device_property_read_u32_array(dev, name, values, count))
		return dev_err_probe(dev, -EINVAL, "%s must list some of %s\n",
				     name, signage_format_set(legal, text));

	*set = 0;
	*ored = 0;
	while (count--) {
		ret = signage_check_choice(dev, name, legal, values[count]);
		if (ret)
			return ret;

		*set |= BIT(values[count]);
		*ored |= values[count];
	}

	return 0;
}

static int vbyone_encoder_read_caps(struct device *dev, struct vbyone_transmitter *tx)
{
	static const char *const required[] = { "vbyone-lanes", NULL };
	u32 max_sections, unused;
	int ret;

	tx->sections = 1 | 2 | 4 | 8;
	tx->depths = BIT(8) | BIT(10);

	ret = signage_require(dev, required, "it must be 1, 2, 4, 8 or 16");
	if (ret)
		return ret;

	ret = signage_read_choice(dev, "vbyone-lanes", signage_powers_of_two(VBYONE_MAX_LANES),
				  &tx->lanes);
	if (ret)
		return ret;

	max_sections = min_t(u32, tx->lanes, VBYONE_MAX_SECTIONS);
	ret = vbyone_encoder_read_list(dev, "vbyone-sections",
				       signage_powers_of_two(max_sections), &unused, &tx->sections);
	if (ret)
		return ret;

	ret = vbyone_encoder_read_list(dev, "bits-per-color", tx->depths, &tx->depths, &unused);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "vbyone-max-lane-rate-mbps", VBYONE_MIN_LANE_MBPS,
			       VBYONE_MAX_LANE_MBPS, &tx->max_lane_mbps);
	if (ret)
		return ret;

	return signage_read_u32(dev, "vbyone-lock-delay-ms", 1, MAX_LOCK_DELAY_MS,
				&tx->lock_delay_ms);
}

/* Get the supply and the GPIOs without changing an output: the link may already be up. */
static int vbyone_encoder_get_resources(struct vbyone_encoder *encoder)
{
	struct device *dev = encoder->dev;

	encoder->supply.name = "the transmitter's supply";
	encoder->powerdown.idle = true;

	return devm_signage_rail_get(dev, &encoder->supply, NULL) ?:
	       devm_signage_pin_get(dev, &encoder->powerdown, "powerdown", 0) ?:
	       devm_signage_pin_get(dev, &encoder->bit_select, "bit-select", 0) ?:
	       devm_signage_pin_get(dev, &encoder->htpdn, "htpdn", 0) ?:
	       devm_signage_pin_get(dev, &encoder->lockn, "lockn", 0);
}

static irqreturn_t vbyone_encoder_irq(int irq, void *data)
{
	struct vbyone_encoder *encoder = data;

	vbyone_pins_changed(encoder->vbyone);
	return IRQ_HANDLED;
}

/* Request the interrupts, disabled. Return 1 if all inputs have one, 0 if not, or an error. */
static int vbyone_encoder_request_irqs(struct vbyone_encoder *encoder)
{
	struct signage_pin *inputs[NUM_INPUTS] = { &encoder->htpdn, &encoder->lockn };
	int all = 1, irq, i;

	for (i = 0; i < NUM_INPUTS; i++) {
		if (!inputs[i]->desc)
			continue;

		irq = devm_signage_pin_irq(inputs[i], vbyone_encoder_irq, IRQF_NO_AUTOEN, encoder);
		if (irq < 0)
			return irq;

		encoder->irqs[i] = irq;
		all &= irq > 0;
	}

	return all;
}

static void vbyone_encoder_switch_irqs(struct vbyone_encoder *encoder,
				       void (*action)(unsigned int irq))
{
	int i;

	for (i = 0; i < NUM_INPUTS; i++)
		if (encoder->irqs[i])
			action(encoder->irqs[i]);
}

static void vbyone_encoder_disable_irqs(void *encoder)
{
	vbyone_encoder_switch_irqs(encoder, disable_irq);
}

static void vbyone_encoder_release_supply(void *data)
{
	struct vbyone_encoder *encoder = data;

	signage_rail_release_supply(&encoder->supply);
}

/* A pin that cannot be read counts as running, so that the lanes get stopped in sequence. */
static bool vbyone_encoder_running_at_boot(struct vbyone_encoder *encoder)
{
	return signage_rail_found_on(&encoder->supply) &&
	       signage_pin_sample(&encoder->powerdown) <= 0;
}

static int vbyone_encoder_probe(struct platform_device *pdev)
{
	struct vbyone_transmitter tx = { };
	struct device *dev = &pdev->dev;
	struct vbyone_encoder *encoder;
	int ret;

	encoder = devm_kzalloc(dev, sizeof(*encoder), GFP_KERNEL);
	if (!encoder)
		return -ENOMEM;

	encoder->dev = dev;
	platform_set_drvdata(pdev, encoder);

	ret = vbyone_encoder_read_caps(dev, &tx);
	if (ret)
		return ret;

	ret = vbyone_encoder_get_resources(encoder);
	if (ret)
		return ret;

	ret = vbyone_encoder_request_irqs(encoder);
	if (ret < 0)
		return ret;

	encoder->ops = (struct vbyone_ops){
		.enable = vbyone_encoder_enable,
		.disable = vbyone_encoder_disable,
		.keep_running = vbyone_encoder_enable_supply,
		.check = vbyone_encoder_check,
		.receiver_present = encoder->htpdn.desc ? vbyone_encoder_receiver_present : NULL,
		.locked = encoder->lockn.desc ? vbyone_encoder_locked : NULL,
	};
	tx.ops = &encoder->ops;
	tx.priv = encoder;
	tx.interrupts = ret;
	tx.running = vbyone_encoder_running_at_boot(encoder);
	tx.follows_input = !encoder->powerdown.desc &&
			   (!encoder->supply.supply || encoder->supply.always_on);

	ret = devm_add_action(dev, vbyone_encoder_release_supply, encoder);
	if (ret)
		return ret;

	/* Ignore errors: the lanes are idle already, and enable sets every pin again. */
	if (!tx.running)
		vbyone_encoder_disable(encoder);

	encoder->vbyone = devm_vbyone_add(dev, &tx);
	if (IS_ERR(encoder->vbyone))
		return PTR_ERR(encoder->vbyone);

	vbyone_encoder_switch_irqs(encoder, enable_irq);
	vbyone_pins_changed(encoder->vbyone);

	return devm_add_action_or_reset(dev, vbyone_encoder_disable_irqs, encoder);
}

static void vbyone_encoder_shutdown(struct platform_device *pdev)
{
	struct vbyone_encoder *encoder = platform_get_drvdata(pdev);

	vbyone_shutdown(encoder->vbyone);
}

static int vbyone_encoder_suspend(struct device *dev)
{
	struct vbyone_encoder *encoder = dev_get_drvdata(dev);

	vbyone_suspend(encoder->vbyone);
	signage_pin_suspend(&encoder->powerdown);
	return 0;
}

static int vbyone_encoder_resume(struct device *dev)
{
	struct vbyone_encoder *encoder = dev_get_drvdata(dev);

	signage_pin_resume(&encoder->powerdown);
	vbyone_resume(encoder->vbyone);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbyone_encoder_pm_ops, vbyone_encoder_suspend,
				vbyone_encoder_resume);

static const struct of_device_id vbyone_encoder_of_match[] = {
	{ .compatible = "vbyone-encoder" },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_encoder_of_match);

static struct platform_driver vbyone_encoder_driver = {
	.probe = vbyone_encoder_probe,
	.shutdown = vbyone_encoder_shutdown,
	.driver = {
		.name = "vbyone-encoder",
		.of_match_table = vbyone_encoder_of_match,
		.pm = pm_sleep_ptr(&vbyone_encoder_pm_ops),
		/* Forbid unbind through sysfs: DRM would go on using the freed bridge. */
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(vbyone_encoder_driver);

MODULE_AUTHOR("The signage-drm project");
MODULE_DESCRIPTION("Pin-controlled V-by-One HS transmitter");
MODULE_LICENSE("GPL");
MODULE_VERSION(SIGNAGE_VERSION);
