/* SPDX-License-Identifier: GPL-2.0-only */
/* The files of a logic analyser or an oscilloscope, as a trace for each signal. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include "channels.h"
#include "lines.h"
#include "trace.h"

#define MAX_PAUSES	1024
/* A file that does not show its sample rate is taken to be between these. */
#define FINEST_SAMPLE	1000LL
#define COARSEST_SAMPLE	100000LL

enum time_unit {
	TIME_UNKNOWN,
	TIME_SCALED,		/* ten to the power of some shift, in ns */
	TIME_SAMPLES,
};

struct pause {
	s64 from, to;
};

/* What is known of the file being read. */
struct capture_file {
	double sample_hz;	/* 0 if unknown */
	double interval_ns;	/* between samples; 0 if unknown */
	s64 tick_ns;		/* a VCD's timescale */
	bool has_rows;		/* each of which has every channel */
	bool dated;
	unsigned long skipped_lines, first_skipped_line;

	bool timed;
	s64 start, now;
	u64 moments, idle_moments;
	bool changed;		/* at this moment */
	s64 longest_step;
	s64 grid_ns;		/* divides the time from the start to any change */
};

struct capture {
	/* The caller sets these, and the map of the channels. */
	double sample_hz;	/* if 0, the file may state it */
	const char *time_column;
	bool no_time_column;	/* each row is one sample, whatever the headings say */
	enum time_unit time_unit;
	int time_shift;
	struct channels channels;

	/* These are valid after capture_finish(). */
	struct trace *traces[SIGNAL_COUNT];
	s64 start, end;
	s64 sample_ns;		/* of the coarsest file */
	s64 pwm_sample_ns;	/* 0 unless the file shows it */
	s64 pwm_tick_ns, pwm_grid_ns;
	u32 cut_short;		/* the signals whose data ends first, if any does */
	/* Lines of CSV that stood where a sample could have, but were none. */
	unsigned long skipped_lines, first_skipped_line;
	unsigned int pause_count;
	struct pause pauses[MAX_PAUSES];

	unsigned int files;
	s64 earliest, latest;
	bool dated;
	s64 first_second;
	struct capture_file file;
	u32 known, lost;
	s64 lost_at[SIGNAL_COUNT];
	unsigned long lost_line[SIGNAL_COUNT];
	bool paused;
	struct lines lines;
};

/* Set the path of the channels, and whether more files follow, before each. */
bool capture_read(struct capture *capture, FILE *file);
bool capture_finish(struct capture *capture);
void capture_free(struct capture *capture);

/* For the readers of each format. */
void capture_state_rate(struct capture *capture, double hz);
void capture_skip_line(struct capture *capture);
bool capture_set_time(struct capture *capture, s64 time);
bool capture_set_value(struct capture *capture, u32 signals, s64 microvolts);
/* No data. That is harmless before a signal's first value and after its last. */
void capture_set_unknown(struct capture *capture, u32 signals);
/* An open wire is harmless only before. */
bool capture_set_floating(struct capture *capture, u32 signals);
bool capture_pause(struct capture *capture);
void capture_resume(struct capture *capture);

bool vcd_starts_at(const char *line);
bool vcd_read(struct capture *capture, char *line);

/* A sigrok session. Its first bytes are already in the capture's lines. */
bool session_read(struct capture *capture, FILE *file);

#endif
