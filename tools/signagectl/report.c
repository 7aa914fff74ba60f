// SPDX-License-Identifier: GPL-2.0-only
/* The table of rule, limit and measured value, as text and as JSON. */
#include "cli.h"
#include "notes.h"
#include "report.h"
#include "verdict.h"

#define VLCD	BIT(SIGNAL_VLCD)
#define STRAPS	BIT(SIGNAL_STRAPS)
#define TX	BIT(SIGNAL_TX)
#define VIDEO	BIT(SIGNAL_VIDEO)
#define VBL	BIT(SIGNAL_VBL)
#define BLON	BIT(SIGNAL_BLON)
#define PWM	BIT(SIGNAL_PWM)
/* Stands for the rail that the module's PWM input belongs to. */
#define SUPPLY	BIT(SIGNAL_COUNT)

/* Only to say why a rule was not checked. Those left out do not show on any of these wires. */
static const u32 signals_needed[JUDGE_RULE_COUNT] = {
	[JUDGE_T1_FRAME_RATE] = VIDEO | BLON,
	[JUDGE_P1_VIDEO] = VLCD | VIDEO,
	[JUDGE_P1_STRAPS] = VLCD | STRAPS,
	[JUDGE_P1_STRAPS_STEADY] = STRAPS | VIDEO,
	[JUDGE_P2_VIDEO] = VIDEO | BLON,
	[JUDGE_P2_POWER] = VLCD | BLON,
	[JUDGE_P3] = VIDEO | BLON,
	[JUDGE_P4] = VLCD | VIDEO,
	[JUDGE_P5] = VLCD,
	[JUDGE_P6] = VLCD | TX,
	[JUDGE_B1] = VBL | BLON,
	[JUDGE_B2_SUPPLY_TO_PWM] = SUPPLY | PWM,
	[JUDGE_B2_PWM_TO_ON] = BLON | PWM,
	[JUDGE_B2_OFF_TO_PWM_OFF] = BLON | PWM,
	[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = SUPPLY | PWM,
	[JUDGE_B3_SUPPLY_OFF] = VBL | BLON,
	[JUDGE_B3_ON_AGAIN] = BLON,
	[JUDGE_B4] = BLON | PWM,
	[JUDGE_B5_LEAST_DUTY] = BLON | PWM,
	[JUDGE_B5_FIXED_DUTY] = BLON | PWM,
	[JUDGE_B6_RANGE] = BLON | PWM,
	[JUDGE_B6_FRAME] = BLON | PWM,
	[JUDGE_LIGHT_POWER] = VLCD | BLON,
	[JUDGE_LIGHT_VIDEO] = VIDEO | BLON,
	[JUDGE_LIGHT_LOSS] = TX | VIDEO | BLON,
	[JUDGE_P1_P2] = VLCD | BLON,
	[JUDGE_P3_P4] = VLCD | BLON,
	[JUDGE_V1_VLCD] = VLCD,
	[JUDGE_V1_VBL] = VBL,
	[JUDGE_V2_VLCD] = VLCD | BLON,
	[JUDGE_V2_VBL] = VBL | BLON,
};

/* NULL unless it is a rule on a rail's voltage, and that is why. */
static const char *why_no_voltage(const struct replay *replay, enum judge_rule rule,
				  char text[JUDGE_TEXT_SIZE])
{
	bool is_vlcd = signals_needed[rule] & VLCD;
	const struct rail *rail = &replay->rails[is_vlcd ? RAIL_VLCD : RAIL_VBL];

	if (rule < JUDGE_V1_VLCD || rule > JUDGE_V2_VBL)
		return NULL;
	if (!rail->in_volts)
		return "needs an oscilloscope";
	if (rule != rail->level_rule || !rail->level_unknown)
		return NULL;

	snprintf(text, JUDGE_TEXT_SIZE, "%.3g V may be a divider; give --ratio %s=N, or 1 for none",
		 rail->usual_mv / 1e3, is_vlcd ? "vlcd" : "vbl");
	return text;
}

static const char *why_not_checked(const struct replay *replay, enum judge_rule rule,
				   char text[JUDGE_TEXT_SIZE])
{
	u32 needed = signals_needed[rule], present = replay->capture.channels.present;
	size_t length = 0;

	if (!needed)
		return "not in a capture; see signagectl mode";

	if (replay->judge.results[rule].doubts)
		return replay->config.chatter_ns > replay->config.resolution_ns ?
		       "too close to call, for the chatter" : "too close to call; sample faster";

	if (needed & SUPPLY)
		needed |= replay->module->pwm_on_vlcd ? VLCD : VBL;
	if (needed & BLON && replay->config.no_on_pin)
		needed = (needed & ~BLON) | PWM;
	if (present & BIT(SIGNAL_LOCKN))
		present |= VIDEO;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		if (needed & ~present & BIT(signal))
			length += scnprintf(text + length, JUDGE_TEXT_SIZE - length, "%s%s",
					    length ? ", " : "no ", signal_names[signal]);
	if (length)
		return text;

	if (!replay->frame_millihz && (rule == JUDGE_T1_FRAME_RATE || rule == JUDGE_B6_FRAME))
		return "no --refresh";

	return why_no_voltage(replay, rule, text) ?: "did not occur";
}

static void print_row(const struct replay *replay, enum judge_rule rule)
{
	char limit[JUDGE_FIGURE_SIZE], worst[JUDGE_FIGURE_SIZE], why[JUDGE_TEXT_SIZE];
	const struct judge *judge = &replay->judge;
	enum judge_verdict verdict = judge_verdict(judge, rule);

	printf("%-5s %-26s %-18s %-12s %s", judge_rules[rule].name, judge_rules[rule].what,
	       judge_format_limit(judge, rule, limit), judge_format_worst(judge, rule, worst),
	       verdict == JUDGE_BROKEN ? "BROKEN" : judge_verdict_name(verdict));
	if (verdict == JUDGE_NOT_CHECKED)
		printf(": %s", why_not_checked(replay, rule, why));
	putchar('\n');
}

static void print_breaks(const struct judge *judge)
{
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		const struct judge_result *result = &judge->results[rule];

		if (!result->breaks)
			continue;

		printf("%s %s at %.6f s: %s", judge_rules[rule].name,
		       judge_verdict_name(judge_verdict(judge, rule)), result->first_break_at / 1e9,
		       result->first_break);
		if (result->breaks > 1 && judge_rules[rule].unit != JUDGE_UNIT_MV)
			printf(" (the first of %llu)", result->breaks);
		putchar('\n');
	}
}

void print_report(const struct replay *replay)
{
	const struct judge *judge = &replay->judge;
	json_t *notes = list_notes(replay);
	char text[JUDGE_FIGURE_SIZE];
	unsigned int unlisted = 0, warnings = count_verdicts(judge, JUDGE_WARNED);

	printf("%-32s %-18s %-12s %s\n", "Rule", "Limit", "Measured", "Verdict");
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++) {
		if (judge_verdict(judge, rule) == JUDGE_NOT_APPLICABLE)
			continue;
		if (signals_needed[rule])
			print_row(replay, rule);
		else
			unlisted++;
	}

	putchar('\n');
	print_breaks(judge);
	if (judge->to_light.from != judge->to_light.to)
		printf("First rail to light: %s\n",
		       judge_format_value(JUDGE_UNIT_NS, judge->to_light.to - judge->to_light.from,
					  text));
	for (size_t i = 0; i < json_array_size(notes); i++)
		puts(json_string_value(json_array_get(notes, i)));
	json_decref(notes);
	puts("Not checked: the clock and the totals (T1, L1). See signagectl mode.");
	printf("%s: %u passed, %u broken, %u not checked", judge->module->model,
	       count_verdicts(judge, JUDGE_PASSED), count_verdicts(judge, JUDGE_BROKEN),
	       count_verdicts(judge, JUDGE_NOT_CHECKED) - unlisted);
	if (warnings)
		printf(", %u warning%s", warnings, warnings > 1 ? "s" : "");
	putchar('\n');
}

static json_t *json_figure(enum judge_unit unit, s64 value)
{
	if (value == S64_MIN || value == S64_MAX)
		return json_null();

	return json_real((double)value / judge_units[unit].scale);
}

static json_t *json_rule(const struct replay *replay, enum judge_rule rule)
{
	const struct judge_result *result = &replay->judge.results[rule];
	const struct judge_rule_info *info = &judge_rules[rule];
	enum judge_verdict verdict = judge_verdict(&replay->judge, rule);
	const char *symbol = judge_units[info->unit].symbol;
	char why[JUDGE_TEXT_SIZE];
	json_t *object;

	object = json_pack("{s:s s:s s:s s:s s:s s:o s:o s:o s:I s:I}",
			   "rule", info->name, "key", info->key,
			   "what", info->what, "verdict", judge_verdict_name(verdict),
			   "unit", symbol + (*symbol == ' '),
			   "min", json_figure(info->unit, result->limit.min),
			   "max", json_figure(info->unit, result->limit.max),
			   "measured", result->measured ? json_figure(info->unit, result->worst) :
							  json_null(),
			   "checks", (json_int_t)result->checks,
			   "breaks", (json_int_t)result->breaks);

	if (verdict == JUDGE_NOT_CHECKED)
		json_object_set_new(object, "reason",
				    json_string(why_not_checked(replay, rule, why)));
	if (result->breaks) {
		json_object_set_new(object, "reason", json_string(result->first_break));
		json_object_set_new(object, "at_s", json_real(result->first_break_at / 1e9));
	}

	return object;
}

void print_json_report(const struct replay *replay)
{
	const struct judge *judge = &replay->judge;
	s64 to_light = judge->to_light.to - judge->to_light.from;
	json_t *rules = json_array(), *signals = json_array();

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge_verdict(judge, rule) != JUDGE_NOT_APPLICABLE)
			json_array_append_new(rules, json_rule(replay, rule));
	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		if (replay->capture.channels.present & BIT(signal))
			json_array_append_new(signals, json_string(signal_names[signal]));

	print_json(json_pack("{s:s s:s s:o s:f s:f s:o s:s* s:o s:o s:o s:o}",
			     "module", judge->module->model,
			     "verdict", judge_verdict_name(overall_verdict(judge)),
			     "signals", signals,
			     "start_s", replay->capture.start / 1e9,
			     "end_s", replay->capture.end / 1e9,
			     "time_to_light_ms", to_light ? json_real(to_light / 1e6) : json_null(),
			     "note", second_board_note(replay), "notes", list_notes(replay),
			     "analogue", json_analogue(replay), "filtered", json_filtered(replay),
			     "rules", rules));
}
