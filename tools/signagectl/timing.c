// SPDX-License-Identifier: GPL-2.0-only
/* X modelines, and the search for a legal timing. */
#include <math.h>

#include "timing.h"

#define MODELINE_SIZE	160
/* Give the frame rate the most weight: a wrong one is visible in video, other porches are not. */
#define FRAME_RATE_WEIGHT	100

double frame_hz(const struct signage_timing *timing)
{
	return timing->clock_khz * 1e3 / timing->htotal / timing->vtotal;
}

static const char *modeline(const struct signage_timing *t, char text[MODELINE_SIZE])
{
	snprintf(text, MODELINE_SIZE, "\"%ux%u_%.2f\" %.3f %u %u %u %u %u %u %u %u %chsync %cvsync",
		 t->hactive, t->vactive, frame_hz(t), t->clock_khz / 1e3,
		 t->hactive, t->hactive + t->hfront, t->hactive + t->hfront + t->hsync, t->htotal,
		 t->vactive, t->vactive + t->vfront, t->vactive + t->vfront + t->vsync, t->vtotal,
		 t->hsync_low ? '-' : '+', t->vsync_low ? '-' : '+');
	return text;
}

void print_modeline(const struct signage_timing *timing)
{
	char text[MODELINE_SIZE];

	printf("  Modeline %s\n", modeline(timing, text));
}

json_t *json_timing(const struct signage_timing *timing)
{
	char text[MODELINE_SIZE];

	return json_pack("{s:i s:i s:i s:i s:i s:f s:f s:s*}", "clock_khz", timing->clock_khz,
			 "hactive", timing->hactive, "htotal", timing->htotal,
			 "vactive", timing->vactive, "vtotal", timing->vtotal,
			 "line_hz", round(timing->clock_khz * 1e6 / timing->htotal) / 1000,
			 "frame_hz", round(frame_hz(timing) * 1000) / 1000,
			 "modeline", timing->hsync ? modeline(timing, text) : NULL);
}

/* Return the legal clock that comes closest to @hz with these totals, or any if none is legal. */
static u32 best_clock(const struct signage_window *window, u64 htotal, u64 vtotal, double hz)
{
	u64 min_hz = max(window->line_hz.min * htotal, window->frame_hz.min * htotal * vtotal);
	u64 max_hz = min(window->line_hz.max * htotal, window->frame_hz.max * htotal * vtotal);
	u64 wanted = fmin(round(hz * htotal * vtotal / 1000), U32_MAX);

	wanted = clamp(wanted, DIV_ROUND_UP(min_hz, 1000), max_hz / 1000);
	return clamp(wanted, window->clock_khz.min, window->clock_khz.max);
}

static double log_distance(double a, double b)
{
	return fabs(log(a / b));
}

static double timing_distance(const struct signage_timing *a, const struct signage_timing *b)
{
	/*
	 * Treat rates within 0.001% as equal, so that the clock's rounding does not pick the
	 * totals.
	 */
	return FRAME_RATE_WEIGHT * fmax(log_distance(frame_hz(a), frame_hz(b)), 0.00001) +
	       log_distance(a->clock_khz, b->clock_khz) + log_distance(a->htotal, b->htotal) +
	       log_distance(a->vtotal, b->vtotal);
}

static void search_window(const struct signage_desc *module, const struct signage_window *window,
			  const struct signage_timing *wanted, struct signage_timing *nearest)
{
	struct signage_timing t = module->typical;
	double best = timing_distance(nearest, wanted);
	char reason[SIGNAGE_REASON_SIZE];

	t.htotal = DIV_ROUND_UP(window->htotal.min, module->lanes) * module->lanes;
	for (; t.htotal <= window->htotal.max; t.htotal += module->lanes) {
		for (t.vtotal = window->vtotal.min; t.vtotal <= window->vtotal.max; t.vtotal++) {
			t.clock_khz = best_clock(window, t.htotal, t.vtotal, frame_hz(wanted));
			if (timing_distance(&t, wanted) < best &&
			    signage_timing_legal(module, &t, reason)) {
				best = timing_distance(&t, wanted);
				*nearest = t;
			}
		}
	}
}

/* Find the nearest legal timing: first in frame rate, and then in clock and totals. */
void nearest_legal(const struct signage_desc *module, const struct signage_timing *wanted,
		   struct signage_timing *nearest)
{
	*nearest = module->typical;
	for (u32 i = 0; i < module->num_windows; i++)
		search_window(module, &module->windows[i], wanted, nearest);
}
