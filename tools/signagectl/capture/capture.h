/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the files of a logic analyser or an oscilloscope into one trace for each signal. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include "channels.h"
#include "lines.h"
#include "trace.h"

#define MAX_PAUSES	1024
#define TIME_DECADES	19
/* If a file does not show its sample rate, assume an interval between these, in ns. */
#define FINEST_SAMPLE	1000LL
#define COARSEST_SAMPLE	100000LL

enum time_unit {
	TIME_UNKNOWN,
	TIME_SCALED,		/* one unit is 10^shift ns */
	TIME_SAMPLES,
};

struct pause {
	s64 from, to;
};

/* What is known of the file being read. */
struct capture_file {
	double sample_hz;	/* 0 if unknown */
	double interval_ns;	/* between samples; 0 if unknown */
	double length_ns;	/* according to the header; 0 if it does not say */
	s64 tick_ns;		/* a VCD's timescale */
	bool has_rows;		/* it is a table, with every channel in each row */
	bool dated;		/* its times are times of day */
	unsigned long skipped_lines, first_skipped_line;

	bool timed;		/* @start and @now are valid */
	s64 start, now;
	u64 moments, idle_moments;	/* time steps: all, and those without a change */
	bool changed;		/* a signal changed at time @now */
	s64 longest_step;
	s64 grid_ns;		/* greatest common divisor of the times of all changes */
	s64 rounding_ns[TIME_DECADES];
};

struct capture {
	/* The caller sets these fields, and @channels.map. */
	double sample_hz;	/* if 0, the file may state it */
	const char *time_column;
	bool no_time_column;	/* each row is one sample, whatever the headings say */
	enum time_unit time_unit;
	int time_shift;
	struct channels channels;

	/* These are valid after capture_finish(). */
	struct trace *traces[SIGNAL_COUNT];
	s64 start, end;
	s64 sample_ns;		/* the sample interval of the slowest file */
	s64 pwm_sample_ns;	/* the PWM's sample interval; 0 if unknown */
	s64 pwm_tick_ns, pwm_grid_ns;
	double missing_ns;	/* how much less a file of samples holds than its header says */
	/* How coarsely the times are written, for each power of ten of ns; 0 if they are exact */
	s64 rounding_ns[TIME_DECADES];
	u32 cut_short;		/* the signals whose data ends before the file does */
	/* CSV lines that were skipped as text, at a place where a sample was possible. */
	unsigned long skipped_lines, first_skipped_line;
	unsigned int pause_count;
	struct pause pauses[MAX_PAUSES];

	unsigned int files;
	s64 earliest, latest;
	bool dated;
	s64 first_second;
	struct capture_file file;
	u32 known, lost;	/* signals that have had a value; those whose data then stopped */
	s64 lost_at[SIGNAL_COUNT];
	unsigned long lost_line[SIGNAL_COUNT];
	bool paused;
	struct lines lines;
};

/* Read one file. Set channels.path and channels.more_files before each call. */
bool capture_read(struct capture *capture, FILE *file);
bool capture_finish(struct capture *capture);
void capture_free(struct capture *capture);
/* Return the most that any time from the start up to @time may have been rounded by. */
s64 capture_rounding_ns(const struct capture *capture, s64 time);

/* For the readers of each format. */
void capture_state_rate(struct capture *capture, double hz);
/* Record that the last digit of the current time is worth @ns. */
void capture_state_rounding(struct capture *capture, s64 ns);
void capture_skip_line(struct capture *capture);
bool capture_set_time(struct capture *capture, s64 time);
bool capture_set_value(struct capture *capture, u32 signals, s64 microvolts);
/* Mark @signals as having no data. That is allowed only before and after all their values. */
void capture_set_unknown(struct capture *capture, u32 signals);
/* Mark @signals as floating. That is allowed only before their first value. */
bool capture_set_floating(struct capture *capture, u32 signals);
bool capture_pause(struct capture *capture);
void capture_resume(struct capture *capture);

bool vcd_starts_at(const char *line);
bool vcd_read(struct capture *capture, char *line);

/* Read a sigrok session. Its first bytes have already been read into @capture->lines. */
bool session_read(struct capture *capture, FILE *file);

#endif
