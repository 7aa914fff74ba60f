// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing the link up, watching it, and bringing it back (rule L3).
 *
 *   WAIT_RECEIVER --HTPDN low--> WAIT_LOCK --LOCKN low--> UP
 *
 * A timeout or a loss escalates: wait for the receiver to lock again by itself,
 * then retrain, then power-cycle the module after a back-off. The work
 * and the host's commits take turns under one lock, and the work acts on the
 * phase that it finds, so a commit never has to wait for it to be cancelled.
 */
#include <linux/signage_report.h>

#include "vbyone-private.h"

/* The datasheets give none of these times. */
#define RECEIVER_TIMEOUT_MS	200
#define LOCK_TIMEOUT_MS		500
#define TRAINING_POLL_MS	2
#define WATCH_POLL_MS		25	/* sees a 50 ms discharge for certain */
#define GLITCH_US		1000
#define RETRAIN_REST_MS		10
#define MIN_POWER_OFF_MS	1000	/* P5, for another driver's panel */
#define PICTURE_MS		400	/* P2: up this long, the picture was back */
#define STABLE_MS		10000	/* up this long, escalation starts afresh */

enum attempt { RELOCK, RETRAIN, POWER_CYCLE };

static void enter(struct vbyone *vbyone, enum vbyone_phase phase, u32 for_ms)
{
	static const char *const steps[] = {
		[VBYONE_IDLE] = "idle",
		[VBYONE_SPLASH] = "splash",
		[VBYONE_WAIT_RECEIVER] = "wait for HTPDN",
		[VBYONE_WAIT_LOCK] = "wait for LOCKN",
		[VBYONE_UP] = "up",
		[VBYONE_RESTING] = "rest",
		[VBYONE_GIVEN_UP] = "given up",
	};

	vbyone->phase = phase;
	vbyone->phase_ends = ktime_add_ms(signage_now(), for_ms);
	vbyone->unlocked_since = 0;
	vbyone_trace(vbyone, steps[phase]);
	vbyone_publish_state(vbyone);
}

static void set_recovering(struct vbyone *vbyone, bool recovering)
{
	vbyone->recovering = recovering;
	if (vbyone->peer)
		vbyone->peer->ops->set_link_lost(vbyone->peer, recovering);
}

static void set_link_bad(struct vbyone *vbyone, bool bad)
{
	if (!bad && !vbyone->link_bad)
		return;

	WRITE_ONCE(vbyone->link_bad, bad);
	if (vbyone->host_sending)
		queue_work(system_dfl_wq, &vbyone->link_status_work);
}

void vbyone_stop(struct vbyone *vbyone)
{
	signage_timer_set(&vbyone->timer, SIGNAGE_NEVER);
	signage_backoff_reset(&vbyone->backoff);
	vbyone_stop_lanes(vbyone);
	enter(vbyone, VBYONE_IDLE, 0);
}

/* Return when to retry a power-down that has failed. */
static ktime_t vbyone_next_stop_attempt(struct vbyone *vbyone)
{
	if (!vbyone->stop_pending || vbyone->halted)
		return SIGNAGE_NEVER;

	return signage_backoff_fail(&vbyone->backoff);
}

void vbyone_power_down(struct vbyone *vbyone)
{
	vbyone_stop(vbyone);
	vbyone_unprepare_panel(vbyone);
	if (vbyone->recovering)
		set_recovering(vbyone, false);
	if (vbyone->peer && !vbyone->host_sending)
		vbyone->peer->ops->clear_mode(vbyone->peer);

	signage_timer_set(&vbyone->timer, vbyone_next_stop_attempt(vbyone));
}

static ktime_t vbyone_stay_off(struct vbyone *vbyone)
{
	if (vbyone->stop_pending && !vbyone->halted)
		vbyone_unprepare_panel(vbyone);

	return vbyone_next_stop_attempt(vbyone);
}

/* Whether a flapping link has had every remedy already */
static bool vbyone_keeps_flapping(const struct vbyone *vbyone)
{
	return vbyone->relapses > POWER_CYCLE + 1;
}

/*
 * A loss after the picture was back starts a new outage, with a new back-off. A
 * link that keeps flapping gets each stronger remedy once, and is then only relocked.
 */
static void vbyone_count_loss(struct vbyone *vbyone)
{
	s64 up_ms = ktime_ms_delta(signage_now(), vbyone->up_since);

	WRITE_ONCE(vbyone->losses, vbyone->losses + 1);
	signage_notify_number(vbyone->dev, "link_losses", vbyone->losses);
	if (up_ms < PICTURE_MS)
		return;

	if (up_ms >= STABLE_MS)
		vbyone->relapses = 0;
	vbyone->attempts = vbyone->relapses <= POWER_CYCLE ? vbyone->relapses : RELOCK;
	vbyone->relapses++;
	signage_backoff_reset(&vbyone->backoff);
}

static ktime_t vbyone_power_cycle(struct vbyone *vbyone)
{
	bool was_stuck = vbyone->stop_pending;

	vbyone_unprepare_panel(vbyone);
	set_link_bad(vbyone, true);
	enter(vbyone, VBYONE_RESTING, MIN_POWER_OFF_MS);

	/* If the transmitter obeys again, the fault has just ended and needs no back-off. */
	if (vbyone->stop_pending || !was_stuck)
		vbyone->phase_ends = max(vbyone->phase_ends,
					 signage_backoff_fail(&vbyone->backoff));

	return vbyone->phase_ends;
}

/* @why is NULL if whoever failed has said so already. */
static ktime_t fail(struct vbyone *vbyone, const char *why)
{
	static const char *const remedies[] = {
		[RELOCK] = "waiting for it to return",
		[RETRAIN] = "retraining",
		[POWER_CYCLE] = "power-cycling the module until it works",
	};
	bool lost = vbyone->phase == VBYONE_UP || vbyone->phase == VBYONE_SPLASH;
	u32 attempt;

	set_recovering(vbyone, true);
	if (lost)
		vbyone_count_loss(vbyone);
	else
		vbyone->attempts = max_t(u32, vbyone->attempts,
					 vbyone->sending ? RETRAIN : POWER_CYCLE);
	if (!vbyone->peer)
		vbyone_disable_panel(vbyone);

	signage_backoff_fail(&vbyone->backoff);
	vbyone_publish_state(vbyone);

	/* A splash has no mode of ours to come back with. */
	if (vbyone->phase == VBYONE_SPLASH || !vbyone->recovery) {
		if (why)
			dev_err_ratelimited(vbyone->dev, "%s; dark until the next modeset\n", why);
		vbyone_unprepare_panel(vbyone);
		set_link_bad(vbyone, true);
		enter(vbyone, VBYONE_GIVEN_UP, 0);
		return 0;
	}

	if (vbyone->attempts == RETRAIN && vbyone_needs_late_power(vbyone))
		vbyone->attempts = POWER_CYCLE;

	attempt = vbyone->attempts++;
	if (why && attempt <= POWER_CYCLE && !(lost && vbyone_keeps_flapping(vbyone)))
		dev_warn_ratelimited(vbyone->dev, "%s; %s\n", why, remedies[attempt]);

	if (attempt >= POWER_CYCLE)
		return vbyone_power_cycle(vbyone);

	if (attempt == RELOCK) {
		vbyone_disable_panel(vbyone);
		enter(vbyone, VBYONE_WAIT_LOCK, LOCK_TIMEOUT_MS);
		return 0;
	}

	vbyone_stop_lanes(vbyone);
	enter(vbyone, VBYONE_RESTING, RETRAIN_REST_MS);
	return vbyone->phase_ends;
}

/* A pin that is not wired is taken to be good. */
static int read_pin(struct vbyone *vbyone, int (*read)(void *priv))
{
	int value = read ? read(vbyone->tx.priv) : 1;
	int error = value == -ENOLINK ? 0 : min(value, 0);

	signage_report(vbyone->dev, &vbyone->read_failing, "read", "HTPDN or LOCKN", error, error);
	return value;
}

/* LOCKN says all that HTPDN could. */
static int read_link(struct vbyone *vbyone)
{
	return read_pin(vbyone, vbyone->tx.ops->locked ?: vbyone->tx.ops->receiver_present);
}

static ktime_t keep_waiting(struct vbyone *vbyone, int value, const char *why)
{
	ktime_t now = signage_now();

	if (now >= vbyone->phase_ends)
		return fail(vbyone, value == -ENOLINK ? NULL : why);
	if (vbyone->tx.interrupts && value >= 0)
		return vbyone->phase_ends;

	return ktime_add_ms(now, TRAINING_POLL_MS);
}

static ktime_t wait_for_receiver(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	int present = read_pin(vbyone, tx->ops->receiver_present);

	if (present <= 0)
		return keep_waiting(vbyone, present, "no receiver: HTPDN stays high");

	if (tx->ops->enable(tx->priv, &vbyone->stream))
		return fail(vbyone, NULL);

	vbyone->sending = true;
	vbyone_trace(vbyone, "transmitter on");
	enter(vbyone, VBYONE_WAIT_LOCK,
	      tx->ops->locked ? LOCK_TIMEOUT_MS : tx->lock_delay_ms ?: SIGNAGE_ASSUMED_LOCK_MS);
	return 0;
}

static ktime_t link_up(struct vbyone *vbyone)
{
	if (vbyone->recovering) {
		if (!vbyone_keeps_flapping(vbyone))
			dev_info_ratelimited(vbyone->dev, "the link is back\n");
		set_recovering(vbyone, false);
	}

	set_link_bad(vbyone, false);
	vbyone->up_since = signage_now();
	enter(vbyone, VBYONE_UP, 0);
	drm_panel_enable(vbyone->panel);
	vbyone->panel_enabled = true;
	return 0;
}

static ktime_t wait_for_lock(struct vbyone *vbyone)
{
	bool wired = vbyone->tx.ops->locked;
	int locked;

	if (!wired && signage_now() < vbyone->phase_ends)
		return vbyone->phase_ends;

	locked = read_link(vbyone);
	if (locked > 0)
		return link_up(vbyone);

	return keep_waiting(vbyone, locked, wired ? "no lock: LOCKN stays high" :
						    "no receiver: HTPDN stays high");
}

static ktime_t watch(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	bool polled = !tx->interrupts && (tx->ops->locked || tx->ops->receiver_present);
	ktime_t now = signage_now();
	int locked = read_link(vbyone);

	if (locked > 0) {
		vbyone->unlocked_since = 0;
		return polled ? ktime_add_ms(now, WATCH_POLL_MS) : SIGNAGE_NEVER;
	}

	if (!vbyone->unlocked_since)
		vbyone->unlocked_since = now;
	if (ktime_us_delta(now, vbyone->unlocked_since) >= GLITCH_US)
		return fail(vbyone, locked == -ENOLINK ? NULL : "the link is lost");

	/* Several looks, or two glitches could pass for one loss. */
	return ktime_add_us(now, GLITCH_US / 4);
}

static ktime_t begin_attempt(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;

	/* The transmitter has to stop before it can start again. */
	if (vbyone->stop_pending)
		return fail(vbyone, NULL);
	if (tx->ops->prepare && tx->ops->prepare(tx->priv, &vbyone->stream))
		return fail(vbyone, NULL);
	if (!vbyone_prepare_panel(vbyone))
		return fail(vbyone, NULL);

	enter(vbyone, VBYONE_WAIT_RECEIVER, RECEIVER_TIMEOUT_MS);
	return 0;
}

/* Returns when to look again; 0 is at once. */
static ktime_t step(struct vbyone *vbyone)
{
	switch (vbyone->phase) {
	case VBYONE_WAIT_RECEIVER:
		return wait_for_receiver(vbyone);
	case VBYONE_WAIT_LOCK:
		return wait_for_lock(vbyone);
	case VBYONE_SPLASH:
	case VBYONE_UP:
		return watch(vbyone);
	case VBYONE_RESTING:
		if (!vbyone->recovery)
			return fail(vbyone, NULL);
		return signage_now() < vbyone->phase_ends ? vbyone->phase_ends :
							    begin_attempt(vbyone);
	case VBYONE_GIVEN_UP:
		if (vbyone->recovery && vbyone->host_sending && vbyone->stream_legal)
			return begin_attempt(vbyone);
		fallthrough;
	default:
		return vbyone_stay_off(vbyone);
	}
}

static void run(struct vbyone *vbyone, ktime_t next)
{
	while (!next)
		next = step(vbyone);

	signage_timer_set(&vbyone->timer, next);
}

void vbyone_training_work(struct work_struct *work)
{
	struct vbyone *vbyone = container_of(work, struct vbyone, timer.work);

	mutex_lock(&vbyone->lock);
	run(vbyone, 0);
	mutex_unlock(&vbyone->lock);
}

/* Returns as soon as there is something to wait for. */
void vbyone_start(struct vbyone *vbyone)
{
	if (vbyone_held_back(vbyone) || !vbyone->host_sending || !vbyone->stream_legal)
		return;

	vbyone->attempts = RELOCK;
	vbyone->relapses = 0;

	/* A lit splash goes straight to being watched, and never waits for a lock. */
	if (vbyone->phase == VBYONE_SPLASH &&
	    !vbyone->tx.ops->enable(vbyone->tx.priv, &vbyone->stream))
		run(vbyone, link_up(vbyone));
	else if (vbyone_needs_late_power(vbyone) ||
		 (vbyone->phase != VBYONE_SPLASH && vbyone->panel_prepared))
		run(vbyone, begin_attempt(vbyone));
	else
		run(vbyone, fail(vbyone, NULL));
}

/* The link is ours to judge, and the rest the panel's. @mode is NULL until there is one. */
bool vbyone_splash_can_stay(struct vbyone *vbyone, const struct drm_display_mode *mode)
{
	struct signage_peer *peer = vbyone->peer;

	return vbyone->phase == VBYONE_SPLASH && read_link(vbyone) > 0 &&
	       (!peer || peer->ops->keep_splash(peer, mode));
}

void vbyone_take_over(struct vbyone *vbyone)
{
	const struct vbyone_transmitter *tx = &vbyone->tx;
	bool held = tx->running && !(tx->ops->keep_running && tx->ops->keep_running(tx->priv));
	bool powered = vbyone->peer ? vbyone->peer->splash :
				      tx->running && tx->ops->locked && read_link(vbyone) > 0;

	vbyone->sending = tx->running;

	if (powered) {
		/* Makes another driver's panel hold its rail, too. */
		vbyone_prepare_panel(vbyone);
		enter(vbyone, VBYONE_SPLASH, 0);
		if (held && vbyone_splash_can_stay(vbyone, NULL))
			run(vbyone, 0);
		else
			vbyone_power_down(vbyone);
	} else if (vbyone->peer || tx->ops->locked) {
		vbyone_power_down(vbyone);
	}
}
