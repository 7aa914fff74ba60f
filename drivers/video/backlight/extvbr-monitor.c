// SPDX-License-Identifier: GPL-2.0-only
/* Read VBL, ON and the PWM back while VBL is on, and turn every error into one kind of fault. */
#include "extvbr-private.h"

/* While the backlight is off, VBL's voltage is first checked after this long. */
#define VBL_SETTLE_MS 500

/* Make the state machine power off, wait, and start from cold. */
void extvbr_fault(struct extvbr *bl, int error)
{
	enum extvbr_status trouble = error == SIGNAGE_UNDER_VOLTAGE ? EXTVBR_STATUS_LOW_SUPPLY :
				     error == EXTVBR_LED_RESTART ? EXTVBR_STATUS_LED_FAULT :
				     EXTVBR_STATUS_FAILED;

	/* While a fault is being handled, only an under-voltage is news: the panel must know. */
	if (bl->faulted && (trouble != EXTVBR_STATUS_LOW_SUPPLY || trouble == bl->trouble))
		return;

	if (trouble == EXTVBR_STATUS_LOW_SUPPLY && trouble != bl->trouble)
		dev_warn_ratelimited(bl->dev, "VBL under-voltage; display off until it recovers\n");

	if (!bl->faulted) {
		bl->backoff.losses += bl->phase == EXTVBR_LIT;
		signage_backoff_start(&bl->backoff);
	}

	bl->faulted = true;
	bl->trouble = trouble;
	bl->pins_error_since = 0;
	bl->pwm_error_since = 0;
	extvbr_trace(bl, "fault");
	extvbr_publish_status(bl, true);
}

void extvbr_recovered(struct extvbr *bl)
{
	bl->trouble = EXTVBR_STATUS_OFF;
	bl->pwm_retry_at = 0;
	bl->pwm_error_since = 0;
	bl->pwm_logged = false;
	signage_backoff_end(&bl->backoff);
}

static bool extvbr_is_monitored(const struct extvbr *bl)
{
	return bl->phase == EXTVBR_POWERED || bl->phase == EXTVBR_STARTING ||
	       bl->phase == EXTVBR_LIT;
}

static int extvbr_check_vbl_and_pins(struct extvbr *bl)
{
	bool settled = bl->phase == EXTVBR_LIT ||
		       ktime_ms_delta(signage_now(), bl->vbl.on_since) >= VBL_SETTLE_MS;
	int ret = settled ? signage_rail_check(&bl->vbl) : signage_rail_check_switch(&bl->vbl);

	/* Check ON first: after an expander's reset, the status pin only shows the consequence. */
	ret = ret ?: extvbr_check_on_pins(bl);
	if (ret || !settled)
		return ret;

	if (bl->phase == EXTVBR_LIT)
		return extvbr_check_leds(bl);

	if (!extvbr_on_requested(bl))
		extvbr_recovered(bl);
	return 0;
}

/*
 * A PWM that reads back wrong is a fault. One that cannot be read is only reported:
 * it probably still runs, and could not be stopped anyway.
 */
static void extvbr_read_pwm_back(struct extvbr *bl)
{
	int ret = extvbr_check_pwm(bl);

	if (!signage_error_lasts(&bl->pwm_error_since, ret))
		return;

	if (ret == SIGNAGE_MISMATCH) {
		dev_err_ratelimited(bl->dev, "the PWM no longer runs as it was set\n");
		bl->pwm_write_lost = true;
		extvbr_fault(bl, ret);
	} else {
		signage_log_once(bl->dev, &bl->pwm_logged, "read", "the PWM", ret);
		bl->trouble = EXTVBR_STATUS_FAILED;
	}
}

void extvbr_read_back(struct extvbr *bl)
{
	int ret;

	if (!extvbr_is_monitored(bl))
		return;

	if (bl->phase == EXTVBR_LIT)
		signage_backoff_note_run(&bl->backoff, bl->phase_since);

	ret = extvbr_check_vbl_and_pins(bl);
	if (ret == EXTVBR_LED_RESTART || signage_is_fault(&bl->pins_error_since, ret))
		extvbr_fault(bl, ret);
	else if (bl->phase == EXTVBR_LIT && signage_now() >= bl->pwm_retry_at)
		extvbr_read_pwm_back(bl);
}

ktime_t extvbr_next_read_back(const struct extvbr *bl)
{
	if (!extvbr_is_monitored(bl))
		return SIGNAGE_NEVER;

	return min(signage_next_read_back(bl->pins_error_since),
		   bl->phase == EXTVBR_LIT ? extvbr_next_led_check(bl) : SIGNAGE_NEVER);
}
