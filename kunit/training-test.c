// SPDX-License-Identifier: GPL-2.0-only
/*
 * Link training and recovery (rule L3). A fake transmitter and a fake panel write each call
 * into a log, one letter a call, so that a test can compare the whole order.
 */
#include <kunit/test.h>
#include <linux/device.h>
#include <linux/wait.h>

#include <drm/drm_panel.h>

#include "rig.h"

#include "drivers/gpu/drm/bridge/vbyone-private.h"

/*
 * P and p: the panel's power goes on and off. L and l: the lanes start and stop.
 * B and b: the backlight goes on and off.
 */
#define START		"PLB"
#define RETRAIN		"lL"
#define POWER_CYCLE	"lpPL"

/* What the receiver needs before it locks again */
enum upset { WELL, NEEDS_TIME, NEEDS_RETRAINING, NEEDS_POWER_CYCLE };

struct fake_panel {
	struct drm_panel base;
	struct bench *bench;
};

struct bench {
	struct rig rig;
	struct vbyone vbyone;
	struct fake_panel *panel;
	bool started;

	char log[64];
	bool absent, sending;
	enum upset upset;
	ktime_t sending_since;
	u32 lock_ms;
	int enable_error, disable_failures;
};

static void note(struct bench *bench, const char *call)
{
	strlcat(bench->log, call, sizeof(bench->log));
	wake_up(&bench->rig.changes);
}

static int panel_call(struct drm_panel *panel, const char *call)
{
	note(container_of(panel, struct fake_panel, base)->bench, call);
	return 0;
}

static int panel_prepare(struct drm_panel *panel)
{
	return panel_call(panel, "P");
}

static int panel_enable(struct drm_panel *panel)
{
	return panel_call(panel, "B");
}

static int panel_disable(struct drm_panel *panel)
{
	return panel_call(panel, "b");
}

static int panel_unprepare(struct drm_panel *panel)
{
	container_of(panel, struct fake_panel, base)->bench->upset = WELL;
	return panel_call(panel, "p");
}

static const struct drm_panel_funcs panel_funcs = {
	.prepare = panel_prepare,
	.enable = panel_enable,
	.disable = panel_disable,
	.unprepare = panel_unprepare,
};

static int tx_enable(void *priv, const struct vbyone_stream *stream)
{
	struct bench *bench = priv;
	int ret = bench->enable_error;

	bench->enable_error = 0;
	bench->sending = true;
	bench->sending_since = ktime_get();
	note(bench, "L");
	return ret;
}

static int tx_disable(void *priv)
{
	struct bench *bench = priv;

	if (bench->disable_failures && bench->disable_failures--)
		return -EIO;

	if (bench->upset == NEEDS_RETRAINING)
		bench->upset = WELL;
	bench->sending = false;
	note(bench, "l");
	return 0;
}

static int tx_receiver_present(void *priv)
{
	return !READ_ONCE(((struct bench *)priv)->absent);
}

static int tx_locked(void *priv)
{
	struct bench *bench = priv;

	return bench->sending && READ_ONCE(bench->upset) == WELL &&
	       ktime_ms_delta(ktime_get(), bench->sending_since) >= bench->lock_ms;
}

static const struct vbyone_ops tx_ops = {
	.enable = tx_enable,
	.disable = tx_disable,
	.receiver_present = tx_receiver_present,
	.locked = tx_locked,
};

static void ignore_link_status(struct work_struct *work)
{
}

/* As a modeset does */
static void start(struct kunit *test, struct bench *bench)
{
	struct vbyone *vbyone = &bench->vbyone;

	KUNIT_ASSERT_EQ(test, rig_add(&bench->rig), 0);
	bench->panel = devm_drm_panel_alloc(bench->rig.dev, struct fake_panel, base, &panel_funcs,
					    DRM_MODE_CONNECTOR_LVDS);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bench->panel);
	bench->panel->bench = bench;

	vbyone->dev = bench->rig.dev;
	vbyone->panel = &bench->panel->base;
	vbyone->tx = (struct vbyone_transmitter){ .ops = &tx_ops, .priv = bench };
	vbyone->state = "off";
	vbyone->recovery = true;
	vbyone->stream.takes_idle_lanes = true;
	vbyone->stream_legal = true;
	vbyone->input_active = true;
	vbyone_init_training(vbyone);
	INIT_WORK(&vbyone->link_status_work, ignore_link_status);
	bench->started = true;

	vbyone_resume(vbyone);
}

/* Wait for as many calls as @wanted has, then compare them. */
static void expect_calls(struct kunit *test, struct bench *bench, const char *wanted)
{
	rig_wait(test, &bench->rig, strlen(bench->log) >= strlen(wanted));

	mutex_lock(&bench->vbyone.lock);
	KUNIT_EXPECT_STREQ(test, bench->log, wanted);
	bench->log[0] = '\0';
	mutex_unlock(&bench->vbyone.lock);
}

static void lanes_wait_for_htpdn_and_light_for_lockn(struct kunit *test)
{
	struct bench *bench = test->priv;

	bench->absent = true;
	bench->upset = NEEDS_TIME;
	start(test, bench);
	msleep(20);
	expect_calls(test, bench, "P");
	KUNIT_EXPECT_STREQ(test, bench->vbyone.state, "training");

	WRITE_ONCE(bench->absent, false);
	expect_calls(test, bench, "L");
	WRITE_ONCE(bench->upset, WELL);
	expect_calls(test, bench, "B");
	KUNIT_EXPECT_STREQ(test, bench->vbyone.state, "locked");

	vbyone_suspend(&bench->vbyone);
	expect_calls(test, bench, "blp");
}

static void brief_loss_only_darkens(struct kunit *test)
{
	struct bench *bench = test->priv;

	start(test, bench);
	expect_calls(test, bench, START);
	WRITE_ONCE(bench->upset, NEEDS_TIME);
	expect_calls(test, bench, "b");
	KUNIT_EXPECT_STREQ(test, bench->vbyone.state, "lost");
	WRITE_ONCE(bench->upset, WELL);
	expect_calls(test, bench, "B");
	KUNIT_EXPECT_EQ(test, bench->vbyone.losses, 1);
}

static void remedies_grow_stronger(struct kunit *test)
{
	struct bench *bench = test->priv;

	start(test, bench);
	expect_calls(test, bench, START);
	WRITE_ONCE(bench->upset, NEEDS_RETRAINING);
	expect_calls(test, bench, "b" RETRAIN "B");
	WRITE_ONCE(bench->upset, NEEDS_POWER_CYCLE);
	expect_calls(test, bench, "b" RETRAIN POWER_CYCLE "B");
}

static void second_attempt_waits_longer(struct kunit *test)
{
	struct bench *bench = test->priv;

	bench->lock_ms = 900;
	start(test, bench);
	expect_calls(test, bench, "PL" RETRAIN "B");
}

static void power_stays_while_the_lanes_may_run(struct kunit *test)
{
	struct bench *bench = test->priv;

	bench->enable_error = -EINPROGRESS;
	bench->disable_failures = 2;
	start(test, bench);
	expect_calls(test, bench, "PL" POWER_CYCLE "B");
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

	if (bench->started) {
		vbyone_suspend(&bench->vbyone);
		signage_timer_stop(&bench->vbyone.timer);
		cancel_work_sync(&bench->vbyone.link_status_work);
	}
	rig_remove(&bench->rig);
}

static struct kunit_case training_cases[] = {
	KUNIT_CASE(lanes_wait_for_htpdn_and_light_for_lockn),
	KUNIT_CASE(brief_loss_only_darkens),
	RIG_SLOW_CASE(remedies_grow_stronger),
	RIG_SLOW_CASE(second_attempt_waits_longer),
	RIG_SLOW_CASE(power_stays_while_the_lanes_may_run),
	{ }
};

static struct kunit_suite training_suite = {
	.name = "vbyone-training",
	.init = bench_init,
	.exit = bench_exit,
	.test_cases = training_cases,
};

kunit_test_suite(training_suite);
