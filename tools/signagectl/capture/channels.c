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

		if (channels->path_count < 2 || strchr(wanted, ':'))
			signals |= is_wanted(channels, wanted, names) << signal;
	}

	return signals;
}

u32 channels_match_file(const struct channels *channels)
{
	return channels_match(channels, NULL);
}

/* Return the quote that a shell needs around @word, or "". */
static const char *quote_for(const char *word)
{
	return strpbrk(word, " \t\"#$&()*;<>?[\\]`|!") ? "'" : "";
}

bool channels_add(struct channels *channels, const char *name, u32 signals, unsigned long line)
{
	size_t length = strlen(channels->list);
	u32 twice = signals & channels->present;
	const char *taken = twice ? channels->taken_by[__builtin_ctz(twice)] : NULL;
	int signal;

	if (twice & ~channels->in_file)
		return fail_at(line, "an earlier file has %s too; %s, as in --map '%s=%s:%s'",
			       first_name(twice), "give FILE:CHANNEL", first_name(twice),
			       channels->path, name);
	if (twice && strcasecmp(name, taken))
		return fail_at(line, "both '%s' and '%s' could be %s; %s, as in --map %s=%s%s%s",
			       taken, name, first_name(twice), "choose with --map",
			       first_name(twice), quote_for(taken), taken, quote_for(taken));
	if (twice)
		return fail_at(line, "two channels are named '%s'; %s --map %s=NUMBER", name,
			       "rename one, or choose a column of a table with", first_name(twice));

	channels->present |= signals;
	channels->in_file |= signals;
	for_each_signal(signal, signals)
		snprintf(channels->taken_by[signal], NAME_SIZE, "%s", name);
	if (*name)
		snprintf(channels->list + length, sizeof(channels->list) - length, "%s'%s'",
			 length ? ", " : "", name);
	if (*name && !signals && channels->spare_count < MAX_EXAMPLES)
		snprintf(channels->spares[channels->spare_count++], NAME_SIZE, "%s", name);
	return true;
}

/*
 * Write a --map that gives @signals to the spare channels in order, or to the files if each has
 * one channel. If @signals is 0, take those that are most often probed.
 */
static const char *example_map(const struct channels *channels, u32 signals, char *text,
			       size_t size)
{
	static const int usual[MAX_EXAMPLES] = {
		SIGNAL_VLCD, SIGNAL_BLON, SIGNAL_VIDEO, SIGNAL_VBL, SIGNAL_PWM
	};
	bool several = channels->path_count > 1;
	bool by_file = several && channels->spare_count == 1 && !signals;
	int count = by_file ? min(channels->path_count, MAX_EXAMPLES) : channels->spare_count;
	int signal, length = 0, i = 0;

	for (int n = signals ? count : 0; n < count; n++)
		signals |= BIT(usual[n]) & (by_file ? ~0 : ~channels->present);

	*text = '\0';
	for_each_signal(signal, signals) {
		const char *file = by_file ? channels->paths[i] : several ? channels->path : "";
		const char *name = by_file || i >= count ? "" : channels->spares[i];

		length += scnprintf(text + length, size - length, "%s%s=%s%s%s", i++ ? "," : "",
				    signal_names[signal], *name || by_file ? file : "",
				    *file && *name ? ":" : "", name);
	}

	return text;
}

bool channels_check(const struct channels *channels, unsigned long line, const char *more_options)
{
	const struct channel_map *map = &channels->map;
	const char *list = *channels->list ? channels->list : "none";
	char example[2 * NAME_SIZE];
	u32 missing = 0;

	for (int signal = 0; !channels->more_files && signal < SIGNAL_COUNT; signal++)
		if (*map->channels[signal] && !(channels->present & BIT(signal)))
			missing |= BIT(signal);
	if (!missing && channels->in_file)
		return true;

	example_map(channels, missing, example, sizeof(example));
	if (missing)
		return fail_at(line, "there is no channel '%s' for %s; the file has %s; %s%s%s%s%s",
			       map->channels[__builtin_ctz(missing)], first_name(missing), list,
			       "choose among them, as in --map ", quote_for(example), example,
			       quote_for(example), more_options);

	return fail_at(line, "no channel is named %s; the file has %s; %s --map %s%s%s%s",
		       "vlcd, video, lockn, vbl, blon or pwm", list,
		       "name them with --map, in the order of your probes, as in",
		       quote_for(example), *example ? example : "vlcd=CHANNEL", quote_for(example),
		       more_options);
}
