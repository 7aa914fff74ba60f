/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EXTVBR_PRIVATE_H
#define EXTVBR_PRIVATE_H

#include <linux/extvbr.h>
#include <linux/mutex.h>
#include <linux/signage_sequence.h>
#include <linux/signage_supply.h>

#include "extvbr-profile.h"

#define EXTVBR_COOLING_STATES 10

/* The target, as set by the backlight class, the panel and the thermal zone */
struct extvbr_request {
	u32 level;		/* 0 while blanked */
	u32 cooling_state;
	bool panel_powered;
	ktime_t bl_on_at;	/* earliest time to turn on; SIGNAGE_NEVER if not allowed */
	u32 frame_millihz;
	bool rate_known;	/* a panel gave frame_millihz */
	bool halted;		/* suspended, shut down or unbinding */
};

/* The state of ON or of the PWM. "stuck" means that turning it off failed, and is retried. */
struct extvbr_signal {
	bool active;
	bool stuck;
	ktime_t since;
};

struct extvbr_fault {
	bool present;
	u32 count;
	u32 restarts;
	ktime_t confirm_at;	/* when a new fault will count as real, or 0 */
	ktime_t clear_at;	/* when an ended fault will count as cleared, or 0 */
	ktime_t cleared_at;
	ktime_t restart_at;
};

/* The errors that have been logged, and are being retried. */
struct extvbr_failing {
	bool supply, voltage, pwm, status;
	bool on[EXTVBR_MAX_BOARDS];
};

struct extvbr {
	struct extvbr_peer peer;
	struct device *dev;
	struct extvbr_profile profile;

	struct regulator *supply;
	struct signage_supply_info supply_info;
	bool on_shares_supply_bus;
	struct pwm_device *pwms[EXTVBR_MAX_BOARDS];
	unsigned int num_pwms;	/* number of PWMs currently requested */
	const char *second_pwm;	/* the second PWM's name, or NULL */
	bool pwms_share_chip;
	struct gpio_descs *on_pins;
	struct gpio_descs *fault_pins;
	bool fault_polled;

	struct signage_timer timer;
	struct mutex lock;	/* protects everything below; released while waiting */
	struct extvbr_request request;
	void (*changed)(void *data);
	void *changed_data;

	bool unblanked;		/* a panel has called backlight_enable() */

	bool supply_enabled;	/* we have enabled VBL */
	bool supply_on;		/* VBL is known to be on, or there is no power-supply */
	ktime_t supply_since;
	struct extvbr_signal pwm;
	struct extvbr_signal on;
	u32 duty;
	u32 period_ns;
	u32 tick_ns;		/* the PWM controller's resolution; 0 until measured */
	u32 chosen_for_ns;		/* the ideal period for which period_ns was chosen, or 0 */
	ktime_t effective_at;	/* when the latest PWM setting takes effect at the pin */

	ktime_t splash_until;	/* when to end a splash that no panel has claimed, or 0 */
	struct extvbr_fault fault;

	int error;		/* the latest error; cleared when the target is reached */
	struct signage_backoff backoff;
	bool pwm_write_lost;	/* the PWM core's cached state is not the chip's */
	struct extvbr_failing failing;
};

/* Return whether the backlight is stuck on: neither ON nor the PWM can be turned off. */
static inline bool extvbr_stuck_on(const struct extvbr *bl)
{
	return bl->pwm.stuck && (bl->on.stuck || !bl->on_pins);
}

/* extvbr-pins.c */
int extvbr_get_second_pwm(struct extvbr *bl);
void extvbr_put_second_pwm(void *bl);
int extvbr_get_resources(struct extvbr *bl);
int extvbr_read_boot_state(struct extvbr *bl);
int extvbr_check_vbl(struct extvbr *bl);
int extvbr_set_on_pins(struct extvbr *bl, bool on);
int extvbr_read_fault_pins(struct extvbr *bl);

/* extvbr-pwm.c */
int extvbr_set_duty(struct extvbr *bl, u32 duty);
bool extvbr_needs_period(const struct extvbr *bl);
int extvbr_set_period(struct extvbr *bl, u32 duty);
void extvbr_suspend_pwm(struct extvbr *bl);

/* extvbr-sequence.c */
void extvbr_init_sequence(struct extvbr *bl);
void extvbr_update(struct extvbr *bl);
void extvbr_halt(struct extvbr *bl);

/* extvbr-fault.c */
ktime_t extvbr_check_fault_pins(struct extvbr *bl);
int extvbr_request_fault_irqs(struct extvbr *bl);

/* extvbr-peer.c */
extern const struct extvbr_peer_ops extvbr_peer_ops;
struct device_node *extvbr_find_panel_node(struct extvbr *bl);
void extvbr_get_module_for_panel(struct extvbr *bl);

/* extvbr-status.c */
extern const struct attribute_group *extvbr_groups[];
extern const struct file_operations *const extvbr_debugfs_ops;
void extvbr_trace(struct extvbr *bl, const char *step);

#endif
