// SPDX-License-Identifier: GPL-2.0-only
/* signagectl check: check a capture of a real board against the datasheet's rules. */
#include <stdlib.h>

#include "cli.h"
#include "diagram.h"
#include "number.h"
#include "report.h"

struct check {
	const char *diagram;
	bool described, strict;
	struct judge_module limits;
	struct history history;
	struct signoff signoff;
	struct replay replay;
};

static bool take_refresh(struct replay *replay, const char *text)
{
	s64 millihz;

	if (!parse_decimal(text, 3, &millihz) || millihz < 1000 || millihz > 1000000)
		return fail("--refresh '%s' must be a frame rate from 1 to 1000, in Hz", text);

	replay->frame_millihz = millihz;
	return true;
}

static bool take_time(const char *option, const char *text, s64 *ns)
{
	const char *unit = scan_decimal(text, 9, ns);
	int shift;

	if (unit && !*unit && !*ns)
		return true;

	return (unit && parse_time_unit(unit, &shift) && scan_decimal(text, shift, ns) &&
		*ns >= 0 && *ns <= 10 * NSEC_PER_MSEC) ||
	       fail("%s '%s' must be 0, or a time up to 10ms with its unit", option, text);
}

static bool take_time_unit(struct capture *capture, const char *text)
{
	capture->time_unit = is_one_of(text, "samples") ? TIME_SAMPLES : TIME_SCALED;

	return capture->time_unit == TIME_SAMPLES || parse_time_unit(text, &capture->time_shift) ||
	       fail("--time-unit '%s' must be s, ms, us, ns, ps, fs or samples", text);
}

static bool take_ratio(struct signal_values *ratios, const char *text)
{
	int signal;

	if (!signal_values_add(ratios, "--ratio", RAIL_SIGNALS, text))
		return false;

	for_each_signal(signal, ratios->given)
		if (ratios->values[signal] < 1000)
			return fail("--ratio '%s' must be from 0.001 to 1000: %s", text,
				    "the voltage on the board divided by that in the file");

	return true;
}

static bool take_option(void *context, int letter, const char *value)
{
	struct check *check = context;
	struct replay *replay = &check->replay;

	switch (letter) {
	case 'd':
		check->diagram = value;
		return diagram_name_ok(value);
	case 'f':
		return take_refresh(replay, value);
	case 'm':
		return channel_map_add(&replay->capture.channels.map, value);
	case 'r':
		return take_time("--resolution", value, &replay->resolution_ns);
	case 'g':
		return take_time("--glitch", value, &replay->probes.glitch_ns);
	case 't':
		return signal_values_add(&replay->probes.thresholds, "--threshold",
					 BIT(SIGNAL_COUNT) - 1, value);
	case 'x':
		return take_ratio(&replay->probes.ratios, value);
	case 'c':
		replay->capture.no_time_column = !strcmp(value, "none");
		replay->capture.time_column = replay->capture.no_time_column ? NULL : value;
		return true;
	case 'u':
		return take_time_unit(&replay->capture, value);
	case 's':
		return parse_rate(value, &replay->capture.sample_hz) ||
		       fail("--sample-rate '%s' must be a rate such as 500000, 500k or 24M", value);
	case 'S':
		check->strict = true;
		return true;
	case 'a':
		replay->config.any_pwm_rate = true;
		return true;
	default:
		replay->config.no_on_pin = true;
		return true;
	}
}

static bool read_arguments(struct check *check, int argc, char **argv)
{
	static const struct option options[] = {
		{ "any-pwm-rate", no_argument, NULL, 'a' },
		{ "diagram", required_argument, NULL, 'd' },
		{ "glitch", required_argument, NULL, 'g' },
		{ "map", required_argument, NULL, 'm' },
		{ "no-on-pin", no_argument, NULL, 'n' },
		{ "ratio", required_argument, NULL, 'x' },
		{ "refresh", required_argument, NULL, 'f' },
		{ "resolution", required_argument, NULL, 'r' },
		{ "sample-rate", required_argument, NULL, 's' },
		{ "strict", no_argument, NULL, 'S' },
		{ "threshold", required_argument, NULL, 't' },
		{ "time-column", required_argument, NULL, 'c' },
		{ "time-unit", required_argument, NULL, 'u' },
		{ }
	};
	const struct target *target;

	check->replay.config = JUDGE_DEFAULT_CONFIG;
	check->replay.resolution_ns = RESOLUTION_FROM_FILE;
	check->replay.probes.glitch_ns = DEFAULT_GLITCH_NS;
	check->replay.module = &check->limits;
	if (!read_options(argc, argv, options, take_option, check) ||
	    (argc - optind < 2 && !expect_operands(argc, argv, 2, "PANEL and CAPTURE")))
		return false;

	target = find_target(argv[optind]);
	if (!target)
		return false;

	check->described = target->described;
	check->replay.discharge_ms = target->module.discharge_ms;
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		check->replay.margin_ms[rule] = margin_ms_of(target, rule);
	return limits_of(target, &check->limits);
}

static bool read_files(struct capture *capture, char **paths, int count)
{
	capture->channels.paths = paths;
	capture->channels.path_count = count;
	for (int i = 0; i < count; i++) {
		FILE *file = open_input(paths[i]);
		bool ok;

		if (!file)
			return false;

		capture->channels.path = paths[i];
		capture->channels.more_files = i < count - 1;
		ok = capture_read(capture, file);
		close_input(file);
		if (!ok)
			return false;
	}

	return capture_finish(capture);
}

static bool check_capture(struct check *check, char **paths, int count)
{
	struct replay *replay = &check->replay;

	if (!read_files(&replay->capture, paths, count))
		return false;

	/* A generic panel does not state its number of driver boards, so count the probed ones. */
	if (check->described)
		check->limits.boards = replay->capture.channels.present &
				       (BIT(SIGNAL_BLON2) | BIT(SIGNAL_PWM2)) ? 2 : 1;
	if (check->diagram) {
		replay->after_step = history_note;
		replay->context = &check->history;
	}
	if (!replay_capture(replay))
		return false;

	signoff_assess(&check->signoff, replay);
	if (!check->diagram)
		return true;

	history_finish(&check->history);
	return diagram_write(check->diagram, &check->history, &replay->judge, &check->signoff);
}

static const char *why_nothing_checked(const struct replay *replay, const struct signoff *signoff)
{
	u32 present = replay->capture.channels.present;

	if (replay->probes.analogue && !(present & (present - 1)))
		return "this is one analogue channel; give the other channels' files after it";
	if (!replay->probes.has_edge)
		return "there is no edge at all, as with open probes; capture a whole power cycle";

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (replay->judge.results[rule].doubts && *signoff->gaps[rule].reason)
			return signoff->gaps[rule].reason;

	return "capture a whole power cycle";
}

static enum outcome report_result(const struct check *check, bool json)
{
	const struct signoff *signoff = &check->signoff;
	const struct replay *replay = &check->replay;

	if (json)
		print_json_report(replay, signoff);
	else
		print_report(replay, signoff);

	if (signoff->verdict == JUDGE_BROKEN)
		return OUTCOME_BROKEN;
	if (signoff->verdict == JUDGE_PASSED)
		return check->strict && signoff->fails_strict ? OUTCOME_BROKEN : OUTCOME_GOOD;

	/* Print this directly: fail() would add a second JSON object after the report. */
	fflush(stdout);
	fprintf(stderr, "signagectl: no rule could be checked on a delay or a frequency: %s\n",
		why_nothing_checked(replay, signoff));
	return OUTCOME_BAD_INPUT;
}

enum outcome command_check(int argc, char **argv, bool json)
{
	struct check *check = allocate(sizeof(*check));
	enum outcome outcome = OUTCOME_BAD_INPUT;

	if (read_arguments(check, argc, argv) &&
	    check_capture(check, argv + optind + 1, argc - optind - 1))
		outcome = report_result(check, json);

	capture_free(&check->replay.capture);
	free(check);
	return outcome;
}
