// SPDX-License-Identifier: GPL-2.0-only
/* The notes under the table of "signagectl check". */
#include <math.h>

#include "notes.h"

#define note(notes, ...)	json_array_append_new(notes, json_sprintf(__VA_ARGS__))

const char *second_board_note(const struct replay *replay)
{
	u32 present = replay->capture.channels.present;

	if (replay->module->boards < 2 ||
	    ((!(present & BIT(SIGNAL_BLON)) || present & BIT(SIGNAL_BLON2)) &&
	     (!(present & BIT(SIGNAL_PWM)) || present & BIT(SIGNAL_PWM2))))
		return NULL;

	return "Without blon2 and pwm2, the second driver board is not checked on its own.";
}

static void note_filtered(json_t *notes, const struct replay *replay, int signal)
{
	const struct filtered *filtered = &replay->probes.filtered[signal];
	const struct trace *trace = replay->capture.traces[signal];
	const struct pwm_decoder *pwm = &replay->pwm[signal == SIGNAL_PWM2];
	const struct level *level = &replay->levels[signal];
	char text[128];
	int length = 0;

	if (filtered->spikes)
		length = scnprintf(text, sizeof(text), "%llu spike%s of up to %g us",
				   filtered->spikes, filtered->spikes > 1 ? "s" : "",
				   filtered->longest_spike / 1e3);
	if (filtered->rough_edges)
		length += scnprintf(text + length, sizeof(text) - length,
				    "%s%s of up to %g us on %llu edge%s", length ? ", and " : "",
				    BIT(signal) & PWM_SIGNALS ? "ringing" : "chatter",
				    filtered->longest_edge / 1e3, filtered->rough_edges,
				    filtered->rough_edges > 1 ? "s" : "");
	if (length)
		note(notes, "Filtered from %s: %s, first at %.6f s. --glitch 0 keeps all.",
		     signal_names[signal], text, filtered->first_at / 1e9);
	if (filtered->lone_samples)
		note(notes, "Filtered from %s: %llu single sample%s, first at %.6f s. %s",
		     signal_names[signal], filtered->lone_samples,
		     filtered->lone_samples > 1 ? "s" : "", filtered->first_lone_at / 1e9,
		     "--glitch 0 keeps all.");
	if (level->glitches)
		note(notes, "Filtered from %s: %llu glitch%s out of range, most from %.6f s. %s",
		     signal_names[signal], level->glitches, level->glitches > 1 ? "es" : "",
		     level->tally.worst.from / 1e9, "--glitch 0 keeps all.");
	if (BIT(signal) & PWM_SIGNALS && pwm->interruptions)
		note(notes, "%s stops or loses step %llu time%s while ON is high, first at %.6f s.",
		     signal_names[signal], pwm->interruptions, pwm->interruptions > 1 ? "s" : "",
		     pwm->first_interruption_at / 1e9);
	if (trace->clipped)
		note(notes, "%s is clipped at the instrument's range, first at %.6f s.",
		     signal_names[signal], trace->first_clipped_at / 1e9);
}

/* Return: false if no threshold applies. */
static bool threshold_of(const struct probes *probes, int signal, double *volts)
{
	/* Round to 10 uV, because a datasheet level is stored as a threshold 1 uV below it. */
	*volts = round(probes->comparators[signal].thresholds.at / 10.0) * 10 / VOLT;
	return probes->swings[signal].kind != SWING_ALWAYS_LOW ||
	       (probes->known_volts | probes->thresholds.given) & BIT(signal);
}

static void note_analogue(json_t *notes, const struct replay *replay, int signal)
{
	const struct trace *trace = replay->capture.traces[signal];
	const struct probes *probes = &replay->probes;
	const struct swing *swing = &probes->swings[signal];
	const char *name = signal_names[signal];
	double threshold;

	if (!threshold_of(probes, signal, &threshold))
		note(notes, "%s stays near 0 V, so it counts as low. %s %s=VOLTS.",
		     name, "If it is not, give --threshold", name);
	else if (probes->known_volts & ~probes->thresholds.given & BIT(signal))
		note(notes, "%s spans %.2f to %.2f V, and by the datasheet is %s from %.2f V.",
		     name, (double)trace->lowest / VOLT, (double)trace->highest / VOLT,
		     BIT(signal) & RAIL_SIGNALS ? "on" : "high",
		     (double)probes->inputs[signal].high.min / VOLT);
	else if (swing->kind == SWING_SWITCHES)
		note(notes, "%s swings from %.2f to %.2f V, and counts as high above %.2f V.", name,
		     (double)swing->low / VOLT, (double)swing->high / VOLT, threshold);
	else
		note(notes, "%s is mostly at %.2f V, and counts as high above %.2f V.", name,
		     (double)swing->high / VOLT, threshold);
}

static bool within_1_percent(double value, double wanted)
{
	return fabs(value - wanted) <= wanted / 100;
}

/*
 * Return true if only B6's tie to the frame rate broke, at a frequency that the driver may
 * choose: a higher multiple of the frame rate, the one for the typical rate, or the maximum.
 */
static bool is_fallback_frequency(const struct replay *replay)
{
	const struct judge_result *results = replay->judge.results;
	double rates[] = { replay->frame_millihz, replay->module->typical_hz * 1000.0 };
	double millihz = results[JUDGE_B6_FRAME].worst;
	bool found = within_1_percent(millihz, results[JUDGE_B6_RANGE].limit.max);

	for (int i = 0; i < ARRAY_SIZE(rates) && rates[i]; i++)
		found |= within_1_percent(millihz, rates[i] * round(millihz / rates[i]));

	return found && results[JUDGE_B6_FRAME].breaks && !results[JUDGE_B6_RANGE].breaks;
}

static void note_margins(json_t *notes, const struct replay *replay)
{
	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (replay->margin_ms[rule])
			note(notes, "%s, %s: the device tree adds %u ms of margin.",
			     judge_rules[rule].name, judge_rules[rule].what,
			     replay->margin_ms[rule]);
	if (replay->discharge_ms)
		note(notes, "P5: the device tree adds %u ms of margin for VLCD to discharge.",
		     replay->discharge_ms);
}

static void note_discharge(json_t *notes, const struct replay *replay)
{
	enum judge_verdict verdict = judge_verdict(&replay->judge, JUDGE_P5);
	const struct rail *vlcd = &replay->rails[RAIL_VLCD];

	if (vlcd->slowest_fall)
		note(notes, "VLCD takes %.0f ms to discharge from %d%% to %d%%.",
		     ceil(vlcd->slowest_fall / 1e6), RAIL_FULL, RAIL_EMPTY);
	if (vlcd->switches && verdict == JUDGE_BROKEN)
		note(notes, "P5 counts from when VLCD is below %d%%. If VLCD falls slowly, it %s",
		     RAIL_EMPTY, "needs a load (a bleed resistor) or a longer discharge-time-ms.");
	if (!vlcd->switches && verdict == JUDGE_PASSED)
		note(notes,
		     "P5 used a logic level; only a voltage capture shows a full discharge.");
}

json_t *list_notes(const struct replay *replay)
{
	const struct capture *capture = &replay->capture;
	const struct judge *judge = &replay->judge;
	json_t *notes = json_array();
	int signal;

	for_each_signal(signal, replay->probes.analogue)
		note_analogue(notes, replay, signal);
	for_each_signal(signal, capture->channels.present)
		note_filtered(notes, replay, signal);

	if (capture->skipped_lines)
		note(notes, "Skipped as text, not samples: %lu line%s, the first at line %lu.",
		     capture->skipped_lines, capture->skipped_lines > 1 ? "s" : "",
		     capture->first_skipped_line);
	if (capture->cut_short)
		note(notes, "The capture ends at %.6f s, where the data of %s ends.",
		     capture->end / 1e9, first_name(capture->cut_short));
	if (capture->missing_ns)
		note(notes, "Not checked: %g s that the header promises, but the rows lack.",
		     capture->missing_ns / 1e9);
	if (replay->rounding_matters)
		note(notes, "The file's times are rounded, by up to %g ms.",
		     capture_rounding_ns(capture, capture->end) / 1e6);
	if (capture->pause_count)
		note(notes, "Not checked: %u pause%s of the dump, the first from %.6f to %.6f s.",
		     capture->pause_count, capture->pause_count > 1 ? "s" : "",
		     capture->pauses->from / 1e9, capture->pauses->to / 1e9);
	if (replay->lockn_stuck)
		note(notes, "LOCKN never moved, so it shows no lock. %s %s",
		     "If it is tied low, probe tx and give --map lockn=.",
		     "If not, check its probe and its pull-up.");
	if (is_fallback_frequency(replay))
		note(notes, "The driver falls back to this PWM frequency if %s; %s",
		     "the controller cannot follow the frame rate", "if so, give --any-pwm-rate.");
	note_margins(notes, replay);
	note_discharge(notes, replay);
	if (!judge->results[JUDGE_B4].applies)
		note(notes, "Not checked: the B rules, for which the device tree has no limits.");
	if (second_board_note(replay))
		note(notes, "%s", second_board_note(replay));
	if (judge->breaks && (replay->pwm[0].undersampled || replay->pwm[1].undersampled))
		note(notes,
		     "Some PWM pulses or gaps last one sample. If a B rule broke, sample faster.");

	return notes;
}

json_t *json_filtered(const struct replay *replay)
{
	json_t *list = json_array();
	int signal;

	for_each_signal(signal, replay->capture.channels.present) {
		const struct filtered *filtered = &replay->probes.filtered[signal];
		s64 longest = max(filtered->longest_spike, filtered->longest_edge);
		json_t *entry;

		if (!filtered->spikes && !filtered->rough_edges)
			continue;

		entry = json_pack("{s:s s:I s:I s:f s:f}", "signal", signal_names[signal],
				  "spikes", (json_int_t)filtered->spikes,
				  "rough_edges", (json_int_t)filtered->rough_edges,
				  "longest_us", longest / 1e3,
				  "first_at_s", filtered->first_at / 1e9);
		json_array_append_new(list, entry);
	}

	return list;
}

json_t *json_analogue(const struct replay *replay)
{
	json_t *list = json_array();
	int signal;

	for_each_signal(signal, replay->probes.analogue) {
		const struct swing *swing = &replay->probes.swings[signal];
		json_t *entry;
		double threshold;

		entry = json_pack("{s:s s:f s:f s:o?}", "signal", signal_names[signal],
				  "low_v", (double)swing->low / VOLT,
				  "high_v", (double)swing->high / VOLT, "threshold_v",
				  threshold_of(&replay->probes, signal, &threshold) ?
				  json_real(threshold) : NULL);
		json_array_append_new(list, entry);
	}

	return list;
}
