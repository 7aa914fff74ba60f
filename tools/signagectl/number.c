// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parses decimal numbers into scaled integers. A double would lose the nanoseconds of a long
 * capture, and strtod() does not accept a decimal comma.
 */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include <linux/kernel.h>

#include "number.h"

#define MOST_DIGITS	1000000000000000000ULL

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

/* Do not branch on the sign: with noise around 0 V, the CPU cannot predict it. */
static __always_inline const char *scan_sign(const char *text, bool *negative)
{
	if (*text == *UNICODE_MINUS && !strncmp(text, UNICODE_MINUS, 3)) {
		*negative = true;
		return text + 3;
	}

	*negative = *text == '-';
	return text + (*negative | (*text == '+'));
}

static const char *scan_exponent(const char *text, int *shift)
{
	const char *digits;
	int exponent = 0;
	bool negative;

	if (*text != 'e' && *text != 'E')
		return text;

	digits = scan_sign(text + 1, &negative);
	if (!is_digit(*digits))
		return text;

	for (; is_digit(*digits); digits++)
		exponent = min(exponent * 10 + (*digits - '0'), 999);
	*shift += negative ? -exponent : exponent;
	return digits;
}

/*
 * Parse a number with a decimal point or comma and an optional exponent. @value receives it
 * times 10^@shift, rounded. Return: the text after it, or NULL if there is no number or it is
 * too large.
 */
const char *scan_decimal(const char *text, int shift, s64 *value)
{
	const char *first;
	u64 digits = 0;
	bool negative;

	first = scan_sign(text, &negative);
	for (text = first; is_digit(*text); text++) {
		if (digits < MOST_DIGITS)
			digits = digits * 10 + (*text - '0');
		else
			shift++;
	}
	if (*text == '.' || *text == ',') {
		for (first++, text++; is_digit(*text); text++) {
			if (digits < MOST_DIGITS) {
				digits = digits * 10 + (*text - '0');
				shift--;
			}
		}
	}
	if (text == first)
		return NULL;

	text = scan_exponent(text, &shift);
	for (; shift < 0 && digits; shift++)
		digits = (digits + (shift == -1 ? 5 : 0)) / 10;
	for (; shift > 0 && digits; shift--) {
		if (digits > NUMBER_LIMIT / 10)
			return NULL;
		digits *= 10;
	}
	if (digits > NUMBER_LIMIT)
		return NULL;

	*value = negative ? -(s64)digits : (s64)digits;
	return text;
}

bool parse_decimal(const char *text, int shift, s64 *value)
{
	text = scan_decimal(text, shift, value);
	return text && !*text;
}

bool parse_whole(const char *text, s64 min, s64 max, s64 *value)
{
	return !text[strspn(text, "0123456789")] && parse_decimal(text, 0, value) &&
	       *value >= min && *value <= max;
}

/* @shift receives the power of ten that turns the unit into nanoseconds. */
bool parse_time_unit(const char *text, int *shift)
{
	static const struct {
		const char *name;
		int shift;
	} units[] = {
		{ "s", 9 }, { "sec", 9 }, { "second", 9 }, { "seconds", 9 },
		{ "ms", 6 }, { "msec", 6 }, { "millisecond", 6 }, { "milliseconds", 6 },
		{ "us", 3 }, { "usec", 3 }, { "microsecond", 3 }, { "microseconds", 3 },
		/* The micro sign in UTF-8 and in Latin-1, and the Greek mu. */
		{ "\xc2\xb5s", 3 }, { "\xb5s", 3 }, { "\xce\xbcs", 3 },
		{ "ns", 0 }, { "nsec", 0 }, { "nanosecond", 0 }, { "nanoseconds", 0 },
		{ "ps", -3 }, { "picoseconds", -3 },
		{ "fs", -6 }, { "femtoseconds", -6 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		if (!strcasecmp(text, units[i].name)) {
			*shift = units[i].shift;
			return true;
		}
	}

	return false;
}

/* Return true if @word is one of @choices, such as "volt|volts", in any letter case. */
bool is_one_of(const char *word, const char *choices)
{
	size_t length = strlen(word);

	for (const char *end; *choices; choices = end + !!*end) {
		end = strchrnul(choices, '|');
		if (end - choices == length && !strncasecmp(word, choices, length))
			return true;
	}

	return false;
}

/* Parse a sample rate such as "24 MHz", "1 MSa/s", "100k" or "500". */
bool parse_rate(const char *text, double *hz)
{
	static const char prefixes[] = "kmg";
	const char *unit, *prefix;
	s64 microhertz;
	int shift = 6;

	text += strspn(text, " ");
	unit = scan_decimal(text, 0, &microhertz);
	if (!unit)
		return false;

	unit += strspn(unit, " ");
	prefix = *unit ? strchr(prefixes, tolower((unsigned char)*unit)) : NULL;
	if (prefix) {
		shift += 3 * (prefix - prefixes + 1);
		unit++;
	}

	if ((*unit && strncasecmp(unit, "Hz", 2) && !is_one_of(unit, "Sa/s|S/s|sps")) ||
	    !scan_decimal(text, shift, &microhertz))
		return false;

	*hz = microhertz / 1e6;
	return *hz >= 0.5 && *hz <= 1e11;
}
