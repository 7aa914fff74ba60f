/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NUMBER_H
#define NUMBER_H

#include <linux/types.h>

#define UNICODE_MINUS	"\xe2\x88\x92"
/* The largest number parsed. The difference of any two still fits in an s64. */
#define NUMBER_LIMIT	4000000000000000000LL

const char *scan_decimal(const char *text, int shift, s64 *value);
bool parse_decimal(const char *text, int shift, s64 *value);
bool parse_whole(const char *text, s64 min, s64 max, s64 *value);
bool parse_time_unit(const char *text, int *shift);
bool is_one_of(const char *word, const char *choices);
bool parse_rate(const char *text, double *hz);

#endif
