/* SPDX-License-Identifier: GPL-2.0-only */
/* When the drivers read the hardware back, and how long they wait after a fault */
#ifndef SIGNAGE_RECOVERY_H
#define SIGNAGE_RECOVERY_H

#include <linux/device.h>
#include <linux/math64.h>
#include <signage/timer.h>

/* The outputs are read back this often while they are on. */
#define SIGNAGE_READ_BACK_MS	500
/* A bus error is a fault only if it lasts this long. Both times together stay under 1 s. */
#define SIGNAGE_UNREADABLE_MS	300

/* The shortest wait from a fault to the next cold start */
#define SIGNAGE_REST_MS		1000
#define SIGNAGE_MIN_RETRY_MS	10
#define SIGNAGE_MAX_WAIT_MS	60000
/* Earlier faults are forgotten when the picture has been on for this long. */
#define SIGNAGE_GOOD_RUN_MS	30000

/*
 * How long a modeset, a suspend or a shutdown waits for a fault to pass before
 * it goes on out of sequence. A modeset can wait twice, and DRM gives up on a
 * commit after 10 s.
 */
#define SIGNAGE_FAULT_WAIT_MS	4000

/*
 * Return whether a read-back has failed for SIGNAGE_UNREADABLE_MS. @error is its latest
 * result. @since holds the time of the first failure, or 0.
 */
static inline bool signage_error_lasts(ktime_t *since, int error)
{
	*since = error ? *since ?: signage_now() : 0;

	return error && signage_now() >= ktime_add_ms(*since, SIGNAGE_UNREADABLE_MS);
}

/*
 * Return the time of the next read-back. It is a multiple of the interval, so that all
 * three drivers wake the CPU together. After a failure at @error_since it is sooner.
 */
static inline ktime_t signage_next_read_back(ktime_t error_since)
{
	ktime_t recheck = ktime_add_ms(error_since, SIGNAGE_UNREADABLE_MS);
	ktime_t now = signage_now();

	if (error_since && now < recheck)
		return recheck;

	return ms_to_ktime((div_u64(ktime_to_ms(now), SIGNAGE_READ_BACK_MS) + 1) *
			   SIGNAGE_READ_BACK_MS);
}

/**
 * struct signage_backoff - how long to wait before the next attempt
 * @since: when the current outage began, or 0 if there is none
 * @until: when the next cold start is allowed
 * @losses: how often the picture was lost since its last good run
 *
 * The wait grows in two ways. While attempts fail, each wait is as long as the outage
 * has lasted so far. While attempts succeed but the picture is soon lost again, the
 * wait doubles with each loss. That limits a sign to 15 flashes in five minutes.
 */
struct signage_backoff {
	ktime_t since;
	ktime_t until;
	u32 losses;
};

/* Record a failed step, and return when to retry it. */
static inline ktime_t signage_backoff_retry(struct signage_backoff *backoff)
{
	ktime_t now = signage_now();

	if (!backoff->since)
		backoff->since = now;

	return now + clamp(now - backoff->since, ms_to_ktime(SIGNAGE_MIN_RETRY_MS),
			   ms_to_ktime(SIGNAGE_MAX_WAIT_MS));
}

/* Forget the losses if the picture, which is on from @on_since, has had a good run. */
static inline void signage_backoff_note_run(struct signage_backoff *backoff, ktime_t on_since)
{
	if (ktime_ms_delta(signage_now(), on_since) >= SIGNAGE_GOOD_RUN_MS)
		backoff->losses = 0;
}

/* Start the wait before the next cold start. The first three losses add nothing to it. */
static inline void signage_backoff_start(struct signage_backoff *backoff)
{
	u32 ms = SIGNAGE_REST_MS << (clamp(backoff->losses, 3U, 9U) - 3);

	backoff->until = max(signage_backoff_retry(backoff),
			     ktime_add_ms(signage_now(), min_t(u32, ms, SIGNAGE_MAX_WAIT_MS)));
}

/* Allow an attempt now, as for a modeset. If it fails, the outage goes on with its long waits. */
static inline void signage_backoff_expire(struct signage_backoff *backoff)
{
	backoff->until = 0;
}

/* End the outage, because an attempt has succeeded. The losses are still remembered. */
static inline void signage_backoff_end(struct signage_backoff *backoff)
{
	backoff->since = 0;
}

/**
 * signage_log_once() - log an error once, however often it is retried
 * @dev: our device
 * @logged: whether the last attempt on this part failed too; updated
 * @action: a verb for the message, such as "set"
 * @part: what failed, such as "the PWM"
 * @error: the result of the attempt
 *
 * Return: @error.
 */
static inline int signage_log_once(struct device *dev, bool *logged, const char *action,
				   const char *part, int error)
{
	if (error && !*logged)
		dev_err_ratelimited(dev, "cannot %s %s: %pe\n", action, part, ERR_PTR(error));

	*logged = error;
	return error;
}

#endif
