/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules' verdicts, taken together. */
#ifndef VERDICT_H
#define VERDICT_H

#include "judge.h"

unsigned int count_verdicts(const struct judge *judge, enum judge_verdict verdict);
/* Broken, passed, or not checked. */
enum judge_verdict overall_verdict(const struct judge *judge);

#endif
