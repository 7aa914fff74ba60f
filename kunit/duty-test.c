// SPDX-License-Identifier: GPL-2.0-only
/* Rules B4 and B6: the brightness scale and the PWM period. */
#include <linux/math64.h>
#include <linux/time64.h>

#include "datasheets.h"

#define PPM_PER_PERCENT	10000
#define TOP_LEVEL	1000

static void ends_of_the_scale(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);

	KUNIT_EXPECT_EQ(test, extvbr_level_to_duty(profile, 0), 0);
	KUNIT_EXPECT_EQ(test, extvbr_level_to_duty(profile, 1),
			sheet->min_percent * PPM_PER_PERCENT);
	KUNIT_EXPECT_EQ(test, extvbr_level_to_duty(profile, TOP_LEVEL), 100 * PPM_PER_PERCENT);
}

static void every_level_is_brighter_and_reads_back(struct kunit *test)
{
	const struct extvbr_profile *profile = signage_profile_of(test, test->param_value);
	u32 level;

	for (level = 1; level <= TOP_LEVEL; level++)
		KUNIT_ASSERT_GT_MSG(test, extvbr_level_to_duty(profile, level),
				    extvbr_level_to_duty(profile, level - 1), "level %u", level);

	for (level = 0; level <= TOP_LEVEL; level += level < 10 ? 1 : 99) {
		u32 duty = extvbr_level_to_duty(profile, level);

		KUNIT_EXPECT_EQ(test, extvbr_duty_to_level(profile, duty), level);
	}

	/* A bootloader's duty may be anything; a lit one never reads as dark. */
	KUNIT_EXPECT_EQ(test, extvbr_duty_to_level(profile, 1), 1);
	KUNIT_EXPECT_EQ(test, extvbr_duty_to_level(profile, U32_MAX), TOP_LEVEL);
}

static void scale_is_perceptual(struct kunit *test)
{
	/* CIE 1976: the luminance, in ppm, at a lightness of (level - 1) / 999. */
	static const struct {
		u32 level, luminance;
	} points[] = { { 38, 4100 }, { 112, 12765 }, { 334, 76921 }, { 667, 361926 },
		       { 999, 997413 } };
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	struct judge_range percent = { sheet->min_percent, sheet->max_percent };
	u32 i;

	for (i = 0; i < ARRAY_SIZE(points); i++) {
		int expected = percent.min * PPM_PER_PERCENT +
			       (percent.max - percent.min) * points[i].luminance / 100;
		int duty = extvbr_level_to_duty(profile, points[i].level);

		KUNIT_EXPECT_LE_MSG(test, abs(duty - expected), 300, "level %u: %d ppm, not %d",
				    points[i].level, duty, expected);
	}
}

static void check_pulse(struct kunit *test, const struct extvbr_profile *profile, u32 duty,
			u32 period)
{
	const struct judge_module *sheet = test->param_value;
	struct judge_range percent = { sheet->min_percent, sheet->max_percent };
	u64 pulse = extvbr_pulse_ns(profile, duty, period);

	KUNIT_ASSERT_TRUE_MSG(test, pulse == period || (pulse * 100 >= (u64)period * percent.min &&
							pulse * 100 <= (u64)period * percent.max),
			      "%u ppm gives %llu of %u ns", duty, pulse, period);
	KUNIT_ASSERT_LE(test, abs((s64)(pulse * 1000000 - (u64)duty * period)), 1000000);
}

static void every_pulse_is_legal(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	/* Odd periods, so that each pulse has to be rounded. */
	const u32 periods[] = { 3968257, 6250001, 8341667, 24999999 };
	u32 i, level;

	for (i = 0; i < ARRAY_SIZE(periods); i++) {
		KUNIT_EXPECT_EQ(test, extvbr_pulse_ns(profile, 0, periods[i]), 0);
		for (level = 1; level <= TOP_LEVEL; level++)
			check_pulse(test, profile, extvbr_level_to_duty(profile, level),
				    periods[i]);
		check_pulse(test, profile, sheet->max_percent * PPM_PER_PERCENT,
			    periods[i]);
	}
}

static bool in_band(const struct judge_module *backlight, u64 period_ns)
{
	return period_ns * backlight->pwm_hz.min <= NSEC_PER_SEC &&
	       period_ns * backlight->pwm_hz.max >= NSEC_PER_SEC;
}

static void both_sides_of_the_frequency_band(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	u32 longest = (u32)NSEC_PER_SEC / sheet->pwm_hz.min;
	u32 shortest = ((u32)NSEC_PER_SEC - 1) / sheet->pwm_hz.max + 1;

	KUNIT_EXPECT_FALSE(test, extvbr_period_legal(profile, shortest - 1));
	KUNIT_EXPECT_TRUE(test, extvbr_period_legal(profile, shortest));
	KUNIT_EXPECT_TRUE(test, extvbr_period_legal(profile, longest));
	KUNIT_EXPECT_FALSE(test, extvbr_period_legal(profile, longest + 1));
	KUNIT_EXPECT_FALSE(test, extvbr_period_legal(profile, BIT_ULL(32) + longest));
}

/* The PWM follows the frame rate, or else runs in the middle of its range (rule B6). */
static u32 datasheet_period_ns(const struct judge_module *sheet, u32 frame_millihz)
{
	u32 millihz = sheet->pulses_per_frame * frame_millihz;

	if (!millihz)
		millihz = (u32)(sheet->pwm_hz.min + sheet->pwm_hz.max) * 1000 / 2;

	return div_u64(1000ULL * NSEC_PER_SEC, millihz);
}

static void period_follows_the_frame_rate(struct kunit *test)
{
	/* Worked examples, at the NTSC rate and at the PAL rate */
	static const struct {
		const char *panel;
		u32 ntsc_ns, pal_ns;
	} examples[] = {
		{ LD430EQE, 8333333, 10000000 },	/* 120 and 100 Hz */
		{ LD840EQD, 8333333, 10000000 },
		{ S430AJ1, 6250000, 6250000 },		/* 160 Hz */
		{ LD420EUN, 8333333, 10000000 },
		{ LD320EUN, 16666666, 20000000 },	/* 60 and 50 Hz */
	};
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	u32 ntsc_ns = extvbr_period_ns(profile, offered_millihz(sheet, 0), 0);
	u32 pal_ns = extvbr_period_ns(profile, offered_millihz(sheet, 2), 0);
	u32 i;

	KUNIT_EXPECT_EQ(test, ntsc_ns, datasheet_period_ns(sheet, offered_millihz(sheet, 0)));
	KUNIT_EXPECT_EQ(test, pal_ns, datasheet_period_ns(sheet, offered_millihz(sheet, 2)));

	for (i = 0; i < ARRAY_SIZE(examples); i++) {
		if (!datasheet_is(sheet, examples[i].panel))
			continue;
		KUNIT_EXPECT_EQ(test, ntsc_ns, examples[i].ntsc_ns);
		KUNIT_EXPECT_EQ(test, pal_ns, examples[i].pal_ns);
	}
}

/* For a controller that cannot count so long. */
static void every_other_choice_is_legal_and_shorter(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct extvbr_profile *profile = signage_profile_of(test, sheet);
	u32 millihz;

	/* Wider than any timing table, as another vendor's panel may report anything. */
	for (millihz = 24000; millihz <= 300000; millihz += 997) {
		u32 period, last = U32_MAX, choice = 0;

		while ((period = extvbr_period_ns(profile, millihz, choice++))) {
			KUNIT_ASSERT_TRUE_MSG(test, in_band(sheet, period),
					      "%u ns at %u mHz", period, millihz);
			KUNIT_ASSERT_LE(test, period, last);
			KUNIT_ASSERT_LT(test, choice, 20);
			last = period;
		}
		KUNIT_ASSERT_GT(test, choice, 1);
		KUNIT_ASSERT_FALSE_MSG(test, in_band(sheet, last - 1),
				       "the choices end at %u ns at %u mHz", last, millihz);
	}
}

static struct kunit_case duty_cases[] = {
	KUNIT_CASE_PARAM(ends_of_the_scale, datasheet_gen_params),
	KUNIT_CASE_PARAM(every_level_is_brighter_and_reads_back, datasheet_gen_params),
	KUNIT_CASE_PARAM(scale_is_perceptual, datasheet_gen_params),
	KUNIT_CASE_PARAM(every_pulse_is_legal, datasheet_gen_params),
	KUNIT_CASE_PARAM(both_sides_of_the_frequency_band, datasheet_gen_params),
	KUNIT_CASE_PARAM(period_follows_the_frame_rate, datasheet_gen_params),
	KUNIT_CASE_PARAM(every_other_choice_is_legal_and_shorter, datasheet_gen_params),
	{ }
};

static struct kunit_suite duty_suite = {
	.name = "signage-duty",
	.test_cases = duty_cases,
};

kunit_test_suite(duty_suite);
