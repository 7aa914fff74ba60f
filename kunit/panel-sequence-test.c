// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rules P1 to P5. The backlight lights the moment it is told to, so that none
 * of its own delays can hide one of the panel's that is too short.
 */
#include "datasheets.h"
#include "rig.h"

#include "drivers/gpu/drm/panel/panel-signage-private.h"

struct bench {
	struct rig rig;
	struct signage_panel panel;
	struct signage_source source;
	bool probed;
	ktime_t probed_at;
	int lamp_failures;	/* how many calls are still to fail */
};

static int lamp_update_status(struct backlight_device *backlight)
{
	struct rig *rig = bl_get_data(backlight);
	struct bench *bench = container_of(rig, struct bench, rig);

	if (bench->lamp_failures) {
		bench->lamp_failures--;
		return -EIO;
	}

	rig_set(rig, &rig->light, backlight_get_brightness(backlight));
	return 0;
}

static const struct backlight_ops lamp_ops = { .update_status = lamp_update_status };

/* The tests go on asking for power, as a display controller would. */
static void ignore_pause(struct signage_source *source, bool paused)
{
}

static void probe(struct kunit *test, struct bench *bench)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
		.state = BL_CORE_FBBLANK,
	};
	struct signage_panel *panel = &bench->panel;
	struct rig *rig = &bench->rig;

	KUNIT_ASSERT_EQ(test, rig_add(rig), 0);
	panel->dev = rig->dev;
	panel->desc = *signage_desc_of(test, test->param_value);
	/* Behind another bridge, the allowance for the lock would hide a short P2. */
	panel->source = &bench->source;
	bench->source.follows_input = true;
	bench->source.pause = ignore_pause;
	signage_init_sequence(panel);

	bench->probed_at = ktime_get_boottime();
	KUNIT_ASSERT_EQ(test, signage_get_vlcd(panel), 0);

	panel->backlight = devm_backlight_device_register(rig->dev, dev_name(rig->dev), rig->dev,
							  rig, &lamp_ops, &properties);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel->backlight);
	KUNIT_ASSERT_EQ(test, devm_signage_pin_get(rig->dev, &panel->straps[SIGNAGE_STRAP_AGP],
						   RIG_PIN, 0), 0);
	panel->strap_levels = BIT(SIGNAGE_STRAP_AGP);
	panel->request.halt = SIGNAGE_RUNNING;
	bench->probed = true;
}

/* Returns when the host was free to go on. */
static ktime_t ask(struct signage_panel *panel, bool power, enum signage_video video)
{
	mutex_lock(&panel->lock);
	panel->request.power = power;
	panel->request.video = video;
	signage_settle(panel);
	panel->video_running |= power;
	mutex_unlock(&panel->lock);

	return ktime_get_boottime();
}

static void turn_on(struct kunit *test, struct bench *bench, u32 host_delay_ms)
{
	const struct judge_module *sheet = test->param_value;
	struct signage_panel *panel = &bench->panel;
	struct rig *rig = &bench->rig;
	ktime_t video_on;

	video_on = ask(panel, true, SIGNAGE_VIDEO_COMING);
	if (host_delay_ms) {
		msleep(host_delay_ms);
		video_on = ktime_get_boottime();
	}
	ask(panel, true, SIGNAGE_VIDEO_VALID);

	rig_wait(test, rig, rig->light.high);

	KUNIT_EXPECT_TRUE(test, rig->rail.high && rig->pin.high);
	rig_expect_gap(test, "P1, strap", rig->rail.rose, rig->pin.rose,
		       least_ms(sheet, JUDGE_P1_VIDEO));
	rig_expect_gap(test, "P1, video", rig->rail.rose, video_on,
		       least_ms(sheet, JUDGE_P1_VIDEO));
	rig_expect_gap(test, "P2", video_on, rig->light.rose, least_ms(sheet, JUDGE_P2_VIDEO));
	rig_expect_gap(test, "P2, VLCD", rig->rail.rose, rig->light.rose,
		       least_ms(sheet, JUDGE_P2_POWER));
}

static void turn_off(struct kunit *test, struct bench *bench)
{
	const struct judge_module *sheet = test->param_value;
	ktime_t video_off = ask(&bench->panel, true, SIGNAGE_NO_VIDEO);
	struct rig *rig = &bench->rig;

	/* Lingering would hide a P4 that is too short. */
	bench->panel.desc.black_without_signal = false;
	ask(&bench->panel, false, SIGNAGE_NO_VIDEO);
	rig_wait(test, rig, !rig->rail.high);

	KUNIT_EXPECT_FALSE(test, rig->light.high || rig->pin.high || rig->rail.high);
	rig_expect_gap(test, "P3", rig->light.fell, video_off, least_ms(sheet, JUDGE_P3));
	rig_expect_gap(test, "P4", video_off, rig->rail.fell, least_ms(sheet, JUDGE_P4));
	rig_expect_gap(test, "P1, strap off", rig->pin.fell, rig->rail.fell, 0);
}

static void on_off_and_on_again(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	struct bench *bench = test->priv;
	struct rig *rig = &bench->rig;

	probe(test, bench);
	turn_on(test, bench, 0);
	rig_expect_gap(test, "P5, from probe", bench->probed_at, rig->rail.rose,
		       least_ms(sheet, JUDGE_P5));
	turn_off(test, bench);

	/* With a slow host, P2 counts from the video rather than from VLCD. */
	turn_on(test, bench, least_ms(sheet, JUDGE_P2_POWER));
	rig_expect_gap(test, "P5", rig->rail.fell, rig->rail.rose, least_ms(sheet, JUDGE_P5));
	turn_off(test, bench);
}

/* P3 counts from the attempt that succeeds. */
static void backlight_errors_are_retried(struct kunit *test)
{
	struct bench *bench = test->priv;

	probe(test, bench);
	bench->lamp_failures = 5;
	turn_on(test, bench, 0);
	KUNIT_EXPECT_EQ(test, bench->lamp_failures, 0);

	bench->lamp_failures = 5;
	turn_off(test, bench);
	KUNIT_EXPECT_EQ(test, bench->lamp_failures, 0);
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
		signage_end_sequence(&bench->panel);
	rig_remove(&bench->rig);
}

static struct kunit_case panel_sequence_cases[] = {
	RIG_CASE(on_off_and_on_again, datasheet_gen_params),
	RIG_CASE(backlight_errors_are_retried, datasheet_gen_params),
	{ }
};

static struct kunit_suite panel_sequence_suite = {
	.name = "signage-panel-sequence",
	.init = bench_init,
	.exit = bench_exit,
	.test_cases = panel_sequence_cases,
};

kunit_test_suite(panel_sequence_suite);
