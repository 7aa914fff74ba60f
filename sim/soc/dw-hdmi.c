// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of a DesignWare HDMI 2.0 transmitter, and the SoC glue that
 * runs mainline's dw-hdmi on them. It turns the parallel bus into HDMI. As on a
 * board with an RK628F, HPD stays low and nothing answers on DDC.
 */
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/regmap.h>
#include <linux/sizes.h>

#include <drm/bridge/dw_hdmi.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_of.h>

#include "compat.h"
#include "wires.h"

#define DDC_STATUS		0x0105	/* write 1 to clear */
#define   DDC_NACK		BIT(0)
#define INPUT_MAPPING		0x0200
#define   MAPPING_MASK		GENMASK(4, 0)
#define   MAPPING_RGB888	1
#define FRAME_CONFIG		0x1000
#define   VSYNC_HIGH		BIT(6)
#define   HSYNC_HIGH		BIT(5)
#define   HDMI_NOT_DVI		BIT(3)
#define HACTIVE			0x1001	/* two bytes */
#define HBLANK			0x1003	/* two bytes */
#define VACTIVE			0x1005	/* two bytes */
#define VBLANK			0x1007
#define HFRONT			0x1008	/* two bytes */
#define VFRONT			0x100c
#define SCRAMBLER		0x10e1
#define CLOCK_GATES		0x4001
#define   PIXEL_AND_TMDS_GATED	GENMASK(1, 0)
#define COLOUR_CONVERTER	0x4004
#define DDC_START		0x7e04

#define OUTPUT_PORT		1
#define RELAY_PORT		2

/* Nine bits at 100 kHz */
#define DDC_ADDRESS_NS		90000

/* Version 2.11a of a transmitter, as in RK3568 */
static const u8 identity[] = { 0x21, 0x1a, 0xa0, 0x01 };

/* The wires' lock guards @regs and @phy_khz. */
struct sim_dw_hdmi {
	struct sim_part part;
	struct dw_hdmi_plat_data glue;
	struct irq_domain *interrupt;
	struct hrtimer ddc_timer;
	u32 phy_khz;
	u8 regs[SZ_32K];
};

static u32 two_bytes(const struct sim_dw_hdmi *hdmi, unsigned int reg)
{
	return hdmi->regs[reg] | hdmi->regs[reg + 1] << 8;
}

/*
 * The output has the timing in the frame composer's registers, even where the
 * input has another; that is assumed. Only unconverted RGB888 is modelled.
 */
static void dw_hdmi_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct sim_dw_hdmi *hdmi = container_of(part, struct sim_dw_hdmi, part);
	const u8 *regs = hdmi->regs;

	wires->hdmi = (struct sim_video){ };
	if (!hdmi->phy_khz || hdmi->phy_khz != wires->parallel.clock_khz ||
	    (regs[CLOCK_GATES] & PIXEL_AND_TMDS_GATED) || regs[COLOUR_CONVERTER] ||
	    (regs[INPUT_MAPPING] & MAPPING_MASK) != MAPPING_RGB888)
		return;

	wires->hdmi = (struct sim_video){
		.clock_khz = hdmi->phy_khz,
		.hactive = two_bytes(hdmi, HACTIVE),
		.htotal = two_bytes(hdmi, HACTIVE) + two_bytes(hdmi, HBLANK),
		.hstart = two_bytes(hdmi, HBLANK) - two_bytes(hdmi, HFRONT),
		.vactive = two_bytes(hdmi, VACTIVE),
		.vtotal = two_bytes(hdmi, VACTIVE) + regs[VBLANK],
		.vstart = regs[VBLANK] - regs[VFRONT],
		.positive_syncs = (regs[FRAME_CONFIG] & HSYNC_HIGH ? BIT(0) : 0) |
				  (regs[FRAME_CONFIG] & VSYNC_HIGH ? BIT(1) : 0),
		.bpc = 8,
		.scrambled = regs[SCRAMBLER] & 1,
		.dvi = !(regs[FRAME_CONFIG] & HDMI_NOT_DVI),
	};
}

static enum hrtimer_restart ddc_not_acknowledged(struct hrtimer *timer)
{
	struct sim_dw_hdmi *hdmi = container_of(timer, struct sim_dw_hdmi, ddc_timer);

	sim_wires_lock();
	hdmi->regs[DDC_STATUS] |= DDC_NACK;
	sim_wires_unlock();

	generic_handle_domain_irq(hdmi->interrupt, 0);
	return HRTIMER_NORESTART;
}

static int dw_hdmi_reg_read(void *context, unsigned int reg, unsigned int *value)
{
	struct sim_dw_hdmi *hdmi = context;

	*value = reg < sizeof(identity) ? identity[reg] : READ_ONCE(hdmi->regs[reg]);
	return 0;
}

static int dw_hdmi_reg_write(void *context, unsigned int reg, unsigned int value)
{
	struct sim_dw_hdmi *hdmi = context;
	bool is_interrupt_status = reg >= 0x100 && reg < 0x180;

	sim_wires_lock();
	hdmi->regs[reg] = is_interrupt_status ? hdmi->regs[reg] & ~value : value;
	sim_wires_unlock();

	if (reg == DDC_START)
		hrtimer_start(&hdmi->ddc_timer, DDC_ADDRESS_NS, HRTIMER_MODE_REL);

	return 0;
}

static const struct regmap_config dw_hdmi_regmap_config = {
	.reg_bits = 16,
	.val_bits = 8,
	.max_register = SZ_32K - 1,
	.reg_read = dw_hdmi_reg_read,
	.reg_write = dw_hdmi_reg_write,
	.fast_io = true,
};

static void set_phy_clock(struct sim_dw_hdmi *hdmi, u32 khz)
{
	sim_wires_lock();
	hdmi->phy_khz = khz;
	sim_wires_unlock();
}

static int dw_hdmi_phy_start(struct dw_hdmi *driver, void *hdmi,
			     const struct drm_display_info *display,
			     const struct drm_display_mode *mode)
{
	dw_hdmi_set_high_tmds_clock_ratio(driver, display);
	set_phy_clock(hdmi, mode->clock);
	return 0;
}

static void dw_hdmi_phy_stop(struct dw_hdmi *driver, void *hdmi)
{
	set_phy_clock(hdmi, 0);
}

static const struct dw_hdmi_phy_ops phy_ops = {
	.init = dw_hdmi_phy_start,
	.disable = dw_hdmi_phy_stop,
	.read_hpd = dw_hdmi_phy_read_hpd,
};

static int map_interrupt(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	return 0;
}

static void remove_interrupt(void *data)
{
	struct sim_dw_hdmi *hdmi = data;

	hrtimer_cancel(&hdmi->ddc_timer);
	irq_dispose_mapping(irq_find_mapping(hdmi->interrupt, 0));
	irq_domain_remove(hdmi->interrupt);
}

/* The node is its own interrupt controller. */
static int add_interrupt(struct device *dev, struct sim_dw_hdmi *hdmi)
{
	static const struct irq_domain_ops ops = {
		.map = map_interrupt,
		.xlate = irq_domain_xlate_onecell,
	};

	sim_timer_setup(&hdmi->ddc_timer, ddc_not_acknowledged);
	hdmi->interrupt = irq_domain_create_linear(dev_fwnode(dev), 1, &ops, NULL);
	if (!hdmi->interrupt)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, remove_interrupt, hdmi);
}

/*
 * Rockchip's dw-hdmi has the next bridge create the connector, and mainline's
 * cannot. This bridge goes between the two, and only clears that flag.
 */
struct sim_relay {
	struct drm_bridge bridge;
	struct drm_bridge *next;
};

static int relay_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	struct sim_relay *relay = container_of(bridge, struct sim_relay, bridge);

	return drm_bridge_attach(bridge->encoder, relay->next, bridge, 0);
}

SIGNAGE_DEFINE_ATTACH_HOOK(relay_attach)

static const struct drm_bridge_funcs relay_funcs = {
	.attach = relay_attach_hook,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	.signage_atomic_create_state = drm_atomic_helper_bridge_create_state,
};

static int add_relay(struct device *dev)
{
	struct sim_relay *relay;

	relay = devm_drm_bridge_alloc(dev, struct sim_relay, bridge, &relay_funcs);
	if (IS_ERR(relay))
		return PTR_ERR(relay);

	relay->next = devm_drm_of_get_bridge(dev, dev->of_node, OUTPUT_PORT, 0);
	if (IS_ERR(relay->next))
		return PTR_ERR(relay->next);

	relay->bridge.of_node = of_graph_get_remote_node(dev->of_node, RELAY_PORT, 0);
	return devm_drm_bridge_add(dev, &relay->bridge);
}

static void remove_driver(void *driver)
{
	dw_hdmi_remove(driver);
}

static int sim_dw_hdmi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool relayed = of_property_read_bool(dev->of_node, "sim,bridge-makes-connector");
	struct sim_dw_hdmi *hdmi;
	struct dw_hdmi *driver;
	int ret;

	hdmi = devm_kzalloc(dev, sizeof(*hdmi), GFP_KERNEL);
	if (!hdmi)
		return -ENOMEM;

	hdmi->part.settle = dw_hdmi_settle;
	hdmi->glue = (struct dw_hdmi_plat_data){
		.regm = devm_regmap_init(dev, NULL, hdmi, &dw_hdmi_regmap_config),
		.output_port = relayed ? RELAY_PORT : OUTPUT_PORT,
		.phy_ops = &phy_ops,
		.phy_name = "virtual PHY",
		.phy_data = hdmi,
		.phy_force_vendor = true,
	};
	if (IS_ERR(hdmi->glue.regm))
		return PTR_ERR(hdmi->glue.regm);

	ret = relayed ? add_relay(dev) : 0;
	if (ret)
		return ret;

	ret = add_interrupt(dev, hdmi);
	if (ret)
		return ret;

	ret = devm_sim_part_add(dev, &hdmi->part);
	if (ret)
		return ret;

	driver = dw_hdmi_probe(pdev, &hdmi->glue);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	return devm_add_action_or_reset(dev, remove_driver, driver);
}

static const struct of_device_id sim_dw_hdmi_of_match[] = {
	{ .compatible = "sim,dw-hdmi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_dw_hdmi_of_match);

static struct platform_driver sim_dw_hdmi_driver = {
	.probe = sim_dw_hdmi_probe,
	.driver = {
		.name = "sim-dw-hdmi",
		.of_match_table = sim_dw_hdmi_of_match,
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(sim_dw_hdmi_driver);

MODULE_DESCRIPTION("DesignWare HDMI transmitter of the virtual signage board");
MODULE_LICENSE("GPL");
