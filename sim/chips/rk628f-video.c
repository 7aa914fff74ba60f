// SPDX-License-Identifier: GPL-2.0-only
/* The virtual RK628F's video path, from the HDMI input: receiver, scaler, PLLs, PHY and lanes. */
#include <linux/ktime.h>
#include <linux/math64.h>

#include "rk628f.h"

#define CRYSTAL_HZ	24000000ULL
#define LANES		8
/* Assumed. Rockchip's driver first checks for a lock after 100 ms. */
#define RECEIVER_LOCK_NS	(80 * NSEC_PER_MSEC)
/* Assumed. With a larger difference, the line buffer overflows or underflows within a frame. */
#define MOST_DRIFT_PPM	2

static bool in_step(u64 hz, u64 wanted_hz)
{
	return abs((s64)(hz - wanted_hz)) * 1000000 <= wanted_hz * MOST_DRIFT_PPM;
}

/* 0 if it is not locked */
static u64 pixel_pll_hz(struct sim_rk628f *rk)
{
	u32 reference = rk_bits(rk, 0xc0004, 5, 0);
	u32 post = rk_bits(rk, 0xc0000, 14, 12) * rk_bits(rk, 0xc0004, 8, 6);
	u64 fraction = rk_bits(rk, 0xc0004, 12, 12) ? 0 : rk_bits(rk, 0xc0008, 23, 0);
	u64 vco;

	if (rk_bits(rk, 0xc0004, 13, 13) || rk->pll_failed[RK_PIXEL_PLL] || !reference || !post)
		return 0;

	vco = div_u64(CRYSTAL_HZ * rk_bits(rk, 0xc0000, 11, 0) + (CRYSTAL_HZ * fraction >> 24),
		      reference);
	return vco >= 600000000 ? div_u64(vco, post) : 0;
}

static u64 divided_hz(struct sim_rk628f *rk, u32 address)
{
	u32 divisor = rk_bits(rk, address, 15, 0);

	return divisor ? div_u64(pixel_pll_hz(rk) * rk_bits(rk, address, 31, 16), divisor) : 0;
}

/* 0 if the PHY's PLL is not locked */
static u64 lane_bps(struct sim_rk628f *rk)
{
	u32 code = rk_bits(rk, 0x90014, 20, 16);
	u32 divider = code < 16 ? code + 1 : 2 * (code - 15);
	u64 compared = div_u64(divided_hz(rk, 0xc00b4) >> rk_bits(rk, 0x034, 0, 0), divider);

	if (rk_bits(rk, 0x90000, 4, 4) || rk->pll_failed[RK_LANE_PLL] ||
	    ktime_get_ns() - rk->lanes_since < (s64)rk->faults.lane_pll_ms * NSEC_PER_MSEC ||
	    rk_bits(rk, 0x034, 6, 5) != 2 || compared < 16000000 || compared > 35000000)
		return 0;

	return compared * 8 * rk_bits(rk, 0x90014, 14, 10) >> rk_bits(rk, 0x90014, 26, 24);
}

static bool receiver_runs(struct sim_rk628f *rk)
{
	return rk_bits(rk, 0x000, 2, 0) == 0 && rk_bits(rk, 0x000, 7, 6) == 2 &&
	       !(*rk_word(rk, 0xc0208) & 0x1004) && *rk_word(rk, 0x0f4) == 0x14;
}

static bool sees_clock(struct sim_rk628f *rk, const struct sim_video *input)
{
	return receiver_runs(rk) && input->clock_khz && !rk->faults.unplugged;
}

static bool can_lock(struct sim_rk628f *rk, const struct sim_video *input)
{
	return sees_clock(rk, input) && rk_bits(rk, 0x30800, 1, 1) == input->scrambled &&
	       !!(rk->phy[0x0e] & BIT(8)) == (input->clock_khz >= 340000);
}

static bool lanes_driven(struct sim_rk628f *rk)
{
	return rk_bits(rk, 0x000, 4, 3) == 1 && rk_bits(rk, 0x80000, 0, 0) &&
	       !rk_bits(rk, 0x80014, 0, 0) && *rk_word(rk, 0x90000) == 0xb && lane_bps(rk);
}

static u32 span(struct sim_rk628f *rk, u32 address)
{
	return rk_bits(rk, address, 12, 0) - rk_bits(rk, address, 28, 16);
}

/*
 * Assume the worse case for the driver: only a loss of lock clears the count,
 * and reading it does not.
 */
static void count_errors(struct sim_rk628f *rk)
{
	u64 now = ktime_get_ns();

	rk->errors_by_ns += (now - rk->errors_at) * rk->faults.errors_per_s;
	rk->errors_by_ns = rk->signal_since ? min(rk->errors_by_ns, 0x7fffULL * NSEC_PER_SEC) : 0;
	rk->errors_at = now;
}

void rk_work_out_chain(struct sim_rk628f *rk, const struct sim_wires *wires)
{
	const struct sim_video *input = &wires->hdmi;
	u32 two = rk_bits(rk, 0x80000, 11, 10), bytes = 3 + rk_bits(rk, 0x80000, 9, 8);
	u32 lanes = 1 + rk_bits(rk, 0x80000, 7, 4);
	bool unmuted = receiver_runs(rk) && rk_bits(rk, 0x30ff4, 7, 7);
	struct rk_chain *chain = &rk->chain;
	u64 input_hz = input->clock_khz * 1000ULL, carried_hz;

	count_errors(rk);
	if (!can_lock(rk, input))
		rk->signal_since = 0;
	else if (!rk->signal_since)
		rk->signal_since = ktime_get_ns();

	/*
	 * Assume the worse case for the driver: once started, the lanes keep running
	 * without an input.
	 */
	rk->had_signal = unmuted && (rk->had_signal || rk->signal_since);

	*chain = (struct rk_chain){ .bars = rk_bits(rk, 0x80060, 0, 0) };
	if (!rk->awake || !lanes_driven(rk) || !rk_bits(rk, 0x010, 0, 0) ||
	    !(rk->had_signal || chain->bars))
		return;

	carried_hz = div_u64(lane_bps(rk) * lanes, 10 * bytes);
	chain->link = (struct sim_video){
		.clock_khz = div_u64(carried_hz + 500, 1000),
		.hactive = span(rk, 0x020), .htotal = rk_bits(rk, 0x01c, 12, 0),
		.vactive = span(rk, 0x028), .vtotal = rk_bits(rk, 0x024, 12, 0),
		.bpc = bytes == 4 ? 10 : 8,
		.lanes = lanes - rk->lanes_bad,
	};
	chain->sections = 1 << two;
	chain->lane_map = *rk_word(rk, 0x8000c);
	chain->torn = !in_step(carried_hz, divided_hz(rk, 0xc00b4)) ||
		      rk_bits(rk, 0x034, 0, 0) != two || rk_bits(rk, 0x80004, 4, 4) != two ||
		      rk_bits(rk, 0x80004, 3, 0) != 1;
	if (chain->bars)
		return;

	chain->black = !rk->signal_since;
	chain->shift = rk_bits(rk, 0x020, 28, 16) + 4 * two - input->hstart;
	chain->torn |= !in_step(divided_hz(rk, 0xc00b4), input_hz) ||
		       !in_step(divided_hz(rk, 0xc00b8), input_hz) ||
		       chain->link.htotal != input->htotal || chain->link.vtotal != input->vtotal ||
		       rk_bits(rk, 0x028, 28, 16) != input->vstart ||
		       rk_bits(rk, 0x040, 28, 16) != input->hactive ||
		       rk_bits(rk, 0x000, 26, 25) != input->positive_syncs;
}

/* Add one count, as a real counter is often off by one. */
static u32 counts(struct sim_rk628f *rk, u64 input_khz)
{
	u64 measuring_hz = div_u64(pixel_pll_hz(rk), 24);

	return measuring_hz ? div64_u64(input_khz * 1000 * 1000, measuring_hz) + 1 : 0;
}

static u32 measurement(struct sim_rk628f *rk, const struct sim_video *input, u32 address)
{
	switch (address) {
	case 0x3009c:
		return counts(rk, input->clock_khz);
	case 0x30148:
	case 0x3015c:
		/* The wires do not carry the syncs' widths. */
		return 1;
	case 0x3014c:
		return input->htotal << 16 | input->hstart;
	case 0x30150:
		if (!rk->faults.nonsense)
			return input->hactive;
		rk->faults.nonsense--;
		return input->hactive / 2;
	case 0x30168:
		return rk->faults.height ?: input->vactive;
	case 0x30170:
		return input->vtotal;
	case 0x303a4:
		return input->dvi ? 0 : 0x10 | (rk->faults.ycbcr ? 0x40 : 0);
	case 0x30824:
		return BIT(31) | 0xf00;
	case 0x30828:
		return BIT(31) | div_u64(rk->errors_by_ns, NSEC_PER_SEC) << 16 | BIT(15);
	case 0x30f80:
		return input->dvi ? 0 : BIT(18);
	default:
		return *rk_word(rk, address);
	}
}

u32 rk_status_word(struct sim_rk628f *rk, const struct sim_wires *wires, u32 address)
{
	bool locked = rk->signal_since && ktime_get_ns() - rk->signal_since >= RECEIVER_LOCK_NS;
	bool pins = (*rk_word(rk, 0x080) & 0x600) == 0x600;
	u32 stored = *rk_word(rk, address);

	switch (address) {
	case 0x200:
		return rk->faults.version;
	case 0xc0004:
		return stored | (pixel_pll_hz(rk) ? BIT(10) : 0);
	case 0xc0044:
		return stored | (rk->pll_failed[RK_AUDIO_PLL] ? 0 : BIT(10));
	case 0x8001c:
		return (lane_bps(rk) ? BIT(6) : 0) |
		       (!pins || sim_wire_high(wires, WIRE_LOCKN)) << 5 |
		       (!pins || sim_wire_high(wires, WIRE_HTPDN)) << 4;
	case 0x30824:
		if (!locked)
			return sees_clock(rk, &wires->hdmi) ? 0x100 : 0;
	}

	return locked ? measurement(rk, &wires->hdmi, address) : stored;
}

/* Red in the first byte, and nothing in the fourth */
static u32 word_of(const struct rk_chain *chain, const struct sim_line *line, u32 x, u32 y)
{
	u32 width = chain->link.hactive;
	u32 bar = 7 - x * 8 / width;
	u32 pixel;

	if (chain->black)
		return 0;

	x = (x + width + chain->shift + (chain->torn ? 1 + y : 0)) % width;
	pixel = le32_to_cpu(line->pixels[x]);
	if (chain->bars)
		pixel = (bar & 2 ? 0xff0000 : 0) | (bar & 4 ? 0xff00 : 0) | (bar & 1 ? 0xff : 0);

	return (pixel >> 16 & 0xff) | (pixel & 0xff00) | (pixel & 0xff) << 16;
}

int rk_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
	    const struct sim_line *line, union sim_bits *bits)
{
	struct sim_rk628f *rk = container_of(stage, struct sim_rk628f, stage);
	u32 share, word, lane, x;
	struct rk_chain chain;

	sim_wires_lock();
	chain = rk->chain;
	sim_wires_unlock();

	if (chain.link.lanes != LANES || !chain.link.hactive || chain.link.hactive > SIM_MAX_WIDTH)
		return -ENODATA;

	share = LANES / chain.sections;
	for (word = 0; word < chain.link.hactive; word++) {
		lane = chain.lane_map >> 4 * (word % LANES) & 7;
		x = lane / share * (chain.link.hactive / chain.sections) + word / LANES * share +
		    lane % share;
		bits->words[word] = word_of(&chain, line, x, y);
	}

	return 0;
}
