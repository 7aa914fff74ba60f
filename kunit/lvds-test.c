// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board's LVDS pairs: a mapping is proved on the glass only if these are right. */
#include "pixels.h"
#include "sim/module/unpack.h"

#define SLOTS	7
#define DE	BIT_ULL(2 * 8 + 6)

/* Pairs A to E, slots 0 to 6; "--" carries no colour. */
static const struct mapping {
	const char *name;
	bool jeida;
	u32 bpc;
	const char *pairs[UNPACK_LVDS_PAIRS];
} mappings[] = {
	{ "vesa-24", false, 8, {
		"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "-- -- -- B5 B4 B3 B2",
		"-- B7 B6 G7 G6 R7 R6", "-- -- -- -- -- -- --",
	} },
	{ "jeida-24", true, 8, {
		"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "-- -- -- B7 B6 B5 B4",
		"-- B1 B0 G1 G0 R1 R0", "-- -- -- -- -- -- --",
	} },
	{ "vesa-30", false, 10, {
		"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "-- -- -- B5 B4 B3 B2",
		"-- B7 B6 G7 G6 R7 R6", "-- B9 B8 G9 G8 R9 R8",
	} },
	{ "jeida-30", true, 10, {
		"G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5", "-- -- -- B9 B8 B7 B6",
		"-- B3 B2 G3 G2 R3 R2", "-- B1 B0 G1 G0 R1 R0",
	} },
};

static void describe_mapping(const struct mapping *mapping, char *description)
{
	strscpy(description, mapping->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mapping, mappings, describe_mapping);

static void every_slot_carries_its_bit(struct kunit *test)
{
	const struct mapping *mapping = test->param_value;
	const struct unpack_lvds_sender tx = { 1, mapping->jeida, mapping->bpc == 10 };
	struct unpack_lvds *rx = zeroed(test, sizeof(*rx));
	u32 pair, slot, glass;
	u64 wires;
	u64 *const ports[] = { &wires, NULL };

	unpack_lvds_init(rx, 1, tx.jeida, tx.ten_bits);
	for (pair = 0; pair < UNPACK_LVDS_PAIRS; pair++) {
		for (slot = 0; slot < SLOTS; slot++) {
			const char *name = mapping->pairs[pair] + 3 * slot;
			u32 pixel = *name == '-' ? 0 : pixel_with_bit(name, mapping->bpc);
			u64 bit = BIT_ULL(8 * pair + SLOTS - 1 - slot);
			__le32 stored = cpu_to_le32(pixel);

			unpack_lvds_send_line(&tx, &stored, tx.ten_bits, 1, ports);
			KUNIT_EXPECT_EQ_MSG(test, wires, pixel ? DE | bit : DE, "%.2s", name);

			wires = bit;
			unpack_lvds_line(rx, ports, &glass, 1);
			KUNIT_EXPECT_EQ_MSG(test, glass,
					    pixel_on_glass(pixel, mapping->bpc, mapping->bpc),
					    "%.2s", name);
		}
	}
}

static void ports_take_turns(struct kunit *test)
{
	const struct mapping *mapping = test->param_value;
	const struct unpack_lvds_sender tx = { 2, mapping->jeida, mapping->bpc == 10 };
	const __le32 pixels[] = {
		cpu_to_le32(0x12345678), cpu_to_le32(0x9abcdef0),
		cpu_to_le32(0xffffffff), cpu_to_le32(0x0f1e2d3c),
	};
	struct unpack_lvds *rx = zeroed(test, sizeof(*rx));
	u64 odd[2], even[2];
	u64 *const ports[] = { odd, even }, *const swapped[] = { even, odd };
	u32 glass[4], crossed[4], source_bpc, x;

	unpack_lvds_init(rx, 2, tx.jeida, tx.ten_bits);
	for (source_bpc = 8; source_bpc <= 10; source_bpc += 2) {
		unpack_lvds_send_line(&tx, pixels, source_bpc == 10, 4, ports);
		unpack_lvds_line(rx, ports, glass, 4);
		unpack_lvds_line(rx, swapped, crossed, 4);

		for (x = 0; x < 4; x++) {
			KUNIT_EXPECT_EQ(test, glass[x], pixel_on_glass(le32_to_cpu(pixels[x]),
								       source_bpc, mapping->bpc));
			KUNIT_EXPECT_EQ(test, crossed[x ^ 1], glass[x]);
		}
		/* The third pixel is white, and goes out on the first port. */
		KUNIT_EXPECT_EQ(test, hweight64(odd[1] & ~DE), 3 * mapping->bpc);
	}
}

static struct kunit_case lvds_cases[] = {
	KUNIT_CASE_PARAM(every_slot_carries_its_bit, mapping_gen_params),
	KUNIT_CASE_PARAM(ports_take_turns, mapping_gen_params),
	{ }
};

static struct kunit_suite lvds_suite = {
	.name = "signage-lvds",
	.test_cases = lvds_cases,
};

kunit_test_suite(lvds_suite);
