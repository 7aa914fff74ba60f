// SPDX-License-Identifier: GPL-2.0-only
/* A module's LVDS receiver. */
#include "unpack-bits.h"
#include "unpack.h"

#define SLOTS	7

/* Pairs A to E, slots 0 to 6. Pair C starts with DE, VS and HS. */
static const struct unpack_bit vesa_24[UNPACK_LVDS_PAIRS][SLOTS] = {
	{ G(0), R(5), R(4), R(3), R(2), R(1), R(0) },
	{ B(1), B(0), G(5), G(4), G(3), G(2), G(1) },
	{ NO_COLOUR, NO_COLOUR, NO_COLOUR, B(5), B(4), B(3), B(2) },
	{ NO_COLOUR, B(7), B(6), G(7), G(6), R(7), R(6) },
};

static const struct unpack_bit jeida_24[UNPACK_LVDS_PAIRS][SLOTS] = {
	{ G(2), R(7), R(6), R(5), R(4), R(3), R(2) },
	{ B(3), B(2), G(7), G(6), G(5), G(4), G(3) },
	{ NO_COLOUR, NO_COLOUR, NO_COLOUR, B(7), B(6), B(5), B(4) },
	{ NO_COLOUR, B(1), B(0), G(1), G(0), R(1), R(0) },
};

static const struct unpack_bit vesa_30[UNPACK_LVDS_PAIRS][SLOTS] = {
	{ G(0), R(5), R(4), R(3), R(2), R(1), R(0) },
	{ B(1), B(0), G(5), G(4), G(3), G(2), G(1) },
	{ NO_COLOUR, NO_COLOUR, NO_COLOUR, B(5), B(4), B(3), B(2) },
	{ NO_COLOUR, B(7), B(6), G(7), G(6), R(7), R(6) },
	{ NO_COLOUR, B(9), B(8), G(9), G(8), R(9), R(8) },
};

static const struct unpack_bit jeida_30[UNPACK_LVDS_PAIRS][SLOTS] = {
	{ G(4), R(9), R(8), R(7), R(6), R(5), R(4) },
	{ B(5), B(4), G(9), G(8), G(7), G(6), G(5) },
	{ NO_COLOUR, NO_COLOUR, NO_COLOUR, B(9), B(8), B(7), B(6) },
	{ NO_COLOUR, B(3), B(2), G(3), G(2), R(3), R(2) },
	{ NO_COLOUR, B(1), B(0), G(1), G(0), R(1), R(0) },
};

void unpack_lvds_init(struct unpack_lvds *rx, u32 ports, bool jeida, bool ten_bits)
{
	const struct unpack_bit (*map)[SLOTS];
	u32 pair, value, slot;

	if (jeida)
		map = ten_bits ? jeida_30 : jeida_24;
	else
		map = ten_bits ? vesa_30 : vesa_24;

	rx->ports = ports;
	for (pair = 0; pair < UNPACK_LVDS_PAIRS; pair++) {
		for (value = 0; value < BIT(SLOTS); value++) {
			u32 glass = 0;

			for (slot = 0; slot < SLOTS; slot++)
				if (value & BIT(SLOTS - 1 - slot))
					glass |= unpack_glass_bits(map[pair][slot], ten_bits);
			rx->glass_bits[pair][value] = glass;
		}
	}
}

void unpack_lvds_line(const struct unpack_lvds *rx, u64 *const port[UNPACK_LVDS_PORTS],
		      u32 *glass, u32 width)
{
	u32 ports = rx->ports, clocks = width / ports;
	u32 i, clock, pair;

	for (i = 0; i < ports; i++) {
		const u64 *wires = port[i];

		for (clock = 0; clock < clocks; clock++) {
			u64 pairs = wires ? wires[clock] : 0;
			u32 pixel = 0;

			for (pair = 0; pair < UNPACK_LVDS_PAIRS; pair++, pairs >>= 8)
				pixel |= rx->glass_bits[pair][pairs & GENMASK(SLOTS - 1, 0)];
			glass[clock * ports + i] = pixel;
		}
	}
}
