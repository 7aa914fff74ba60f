// SPDX-License-Identifier: GPL-2.0-only
/* Value change dumps (IEEE 1364). */
#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "error.h"
#include "number.h"

#define BLANKS		" \t\f\v"
#define CODE_SIZE	16

struct variable {
	char code[CODE_SIZE];
	u32 signals;
};

struct vcd {
	struct capture *capture;
	char *rest;		/* of the line */
	bool has_timescale;
	int shift;		/* from ticks to nanoseconds, as a power of ten */
	size_t count;
	struct variable variables[MAX_CHANNELS];
};

static unsigned long line_of(const struct vcd *vcd)
{
	return vcd->capture->lines.number;
}

static char *next_word(struct vcd *vcd)
{
	while (vcd->rest) {
		char *word = vcd->rest + strspn(vcd->rest, BLANKS);

		if (*word) {
			vcd->rest = word + strcspn(word, BLANKS);
			if (*vcd->rest)
				*vcd->rest++ = '\0';
			return word;
		}
		vcd->rest = lines_next(&vcd->capture->lines);
	}

	return NULL;
}

/* Joins the words up to $end with single spaces, as far as they fit. */
static bool read_section(struct vcd *vcd, char *text, size_t size)
{
	unsigned long first = line_of(vcd);
	size_t length = 0;
	const char *word;

	*text = '\0';
	while ((word = next_word(vcd))) {
		if (!strcmp(word, "$end"))
			return true;
		length += scnprintf(text + length, size - length, "%s%s", length ? " " : "", word);
	}

	return fail_at(first, "this section has no $end");
}

static bool read_timescale(struct vcd *vcd, const char *text)
{
	size_t zeros = *text == '1' ? strspn(text + 1, "0") : 3;
	const char *unit = zeros < 3 ? text + 1 + zeros : "";

	if (!parse_time_unit(unit + (*unit == ' '), &vcd->shift))
		return fail_at(line_of(vcd), "timescale '%.40s' must be 1, 10 or 100 of %s", text,
			       "s, ms, us, ns, ps or fs");

	vcd->shift += zeros;
	vcd->has_timescale = true;
	return true;
}

/* @text is "wire 1 ! name", and an analyser's names may hold spaces. */
static bool read_variable(struct vcd *vcd, char *text)
{
	const char *type = strsep(&text, " "), *width = strsep(&text, " ");
	const char *code = strsep(&text, " ");
	struct variable *variable = vcd->variables;
	char *bits;
	u32 signals;

	if (!text || strlen(code) >= CODE_SIZE)
		return fail_at(line_of(vcd), "$var needs a type, a width, a short code and a name");

	bits = strstr(text, " [");
	if (bits && strchr(bits, ':'))
		*bits = '\0';

	signals = capture_signals_of(vcd->capture, text);
	if (signals & ~BIT(SIGNAL_STRAPS) && (strcmp(width, "1") || !strcmp(type, "real")))
		return fail_at(line_of(vcd), "'%s' must be a wire of one bit", text);

	/* The same code in another scope is the same wire. */
	while (variable < vcd->variables + vcd->count && strcmp(variable->code, code))
		variable++;
	if (variable == vcd->variables + MAX_CHANNELS)
		return fail_at(line_of(vcd), "there are more than %d channels", MAX_CHANNELS);
	if (variable == vcd->variables + vcd->count)
		snprintf(vcd->variables[vcd->count++].code, CODE_SIZE, "%s", code);
	else if (variable->signals & signals)
		return true;

	variable->signals |= signals;
	return capture_add_channel(vcd->capture, text, line_of(vcd));
}

/* sigrok's comment gives the sample rate, which the timescale does not. */
static void read_comment(struct vcd *vcd, const char *text)
{
	static const char lead[] = " channels at ";
	const char *rate = strstr(text, lead);
	s64 hz;

	if (rate && !vcd->capture->sample_hz && parse_rate(rate + strlen(lead), &hz))
		vcd->capture->sample_hz = hz;
}

static bool read_definitions(struct vcd *vcd)
{
	char keyword[24], text[2 * NAME_SIZE];
	const char *word;

	while ((word = next_word(vcd))) {
		if (*word != '$')
			return fail_at(line_of(vcd), "expected a $ keyword, not '%.40s'", word);

		snprintf(keyword, sizeof(keyword), "%s", word);
		if (!read_section(vcd, text, sizeof(text)))
			return false;

		if (!strcmp(keyword, "$enddefinitions"))
			return vcd->has_timescale ||
			       fail_at(line_of(vcd), "no $timescale gives the unit of time");
		if (!strcmp(keyword, "$timescale") && !read_timescale(vcd, text))
			return false;
		if (!strcmp(keyword, "$var") && !read_variable(vcd, text))
			return false;
		if (!strcmp(keyword, "$comment"))
			read_comment(vcd, text);
	}

	return fail_at(line_of(vcd), "the file ends before $enddefinitions");
}

static int compare_codes(const void *a, const void *b)
{
	return strcmp(a, b);
}

/* @value is '0', '1', or anything else for a level that is neither. */
static bool change(struct vcd *vcd, const char *code, char value)
{
	struct capture *capture = vcd->capture;
	const struct variable *variable;

	variable = bsearch(code ?: "", vcd->variables, vcd->count, sizeof(*variable),
			   compare_codes);
	if (!variable)
		return fail_at(line_of(vcd), "no $var has the code '%.40s'", code ?: "");

	if (value != '0' && value != '1')
		return capture_set_unknown(capture, variable->signals);

	return capture_set_level(capture, variable->signals, value == '1');
}

/* A vector is high if any of its bits is. */
static char vector_level(const char *bits)
{
	if (strchr(bits, '1'))
		return '1';

	return bits[strspn(bits, "0")] ? 'x' : '0';
}

static bool read_time(struct vcd *vcd, const char *word)
{
	s64 time;

	if (!parse_decimal(word + 1, vcd->shift, &time))
		return fail_at(line_of(vcd), "'%.40s' is not a time within 126 years", word);

	/* Values before the first time are those of time 0. */
	if (!vcd->capture->timed && vcd->capture->known && time > 0)
		capture_set_time(vcd->capture, 0);

	return capture_set_time(vcd->capture, time);
}

static bool read_change(struct vcd *vcd, const char *word)
{
	char text[1], level;

	switch (*word) {
	case '#':
		return read_time(vcd, word);
	case '$':
		/* $dumpvars and its kin only bracket ordinary changes. */
		return strcmp(word, "$comment") || read_section(vcd, text, sizeof(text));
	case '0': case '1': case 'x': case 'X': case 'z': case 'Z':
		return change(vcd, word + 1, *word);
	case 'b': case 'B':
		level = vector_level(word + 1);
		return change(vcd, next_word(vcd), level);
	case 'r': case 'R': case 's': case 'S':
		return change(vcd, next_word(vcd), 'x');
	default:
		return fail_at(line_of(vcd), "'%.40s' is neither a time nor a value", word);
	}
}

bool vcd_starts_at(const char *line)
{
	static const char * const keywords[] = {
		"$comment", "$date", "$enddefinitions", "$scope", "$timescale", "$var", "$version",
	};

	line += strspn(line, BLANKS);
	for (size_t i = 0; i < ARRAY_SIZE(keywords); i++)
		if (!strncmp(line, keywords[i], strlen(keywords[i])))
			return true;

	return false;
}

bool vcd_read(struct capture *capture, char *line)
{
	struct vcd vcd = { .capture = capture, .rest = line };
	const char *word;

	if (!read_definitions(&vcd) || !capture_check_channels(capture, line_of(&vcd)))
		return false;

	qsort(vcd.variables, vcd.count, sizeof(*vcd.variables), compare_codes);
	while ((word = next_word(&vcd)))
		if (!read_change(&vcd, word))
			return false;

	return true;
}
