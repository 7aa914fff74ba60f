// SPDX-License-Identifier: GPL-2.0-only
/* What all formats share: which channel is which signal, and the order of time. */
#include <string.h>
#include <strings.h>

#include "capture.h"
#include "csv.h"
#include "error.h"

#define MAX_TITLE_LINES	10000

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

static const char *first_name(u32 signals)
{
	return signal_names[__builtin_ctz(signals)];
}

static bool map_pair(struct channel_map *map, char *pair)
{
	char *channel = strchr(pair, '=');
	int signal = 0;

	if (!channel)
		return fail("--map takes SIGNAL=CHANNEL, not '%s'", pair);

	*channel++ = '\0';
	pair = trim(pair);
	while (signal < SIGNAL_COUNT && strcasecmp(pair, signal_names[signal]))
		signal++;
	if (signal == SIGNAL_COUNT)
		return fail("--map takes SIGNAL=CHANNEL, and '%s' is none of %s", pair,
			    "vlcd, video, lockn, vbl, blon, pwm, tx, straps, blon2, pwm2");
	if (map->named & BIT(signal))
		return fail("--map names %s twice", pair);

	channel = trim(channel);
	map->named |= BIT(signal);
	if (*channel == '!') {
		map->inverted |= BIT(signal);
		channel++;
	}
	snprintf(map->channels[signal], NAME_SIZE, "%s", channel);
	return true;
}

/* "vlcd=D0,pwm=!Channel 3,vbl=": a "!" inverts, and no channel ignores the signal. */
bool channel_map_add(struct channel_map *map, const char *text)
{
	while (*text) {
		size_t length = strcspn(text, ",");
		char pair[NAME_SIZE];

		if (length >= sizeof(pair))
			return fail("--map: '%.20s...' is longer than %d bytes", text,
				    NAME_SIZE - 1);

		snprintf(pair, sizeof(pair), "%.*s", (int)length, text);
		if (!map_pair(map, pair))
			return false;
		text += length + !!text[length];
	}

	return true;
}

u32 capture_signals_of(const struct capture *capture, const char *channel)
{
	const struct channel_map *map = &capture->map;
	u32 mapped = 0, own = 0;

	for (int signal = 0; *channel && signal < SIGNAL_COUNT; signal++) {
		if (map->named & BIT(signal))
			mapped |= strcasecmp(channel, map->channels[signal]) ? 0 : BIT(signal);
		else if (!strcasecmp(channel, signal_names[signal]))
			own = BIT(signal);
	}

	/* One wire may feed both driver boards, but a renamed one is not also its old self. */
	if (mapped & ~(BIT(SIGNAL_BLON2) | BIT(SIGNAL_PWM2)))
		return mapped;

	return mapped | own;
}

bool capture_add_channel(struct capture *capture, const char *channel, unsigned long line)
{
	u32 signals = capture_signals_of(capture, channel);
	size_t length = strlen(capture->channel_list);

	if (signals & capture->present)
		return fail_at(line, "two channels are named '%s'; rename one", channel);

	capture->present |= signals;
	if (*channel)
		snprintf(capture->channel_list + length, sizeof(capture->channel_list) - length,
			 "%s'%s'", length ? ", " : "", channel);
	return true;
}

bool capture_check_channels(const struct capture *capture, unsigned long line)
{
	const struct channel_map *map = &capture->map;
	const char *list = *capture->channel_list ? capture->channel_list : "none";

	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		if (*map->channels[signal] && !(capture->present & BIT(signal)))
			return fail_at(line, "there is no channel '%s' for %s; the file has %s",
				       map->channels[signal], signal_names[signal], list);

	return capture->present ||
	       fail_at(line, "no channel is named %s; the file has %s; name them with %s",
		       "vlcd, video, lockn, vbl, blon or pwm", list, "--map vlcd=CHANNEL,...");
}

static s64 common_divisor(s64 a, s64 b)
{
	while (b) {
		s64 rest = a % b;

		a = b;
		b = rest;
	}

	return a;
}

/* Hands over the moment that has just been read in full. */
static void report_levels(struct capture *capture)
{
	if (capture->known != capture->present)
		return;

	if (!capture->started)
		capture->start = capture->end;
	else if (capture->levels != capture->reported)
		capture->grid_ns = common_divisor(capture->end - capture->reported_at,
						  capture->grid_ns);
	else
		return;

	capture->started = true;
	capture->reported = capture->levels;
	capture->reported_at = capture->end;
	capture->changed(capture->context, capture->end, capture->levels ^
			 (capture->map.inverted & capture->present));
}

bool capture_set_time(struct capture *capture, s64 time)
{
	if (capture->timed && time < capture->end)
		return fail_at(capture->lines.number, "time runs backwards, from %.9f s to %.9f s",
			       capture->end / 1e9, time / 1e9);

	if (capture->timed && time > capture->end)
		report_levels(capture);
	capture->timed = true;
	capture->end = time;
	return true;
}

static bool fail_unknown(const struct capture *capture, u32 signals)
{
	return fail_at(capture->lines.number,
		       "%s is neither high nor low here; to leave it out, give --map %s=",
		       first_name(signals), first_name(signals));
}

bool capture_set_level(struct capture *capture, u32 signals, bool level)
{
	u32 levels = level ? capture->levels | signals : capture->levels & ~signals;

	/* The start can wait for a late channel, but not past an edge of another. */
	if (capture->known != capture->present && (levels ^ capture->levels) & capture->known)
		return fail_unknown(capture, capture->present & ~capture->known);

	capture->known |= signals;
	capture->levels = levels;
	return true;
}

bool capture_set_unknown(struct capture *capture, u32 signals)
{
	return !(signals & capture->known) || fail_unknown(capture, signals);
}

static bool read_any_format(struct capture *capture, struct csv_header *header)
{
	char *line;

	while ((line = lines_next(&capture->lines))) {
		if (vcd_starts_at(line))
			return vcd_read(capture, line);
		if (csv_starts_at(header, line))
			return csv_read(capture, header, line);
		if (capture->lines.number > MAX_TITLE_LINES)
			break;
		csv_note_line(header, capture, line);
	}

	if (!capture->lines.number)
		return fail("the file is empty");

	return fail_at(capture->lines.number,
		       "no samples up to here; expected VCD, or CSV with a row of channel names");
}

bool capture_read(struct capture *capture, FILE *file)
{
	struct csv_header *header = csv_header_new();
	bool ok = lines_open(&capture->lines, file) && read_any_format(capture, header) &&
		  !capture->lines.failed;

	csv_header_free(header);
	lines_close(&capture->lines);
	if (!ok)
		return false;
	if (!capture->timed)
		return fail_at(capture->lines.number, "the file ends before its first sample");

	report_levels(capture);
	if (!capture->started)
		return fail_unknown(capture, capture->present & ~capture->known);

	return capture->end > capture->start ||
	       fail_at(capture->lines.number, "the time has not advanced since the first sample");
}
