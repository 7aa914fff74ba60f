/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Registers, interrupts and frame timers, from which the models of real SoCs
 * are built. What the registers mean is taken from mainline's drivers. The
 * wires' lock guards all that changes in a model.
 */
#ifndef SIM_SOC_H
#define SIM_SOC_H

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/sizes.h>

#include "picture.h"

/**
 * struct sim_block - a range of registers, plain memory unless it has hooks
 * @base: its physical address
 * @size: in bytes
 * @read: optional; returns what a read of @stored gives
 * @write: optional; acts on a write, and returns what to store
 * @words: what is stored
 * @node: in the list of all blocks
 */
struct sim_block {
	u32 base, size;
	u32 (*read)(struct sim_block *block, u32 offset, u32 stored);
	u32 (*write)(struct sim_block *block, u32 offset, u32 value);
	u32 *words;
	struct list_head node;
};

static inline u32 *sim_reg(const struct sim_block *block, u32 offset)
{
	return &block->words[offset / 4];
}

/**
 * struct sim_ticker - the ends of frames, or of PWM periods
 * @tick: acts on one, and returns whether to interrupt
 * @spi: the interrupt's number
 * @timer: runs only while a tick would do something
 * @period_ns: 0 while stopped
 * @started: when the first period began
 */
struct sim_ticker {
	bool (*tick)(struct sim_ticker *ticker);
	unsigned int spi;
	struct hrtimer timer;
	u64 period_ns;
	ktime_t started;
};

/* soc.c */
int sim_block_add(struct device *dev, struct sim_block *block, u32 base, u32 size);
int sim_interrupts_add(struct device *dev);
void sim_ticker_init(struct sim_ticker *ticker, bool (*tick)(struct sim_ticker *ticker),
		     unsigned int spi);
void sim_ticker_run(struct sim_ticker *ticker, u64 period_ns, bool needed);
u64 sim_ticker_elapsed_ns(const struct sim_ticker *ticker);
u64 sim_frame_ns(const struct sim_video *video);
void sim_fetch_line(u64 address, u32 pixels, struct sim_line *line);

/* imx8mp-clocks.c */
enum imx8mp_root { IMX8MP_LCDIF1_PIXEL, IMX8MP_LCDIF2_PIXEL, IMX8MP_LDB, IMX8MP_PWM4 };
int imx8mp_clocks_add(struct device *dev);
u64 imx8mp_root_hz(enum imx8mp_root root);

int imx8mp_display_add(struct device *dev);
int imx8mp_pwm_add(struct device *dev);
int imx_tpm_add(struct device *dev);

/* am62-clocks.c */
int am62_clocks_add(struct device *dev);
u64 am62_serial_hz(void);
#define AM62_BUS_HZ 125000000

int am62_display_add(struct device *dev);
int am62_pwm_add(struct device *dev);

#endif
