/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What extvbr_bl offers a panel beyond the backlight class: an early start for
 * VBL, the frame rate, and word of what the light is doing.
 */
#ifndef LINUX_EXTVBR_H
#define LINUX_EXTVBR_H

#include <linux/backlight.h>
#include <linux/ktime.h>
#include <linux/string.h>

#define EXTVBR_DRIVER_NAME "extvbr-backlight"

enum extvbr_status {
	EXTVBR_DARK,		/* as asked */
	EXTVBR_STARTING,
	EXTVBR_LIT,
	EXTVBR_LED_FAULT,
	EXTVBR_FAILED,		/* a pin, the PWM or the rail could not be set; retrying */
};

struct extvbr_peer;
struct regulator;

/**
 * struct extvbr_peer_ops - called by the panel; all may sleep, but not for long
 * @pair: from now on light only when allowed, and call @changed at each change
 *	of status. A light that is on stays on if @keep_lit. A NULL @changed
 *	parts the two again.
 * @set_power: the panel's rail is about to rise, or to fall; VBL follows.
 *	Returns when the PWM last stopped, or KTIME_MAX if it may still be running.
 * @allow_light: light no sooner than @when, in boot time
 * @forbid_light: go dark now. Returns when the light last went out, or KTIME_MAX
 *	if a fault keeps it on.
 */
struct extvbr_peer_ops {
	void (*pair)(struct extvbr_peer *peer, void (*changed)(void *data), void *data,
		     bool keep_lit);
	ktime_t (*set_power)(struct extvbr_peer *peer, bool on);
	void (*allow_light)(struct extvbr_peer *peer, ktime_t when, u32 frame_millihz);
	ktime_t (*forbid_light)(struct extvbr_peer *peer);
};

struct extvbr_peer {
	const struct extvbr_peer_ops *ops;
	struct regulator *supply;	/* VBL, to listen to; may be NULL */
	enum extvbr_status status;	/* read with READ_ONCE() */
};

/* NULL for another driver's backlight. The caller holds a device link to it. */
static inline struct extvbr_peer *extvbr_peer_of(struct backlight_device *backlight)
{
	struct device *parent = backlight->dev.parent;

	if (!parent || strcmp(dev_driver_string(parent), EXTVBR_DRIVER_NAME))
		return NULL;

	return bl_get_data(backlight);
}

#endif
