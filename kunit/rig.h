/* SPDX-License-Identifier: GPL-2.0-only */
/* A regulator, a GPIO and a PWM that note when they change. They need no device tree. */
#ifndef SIGNAGE_KUNIT_RIG_H
#define SIGNAGE_KUNIT_RIG_H

#include <kunit/test.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/ktime.h>
#include <linux/pwm.h>
#include <linux/wait.h>

/* For KUNIT_CASE_PARAM() with a case that takes seconds of real time. */
#ifdef KUNIT_CASE_PARAM_ATTR
#define RIG_CASE(name, params) KUNIT_CASE_PARAM_ATTR(name, params, { .speed = KUNIT_SPEED_SLOW })
#define RIG_SLOW_CASE KUNIT_CASE_SLOW
#else
#define RIG_CASE KUNIT_CASE_PARAM
#define RIG_SLOW_CASE KUNIT_CASE
#endif

#define RIG_PIN "rig"

struct rig_wire {
	bool high;
	ktime_t rose, fell;
};

/**
 * struct rig - the parts
 * @dev: finds the regulator as "power" and the GPIO as %RIG_PIN
 * @pwm: the PWM
 * @rail: the regulator
 * @pin: the GPIO
 * @pulses_asked: high while the PWM is asked for a duty above 0
 * @pulses: the same as late as it can reach the pin, one or two periods on
 * @light: for a test's own use, with rig_set()
 * @pwm_state: as last asked
 * @duty_changed: when the pulse's length last changed
 * @provider: the parts' parent
 * @gpio_chip: of @pin
 * @lookup: gives @pin to @dev
 * @changes: woken at each change
 */
struct rig {
	struct device *dev;
	struct pwm_device *pwm;

	struct rig_wire rail, pin, pulses_asked, pulses, light;
	struct pwm_state pwm_state;
	ktime_t duty_changed;

	struct device *provider;
	struct gpio_chip gpio_chip;
	struct gpiod_lookup_table *lookup;
	wait_queue_head_t changes;
};

/* rig_remove() also undoes a rig_add() that failed. */
int rig_add(struct rig *rig);
void rig_remove(struct rig *rig);

void rig_set(struct rig *rig, struct rig_wire *wire, bool high);

/* Long enough for any sequence, even on a busy machine. */
#define rig_wait(test, rig, condition) \
	KUNIT_ASSERT_GT_MSG(test, wait_event_timeout((rig)->changes, condition, 10 * HZ), 0, \
			    "never %s", #condition)

/* Only lower limits can be tested: in real time, anything may run late. */
#define rig_expect_gap(test, rule, from, to, least_ms) \
	KUNIT_EXPECT_GE_MSG(test, ktime_sub(to, from), ms_to_ktime(least_ms), rule)

#endif
