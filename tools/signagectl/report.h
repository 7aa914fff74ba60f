/* SPDX-License-Identifier: GPL-2.0-only */
/* What "signagectl check" prints. */
#ifndef REPORT_H
#define REPORT_H

#include "capture/replay.h"

unsigned int count_verdicts(const struct judge *judge, enum judge_verdict verdict);
void print_report(const struct replay *replay);
void print_json_report(const struct replay *replay);

#endif
