// SPDX-License-Identifier: GPL-2.0-only
/*
 * Create the virtual panel that the device tree names. All other parts of the
 * board use symbols of this kernel module, so the rule checker is loaded before
 * them.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "description.h"
#include "inject.h"
#include "kasan.h"
#include "module.h"

struct dentry *sim_debugfs;
EXPORT_SYMBOL_GPL(sim_debugfs);

static const struct judge_module *find_limits(struct device *dev)
{
	struct device_node *panel = of_parse_phandle(dev->of_node, "sim,description", 0);
	const struct judge_module *sheet;
	const char *name = "";

	if (panel) {
		sheet = devm_sim_read_description(dev, panel);
		of_node_put(panel);
		return sheet;
	}

	of_property_read_string(dev->of_node, "sim,model", &name);
	sheet = judge_find_module(name);
	if (!sheet)
		dev_err(dev, "sim,model '%s' is not a module's compatible\n", name);

	return sheet ?: ERR_PTR(-EINVAL);
}

static int find_model(struct sim_module *module)
{
	const struct judge_module *sheet = find_limits(module->dev);

	if (IS_ERR(sheet))
		return PTR_ERR(sheet);

	module->limits = sheet;
	module->straps = (sheet->bpc8 && sheet->bpc10) << WIRE_BIT_SELECT |
			 sheet->lvds_select << WIRE_LVDS_SELECT |
			 (sheet->max_sections > 1) << WIRE_FORMAT_0 |
			 (sheet->max_sections > 2) << WIRE_FORMAT_1 |
			 sheet->local_dimming << WIRE_LOCAL_DIMMING | sheet->opc << WIRE_OPC |
			 sheet->agp << WIRE_AGP;
	module->floats_high = (sheet->open_straps_high || !sheet->bpc8) << WIRE_BIT_SELECT |
			      sheet->open_straps_high << WIRE_AGP;

	return 0;
}

static s64 read_rise_ns(const struct device_node *node, const char *name)
{
	u32 us = 0;

	of_property_read_u32(node, name, &us);

	return (s64)us * NSEC_PER_USEC;
}

static int read_wiring(struct sim_module *module)
{
	const struct device_node *node = module->dev->of_node;

	module->vlcd.delay_ns = read_rise_ns(node, "sim,vlcd-rise-us");
	module->vbl.delay_ns = read_rise_ns(node, "sim,vbl-rise-us");
	module->no_on_pin = of_property_read_bool(node, "sim,no-on-pin");

	module->leds[0].on_wire = WIRE_BLON;
	module->leds[0].status_wire = WIRE_STATUS;
	module->leds[1] = module->leds[0];
	if (!of_property_read_bool(node, "sim,joined-on"))
		module->leds[1].on_wire = WIRE_BLON_B;
	if (!of_property_read_bool(node, "sim,joined-pwm"))
		module->leds[1].pwm_wire = 1;
	if (!of_property_read_bool(node, "sim,joined-status"))
		module->leds[1].status_wire = WIRE_STATUS_B;

	return sim_wires_from_property(module->dev, "sim,soldered-high", &module->soldered_high) ?:
	       sim_wires_from_property(module->dev, "sim,soldered-low", &module->soldered_low);
}

static void vbl_follows_vlcd(struct sim_part *part, struct sim_wires *wires)
{
	sim_wire_drive(wires, WIRE_VBL, sim_wire_high(wires, WIRE_VLCD));
}

/* Call this before the panel is started, so that the panel sees both rails change at once. */
static int join_rails(struct device *dev)
{
	static struct sim_part joint = { .settle = vbl_follows_vlcd };

	if (!of_property_read_bool(dev->of_node, "sim,joined-rails"))
		return 0;

	return devm_sim_part_add(dev, &joint);
}

/* Assume that the bootloader sends video of the panel's size and depth. */
static int play_bootloader(struct sim_module *module, bool *left_something)
{
	const struct device_node *node = module->dev->of_node;
	u32 high, pwm[2] = { }, video[3] = { };
	struct sim_wires *wires;
	unsigned int i;
	int ret;

	ret = sim_wires_from_property(module->dev, "sim,boot-high", &high);
	if (ret)
		return ret;

	of_property_read_u32_array(node, "sim,boot-pwm", pwm, ARRAY_SIZE(pwm));
	of_property_read_u32_array(node, "sim,boot-video", video, ARRAY_SIZE(video));
	*left_something = high || pwm[1] || video[0];

	wires = sim_wires_lock();
	wires->high = high;
	wires->driven = high;
	for (i = 0; i < module->limits->boards; i++) {
		wires->pwm[module->leds[i].pwm_wire] = (struct sim_waveform){ pwm[0], pwm[1] };
		/* An optional third cell is the second board's pulse. */
		of_property_read_u32_index(node, "sim,boot-pwm", 2, &pwm[1]);
	}
	if (video[0]) {
		wires->driven |= module->straps;
		wires->link = (struct sim_video) {
			.clock_khz = video[0],
			.hactive = module->limits->hactive,
			.htotal = video[1],
			.vactive = module->limits->vactive,
			.vtotal = video[2],
			.bpc = sim_module_straps(module, wires) & BIT(WIRE_BIT_SELECT) ? 10 : 8,
			.lanes = module->limits->lanes,
		};
		wires->parallel = wires->link;
	}
	sim_wires_unlock();

	return 0;
}

static int module_probe(struct platform_device *pdev)
{
	struct judge_config config = JUDGE_DEFAULT_CONFIG;
	struct sim_module *module;
	int ret;

	module = devm_kzalloc(&pdev->dev, sizeof(*module), GFP_KERNEL);
	if (!module)
		return -ENOMEM;

	module->dev = &pdev->dev;
	ret = find_model(module) ?: read_wiring(module) ?:
	      play_bootloader(module, &config.forgive_start) ?: join_rails(module->dev);
	if (ret)
		return ret;

	config.just_switched_off = true;
	config.no_on_pin = module->no_on_pin;
	config.any_pwm_rate = of_property_read_bool(pdev->dev.of_node, "sim,any-pwm-rate");
	sim_answers_init(module);

	ret = sim_module_start(module, &config) ?: devm_sim_verdict_at_shutdown(module);
	if (ret)
		return ret;

	sim_module_debugfs_init(module);
	sim_glass_debugfs_init(module);

	return 0;
}

static const struct of_device_id module_of_match[] = {
	{ .compatible = "sim,module" },
	{ }
};
MODULE_DEVICE_TABLE(of, module_of_match);

static struct platform_driver module_driver = {
	.probe = module_probe,
	.driver = {
		.name = "sim-module",
		.of_match_table = module_of_match,
		.suppress_bind_attrs = true,
	},
};

static int __init sim_module_init(void)
{
	int ret;

	sim_debugfs = debugfs_create_dir("sim", NULL);
	sim_inject_init();

	ret = platform_driver_register(&module_driver);
	if (ret)
		debugfs_remove(sim_debugfs);
	else
		sim_kasan_init();

	return ret;
}
module_init(sim_module_init);

static void __exit sim_module_exit(void)
{
	sim_kasan_exit();
	debugfs_remove(sim_debugfs);
	platform_driver_unregister(&module_driver);
}
module_exit(sim_module_exit);

MODULE_DESCRIPTION("Wires and LCD module of the virtual signage board");
MODULE_LICENSE("GPL");
