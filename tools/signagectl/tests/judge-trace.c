// SPDX-License-Identifier: GPL-2.0-only
/* Plays a trace to the judge, and reports in TAP. */
#include "judge-trace.h"

struct judge judge;
static unsigned int tests, failures;

struct judge_pwm pwm_of(u32 hz, u32 percent)
{
	/* A round period, so that whole percentages are exact. */
	u32 period = NSEC_PER_SEC / hz / 100 * 100;

	return (struct judge_pwm){ period, period / 100 * percent };
}

/* Seconds of room everywhere, and half of it before time zero. */
struct trace legal_trace(const struct datasheet *sheet)
{
	static const int seconds[EVENT_COUNT] = {
		[VLCD_ON] = -20, [STRAPS_ON] = -18, [DRIVE_ON] = -16, [VIDEO_ON] = -14,
		[VBL_ON] = -12, [PWM_ON] = -10, [ON] = -8,
		[OFF] = 8, [PWM_OFF] = 10, [VBL_OFF] = 12, [VIDEO_OFF] = 14,
		[STRAPS_OFF] = 16, [VLCD_OFF] = 18, [VLCD_AGAIN] = 20,
	};
	struct trace trace = {
		.sheet = sheet,
		.config = JUDGE_DEFAULT_CONFIG,
		.start = -30000 * MS,
		.end = 30000 * MS,
		.timing = sheet->typical,
		.pwm = pwm_of(sheet->pwm_hz, 50),
	};

	for (int i = 0; i < EVENT_COUNT; i++)
		trace.at[i] = seconds[i] ? seconds[i] * 1000 * MS : NEVER;

	return trace;
}

static void apply(const struct trace *trace, enum event event, struct judge_wires *wires)
{
	switch (event) {
	case VLCD_ON:
	case VLCD_OFF:
	case VLCD_AGAIN:
		wires->vlcd = event != VLCD_OFF;
		break;
	case STRAPS_ON:
	case STRAPS_OFF:
		wires->straps = trace->sheet->has_straps && event == STRAPS_ON;
		break;
	case NEW_STRAPS:
		wires->straps |= 2;
		break;
	case DRIVE_ON:
		wires->driving = true;
		break;
	case VIDEO_ON:
	case UNLOCK:
	case RELOCK:
		wires->video = event != UNLOCK;
		wires->timing = trace->timing;
		break;
	case VIDEO_OFF:
		wires->video = false;
		wires->driving = false;
		break;
	case VBL_ON:
	case VBL_OFF:
		wires->vbl = event == VBL_ON;
		break;
	case PWM_ON:
	case NEW_PWM:
		wires->pwm[trace->board] = event == PWM_ON ? trace->pwm : trace->new_pwm;
		break;
	case PWM_OFF:
		wires->pwm[trace->board].pulse_ns = 0;
		break;
	default:
		wires->on[trace->board] = event == ON || event == BLINK_ON;
	}
}

/* Return: a bit for each rule that broke. */
u64 play(const struct trace *trace)
{
	const struct judge_module *module = judge_find_module(trace->sheet->compatible);
	struct judge_wires wires = { };
	struct trace left = *trace;
	u64 broken = 0;

	judge_start(&judge, module, &trace->config, trace->start, &wires);
	for (;;) {
		enum event next = 0;

		for (int i = 1; i < EVENT_COUNT; i++)
			if (left.at[i] < left.at[next])
				next = i;
		if (left.at[next] > trace->end)
			break;

		apply(trace, next, &wires);
		if (left.at[next] <= trace->start)
			judge_start(&judge, module, &trace->config, trace->start, &wires);
		else
			judge_update(&judge, left.at[next], &wires);
		left.at[next] = NEVER;
	}
	judge_advance(&judge, trace->end);

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge_verdict(&judge, rule) == JUDGE_BROKEN)
			broken |= BIT_ULL(rule);

	return trace->counts_idle ? broken : broken & ~RULE(P6);
}

void report(bool ok, const char *format, ...)
{
	va_list args;

	failures += !ok;
	printf("%s %u - %s: ", ok ? "ok" : "not ok", ++tests, judge.module->model);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

void expect(const struct trace *trace, u64 broken, const char *name)
{
	u64 wrong = play(trace) ^ broken;

	report(!wrong, "%s %s", name, broken ? "breaks" : "passes");
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (wrong & BIT_ULL(rule))
			printf("# %s is %s %s\n", judge_rules[rule].key,
			       judge_verdict_name(judge_verdict(&judge, rule)),
			       judge.results[rule].first_break);
}

int finish_report(void)
{
	printf("1..%u\n", tests);
	return !!failures;
}
