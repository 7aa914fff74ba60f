/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires of the virtual board. Its parts communicate only through these. */
#ifndef SIM_WIRES_H
#define SIM_WIRES_H

#include <linux/bits.h>
#include <linux/list.h>
#include <linux/types.h>

#include "boards/wire-numbers.h"

#define SIM_PWM_WIRES	2

struct dentry;
struct device;

/* For a steady level, @period_ns is 0, and the level is high if @high_ns is not 0. */
struct sim_waveform {
	u32 period_ns;
	u32 high_ns;
};

/*
 * The video on a link; all zero while the link is idle. @lanes counts V-by-One
 * lanes or LVDS ports. @pair_khz is the bit rate of an LVDS serializer that has
 * its own clock. @hstart and @vstart count from the start of the sync pulse.
 * @positive_syncs has bit 0 for hsync and bit 1 for vsync.
 */
struct sim_video {
	u32 clock_khz;
	u32 hactive, htotal;
	u32 vactive, vtotal;
	u32 bpc;
	u32 lanes;
	u32 pair_khz;
	u32 hstart, vstart, positive_syncs;
	u32 scrambled, dvi;
};

/**
 * struct sim_wires - the state of every wire
 * @high: BIT() of each wire that is high
 * @driven: BIT() of each wire that an output drives; the others float
 * @pwm: to each LED driver board
 * @parallel: from the host to a transmitter
 * @hdmi: from an HDMI output to a transmitter
 * @dsi_clock_khz: of a DSI host's clock lane
 * @dsi: on its data lanes
 * @link: into the module
 */
struct sim_wires {
	u32 high;
	u32 driven;
	struct sim_waveform pwm[SIM_PWM_WIRES];
	struct sim_video parallel;
	struct sim_video hdmi;
	u32 dsi_clock_khz;
	struct sim_video dsi;
	struct sim_video link;
};

/*
 * A piece of virtual hardware that reacts to the wires. sim_wires_unlock()
 * calls every part's @settle, still under the lock, and repeats that until no
 * wire changes. So locking and unlocking the wires also updates every part to
 * the current time.
 */
struct sim_part {
	void (*settle)(struct sim_part *part, struct sim_wires *wires);
	struct list_head node;
};

extern const char *const sim_wire_names[WIRE_COUNT];
extern struct dentry *sim_debugfs;

struct sim_wires *sim_wires_lock(void);
void sim_wires_unlock(void);
struct sim_wires sim_wires_read(void);
int devm_sim_part_add(struct device *dev, struct sim_part *part);
int sim_wires_from_property(struct device *dev, const char *name, u32 *mask);

static inline bool sim_wire_high(const struct sim_wires *wires, unsigned int wire)
{
	return wires->high & BIT(wire);
}

/* Set a wire that leads from the panel to the board, and that no GPIO drives. */
static inline void sim_wire_report(struct sim_wires *wires, unsigned int wire, bool high)
{
	wires->high = high ? wires->high | BIT(wire) : wires->high & ~BIT(wire);
}

static inline void sim_wire_drive(struct sim_wires *wires, unsigned int wire, bool high)
{
	wires->driven |= BIT(wire);
	sim_wire_report(wires, wire, high);
}

#endif
