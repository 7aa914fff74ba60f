// SPDX-License-Identifier: GPL-2.0-only
/* X modelines, and the search for a legal timing. */
#include <math.h>

#include "timing.h"

#define MODELINE_SIZE	160
/* A wrong frame rate shows in every video; other porches show nowhere. */
#define FRAME_RATE_WEIGHT	100

double frame_hz(const struct signage_timing *timing)
{
	return timing->clock_khz * 1e3 / timing->htotal / timing->vtotal;
}

static const char *modeline(const struct signage_timing *t, char text[MODELINE_SIZE])
{
	snprintf(text, MODELINE_SIZE, "\"%ux%u_%.2f\" %.3f %u %u %u %u %u %u %u %u +hsync +vsync",
		 t->hactive, t->vactive, frame_hz(t), t->clock_khz / 1e3,
		 t->hactive, t->hactive + t->hfront, t->hactive + t->hfront + t->hsync, t->htotal,
		 t->vactive, t->vactive + t->vfront, t->vactive + t->vfront + t->vsync, t->vtotal);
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

/* The clock that comes closest to @hz with these totals; if none is legal, any. */
static u32 best_clock(const struct signage_window *window, u64 htotal, u64 vtotal, double hz)
{
	u64 least = max(window->line_hz.min * htotal, window->frame_hz.min * htotal * vtotal);
	u64 most = min(window->line_hz.max * htotal, window->frame_hz.max * htotal * vtotal);
	u64 wanted = fmin(round(hz * htotal * vtotal / 1000), U32_MAX);

	wanted = clamp(wanted, DIV_ROUND_UP(least, 1000), most / 1000);
	return clamp(wanted, window->clock_khz.min, window->clock_khz.max);
}

static double apart(double a, double b)
{
	return fabs(log(a / b));
}

static double distance(const struct signage_timing *a, const struct signage_timing *b)
{
	/* Within 0.001% a rate is the same, or the clock's rounding would choose the totals. */
	return FRAME_RATE_WEIGHT * fmax(apart(frame_hz(a), frame_hz(b)), 0.00001) +
	       apart(a->clock_khz, b->clock_khz) + apart(a->htotal, b->htotal) +
	       apart(a->vtotal, b->vtotal);
}

static void search_window(const struct signage_module *module, const struct signage_window *window,
			  const struct signage_timing *wanted, struct signage_timing *nearest)
{
	struct signage_timing t = module->typical;
	double best = distance(nearest, wanted);
	char reason[SIGNAGE_REASON_SIZE];

	t.htotal = DIV_ROUND_UP(window->htotal.min, module->lanes) * module->lanes;
	for (; t.htotal <= window->htotal.max; t.htotal += module->lanes) {
		for (t.vtotal = window->vtotal.min; t.vtotal <= window->vtotal.max; t.vtotal++) {
			t.clock_khz = best_clock(window, t.htotal, t.vtotal, frame_hz(wanted));
			if (distance(&t, wanted) < best &&
			    signage_timing_legal(module, &t, reason)) {
				best = distance(&t, wanted);
				*nearest = t;
			}
		}
	}
}

/* Keeps the frame rate as far as it can, and then the clock and the totals. */
void nearest_legal(const struct signage_module *module, const struct signage_timing *wanted,
		   struct signage_timing *nearest)
{
	*nearest = module->typical;
	for (u32 i = 0; i < module->num_windows; i++)
		search_window(module, &module->windows[i], wanted, nearest);
}
