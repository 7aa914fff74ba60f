/* SPDX-License-Identifier: GPL-2.0-only */
/* The notation of the receivers' bit maps. */
#ifndef SIM_UNPACK_BITS_H
#define SIM_UNPACK_BITS_H

#include <linux/bits.h>
#include <linux/types.h>

enum unpack_colour { UNPACK_NONE, UNPACK_BLUE, UNPACK_GREEN, UNPACK_RED };

struct unpack_bit {
	u8 colour;
	u8 number;
};

#define R(n)		{ UNPACK_RED, n }
#define G(n)		{ UNPACK_GREEN, n }
#define B(n)		{ UNPACK_BLUE, n }
#define NO_COLOUR	{ UNPACK_NONE, 0 }

/* The bits of a glass pixel that one bit on the wire sets. */
static inline u32 unpack_glass_bits(struct unpack_bit bit, bool ten_bits)
{
	u32 level = BIT(bit.number);

	if (bit.colour == UNPACK_NONE)
		return 0;
	if (!ten_bits)
		level = level << 2 | level >> 6;

	return level << 10 * (bit.colour - UNPACK_BLUE);
}

#endif
