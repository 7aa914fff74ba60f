/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The rules that no driver can hold while a bus or a supply is down. All others must
 * hold through any fault: P2, P5, B1, B4, B6's range, and no strap or backlight without VLCD.
 */
#ifndef TESTS_OUTAGE_H
#define TESTS_OUTAGE_H

#include "field.h"

/* The drivers hold a commit back for 4 s, and a start takes a little of that. */
#define SHORT_OUTAGE_MS	2500

/* What a change of mode breaks under a backlight that is stuck on */
#define NEW_MODE_RULES	"clock htotal htotal-lanes vtotal line-rate frame-rate pwm-follows-frame"

enum exposure {
	/* ON could not be turned off, so the PWM had to stop first. */
	ON_STUCK = 1,
	/* Neither could: the light outlives a lost lock, and VBL is cut as the last resort. */
	LIGHT_STUCK = 2,
	/* The fault outlasted the wait, so the display controller started or stopped regardless. */
	OUTLASTED = 4,
	/* The expander reset, so every rail and pin fell at once. */
	PINS_FELL = 8,
	/* A rail fell, and came back, without its switch moving. */
	RAIL_DIPPED = 16,
};

static inline unsigned int outage_exposure(const char *kind, int ms)
{
	unsigned int exposure = ms > SHORT_OUTAGE_MS ? OUTLASTED : 0;

	/* On a real SoC's board, the pins are on I2C. */
	if (!strcmp(kind, "gpio") || !strcmp(kind, "all") || board_is(EXPANDER_BOARDS))
		exposure |= ON_STUCK;
	if (!strcmp(kind, "all"))
		exposure |= LIGHT_STUCK;

	return exposure;
}

/*
 * The rules that break even without a fault. Linux 6.1's pwm-pca9685 writes the duty's two bytes
 * in separate transfers, so between them the output has half of each setting.
 */
static inline const char *torn_duty_rules(void)
{
	if (kernel_is_6_1() && exists("/sys/bus/i2c/drivers/pca9685-pwm/0-0040"))
		return "duty startup-duty";

	return "";
}

/* What breaks at the moment when the rails fall. The way back must keep P2, P5 and B1. */
#define FALLING_RULES	"dark-to-video-off video-off-to-vlcd-off light-needs-vlcd off-to-vbl-off " \
			"pwm-off-to-supply-off light-needs-video straps-steady"
/* LVDS cannot be stopped, so VLCD and the straps return under running video. */
#define UNDER_VIDEO_RULES "vlcd-to-video straps-steady"
/* What breaks when a rail returns by itself, while every other signal is still on */
#define RETURNING_RULES	"vlcd-off-to-on vlcd-to-video vlcd-to-straps vlcd-to-light " \
			"video-to-light vbl-to-on supply-to-pwm pwm-to-on loss-to-dark"

static inline const char *excusable_rules(unsigned int exposure)
{
	const char *keys = torn_duty_rules();

	if (exposure & ON_STUCK)
		keys = text("%s off-to-pwm-off startup-duty startup-hold", keys);
	if (exposure & LIGHT_STUCK)
		keys = text("%s loss-to-dark off-to-vbl-off pwm-off-to-supply-off", keys);
	if ((exposure & OUTLASTED) && (exposure & LIGHT_STUCK))
		keys = text("%s dark-to-video-off light-needs-video " NEW_MODE_RULES, keys);
	if ((exposure & (OUTLASTED | PINS_FELL)) && lcd_is(LVDS_MODULES))
		keys = text("%s " UNDER_VIDEO_RULES, keys);
	if (exposure & (PINS_FELL | RAIL_DIPPED))
		keys = text("%s " FALLING_RULES, keys);
	/* A PWM start that is already queued in the controller cannot be called back. */
	if (exposure & PINS_FELL)
		keys = text("%s supply-to-pwm", keys);
	if (exposure & RAIL_DIPPED)
		keys = text("%s " RETURNING_RULES, keys);

	/* VLCD stays on for as long as it, or the transmitter, cannot be switched off. */
	return text("%s idle-lanes", keys);
}

#endif
