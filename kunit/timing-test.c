// SPDX-License-Identifier: GPL-2.0-only
/* Rules T1 to T3: which timings are offered, accepted and refused. */
#include <linux/math64.h>
#include <linux/string.h>

#include "datasheets.h"

#define SAMPLES 7

enum figure { CLOCK, HTOTAL, VTOTAL, LINE_RATE, FRAME_RATE, FIGURES };

static const char *const figure_names[FIGURES] = {
	"clock", "htotal", "vtotal", "line rate", "frame rate",
};

static struct signage_timing timing_of(const struct judge_module *sheet, u32 clock_khz,
				       u32 htotal, u32 vtotal)
{
	return (struct signage_timing){
		.clock_khz = clock_khz,
		.hactive = sheet->hactive, .htotal = htotal,
		.vactive = sheet->vactive, .vtotal = vtotal,
	};
}

/* For the whole picture. */
static struct judge_range limits_of(const struct judge_module *sheet,
				    const struct judge_window *table, enum figure figure)
{
	struct judge_range all[FIGURES] = {
		table->clock_khz, table->htotal, table->vtotal,
		table->line_hz, table->frame_hz,
	};
	u32 factor = figure == CLOCK || figure == HTOTAL ? sheet->lanes : 1;

	return (struct judge_range){ all[figure].min * factor, all[figure].max * factor };
}

/* BIT() of each figure that is outside the table. */
static u32 outside(const struct judge_module *sheet, const struct judge_window *table,
		   const struct signage_timing *timing)
{
	u64 hz = timing->clock_khz * 1000ULL;
	u64 value[FIGURES] = { timing->clock_khz, timing->htotal, timing->vtotal, hz, hz };
	u64 per[FIGURES] = { 1, 1, 1, timing->htotal, (u64)timing->htotal * timing->vtotal };
	u32 figure, mask = 0;

	for (figure = 0; figure < FIGURES; figure++) {
		struct judge_range limits = limits_of(sheet, table, figure);

		if (value[figure] < limits.min * per[figure] ||
		    value[figure] > limits.max * per[figure])
			mask |= BIT(figure);
	}

	return mask;
}

static bool datasheet_allows(const struct judge_module *sheet, const struct signage_timing *timing)
{
	return timing->htotal % sheet->lanes == 0 && (!outside(sheet, &sheet->windows[0], timing) ||
						      !outside(sheet, &sheet->windows[1], timing));
}

/* Does @reason name a figure that is outside @table, and its range there? */
static bool blames_rightly(const struct judge_module *sheet, const struct judge_window *table,
			   const struct signage_timing *timing, const char *reason)
{
	u32 figure, mask = outside(sheet, table, timing);
	char range[32];

	for (figure = 0; figure < FIGURES; figure++) {
		struct judge_range limits = limits_of(sheet, table, figure);

		if (!(mask & BIT(figure)) || !strstarts(reason, figure_names[figure]))
			continue;
		snprintf(range, sizeof(range), " %lld to %lld", limits.min, limits.max);
		return strstr(reason, range);
	}

	return false;
}

/* Returns whether the timing is legal. */
static bool check(struct kunit *test, const struct signage_desc *module,
		  u32 clock_khz, u32 htotal, u32 vtotal)
{
	const struct judge_module *sheet = test->param_value;
	struct signage_timing timing = timing_of(sheet, clock_khz, htotal, vtotal);
	char reason[SIGNAGE_REASON_SIZE] = "";
	bool legal = signage_timing_legal(module, &timing, reason);

	KUNIT_ASSERT_EQ_MSG(test, legal, datasheet_allows(sheet, &timing),
			    "%u kHz, %ux%u: %s", clock_khz, htotal, vtotal, reason);
	KUNIT_ASSERT_TRUE_MSG(test, legal ||
			      blames_rightly(sheet, &sheet->windows[0], &timing, reason) ||
			      blames_rightly(sheet, &sheet->windows[1], &timing, reason),
			      "%u kHz, %ux%u: %s", clock_khz, htotal, vtotal, reason);
	return legal;
}

/* Tries the clocks on both sides of each edge that the clock can cross. */
static u32 check_clock_edges(struct kunit *test, const struct signage_desc *module,
			     const struct judge_window *table, u32 htotal, u32 vtotal)
{
	u32 lanes = ((const struct judge_module *)test->param_value)->lanes;
	u32 edges_khz[] = {
		table->clock_khz.min * lanes,
		table->clock_khz.max * lanes,
		div_u64((u64)table->line_hz.min * htotal, 1000),
		div_u64((u64)table->line_hz.max * htotal, 1000),
		div_u64((u64)table->frame_hz.min * htotal * vtotal, 1000),
		div_u64((u64)table->frame_hz.max * htotal * vtotal, 1000),
	};
	u32 i, clock, legal = 0;

	for (i = 0; i < ARRAY_SIZE(edges_khz); i++)
		for (clock = edges_khz[i] - 1; clock <= edges_khz[i] + 1; clock++)
			legal += check(test, module, clock, htotal, vtotal);

	return legal;
}

/* One beyond each end, both ends, and some between. */
static void sample(struct judge_range limits, u32 values[SAMPLES])
{
	u32 i;

	values[0] = limits.min - 1;
	for (i = 0; i < SAMPLES - 2; i++)
		values[1 + i] = limits.min + (limits.max - limits.min) * i / (SAMPLES - 3);
	values[SAMPLES - 1] = limits.max + 1;
}

static void check_table_edges(struct kunit *test, const struct judge_window *table)
{
	const struct judge_module *sheet = test->param_value;
	const struct signage_desc *module = signage_desc_of(test, sheet);
	u32 clocks[SAMPLES], lines[SAMPLES], h, v;
	u32 legal_clocks = 0, legal_lines = 0;

	sample(table->htotal, clocks);
	sample(table->vtotal, lines);

	for (h = 0; h < SAMPLES; h++) {
		for (v = 0; v < SAMPLES; v++) {
			if (!check_clock_edges(test, module, table, clocks[h] * sheet->lanes,
					       lines[v]))
				continue;
			legal_clocks |= BIT(h);
			legal_lines |= BIT(v);
		}
	}

	/* Proves that the sweep reaches the legal side of the totals' edges. */
	KUNIT_EXPECT_EQ(test, legal_clocks, GENMASK(SAMPLES - 2, 1));
	KUNIT_EXPECT_EQ(test, legal_lines, GENMASK(SAMPLES - 2, 1));
}

static void both_sides_of_every_edge(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;

	check_table_edges(test, &sheet->windows[0]);
	if (sheet->num_windows > 1)
		check_table_edges(test, &sheet->windows[1]);
}

/* Between NTSC and PAL lies a hole on two modules, and none on the others. */
static void every_frame_length(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct signage_desc *module = signage_desc_of(test, sheet);
	u32 lines, changes = 0;
	bool before = false;

	for (lines = sheet->vactive; lines < sheet->vactive * 3 / 2; lines++) {
		bool legal = check(test, module, sheet->typical_clock_khz * sheet->lanes,
				   sheet->typical_htotal * sheet->lanes, lines);

		changes += legal != before;
		before = legal;
	}

	KUNIT_EXPECT_EQ(test, changes, sheet->num_windows > 1 ? 4 : 2);
}

static void wrong_frame_length_names_every_window(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	struct signage_timing timing = timing_of(sheet, sheet->typical_clock_khz * sheet->lanes,
						 sheet->typical_htotal * sheet->lanes, 3000);
	char reason[SIGNAGE_REASON_SIZE] = "", expected[SIGNAGE_REASON_SIZE];
	int length;

	length = scnprintf(expected, sizeof(expected), "vtotal 3000 is outside %lld to %lld",
			   sheet->windows[0].vtotal.min, sheet->windows[0].vtotal.max);
	if (sheet->num_windows > 1)
		scnprintf(expected + length, sizeof(expected) - length, " and %lld to %lld",
			  sheet->windows[1].vtotal.min, sheet->windows[1].vtotal.max);

	KUNIT_EXPECT_FALSE(test, signage_timing_legal(signage_desc_of(test, sheet),
						      &timing, reason));
	KUNIT_EXPECT_STREQ(test, &reason[0], &expected[0]);
}

static u32 microhz(const struct signage_timing *mode)
{
	return div64_u64(mode->clock_khz * 1000000000ULL, (u64)mode->htotal * mode->vtotal);
}

static u32 centihz(const struct signage_timing *mode)
{
	return (microhz(mode) + 5000) / 10000;
}

static u32 ppm_off(const struct signage_timing *mode, u32 millihz)
{
	return abs((int)(microhz(mode) - millihz * 1000)) * 1000 / millihz;
}

static void offered_modes_are_legal(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	struct signage_timing modes[SIGNAGE_MAX_MODES];
	u32 i, count = signage_list_modes(signage_desc_of(test, sheet), modes);

	KUNIT_ASSERT_EQ(test, count, OFFERED_RATES);
	for (i = 0; i < count; i++) {
		const struct signage_timing *mode = &modes[i];

		KUNIT_EXPECT_TRUE_MSG(test, datasheet_allows(sheet, mode), "mode %u", i);
		KUNIT_EXPECT_EQ(test, mode->clock_khz, sheet->typical_clock_khz * sheet->lanes);
		KUNIT_EXPECT_EQ(test, centihz(mode), (offered_millihz(sheet, i) + 5) / 10);
		/* LD840EQD's only nearer totals for 95.90 Hz would print as 95.91. */
		if (is_first_release_panel(sheet))
			KUNIT_EXPECT_LE(test, ppm_off(mode, offered_millihz(sheet, i)),
					offered_millihz(sheet, i) == 95904 ? 26 : 12);
		KUNIT_EXPECT_EQ(test, mode->hactive, sheet->hactive);
		KUNIT_EXPECT_EQ(test, mode->vactive, sheet->vactive);
		KUNIT_EXPECT_LT(test, mode->hactive + mode->hfront + mode->hsync, mode->htotal);
		KUNIT_EXPECT_LT(test, mode->vactive + mode->vfront + mode->vsync, mode->vtotal);
		/* A transmitter deals the porches round its lanes too. */
		KUNIT_EXPECT_EQ(test, mode->hfront % sheet->lanes, 0);
		KUNIT_EXPECT_EQ(test, mode->hsync % sheet->lanes, 0);
	}

	/* The typical timing comes first, and PAL only lengthens its frame. */
	for (i = 0; i <= 2; i += 2)
		KUNIT_EXPECT_EQ(test, modes[i].htotal, sheet->typical_htotal * sheet->lanes);
	KUNIT_EXPECT_EQ(test, modes[0].vtotal, sheet->typical_vtotal);
	KUNIT_EXPECT_EQ(test, modes[2].vtotal, sheet->typical_vtotal * 6 / 5);
}

static void expect_rates(struct kunit *test, const struct signage_desc *module,
			 const u32 *rates, u32 count)
{
	struct signage_timing modes[SIGNAGE_MAX_MODES];
	u32 i;

	KUNIT_ASSERT_EQ(test, signage_list_modes(module, modes), count);
	for (i = 0; i < count; i++) {
		const struct signage_timing *mode = &modes[i];

		KUNIT_EXPECT_EQ(test, centihz(mode), rates[i]);
		KUNIT_EXPECT_EQ(test, mode->clock_khz, module->typical.clock_khz);
		KUNIT_EXPECT_LT(test, mode->hactive + mode->hfront + mode->hsync, mode->htotal);
		KUNIT_EXPECT_LT(test, mode->vactive + mode->vfront + mode->vsync, mode->vtotal);
	}
}

/* 76.8 MHz makes 64 Hz of 1500 by 800, and nearly all of its blanking is front porch. */
static void described_module_gets_true_rates(struct kunit *test)
{
	static const u32 all[] = { 6400, 6000, 5994, 5000, 4800, 4795 };
	struct signage_desc module = {
		.lanes = 1,
		.typical = { 76800, 1366, 120, 10, 1500, 768, 28, 2, 800 },
		.num_windows = 1,
		.windows = { { { 60000, 90000 }, { 1400, 1700 }, { 780, 1100 }, { 1, 99000 },
			       { 47, 65 } } },
	};

	expect_rates(test, &module, all, 6);

	module.windows[0].frame_hz.min = 57;
	expect_rates(test, &module, all, 3);

	/* With fixed totals, only another clock would give another rate. */
	module.windows[0].htotal = (struct signage_range){ 1500, 1500 };
	module.windows[0].vtotal = (struct signage_range){ 800, 800 };
	expect_rates(test, &module, all, 1);
}

static void size_gives_square_pixels(struct kunit *test)
{
	static const struct {
		const char *panel;
		u32 visible_mm, whole_mm;
	} examples[] = {
		{ LD430EQE, 529, 529 }, { LD840EQD, 1047, 1047 }, { S430AJ1, 201, 604 },
		{ LD420EUN, 522, 522 }, { LD320EUN, 393, 393 },
	};
	const struct judge_module *sheet = test->param_value;
	const struct signage_desc *module = signage_desc_of(test, sheet);
	u32 visible_mm = signage_height_mm(module, sheet->visible_lines);
	u32 whole_mm = signage_height_mm(module, sheet->vactive);
	u32 whole_um = div_u64((u64)sheet->height_um * sheet->vactive, sheet->visible_lines);
	u32 i;

	KUNIT_EXPECT_EQ(test, visible_mm, DIV_ROUND_CLOSEST(sheet->height_um, 1000));
	KUNIT_EXPECT_EQ(test, whole_mm, DIV_ROUND_CLOSEST(whole_um, 1000));

	for (i = 0; i < ARRAY_SIZE(examples); i++) {
		if (!datasheet_is(sheet, examples[i].panel))
			continue;
		KUNIT_EXPECT_EQ(test, visible_mm, examples[i].visible_mm);
		KUNIT_EXPECT_EQ(test, whole_mm, examples[i].whole_mm);
	}
}

static const struct refusal {
	const char *name;
	const char *panel;
	u32 clock_khz, hactive, htotal, vactive, vtotal;
	const char *reason;
} refusals[] = {
	{ "CTA 2160p50", LD430EQE, 594000, 3840, 5280, 2160, 2250,
	  "htotal 5280 is outside 4240 to 4800" },
	{ "CTA 2160p100", LD840EQD, 1188000, 3840, 5280, 2160, 2250,
	  "htotal 5280 is outside 4240 to 4800" },
	{ "CTA 2160p50 on the bar", S430AJ1, 594000, 3840, 5280, 2160, 2250,
	  "htotal 5280 is outside 4240 to 4560" },
	{ "CTA 1080p50", LD420EUN, 148500, 1920, 2640, 1080, 1125,
	  "htotal 2640 is outside 2120 to 2400" },
	{ "60 Hz on a 120 Hz module", LD840EQD, 594000, 3840, 4400, 2160, 2250,
	  "clock 594000 kHz is outside 1072000 to 1248000 kHz" },
	{ "the hole in the frame length", LD320EUN, 148500, 1920, 2200, 1080, 1227,
	  "vtotal 1227 is outside 1100 to 1149 and 1308 to 1380" },
	{ "the hole in the frame rate", LD320EUN, 136125, 1920, 2200, 1080, 1125,
	  "frame rate 55 Hz is outside 57 to 63 Hz" },
	{ "a hair too fast", LD420EUN, 152461, 1920, 2200, 1080, 1100,
	  "frame rate 63.001 Hz is outside 47 to 63 Hz" },
	{ "a hair too slow", LD420EUN, 126059, 1920, 2200, 1080, 1125,
	  "line rate 57299.545 Hz is outside 57300 to 70000 Hz" },
	{ "a line that 16 lanes cannot share", LD840EQD, 1188000, 3840, 4408, 2160, 2250,
	  "htotal 4408 must be a multiple of 16" },
	{ "a line that two ports cannot share", LD320EUN, 148500, 1920, 2201, 1080, 1125,
	  "htotal 2201 must be a multiple of 2" },
	{ "a narrower picture", LD430EQE, 594000, 3832, 4400, 2160, 2250,
	  "active size 3832x2160 must be 3840x2160" },
	{ "a shorter picture", LD420EUN, 148500, 1920, 2200, 1079, 1125,
	  "active size 1920x1079 must be 1920x1080" },
	{ "the bar's own size", S430AJ1, 594000, 3840, 4400, 720, 2250,
	  "vactive 720 must be 2160: the panel also needs its hidden lines" },
	{ "no line", LD430EQE, 594000, 3840, 0, 2160, 2250, "htotal 0 is outside 4240 to 4800" },
	{ "no frame", LD430EQE, 594000, 3840, 4400, 2160, 0, "vtotal 0 is outside 2200 to 2760" },
	{ "the largest clock", LD430EQE, U32_MAX, 3840, 4400, 2160, 2250,
	  "clock 4294967295 kHz is outside 480000 to 624000 kHz" },
};

static void describe_refusal(const struct refusal *refusal, char *description)
{
	strscpy(description, refusal->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(refusal, refusals, describe_refusal);

static void refusal_names_figure_value_and_range(struct kunit *test)
{
	const struct refusal *refusal = test->param_value;
	const struct judge_module *sheet = judge_find_module(refusal->panel);
	struct signage_timing timing = {
		.clock_khz = refusal->clock_khz,
		.hactive = refusal->hactive, .htotal = refusal->htotal,
		.vactive = refusal->vactive, .vtotal = refusal->vtotal,
	};
	char reason[SIGNAGE_REASON_SIZE] = "";

	KUNIT_EXPECT_FALSE(test, signage_timing_legal(signage_desc_of(test, sheet),
						      &timing, reason));
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(reason, refusal->reason), "%s", reason);
}

static struct kunit_case timing_cases[] = {
	KUNIT_CASE_PARAM(offered_modes_are_legal, datasheet_gen_params),
	KUNIT_CASE(described_module_gets_true_rates),
	KUNIT_CASE_PARAM(both_sides_of_every_edge, datasheet_gen_params),
	KUNIT_CASE_PARAM(every_frame_length, datasheet_gen_params),
	KUNIT_CASE_PARAM(wrong_frame_length_names_every_window, datasheet_gen_params),
	KUNIT_CASE_PARAM(size_gives_square_pixels, datasheet_gen_params),
	KUNIT_CASE_PARAM(refusal_names_figure_value_and_range, refusal_gen_params),
	{ }
};

static struct kunit_suite timing_suite = {
	.name = "signage-timing",
	.test_cases = timing_cases,
};

kunit_test_suite(timing_suite);
