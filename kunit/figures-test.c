// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tables' figures that the other suites cannot pin down by behaviour: some
 * only describe, and some hide behind a stricter neighbour.
 */
#include "datasheets.h"

static void connector(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct signage_module *module = signage_module_of(test, sheet);
	const struct panel_sheet *panel = &sheet->panel;

	KUNIT_EXPECT_EQ(test, module->link == SIGNAGE_LINK_VBYONE, panel->vbyone);
	KUNIT_EXPECT_EQ(test, module->lanes, panel->lanes);
	KUNIT_EXPECT_EQ(test, module->max_lane_mbps, panel->top_lane_mbps);
	KUNIT_EXPECT_EQ(test, module->depths, panel->bpc8 << 8 | panel->bpc10 << 10);
	KUNIT_EXPECT_EQ(test, signage_max_sections(module), panel->top_sections);
	KUNIT_EXPECT_EQ(test, module->straps,
			(panel->bpc8 && panel->bpc10) << SIGNAGE_STRAP_BIT_SELECT |
			panel->lvds_select << SIGNAGE_STRAP_LVDS_SELECT |
			(panel->top_sections >= 2) << SIGNAGE_STRAP_FORMAT_0 |
			(panel->top_sections >= 4) << SIGNAGE_STRAP_FORMAT_1 |
			panel->local_dimming << SIGNAGE_STRAP_LOCAL_DIMMING |
			panel->opc << SIGNAGE_STRAP_OPC |
			panel->agp << SIGNAGE_STRAP_AGP);
	KUNIT_EXPECT_EQ(test, module->supply_mv.min, panel->supply_mv.min);
	KUNIT_EXPECT_EQ(test, module->supply_mv.max, panel->supply_mv.max);
}

static void glass(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct signage_module *module = signage_module_of(test, sheet);

	KUNIT_EXPECT_EQ(test, module->num_windows, sheet->panel.pal.frame_hz.max ? 2 : 1);
	KUNIT_EXPECT_EQ(test, module->visible_lines, sheet->panel.visible_height);
	KUNIT_EXPECT_EQ(test, module->width_um, sheet->panel.width_um);
	KUNIT_EXPECT_EQ(test, module->height_um, sheet->panel.height_um);
}

/* The modules ignore the syncs, but a converter knows a standard mode by them: CTA-861's. */
static void syncs(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct signage_timing *typical = &signage_module_of(test, sheet)->typical;
	bool uhd = sheet->panel.width == 3840;

	KUNIT_EXPECT_EQ(test, typical->hfront, uhd ? 176 : 88);
	KUNIT_EXPECT_EQ(test, typical->hsync, roundup(uhd ? 88 : 44, sheet->panel.lanes));
	KUNIT_EXPECT_EQ(test, typical->vfront, uhd ? 8 : 4);
	KUNIT_EXPECT_EQ(test, typical->vsync, uhd ? 10 : 5);
}

/* The sequence suites see a delay that is too short, but cannot time one that is too long. */
static void panel_delays(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const u32 *delay = signage_module_of(test, sheet)->delay_ms;
	const struct panel_sheet *panel = &sheet->panel;

	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_POWER_TO_VIDEO], panel->p1_ms);
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_VIDEO_TO_LIGHT], panel->p2_ms);
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_POWER_TO_LIGHT], panel->p2_from_power_ms);
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_DARK_TO_VIDEO_OFF], panel->p3_ms);
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_VIDEO_OFF_TO_POWER_OFF], panel->p4_ms);
	KUNIT_EXPECT_EQ(test, delay[SIGNAGE_POWER_CYCLE], panel->p5_ms);
}

static void led_driver(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	const struct backlight_sheet *led = &sheet->backlight;
	const u32 *delay = profile->delay_ms;

	KUNIT_EXPECT_EQ(test, profile->boards, led->boards);
	KUNIT_EXPECT_EQ(test, profile->supply_min_mv, led->supply_mv.min);
	KUNIT_EXPECT_EQ(test, profile->supply_max_mv, led->supply_mv.max);
	KUNIT_EXPECT_EQ(test, profile->startup_min_percent, led->startup_percent);
	KUNIT_EXPECT_EQ(test, profile->startup_fixed_duty, led->startup_fixed);
	if (led->pulses_per_frame)
		KUNIT_EXPECT_EQ(test, profile->frame_hz * 1000, sheet->panel.offered_millihz[0]);

	KUNIT_EXPECT_EQ(test, delay[EXTVBR_SUPPLY_TO_ON], led->supply_to_on_ms);
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_SUPPLY_TO_PWM], led->supply_to_pwm_ms);
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_PWM_TO_ON], led->pwm_to_on_ms);
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_PWM_OFF_TO_SUPPLY_OFF], led->pwm_off_to_supply_off_ms);
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_OFF_TO_SUPPLY_OFF], led->off_to_supply_off_ms);
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_OFF_TO_ON], led->off_to_on_ms);
	KUNIT_EXPECT_EQ(test, delay[EXTVBR_STARTUP], led->startup_ms);
}

/* A new entry needs its datasheet here, or nothing would test it. */
static void every_entry_has_a_datasheet(struct kunit *test)
{
	u32 modules = 0, profiles = 0;

	while (signage_modules[modules].compatible)
		modules++;
	while (extvbr_profiles[profiles].compatible)
		profiles++;

	KUNIT_EXPECT_EQ(test, modules, DATASHEETS);
	KUNIT_EXPECT_EQ(test, profiles, DATASHEETS);
}

DEFINE_EACH_DATASHEET();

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
