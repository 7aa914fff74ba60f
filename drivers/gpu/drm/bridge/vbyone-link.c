// SPDX-License-Identifier: GPL-2.0-only
/* Which formats, rates and lane orders a V-by-One HS link can carry (rule L1). */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#include <linux/math64.h>

#include <video/vbyone.h>

/* 8b/10b coding */
#define VBYONE_LINE_BITS_PER_BYTE	10

/**
 * vbyone_format_legal() - can lines of this width be sent in this format?
 * @format: lanes, sections and depth
 * @width: active pixels in a line
 * @reason: if not, receives the parameter, its value and its range
 *
 * Return: true if they can.
 */
bool vbyone_format_legal(const struct vbyone_format *format, u32 width,
			 char reason[VBYONE_REASON_SIZE])
{
	u32 max_sections = min_t(u32, format->lanes, VBYONE_MAX_SECTIONS);

	if (!is_power_of_2(format->lanes) || format->lanes > VBYONE_MAX_LANES)
		snprintf(reason, VBYONE_REASON_SIZE, "lanes %u must be 1, 2, 4, 8 or 16",
			 format->lanes);
	else if (!is_power_of_2(format->sections) || format->sections > max_sections)
		snprintf(reason, VBYONE_REASON_SIZE,
			 "sections %u must be a power of two from 1 to %u on %u lanes",
			 format->sections, max_sections, format->lanes);
	else if (format->bpc != 8 && format->bpc != 10)
		snprintf(reason, VBYONE_REASON_SIZE, "bits per colour %u must be 8 or 10",
			 format->bpc);
	else if (!width || width % format->lanes)
		snprintf(reason, VBYONE_REASON_SIZE, "width %u must be a positive multiple of %u",
			 width, format->lanes);
	else
		return true;

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(vbyone_format_legal);

/* Return the bit rate of all the lanes together. */
static u64 vbyone_link_kbps(const struct vbyone_format *format, u32 clock_khz)
{
	return (u64)clock_khz * DIV_ROUND_UP(3 * format->bpc, 8) * VBYONE_LINE_BITS_PER_BYTE;
}

/**
 * vbyone_lane_kbps() - the rate on each lane
 * @format: a legal format
 * @clock_khz: the pixel clock of the whole picture
 *
 * Return: kbit/s on the wire, rounded down.
 */
u64 vbyone_lane_kbps(const struct vbyone_format *format, u32 clock_khz)
{
	return div_u64(vbyone_link_kbps(format, clock_khz), format->lanes);
}
EXPORT_SYMBOL_IF_KUNIT(vbyone_lane_kbps);

/**
 * vbyone_rate_legal() - can the lanes run at this pixel clock?
 * @format: a legal format
 * @clock_khz: the pixel clock of the whole picture
 * @max_lane_mbps: the maximum that both ends support, or 0 for the V-by-One maximum
 * @reason: if not, receives the rate and its range
 *
 * Return: true if they can.
 */
bool vbyone_rate_legal(const struct vbyone_format *format, u32 clock_khz,
		       u32 max_lane_mbps, char reason[VBYONE_REASON_SIZE])
{
	u64 kbps = vbyone_link_kbps(format, clock_khz);
	u32 thousandths;
	u64 mbps;

	if (!max_lane_mbps || max_lane_mbps > VBYONE_MAX_LANE_MBPS)
		max_lane_mbps = VBYONE_MAX_LANE_MBPS;

	/* If the rate is too high, round it up, or the value in the message would look legal. */
	if (kbps > max_lane_mbps * 1000 * format->lanes)
		kbps += format->lanes - 1;
	else if (kbps >= VBYONE_MIN_LANE_MBPS * 1000 * format->lanes)
		return true;

	mbps = div_u64_rem(div_u64(kbps, format->lanes), 1000, &thousandths);
	snprintf(reason, VBYONE_REASON_SIZE, "lane rate %llu.%03u Mb/s is outside %u to %u Mb/s",
		 (unsigned long long)mbps, thousandths, VBYONE_MIN_LANE_MBPS, max_lane_mbps);
	return false;
}
EXPORT_SYMBOL_IF_KUNIT(vbyone_rate_legal);

/**
 * vbyone_read_lane_order() - check and convert a data-lanes list
 * @numbers: for each lane of the panel, the transmitter's lane; numbered from 0 or
 *	from 1
 * @count: entries in @numbers; the list is read only if @count equals @lanes
 * @lanes: number of lanes in the link
 * @physical: receives the list, counted from 0
 * @reason: receives an error message, to be printed after the list's name
 *
 * Return: true if it names each lane once.
 */
bool vbyone_read_lane_order(const u32 *numbers, u32 count, u32 lanes, u8 *physical,
			    char reason[VBYONE_REASON_SIZE])
{
	u32 named = 0, all = (1U << lanes) - 1, lane;

	for (lane = 0; count == lanes && lane < lanes; lane++)
		if (numbers[lane] <= lanes)
			named |= 1U << numbers[lane];

	if (named != all && named != all << 1) {
		snprintf(reason, VBYONE_REASON_SIZE,
			 "must name each of the %u lanes once, as 0 to %u or as 1 to %u", lanes,
			 lanes - 1, lanes);
		return false;
	}

	for (lane = 0; lane < lanes; lane++)
		physical[lane] = numbers[lane] - (named != all);

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(vbyone_read_lane_order);
