/* SPDX-License-Identifier: GPL-2.0-only */
/* What "signagectl check" prints. */
#ifndef REPORT_H
#define REPORT_H

#include "verdict.h"

void print_report(const struct replay *replay, const struct signoff *signoff);
void print_json_report(const struct replay *replay, const struct signoff *signoff);

#endif
