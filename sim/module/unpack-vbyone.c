// SPDX-License-Identifier: GPL-2.0-only
/* A module's V-by-One receiver. */
#include "unpack-bits.h"
#include "unpack.h"

/* The colour data table, from D[0] to D[31]. */
static const struct unpack_bit map_30bpp[UNPACK_VBYONE_BYTES][8] = {
	{ R(2), R(3), R(4), R(5), R(6), R(7), R(8), R(9) },
	{ G(2), G(3), G(4), G(5), G(6), G(7), G(8), G(9) },
	{ B(2), B(3), B(4), B(5), B(6), B(7), B(8), B(9) },
	{ NO_COLOUR, NO_COLOUR, B(0), B(1), G(0), G(1), R(0), R(1) },
};

static const struct unpack_bit map_24bpp[UNPACK_VBYONE_BYTES][8] = {
	{ R(0), R(1), R(2), R(3), R(4), R(5), R(6), R(7) },
	{ G(0), G(1), G(2), G(3), G(4), G(5), G(6), G(7) },
	{ B(0), B(1), B(2), B(3), B(4), B(5), B(6), B(7) },
};

void unpack_vbyone_init(struct unpack_vbyone *rx, u32 lanes, u32 sections, bool ten_bits)
{
	const struct unpack_bit (*map)[8] = ten_bits ? map_30bpp : map_24bpp;
	u32 byte, value, bit;

	rx->lanes = lanes;
	rx->sections = sections;
	rx->bytes = ten_bits ? 4 : 3;

	for (byte = 0; byte < UNPACK_VBYONE_BYTES; byte++) {
		for (value = 0; value < 256; value++) {
			u32 glass = 0;

			for (bit = 0; bit < 8; bit++)
				if (value & BIT(bit))
					glass |= unpack_glass_bits(map[byte][bit], ten_bits);
			rx->glass_bits[byte][value] = glass;
		}
	}
}

/*
 * A lane is a stream of bytes, which the receiver cuts into words of its own
 * length. The datasheets do not say what a module in the wrong byte mode does;
 * we assume that it keeps the lock and cuts in the wrong places.
 */
static u32 receive_word(const struct unpack_lanes *sent, u32 lane, u32 clock, u32 bytes)
{
	u32 word = 0, i;

	if (lane >= sent->lanes)
		return 0;
	if (bytes == sent->bytes)
		return clock < sent->clocks ? sent->words[clock * sent->lanes + lane] : 0;

	for (i = 0; i < bytes; i++) {
		u32 sent_clock = (clock * bytes + i) / sent->bytes;
		u32 sent_byte = (clock * bytes + i) % sent->bytes;

		if (sent_clock < sent->clocks)
			word |= (sent->words[sent_clock * sent->lanes + lane] >> 8 * sent_byte &
				 0xff) << 8 * i;
	}

	return word;
}

void unpack_vbyone_line(const struct unpack_vbyone *rx, const struct unpack_lanes *sent,
			u32 *glass, u32 width)
{
	/* Copies, which KASAN need not check again for each pixel. */
	const struct unpack_lanes wires = *sent;
	u32 lanes = rx->lanes, bytes = rx->bytes;
	u32 group = lanes / rx->sections, clocks = width / lanes;
	u32 first, clock, lane;

	/* Left to right: each group of lanes fills its part of the line, in turns. */
	for (first = 0; first < lanes; first += group) {
		for (clock = 0; clock < clocks; clock++) {
			for (lane = first; lane < first + group; lane++) {
				u32 word = receive_word(&wires, lane, clock, bytes);

				*glass++ = rx->glass_bits[0][word & 0xff] |
					   rx->glass_bits[1][word >> 8 & 0xff] |
					   rx->glass_bits[2][word >> 16 & 0xff] |
					   rx->glass_bits[3][word >> 24];
			}
		}
	}
}
