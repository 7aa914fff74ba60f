// SPDX-License-Identifier: GPL-2.0-only
/*
 * For every rule of every module, a trace on the limit passes, and one a
 * nanosecond beyond it breaks that rule and no other.
 */
#include <string.h>

#include "judge-trace.h"

#define UHD(clock)	{ clock, 3840, 4400, 2160, 2250, .lane_kbps = 2970000 }
#define FHD		{ 148500, 1920, 2200, 1080, 1125 }

static const struct datasheet sheets[] = {
	{
		"lg,ld430eqe-fla1", .p2 = 400, .p2_power = -1, .p3 = 100, .has_straps = true,
		.least_percent = 1, .pwm_hz = 120, .min_hz = 95, .max_hz = 182,
		.typical = UHD(594000), .lanes = 8, .max_lane_mbps = 4000,
		.windows = { { { 480000, 624000 }, { 4240, 4800 }, { 2200, 2760 },
			       { 121800, 140000 }, { 47, 63 } } },
	}, {
		"lg,ld840eqd-sem1", .p2 = 400, .p2_power = -1, .p3 = 200, .b1 = 500, .b3 = 10,
		.has_straps = true, .has_b2 = true,
		.least_percent = 1, .pwm_hz = 120, .min_hz = 95, .max_hz = 252,
		.typical = UHD(1188000), .lanes = 16, .max_lane_mbps = 3750,
		.windows = { { { 1072000, 1248000 }, { 4240, 4800 }, { 2200, 2332 },
			       { 244000, 280000 }, { 108, 122 } },
			     { { 1072000, 1248000 }, { 4240, 4800 }, { 2616, 2760 },
			       { 244000, 280000 }, { 95, 104 } } },
	}, {
		"innolux,s430aj1-a01", .p2 = 500, .p2_power = -1, .p3 = 200, .b1 = 400, .b3 = 300,
		.has_b2 = true, .is_bar = true,
		.least_percent = 5, .pwm_hz = 160, .min_hz = 150, .max_hz = 170,
		.typical = UHD(594000), .lanes = 8, .max_lane_mbps = 4000,
		.windows = { { { 560000, 640000 }, { 4240, 4560 }, { 2200, 2790 },
			       { 122800, 140000 }, { 45, 63 } } },
	}, {
		"lg,ld420eun-uhb1", .p2 = 400, .p2_power = -1, .p3 = 100, .b1 = 500, .b3 = 10,
		.has_straps = true, .has_b2 = true, .has_least_startup_duty = true,
		.least_percent = 1, .pwm_hz = 120, .min_hz = 94, .max_hz = 252,
		.typical = FHD, .lanes = 2,
		.windows = { { { 120000, 156000 }, { 2120, 2400 }, { 1100, 1380 },
			       { 57300, 70000 }, { 47, 63 } } },
	}, {
		"lg,ld320eun-sem1", .p2 = 200, .p2_power = 500, .p3 = 200, .p4 = 100,
		.b1 = 500, .b3 = 10, .has_straps = true, .has_b2 = true, .pwm_on_vlcd = true,
		.has_least_startup_duty = true,
		.least_percent = 1, .pwm_hz = 60, .min_hz = 40, .max_hz = 80,
		.typical = FHD, .lanes = 2,
		.windows = { { { 126000, 156000 }, { 2120, 2400 }, { 1100, 1149 },
			       { 57300, 70000 }, { 57, 63 } },
			     { { 126000, 156000 }, { 2120, 2400 }, { 1308, 1380 },
			       { 57300, 70000 }, { 47, 53 } } },
	},
};

/* Puts @moved @ms after @fixed, or before it if @moved is the earlier event. */
static void try_gap(struct trace trace, enum event fixed, enum event moved, int ms, u64 rules)
{
	const char *key = judge_rules[__builtin_ctzll(rules)].key;
	int direction = moved > fixed ? 1 : -1;

	trace.at[moved] = trace.at[fixed] + direction * ms * MS;
	expect(&trace, 0, key);
	trace.at[moved] -= direction;
	expect(&trace, rules, key);
}

static void test_legal(const struct datasheet *sheet)
{
	struct trace trace = legal_trace(sheet);
	bool all_tried = true;

	expect(&trace, 0, "a slow sequence");
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (rule != JUDGE_LIGHT_LOSS && rule != JUDGE_B3_ON_AGAIN)
			all_tried &= judge_verdict(&judge, rule) != JUDGE_NOT_CHECKED;
	report(all_tried, "it tries every rule");
	report(judge.to_light.from == trace.at[VLCD_ON] && judge.to_light.to == trace.at[ON] &&
	       judge.results[JUDGE_P3].latest.from == trace.at[OFF] &&
	       judge.results[JUDGE_P3].worst == 6000 * MS &&
	       judge.light.edges == 2 && judge.video.edges == 2 && judge.vlcd.edges == 3,
	       "its times and edges are recorded");
}

static void test_panel(const struct datasheet *sheet)
{
	const struct trace legal = legal_trace(sheet);
	struct trace trace = legal;

	try_gap(legal, VLCD_ON, DRIVE_ON, 20, RULE(P1_VIDEO));
	try_gap(legal, ON, VIDEO_ON, sheet->p2, RULE(P2_VIDEO));
	try_gap(legal, OFF, VIDEO_OFF, sheet->p3, RULE(P3));
	try_gap(legal, VLCD_OFF, VLCD_AGAIN, 1000, RULE(P5));

	trace.at[STRAPS_ON] = NEVER;
	try_gap(trace, VIDEO_OFF, VLCD_OFF, sheet->p4, RULE(P4));

	if (sheet->p2_power >= 0) {
		trace.at[DRIVE_ON] = trace.at[ON] - 300 * MS;
		trace.at[VIDEO_ON] = trace.at[DRIVE_ON];
		trace.at[PWM_ON] = trace.at[ON];
		try_gap(trace, ON, VLCD_ON, sheet->p2_power, RULE(P2_POWER));
	}

	if (sheet->has_straps) {
		try_gap(legal, VLCD_ON, STRAPS_ON, 20, RULE(P1_STRAPS));
		try_gap(legal, VLCD_OFF, STRAPS_OFF, 0, RULE(P1_STRAPS));
		try_gap(legal, VIDEO_ON, STRAPS_ON, 0, RULE(P1_STRAPS_STEADY));
		trace = legal;
		trace.at[NEW_STRAPS] = 0;
		expect(&trace, RULE(P1_STRAPS_STEADY), "a second strap during video");
	}

	trace = legal;
	trace.at[DRIVE_ON] = trace.at[VLCD_ON] - 1;
	expect(&trace, RULE(P1_VIDEO), "driving an unpowered module");

	trace = legal;
	trace.at[VIDEO_ON] = 0;
	expect(&trace, RULE(LIGHT_VIDEO), "light before video");

	trace = legal;
	trace.at[VIDEO_OFF] = 0;
	expect(&trace, RULE(P3) | RULE(LIGHT_VIDEO), "light after video");

	trace = legal;
	trace.at[VLCD_OFF] = 0;
	report(play(&trace) & RULE(LIGHT_POWER), "light without VLCD breaks");
}

static void test_idle_lanes(const struct datasheet *sheet)
{
	const struct judge_result *result = &judge.results[JUDGE_P6];
	struct trace legal = legal_trace(sheet), trace;
	u64 broken = sheet->is_bar ? RULE(P6) : 0;
	char worst[JUDGE_FIGURE_SIZE];

	legal.counts_idle = true;
	legal.at[STRAPS_ON] = NEVER;
	legal.at[VLCD_ON] = legal.at[DRIVE_ON] - 1000 * MS;
	legal.at[VLCD_OFF] = legal.at[VIDEO_OFF] + 1000 * MS;
	legal.end = legal.at[VLCD_AGAIN] + 1000 * MS;
	expect(&legal, 0, "idle lanes for a second");

	trace = legal;
	trace.at[VLCD_ON]--;
	expect(&trace, broken, "longer before the video");
	if (sheet->is_bar)
		report(strstr(result->first_break, " is 1000.001 ms, must be <= 1000 ms") &&
		       !strcmp(judge_format_worst(&judge, JUDGE_P6, worst), "1000.001 ms"),
		       "a nanosecond too long is not printed as legal");
	trace = legal;
	trace.at[VLCD_OFF]++;
	expect(&trace, broken, "longer after the video");
	trace = legal;
	trace.end++;
	expect(&trace, broken, "longer, with no further edge");

	judge_advance(&judge, trace.at[VLCD_AGAIN] + 5000 * MS);
	if (sheet->is_bar)
		report(result->breaks == 1 && result->worst == 5000 * MS &&
		       result->first_break_at == legal.end, "one idle time is one break");

	trace.config.seen &= ~JUDGE_DRIVING;
	expect(&trace, 0, "the same, with the transmitter unseen");
}

static void test_bar_backlight(const struct trace *legal)
{
	struct trace trace = *legal;

	try_gap(*legal, VBL_ON, PWM_ON, 100, RULE(B2_SUPPLY_TO_PWM));
	try_gap(*legal, ON, PWM_ON, 300, RULE(B2_PWM_TO_ON));
	try_gap(*legal, OFF, PWM_OFF, 0, RULE(B2_OFF_TO_PWM_OFF));
	try_gap(*legal, VBL_OFF, PWM_OFF, 100, RULE(B2_PWM_OFF_TO_SUPPLY_OFF));

	trace.new_pwm = pwm_of(160, 51);
	try_gap(trace, ON, NEW_PWM, 300, RULE(B5_FIXED_DUTY));
	trace.at[NEW_PWM] = trace.at[PWM_ON] + 1;
	expect(&trace, RULE(B5_FIXED_DUTY), "a new duty before ON");

	trace = *legal;
	trace.at[BLINK_OFF] = 0;
	try_gap(trace, BLINK_OFF, BLINK_ON, 300, RULE(B3_ON_AGAIN));
}

static void test_backlight(const struct datasheet *sheet, unsigned int board)
{
	struct trace legal = legal_trace(sheet), trace;

	legal.board = board;
	trace = legal;
	/* The bar's B1 is the sum of two B2 delays, so it never breaks alone. */
	trace.at[PWM_ON] = trace.at[ON] - (sheet->is_bar ? 300 * MS : 0);
	try_gap(trace, ON, VBL_ON, sheet->b1,
		RULE(B1) | (sheet->is_bar ? RULE(B2_SUPPLY_TO_PWM) : 0));
	trace.at[PWM_OFF] = trace.at[OFF];
	try_gap(trace, OFF, VBL_OFF, sheet->b3, RULE(B3_SUPPLY_OFF));

	if (sheet->is_bar) {
		test_bar_backlight(&legal);
	} else if (sheet->has_b2) {
		bool vlcd = sheet->pwm_on_vlcd;

		try_gap(legal, vlcd ? VLCD_ON : VBL_ON, PWM_ON, 0, RULE(B2_SUPPLY_TO_PWM));
		try_gap(legal, ON, PWM_ON, 0, RULE(B2_PWM_TO_ON));
		try_gap(legal, vlcd ? VLCD_OFF : VBL_OFF, PWM_OFF, 0,
			RULE(B2_PWM_OFF_TO_SUPPLY_OFF));
	}

	trace = legal;
	trace.at[NEW_PWM] = 0;
	trace.new_pwm = pwm_of(sheet->pwm_hz, sheet->least_percent);
	expect(&trace, 0, "the least duty");
	trace.new_pwm.pulse_ns--;
	expect(&trace, RULE(B4), "less than the least duty");
	trace.new_pwm = pwm_of(sheet->pwm_hz, 100);
	expect(&trace, 0, "a steady high");
	trace.new_pwm = pwm_of(sheet->pwm_hz, 99);
	expect(&trace, 0, "99%");
	trace.new_pwm.pulse_ns++;
	expect(&trace, sheet->lanes == 16 ? RULE(B4) : 0, "more than 99%");
	trace.new_pwm.pulse_ns = 0;
	expect(&trace, sheet->is_bar ? RULE(B2_OFF_TO_PWM_OFF) : 0, "dimming to 0 with ON high");
	report(judge.results[JUDGE_P3].latest.from == 0, "that is when it is dark");

	if (sheet->has_least_startup_duty) {
		trace = legal;
		trace.pwm = pwm_of(sheet->pwm_hz, 5);
		trace.new_pwm = pwm_of(sheet->pwm_hz, 1);
		try_gap(trace, ON, NEW_PWM, 500, RULE(B5_LEAST_DUTY));
		trace.pwm.pulse_ns--;
		expect(&trace, RULE(B5_LEAST_DUTY), "starting below 5%");
	}
}

static void try_rate(struct trace trace, u32 millihz, u64 rules, const char *name)
{
	trace.pwm.period_ns = NSEC_PER_SEC * 1000LL / millihz;
	trace.pwm.pulse_ns = trace.pwm.period_ns / 2;
	expect(&trace, rules, name);
}

static void test_frequency(const struct datasheet *sheet)
{
	struct trace trace = legal_trace(sheet);

	if (!sheet->is_bar) {
		try_rate(trace, sheet->pwm_hz * 1010, 0, "a PWM 1% fast");
		try_rate(trace, sheet->pwm_hz * 1010 + 1, RULE(B6_FRAME), "a faster PWM");
		try_rate(trace, sheet->pwm_hz * 990, 0, "a PWM 1% slow");
		try_rate(trace, sheet->pwm_hz * 990 - 1, RULE(B6_FRAME), "a slower PWM");
		trace.timing.vtotal = trace.timing.vtotal * 6 / 5;
		expect(&trace, RULE(B6_FRAME), "an NTSC PWM under a PAL frame");
		try_rate(trace, sheet->pwm_hz * 1000 * 5 / 6, 0, "a PAL PWM");
		trace.config.any_pwm_rate = true;
	}

	try_rate(trace, sheet->min_hz * 1000, 0, "the lowest frequency");
	try_rate(trace, sheet->min_hz * 1000 - 1, RULE(B6_RANGE), "a lower frequency");
	try_rate(trace, sheet->max_hz * 1000, 0, "the highest frequency");
	try_rate(trace, sheet->max_hz * 1000 + 1, RULE(B6_RANGE), "a higher frequency");
}

static bool fits(const struct judge_range window[5], s64 clock, s64 htotal, s64 vtotal)
{
	const s64 value[] = { clock, htotal, vtotal, clock * 1000, clock * 1000 };
	const s64 per[] = { 1, 1, 1, htotal, htotal * vtotal };

	for (int i = 0; i < 5; i++)
		if (value[i] < window[i].min * per[i] || value[i] > window[i].max * per[i])
			return false;

	return true;
}

/* Tries both sides of each edge that the clock has for these totals. */
static bool clocks_agree(struct trace trace, const struct judge_range window[5], u32 *legal_seen)
{
	const struct datasheet *sheet = trace.sheet;
	s64 htotal = trace.timing.htotal, vtotal = trace.timing.vtotal, frame = htotal * vtotal;
	const s64 edges[] = {
		window[0].min, window[3].min * htotal / 1000, window[4].min * frame / 1000,
		window[0].max, window[3].max * htotal / 1000, window[4].max * frame / 1000,
	};

	for (size_t i = 0; i < 3 * ARRAY_SIZE(edges); i++) {
		s64 clock = edges[i / 3] + (int)(i % 3) - 1;
		bool legal = !(htotal % sheet->lanes) &&
			     (fits(sheet->windows[0], clock, htotal, vtotal) ||
			      fits(sheet->windows[1], clock, htotal, vtotal));
		u64 broken;

		trace.timing.clock_khz = clock;
		broken = play(&trace);
		*legal_seen += legal;
		if (legal == !!broken || broken >> JUDGE_L1_LANE_RATE) {
			printf("# %lld kHz, %lld x %lld\n", clock, htotal, vtotal);
			return false;
		}
	}

	return true;
}

static void test_window(const struct datasheet *sheet, const struct judge_range window[5])
{
	const struct judge_range h = window[1], v = window[2];
	const s64 step = sheet->lanes;
	const s64 htotals[] = { h.min - step, h.min, h.min + 1, h.max, h.max + step };
	const s64 vtotals[] = { v.min - 1, v.min, (v.min + v.max) / 2, v.max, v.max + 1 };
	struct trace trace = legal_trace(sheet);
	u32 legal_seen = 0;
	bool agree = true;

	trace.config.any_pwm_rate = true;
	for (int i = 0; i < 25; i++) {
		trace.timing.htotal = htotals[i / 5];
		trace.timing.vtotal = vtotals[i % 5];
		agree &= clocks_agree(trace, window, &legal_seen);
	}
	report(agree && legal_seen, "every edge of the window from %lld lines", v.min);
}

static void test_timing(const struct datasheet *sheet)
{
	struct trace trace = legal_trace(sheet);

	for (int i = 0; i < 2 && sheet->windows[i][0].min; i++)
		test_window(sheet, sheet->windows[i]);

	trace.timing.vactive = 720;
	expect(&trace, RULE(T1_SIZE), "720 lines");
	trace.at[ON] = NEVER;
	expect(&trace, 0, "720 lines in the dark");

	trace = legal_trace(sheet);
	trace.config.any_pwm_rate = true;
	trace.timing = (struct judge_timing){ .frame_millihz = sheet->windows[0][4].max * 1000 };
	expect(&trace, 0, "the top frame rate alone");
	report(judge_verdict(&judge, JUDGE_T1_CLOCK) == JUDGE_NOT_CHECKED, "the clock is unknown");
	trace.timing.frame_millihz++;
	expect(&trace, RULE(T1_FRAME_RATE), "a higher frame rate alone");
}

static void test_link(const struct datasheet *sheet)
{
	const struct trace legal = legal_trace(sheet);
	struct trace trace = legal;

	trace.timing.lane_kbps = 600000;
	expect(&trace, 0, "the lowest lane rate");
	trace.timing.lane_kbps--;
	expect(&trace, RULE(L1_LANE_RATE), "a lower lane rate");
	trace.timing.lane_kbps = sheet->max_lane_mbps * 1000;
	expect(&trace, 0, "the highest lane rate");
	trace.timing.lane_kbps++;
	expect(&trace, RULE(L1_LANE_RATE), "a higher lane rate");

	trace = legal;
	trace.at[UNLOCK] = 0;
	trace.at[RELOCK] = 2 * MS - 1;
	expect(&trace, 0, "staying lit through a glitch");
	trace.at[RELOCK]++;
	expect(&trace, RULE(LIGHT_LOSS), "staying lit through a loss");
	trace.at[OFF] = 100 * MS;
	expect(&trace, 0, "dark 100 ms after a loss");
	trace.at[OFF]++;
	expect(&trace, RULE(LIGHT_LOSS), "dark later than that");

	trace.at[RELOCK] = NEVER;
	trace.at[OFF] = legal.at[OFF];
	trace.end = 100 * MS + 1;
	expect(&trace, RULE(LIGHT_LOSS), "mere waiting after a loss");

	trace = legal;
	trace.at[UNLOCK] = 0;
	trace.at[BLINK_OFF] = MS;
	trace.at[RELOCK] = 50 * MS;
	try_gap(trace, RELOCK, BLINK_ON, sheet->p2, RULE(P2_VIDEO));

	trace = legal;
	trace.at[UNLOCK] = trace.at[ON] - 10 * MS;
	trace.at[OFF] = trace.at[ON] + 20 * MS;
	expect(&trace, 0, "lighting before a fresh loss is noticed");
	trace.at[UNLOCK] = trace.at[ON] - 101 * MS;
	expect(&trace, RULE(LIGHT_VIDEO), "lighting over an old loss");
}

static void test_starts(const struct datasheet *sheet)
{
	struct trace trace = legal_trace(sheet);

	trace.start = trace.at[OFF] - 1;
	expect(&trace, 0, "a start from a splash");
	report(judge_verdict(&judge, JUDGE_P2_VIDEO) == JUDGE_NOT_CHECKED &&
	       judge_verdict(&judge, JUDGE_P3) == JUDGE_PASSED && judge.light.edges == 1,
	       "only its power-off is judged");
	try_gap(trace, OFF, VIDEO_OFF, sheet->p3, RULE(P3));

	trace.at[VIDEO_ON] = NEVER;
	expect(&trace, RULE(LIGHT_VIDEO), "a splash without video");
	trace.config.forgive_start = true;
	trace.end = trace.at[VBL_OFF];
	trace.start = trace.at[OFF] - 101 * MS;
	expect(&trace, RULE(LIGHT_VIDEO), "the same, forgiven but kept lit");
	trace.start = trace.at[OFF] - 100 * MS;
	expect(&trace, 0, "the same, forgiven and put out in time");
	trace.at[VIDEO_ON] = trace.start + MS;
	expect(&trace, RULE(LIGHT_VIDEO), "the same, with video starting under the light");

	trace = legal_trace(sheet);
	trace.start = trace.at[DRIVE_ON] - 1;
	expect(&trace, 0, "a rail that was on already");
	report(judge_verdict(&judge, JUDGE_P1_VIDEO) == JUDGE_NOT_CHECKED &&
	       judge.to_light.from == trace.at[VBL_ON], "nothing counts from that rail");

	trace.start = trace.at[VLCD_ON] - 1000 * MS + 1;
	expect(&trace, 0, "VLCD off for an unknown time");
	trace.config.just_switched_off = true;
	expect(&trace, RULE(P5), "VLCD just switched off");
}

static void test_wiring(const struct datasheet *sheet)
{
	static const struct {
		u32 wires;
		u64 rules;
	} needs[] = {
		{ JUDGE_VLCD, RULE(P1_VIDEO) | RULE(P4) | RULE(P5) | RULE(LIGHT_POWER) },
		{ JUDGE_VIDEO | JUDGE_DRIVING, RULE(P2_VIDEO) | RULE(P3) | RULE(LIGHT_VIDEO) },
		{ JUDGE_STRAPS, RULE(P1_STRAPS) | RULE(P1_STRAPS_STEADY) },
		{ JUDGE_VBL, RULE(B1) | RULE(B3_SUPPLY_OFF) },
		{ JUDGE_ON(0), RULE(P2_VIDEO) | RULE(P3) | RULE(B1) | RULE(B2_PWM_TO_ON) },
		{ JUDGE_PWM(0), RULE(B2_PWM_TO_ON) | RULE(B4) | RULE(B6_RANGE) },
	};
	struct trace trace = legal_trace(sheet);

	for (size_t i = 0; i < ARRAY_SIZE(needs); i++) {
		bool unjudged;

		trace.config.seen = JUDGE_ALL_WIRES & ~needs[i].wires;
		unjudged = !play(&trace);
		for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
			if (needs[i].rules & BIT_ULL(rule))
				unjudged &= !judge.results[rule].checks;
		report(unjudged, "without wires %#x their rules are not checked", needs[i].wires);
	}

	trace = legal_trace(sheet);
	trace.config.no_on_pin = true;
	trace.at[ON] = NEVER;
	try_gap(trace, PWM_ON, VIDEO_ON, sheet->p2, RULE(P2_VIDEO));
	try_gap(trace, PWM_OFF, VIDEO_OFF, sheet->p3, RULE(P3));

	trace = legal_trace(sheet);
	trace.config.resolution_ns = MS;
	try_gap(trace, OFF, VIDEO_OFF, sheet->p3 - 1, RULE(P3));
}

static void test_words(void)
{
	struct trace trace = legal_trace(&sheets[0]);
	const struct judge_result *p2 = &judge.results[JUDGE_P2_VIDEO];

	trace.at[VIDEO_ON] = trace.at[ON] - 400 * MS + 1;
	trace.at[VLCD_AGAIN] = trace.at[VLCD_OFF];
	play(&trace);
	report(judge.breaks == 2 && judge_first_broken(&judge) == JUDGE_P2_VIDEO &&
	       p2->first_break_at == trace.at[ON] &&
	       !strcmp(p2->first_break, "valid video to light is 399.999 ms, must be >= 400 ms"),
	       "the first break is put into words");

	trace = legal_trace(&sheets[0]);
	trace.end = 366 * 86400000LL * MS;
	trace.at[VLCD_AGAIN] = trace.end;
	report(!play(&trace) && judge.results[JUDGE_P5].latest.to == trace.end, "a year passes");
}

int main(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(sheets); i++) {
		const struct datasheet *sheet = &sheets[i];

		test_legal(sheet);
		test_panel(sheet);
		test_idle_lanes(sheet);
		test_backlight(sheet, 0);
		test_frequency(sheet);
		test_timing(sheet);
		test_starts(sheet);
		test_wiring(sheet);
		if (sheet->max_lane_mbps)
			test_link(sheet);
		if (sheet->lanes == 16)
			test_backlight(sheet, 1);
	}
	test_words();

	return finish_report();
}
