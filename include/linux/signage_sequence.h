/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Deadlines, pins and rails, as the panel, the bridge and the backlight all use
 * them. Inline, so that none of the three needs another loaded.
 */
#ifndef LINUX_SIGNAGE_SEQUENCE_H
#define LINUX_SIGNAGE_SEQUENCE_H

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/ktime.h>
#include <linux/regulator/consumer.h>
#include <linux/signage_compat.h>
#include <linux/workqueue.h>

#define SIGNAGE_NEVER KTIME_MAX

/* Boot time, as a rail also rests while the system sleeps. */
static inline ktime_t signage_now(void)
{
	return ktime_get_boottime();
}

/* @ms after @since, and 250 ppm more, in case our crystal runs fast. */
static inline ktime_t signage_at_least(ktime_t since, u32 ms)
{
	return ktime_add_ns(since, (u64)ms * (NSEC_PER_MSEC + 250));
}

static inline void signage_sleep_until(ktime_t deadline)
{
	s64 us = ktime_us_delta(deadline, signage_now()) + 1;

	if (us > 0)
		usleep_range(us, us + 100);
}

/* Delayed work can run 12% late, which would show in the time to light. */
struct signage_timer {
	struct hrtimer timer;
	struct work_struct work;
};

static inline void signage_timer_fire(struct signage_timer *timer)
{
	queue_work(system_long_wq, &timer->work);
}

static inline enum hrtimer_restart signage_timer_expired(struct hrtimer *timer)
{
	signage_timer_fire(container_of(timer, struct signage_timer, timer));
	return HRTIMER_NORESTART;
}

/* A macro, so that lockdep tells the users' work apart. */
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

/* The caller has made sure that the work will not set the timer again. */
static inline void signage_timer_stop(struct signage_timer *timer)
{
	hrtimer_cancel(&timer->timer);
	cancel_work_sync(&timer->work);
}

static inline int signage_report_retry(struct device *dev, const char *what, int first, int second)
{
	dev_err(dev, "cannot %s: %pe%s\n", what, ERR_PTR(first),
		second ? "" : ", but a second try worked");
	return second;
}

/*
 * One lost I2C transfer should neither leave a sign dark nor break its
 * sequence, so this tries twice. It sets the direction because
 * gpiod_set_value() has long hidden errors.
 */
static inline int signage_set_pin(struct device *dev, struct gpio_desc *pin, bool value,
				  const char *what)
{
	int ret = gpiod_direction_output(pin, value);

	return ret ? signage_report_retry(dev, what, ret, gpiod_direction_output(pin, value)) : 0;
}

/* Returns the interrupt for both edges of @pin, 0 if it has to be polled, or -EPROBE_DEFER. */
static inline int devm_signage_pin_irq(struct device *dev, struct gpio_desc *pin,
				       irq_handler_t handler, unsigned long flags, void *data)
{
	int irq = gpiod_to_irq(pin);
	int ret = irq;

	flags |= IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
	if (irq >= 0)
		ret = devm_request_any_context_irq(dev, irq, handler, flags, dev_name(dev), data);
	if (ret == -EPROBE_DEFER)
		return dev_err_probe(dev, ret, "no interrupt for a pin yet\n");

	return ret < 0 ? 0 : irq;
}

static inline int signage_rail_off(struct device *dev, struct regulator *rail)
{
	int ret = regulator_disable(rail);

	return ret ? signage_report_retry(dev, "turn power-supply off", ret,
					  regulator_disable(rail)) : 0;
}

/* A rail that cannot tell its voltage passes, and so does a @max_mv of 0. */
static inline int signage_check_voltage(struct device *dev, struct regulator *rail,
					u32 min_mv, u32 max_mv)
{
	int uv = regulator_get_voltage(rail);

	if (uv <= 0 || !max_mv || (uv >= min_mv * 1000 && uv <= max_mv * 1000))
		return 0;

	/* Rounded away from the range, or the message would look legal. */
	dev_err(dev, "power-supply gives %d mV, but must give %u to %u mV\n",
		uv < min_mv * 1000 ? uv / 1000 : DIV_ROUND_UP(uv, 1000), min_mv, max_mv);
	return -ERANGE;
}

#endif
