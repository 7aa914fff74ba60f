// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tables' figures that the other suites cannot pin down by behaviour: some
 * only describe, and some hide behind a stricter neighbour.
 */
#include "datasheets.h"

static void connector(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct signage_desc *module = signage_desc_of(test, sheet);

	KUNIT_EXPECT_EQ(test, module->link == SIGNAGE_LINK_VBYONE, !!sheet->max_lane_mbps);
	KUNIT_EXPECT_EQ(test, module->lanes, sheet->lanes);
	KUNIT_EXPECT_EQ(test, module->max_lane_mbps, sheet->max_lane_mbps);
	KUNIT_EXPECT_EQ(test, module->depths, sheet->bpc8 << 8 | sheet->bpc10 << 10);
	KUNIT_EXPECT_EQ(test, signage_max_sections(module), sheet->max_sections);
	KUNIT_EXPECT_EQ(test, module->straps,
			(sheet->bpc8 && sheet->bpc10) << SIGNAGE_STRAP_BIT_SELECT |
			sheet->lvds_select << SIGNAGE_STRAP_LVDS_SELECT |
			(sheet->max_sections >= 2) << SIGNAGE_STRAP_FORMAT_0 |
			(sheet->max_sections >= 4) << SIGNAGE_STRAP_FORMAT_1 |
			sheet->local_dimming << SIGNAGE_STRAP_LOCAL_DIMMING |
			sheet->opc << SIGNAGE_STRAP_OPC |
			sheet->agp << SIGNAGE_STRAP_AGP);
	KUNIT_EXPECT_EQ(test, module->supply_mv.min, sheet->vlcd_mv.min);
	KUNIT_EXPECT_EQ(test, module->supply_mv.max, sheet->vlcd_mv.max);
}

static void glass(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct signage_desc *module = signage_desc_of(test, sheet);

	KUNIT_EXPECT_EQ(test, module->num_windows, sheet->num_windows > 1 ? 2 : 1);
	KUNIT_EXPECT_EQ(test, module->black_without_signal, sheet->black_without_signal);
	KUNIT_EXPECT_EQ(test, module->visible_lines, sheet->visible_lines);
	KUNIT_EXPECT_EQ(test, module->width_um, sheet->width_um);
	KUNIT_EXPECT_EQ(test, module->height_um, sheet->height_um);
}

/*
 * The panels ignore the syncs, but an HDMI converter uses them to recognise a
 * standard mode. So use CTA-861's, if it has a mode of this size.
 */
static void syncs(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct signage_timing *typical = &signage_desc_of(test, sheet)->typical;
	bool uhd = sheet->hactive == 3840 && sheet->vactive == 2160;
	bool fhd = sheet->hactive == 1920 && sheet->vactive == 1080;

	KUNIT_EXPECT_TRUE(test, typical->hfront && typical->hsync);
	KUNIT_EXPECT_TRUE(test, typical->vfront && typical->vsync);
	if (!uhd && !fhd)
		return;

	KUNIT_EXPECT_EQ(test, typical->hfront, uhd ? 176 : 88);
	KUNIT_EXPECT_EQ(test, typical->hsync, roundup(uhd ? 88 : 44, sheet->lanes));
	KUNIT_EXPECT_EQ(test, typical->vfront, uhd ? 8 : 4);
	KUNIT_EXPECT_EQ(test, typical->vsync, uhd ? 10 : 5);
}

/* The sequence suites see a delay that is too short, but cannot time one that is too long. */
static void panel_delays(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const u32 *delay = signage_desc_of(test, sheet)->delay_ms;

	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_POWER_TO_VIDEO], least_ms(sheet, JUDGE_P1_VIDEO));
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_VIDEO_TO_LIGHT], least_ms(sheet, JUDGE_P2_VIDEO));
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_POWER_TO_LIGHT], least_ms(sheet, JUDGE_P2_POWER));
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_DARK_TO_VIDEO_OFF], least_ms(sheet, JUDGE_P3));
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_VIDEO_OFF_TO_POWER_OFF], least_ms(sheet, JUDGE_P4));
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_POWER_CYCLE], least_ms(sheet, JUDGE_P5));
}

static void led_driver(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	const u32 *delay = profile->delay_ms;

	KUNIT_EXPECT_EQ(test, profile->boards, sheet->boards);
	KUNIT_EXPECT_EQ(test, profile->supply_min_mv, sheet->vbl_mv.min);
	KUNIT_EXPECT_EQ(test, profile->supply_max_mv, sheet->vbl_mv.max);
	KUNIT_EXPECT_EQ(test, profile->startup_min_percent, sheet->startup_min_percent);
	KUNIT_EXPECT_EQ(test, profile->startup_fixed_duty, !!least_ms(sheet, JUDGE_B5_FIXED_DUTY));
	if (sheet->pulses_per_frame)
		KUNIT_EXPECT_EQ(test, profile->frame_hz * 1000, offered_millihz(sheet, 0));

	KUNIT_EXPECT_EQ(test, delay[EXTVBR_SUPPLY_TO_ON], least_ms(sheet, JUDGE_B1));
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_SUPPLY_TO_PWM], least_ms(sheet, JUDGE_B2_SUPPLY_TO_PWM));
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_PWM_TO_ON], least_ms(sheet, JUDGE_B2_PWM_TO_ON));
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_PWM_OFF_TO_SUPPLY_OFF],
			least_ms(sheet, JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF));
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_OFF_TO_SUPPLY_OFF],
			least_ms(sheet, JUDGE_B3_SUPPLY_OFF));
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_OFF_TO_ON], least_ms(sheet, JUDGE_B3_ON_AGAIN));
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_STARTUP], startup_ms(sheet));
}

/* A new entry needs its datasheet here, or nothing would test it. */
static void every_entry_has_a_datasheet(struct kunit *test)
{
	u32 modules = 0, profiles = 0;

	while (signage_descs[modules].compatible)
		modules++;
	while (extvbr_profiles[profiles].compatible)
		profiles++;

	KUNIT_EXPECT_EQ(test, modules, judge_num_modules);
	KUNIT_EXPECT_EQ(test, profiles, judge_num_modules);
}

static struct kunit_case figures_cases[] = {
	KUNIT_CASE_PARAM(connector, datasheet_gen_params),
	KUNIT_CASE_PARAM(glass, datasheet_gen_params),
	KUNIT_CASE_PARAM(syncs, datasheet_gen_params),
	KUNIT_CASE_PARAM(panel_delays, datasheet_gen_params),
	KUNIT_CASE_PARAM(led_driver, datasheet_gen_params),
	KUNIT_CASE(every_entry_has_a_datasheet),
	{ }
};

static struct kunit_suite figures_suite = {
	.name = "signage-figures",
	.test_cases = figures_cases,
};

kunit_test_suite(figures_suite);
