// SPDX-License-Identifier: GPL-2.0-only
/*
 * The link's state machine: training, monitoring and recovery (rule L3).
 *
 *   WAIT_RECEIVER --HTPDN low--> WAIT_LOCK --LOCKN low--> UP
 *
 * After a timeout or a loss, recovery takes ever stronger steps: wait for the
 * receiver to relock, retrain, and then power-cycle the panel after a back-off. Each
 * timeout doubles the time that the next attempt gives the receiver.
 *
 * The work item and atomic commits both run under vbyone->lock. The work acts on
 * whichever phase it finds, so a commit never has to cancel it. A function that
 * returns ktime_t returns the time of the next step: 0 for now, or SIGNAGE_NEVER.
 */
#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/signage_report.h>

#include "vbyone-private.h"

/* These times are our choice; the datasheets give no limits for link training. */
#define MIN_TIMEOUT_MS		500U
#define MAX_TIMEOUT_MS		4000U
#define TRAINING_POLL_MS	2
/* An ESD strike drops the lock for about 50 ms, so poll twice in that time. */
#define MONITOR_POLL_MS		25
#define GLITCH_US		1000
#define RETRAIN_IDLE_MS		10
/* After this many losses without a good run, further ones are no longer logged. */
#define MAX_LOGGED_LOSSES	4

/* The recovery steps, weakest first */
enum attempt { RELOCK, RETRAIN, POWER_CYCLE };

static void vbyone_sm_enter(struct vbyone *vbyone, enum vbyone_phase phase, u32 for_ms)
{
	static const char *const steps[] = {
		[VBYONE_IDLE] = "idle",
		[VBYONE_SPLASH] = "splash",
		[VBYONE_WAIT_RECEIVER] = "wait for HTPDN",
		[VBYONE_WAIT_LOCK] = "wait for LOCKN",
		[VBYONE_UP] = "up",
		[VBYONE_BACKOFF] = "rest",
		[VBYONE_GIVEN_UP] = "given up",
	};

	vbyone->phase = phase;
	vbyone->phase_ends = ktime_add_ms(signage_now(), for_ms);
	vbyone->unlocked = false;
	vbyone->unlocked_us = 0;
	vbyone_trace(vbyone, steps[phase]);
	vbyone_publish_state(vbyone);
}

static void vbyone_set_recovering(struct vbyone *vbyone, bool recovering)
{
	vbyone->recovering = recovering;
	if (vbyone->peer)
		vbyone->peer->ops->set_link_lost(vbyone->peer, recovering);
}

static void vbyone_set_link_bad(struct vbyone *vbyone, bool bad)
{
	if (!bad && !vbyone->link_bad)
		return;

	WRITE_ONCE(vbyone->link_bad, bad);
	if (vbyone->input_active)
		queue_work(system_dfl_wq, &vbyone->link_status_work);
}

void vbyone_stop(struct vbyone *vbyone)
{
	signage_timer_set(&vbyone->timer, SIGNAGE_NEVER);
	vbyone->backoff = (struct signage_backoff){ };
	vbyone_stop_lanes(vbyone);
	vbyone_sm_enter(vbyone, VBYONE_IDLE, 0);
}

/* Return when to retry a power-down that has failed. */
static ktime_t vbyone_next_stop_attempt(struct vbyone *vbyone)
{
	if (!vbyone->stop_pending || vbyone->halted)
		return SIGNAGE_NEVER;

	return signage_backoff_retry(&vbyone->backoff);
}

void vbyone_power_down(struct vbyone *vbyone)
{
	vbyone_stop(vbyone);
	vbyone_unprepare_panel(vbyone);
	if (vbyone->recovering)
		vbyone_set_recovering(vbyone, false);
	if (vbyone->peer && !vbyone->input_active)
		vbyone->peer->ops->clear_mode(vbyone->peer);

	signage_timer_set(&vbyone->timer, vbyone_next_stop_attempt(vbyone));
}

static ktime_t vbyone_retry_power_down(struct vbyone *vbyone)
{
	if (vbyone->stop_pending && !vbyone->halted)
		vbyone_unprepare_panel(vbyone);

	return vbyone_next_stop_attempt(vbyone);
}

/*
 * Count a link loss, and choose the first recovery step. The first two losses only wait
 * for a relock. Until the link has a good run, each further one starts a step stronger.
 */
static void vbyone_count_loss(struct vbyone *vbyone)
{
	WRITE_ONCE(vbyone->losses, vbyone->losses + 1);
	signage_notify_number(vbyone->dev, "link_losses", vbyone->losses);

	signage_backoff_note_run(&vbyone->backoff, vbyone->up_since);
	vbyone->backoff.losses++;
	vbyone->attempts = clamp_t(int, vbyone->backoff.losses - 2, RELOCK, POWER_CYCLE);
}

/* The back-off lasts at least a second, which also serves P5 for another driver's panel. */
static ktime_t vbyone_power_cycle(struct vbyone *vbyone)
{
	bool was_stuck = vbyone->stop_pending;

	vbyone_unprepare_panel(vbyone);
	vbyone_set_link_bad(vbyone, true);
	vbyone_sm_enter(vbyone, VBYONE_BACKOFF, SIGNAGE_REST_MS);

	/* Skip a longer wait if a stuck transmitter has just stopped: its fault has ended. */
	if (vbyone->stop_pending || !was_stuck) {
		signage_backoff_start(&vbyone->backoff);
		vbyone->phase_ends = vbyone->backoff.until;
	}

	return vbyone->phase_ends;
}

/*
 * Handle a failed attempt or a lost link, and start the next recovery step. @why is
 * the message to log, or NULL if the error is already logged.
 */
static ktime_t vbyone_sm_fail(struct vbyone *vbyone, const char *why)
{
	static const char *const actions[] = {
		[RELOCK] = "waiting for it to lock again",
		[RETRAIN] = "retraining",
		[POWER_CYCLE] = "power-cycling the panel until the link locks",
	};
	bool lost = vbyone->phase == VBYONE_UP || vbyone->phase == VBYONE_SPLASH;
	u32 attempt;

	vbyone_set_recovering(vbyone, true);
	/* After a failed start, retrain if the lanes are running, or else power-cycle. */
	if (lost)
		vbyone_count_loss(vbyone);
	else
		vbyone->attempts = max_t(u32, vbyone->attempts,
					 vbyone->sending ? RETRAIN : POWER_CYCLE);
	if (!vbyone->peer)
		vbyone_disable_panel(vbyone);

	/* Start the outage's clock. */
	signage_backoff_retry(&vbyone->backoff);
	vbyone_publish_state(vbyone);

	/* Give up after a splash. VBYONE_GIVEN_UP starts again as soon as there is a mode. */
	if (vbyone->phase == VBYONE_SPLASH || !vbyone->recovery) {
		if (why)
			dev_err_ratelimited(vbyone->dev, "%s; display off until the next modeset\n",
					    why);
		vbyone_unprepare_panel(vbyone);
		vbyone_set_link_bad(vbyone, true);
		vbyone_sm_enter(vbyone, VBYONE_GIVEN_UP, 0);
		return 0;
	}

	/* Skip the retraining if the panel forbids the idle lanes that it causes. */
	if (vbyone->attempts == RETRAIN && vbyone_needs_late_power(vbyone))
		vbyone->attempts = POWER_CYCLE;

	attempt = vbyone->attempts++;
	if (why && attempt <= POWER_CYCLE && vbyone->backoff.losses <= MAX_LOGGED_LOSSES)
		dev_warn_ratelimited(vbyone->dev, "%s; %s\n", why, actions[attempt]);

	if (attempt >= POWER_CYCLE)
		return vbyone_power_cycle(vbyone);

	if (attempt == RELOCK) {
		vbyone_disable_panel(vbyone);
		vbyone_sm_enter(vbyone, VBYONE_WAIT_LOCK, vbyone->timeout_ms);
		return 0;
	}

	vbyone_stop_lanes(vbyone);
	vbyone_sm_enter(vbyone, VBYONE_BACKOFF, RETRAIN_IDLE_MS);
	return vbyone->phase_ends;
}

/* Read HTPDN or LOCKN. Return 1 if it is low or not wired, 0 if high, or an error. */
static int vbyone_read_pin(struct vbyone *vbyone, int (*read)(void *priv))
{
	int value = read ? read(vbyone->tx.priv) : 1;
	int error = value == -ENOLINK ? 0 : min(value, 0);

	signage_log_once(vbyone->dev, &vbyone->read_logged, "read", "HTPDN or LOCKN", error);
	return value;
}

/* Read LOCKN, or HTPDN if only that is wired. A locked receiver is always present. */
static int vbyone_read_link(struct vbyone *vbyone)
{
	return vbyone_read_pin(vbyone, vbyone->tx.ops->locked ?: vbyone->tx.ops->receiver_present);
}

static ktime_t vbyone_sm_keep_waiting(struct vbyone *vbyone, int value, const char *why)
{
	ktime_t now = signage_now();

	/* After an error the pin's level is unknown, and the cause has been logged already. */
	if (now >= vbyone->phase_ends && value < 0)
		return vbyone_sm_fail(vbyone, NULL);

	if (now >= vbyone->phase_ends) {
		/* A relock that times out says nothing about how slow the receiver is. */
		if (vbyone->attempts != RETRAIN)
			vbyone->timeout_ms = min(2 * vbyone->timeout_ms, MAX_TIMEOUT_MS);
		return vbyone_sm_fail(vbyone, why);
	}

	if (vbyone->tx.interrupts && value >= 0)
		return vbyone->phase_ends;

	return ktime_add_ms(now, TRAINING_POLL_MS);
}

static ktime_t vbyone_sm_wait_receiver(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	u32 assumed_ms = tx->lock_delay_ms ?: SIGNAGE_ASSUMED_LOCK_MS;
	int present = vbyone_read_pin(vbyone, tx->ops->receiver_present);

	if (present <= 0)
		return vbyone_sm_keep_waiting(vbyone, present, "no receiver: HTPDN stays high");

	if (!vbyone_start_lanes(vbyone))
		return vbyone_sm_fail(vbyone, NULL);

	vbyone_sm_enter(vbyone, VBYONE_WAIT_LOCK,
			tx->ops->locked ? vbyone->timeout_ms : assumed_ms);
	return 0;
}

static ktime_t vbyone_sm_link_up(struct vbyone *vbyone)
{
	s64 took_ms;

	if (vbyone->recovering) {
		if (vbyone->backoff.losses <= MAX_LOGGED_LOSSES)
			dev_info_ratelimited(vbyone->dev, "the link is back\n");
		vbyone_set_recovering(vbyone, false);
	}

	vbyone_set_link_bad(vbyone, false);
	signage_backoff_end(&vbyone->backoff);
	vbyone->up_since = signage_now();

	/* Remember a slow receiver, so that the next modeset succeeds at its first attempt. */
	took_ms = ktime_ms_delta(vbyone->up_since, vbyone->attempt_since);
	vbyone->timeout_ms = clamp_t(s64, 2 * took_ms, MIN_TIMEOUT_MS, vbyone->timeout_ms);
	vbyone_sm_enter(vbyone, VBYONE_UP, 0);
	drm_panel_enable(vbyone->panel);
	vbyone->panel_enabled = true;
	return 0;
}

static ktime_t vbyone_sm_wait_lock(struct vbyone *vbyone)
{
	bool wired = vbyone->tx.ops->locked;
	int locked;

	if (!wired && signage_now() < vbyone->phase_ends)
		return vbyone->phase_ends;

	locked = vbyone_read_link(vbyone);
	if (locked > 0)
		return vbyone_sm_link_up(vbyone);

	return vbyone_sm_keep_waiting(vbyone, locked, wired ? "no lock: LOCKN stays high" :
							      "no receiver: HTPDN stays high");
}

/* The transmitter's settings are lost, so waiting for a relock cannot help. */
static ktime_t vbyone_sm_transmitter_failed(struct vbyone *vbyone)
{
	ktime_t next = vbyone_sm_fail(vbyone, NULL);

	return vbyone->phase == VBYONE_WAIT_LOCK ? vbyone_sm_fail(vbyone, NULL) : next;
}

/*
 * Add the time since the last sample to unlocked_us if LOCKN was high, and subtract it if
 * not. A glitch then fades away, but glitches that fill most of the time add up to a loss.
 */
static void vbyone_filter_lockn(struct vbyone *vbyone, bool unlocked)
{
	ktime_t now = signage_now();
	s64 us = ktime_us_delta(now, vbyone->sampled_at);

	vbyone->unlocked_us = max_t(s64, vbyone->unlocked_us + (vbyone->unlocked ? us : -us), 0);
	vbyone->unlocked = unlocked;
	vbyone->sampled_at = now;
}

static ktime_t vbyone_sm_monitor(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	bool polled = !tx->interrupts && (tx->ops->locked || tx->ops->receiver_present);
	ktime_t now = signage_now();
	int locked;

	if (tx->ops->check && now >= vbyone->check_at) {
		vbyone->check_at = signage_next_read_back(0);
		if (tx->ops->check(tx->priv))
			return vbyone_sm_transmitter_failed(vbyone);
	}

	locked = vbyone_read_link(vbyone);
	vbyone_filter_lockn(vbyone, locked <= 0);
	if (vbyone->unlocked && vbyone->unlocked_us >= GLITCH_US)
		return vbyone_sm_fail(vbyone, locked == -ENOLINK ? NULL : "the link is lost");
	if (vbyone->unlocked || vbyone->unlocked_us)
		return ktime_add_us(now, GLITCH_US / 4);

	return min(polled ? ktime_add_ms(now, MONITOR_POLL_MS) : SIGNAGE_NEVER,
		   tx->ops->check ? vbyone->check_at : SIGNAGE_NEVER);
}

static ktime_t vbyone_sm_start_attempt(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;

	/* The last stop failed, and the transmitter must stop before it can start again. */
	if (vbyone->stop_pending)
		return vbyone_sm_fail(vbyone, NULL);
	if (tx->ops->prepare && tx->ops->prepare(tx->priv, &vbyone->stream))
		return vbyone_sm_fail(vbyone, NULL);
	if (!vbyone_prepare_panel(vbyone))
		return vbyone_sm_fail(vbyone, NULL);

	/* The lanes are idle until HTPDN is low, and some panels allow that only briefly (P6). */
	vbyone->attempt_since = signage_now();
	vbyone_sm_enter(vbyone, VBYONE_WAIT_RECEIVER,
			vbyone->stream.takes_idle_lanes ? vbyone->timeout_ms : MIN_TIMEOUT_MS);
	return 0;
}

/* Take one step. Return the time of the next, or 0 to take it now. */
static ktime_t vbyone_sm_step(struct vbyone *vbyone)
{
	switch (vbyone->phase) {
	case VBYONE_WAIT_RECEIVER:
		return vbyone_sm_wait_receiver(vbyone);
	case VBYONE_WAIT_LOCK:
		return vbyone_sm_wait_lock(vbyone);
	case VBYONE_SPLASH:
	case VBYONE_UP:
		return vbyone_sm_monitor(vbyone);
	case VBYONE_BACKOFF:
		if (!vbyone->recovery)
			return vbyone_sm_fail(vbyone, NULL);
		return signage_now() < vbyone->phase_ends ? vbyone->phase_ends :
							    vbyone_sm_start_attempt(vbyone);
	case VBYONE_GIVEN_UP:
		if (vbyone->recovery && vbyone->input_active && vbyone->stream_legal)
			return vbyone_sm_start_attempt(vbyone);
		fallthrough;
	default:
		return vbyone_retry_power_down(vbyone);
	}
}

static void vbyone_sm_run(struct vbyone *vbyone, ktime_t next)
{
	while (!next)
		next = vbyone_sm_step(vbyone);

	signage_timer_set(&vbyone->timer, next);
}

static void vbyone_training_work(struct work_struct *work)
{
	struct vbyone *vbyone = container_of(work, struct vbyone, timer.work);

	mutex_lock(&vbyone->lock);
	vbyone_sm_run(vbyone, 0);
	mutex_unlock(&vbyone->lock);
}

void vbyone_init_training(struct vbyone *vbyone)
{
	mutex_init(&vbyone->lock);
	signage_timer_init(&vbyone->timer, vbyone_training_work);
	vbyone->timeout_ms = MIN_TIMEOUT_MS;
}
EXPORT_SYMBOL_IF_KUNIT(vbyone_init_training);

/* Start the link. This returns at the first wait, and the work item continues. */
void vbyone_start(struct vbyone *vbyone)
{
	if (vbyone_inhibited(vbyone) || !vbyone->input_active || !vbyone->stream_legal)
		return;

	vbyone->attempts = RELOCK;

	/*
	 * A splash's link is already locked, so skip the training. Otherwise train. If
	 * the panel could not be prepared, or the splash could not be taken over,
	 * start the recovery.
	 */
	if (vbyone->phase == VBYONE_SPLASH && vbyone_start_lanes(vbyone))
		vbyone_sm_run(vbyone, vbyone_sm_link_up(vbyone));
	else if (vbyone_needs_late_power(vbyone) ||
		 (vbyone->phase != VBYONE_SPLASH && vbyone->panel_prepared))
		vbyone_sm_run(vbyone, vbyone_sm_start_attempt(vbyone));
	else
		vbyone_sm_run(vbyone, vbyone_sm_fail(vbyone, NULL));
}

/*
 * Return whether the splash can stay on. We check the link, and the panel checks the
 * mode and the straps. @mode is NULL before the first modeset.
 */
bool vbyone_splash_can_stay(struct vbyone *vbyone, const struct drm_display_mode *mode)
{
	struct signage_peer *peer = vbyone->peer;

	return vbyone->phase == VBYONE_SPLASH && vbyone_read_link(vbyone) > 0 &&
	       (!peer || peer->ops->keep_splash(peer, mode));
}

/*
 * At probe, keep a link that the bootloader left up, or else power it down in
 * sequence. With another driver's panel and no LOCKN, we cannot tell what is on, so
 * change nothing.
 */
void vbyone_take_over(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	bool can_keep = tx->running && (!tx->ops->keep_running || !tx->ops->keep_running(tx->priv));
	bool powered;

	if (vbyone->peer)
		powered = vbyone->peer->splash;
	else
		powered = tx->running && tx->ops->locked && vbyone_read_link(vbyone) > 0;

	vbyone->sending = tx->running;
	vbyone->input_running = powered;

	if (powered) {
		/* Prepare the panel, so that any panel driver enables its regulator. */
		vbyone_prepare_panel(vbyone);
		vbyone_sm_enter(vbyone, VBYONE_SPLASH, 0);
		if (can_keep && vbyone_splash_can_stay(vbyone, NULL))
			vbyone_sm_run(vbyone, 0);
		else
			vbyone_power_down(vbyone);
	} else if (vbyone->peer || tx->ops->locked) {
		vbyone_power_down(vbyone);
	}
}
