// SPDX-License-Identifier: GPL-2.0-only
/* Log the rule checker's results: each broken rule, and a summary at shutdown. */
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/reboot.h>

#include "module.h"

#define REPORTS_PER_RULE	8

void sim_verdict_report_breaks(struct sim_module *module)
{
	unsigned int rule;

	if (!module->judge.breaks)
		return;

	for (rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		const struct judge_result *result = &module->judge.results[rule];
		u64 before = module->reported[rule];

		module->reported[rule] = result->breaks;
		if (result->breaks > before && before < REPORTS_PER_RULE)
			dev_err(module->dev, "rule broken: %s %s: %s\n", judge_rules[rule].name,
				judge_rules[rule].key, before ? "again" : result->first_break);
	}
}

/* After a restart, the bootloader may enable VLCD at once. Check that against rule P5. */
static void judge_restart(struct sim_module *module)
{
	struct judge_wires seen = module->judge.wires;

	seen.vlcd = true;
	judge_update(&module->judge, ktime_get_ns(), &seen);
	sim_verdict_report_breaks(module);
}

/* This runs after every device's shutdown. */
static int last_verdict(struct sys_off_data *data)
{
	struct sim_module *module = data->cb_data;
	struct judge_wires left;

	/* Unlocking the wires updates the rule checker to the current time. */
	sim_wires_lock();
	sim_wires_unlock();

	sim_wires_lock();
	left = module->judge.wires;
	sim_log_print_last(module);
	if (module->judge.light.level)
		dev_err(module->dev, "rule broken: the light is on as the machine stops\n");
	if (system_state == SYSTEM_RESTART)
		judge_restart(module);
	dev_notice(module->dev, "verdict: breaks=%llu light=%d video=%d vbl=%d vlcd=%d\n",
		   module->judge.breaks, module->judge.light.level, left.video, left.vbl,
		   left.vlcd);
	list_del_init(&module->part.node);
	sim_wires_unlock();

	return NOTIFY_DONE;
}

/*
 * A dummy power-off handler. Without one, UML on Linux 6.1 halts instead of
 * powering off, and last_verdict() does not run.
 */
static int leave_power_on(struct sys_off_data *data)
{
	return NOTIFY_DONE;
}

int devm_sim_verdict_at_shutdown(struct sim_module *module)
{
	return devm_register_sys_off_handler(module->dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, last_verdict, module) ?:
	       devm_register_sys_off_handler(module->dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, last_verdict, module) ?:
	       devm_register_power_off_handler(module->dev, leave_power_on, NULL);
}
