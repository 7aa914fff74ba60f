/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between a panel and extvbr_bl. It adds what the backlight class lacks:
 * enabling VBL early, the frame rate for the PWM, and status reports.
 */
#ifndef LINUX_EXTVBR_H
#define LINUX_EXTVBR_H

#include <linux/backlight.h>
#include <linux/ktime.h>
#include <linux/string.h>

#define EXTVBR_DRIVER_NAME "extvbr-backlight"

enum extvbr_status {
	EXTVBR_STATUS_OFF,		/* off, as requested */
	EXTVBR_STATUS_STARTING,
	EXTVBR_STATUS_ON,
	EXTVBR_STATUS_LED_FAULT,
	EXTVBR_STATUS_LOW_SUPPLY,
	EXTVBR_STATUS_FAILED,		/* a GPIO, the PWM or VBL is not as it was set */
};

struct extvbr_peer;
struct signage_rail;

/**
 * struct extvbr_peer_ops - called by the panel; all may sleep, but not for long
 * @pair: attach a panel. From now on the backlight turns on only after @allow_on, and
 *	@changed is called at each fault and change of status. If @keep_on, a backlight
 *	that is on stays on. A NULL @changed detaches the panel.
 * @set_power: enable or disable VBL, because the panel is about to do so with VLCD.
 *	Return the time at which the PWM stopped or will stop, or KTIME_MAX if that is
 *	unknown.
 * @allow_on: allow the backlight to turn on, but not before @when (CLOCK_BOOTTIME)
 * @force_off: turn the backlight off now. Return the time at which it went off or will
 *	go off, or KTIME_MAX if a fault keeps it on.
 */
struct extvbr_peer_ops {
	void (*pair)(struct extvbr_peer *peer, void (*changed)(void *data), void *data,
		     bool keep_on);
	ktime_t (*set_power)(struct extvbr_peer *peer, bool on);
	void (*allow_on)(struct extvbr_peer *peer, ktime_t when, u32 frame_millihz);
	ktime_t (*force_off)(struct extvbr_peer *peer);
};

struct extvbr_peer {
	const struct extvbr_peer_ops *ops;
	const struct signage_rail *vbl;	/* only for signage_rail_was_low() */
	enum extvbr_status status;	/* read with READ_ONCE() */
};

/* Return NULL for another driver's backlight. The caller must have a device link to it. */
static inline struct extvbr_peer *to_extvbr_peer(struct backlight_device *backlight)
{
	struct device *parent = backlight->dev.parent;

	if (!parent || strcmp(dev_driver_string(parent), EXTVBR_DRIVER_NAME))
		return NULL;

	return bl_get_data(backlight);
}

#endif
