// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing the link up, watching it, and bringing it back (rule L3).
 *
 *   WAIT_RECEIVER --HTPDN low--> WAIT_LOCK --LOCKN low--> UP
 *
 * A timeout or a loss escalates: wait for the receiver to lock again by itself,
 * then retrain, then power-cycle the module with ever longer rests. The work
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
#define FIRST_BACKOFF_MS	1000
#define MAX_BACKOFF_DOUBLINGS	6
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
		schedule_work(&vbyone->link_status_work);
}

static bool power_panel(struct vbyone *vbyone)
{
	if (!vbyone->panel_prepared)
		vbyone->panel_prepared = signage_prepare_panel(vbyone->panel);

	return vbyone->panel_prepared;
}

/* The panel returns once it has been dark for long enough (P3). */
static void darken_panel(struct vbyone *vbyone)
{
	/* DRM disables only what it has enabled, and a splash is lit already. */
	if (vbyone->phase == VBYONE_SPLASH && power_panel(vbyone) &&
	    !vbyone->panel_enabled) {
		drm_panel_enable(vbyone->panel);
		vbyone->panel_enabled = true;
	}

	if (vbyone->panel_enabled)
		drm_panel_disable(vbyone->panel);
	vbyone->panel_enabled = false;
}

static void stop_sending(struct vbyone *vbyone)
{
	darken_panel(vbyone);

	if (vbyone->sending && !vbyone->tx.ops->disable(vbyone->tx.priv)) {
		vbyone->sending = false;
		vbyone_trace(vbyone, "transmitter off");
	}
}

static void unpower_panel(struct vbyone *vbyone)
{
	stop_sending(vbyone);

	/* Lanes that cannot be stopped must not drive an unpowered module. */
	if (vbyone->panel_prepared && !vbyone->sending) {
		drm_panel_unprepare(vbyone->panel);
		vbyone->panel_prepared = false;
	}
}

/* Such a module must not sit under power, with idle lanes, while the transmitter gets ready. */
static bool power_comes_last(struct vbyone *vbyone)
{
	return vbyone->tx.ops->prepare && vbyone->peer && !vbyone->peer->takes_idle_lanes &&
	       vbyone->phase != VBYONE_SPLASH;
}

/* Before vbyone_start(), so that P1 passes meanwhile and a lingering module stays on. */
void vbyone_power_ahead(struct vbyone *vbyone)
{
	if (power_comes_last(vbyone))
		unpower_panel(vbyone);
	else
		power_panel(vbyone);
}

void vbyone_stop(struct vbyone *vbyone)
{
	signage_timer_set(&vbyone->timer, SIGNAGE_NEVER);
	stop_sending(vbyone);
	enter(vbyone, VBYONE_IDLE, 0);
}

void vbyone_power_down(struct vbyone *vbyone)
{
	vbyone_stop(vbyone);
	unpower_panel(vbyone);
	if (vbyone->recovering)
		set_recovering(vbyone, false);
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
	if (!vbyone->peer)
		darken_panel(vbyone);

	if (lost) {
		WRITE_ONCE(vbyone->losses, vbyone->losses + 1);
		signage_notify_number(vbyone->dev, "link_losses", vbyone->losses);
		if (ktime_ms_delta(signage_now(), vbyone->up_since) >= STABLE_MS)
			vbyone->attempts = RELOCK;
	} else {
		vbyone->attempts = max_t(u32, vbyone->attempts,
					 vbyone->sending ? RETRAIN : POWER_CYCLE);
	}
	vbyone_publish_state(vbyone);

	/* A splash has no mode of ours to come back with. */
	if (vbyone->phase == VBYONE_SPLASH || !vbyone->recovery) {
		if (why)
			dev_err_ratelimited(vbyone->dev, "%s; dark until the next modeset\n", why);
		unpower_panel(vbyone);
		set_link_bad(vbyone, true);
		enter(vbyone, VBYONE_GIVEN_UP, 0);
		return 0;
	}

	if (vbyone->attempts == RETRAIN && power_comes_last(vbyone))
		vbyone->attempts = POWER_CYCLE;

	attempt = vbyone->attempts++;
	if (why && attempt <= POWER_CYCLE)
		dev_warn_ratelimited(vbyone->dev, "%s; %s\n", why, remedies[attempt]);

	if (attempt == RELOCK) {
		darken_panel(vbyone);
		enter(vbyone, VBYONE_WAIT_LOCK, LOCK_TIMEOUT_MS);
		return 0;
	}

	if (attempt == RETRAIN) {
		stop_sending(vbyone);
		enter(vbyone, VBYONE_RESTING, RETRAIN_REST_MS);
	} else {
		unpower_panel(vbyone);
		set_link_bad(vbyone, true);
		enter(vbyone, VBYONE_RESTING, FIRST_BACKOFF_MS <<
		      min_t(u32, attempt - POWER_CYCLE, MAX_BACKOFF_DOUBLINGS));
	}

	return vbyone->phase_ends;
}

/* A pin that is not wired is taken to be good. */
static int read_pin(struct vbyone *vbyone, int (*read)(void *priv))
{
	int value = read ? read(vbyone->tx.priv) : 1;

	if (value < 0 && value != -ENOLINK)
		dev_err_ratelimited(vbyone->dev, "cannot read HTPDN or LOCKN: %pe\n",
				    ERR_PTR(value));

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

	if (tx->ops->prepare && tx->ops->prepare(tx->priv, &vbyone->stream))
		return fail(vbyone, NULL);
	if (!power_panel(vbyone))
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
		return vbyone->recovery && vbyone->host_sending ? begin_attempt(vbyone) :
								  SIGNAGE_NEVER;
	default:
		return SIGNAGE_NEVER;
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

	/* A lit splash goes straight to being watched, and never waits for a lock. */
	if (vbyone->phase == VBYONE_SPLASH &&
	    !vbyone->tx.ops->enable(vbyone->tx.priv, &vbyone->stream))
		run(vbyone, link_up(vbyone));
	else if (power_comes_last(vbyone) ||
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
		power_panel(vbyone);
		enter(vbyone, VBYONE_SPLASH, 0);
		if (held && vbyone_splash_can_stay(vbyone, NULL))
			run(vbyone, 0);
		else
			vbyone_power_down(vbyone);
	} else if (vbyone->peer || tx->ops->locked) {
		stop_sending(vbyone);
	}
}
