/* SPDX-License-Identifier: GPL-2.0-only */
/* Timings, as "info" and "mode" show them. */
#ifndef TIMING_H
#define TIMING_H

#include "cli.h"

double frame_hz(const struct signage_timing *timing);
void print_modeline(const struct signage_timing *timing);
json_t *json_timing(const struct signage_timing *timing);

void nearest_legal(const struct signage_desc *module, const struct signage_timing *wanted,
		   struct signage_timing *nearest);

/* modeline.c */
char *strip_weston_ini(char *text);
/* Parse a mode like "1920x1080@60". Return: false, with no message, for any other form. */
bool parse_mode_name(const char *text, struct signage_timing *timing, double *hz,
		     bool *progressive);
/* @timing must hold the panel's size, which fbset's timings may lack, and any known polarity. */
bool parse_modeline(const char *text, struct signage_timing *timing, bool *progressive);

#endif
