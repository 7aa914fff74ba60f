// SPDX-License-Identifier: GPL-2.0-only
/* Code common to all formats: the order of times, missing data, and the sample interval. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "csv.h"
#include "error.h"
#include "number.h"

#define MAX_TITLE_LINES	10000

static s64 common_divisor(s64 a, s64 b)
{
	while (b) {
		s64 rest = a % b;

		a = b;
		b = rest;
	}

	return a;
}

/* Keep the first rate that is stated, so that --sample-rate overrides the file. */
void capture_state_rate(struct capture *capture, double hz)
{
	if (capture->file.sample_hz || !hz)
		return;

	capture->file.sample_hz = hz;
	capture->file.interval_ns = 1e9 / hz;
}

static int decade_of(s64 time)
{
	int decade = 0;

	for (u64 power = 10; power <= llabs(time); power *= 10)
		decade++;

	return decade;
}

/* Keep the finest value, because some programs leave out a number's last zeros. */
void capture_state_rounding(struct capture *capture, s64 ns)
{
	s64 *rounding = &capture->file.rounding_ns[decade_of(capture->file.now)];

	*rounding = min(*rounding ?: S64_MAX, max(ns, 1LL));
}

s64 capture_rounding_ns(const struct capture *capture, s64 time)
{
	s64 coarsest = 0;

	for (int i = max(decade_of(capture->start), decade_of(time)); i >= 0; i--)
		coarsest = max(coarsest, capture->rounding_ns[i]);

	return coarsest;
}

void capture_skip_line(struct capture *capture)
{
	if (!capture->file.skipped_lines++)
		capture->file.first_skipped_line = capture->lines.number;
}

bool capture_set_time(struct capture *capture, s64 time)
{
	struct capture_file *file = &capture->file;

	if (!file->timed) {
		file->timed = true;
		file->start = time;
	} else if (time < file->now) {
		return fail_at(capture->lines.number, "time runs backwards, from %.9f s to %.9f s",
			       file->now / 1e9, time / 1e9);
	} else if (time > file->now) {
		file->longest_step = max(file->longest_step, time - file->now);
		file->moments++;
		file->idle_moments += !file->changed;
		file->changed = false;
	}

	file->now = time;
	return true;
}

static bool fail_unknown(unsigned long line, u32 signals)
{
	return fail_at(line, "%s is neither high nor low here; to leave it out, give --map %s=",
		       first_name(signals), first_name(signals));
}

static void note_change(struct capture_file *file)
{
	if (!file->changed && file->grid_ns != 1)
		file->grid_ns = common_divisor(file->now - file->start, file->grid_ns);
	file->changed = true;
}

/* Fail if a signal has no data at the time of another's edge, as that could hide a failure. */
static bool all_signals_have_data(struct capture *capture)
{
	int signal;

	if (capture->channels.in_file & ~capture->known)
		return fail_unknown(capture->lines.number,
				    capture->channels.in_file & ~capture->known);

	for_each_signal(signal, capture->lost)
		if (capture->lost_at[signal] < capture->file.now)
			return fail_unknown(capture->lost_line[signal], BIT(signal));

	return true;
}

bool capture_set_value(struct capture *capture, u32 signals, s64 microvolts)
{
	s64 now = capture->file.now;
	int signal;

	for_each_signal(signal, signals) {
		struct trace *trace = capture->traces[signal] ?: allocate(sizeof(*trace));
		bool changed = trace->begun && trace->latest.value != microvolts;

		capture->traces[signal] = trace;
		if (capture->lost & BIT(signal) && capture->lost_at[signal] < now)
			return fail_unknown(capture->lost_line[signal], BIT(signal));
		capture->lost &= ~BIT(signal);
		capture->known |= BIT(signal);
		if (trace->begun && !changed)
			continue;

		/*
		 * Check only at a logic edge, because an analogue value changes with every
		 * sample.
		 */
		if (changed && now > capture->file.start && !trace->voltages &&
		    microvolts + trace->latest.value == VOLT && !all_signals_have_data(capture))
			return false;
		if (!trace_add(trace, now, microvolts))
			return false;
		note_change(&capture->file);
	}

	return true;
}

void capture_set_unknown(struct capture *capture, u32 signals)
{
	int signal;

	if (capture->paused)
		return;

	for_each_signal(signal, signals & capture->known & ~capture->lost) {
		capture->lost |= BIT(signal);
		capture->lost_at[signal] = capture->file.now;
		capture->lost_line[signal] = capture->lines.number;
	}
}

bool capture_set_floating(struct capture *capture, u32 signals)
{
	return !(signals & capture->known) || fail_unknown(capture->lines.number, signals);
}

bool capture_pause(struct capture *capture)
{
	if (capture->paused)
		return true;
	if (capture->files || capture->channels.more_files)
		return fail_at(capture->lines.number, "a file with $dumpoff must be the only one");
	if (capture->pause_count == MAX_PAUSES)
		return fail_at(capture->lines.number, "there are more than %d pauses", MAX_PAUSES);

	capture->paused = true;
	capture->pauses[capture->pause_count].from = capture->file.now;
	return true;
}

void capture_resume(struct capture *capture)
{
	if (capture->paused)
		capture->pauses[capture->pause_count++].to = capture->file.now;
	capture->paused = false;
}

static bool read_text(struct capture *capture, struct csv_header *header)
{
	char *line;

	while ((line = lines_next(&capture->lines))) {
		if (vcd_starts_at(line))
			return vcd_read(capture, line);
		if (csv_starts_at(header, capture, line))
			return csv_read(capture, header, line);
		if (capture->lines.number > MAX_TITLE_LINES)
			break;
		csv_note_line(header, capture, line);
	}

	if (!capture->lines.number)
		return fail("the file is empty");

	if (csv_numbered_width(capture))
		return fail_at(capture->lines.number,
			       "no row up to here has samples in column %zu%s",
			       csv_numbered_width(capture),
			       capture->time_column ? ", and a time in --time-column" : "");

	return fail_at(capture->lines.number,
		       "no samples up to here; expected VCD, or CSV with a row of channel names; %s",
		       "for another table give its columns, as in --map vlcd=1 --sample-rate 1M");
}

static bool read_any_format(struct capture *capture, FILE *file)
{
	struct csv_header *header;
	bool ok;

	if (!lines_open(&capture->lines, file))
		return false;
	if (lines_start_with(&capture->lines, "PK\3\4", 4))
		return session_read(capture, file);

	header = csv_header_new();
	ok = read_text(capture, header) && !capture->lines.failed;
	csv_header_free(header);
	return ok;
}

static s64 mean_step(const struct capture_file *file)
{
	return (file->now - file->start) / (s64)file->moments;
}

/* Return true if the file has every sample, and false if it lists only changes. */
static bool is_sampled(const struct capture *capture)
{
	const struct capture_file *file = &capture->file;
	bool even = file->longest_step / 2 < mean_step(file);
	bool sampled = file->has_rows && even && file->idle_moments > 2;
	int signal;

	for_each_signal(signal, capture->channels.in_file)
		sampled |= capture->traces[signal]->graded && (file->has_rows || even);

	return sampled;
}

/* Return: the sample interval, or 0 if the file lists only changes and states no rate. */
static s64 sample_interval_ns(const struct capture_file *file, bool sampled)
{
	s64 stated = ceil(min(file->interval_ns, 1e18));

	/* Prefer the rows' real spacing if it is longer: an export may skip samples. */
	return sampled && file->longest_step > stated + stated / 2 ? file->longest_step : stated;
}

/* After the last of a list of changes, the levels last until the end that the header gives. */
static void extend_to_stated_length(struct capture *capture, bool sampled)
{
	struct capture_file *file = &capture->file;
	double missing_ns = file->length_ns - (file->now - file->start);

	if (missing_ns <= 2 * file->interval_ns || file->now + missing_ns > NUMBER_LIMIT)
		return;

	if (sampled)
		capture->missing_ns = max(capture->missing_ns, missing_ns);
	else
		file->now += llround(missing_ns);
}

/* Shorten the capture to the time in which @signal has data. */
static void trim_to_signal(struct capture *capture, int signal)
{
	s64 end = capture->paused ? capture->pauses[capture->pause_count].from : capture->file.now;

	if (capture->lost & BIT(signal))
		end = min(end, capture->lost_at[signal]);
	if (end < capture->file.now)
		capture->cut_short |= BIT(signal);

	capture->start = max(capture->start, capture->traces[signal]->first_at);
	capture->end = min(capture->end, end);
}

static bool finish_file(struct capture *capture)
{
	const struct capture_file *file = &capture->file;
	u32 signals = capture->channels.in_file;
	s64 sample, step;
	bool sampled;
	int signal;

	if (!file->timed)
		return fail_at(capture->lines.number, "the file ends before its first sample");
	if (signals & ~capture->known)
		return fail_unknown(capture->lines.number, signals & ~capture->known);
	if (!file->moments)
		return fail_at(capture->lines.number,
			       "the time has not advanced since the first sample");
	if (capture->files && file->dated != capture->dated)
		return fail("only some files have times of day; export all in the same way");

	for_each_signal(signal, signals)
		if (!trace_finish(capture->traces[signal]))
			return false;

	sampled = is_sampled(capture);
	sample = sample_interval_ns(file, sampled);
	step = mean_step(file);
	extend_to_stated_length(capture, sampled);
	for_each_signal(signal, signals) {
		capture->traces[signal]->last_at = file->now;
		capture->traces[signal]->sample_ns = sample;
		/* Detect single noisy samples only if the rows are evenly spaced. */
		if (capture->traces[signal]->voltages && sample / 3 < step / 2)
			capture->traces[signal]->lone_ns = sample + sample / 2;
		trim_to_signal(capture, signal);
	}
	if (signals & PWM_SIGNALS) {
		capture->pwm_sample_ns = max(capture->pwm_sample_ns, sample);
		capture->pwm_tick_ns = max(capture->pwm_tick_ns, file->tick_ns);
		capture->pwm_grid_ns = max(capture->pwm_grid_ns, file->grid_ns);
	}

	sample = sample ?: min(file->grid_ns, COARSEST_SAMPLE);
	capture->sample_ns = max(capture->sample_ns, max(sample, FINEST_SAMPLE));
	for (int i = 0; i < TIME_DECADES; i++)
		capture->rounding_ns[i] = max(capture->rounding_ns[i], file->rounding_ns[i]);
	capture->earliest = min(capture->earliest, file->start);
	capture->latest = max(capture->latest, file->now);
	if (file->has_rows && !capture->skipped_lines)
		capture->first_skipped_line = file->first_skipped_line;
	capture->skipped_lines += file->has_rows ? file->skipped_lines : 0;
	capture->dated = file->dated;
	capture->files++;
	return true;
}

bool capture_read(struct capture *capture, FILE *file)
{
	bool ok;

	if (!capture->files) {
		capture->start = S64_MIN;
		capture->end = S64_MAX;
		capture->earliest = S64_MAX;
		capture->latest = S64_MIN;
	}
	capture->file = (struct capture_file){ };
	capture->channels.in_file = 0;
	*capture->channels.list = '\0';
	capture->channels.spare_count = 0;
	capture->lost = 0;
	capture_state_rate(capture, capture->sample_hz);

	ok = read_any_format(capture, file);
	lines_close(&capture->lines);
	return ok && finish_file(capture);
}

bool capture_finish(struct capture *capture)
{
	s64 all = capture->latest - capture->earliest, shared = capture->end - capture->start;
	bool in_volts = false;
	int signal;

	if (shared <= 0)
		return fail("there is no time at which every channel has data");

	for_each_signal(signal, capture->channels.present)
		in_volts |= capture->traces[signal]->voltages > 0;

	/*
	 * Fail if over 1% of the time is cut off, because that part may break a rule. For
	 * logic levels in one file, capture_set_value() has already checked that no edge is
	 * lost.
	 */
	if ((capture->files > 1 || (in_volts && !capture->paused)) &&
	    all - shared > all / 100 + 2 * min(capture->sample_ns, all / 10))
		return fail("the data spans %.6f to %.6f s, but only %.6f to %.6f s %s",
			    capture->earliest / 1e9, capture->latest / 1e9, capture->start / 1e9,
			    capture->end / 1e9, "has every channel; export one acquisition whole");

	return true;
}

void capture_free(struct capture *capture)
{
	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		trace_free(capture->traces[signal]);
}
