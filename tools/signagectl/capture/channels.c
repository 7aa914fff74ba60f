// SPDX-License-Identifier: GPL-2.0-only
/* Parses the signal names in the options, and matches them with the channels of the files. */
#include <string.h>
#include <strings.h>

#include "channels.h"
#include "csv.h"
#include "error.h"
#include "number.h"

const char * const signal_names[SIGNAL_COUNT] = {
	[SIGNAL_VLCD] = "vlcd",
	[SIGNAL_STRAPS] = "straps",
	[SIGNAL_TX] = "tx",
	[SIGNAL_VIDEO] = "video",
	[SIGNAL_LOCKN] = "lockn",
	[SIGNAL_VBL] = "vbl",
	[SIGNAL_BLON] = "blon",
	[SIGNAL_BLON2] = "blon2",
	[SIGNAL_PWM] = "pwm",
	[SIGNAL_PWM2] = "pwm2",
};

struct pair {
	int signal;
	char *value;
	char text[NAME_SIZE];
};

/* Parse the first "SIGNAL=VALUE," of @text, and move @text past it. */
static bool take_pair(const char **text, const char *option, const char *what, u32 *named,
		      struct pair *pair)
{
	size_t length = strcspn(*text, ",");
	const char *name;

	if (length >= NAME_SIZE)
		return fail("%s: '%.20s...' is longer than %d bytes", option, *text, NAME_SIZE - 1);

	snprintf(pair->text, NAME_SIZE, "%.*s", (int)length, *text);
	*text += length + !!(*text)[length];
	pair->value = strchr(pair->text, '=');
	if (!pair->value)
		return fail("%s takes SIGNAL=%s, not '%s'", option, what, pair->text);

	*pair->value = '\0';
	pair->value = trim(pair->value + 1);
	name = trim(pair->text);
	pair->signal = 0;
	while (pair->signal < SIGNAL_COUNT && strcasecmp(name, signal_names[pair->signal]))
		pair->signal++;
	if (pair->signal == SIGNAL_COUNT)
		return fail("%s takes SIGNAL=%s, and '%s' is none of %s", option, what, name,
			    "vlcd, video, lockn, vbl, blon, pwm, tx, straps, blon2, pwm2");
	if (*named & BIT(pair->signal))
		return fail("%s names %s twice", option, name);

	*named |= BIT(pair->signal);
	return true;
}

/* Parse "vlcd=D0,pwm=!Channel 3,vbl=". A "!" inverts, and an empty name ignores the signal. */
bool channel_map_add(struct channel_map *map, const char *text)
{
	struct pair pair;

	while (*text) {
		if (!take_pair(&text, "--map", "CHANNEL", &map->named, &pair))
			return false;

		if (*pair.value == '!') {
			map->inverted |= BIT(pair.signal);
			pair.value++;
		}
		snprintf(map->channels[pair.signal], NAME_SIZE, "%s", pair.value);
	}

	return true;
}

static bool parse_option_value(const char *option, const char *text, s64 *value)
{
	const char *unit = scan_decimal(text, 6, value);

	return (unit && (!*unit || !strcasecmp(unit, "V") || !strcasecmp(unit, "x")) &&
		*value >= -1000000000 && *value <= 1000000000) ||
	       fail("%s '%s' must be a number up to 1000, such as 1.5", option, text);
}

bool signal_values_add(struct signal_values *numbers, const char *option, u32 all,
		       const char *text)
{
	struct pair pair;
	int signal;
	s64 value;

	if (!strchr(text, '=')) {
		if (!parse_option_value(option, text, &value))
			return false;
		for_each_signal(signal, all & ~numbers->named)
			numbers->values[signal] = value;
		numbers->given |= all;
		return true;
	}

	while (*text)
		if (!take_pair(&text, option, "NUMBER", &numbers->named, &pair) ||
		    !parse_option_value(option, pair.value, &numbers->values[pair.signal]))
			return false;

	numbers->given |= numbers->named;
	return true;
}

/* Return true if @text is the file's path, its name, or its name without the extension. */
static bool is_file(const struct channels *channels, const char *text, size_t length)
{
	const char *path = channels->path ?: "", *name = basename(path);
	const char *ending = strrchr(name, '.');

	return length && ((length == strlen(path) && !strncmp(text, path, length)) ||
			  ((length == strlen(name) || (ending && length == ending - name)) &&
			   !strncasecmp(text, name, length)));
}

/* Match @wanted, CHANNEL or FILE:CHANNEL, with @names; or with the file if @names is NULL. */
static bool is_wanted(const struct channels *channels, const char *wanted,
		      const char * const *names)
{
	const char *colon = strrchr(wanted, ':');

	if (!names)
		return is_file(channels, wanted, strlen(wanted));

	for (; *names; names++)
		if (**names && (!strcasecmp(wanted, *names) ||
				(colon && !strcasecmp(colon + 1, *names) &&
				 is_file(channels, wanted, colon - wanted))))
			return true;

	return false;
}

u32 channels_match(const struct channels *channels, const char * const *names)
{
	const struct channel_map *map = &channels->map;
	u32 mapped = 0, own = 0;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (map->named & BIT(signal))
			mapped |= is_wanted(channels, map->channels[signal], names) << signal;
		else if (!own && is_wanted(channels, signal_names[signal], names))
			own = BIT(signal);
	}

	/*
	 * A channel that --map gives to another signal no longer matches by its own name. The
	 * exceptions are blon2 and pwm2, because one wire may feed both driver boards.
	 */
	if (mapped & ~(BIT(SIGNAL_BLON2) | BIT(SIGNAL_PWM2)))
		return mapped;

	return mapped | own;
}

/* With several files, require FILE:NUMBER: a bare number may name another file's channel. */
u32 channels_match_column(const struct channels *channels, size_t number)
{
	char text[24];
	const char * const names[] = { text, NULL };
	u32 signals = 0;
	int signal;

	snprintf(text, sizeof(text), "%zu", number);
	for_each_signal(signal, channels->map.named) {
		const char *wanted = channels->map.channels[signal];

		if (!channels->several_files || strchr(wanted, ':'))
			signals |= is_wanted(channels, wanted, names) << signal;
	}

	return signals;
}

u32 channels_match_file(const struct channels *channels)
{
	return channels_match(channels, NULL);
}

bool channels_add(struct channels *channels, const char *name, u32 signals, unsigned long line)
{
	size_t length = strlen(channels->list);
	u32 twice = signals & channels->present;
	int signal;

	if (twice & ~channels->in_file)
		return fail_at(line, "an earlier file has %s too; give --map %s=FILE:CHANNEL",
			       first_name(twice), first_name(twice));
	if (twice && strcasecmp(name, channels->taken_by[__builtin_ctz(twice)]))
		return fail_at(line, "both '%s' and '%s' could be %s; choose with --map %s=NAME",
			       channels->taken_by[__builtin_ctz(twice)], name, first_name(twice),
			       first_name(twice));
	if (twice)
		return fail_at(line, "two channels are named '%s'; rename one", name);

	channels->present |= signals;
	channels->in_file |= signals;
	for_each_signal(signal, signals)
		snprintf(channels->taken_by[signal], NAME_SIZE, "%s", name);
	if (*name)
		snprintf(channels->list + length, sizeof(channels->list) - length, "%s'%s'",
			 length ? ", " : "", name);
	return true;
}

bool channels_check(const struct channels *channels, unsigned long line)
{
	const struct channel_map *map = &channels->map;
	const char *list = *channels->list ? channels->list : "none";

	for (int signal = 0; !channels->more_files && signal < SIGNAL_COUNT; signal++)
		if (*map->channels[signal] && !(channels->present & BIT(signal)))
			return fail_at(line, "there is no channel '%s' for %s; the file has %s%s",
				       map->channels[signal], signal_names[signal], list,
				       channels->several_files ?
				       "; among several files, a column is FILE:NUMBER" : "");

	return channels->in_file ||
	       fail_at(line, "no channel is named %s; the file has %s; name them with %s",
		       "vlcd, video, lockn, vbl, blon or pwm", list, "--map vlcd=CHANNEL,...");
}
