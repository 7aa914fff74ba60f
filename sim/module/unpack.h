/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixels on the wires. The receivers follow the datasheets' tables bit by bit
 * and share nothing with the transmitters, so each checks the other. They know
 * only their own straps: a wrong one gives a wrong picture, not an error.
 *
 * All of them put out "glass pixels": a u32 with ten bits a colour, red in bits
 * 29 to 20 and blue in 9 to 0. Eight bits are widened by repeating the top two.
 */
#ifndef SIM_UNPACK_H
#define SIM_UNPACK_H

#include <linux/types.h>

#define UNPACK_VBYONE_BYTES	4
#define UNPACK_LVDS_PAIRS	5
#define UNPACK_LVDS_PORTS	2

/**
 * struct unpack_lanes - one line on the V-by-One lanes, as it was sent
 * @words: at [clock * @lanes + lane], with D[n] in bit n
 * @lanes: how many are driven
 * @clocks: words on each lane
 * @bytes: how many bytes of each word are sent, 3 or 4
 */
struct unpack_lanes {
	const u32 *words;
	u32 lanes;
	u32 clocks;
	u32 bytes;
};

/* A V-by-One receiver. At 4 KB, it does not belong on the stack. */
struct unpack_vbyone {
	u32 lanes;
	u32 sections;
	u32 bytes;
	u32 glass_bits[UNPACK_VBYONE_BYTES][256];
};

/* @lanes is a multiple of @sections, and @width of @lanes. */
void unpack_vbyone_init(struct unpack_vbyone *rx, u32 lanes, u32 sections, bool ten_bits);
void unpack_vbyone_line(const struct unpack_vbyone *rx, const struct unpack_lanes *sent,
			u32 *glass, u32 width);

/*
 * What an LVDS port carries in one clock is a u64: pair A in byte 0 up to pair
 * E in byte 4, each with slot 0 in bit 6 down to slot 6 in bit 0.
 */

/**
 * struct unpack_lvds_sender - an LVDS transmitter
 * @ports: 1 or 2. With two, port 0 sends the first, third and so on pixel.
 * @jeida: the mapping; otherwise VESA
 * @ten_bits: five pairs; otherwise four, and pair E is idle
 */
struct unpack_lvds_sender {
	u32 ports;
	bool jeida;
	bool ten_bits;
};

/* @pixels is XRGB2101010 if @deep, else XRGB8888. Each port gets @width / ports clocks. */
void unpack_lvds_send_line(const struct unpack_lvds_sender *tx, const __le32 *pixels, bool deep,
			   u32 width, u64 *const port[UNPACK_LVDS_PORTS]);

/* An LVDS receiver. At 2.5 KB, it does not belong on the stack either. */
struct unpack_lvds {
	u32 ports;
	u32 glass_bits[UNPACK_LVDS_PAIRS][128];
};

void unpack_lvds_init(struct unpack_lvds *rx, u32 ports, bool jeida, bool ten_bits);
/* Reads @width / ports clocks from each port; one that is NULL is idle. */
void unpack_lvds_line(const struct unpack_lvds *rx, u64 *const port[UNPACK_LVDS_PORTS],
		      u32 *glass, u32 width);

#endif
