// SPDX-License-Identifier: GPL-2.0-only
/* A V-by-One transmitter with registers, as an FPGA or SoC block would be. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/bridge/vbyone.h>

#include "compat.h"
#include "picture.h"

#define LINK_PINS	(BIT(WIRE_HTPDN) | BIT(WIRE_LOCKN))

/* The wires' lock guards all that follows @interrupt. */
struct sim_transmitter {
	struct sim_part part;
	struct sim_stage stage;
	bool pads_lines;
	struct hrtimer interrupt;

	struct vbyone *interrupt_target;
	struct vbyone_packer packer;
	struct vbyone_format format;
	u32 lines;
	u32 pins;
	bool sending;
};

/* It has no frame store, so it can only pad within the host's own blanking. */
static void transmitter_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct sim_transmitter *tx = container_of(part, struct sim_transmitter, part);

	wires->link = (struct sim_video){ };
	if (tx->sending && wires->parallel.clock_khz) {
		wires->link = wires->parallel;
		wires->link.lanes = tx->format.lanes;
		wires->link.bpc = tx->format.bpc;
		if (tx->pads_lines)
			wires->link.vactive = min(tx->lines, wires->parallel.vtotal);
	}

	if (tx->interrupt_target && tx->pins != (wires->high & LINK_PINS))
		hrtimer_start(&tx->interrupt, 0, HRTIMER_MODE_REL);
	tx->pins = wires->high & LINK_PINS;
}

static enum hrtimer_restart transmitter_interrupt(struct hrtimer *timer)
{
	struct sim_transmitter *tx = container_of(timer, struct sim_transmitter, interrupt);
	struct vbyone *target;

	sim_wires_lock();
	target = tx->interrupt_target;
	sim_wires_unlock();

	if (target)
		vbyone_pins_changed(target);

	return HRTIMER_NORESTART;
}

static void set_interrupt_target(struct sim_transmitter *tx, struct vbyone *target)
{
	sim_wires_lock();
	tx->interrupt_target = target;
	sim_wires_unlock();
}

static void stop_interrupts(void *data)
{
	struct sim_transmitter *tx = data;

	set_interrupt_target(tx, NULL);
	hrtimer_cancel(&tx->interrupt);
}

/* The display controller gives black for lines beyond its picture, which pads the frame. */
static int transmitter_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
			    const struct sim_line *line, union sim_bits *bits)
{
	struct sim_transmitter *tx = container_of(stage, struct sim_transmitter, stage);
	struct vbyone_packer packer;

	sim_wires_lock();
	packer = tx->packer;
	sim_wires_unlock();

	if (packer.width != link->hactive)
		return -ENODATA;

	vbyone_pack_line(&packer, line->deep ? VBYONE_XRGB2101010 : VBYONE_XRGB8888, line->pixels,
			 bits->words);

	return 0;
}

static int transmitter_enable(void *priv, const struct vbyone_stream *stream)
{
	struct sim_transmitter *tx = priv;

	sim_wires_lock();
	tx->packer = stream->packer;
	tx->format = stream->format;
	tx->lines = stream->mode.vdisplay;
	tx->sending = true;
	sim_wires_unlock();

	return 0;
}

static int transmitter_disable(void *priv)
{
	struct sim_transmitter *tx = priv;

	sim_wires_lock();
	tx->sending = false;
	sim_wires_unlock();

	return 0;
}

static int transmitter_receiver_present(void *priv)
{
	return !(sim_wires_read().high & BIT(WIRE_HTPDN));
}

static int transmitter_locked(void *priv)
{
	return !(sim_wires_read().high & BIT(WIRE_LOCKN));
}

static const struct vbyone_ops transmitter_ops = {
	.enable = transmitter_enable,
	.disable = transmitter_disable,
	.receiver_present = transmitter_receiver_present,
	.locked = transmitter_locked,
};

static u32 read_choices(struct device *dev, const char *name, u32 all)
{
	u32 choices = 0, value;
	unsigned int i;

	for (i = 0; !of_property_read_u32_index(dev->of_node, name, i, &value); i++)
		choices |= value;

	return choices ?: all;
}

/* Set the registers as a bootloader left them. Our virtual one always uses one section. */
static int inherit_registers(struct sim_transmitter *tx)
{
	struct sim_video link = sim_wires_read().link;

	if (!link.clock_khz)
		return 0;

	tx->sending = true;
	tx->lines = link.vactive;
	tx->format = (struct vbyone_format){ .lanes = link.lanes, .sections = 1, .bpc = link.bpc };

	return vbyone_packer_init(&tx->packer, &tx->format, link.hactive);
}

static int transmitter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbyone_transmitter *abilities;
	struct sim_transmitter *tx;
	struct vbyone *vbyone;
	int ret;

	tx = devm_kzalloc(dev, sizeof(*tx), GFP_KERNEL);
	abilities = devm_kzalloc(dev, sizeof(*abilities), GFP_KERNEL);
	if (!tx || !abilities)
		return -ENOMEM;

	tx->part.settle = transmitter_settle;
	tx->stage.send = transmitter_send;
	tx->pads_lines = !of_property_read_bool(dev->of_node, "sim,no-padding");
	sim_timer_setup(&tx->interrupt, transmitter_interrupt);

	ret = inherit_registers(tx) ?: devm_sim_part_add(dev, &tx->part) ?:
	      devm_sim_stage_add(dev, &tx->stage);
	if (ret)
		return ret;

	*abilities = (struct vbyone_transmitter) {
		.ops = &transmitter_ops,
		.priv = tx,
		.lanes = read_choices(dev, "sim,lanes", 1 | 2 | 4 | 8 | 16),
		.sections = read_choices(dev, "sim,sections", 1 | 2 | 4 | 8),
		.depths = BIT(8) | BIT(10),
		.pads_lines = tx->pads_lines,
		.wants_words = true,
		.interrupts = !of_property_read_bool(dev->of_node, "sim,no-interrupt"),
		.running = tx->sending,
	};
	of_property_read_u32(dev->of_node, "sim,max-lane-rate-mbps", &abilities->max_lane_mbps);

	vbyone = devm_vbyone_add(dev, abilities);
	if (IS_ERR(vbyone))
		return PTR_ERR(vbyone);

	platform_set_drvdata(pdev, vbyone);
	if (abilities->interrupts)
		set_interrupt_target(tx, vbyone);

	return devm_add_action_or_reset(dev, stop_interrupts, tx);
}

static void transmitter_shutdown(struct platform_device *pdev)
{
	vbyone_shutdown(platform_get_drvdata(pdev));
}

static int transmitter_suspend(struct device *dev)
{
	vbyone_suspend(dev_get_drvdata(dev));

	return 0;
}

static int transmitter_resume(struct device *dev)
{
	vbyone_resume(dev_get_drvdata(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(transmitter_pm_ops, transmitter_suspend, transmitter_resume);

static const struct of_device_id transmitter_of_match[] = {
	{ .compatible = "sim,transmitter" },
	{ }
};
MODULE_DEVICE_TABLE(of, transmitter_of_match);

static struct platform_driver transmitter_driver = {
	.probe = transmitter_probe,
	.shutdown = transmitter_shutdown,
	.driver = {
		.name = "sim-transmitter",
		.of_match_table = transmitter_of_match,
		.pm = pm_sleep_ptr(&transmitter_pm_ops),
	},
};
module_platform_driver(transmitter_driver);

MODULE_DESCRIPTION("V-by-One transmitter of the virtual signage board");
MODULE_LICENSE("GPL");
