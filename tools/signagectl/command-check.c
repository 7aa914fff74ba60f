// SPDX-License-Identifier: GPL-2.0-only
/* signagectl check: a capture of a real board before the virtual board's judge. */
#include <stdlib.h>

#include "cli.h"
#include "diagram.h"
#include "number.h"
#include "report.h"

struct check {
	const char *diagram;
	struct history history;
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

static bool take_resolution(struct replay *replay, const char *text)
{
	s64 *ns = &replay->resolution_ns;
	const char *unit = scan_decimal(text, 9, ns);
	int shift;

	if (unit && !*unit && !*ns)
		return true;

	return (unit && parse_time_unit(unit, &shift) && scan_decimal(text, shift, ns) &&
		*ns >= 0 && *ns <= 10 * NSEC_PER_MSEC) ||
	       fail("--resolution '%s' must be 0, or a time up to 10ms with its unit", text);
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
		return channel_map_add(&replay->capture.map, value);
	case 'r':
		return take_resolution(replay, value);
	case 's':
		return parse_rate(value, &replay->capture.sample_hz) ||
		       fail("--sample-rate '%s' must be a rate such as 500000, 500k or 24M", value);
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
		{ "map", required_argument, NULL, 'm' },
		{ "no-on-pin", no_argument, NULL, 'n' },
		{ "refresh", required_argument, NULL, 'f' },
		{ "resolution", required_argument, NULL, 'r' },
		{ "sample-rate", required_argument, NULL, 's' },
		{ }
	};
	const struct signage_module *module;

	check->replay.config = JUDGE_DEFAULT_CONFIG;
	check->replay.resolution_ns = RESOLUTION_FROM_FILE;
	if (!read_options(argc, argv, options, take_option, check) ||
	    !expect_operands(argc, argv, 2, "MODULE and CAPTURE"))
		return false;

	module = find_module(argv[optind]);
	if (!module)
		return false;

	check->replay.module = judge_find_module(module->compatible);
	return check->replay.module || fail("the judge has no limits for %s", module->model);
}

/* A sampled PWM is blurred by a sample in each period; beyond a tenth, it proves nothing. */
static bool sampled_well(const struct replay *replay)
{
	s64 hz = replay->capture.sample_hz, least = 10 * replay->module->pwm_hz.max;

	return !hz || hz >= least || !(replay->config.seen & (JUDGE_PWM(0) | JUDGE_PWM(1))) ||
	       fail("%lld samples a second cannot show the PWM; %s", hz,
		    "sample at 1 MHz, or leave it out with --map pwm=");
}

static bool judge_capture(struct check *check, const char *path)
{
	struct replay *replay = &check->replay;
	FILE *file = open_input(path);
	bool ok;

	if (!file)
		return false;

	if (check->diagram) {
		replay->judged = history_note;
		replay->context = &check->history;
	}
	ok = replay_file(replay, file) && sampled_well(replay);
	close_input(file);
	if (!ok || !check->diagram)
		return ok;

	history_finish(&check->history);
	return diagram_write(check->diagram, &check->history, &replay->judge);
}

static enum outcome report(const struct replay *replay, bool json)
{
	if (json)
		print_json_report(replay);
	else
		print_report(replay);

	if (replay->judge.breaks)
		return OUTCOME_BROKEN;
	if (count_verdicts(&replay->judge, JUDGE_PASSED))
		return OUTCOME_GOOD;

	/* Not fail(), which would put a second object after the JSON report. */
	fflush(stdout);
	fputs("signagectl: no rule could be checked; capture a whole power cycle\n", stderr);
	return OUTCOME_BAD_INPUT;
}

enum outcome command_check(int argc, char **argv, bool json)
{
	struct check *check = allocate(sizeof(*check));
	enum outcome outcome = OUTCOME_BAD_INPUT;

	if (read_arguments(check, argc, argv) && judge_capture(check, argv[optind + 1]))
		outcome = report(&check->replay, json);

	free(check);
	return outcome;
}
