/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Deadlines and timers for the panel, bridge and backlight drivers. The helpers in this
 * folder are inline, so that each driver can be loaded without the others.
 */
#ifndef SIGNAGE_TIMER_H
#define SIGNAGE_TIMER_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/signage_compat.h>
#include <linux/workqueue.h>

#define SIGNAGE_NEVER KTIME_MAX

/* Use CLOCK_BOOTTIME, because a rail's off time also passes during suspend. */
static inline ktime_t signage_now(void)
{
	return ktime_get_boottime();
}

/* Return the time @ms after @since, plus 250 ppm in case the system clock runs fast. */
static inline ktime_t signage_deadline(ktime_t since, u32 ms)
{
	return ktime_add_ns(since, (u64)ms * (NSEC_PER_MSEC + 250));
}

static inline void signage_sleep_until(ktime_t deadline)
{
	s64 us = ktime_us_delta(deadline, signage_now()) + 1;

	if (us > 0)
		usleep_range(us, us + 100);
}

/*
 * An hrtimer that queues a work item. Plain delayed work can be 12% late, which would
 * delay the picture.
 */
struct signage_timer {
	struct hrtimer timer;
	struct work_struct work;
};

/* Use an unbound workqueue, so that a real-time task on one CPU cannot starve the work. */
static inline void signage_timer_fire(struct signage_timer *timer)
{
	queue_work(system_dfl_wq, &timer->work);
}

static inline enum hrtimer_restart signage_timer_expired(struct hrtimer *timer)
{
	signage_timer_fire(container_of(timer, struct signage_timer, timer));
	return HRTIMER_NORESTART;
}

/* This is a macro so that each user's work item gets its own lockdep class. */
#define signage_timer_init(_timer, function) do {				\
	struct signage_timer *__timer = (_timer);				\
										\
	INIT_WORK(&__timer->work, function);					\
	hrtimer_setup(&__timer->timer, signage_timer_expired, CLOCK_BOOTTIME,	\
		      HRTIMER_MODE_ABS);					\
} while (0)

static inline void signage_timer_set(struct signage_timer *timer, ktime_t deadline)
{
	if (deadline == SIGNAGE_NEVER)
		hrtimer_cancel(&timer->timer);
	else
		hrtimer_start(&timer->timer, deadline, HRTIMER_MODE_ABS);
}

/* The caller must ensure that the work item will not set the timer again. */
static inline void signage_timer_stop(struct signage_timer *timer)
{
	hrtimer_cancel(&timer->timer);
	cancel_work_sync(&timer->work);
}

static inline void signage_timer_release(void *timer)
{
	signage_timer_stop(timer);
}

/* Stop @timer at unbind. Call this before anything that fires it is set up. */
static inline int devm_signage_timer_autostop(struct device *dev, struct signage_timer *timer)
{
	return devm_add_action(dev, signage_timer_release, timer);
}

#endif
