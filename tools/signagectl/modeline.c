// SPDX-License-Identifier: GPL-2.0-only
/* Parses a mode as X, xrandr, modetest, fbset or the kernel prints it, or as weston.ini has it. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "number.h"
#include "timing.h"

#define WORD_SIZE	160
#define BLANKS		" \t\r\n"
#define TIMES_SIGN	"\xc3\x97"
#define MAX_CLOCK_KHZ	10000000
#define FBSET_TIMINGS	"timings|--timings|-t"
/* The kernel's flags for interlace, double scan and a doubled clock. */
#define REPEATING_FLAGS	0x1030
#define NHSYNC_FLAG	0x2
#define NVSYNC_FLAG	0x8

/* Read the next word; a quoted name is part of one word. Return: false at the end of the text. */
static bool take_word(const char **text, char word[WORD_SIZE])
{
	const char *start = *text + strspn(*text, BLANKS);
	const char *open = start + strspn(start, "0123456789:");
	const char *close = *open == '"' ? strchr(open + 1, '"') : NULL;

	*text = close ?: start;
	*text += strcspn(*text, BLANKS);
	snprintf(word, WORD_SIZE, "%.*s", (int)(*text - start), start);
	return *word;
}

/* Parse the active size, sync start, sync end and total. With @labels, each has a label first. */
static bool take_axis(const char **text, const char *name, const char * const *labels,
		      u32 *active, u32 *front, u32 *sync, u32 *total)
{
	char word[WORD_SIZE];
	s64 values[4];

	for (int i = 0; i < 4; i++) {
		if (labels && (!take_word(text, word) || !is_one_of(word, labels[i])))
			return fail("xrandr's %s line has '%s' where it should have %s", name, word,
				    "width or height, start, end and total");
		if (!take_word(text, word) ||
		    !parse_whole(word, i ? values[i - 1] : 1, U16_MAX, &values[i]))
			return fail("the modeline needs four rising %s values up to %u, not '%s'",
				    name, U16_MAX, word);
	}

	*active = values[0];
	*front = values[1] - values[0];
	*sync = values[2] - values[1];
	*total = values[3];
	return true;
}

static bool take_horizontal(const char **text, const char * const *labels, struct signage_timing *t)
{
	return take_axis(text, "horizontal", labels, &t->hactive, &t->hfront, &t->hsync,
			 &t->htotal);
}

static bool take_vertical(const char **text, const char * const *labels, struct signage_timing *t)
{
	return take_axis(text, "vertical", labels, &t->vactive, &t->vfront, &t->vsync, &t->vtotal);
}

static bool take_axes(const char **text, struct signage_timing *t)
{
	return take_horizontal(text, NULL, t) && take_vertical(text, NULL, t);
}

static bool set_clock(const char *word, bool in_mhz, struct signage_timing *t)
{
	s64 khz;
	const char *unit = scan_decimal(word, in_mhz ? 3 : 0, &khz);

	if (!unit || (*unit && (!in_mhz || strcasecmp(unit, "MHz"))) || khz < 1 ||
	    khz > MAX_CLOCK_KHZ)
		return fail("the modeline's clock '%s' must be in %s", word,
			    in_mhz ? "MHz, up to 10000" : "kHz, up to 10000000");

	t->clock_khz = khz;
	return true;
}

static bool ends_here(const char *text)
{
	return !text[strspn(text, BLANKS)] || fail("there is more after the mode; give only one");
}

static bool names_repetition(const char *text)
{
	return strcasestr(text, "interlace") || strcasestr(text, "doublescan") ||
	       strcasestr(text, "dblscan") || strcasestr(text, "dblclk");
}

/* Parse xrandr's form: NAME (ID) 148.500MHz FLAG... h: width... v: height... */
static bool parse_xrandr(const char *text, struct signage_timing *t, bool *progressive)
{
	static const char * const labels[] = { "width|height", "start", "end", "total" };
	const char *horizontal = strstr(text, "h: width"), *vertical = strstr(text, "v: height");
	char word[WORD_SIZE];

	if (!vertical)
		return fail("xrandr's mode needs its line 'v:' too; give all three");
	if (strstr(horizontal + 1, "h: width"))
		return ends_here(horizontal);

	*progressive = !names_repetition(text);
	while (take_word(&text, word) && !strcasestr(word, "MHz"))
		;
	horizontal += strlen("h:");
	vertical += strlen("v:");
	return set_clock(word, true, t) && take_horizontal(&horizontal, labels, t) &&
	       take_vertical(&vertical, labels, t);
}

/* Parse modetest's form: [#INDEX] NAME HZ, eight values, KHZ flags: ...; type: ... */
static bool parse_modetest(const char *text, struct signage_timing *t, bool *progressive)
{
	char word[WORD_SIZE];

	if (strstr(strstr(text, "flags:") + 1, "flags:"))
		return ends_here(text);

	take_word(&text, word);
	if (*word == '#')
		take_word(&text, word);
	take_word(&text, word);
	if (!take_axes(&text, t))
		return false;

	take_word(&text, word);
	*progressive = !names_repetition(text);
	return set_clock(word, false, t);
}

/* Parse the kernel's form after the name: HZ KHZ, eight values, TYPE and FLAGS in hexadecimal. */
static bool parse_kernel(const char *text, struct signage_timing *t, bool *progressive)
{
	char word[WORD_SIZE], *end;
	unsigned long flags;

	take_word(&text, word);
	take_word(&text, word);
	if (!set_clock(word, false, t) || !take_axes(&text, t))
		return false;

	take_word(&text, word);
	take_word(&text, word);
	flags = strtoul(word, &end, 16);
	*progressive = !(flags & REPEATING_FLAGS);
	t->hsync_low = flags & NHSYNC_FLAG;
	t->vsync_low = flags & NVSYNC_FLAG;
	if (strncmp(word, "0x", 2) || *end)
		return fail("a kernel mode must end with its type and flags, such as 0x48 0x5");

	return ends_here(text);
}

/* Parse X's form after the name: MHZ, eight values, FLAG... Xorg's log adds text in brackets. */
static bool parse_x(const char *text, struct signage_timing *t, bool *progressive)
{
	char word[WORD_SIZE];

	take_word(&text, word);
	if (!set_clock(word, true, t) || !take_axes(&text, t))
		return false;

	*progressive = true;
	while (take_word(&text, word) && *word != '#') {
		if (*word == '(')
			return ends_here(strchr(text, ')') ? strchr(text, ')') + 1 : "");
		if (is_one_of(word, "interlace|doublescan"))
			*progressive = false;
		else if (!strchr("+-", *word) || !strcasestr(word, "sync"))
			return fail("the modeline has '%s' where it may have %s", word,
				    "+hsync, -hsync, +vsync, -vsync, interlace or doublescan");
	}

	return true;
}

/* Return: the text after the first word that is one of @keys, or NULL. */
static const char *after_word(const char *text, const char *keys)
{
	char word[WORD_SIZE];

	while (take_word(&text, word))
		if (is_one_of(word, keys))
			return text;

	return NULL;
}

static bool take_numbers(const char *text, int count, s64 max, s64 *values)
{
	char word[WORD_SIZE];

	for (int i = 0; i < count; i++)
		if (!take_word(&text, word) || !parse_whole(word, 0, max, &values[i]))
			return false;

	return true;
}

static bool fbset_is_on(const char *text, const char *keys)
{
	char word[WORD_SIZE];

	text = after_word(text, keys);
	return text && take_word(&text, word) && is_one_of(word, "true|high|1");
}

/* Parse fbset's output or options. Without a geometry, the size in @t is kept. */
static bool parse_fbset(const char *text, struct signage_timing *t, bool *progressive)
{
	enum { PICOSECONDS, LEFT, RIGHT, UPPER, LOWER, HSLEN, VSLEN, TIMINGS };
	const char *geometry = after_word(text, "geometry|--geometry|-g");
	const char *timings = after_word(text, FBSET_TIMINGS);
	s64 size[2] = { t->hactive, t->vactive }, v[TIMINGS];

	if (geometry && !(take_numbers(geometry, 2, U16_MAX, size) && size[0] && size[1]))
		return fail("fbset's geometry must start with a width and a height");
	if (!timings || !take_numbers(timings, TIMINGS, 1000000, v))
		return fail("fbset's mode needs its 'timings' too, with seven whole numbers");
	if (after_word(timings, FBSET_TIMINGS))
		return ends_here(timings);
	if (v[PICOSECONDS] < 100)
		return fail("fbset's pixel time must be 100 ps or more; %s",
			    "DRM drivers report 0 there, so give a line of modetest -c");

	*t = (struct signage_timing){
		.clock_khz = 1000000000 / v[PICOSECONDS],
		.hactive = size[0], .hfront = v[RIGHT], .hsync = v[HSLEN],
		.htotal = size[0] + v[RIGHT] + v[HSLEN] + v[LEFT],
		.vactive = size[1], .vfront = v[LOWER], .vsync = v[VSLEN],
		.vtotal = size[1] + v[LOWER] + v[VSLEN] + v[UPPER],
		.hsync_low = !fbset_is_on(text, "hsync|-hsync"),
		.vsync_low = !fbset_is_on(text, "vsync|-vsync"),
	};
	*progressive = !fbset_is_on(text, "laced|-laced") && !fbset_is_on(text, "double|-double");
	return max(t->htotal, t->vtotal) <= U16_MAX ||
	       fail("fbset's timings must add up to totals of at most %u", U16_MAX);
}

/* Return: the value in the first line of @text that has the form "mode=VALUE", or NULL. */
static char *find_ini_value(char *text)
{
	for (; *(text += strspn(text, BLANKS)); text += strcspn(text, "\n")) {
		char *rest = strncmp(text, "mode", 4) ? "" : text + 4;

		rest += strspn(rest, " \t");
		if (*rest == '=')
			return rest + 1;
	}

	return NULL;
}

/* If @text is a part of weston.ini, cut it down to the mode. Return: NULL if it has several. */
char *strip_weston_ini(char *text)
{
	char *value = find_ini_value(text), *end;

	if (!value)
		return text;

	end = value + strcspn(value, "\r\n");
	if (find_ini_value(end) && !ends_here(end))
		return NULL;

	*end = '\0';
	return value;
}

/* Skips comments, as cvt and gtf print them, a log's prefix, and the mode's name. */
static const char *skip_to_values(const char *text)
{
	const char *rest;
	char word[WORD_SIZE];
	s64 value;

	while (*(text += strspn(text, BLANKS)) == '#')
		text += strcspn(text, "\n");

	for (rest = text; take_word(&rest, word); ) {
		if (strchr(word, '"'))
			return rest;
		if (*word == '#')
			break;
		if (is_one_of(word, "modeline|mode:"))
			text = rest;
	}

	rest = text;
	take_word(&rest, word);
	return parse_decimal(word, 3, &value) ? text : rest;
}

/* Parse WIDTHxHEIGHT and a rate as "@60", "-60" or "p60". Without a rate, @hz is unchanged. */
bool parse_mode_name(const char *text, struct signage_timing *t, double *hz, bool *progressive)
{
	char word[WORD_SIZE], name[WORD_SIZE] = "", *rest;
	unsigned long width, height = 0;
	int length = 0;
	s64 millihz;

	/* Join the words. Between two numbers, as in "1920x1080 60", the space stands for "@". */
	while (take_word(&text, word))
		length += scnprintf(name + length, sizeof(name) - length, "%s%s",
				    length && isdigit(name[length - 1] & 0x7f) &&
				    isdigit(*word & 0x7f) ? "@" : "", word);

	width = strtoul(name, &rest, 10);
	if (*rest == 'x' || *rest == 'X')
		height = strtoul(rest + 1, &rest, 10);
	else if (!strncmp(rest, TIMES_SIGN, strlen(TIMES_SIGN)))
		height = strtoul(rest + strlen(TIMES_SIGN), &rest, 10);
	if (!width || width > U16_MAX || !height || height > U16_MAX)
		return false;

	*progressive = !strchr(rest, 'i');
	if (rest[strspn(rest, "pi")]) {
		const char *unit = scan_decimal(rest + strspn(rest, "pi@-_"), 3, &millihz);

		if (!unit || (*unit && !is_one_of(unit, "Hz|p|i")) || millihz < 1000 ||
		    millihz > 1000000)
			return false;
		*hz = millihz / 1e3;
	}

	t->hactive = width;
	t->vactive = height;
	return true;
}

bool parse_modeline(const char *text, struct signage_timing *t, bool *progressive)
{
	const char *fbset = after_word(text, "geometry|" FBSET_TIMINGS), *hexadecimal;
	s64 values[2];

	t->hsync_low |= strcasestr(text, "-hsync") || strstr(text, "nhsync");
	t->vsync_low |= strcasestr(text, "-vsync") || strstr(text, "nvsync");
	if (strstr(text, "h: width"))
		return parse_xrandr(text, t, progressive);
	if (fbset && take_numbers(fbset, ARRAY_SIZE(values), U32_MAX, values))
		return parse_fbset(text, t, progressive);
	if (strstr(text, " flags:"))
		return parse_modetest(text, t, progressive);
	if (strstr(text, " (0x") && strstr(text, "MHz"))
		return fail("xrandr's mode needs its lines 'h:' and 'v:' too; give all three");

	text = skip_to_values(text);
	hexadecimal = strstr(text, " 0x");
	if (hexadecimal && hexadecimal < strchrnul(text, '#'))
		return parse_kernel(text, t, progressive);

	return parse_x(text, t, progressive);
}
