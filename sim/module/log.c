// SPDX-License-Identifier: GPL-2.0-only
/* The latest edges, as a logic analyser on the module's connectors would have them. */
#include <linux/device.h>
#include <linux/seq_file.h>

#include "module.h"

#define EDGES_AT_SHUTDOWN	16

static const char *signal_name(u32 signal)
{
	static const char *const names[] = { "pwm", "pwm_b", "driving", "video", "light" };

	return signal < WIRE_COUNT ? sim_wire_names[signal] : names[signal - WIRE_COUNT];
}

static void record(struct sim_module *module, u32 signal, u32 level, u32 period_ns)
{
	struct sim_log *log = &module->log;
	struct sim_edge *edge = &log->latest[signal];

	if (edge->level == level && edge->period_ns == period_ns)
		return;

	*edge = (struct sim_edge){ module->now, signal, level, period_ns };
	log->ring[log->count++ % SIM_LOG_EDGES] = *edge;
	if (log->count - log->first > SIM_LOG_EDGES)
		log->first++;
}

/*
 * Every signal starts low. A rail counts as high once its voltage is good. A
 * PWM that is low has no period.
 */
void sim_log_record(struct sim_module *module)
{
	const struct judge_wires *seen = &module->judge.wires;
	const struct sim_wires *wires = &module->wires;
	unsigned int i;

	record(module, WIRE_VLCD, seen->vlcd, 0);
	record(module, WIRE_VBL, seen->vbl, 0);
	record(module, SIM_SIGNAL_DRIVING, seen->driving, 0);
	for (i = WIRE_VBL + 1; i < WIRE_COUNT; i++)
		record(module, i, sim_wire_high(wires, i), 0);
	for (i = 0; i < SIM_PWM_WIRES; i++)
		record(module, SIM_SIGNAL_PWM + i, wires->pwm[i].high_ns,
		       wires->pwm[i].high_ns ? wires->pwm[i].period_ns : 0);
	record(module, SIM_SIGNAL_VIDEO, seen->video, 0);
	record(module, SIM_SIGNAL_LIGHT, module->judge.light.level, 0);
}

void sim_log_show(struct sim_module *module, struct seq_file *s)
{
	const struct sim_log *log = &module->log;
	u64 i;

	for (i = log->first; i < log->count; i++) {
		const struct sim_edge *edge = &log->ring[i % SIM_LOG_EDGES];

		seq_printf(s, "%lld %s %u %u\n", edge->at, signal_name(edge->signal), edge->level,
			   edge->period_ns);
	}
}

void sim_log_print_last(const struct sim_module *module)
{
	const struct sim_log *log = &module->log;
	u64 i = log->count - min_t(u64, log->count - log->first, EDGES_AT_SHUTDOWN);

	for (; i < log->count; i++) {
		const struct sim_edge *edge = &log->ring[i % SIM_LOG_EDGES];

		dev_notice(module->dev, "edge %lld %s %u %u\n", edge->at, signal_name(edge->signal),
			   edge->level, edge->period_ns);
	}
}
