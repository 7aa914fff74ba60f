// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rules B1 to B6. No panel holds the light back, so that none of its delays can
 * hide one of the LED driver's that is too short.
 */
#include <linux/delay.h>
#include <linux/math64.h>

#include "datasheets.h"
#include "rig.h"

#include "drivers/video/backlight/extvbr-private.h"

struct bench {
	struct rig rig;
	struct extvbr bl;
	const struct judge_module *sheet;
	bool probed;
};

static struct bench *probe(struct kunit *test, bool with_on_pin)
{
	struct bench *bench = test->priv;
	struct extvbr *bl = &bench->bl;
	struct rig *rig = &bench->rig;
	int err;

	KUNIT_ASSERT_EQ(test, rig_add(rig), 0);
	bench->sheet = test->param_value;
	bl->dev = rig->dev;
	bl->profile = *signage_profile_of(test, test->param_value);
	bl->pwms[bl->num_pwms++] = rig->pwm;

	extvbr_init_sequence(bl);
	KUNIT_ASSERT_EQ(test, devm_signage_rail_get(rig->dev, &bl->vbl, NULL), 0);
	KUNIT_ASSERT_EQ(test, devm_signage_pin_get(rig->dev, &bl->on_pins[0], RIG_PIN, 0), 0);
	bl->num_on_pins = with_on_pin;
	bench->probed = true;

	mutex_lock(&bl->lock);
	KUNIT_EXPECT_FALSE(test, extvbr_read_boot_state(bl));
	err = extvbr_set_period(bl, 0);
	bl->request.halted = false;
	mutex_unlock(&bl->lock);
	KUNIT_ASSERT_EQ(test, err, 0);

	return bench;
}

static void ask(struct bench *bench, bool powered, u32 level)
{
	struct extvbr *bl = &bench->bl;

	mutex_lock(&bl->lock);
	bl->request.panel_powered = powered;
	bl->request.level = level;
	extvbr_update(bl);
	mutex_unlock(&bl->lock);
}

/* The driver allows for settings that may still be queued, which would hide a short delay. */
static void run_pulses(struct kunit *test, struct bench *bench)
{
	ask(bench, true, 500);
	rig_wait(test, &bench->rig, bench->rig.pulses.high);
	fsleep(div_u64(6 * bench->rig.pwm_state.period, NSEC_PER_USEC));
}

/* Rounded down. */
static u32 percent(const struct pwm_state *state)
{
	return state->period ? div64_u64(state->duty_cycle * 100, state->period) : 0;
}

static void expect_pwm_period(struct kunit *test, struct bench *bench)
{
	const struct judge_module *sheet = test->param_value;
	u32 hz = DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, (u32)bench->rig.pwm_state.period);
	u32 pulses = sheet->pulses_per_frame;

	KUNIT_EXPECT_GE(test, hz, sheet->pwm_hz.min);
	KUNIT_EXPECT_LE(test, hz, sheet->pwm_hz.max);
	if (pulses)
		KUNIT_EXPECT_EQ(test, hz * 1000, pulses * offered_millihz(sheet, 0));
}

static void on_and_off(struct kunit *test)
{
	struct bench *bench = probe(test, true);
	const struct judge_module *sheet = bench->sheet;
	struct rig *rig = &bench->rig;

	ask(bench, true, 500);
	rig_wait(test, rig, rig->pin.high);
	KUNIT_EXPECT_TRUE(test, rig->rail.high && rig->pulses.high);
	rig_expect_gap(test, "B1", rig->rail.rose, rig->pin.rose, least_ms(sheet, JUDGE_B1));
	rig_expect_gap(test, "B2, VBL to PWM", rig->rail.rose, rig->pulses_asked.rose,
		       least_ms(sheet, JUDGE_B2_SUPPLY_TO_PWM));
	rig_expect_gap(test, "B2, PWM to ON", rig->pulses.rose, rig->pin.rose,
		       least_ms(sheet, JUDGE_B2_PWM_TO_ON));
	expect_pwm_period(test, bench);

	ask(bench, false, 0);
	rig_wait(test, rig, !rig->rail.high);
	KUNIT_EXPECT_FALSE(test, rig->pin.high || rig->pulses.high);
	rig_expect_gap(test, "B2, OFF to PWM", rig->pin.fell, rig->pulses_asked.fell, 0);
	rig_expect_gap(test, "B2, PWM to VBL off", rig->pulses.fell, rig->rail.fell,
		       least_ms(sheet, JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF));
	rig_expect_gap(test, "B3", rig->pin.fell, rig->rail.fell,
		       least_ms(sheet, JUDGE_B3_SUPPLY_OFF));
}

/* Then the PWM is the light, and B1 and B3 are not hidden behind its lead and lag. */
static void on_and_off_without_an_on_pin(struct kunit *test)
{
	struct bench *bench = probe(test, false);
	const struct judge_module *sheet = bench->sheet;
	struct rig *rig = &bench->rig;

	run_pulses(test, bench);
	rig_expect_gap(test, "B1", rig->rail.rose, rig->pulses_asked.rose,
		       least_ms(sheet, JUDGE_B1));

	ask(bench, true, 0);
	KUNIT_ASSERT_FALSE(test, rig->pulses.high);
	run_pulses(test, bench);
	rig_expect_gap(test, "B3, OFF to ON", rig->pulses.fell, rig->pulses_asked.rose,
		       least_ms(sheet, JUDGE_B3_ON_AGAIN));

	ask(bench, false, 0);
	rig_wait(test, rig, !rig->rail.high);
	rig_expect_gap(test, "B3", rig->pulses.fell, rig->rail.fell,
		       least_ms(sheet, JUDGE_B3_SUPPLY_OFF));
}

/* B3 is the longer wait on every module, so this takes it away. */
static void pwm_stops_before_the_supply(struct kunit *test)
{
	struct bench *bench = probe(test, true);
	struct rig *rig = &bench->rig;

	bench->bl.profile.delay_ms[EXTVBR_OFF_TO_SUPPLY_OFF] = 0;
	run_pulses(test, bench);
	ask(bench, false, 0);
	rig_wait(test, rig, !rig->rail.high);
	rig_expect_gap(test, "B2", rig->pulses.fell, rig->rail.fell,
		       least_ms(bench->sheet, JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF));
}

static void dimming_waits_for_the_start_up(struct kunit *test)
{
	struct bench *bench = probe(test, true);
	const struct judge_module *sheet = bench->sheet;
	struct rig *rig = &bench->rig;
	struct pwm_state starting;

	ask(bench, true, EXTVBR_MAX_LEVEL);
	rig_wait(test, rig, rig->pin.high);
	ask(bench, true, 1);
	starting = rig->pwm_state;

	/* On a busy machine the start-up may be over already. */
	if (ktime_ms_delta(ktime_get_boottime(), rig->pin.rose) < startup_ms(sheet))
		KUNIT_EXPECT_EQ_MSG(test, percent(&starting),
				    least_ms(sheet, JUDGE_B5_FIXED_DUTY) ?
				    100 : sheet->startup_min_percent, "B5");

	rig_wait(test, rig, percent(&rig->pwm_state) == sheet->min_percent);
	rig_expect_gap(test, "B5", rig->pin.rose, rig->duty_changed, startup_ms(sheet));
}

static int bench_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct bench), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static void bench_exit(struct kunit *test)
{
	struct bench *bench = test->priv;

	if (!bench)
		return;

	if (bench->probed)
		extvbr_halt(&bench->bl);
	rig_remove(&bench->rig);
}

static struct kunit_case backlight_sequence_cases[] = {
	RIG_CASE(on_and_off, datasheet_gen_params),
	RIG_CASE(on_and_off_without_an_on_pin, datasheet_gen_params),
	RIG_CASE(pwm_stops_before_the_supply, datasheet_gen_params),
	RIG_CASE(dimming_waits_for_the_start_up, datasheet_gen_params),
	{ }
};

static struct kunit_suite backlight_sequence_suite = {
	.name = "signage-backlight-sequence",
	.init = bench_init,
	.exit = bench_exit,
	.test_cases = backlight_sequence_cases,
};

kunit_test_suite(backlight_sequence_suite);
