// SPDX-License-Identifier: GPL-2.0-only
/* The virtual module's text files. Documentation/testing.md describes them. */
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "module.h"

/* Unlocking the wires updates the panel to the current time. */
static void lock_up_to_date(void)
{
	sim_wires_lock();
	sim_wires_unlock();
	sim_wires_lock();
}

static void show_pwm(struct seq_file *s, const char *suffix, const struct judge_pwm *pwm)
{
	bool runs = pwm->period_ns > 1;

	seq_printf(s, "period_ns%s %u\n", suffix, runs ? pwm->period_ns : 0);
	seq_printf(s, "pwm_millihz%s %llu\n", suffix,
		   runs ? div_u64(NSEC_PER_SEC * 1000ULL, pwm->period_ns) : 0);
	seq_printf(s, "duty_ppm%s %llu\n", suffix,
		   div_u64(pwm->pulse_ns * 1000000ULL, max(pwm->period_ns, 1U)));
}

static void show_signal(struct seq_file *s, const char *name, const struct judge_signal *signal)
{
	seq_printf(s, "%s %d\n%s_edges %llu\n%s_since_ns %lld\n", name, signal->level,
		   name, signal->edges, name, signal->since);
}

static int state_show(struct seq_file *s, void *unused)
{
	struct sim_module *module = s->private;
	const struct sim_video *link = &module->wires.link;
	const struct judge *judge = &module->judge;
	unsigned int wire;

	lock_up_to_date();
	seq_printf(s, "breaks %llu\nedges %llu\n", judge->breaks, module->log.count);
	show_signal(s, "light", &judge->light);
	show_signal(s, "video", &judge->video);
	show_signal(s, "vlcd", &judge->vlcd);
	show_signal(s, "vbl", &judge->vbl);
	seq_printf(s, "to_light_ns %lld\n", judge->to_light.to - judge->to_light.from);
	show_pwm(s, "", &judge->wires.pwm[0]);
	show_pwm(s, "_b", &judge->wires.pwm[1]);
	for (wire = WIRE_VBL + 1; wire < WIRE_COUNT; wire++)
		seq_printf(s, "%s %d\n", sim_wire_names[wire], sim_wire_high(&module->wires, wire));
	seq_printf(s, "driving %d\nclock_khz %u\nhactive %u\nhtotal %u\nvactive %u\nvtotal %u\n",
		   judge->wires.driving, link->clock_khz, link->hactive, link->htotal,
		   link->vactive, link->vtotal);
	seq_printf(s, "bpc %u\nlanes %u\npair_khz %u\n", link->bpc, link->lanes, link->pair_khz);
	sim_wires_unlock();

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int rules_show(struct seq_file *s, void *unused)
{
	char limit[JUDGE_FIGURE_SIZE], worst[JUDGE_FIGURE_SIZE];
	struct sim_module *module = s->private;
	const struct judge *judge = &module->judge;
	unsigned int rule;

	lock_up_to_date();
	for (rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		const struct judge_result *result = &judge->results[rule];

		if (judge_verdict(judge, rule) == JUDGE_NOT_APPLICABLE)
			continue;

		seq_printf(s, "%s\t%llu\t%llu\t%lld\t%s\t%s\t%s\t%s\n", judge_rules[rule].key,
			   result->checks, result->breaks, result->worst, judge_rules[rule].name,
			   judge_format_limit(judge, rule, limit),
			   judge_format_worst(judge, rule, worst),
			   judge_verdict_name(judge_verdict(judge, rule)));
	}
	sim_wires_unlock();

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(rules);

static int edges_show(struct seq_file *s, void *unused)
{
	lock_up_to_date();
	sim_log_show(s->private, s);
	sim_wires_unlock();

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(edges);

static ssize_t control_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	struct sim_module *module = file->private_data;
	char command[64] = "";
	int ret = 0;

	if (copy_from_user(command, from, min(size, sizeof(command) - 1)))
		return -EFAULT;

	lock_up_to_date();
	if (sysfs_streq(command, "forget-edges"))
		module->log.first = module->log.count;
	else
		ret = sim_module_fault(module, command);
	sim_wires_unlock();

	return ret ?: size;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

void sim_module_debugfs_init(struct sim_module *module)
{
	debugfs_create_file("state", 0444, sim_debugfs, module, &state_fops);
	debugfs_create_file("rules", 0444, sim_debugfs, module, &rules_fops);
	debugfs_create_file("edges", 0444, sim_debugfs, module, &edges_fops);
	debugfs_create_file("control", 0200, sim_debugfs, module, &control_fops);
}
