// SPDX-License-Identifier: GPL-2.0-only
/* Prints the report of "signagectl check", as a table or as JSON. */
#include "cli.h"
#include "needs.h"
#include "notes.h"
#include "report.h"

static void print_row(const struct judge *judge, const struct gap *gap, enum judge_rule rule)
{
	char limit[JUDGE_FIGURE_SIZE], worst[JUDGE_FIGURE_SIZE];
	enum judge_verdict verdict = judge_verdict(judge, rule);

	printf("%-5s %-26s %-18s %-12s %s", judge_rules[rule].name, judge_rules[rule].what,
	       judge_format_limit(judge, rule, limit), judge_format_worst(judge, rule, worst),
	       verdict == JUDGE_BROKEN ? "BROKEN" : judge_verdict_name(verdict));
	if (verdict == JUDGE_NOT_CHECKED)
		printf(": %s", gap->reason);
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

void print_report(const struct replay *replay, const struct signoff *signoff)
{
	const struct judge *judge = &replay->judge;
	json_t *notes = list_notes(replay);
	char text[JUDGE_FIGURE_SIZE];
	unsigned int warnings = count_verdicts(judge, JUDGE_WARNED);

	printf("%-32s %-18s %-12s %s\n", "Rule", "Limit", "Measured", "Result");
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge->results[rule].applies && signals_needed(replay, rule))
			print_row(judge, &signoff->gaps[rule], rule);

	putchar('\n');
	print_breaks(judge);
	if (judge->to_light.from != judge->to_light.to)
		printf("First rail to backlight on: %s\n",
		       judge_format_value(JUDGE_UNIT_NS, judge->to_light.to - judge->to_light.from,
					  text));
	for (size_t i = 0; i < json_array_size(notes); i++)
		puts(json_string_value(json_array_get(notes, i)));
	json_decref(notes);
	puts("Not checked: the clock and the totals (T1, L1). See signagectl mode.");
	printf("%s: %u passed, %u broken, %u not checked", judge->module->model,
	       count_verdicts(judge, JUDGE_PASSED), count_verdicts(judge, JUDGE_BROKEN),
	       signoff->unchecked);
	if (warnings)
		printf(", %u warning%s", warnings, warnings > 1 ? "s" : "");
	if (signoff->next)
		printf(". Sign-off incomplete; capture next: %s", signoff->next);
	else if (!judge->breaks)
		printf(". Sign-off complete");
	putchar('\n');
}

static json_t *json_rule_value(enum judge_unit unit, s64 value)
{
	if (value == S64_MIN || value == S64_MAX)
		return json_null();

	return json_real((double)value / judge_units[unit].scale);
}

static json_t *json_rule(const struct replay *replay, const struct gap *gap, enum judge_rule rule)
{
	const struct judge_result *result = &replay->judge.results[rule];
	const struct judge_rule_info *info = &judge_rules[rule];
	enum judge_verdict verdict = judge_verdict(&replay->judge, rule);
	const char *symbol = judge_units[info->unit].symbol;
	json_t *object;

	object = json_pack("{s:s s:s s:s s:s s:s s:o s:o s:o s:i s:I s:I}",
			   "rule", info->name, "key", info->key,
			   "what", info->what, "verdict", judge_verdict_name(verdict),
			   "unit", symbol + (*symbol == ' '),
			   "min", json_rule_value(info->unit, result->limit.min),
			   "max", json_rule_value(info->unit, result->limit.max),
			   "measured", json_rule_value(info->unit, judge_has_value(result) ?
								   result->worst : S64_MAX),
			   "tree_margin_ms", replay->margin_ms[rule],
			   "checks", (json_int_t)result->checks,
			   "breaks", (json_int_t)result->breaks);

	if (verdict == JUDGE_NOT_CHECKED)
		json_object_set_new(object, "reason", json_string(gap->reason));
	if (result->breaks) {
		json_object_set_new(object, "reason", json_string(result->first_break));
		json_object_set_new(object, "at_s", json_real(result->first_break_at / 1e9));
	}

	return object;
}

void print_json_report(const struct replay *replay, const struct signoff *signoff)
{
	const struct judge *judge = &replay->judge;
	s64 to_light = judge->to_light.to - judge->to_light.from;
	json_t *rules = json_array(), *signals = json_array();

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (judge_verdict(judge, rule) != JUDGE_NOT_APPLICABLE)
			json_array_append_new(rules, json_rule(replay, &signoff->gaps[rule], rule));
	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		if (replay->capture.channels.present & BIT(signal))
			json_array_append_new(signals, json_string(signal_names[signal]));

	print_json(json_pack("{s:s s:s s:b s:i s:s? s:o s:f s:f s:o s:s* s:o s:o s:o s:o}",
			     "module", judge->module->model,
			     "verdict", judge_verdict_name(signoff->verdict),
			     "complete", !signoff->next, "unchecked", signoff->unchecked,
			     "next_capture", signoff->next,
			     "signals", signals,
			     "start_s", replay->capture.start / 1e9,
			     "end_s", replay->capture.end / 1e9,
			     "time_to_light_ms", to_light ? json_real(to_light / 1e6) : json_null(),
			     "note", second_board_note(replay), "notes", list_notes(replay),
			     "analogue", json_analogue(replay), "filtered", json_filtered(replay),
			     "rules", rules));
}
