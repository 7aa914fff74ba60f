// SPDX-License-Identifier: GPL-2.0-only
/* The board's LVDS transmitter. It computes what the receiver looks up. */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "unpack.h"

#define PAIR_C_DE	BIT(6)

/* Colour 0 is blue, 1 green, 2 red. */
static u32 level(u32 pixel, u32 colour, bool deep, bool ten_bits)
{
	u32 value = deep ? pixel >> 10 * colour & 0x3ff : pixel >> 8 * colour & 0xff;

	if (deep == ten_bits)
		return value;

	return deep ? value >> 2 : value << 2 | value >> 6;
}

/*
 * VESA sends a colour's low six bits on pairs A to C, and two higher bits on
 * each further pair. JEIDA starts from the top. This puts a level in the order
 * in which the pairs take it.
 */
static u32 jeida_order(u32 value, bool ten_bits)
{
	if (ten_bits)
		return value >> 4 | (value >> 2 & 3) << 6 | (value & 3) << 8;

	return value >> 2 | (value & 3) << 6;
}

static u64 serialise(u32 pixel, bool deep, bool jeida, bool ten_bits)
{
	u32 abc = 0, d = 0, e = 0;
	int colour;

	/* Blue goes first, so it ends up in the earliest slots. */
	for (colour = 0; colour < 3; colour++) {
		u32 value = level(pixel, colour, deep, ten_bits);

		if (jeida)
			value = jeida_order(value, ten_bits);
		abc = abc << 6 | (value & 0x3f);
		d = d << 2 | (value >> 6 & 3);
		e = e << 2 | value >> 8;
	}

	return (abc & 0x7f) | (abc >> 7 & 0x7f) << 8 | (abc >> 14 | PAIR_C_DE) << 16 |
	       d << 24 | (u64)e << 32;
}

void unpack_lvds_send_line(const struct unpack_lvds_sender *tx, const __le32 *pixels, bool deep,
			   u32 width, u64 *const port[UNPACK_LVDS_PORTS])
{
	bool jeida = tx->jeida, ten_bits = tx->ten_bits;
	u32 ports = tx->ports, clocks = width / ports;
	u32 i, clock;

	for (i = 0; i < ports; i++) {
		u64 *wires = port[i];

		for (clock = 0; clock < clocks; clock++)
			wires[clock] = serialise(le32_to_cpu(pixels[clock * ports + i]), deep,
						 jeida, ten_bits);
	}
}
