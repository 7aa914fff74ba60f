// SPDX-License-Identifier: GPL-2.0-only
/*
 * Run the power sequence: in the caller, who waits until the video may start or stop, and in
 * the work item, which takes the later steps and reads the hardware back.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/module.h>

#include "panel-signage-private.h"

/* Return whether the caller may now go on: start the video, stop it, or suspend. */
static bool signage_is_settled(const struct signage_panel *panel)
{
	const struct signage_request *request = &panel->request;

	switch (panel->phase) {
	case SIGNAGE_POWERING_UP:
	case SIGNAGE_DISABLING:
		return false;
	case SIGNAGE_UNPOWERED:
	case SIGNAGE_WAIT_VIDEO_OFF:
	case SIGNAGE_POWERING_DOWN:
		return !request->power && !request->halt;
	default:
		return true;
	}
}

/* Return when a waiting caller should check again, or SIGNAGE_NEVER if it should give up. */
static ktime_t signage_limit_wait(struct signage_panel *panel, ktime_t next)
{
	ktime_t now = signage_now();

	if (!panel->blocked)
		return next;

	/* Our bridge keeps the video off by itself, so its prepare need not wait. */
	if (panel->request.power && panel->phase != SIGNAGE_DISABLING &&
	    signage_can_stop_video(panel))
		return SIGNAGE_NEVER;

	if (!panel->fault_wait_end)
		panel->fault_wait_end = ktime_add_ms(now, SIGNAGE_FAULT_WAIT_MS);

	return now < panel->fault_wait_end ? min(next, panel->fault_wait_end) : SIGNAGE_NEVER;
}

/*
 * Run the state machine until signage_is_settled(), and release panel->lock while
 * sleeping. If a fault lasts for SIGNAGE_FAULT_WAIT_MS, return early; the timer then
 * goes on retrying.
 */
void signage_settle(struct signage_panel *panel)
{
	ktime_t next;

	for (;;) {
		next = signage_update(panel);
		if (signage_is_settled(panel))
			return;

		next = signage_limit_wait(panel, next);
		if (next == SIGNAGE_NEVER)
			return;

		mutex_unlock(&panel->lock);
		signage_sleep_until(next);
		mutex_lock(&panel->lock);

		/* Make one last attempt before giving up. */
		if (next == panel->fault_wait_end)
			signage_backoff_expire(&panel->backoff);
	}
}
EXPORT_SYMBOL_IF_KUNIT(signage_settle);

/*
 * Pause our bridge during a fault, a suspend or a shutdown, and resume it afterwards. A
 * paused bridge stops the video and unprepares the panel.
 */
void signage_sync_source(struct signage_panel *panel)
{
	bool pause;

	mutex_lock(&panel->source_lock);

	mutex_lock(&panel->lock);
	pause = signage_wants_pause(panel);
	mutex_unlock(&panel->lock);

	if (panel->source && pause != panel->source_paused) {
		WRITE_ONCE(panel->source_paused, pause);
		panel->source->pause(panel->source, pause);
	}

	mutex_unlock(&panel->source_lock);
}

/* Call this only from the work item or at unbind. rmmod waits for both, so our code stays. */
static void signage_allow_rmmod(struct signage_panel *panel)
{
	if (panel->has_module_ref && !panel->request.power) {
		panel->has_module_ref = false;
		module_put(THIS_MODULE);
	}
}

static void signage_sequence_work(struct work_struct *work)
{
	struct signage_panel *panel = container_of(work, struct signage_panel, timer.work);
	bool running;

	mutex_lock(&panel->lock);
	running = !panel->request.halt;
	if (running) {
		signage_allow_rmmod(panel);
		signage_read_back(panel);
		signage_update(panel);
	}
	mutex_unlock(&panel->lock);

	if (running)
		signage_sync_source(panel);
}

/* Start halted, so that an event does nothing until the probe has taken over. */
void signage_init_sequence(struct signage_panel *panel)
{
	mutex_init(&panel->source_lock);
	mutex_init(&panel->lock);
	mutex_init(&panel->state_lock);
	signage_timer_init(&panel->timer, signage_sequence_work);

	panel->request.mode_result = SIGNAGE_MODE_OK;
	panel->request.halt = SIGNAGE_HALTED;
}
EXPORT_SYMBOL_IF_KUNIT(signage_init_sequence);

/* Power the panel off, unless a fault prevents that, and stop the timer. */
void signage_end_sequence(struct signage_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->request.power = false;
	/* The next probe will take our own switch to have been off since the kernel started. */
	panel->request.halt = panel->vlcd.own_switch ? SIGNAGE_SHUTDOWN : SIGNAGE_HALTED;
	panel->fault_wait_end = 0;
	signage_settle(panel);
	signage_set_last_commit(panel, NULL);
	signage_allow_rmmod(panel);
	mutex_unlock(&panel->lock);

	signage_timer_stop(&panel->timer);
}
EXPORT_SYMBOL_IF_KUNIT(signage_end_sequence);
