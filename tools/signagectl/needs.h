/* SPDX-License-Identifier: GPL-2.0-only */
/* The signals and the event that a capture must contain for each rule to be checked. */
#ifndef NEEDS_H
#define NEEDS_H

#include "capture/replay.h"

/* Return: a bit for each signal; 0 if the rule does not show on any of these wires. */
u32 signals_needed(const struct replay *replay, enum judge_rule rule);
/* Return: the event that @rule needs, as text that follows "capture next:". */
const char *event_needed(enum judge_rule rule);

#endif
