// SPDX-License-Identifier: GPL-2.0-only
/* Checks of the HDMI input, at start and while the picture is on: lock, timing, format, errors. */
#include <linux/math64.h>

#include "rk628f-private.h"

#define RK628F_RX_CLOCK_COUNT		0x3009c
#define RK628F_RX_HSYNC			0x30148
#define RK628F_RX_HTOTAL		0x3014c
#define RK628F_RX_WIDTH			0x30150
#define RK628F_RX_VSYNC			0x3015c
#define RK628F_RX_HEIGHT		0x30168
#define RK628F_RX_VTOTAL		0x30170
#define RK628F_RX_INFOFRAME		0x303a4
#define   INFOFRAME_NOT_RGB		GENMASK(6, 5)
#define RK628F_RX_STATUS		0x30824
#define   STATUS_ERRORS_0		GENMASK(30, 16)
#define   STATUS_LOCK			GENMASK(11, 0)
#define   STATUS_LOCKED			0xf00
#define RK628F_RX_ERRORS		0x30828
#define   ERRORS_2			GENMASK(30, 16)
#define   ERRORS_1			GENMASK(14, 0)
#define RK628F_RX_EVENTS		0x30f80

/* RX_CLOCK_COUNT counts TMDS clocks during 1000 cycles of the video PLL divided by 24. */
#define COUNTS_PER_WINDOW	1000
#define MEASURING_DIVIDER	24

/* Character errors on one TMDS channel: while locking, and between two checks after that */
#define MAX_ERRORS_AT_START	0x4000
#define MAX_NEW_ERRORS		0xffe

#define LOCK_POLL_MS		100
#define POLLS_WITHOUT_SIGNAL	5
#define MAX_POLLS		16
#define INFOFRAME_MS		30
#define MAX_INFOFRAMES		10
#define RECHECK_MS		250
/* A single measurement can be wrong, so a result counts only after this many in a row. */
#define CONFIRMATIONS		3

struct rk628f_measurement {
	int width, height, htotal, vtotal, clock_khz;
	bool syncs;
};

static bool rk628f_rx_locked(u32 status)
{
	return (status & STATUS_LOCK) == STATUS_LOCKED;
}

/* Return the highest error count of the three TMDS channels. */
static int rk628f_read_errors(struct rk628f *rk, u32 status)
{
	u32 others = rk628f_read(rk, RK628F_RX_ERRORS);
	int channel_0 = FIELD_GET(STATUS_ERRORS_0, status);
	int channel_1 = FIELD_GET(ERRORS_1, others);
	int channel_2 = FIELD_GET(ERRORS_2, others);

	return max3(channel_0, channel_1, channel_2);
}

static void rk628f_measure_size(struct rk628f *rk, struct rk628f_measurement *seen)
{
	seen->width = (u16)rk628f_read(rk, RK628F_RX_WIDTH);
	seen->height = (u16)rk628f_read(rk, RK628F_RX_HEIGHT);
}

static void rk628f_measure_timing(struct rk628f *rk, struct rk628f_measurement *seen)
{
	u16 count = rk628f_read(rk, RK628F_RX_CLOCK_COUNT);

	seen->clock_khz = div_u64((u64)count * rk->pll_khz, MEASURING_DIVIDER * COUNTS_PER_WINDOW);
	rk628f_measure_size(rk, seen);
	seen->htotal = rk628f_read(rk, RK628F_RX_HTOTAL) >> 16;
	seen->vtotal = (u16)rk628f_read(rk, RK628F_RX_VTOTAL);
	seen->syncs = (u16)rk628f_read(rk, RK628F_RX_HSYNC) && rk628f_read(rk, RK628F_RX_VSYNC);
}

static bool within_1_percent(int seen, int wanted)
{
	return abs(seen - wanted) <= wanted / 100;
}

static bool rk628f_matches_mode(const struct rk628f_measurement *seen,
				const struct drm_display_mode *mode)
{
	return seen->syncs && seen->width == mode->hdisplay && seen->height == mode->vdisplay &&
	       within_1_percent(seen->htotal, mode->htotal) &&
	       within_1_percent(seen->vtotal, mode->vtotal) &&
	       within_1_percent(seen->clock_khz, mode->clock);
}

static int rk628f_report_no_signal(struct rk628f *rk)
{
	return rk628f_report(rk, "no HDMI signal; display off until there is one");
}

static int rk628f_report_errors(struct rk628f *rk)
{
	return rk628f_report(rk, "HDMI input has too many character errors; check its wiring");
}

static int rk628f_report_ycbcr(struct rk628f *rk)
{
	return rk628f_report(rk, "HDMI input is YCbCr, expected RGB");
}

/*
 * Wait until the receiver has locked to @mode. The chip's measurements are inexact, so
 * they are only compared with @mode, and never used to set the output timing.
 */
int rk628f_wait_for_mode(struct rk628f *rk, const struct drm_display_mode *mode)
{
	unsigned int poll, polls = POLLS_WITHOUT_SIGNAL;
	struct rk628f_measurement seen = { };
	struct rk628f_input *input = &rk->input;
	u32 status = 0;

	*input = (struct rk628f_input){ .width = mode->hdisplay, .height = mode->vdisplay };

	for (poll = 0; poll < polls && !rk->bus_error; poll++) {
		signage_sleep_until(ktime_add_ms(signage_now(), LOCK_POLL_MS));
		status = rk628f_read(rk, RK628F_RX_STATUS);
		/* Any of these bits shows that there is a signal, so wait longer. */
		if (status & STATUS_LOCKED)
			polls = MAX_POLLS;
		if (!rk628f_rx_locked(status))
			continue;

		input->errors = rk628f_read_errors(rk, status);
		rk628f_measure_timing(rk, &seen);
		if (input->errors <= MAX_ERRORS_AT_START && rk628f_matches_mode(&seen, mode))
			return 0;
	}

	if (!(status & STATUS_LOCKED))
		return rk628f_report_no_signal(rk);
	if (!rk628f_rx_locked(status))
		return rk628f_report(rk,
				     "HDMI has a clock but no lock; at 340 MHz or more, check that the source enables TMDS scrambling");
	if (input->errors > MAX_ERRORS_AT_START)
		return rk628f_report_errors(rk);

	return rk628f_report(rk,
			     "HDMI input is %dx%d (total %dx%d) at %d kHz, expected %ux%u (total %ux%u) at %d kHz",
			     seen.width, seen.height, seen.htotal, seen.vtotal, seen.clock_khz,
			     mode->hdisplay, mode->vdisplay, mode->htotal, mode->vtotal,
			     mode->clock);
}

/* Check that the input is RGB. Without an AVI infoframe it is DVI, which is always RGB. */
int rk628f_check_colours(struct rk628f *rk)
{
	unsigned int reading, agreeing = 0;
	u32 last = 0, infoframe;

	if (!(rk628f_read(rk, RK628F_RX_EVENTS) & EVENT_INFOFRAME))
		return 0;

	for (reading = 0; reading < MAX_INFOFRAMES && agreeing < CONFIRMATIONS; reading++) {
		if (reading)
			signage_sleep_until(ktime_add_ms(signage_now(), INFOFRAME_MS));
		infoframe = rk628f_read(rk, RK628F_RX_INFOFRAME);
		agreeing = infoframe && infoframe == last ? agreeing + 1 : 1;
		last = infoframe;
	}
	rk628f_write(rk, RK628F_RX_CLEAR_EVENTS, EVENT_INFOFRAME);

	if (agreeing == CONFIRMATIONS && (last & INFOFRAME_NOT_RGB))
		return rk628f_report_ycbcr(rk);

	return 0;
}

/*
 * Check the lock at every call, and the size, format and errors every RECHECK_MS.
 * A failed check is repeated at the next call. Returns 0, or -ENOLINK after a message.
 */
int rk628f_check_input(struct rk628f *rk)
{
	u32 status = rk628f_read(rk, RK628F_RX_STATUS);
	struct rk628f_input *input = &rk->input;
	struct rk628f_measurement seen;
	bool resized, ycbcr;
	int errors;

	if (!rk628f_rx_locked(status))
		return rk628f_report_no_signal(rk);
	if (signage_now() < input->next_check)
		return 0;

	rk628f_measure_size(rk, &seen);
	resized = seen.width != input->width || seen.height != input->height;
	ycbcr = rk628f_read(rk, RK628F_RX_INFOFRAME) & INFOFRAME_NOT_RGB;
	errors = rk628f_read_errors(rk, status);

	/* Count only new errors: a good link has a few too, and they add up over weeks. */
	if (!resized && !ycbcr && errors - input->errors <= MAX_NEW_ERRORS) {
		input->errors = errors;
		input->failed_checks = 0;
		input->next_check = ktime_add_ms(signage_now(), RECHECK_MS);
		return 0;
	}

	if (++input->failed_checks < CONFIRMATIONS)
		return 0;
	if (resized)
		return rk628f_report(rk, "HDMI input has changed to %dx%d, expected %dx%d",
				     seen.width, seen.height, input->width, input->height);

	return ycbcr ? rk628f_report_ycbcr(rk) : rk628f_report_errors(rk);
}
