// SPDX-License-Identifier: GPL-2.0-only
/* Monitor the LED driver's status pin. Report a fault, and restart up to MAX_RESTARTS times. */
#include <linux/signage_report.h>

#include "extvbr-private.h"

/* These times are our choice; the datasheets give none for the status pin. */
#define SETTLE_MS	200	/* from ON until the status pin is valid */
#define CONFIRM_MS	20
#define POLL_MS		250
#define RESTART_OFF_MS		1000	/* VBL's off time; doubles at each restart */
#define CLEAR_MS	5000
#define RESET_RESTARTS_MS	(10 * 60 * 1000)
#define MAX_RESTARTS	3

static void extvbr_set_fault(struct extvbr *bl, bool present)
{
	WRITE_ONCE(bl->fault.present, present);
	extvbr_trace(bl, present ? "LED fault" : "LED fault cleared");
	signage_notify_number(bl->dev, "fault", present);
}

static ktime_t extvbr_handle_no_fault(struct extvbr *bl, ktime_t now)
{
	struct extvbr_fault *fault = &bl->fault;

	fault->confirm_at = 0;
	if (!fault->present)
		return SIGNAGE_NEVER;

	if (!fault->clear_at)
		fault->clear_at = ktime_add_ms(now, CLEAR_MS);
	if (now < fault->clear_at)
		return fault->clear_at;

	fault->cleared_at = now;
	extvbr_set_fault(bl, false);
	return SIGNAGE_NEVER;
}

static ktime_t extvbr_handle_fault(struct extvbr *bl, ktime_t now, int boards)
{
	struct extvbr_fault *fault = &bl->fault;
	const u32 *delay_ms = bl->profile.delay_ms;

	fault->clear_at = 0;
	if (!fault->confirm_at)
		fault->confirm_at = ktime_add_ms(now, CONFIRM_MS);
	if (now < fault->confirm_at)
		return fault->confirm_at;

	if (!fault->present) {
		/* Allow new restarts only if the last fault was long ago. */
		if (ktime_ms_delta(now, fault->cleared_at) > RESET_RESTARTS_MS)
			fault->restarts = 0;
		WRITE_ONCE(fault->count, fault->count + 1);
		dev_err_ratelimited(bl->dev, "LED fault on %d of the %u fault-gpios; %u more backlight restarts allowed\n",
				    boards, bl->fault_pins->ndescs,
				    MAX_RESTARTS - fault->restarts);
		extvbr_set_fault(bl, true);
		signage_notify_number(bl->dev, "fault_count", fault->count);
	}

	/* After the last restart, leave ON high: some of the LEDs may still work. */
	if (fault->restarts < MAX_RESTARTS) {
		fault->restart_at = ktime_add_ms(now, (RESTART_OFF_MS << fault->restarts++) +
						 max(delay_ms[EXTVBR_OFF_TO_SUPPLY_OFF],
						     delay_ms[EXTVBR_PWM_OFF_TO_SUPPLY_OFF]));
		extvbr_trace(bl, "restart");
	}

	return SIGNAGE_NEVER;
}

/*
 * Check the status pins, and return the time of the next check. Call this only while
 * the backlight is on: an unpowered LED driver leaves the pin open, which reads as a
 * fault.
 */
ktime_t extvbr_check_fault_pins(struct extvbr *bl)
{
	ktime_t settled = ktime_add_ms(bl->on.since, SETTLE_MS);
	ktime_t now = signage_now();
	ktime_t poll = ktime_add_ms(now, POLL_MS);
	ktime_t next;
	int boards, error;

	if (!bl->fault_pins)
		return SIGNAGE_NEVER;

	if (now < settled) {
		bl->fault.confirm_at = 0;
		bl->fault.clear_at = 0;
		return settled;
	}

	boards = extvbr_read_fault_pins(bl);
	error = min(boards, 0);
	if (signage_log_once(bl->dev, &bl->failing.status, "read", "fault-gpios", error, error))
		return poll;

	next = boards ? extvbr_handle_fault(bl, now, boards) : extvbr_handle_no_fault(bl, now);
	return bl->fault_polled ? min(next, poll) : next;
}

static irqreturn_t extvbr_fault_irq(int irq, void *data)
{
	struct extvbr *bl = data;

	signage_timer_fire(&bl->timer);
	return IRQ_HANDLED;
}

int extvbr_request_fault_irqs(struct extvbr *bl)
{
	int irq, i;

	for (i = 0; bl->fault_pins && i < bl->fault_pins->ndescs; i++) {
		irq = devm_signage_pin_irq(bl->dev, bl->fault_pins->desc[i], extvbr_fault_irq, 0,
					   bl);
		if (irq < 0)
			return irq;
		bl->fault_polled |= !irq;
	}

	return 0;
}
