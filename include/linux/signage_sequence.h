/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Timer, back-off and GPIO helpers for the panel, bridge and backlight drivers. They
 * are inline, so that each driver can be loaded without the others.
 */
#ifndef LINUX_SIGNAGE_SEQUENCE_H
#define LINUX_SIGNAGE_SEQUENCE_H

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/ktime.h>
#include <linux/signage_compat.h>
#include <linux/workqueue.h>

#define SIGNAGE_NEVER KTIME_MAX

#define SIGNAGE_MIN_BACKOFF_MS	10
#define SIGNAGE_MAX_BACKOFF_MS	60000

/*
 * How long a modeset, a suspend or a shutdown waits for a fault to pass before
 * it goes on out of sequence. A modeset can wait twice, and DRM gives up on a
 * commit after 10 s.
 */
#define SIGNAGE_FAULT_WAIT_MS	4000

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

/**
 * struct signage_backoff - when to try again after an error
 * @since: time of the outage's first error, or 0 if there is no outage
 * @until: time of the next attempt
 *
 * Each wait is as long as the fault has lasted so far, so the delay doubles. After
 * a fault of 5 s, for example, the next attempt comes within 5 s.
 */
struct signage_backoff {
	ktime_t since;
	ktime_t until;
};

/* Record a failed attempt, and return the time of the next. */
static inline ktime_t signage_backoff_next(struct signage_backoff *backoff)
{
	ktime_t now = signage_now();

	if (!backoff->since)
		backoff->since = now;

	backoff->until = now + clamp(now - backoff->since, ms_to_ktime(SIGNAGE_MIN_BACKOFF_MS),
				     ms_to_ktime(SIGNAGE_MAX_BACKOFF_MS));
	return backoff->until;
}

static inline bool signage_backoff_pending(const struct signage_backoff *backoff)
{
	return signage_now() < backoff->until;
}

/* Allow an attempt now. If it fails, the outage continues with its long delays. */
static inline void signage_backoff_expire(struct signage_backoff *backoff)
{
	backoff->until = 0;
}

static inline void signage_backoff_reset(struct signage_backoff *backoff)
{
	*backoff = (struct signage_backoff){ };
}

/**
 * signage_log_once() - log an error once, however often it is retried
 * @dev: our device
 * @failing: whether the last attempt on this pin, rail or PWM failed; updated
 * @action: a verb for the message, such as "set"
 * @part: what failed, such as "enable-gpios"
 * @first: the result of the first try
 * @last: the result of the immediate second try, or @first if there was none
 *
 * Return: @last.
 */
static inline int signage_log_once(struct device *dev, bool *failing, const char *action,
				   const char *part, int first, int last)
{
	if (first && !*failing)
		dev_err_ratelimited(dev, "cannot %s %s: %pe%s\n", action, part, ERR_PTR(first),
				    last ? "" : " (the retry succeeded)");

	*failing = last;
	return last;
}

/*
 * Set an output. Try twice, so that one lost I2C transfer does not disturb the
 * sequence. Use gpiod_direction_output(), as gpiod_set_value() returns no error before
 * Linux 6.15.
 */
static inline int signage_set_pin(struct device *dev, struct gpio_desc *pin, bool value,
				  const char *property, bool *failing)
{
	int ret = gpiod_direction_output(pin, value);

	return signage_log_once(dev, failing, "set", property, ret,
				ret ? gpiod_direction_output(pin, value) : 0);
}

/*
 * Request an interrupt on both edges of @pin. Return its number, 0 if the pin must be
 * polled, or -EPROBE_DEFER.
 */
static inline int devm_signage_pin_irq(struct device *dev, struct gpio_desc *pin,
				       irq_handler_t handler, unsigned long flags, void *data)
{
	int irq = gpiod_to_irq(pin);
	int ret = irq;

	flags |= IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
	if (irq >= 0)
		ret = devm_request_any_context_irq(dev, irq, handler, flags, dev_name(dev), data);
	if (ret == -EPROBE_DEFER)
		return dev_err_probe(dev, ret,
				     "waiting for the interrupt controller of an input GPIO\n");

	return ret < 0 ? 0 : irq;
}

#endif
