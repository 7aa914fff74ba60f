// SPDX-License-Identifier: GPL-2.0-only
/* Rule L2: the packer, and the virtual module's unpacker, against the tables and each other. */
#include <linux/moduleparam.h>
#include <linux/prandom.h>

#include <video/vbyone.h>

#include "pixels.h"
#include "sim/module/unpack.h"

#define WIDTH			3840
#define LINES_PER_FORMAT	12

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of the packer's random lines");

struct line {
	__le32 *pixels;
	u32 *words;
	u32 *glass;
	struct unpack_vbyone *rx;
};

static int line_init(struct kunit *test)
{
	struct line *line = zeroed(test, sizeof(*line));

	line->pixels = zeroed(test, WIDTH * sizeof(u32));
	line->words = zeroed(test, WIDTH * sizeof(u32));
	line->glass = zeroed(test, WIDTH * sizeof(u32));
	line->rx = zeroed(test, sizeof(*line->rx));
	test->priv = line;
	return 0;
}

static void pack(struct kunit *test, const struct vbyone_format *format, u32 source_bpc,
		 const __le32 *pixels, u32 *words, u32 width)
{
	struct vbyone_packer packer;

	KUNIT_ASSERT_EQ(test, vbyone_packer_init(&packer, format, width), 0);
	vbyone_pack_line(&packer, source_bpc == 10 ? VBYONE_XRGB2101010 : VBYONE_XRGB8888,
			 pixels, words);
}

static void unpack(struct line *line, const struct vbyone_format *sent, const u32 *words, u32 width)
{
	struct unpack_lanes lanes = {
		words, sent->lanes, width / sent->lanes, sent->bpc == 10 ? 4 : 3
	};

	unpack_vbyone_line(line->rx, &lanes, line->glass, width);
}

/* D[0] to D[31]; "--" carries nothing. */
static const char colour_table_30bpp[][48] = {
	"R2 R3 R4 R5 R6 R7 R8 R9 G2 G3 G4 G5 G6 G7 G8 G9",
	"B2 B3 B4 B5 B6 B7 B8 B9 -- -- B0 B1 G0 G1 R0 R1",
};

static const char colour_table_24bpp[][48] = {
	"R0 R1 R2 R3 R4 R5 R6 R7 G0 G1 G2 G3 G4 G5 G6 G7",
	"B0 B1 B2 B3 B4 B5 B6 B7 -- -- -- -- -- -- -- --",
};

static void check_colour_table(struct kunit *test, const char table[][48], u32 bpc)
{
	struct vbyone_format format = { 2, 1, bpc };
	struct line *line = test->priv;
	u32 row, lane;

	unpack_vbyone_init(line->rx, 2, 1, bpc == 10);
	for (row = 0; row < 32; row++) {
		const char *name = table[row / 16] + row % 16 * 3;
		u32 pixel = *name == '-' ? 0 : pixel_with_bit(name, bpc);

		/* On each of two neighbours, since the packer works on both at once. */
		for (lane = 0; lane < 2; lane++) {
			line->pixels[lane] = cpu_to_le32(pixel | GENMASK(31, 3 * bpc));
			line->pixels[!lane] = 0;
			pack(test, &format, bpc, line->pixels, line->words, 2);
			KUNIT_EXPECT_EQ_MSG(test, line->words[lane], pixel ? BIT(row) : 0,
					    "D[%u] is %.2s", row, name);
			KUNIT_EXPECT_EQ(test, line->words[!lane], 0);

			line->words[lane] = BIT(row);
			unpack(line, &format, line->words, 2);
			KUNIT_EXPECT_EQ_MSG(test, line->glass[lane],
					    pixel_on_glass(pixel, bpc, bpc),
					    "D[%u] is %.2s", row, name);
		}
	}
}

static void colour_table_4_byte_mode(struct kunit *test)
{
	check_colour_table(test, colour_table_30bpp, 10);
}

static void colour_table_3_byte_mode(struct kunit *test)
{
	check_colour_table(test, colour_table_24bpp, 8);
}

/* Each lane's first, second and last pixel, counted from 1. */
static const struct order_table {
	const char *name;
	u32 lanes, sections;
	u16 rows[VBYONE_MAX_LANES][3];
} order_tables[] = {
	{ "LD430EQE mode 1, and S430AJ1", 8, 1, {
		{ 1, 9, 3833 }, { 2, 10, 3834 },
		{ 3, 11, 3835 }, { 4, 12, 3836 },
		{ 5, 13, 3837 }, { 6, 14, 3838 },
		{ 7, 15, 3839 }, { 8, 16, 3840 },
	} },
	{ "LD430EQE mode 2", 8, 2, {
		{ 1, 5, 1917 }, { 2, 6, 1918 },
		{ 3, 7, 1919 }, { 4, 8, 1920 },
		{ 1921, 1925, 3837 }, { 1922, 1926, 3838 },
		{ 1923, 1927, 3839 }, { 1924, 1928, 3840 },
	} },
	{ "LD840EQD mode 1", 16, 1, {
		{ 1, 17, 3825 }, { 2, 18, 3826 },
		{ 3, 19, 3827 }, { 4, 20, 3828 },
		{ 5, 21, 3829 }, { 6, 22, 3830 },
		{ 7, 23, 3831 }, { 8, 24, 3832 },
		{ 9, 25, 3833 }, { 10, 26, 3834 },
		{ 11, 27, 3835 }, { 12, 28, 3836 },
		{ 13, 29, 3837 }, { 14, 30, 3838 },
		{ 15, 31, 3839 }, { 16, 32, 3840 },
	} },
	{ "LD840EQD mode 2", 16, 2, {
		{ 1, 9, 1913 }, { 2, 10, 1914 },
		{ 3, 11, 1915 }, { 4, 12, 1916 },
		{ 5, 13, 1917 }, { 6, 14, 1918 },
		{ 7, 15, 1919 }, { 8, 16, 1920 },
		{ 1921, 1929, 3833 }, { 1922, 1930, 3834 },
		{ 1923, 1931, 3835 }, { 1924, 1932, 3836 },
		{ 1925, 1933, 3837 }, { 1926, 1934, 3838 },
		{ 1927, 1935, 3839 }, { 1928, 1936, 3840 },
	} },
	{ "LD840EQD mode 3", 16, 4, {
		{ 1, 5, 957 }, { 2, 6, 958 },
		{ 3, 7, 959 }, { 4, 8, 960 },
		{ 961, 965, 1917 }, { 962, 966, 1918 },
		{ 963, 967, 1919 }, { 964, 968, 1920 },
		{ 1921, 1925, 2877 }, { 1922, 1926, 2878 },
		{ 1923, 1927, 2879 }, { 1924, 1928, 2880 },
		{ 2881, 2885, 3837 }, { 2882, 2886, 3838 },
		{ 2883, 2887, 3839 }, { 2884, 2888, 3840 },
	} },
	{ "LD840EQD mode 4", 16, 8, {
		{ 1, 3, 479 }, { 2, 4, 480 },
		{ 481, 483, 959 }, { 482, 484, 960 },
		{ 961, 963, 1439 }, { 962, 964, 1440 },
		{ 1441, 1443, 1919 }, { 1442, 1444, 1920 },
		{ 1921, 1923, 2399 }, { 1922, 1924, 2400 },
		{ 2401, 2403, 2879 }, { 2402, 2404, 2880 },
		{ 2881, 2883, 3359 }, { 2882, 2884, 3360 },
		{ 3361, 3363, 3839 }, { 3362, 3364, 3840 },
	} },
};

static void describe_order(const struct order_table *table, char *description)
{
	strscpy(description, table->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(order, order_tables, describe_order);

static void pixel_order_table(struct kunit *test)
{
	const struct order_table *table = test->param_value;
	struct vbyone_format format = { table->lanes, table->sections, 8 };
	const u32 clocks[] = { 0, 1, WIDTH / table->lanes - 1 };
	struct line *line = test->priv;
	u32 x, lane, column;

	/* Red and green are a word's low bytes, so each word comes out as its pixel's number. */
	for (x = 1; x <= WIDTH; x++)
		line->pixels[x - 1] = cpu_to_le32((x & 0xff) << 16 | (x & 0xff00));
	pack(test, &format, 8, line->pixels, line->words, WIDTH);

	for (lane = 0; lane < table->lanes; lane++)
		for (column = 0; column < ARRAY_SIZE(clocks); column++)
			KUNIT_EXPECT_EQ_MSG(test, line->words[clocks[column] * table->lanes + lane],
					    table->rows[lane][column], "lane %u", lane);

	unpack_vbyone_init(line->rx, table->lanes, table->sections, false);
	unpack(line, &format, line->words, WIDTH);
	for (x = 0; x < WIDTH; x++)
		KUNIT_ASSERT_EQ(test, line->glass[x],
				pixel_on_glass(le32_to_cpu(line->pixels[x]), 8, 8));
}

static void check_random_line(struct kunit *test, struct rnd_state *random,
			      const struct vbyone_format *format, u32 source_bpc, u32 width)
{
	const u32 untouched = 0x5a5a5a5a;
	struct line *line = test->priv;
	/* At the buffers' ends, for KASAN, or one before, for the other alignment. */
	u32 start = WIDTH - width - (width < WIDTH ? prandom_u32_state(random) % 2 : 0);
	u32 unused_bits = format->bpc == 10 ? GENMASK(25, 24) : GENMASK(31, 24);
	__le32 *pixels = line->pixels + start;
	u32 *words = line->words + start;
	u32 x;

	prandom_bytes_state(random, pixels, width * sizeof(*pixels));
	memset32(line->words, untouched, WIDTH);
	pack(test, format, source_bpc, pixels, words, width);
	unpack(line, format, words, width);

	for (x = 0; x < width; x++)
		if (words[x] & unused_bits ||
		    line->glass[x] != pixel_on_glass(le32_to_cpu(pixels[x]), source_bpc,
						     format->bpc))
			break;

	KUNIT_ASSERT_EQ_MSG(test, x, width, "seed=%u: %u lanes, %u sections, %u bits from %u",
			    seed, format->lanes, format->sections, format->bpc, source_bpc);
	if (start)
		KUNIT_ASSERT_EQ(test, words[-1], untouched);
	if (start + width < WIDTH)
		KUNIT_ASSERT_EQ(test, words[width], untouched);
}

static void check_random_lines(struct kunit *test, struct rnd_state *random,
			       const struct vbyone_format *format)
{
	struct line *line = test->priv;
	u32 i, most = WIDTH / format->lanes;

	unpack_vbyone_init(line->rx, format->lanes, format->sections, format->bpc == 10);

	/* The shortest lines, the longest, and any between; each in both layouts. */
	for (i = 0; i < LINES_PER_FORMAT; i++) {
		u32 clocks = i < 3 ? i + 1 : i == 3 ? most : 1 + prandom_u32_state(random) % most;

		check_random_line(test, random, format, 8, clocks * format->lanes);
		check_random_line(test, random, format, 10, clocks * format->lanes);
	}
}

static void random_lines_reach_the_glass(struct kunit *test)
{
	struct rnd_state random;
	struct vbyone_format f;

	prandom_seed_state(&random, seed);
	for (f.lanes = 1; f.lanes <= 16; f.lanes *= 2)
		for (f.sections = 1; f.sections <= min(f.lanes, 8U); f.sections *= 2)
			for (f.bpc = 8; f.bpc <= 10; f.bpc += 2)
				check_random_lines(test, &random, &f);
}

/* Otherwise the virtual board could not tell a wrong strap from a right one. */
static void wrong_straps_spoil_the_picture(struct kunit *test)
{
	static const struct vbyone_format wrong[] = {
		{ 16, 1, 10 }, { 16, 4, 10 }, { 16, 8, 10 }, { 16, 2, 8 }, { 8, 2, 10 },
	};
	const struct vbyone_format straps = { 16, 2, 10 };
	struct line *line = test->priv;
	struct rnd_state random;
	u32 i, x;

	prandom_seed_state(&random, seed);
	prandom_bytes_state(&random, line->pixels, WIDTH * sizeof(u32));
	unpack_vbyone_init(line->rx, straps.lanes, straps.sections, true);

	for (i = 0; i < ARRAY_SIZE(wrong); i++) {
		u32 right = 0;

		pack(test, &wrong[i], 8, line->pixels, line->words, WIDTH);
		unpack(line, &wrong[i], line->words, WIDTH);
		for (x = 0; x < WIDTH; x++)
			right += line->glass[x] ==
				 pixel_on_glass(le32_to_cpu(line->pixels[x]), 8, 10);
		KUNIT_EXPECT_LT_MSG(test, right, WIDTH / 100, "format %u", i);
	}
}

static struct kunit_case pack_cases[] = {
	KUNIT_CASE(colour_table_4_byte_mode),
	KUNIT_CASE(colour_table_3_byte_mode),
	KUNIT_CASE_PARAM(pixel_order_table, order_gen_params),
	KUNIT_CASE(random_lines_reach_the_glass),
	KUNIT_CASE(wrong_straps_spoil_the_picture),
	{ }
};

static struct kunit_suite pack_suite = {
	.name = "signage-pack",
	.init = line_init,
	.test_cases = pack_cases,
};

kunit_test_suite(pack_suite);
