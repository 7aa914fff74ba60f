/* SPDX-License-Identifier: GPL-2.0-only */
/* A virtual RK628F. It shares no name and no arithmetic with the driver. */
#ifndef SIM_RK628F_H
#define SIM_RK628F_H

#include "i2c.h"
#include "picture.h"

#define RK_BLOCKS	16
#define RK_BLOCK_WORDS	1024
#define RK_PHY_WORDS	64
#define RK_LOG_SIZE	512

enum rk_pll { RK_PIXEL_PLL, RK_AUDIO_PLL, RK_LANE_PLL, RK_PLLS };

/* Injected faults, written through debugfs. A reset of the chip clears only @hung. */
struct rk_faults {
	u32 version;
	u32 hung;
	u32 unplugged;
	u32 ycbcr;
	u32 nonsense;			/* the number of wrong width measurements */
	u32 height;			/* if not 0, overrides the input's height */
	u32 errors_per_s;		/* on TMDS channel 2 */
	u32 lane_pll_ms;		/* the lock time of the lanes' PLL */
	u32 bad_lane_starts;		/* the number of starts that the panel cannot lock to */
	u32 fails_one_in[RK_PLLS];	/* the next start first */
};

/* The output that results from the input and the register settings */
struct rk_chain {
	struct sim_video link;
	u32 sections, lane_map;
	int shift;		/* pixels by which the picture is out of place */
	bool torn, black, bars;
};

struct sim_rk628f {
	struct sim_i2c_chip chip;
	struct sim_part part;
	struct sim_stage stage;
	struct rk_faults faults;

	bool awake;
	struct sim_video boot_link;	/* while the bootloader's setup lasts */
	u32 pointer;
	u32 words[RK_BLOCKS][RK_BLOCK_WORDS];
	u16 phy[RK_PHY_WORDS];
	u32 pll_starts[RK_PLLS];
	bool pll_failed[RK_PLLS];
	s64 lanes_since;
	bool lanes_bad;
	u64 errors_by_ns, errors_at;	/* the count times NSEC_PER_SEC, and its time */
	s64 signal_since;	/* 0 while the receiver has nothing to lock to */
	bool had_signal;
	struct rk_chain chain;

	u32 logged;		/* writes since the reset */
	u32 log[RK_LOG_SIZE][2];
};

static inline u32 *rk_word(struct sim_rk628f *rk, u32 address)
{
	return &rk->words[(address >> 16) % RK_BLOCKS][address / 4 % RK_BLOCK_WORDS];
}

static inline u32 rk_bits(struct sim_rk628f *rk, u32 address, unsigned int high, unsigned int low)
{
	return (*rk_word(rk, address) & GENMASK(high, low)) >> low;
}

/* rk628f-video.c */
void rk_work_out_chain(struct sim_rk628f *rk, const struct sim_wires *wires);
u32 rk_status_word(struct sim_rk628f *rk, const struct sim_wires *wires, u32 address);
int rk_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
	    const struct sim_line *line, union sim_bits *bits);

#endif
