// SPDX-License-Identifier: GPL-2.0-only
/*
 * Monitor the LED driver's status pin. Report a fault, and restart the LED driver in case
 * it has latched off. Between restarts ON stays high, because some LEDs may still work.
 */
#include <linux/signage_report.h>

#include "extvbr-private.h"

/* These times are our choice; the datasheets give none for the status pin. */
#define SETTLE_MS		200	/* from ON until the status pin is valid */
#define CONFIRM_MS		20
#define CLEAR_MS		5000
#define NEW_SERIES_MS		(10 * 60 * 1000)
#define MAX_RESTART_GAP_MS	(60 * 60 * 1000)

static void extvbr_set_led_fault(struct extvbr *bl, bool present)
{
	WRITE_ONCE(bl->led_fault.present, present);
	extvbr_trace(bl, present ? "LED fault" : "LED fault cleared");
	signage_notify_number(bl->dev, "fault", present);
}

static void extvbr_handle_good_leds(struct extvbr *bl, ktime_t now)
{
	struct extvbr_led_fault *fault = &bl->led_fault;

	fault->confirm_at = 0;
	if (!fault->present)
		return;

	if (!fault->clear_at)
		fault->clear_at = ktime_add_ms(now, CLEAR_MS);
	if (now < fault->clear_at)
		return;

	fault->cleared_at = now;
	extvbr_set_led_fault(bl, false);
}

/* Return whether to restart the LED driver now. */
static bool extvbr_handle_bad_leds(struct extvbr *bl, ktime_t now, int boards)
{
	struct extvbr_led_fault *fault = &bl->led_fault;

	fault->clear_at = 0;
	if (!fault->confirm_at)
		fault->confirm_at = ktime_add_ms(now, CONFIRM_MS);
	if (now < fault->confirm_at)
		return false;

	if (!fault->present) {
		if (!fault->count || ktime_ms_delta(now, fault->cleared_at) > NEW_SERIES_MS) {
			fault->since = now;
			fault->restart_at = now;
		}
		WRITE_ONCE(fault->count, fault->count + 1);
		dev_err_ratelimited(bl->dev, "LED fault on %d of the %u fault-gpios\n", boards,
				    bl->num_fault_pins);
		extvbr_set_led_fault(bl, true);
		signage_notify_number(bl->dev, "fault_count", fault->count);
	}

	if (now < fault->restart_at)
		return false;

	/* Each gap is as long as the faults have lasted so far, to spare a shorted string. */
	fault->restart_at = now + min(now - fault->since, ms_to_ktime(MAX_RESTART_GAP_MS));
	return true;
}

/*
 * Check the status pins. Return 0, EXTVBR_LED_RESTART or a bus error. Call this only while
 * the backlight is on: an unpowered LED driver leaves the pin open, which reads as a fault.
 */
int extvbr_check_leds(struct extvbr *bl)
{
	struct extvbr_led_fault *fault = &bl->led_fault;
	ktime_t settled = ktime_add_ms(bl->on.since, SETTLE_MS);
	ktime_t now = signage_now();
	int boards;

	if (now < settled)
		return 0;

	/* Forget what the pins showed before the backlight last went off. */
	if (fault->confirm_at < settled)
		fault->confirm_at = 0;
	if (fault->clear_at < ktime_add_ms(settled, CLEAR_MS))
		fault->clear_at = 0;

	boards = extvbr_read_fault_pins(bl);
	if (boards < 0)
		return boards;
	if (boards)
		return extvbr_handle_bad_leds(bl, now, boards) ? EXTVBR_LED_RESTART : 0;

	extvbr_handle_good_leds(bl, now);
	return 0;
}

/* Return when the status pins need a check before the next regular one, or SIGNAGE_NEVER. */
ktime_t extvbr_next_led_check(const struct extvbr *bl)
{
	ktime_t next = max(ktime_add_ms(bl->on.since, SETTLE_MS), bl->led_fault.confirm_at);

	return bl->num_fault_pins && signage_now() < next ? next : SIGNAGE_NEVER;
}
