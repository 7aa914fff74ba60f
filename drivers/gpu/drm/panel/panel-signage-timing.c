// SPDX-License-Identifier: GPL-2.0-only
/* Check a timing against a panel's limits (rule T1), and list the modes to offer (T2). */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "panel-signage-desc.h"

u32 signage_max_sections(const struct signage_desc *desc)
{
	if (desc->straps & BIT(SIGNAGE_STRAP_FORMAT_1))
		return 8;

	return desc->straps & BIT(SIGNAGE_STRAP_FORMAT_0) ? 2 : 1;
}
EXPORT_SYMBOL_IF_KUNIT(signage_max_sections);

/* Return the height of @lines lines. A bar's hidden lines count too, so that pixels are square. */
u32 signage_height_mm(const struct signage_desc *desc, u32 lines)
{
	return DIV_ROUND_CLOSEST((u32)div_u64((u64)desc->height_um * lines,
					      desc->visible_lines), 1000);
}
EXPORT_SYMBOL_IF_KUNIT(signage_height_mm);

u32 signage_frame_millihz(const struct signage_timing *timing)
{
	return div64_u64(timing->clock_khz * 1000000ULL,
			 (u64)timing->htotal * timing->vtotal);
}

/* Check that @value / @divisor is in @range, without rounding. If not, fill in @reason. */
static bool signage_in_range(const char *name, const char *unit, u64 value, u64 divisor,
			     const struct signage_range *range, char *reason)
{
	char fraction[8] = "";
	bool low = value < range->min * divisor;
	u32 thousandths;
	u64 shown;

	if (!low && value <= range->max * divisor)
		return true;

	/* Round away from the range, or the value in the message would look legal. */
	shown = div64_u64(value * 1000 + (low ? 0 : divisor - 1), divisor);
	shown = div_u64_rem(shown, 1000, &thousandths);
	if (thousandths)
		snprintf(fraction, sizeof(fraction), ".%03u", thousandths % 1000);

	snprintf(reason, SIGNAGE_REASON_SIZE, "%s %llu%s%s is outside %u to %u%s",
		 name, (unsigned long long)shown, fraction, unit,
		 range->min, range->max, unit);
	return false;
}

static bool signage_in_window(const struct signage_desc *desc,
			      const struct signage_window *window,
			      const struct signage_timing *timing, char *reason)
{
	u64 clock_hz = timing->clock_khz * 1000ULL;

	if (timing->clock_khz == desc->typical.clock_khz)
		clock_hz += desc->typical_rest_hz;

	return signage_in_range("htotal", "", timing->htotal, 1, &window->htotal, reason) &&
	       signage_in_range("vtotal", "", timing->vtotal, 1, &window->vtotal, reason) &&
	       signage_in_range("clock", " kHz", timing->clock_khz, 1, &window->clock_khz,
				reason) &&
	       signage_in_range("line rate", " Hz", clock_hz, timing->htotal, &window->line_hz,
				reason) &&
	       signage_in_range("frame rate", " Hz", clock_hz, (u64)timing->htotal * timing->vtotal,
				&window->frame_hz, reason);
}

static bool signage_size_legal(const struct signage_desc *desc,
			       const struct signage_timing *timing, char *reason)
{
	const struct signage_timing *typical = &desc->typical;

	if (timing->hactive == typical->hactive && timing->vactive == typical->vactive)
		return true;

	if (timing->hactive == typical->hactive && timing->vactive == desc->visible_lines)
		snprintf(reason, SIGNAGE_REASON_SIZE,
			 "vactive %u must be %u: the panel also needs its hidden lines; send them all, or use source-pads-lines",
			 timing->vactive, typical->vactive);
	else
		snprintf(reason, SIGNAGE_REASON_SIZE, "active size %ux%u must be %ux%u",
			 timing->hactive, timing->vactive, typical->hactive, typical->vactive);
	return false;
}

/**
 * signage_timing_legal() - check a timing against a panel's limits
 * @desc: the panel
 * @timing: the timing on the link; the porches do not matter
 * @reason: if illegal, receives the parameter, its value and its range
 *
 * Return: true if @timing meets all the limits of one window.
 */
bool signage_timing_legal(const struct signage_desc *desc,
			  const struct signage_timing *timing,
			  char reason[SIGNAGE_REASON_SIZE])
{
	const struct signage_window *first = &desc->windows[0];
	const struct signage_window *last = &desc->windows[desc->num_windows - 1];

	if (!signage_size_legal(desc, timing, reason))
		return false;

	/* The windows' vtotal ranges never overlap, so vtotal selects the window. */
	if (first != last &&
	    (timing->vtotal < first->vtotal.min || timing->vtotal > first->vtotal.max) &&
	    (timing->vtotal < last->vtotal.min || timing->vtotal > last->vtotal.max)) {
		snprintf(reason, SIGNAGE_REASON_SIZE,
			 "vtotal %u is outside %u to %u and %u to %u", timing->vtotal,
			 first->vtotal.min, first->vtotal.max,
			 last->vtotal.min, last->vtotal.max);
		return false;
	}

	if (!signage_in_window(desc, timing->vtotal <= first->vtotal.max ? first : last, timing,
			       reason))
		return false;

	if (timing->htotal % desc->lanes) {
		snprintf(reason, SIGNAGE_REASON_SIZE, "htotal %u must be a multiple of %u",
			 timing->htotal, desc->lanes);
		return false;
	}

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(signage_timing_legal);

/* A frame rate in hundredths of a hertz, as tools print it */
static u32 signage_printed_rate(const struct signage_timing *timing)
{
	return (signage_frame_millihz(timing) + 5) / 10;
}

/*
 * Shorten @front if the new @total leaves no room for a back porch of at least 1.
 * Return false if there is no room for both porches.
 */
static bool signage_fit_porch(u32 total, u32 active, u32 sync, u32 *front)
{
	if (total < active + sync + 2)
		return false;

	*front = min(*front, total - active - sync - 1);
	return true;
}

/*
 * Find the legal htotal and vtotal whose frame rate, at the typical clock, is closest
 * to @microhz. If several are equally close, take the htotal nearest to the typical
 * one.
 */
static bool signage_find_totals(const struct signage_desc *desc, u32 microhz,
				struct signage_timing *best)
{
	const struct signage_timing *typical = &desc->typical;
	u64 clock = typical->clock_khz * 1000000000ULL, min_error = ~0ULL;
	char reason[SIGNAGE_REASON_SIZE];
	u32 htotal, longest = 0, i;

	for (i = 0; i < desc->num_windows; i++)
		longest = max(longest, desc->windows[i].htotal.max);

	for (htotal = desc->lanes; htotal <= longest; htotal += desc->lanes) {
		struct signage_timing mode = *typical;
		u64 line = (u64)htotal * microhz, made, error;

		mode.htotal = htotal;
		mode.vtotal = div64_u64(clock + line / 2, line);
		made = line * mode.vtotal;
		error = made > clock ? made - clock : clock - made;
		/* Skip a worse rate, or an equal one whose htotal is no nearer to the typical. */
		if (error > min_error ||
		    (error == min_error && htotal + best->htotal >= 2 * typical->htotal))
			continue;

		if (signage_fit_porch(mode.htotal, mode.hactive, mode.hsync, &mode.hfront) &&
		    signage_fit_porch(mode.vtotal, mode.vactive, mode.vsync, &mode.vfront) &&
		    signage_printed_rate(&mode) == DIV_ROUND_CLOSEST(microhz, 10000) &&
		    signage_timing_legal(desc, &mode, reason)) {
			min_error = error;
			*best = mode;
		}
	}

	return min_error != ~0ULL;
}

/**
 * signage_list_modes() - list the timings to offer
 * @desc: the panel
 * @modes: receives them, the typical one first
 *
 * All timings use the typical clock, because a display controller's PLL is often
 * exact only at that rate. On i.MX8MP, even one request for another rate leaves
 * the LVDS serializer's clock wrong.
 *
 * Return: the number of timings.
 */
unsigned int signage_list_modes(const struct signage_desc *desc,
				struct signage_timing modes[SIGNAGE_MAX_MODES])
{
	static const u32 rates_microhz[SIGNAGE_MAX_MODES - 1] = {
		120000000, 119880120, 100000000, 96000000, 95904096,
		60000000, 59940060, 50000000, 48000000, 47952048,
	};
	unsigned int i, count = 1;

	modes[0] = desc->typical;
	for (i = 0; i < ARRAY_SIZE(rates_microhz); i++)
		if (DIV_ROUND_CLOSEST(rates_microhz[i], 10000) != signage_printed_rate(modes) &&
		    signage_find_totals(desc, rates_microhz[i], &modes[count]))
			count++;

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(signage_list_modes);
