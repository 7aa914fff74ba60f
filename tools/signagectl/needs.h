/* SPDX-License-Identifier: GPL-2.0-only */
/* What a capture must hold for each rule to be checked. */
#ifndef NEEDS_H
#define NEEDS_H

#include "capture/replay.h"

/* Return: a bit for each signal; 0 if the rule does not show on any of these wires. */
u32 signals_needed(const struct replay *replay, enum judge_rule rule);
/* What has to happen on the board, as in "capture ...". */
const char *event_needed(enum judge_rule rule);

#endif
