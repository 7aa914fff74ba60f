// SPDX-License-Identifier: GPL-2.0-only
/* Reads value change dumps (VCD, IEEE 1364). */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "csv.h"
#include "error.h"
#include "number.h"

#define BLANKS		" \t\f\v"
#define CODE_SIZE	16
#define MAX_VARIABLES	250000
#define MAX_DEPTH	64
#define TEXT_SIZE	(2 * NAME_SIZE)
#define PATH_SIZE	2048
#define FEMTO		1000000LL	/* femtoseconds in a nanosecond */

struct variable {
	char code[CODE_SIZE];
	u32 signals;
};

struct vcd {
	struct capture *capture;
	char *rest;		/* the unread part of the current line */
	bool from_vivado;
	s64 tick_fs;
	int shift;		/* from ticks to nanoseconds, if @tick_fs is a power of ten */
	bool decimal_ticks, ticks_are_samples;

	char path[PATH_SIZE];	/* the current scope, such as "top.board." */
	size_t depth, scope_ends[MAX_DEPTH + 1];

	size_t count;
	struct variable variables[SIGNAL_COUNT];
	/* For unmapped variables, keep only a hash of the code, to detect undeclared codes. */
	size_t declared;
	u32 hashes[MAX_VARIABLES];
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
	s64 rest;

	if (!csv_parse_time_cell(text, 6, &vcd->tick_fs) || vcd->tick_fs <= 0)
		return fail_at(line_of(vcd), "timescale '%.40s' must be a number of %s", text,
			       "s, ms, us, ns, ps or fs, up to an hour");

	vcd->shift = -6;
	for (rest = vcd->tick_fs; !(rest % 10); rest /= 10)
		vcd->shift++;
	vcd->decimal_ticks = rest == 1;
	return true;
}

/* @text is "module top". */
static bool enter_scope(struct vcd *vcd, const char *text)
{
	const char *name = strchr(text, ' ');
	size_t end = vcd->scope_ends[vcd->depth];

	name = name ? name + 1 : text;
	if (vcd->depth == MAX_DEPTH || end + strlen(name) >= PATH_SIZE - TEXT_SIZE - 2)
		return fail_at(line_of(vcd), "the scopes are deeper than %d, or over %d bytes",
			       MAX_DEPTH, PATH_SIZE - TEXT_SIZE - 2);

	vcd->scope_ends[++vcd->depth] = end + sprintf(vcd->path + end, "%s.", name);
	return true;
}

/* Return the signals that match @name, alone or with any number of its enclosing scopes. */
static u32 signals_of(struct vcd *vcd, const char *name)
{
	const char *names[MAX_DEPTH + 2];

	snprintf(vcd->path + vcd->scope_ends[vcd->depth], TEXT_SIZE, "%s", name);
	for (size_t i = 0; i <= vcd->depth; i++)
		names[i] = vcd->path + vcd->scope_ends[i];
	names[vcd->depth + 1] = NULL;

	return channels_match(&vcd->capture->channels, names);
}

static u32 hash_of(const char *code)
{
	u32 hash = 0;

	while (*code)
		hash = hash * 251 + (u8)*code++;

	return hash;
}

static struct variable *find_variable(struct vcd *vcd, const char *code)
{
	for (size_t i = 0; i < vcd->count; i++)
		if (*code == *vcd->variables[i].code && !strcmp(code, vcd->variables[i].code))
			return &vcd->variables[i];

	return NULL;
}

/* @text is "wire 1 ! name", and an analyser's names may hold spaces. */
static bool read_variable(struct vcd *vcd, char *text)
{
	const char *type = strsep(&text, " "), *width = strsep(&text, " ");
	struct channels *channels = &vcd->capture->channels;
	const char *code = strsep(&text, " ");
	struct variable *variable;
	char *bits;
	u32 signals;

	if (!text || strlen(code) >= CODE_SIZE)
		return fail_at(line_of(vcd), "$var needs a type, a width, a short code and a name");
	if (vcd->declared == MAX_VARIABLES)
		return fail_at(line_of(vcd), "there are more than %d variables", MAX_VARIABLES);
	vcd->hashes[vcd->declared++] = hash_of(code);

	bits = strchr(text, '[');
	if (bits && bits > text && strchr(bits, ':'))
		bits[bits[-1] == ' ' ? -1 : 0] = '\0';

	signals = signals_of(vcd, text);
	if (strcmp(width, "1") && !is_one_of(type, "real|shortreal")) {
		/* Ignore a bus named tx unless --map names it: it is probably a UART or similar. */
		signals &= channels->map.named | ~BIT(SIGNAL_TX);
		if (signals & ~BIT(SIGNAL_STRAPS))
			return fail_at(line_of(vcd), "'%s' must be a wire of one bit, or a real",
				       text);
	}

	/* The same code in another scope is the same wire. */
	variable = find_variable(vcd, code);
	signals &= variable ? ~variable->signals : ~0;
	if (!channels_add(channels, signals ? vcd->path : text, signals, line_of(vcd)))
		return false;

	if (signals && !variable) {
		variable = &vcd->variables[vcd->count++];
		snprintf(variable->code, CODE_SIZE, "%s", code);
	}
	if (signals)
		variable->signals |= signals;
	return true;
}

/* sigrok's comment gives the sample rate, which the timescale does not. */
static void read_comment(struct vcd *vcd, const char *text)
{
	static const char lead[] = " channels at ";
	const char *rate = strstr(text, lead);
	double hz;

	if (rate && parse_rate(rate + strlen(lead), &hz))
		capture_state_rate(vcd->capture, hz);
}

/* Find the time unit. Vivado's logic analyser writes sample numbers, with a timescale of 1 ps. */
static bool find_tick_unit(struct vcd *vcd)
{
	struct capture *capture = vcd->capture;

	vcd->ticks_are_samples = capture->time_unit == TIME_SAMPLES ||
				 (vcd->from_vivado && vcd->tick_fs == 1000 && !capture->time_unit);
	if (vcd->ticks_are_samples)
		return capture->file.interval_ns ||
		       fail_at(line_of(vcd), "the times count samples; give --sample-rate%s, %s",
			       capture->time_unit ? "" : " (--time-unit ps for a simulation)",
			       "as in --sample-rate 100M");

	capture->file.tick_ns = vcd->tick_fs / FEMTO;
	if (capture->time_unit && !vcd->tick_fs) {
		vcd->shift = capture->time_shift;
		vcd->decimal_ticks = true;
	} else if (capture->time_unit &&
		   (!vcd->decimal_ticks || vcd->shift != capture->time_shift)) {
		return fail_at(line_of(vcd),
			       "$timescale differs from --time-unit; omit the option");
	}

	return vcd->tick_fs || capture->time_unit ||
	       fail_at(line_of(vcd), "no $timescale gives the unit of time; give --time-unit, %s",
		       "as in --time-unit ns");
}

static bool read_definitions(struct vcd *vcd)
{
	char keyword[24], text[TEXT_SIZE];
	const char *word;

	while ((word = next_word(vcd))) {
		if (*word != '$')
			return fail_at(line_of(vcd), "expected a $ keyword, not '%.40s'", word);

		snprintf(keyword, sizeof(keyword), "%s", word);
		if (!read_section(vcd, text, sizeof(text)))
			return false;

		if (!strcmp(keyword, "$enddefinitions"))
			return find_tick_unit(vcd);
		if (!strcmp(keyword, "$scope") && !enter_scope(vcd, text))
			return false;
		if (!strcmp(keyword, "$upscope") && vcd->depth)
			vcd->depth--;
		if (!strcmp(keyword, "$version"))
			vcd->from_vivado = strcasestr(text, "vivado") && !strcasestr(text, "sim");
		if (!strcmp(keyword, "$timescale") && !read_timescale(vcd, text))
			return false;
		if (!strcmp(keyword, "$var") && !read_variable(vcd, text))
			return false;
		if (!strcmp(keyword, "$comment"))
			read_comment(vcd, text);
	}

	return fail_at(line_of(vcd), "the file ends before $enddefinitions");
}

static int compare_hashes(const void *a, const void *b)
{
	return (*(const u32 *)a > *(const u32 *)b) - (*(const u32 *)a < *(const u32 *)b);
}

/* Look up the variable with @code. @signals receives its signals, or 0 if it is unmapped. */
static bool look_up(struct vcd *vcd, const char *code, u32 *signals)
{
	const struct variable *variable = find_variable(vcd, code ?: "");
	u32 hash = hash_of(code ?: "");

	*signals = variable ? variable->signals : 0;
	/* Values before the first time are those of time 0. */
	if (variable && !vcd->capture->file.timed)
		capture_set_time(vcd->capture, 0);

	return variable ||
	       bsearch(&hash, vcd->hashes, vcd->declared, sizeof(hash), compare_hashes) ||
	       fail_at(line_of(vcd), "no $var has the code '%.40s'", code ?: "");
}

/* A vector is high if any of its bits is. VHDL's weak levels count as strong ones. */
static char level_of(const char *bits)
{
	if (strpbrk(bits, "1hH"))
		return '1';
	if (strpbrk(bits, "zZ"))
		return 'z';

	return bits[strspn(bits, "0lL")] ? 'x' : '0';
}

static bool change_level(struct vcd *vcd, char level, const char *code)
{
	u32 signals;

	if (!look_up(vcd, code, &signals))
		return false;
	if (level == 'z')
		return capture_set_floating(vcd->capture, signals);
	if (level != 'x')
		return capture_set_value(vcd->capture, signals, level == '1' ? VOLT : 0);

	capture_set_unknown(vcd->capture, signals);
	return true;
}

static bool change_real(struct vcd *vcd, const char *text)
{
	bool unknown = is_one_of(text, "nan|-nan");
	s64 value = 0;
	bool valid = parse_decimal(text, 6, &value) && llabs(value) <= MAX_VOLTS * VOLT;
	u32 signals;

	if (!look_up(vcd, next_word(vcd), &signals))
		return false;
	if (valid)
		return capture_set_value(vcd->capture, signals, value);

	capture_set_unknown(vcd->capture, signals);
	return unknown || !signals ||
	       fail_at(line_of(vcd), "%s must be a number of volts", first_name(signals));
}

static bool parse_ticks(const struct vcd *vcd, const char *text, s64 *time)
{
	s64 ticks, whole = vcd->tick_fs / FEMTO, rest = vcd->tick_fs % FEMTO;
	double ns;

	if (vcd->decimal_ticks && !vcd->ticks_are_samples)
		return parse_decimal(text, vcd->shift, time);
	if (!parse_decimal(text, 0, &ticks))
		return false;

	ns = ticks * (vcd->ticks_are_samples ? vcd->capture->file.interval_ns : vcd->tick_fs / 1e6);
	if (fabs(ns) > NUMBER_LIMIT)
		return false;

	*time = vcd->ticks_are_samples ? llround(ns) :
		ticks * whole + ticks / FEMTO * rest + (ticks % FEMTO * rest + FEMTO / 2) / FEMTO;
	return true;
}

static bool read_time(struct vcd *vcd, const char *word)
{
	s64 time;

	if (!parse_ticks(vcd, word + 1, &time))
		return fail_at(line_of(vcd), "'%.40s' is not a time within 126 years", word);

	return capture_set_time(vcd->capture, time);
}

/* Handle a $ command. Ignore $dumpvars and $dumpall, which only enclose ordinary changes. */
static bool read_command(struct vcd *vcd, const char *word)
{
	char text[1];

	if (!strcmp(word, "$dumpoff"))
		return capture_pause(vcd->capture) && read_section(vcd, text, sizeof(text));
	if (!strcmp(word, "$dumpon"))
		capture_resume(vcd->capture);

	return strcmp(word, "$comment") || read_section(vcd, text, sizeof(text));
}

static bool read_change(struct vcd *vcd, const char *word)
{
	char bit[] = { *word, '\0' }, level;

	switch (*word) {
	case '#':
		return read_time(vcd, word);
	case '$':
		return read_command(vcd, word);
	case 'b': case 'B':
		level = level_of(word + 1);
		return change_level(vcd, level, next_word(vcd));
	case 'r': case 'R':
		return change_real(vcd, word + 1);
	case 's': case 'S':
		return change_level(vcd, 'x', next_word(vcd));
	default:
		if (!strchr("01xXzZuUwWlLhH-", *word))
			return fail_at(line_of(vcd), "'%.40s' is neither a time nor a value", word);

		return change_level(vcd, level_of(bit), word[1] ? word + 1 : next_word(vcd));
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

static bool read_dump(struct vcd *vcd)
{
	const char *word;

	if (!read_definitions(vcd) || !channels_check(&vcd->capture->channels, line_of(vcd), ""))
		return false;

	qsort(vcd->hashes, vcd->declared, sizeof(*vcd->hashes), compare_hashes);
	while ((word = next_word(vcd)))
		if (!read_change(vcd, word))
			return false;

	return true;
}

bool vcd_read(struct capture *capture, char *line)
{
	struct vcd *vcd = allocate(sizeof(*vcd));
	bool ok;

	vcd->capture = capture;
	vcd->rest = line;
	ok = read_dump(vcd);
	free(vcd);
	return ok;
}
