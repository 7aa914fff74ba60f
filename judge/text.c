// SPDX-License-Identifier: GPL-2.0-only
/* Formats the judge's values, limits and results as text. */
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/math64.h>

#include "judge.h"

#define NUMBER_SIZE	24

const struct judge_unit_info judge_units[] = {
	[JUDGE_UNIT_NONE] = { "", 1 },
	[JUDGE_UNIT_COUNT] = { "", 1 },
	[JUDGE_UNIT_NS] = { " ms", 1000000 },
	[JUDGE_UNIT_PPM] = { "%", 10000 },
	[JUDGE_UNIT_MILLIHZ] = { " Hz", 1000 },
	[JUDGE_UNIT_HZ] = { " kHz", 1000 },
	[JUDGE_UNIT_KHZ] = { " MHz", 1000 },
	[JUDGE_UNIT_KBPS] = { " Mb/s", 1000 },
	[JUDGE_UNIT_MV] = { " V", 1000 },
};

/* Truncate to three decimals. Rounding would print a failing 399.9999 ms as 400 ms. */
static char *format_number(enum judge_unit unit, s64 value, char text[NUMBER_SIZE])
{
	u32 scale = judge_units[unit].scale, rest;
	u64 whole = div_u64_rem(value < 0 ? -value : value, scale, &rest);
	int length;

	length = scnprintf(text, NUMBER_SIZE, "%s%llu.%03u", value < 0 ? "-" : "",
			   (unsigned long long)whole, rest * 1000 / scale);
	while (text[length - 1] == '0')
		length--;
	if (text[length - 1] == '.')
		length--;
	text[length] = '\0';

	return text;
}

char *judge_format_value(enum judge_unit unit, s64 value, char text[JUDGE_FIGURE_SIZE])
{
	char number[NUMBER_SIZE];

	scnprintf(text, JUDGE_FIGURE_SIZE, "%s%s", format_number(unit, value, number),
		  judge_units[unit].symbol);
	return text;
}

/* Round a value above the maximum up, so that a failing 1000.0001 ms is not printed as 1000 ms. */
char *judge_format_measured(enum judge_unit unit, s64 value, struct judge_range limit,
			    char text[JUDGE_FIGURE_SIZE])
{
	u32 last_digit = judge_units[unit].scale / 1000;

	if (value > limit.max && last_digit)
		value += last_digit - 1;

	return judge_format_value(unit, value, text);
}

char *judge_format_range(enum judge_unit unit, struct judge_range range,
			 char text[JUDGE_FIGURE_SIZE])
{
	const char *symbol = judge_units[unit].symbol;
	char low[NUMBER_SIZE], high[NUMBER_SIZE];

	if (range.min == S64_MIN && range.max == S64_MAX)
		scnprintf(text, JUDGE_FIGURE_SIZE, "-");
	else if (range.max == S64_MAX)
		scnprintf(text, JUDGE_FIGURE_SIZE, ">= %s%s",
			  format_number(unit, range.min, low), symbol);
	else if (range.min == S64_MIN)
		scnprintf(text, JUDGE_FIGURE_SIZE, "<= %s%s",
			  format_number(unit, range.max, high), symbol);
	else
		scnprintf(text, JUDGE_FIGURE_SIZE, "%s to %s%s",
			  format_number(unit, range.min, low),
			  format_number(unit, range.max, high), symbol);
	return text;
}

char *judge_format_limit(const struct judge *judge, enum judge_rule rule,
			 char text[JUDGE_FIGURE_SIZE])
{
	return judge_format_range(judge_rules[rule].unit, judge->results[rule].limit, text);
}

char *judge_format_worst(const struct judge *judge, enum judge_rule rule,
			 char text[JUDGE_FIGURE_SIZE])
{
	const struct judge_result *result = &judge->results[rule];

	if (judge_has_value(result))
		return judge_format_measured(judge_rules[rule].unit, result->worst, result->limit,
					     text);

	scnprintf(text, JUDGE_FIGURE_SIZE, "-");
	return text;
}

const char *judge_verdict_name(enum judge_verdict verdict)
{
	static const char * const names[] = {
		[JUDGE_NOT_APPLICABLE] = "not applicable",
		[JUDGE_NOT_CHECKED] = "not checked",
		[JUDGE_PASSED] = "passed",
		[JUDGE_BROKEN] = "broken",
		[JUDGE_WARNED] = "warning",
	};

	return names[verdict];
}
