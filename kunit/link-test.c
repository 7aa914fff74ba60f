// SPDX-License-Identifier: GPL-2.0-only
/* Rule L1: the formats and rates of a V-by-One link. */
#include <linux/string.h>

#include "datasheets.h"

#include <video/vbyone.h>

static void lane_rates(struct kunit *test)
{
	static const struct {
		struct vbyone_format format;
		u32 clock_khz;
		u64 kbps;
	} rates[] = {
		{ { 8, 1, 10 }, 594000, 2970000 },
		{ { 8, 2, 8 }, 594000, 2227500 },
		{ { 16, 8, 10 }, 1188000, 2970000 },
		{ { 16, 1, 8 }, 1248000, 2340000 },
		{ { 4, 1, 10 }, 297000, 2970000 },
		{ { 2, 1, 8 }, 148500, 2227500 },
		{ { 1, 1, 10 }, U32_MAX, 171798691800 },
	};
	u32 i;

	for (i = 0; i < ARRAY_SIZE(rates); i++)
		KUNIT_EXPECT_EQ(test, vbyone_lane_kbps(&rates[i].format, rates[i].clock_khz),
				rates[i].kbps);
}

static void both_sides_of_the_rate_limits(struct kunit *test)
{
	static const struct {
		struct vbyone_format format;
		u32 top_mbps, legal_khz, illegal_khz;
		const char *reason;
	} edges[] = {
		{ { 1, 1, 8 }, 0, 20000, 19999, "599.970 Mb/s is outside 600 to 4000 Mb/s" },
		{ { 16, 1, 10 }, 3750, 240000, 239999, "599.997 Mb/s is outside 600 to 3750 Mb/s" },
		{ { 8, 1, 10 }, 0, 800000, 800001, "4000.005 Mb/s is outside 600 to 4000 Mb/s" },
		{ { 8, 1, 10 }, 9000, 800000, 800001, "4000.005 Mb/s is outside 600 to 4000 Mb/s" },
		{ { 16, 1, 10 }, 3750, 1500000, 1500001,
		  "3750.003 Mb/s is outside 600 to 3750 Mb/s" },
		{ { 16, 1, 8 }, 3001, 1600533, 1600534,
		  "3001.002 Mb/s is outside 600 to 3001 Mb/s" },
		{ { 1, 1, 10 }, 0, 100000, U32_MAX,
		  "171798691.800 Mb/s is outside 600 to 4000 Mb/s" },
	};
	char reason[VBYONE_REASON_SIZE] = "";
	u32 i;

	for (i = 0; i < ARRAY_SIZE(edges); i++) {
		KUNIT_EXPECT_TRUE_MSG(test, vbyone_rate_legal(&edges[i].format, edges[i].legal_khz,
							      edges[i].top_mbps, reason),
				      "%s", reason);
		KUNIT_ASSERT_FALSE(test, vbyone_rate_legal(&edges[i].format, edges[i].illegal_khz,
							   edges[i].top_mbps, reason));
		KUNIT_EXPECT_STREQ(test, reason + str_has_prefix(reason, "lane rate "),
				   edges[i].reason);
	}
}

static void modules_links_carry_their_whole_clock_range(struct kunit *test)
{
	char reason[VBYONE_REASON_SIZE] = "";
	u32 i, bpc;

	for (i = 0; i < judge_num_modules; i++) {
		const struct judge_module *sheet = &judge_modules[i];
		const struct signage_desc *module = signage_desc_of(test, sheet);
		struct judge_range clock = sheet->windows[0].clock_khz;

		if (!sheet->max_lane_mbps)
			continue;

		for (bpc = sheet->bpc8 ? 8 : 10; bpc <= (sheet->bpc10 ? 10 : 8); bpc += 2) {
			struct vbyone_format format = {
				module->lanes, signage_max_sections(module), bpc
			};

			KUNIT_EXPECT_TRUE_MSG(test,
					      vbyone_format_legal(&format, sheet->hactive,
								  reason) &&
					      vbyone_rate_legal(&format, clock.min * sheet->lanes,
								module->max_lane_mbps, reason) &&
					      vbyone_rate_legal(&format, clock.max * sheet->lanes,
								module->max_lane_mbps, reason),
					      "%s: %s", module->model, reason);
		}
	}
}

static void only_the_standard_formats_are_legal(struct kunit *test)
{
	/* For each number of lanes, its numbers of sections ORed together. */
	static const u8 sections[34] = { [1] = 1, [2] = 3, [4] = 7, [8] = 15, [16] = 15 };
	char reason[VBYONE_REASON_SIZE];
	struct vbyone_packer packer;
	struct vbyone_format f;

	for (f.lanes = 0; f.lanes < ARRAY_SIZE(sections); f.lanes++) {
		for (f.sections = 0; f.sections <= 17; f.sections++) {
			for (f.bpc = 6; f.bpc <= 12; f.bpc++) {
				bool legal = hweight32(f.sections) == 1 &&
					     (f.sections & sections[f.lanes]) &&
					     (f.bpc == 8 || f.bpc == 10);

				KUNIT_ASSERT_EQ_MSG(test, vbyone_format_legal(&f, 3840, reason),
						    legal, "%u lanes, %u sections, %u bits",
						    f.lanes, f.sections, f.bpc);
				KUNIT_ASSERT_EQ(test, vbyone_packer_init(&packer, &f, 3840),
						legal ? 0 : -EINVAL);
			}
		}
	}
}

static void refusal_names_figure_value_and_range(struct kunit *test)
{
	static const struct {
		struct vbyone_format format;
		u32 width;
		const char *reason;
	} refusals[] = {
		{ { 6, 1, 10 }, 3840, "lanes 6 must be 1, 2, 4, 8 or 16" },
		{ { 4, 8, 10 }, 3840, "sections 8 must be a power of two from 1 to 4 on 4 lanes" },
		{ { 8, 1, 12 }, 3840, "bits per colour 12 must be 8 or 10" },
		{ { 8, 1, 10 }, 1366, "width 1366 must be a positive multiple of 8" },
		{ { 8, 1, 10 }, 0, "width 0 must be a positive multiple of 8" },
	};
	char reason[VBYONE_REASON_SIZE];
	u32 i;

	for (i = 0; i < ARRAY_SIZE(refusals); i++) {
		KUNIT_ASSERT_FALSE(test, vbyone_format_legal(&refusals[i].format, refusals[i].width,
							     reason));
		KUNIT_EXPECT_STREQ(test, &reason[0], refusals[i].reason);
	}
}

static struct kunit_case link_cases[] = {
	KUNIT_CASE(lane_rates),
	KUNIT_CASE(both_sides_of_the_rate_limits),
	KUNIT_CASE(modules_links_carry_their_whole_clock_range),
	KUNIT_CASE(only_the_standard_formats_are_legal),
	KUNIT_CASE(refusal_names_figure_value_and_range),
	{ }
};

static struct kunit_suite link_suite = {
	.name = "signage-link",
	.test_cases = link_cases,
};

kunit_test_suite(link_suite);
