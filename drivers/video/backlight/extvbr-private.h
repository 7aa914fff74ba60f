/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EXTVBR_PRIVATE_H
#define EXTVBR_PRIVATE_H

#include <linux/extvbr.h>
#include <linux/mutex.h>
#include <signage/rail.h>

#include "extvbr-profile.h"

#define EXTVBR_COOLING_STATES 10

/* The phases of the power sequence. extvbr-sequence.c has the diagram. */
enum extvbr_phase {
	EXTVBR_UNPOWERED,	/* VBL is off; after a fault, wait for the back-off */
	EXTVBR_POWERING_UP,	/* the work item is enabling VBL, without the lock */
	EXTVBR_POWERED,		/* VBL is on, ON is low and the PWM is at 0% */
	EXTVBR_STARTING,	/* the PWM runs; wait until ON may go high (B1, B2) */
	EXTVBR_LIT,
	EXTVBR_STOPPING,	/* set ON low and the PWM to 0%, until both have succeeded */
	EXTVBR_POWERING_DOWN,	/* wait until VBL may go off (B2, B3) */
};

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

/* The state of ON or of the PWM. It counts as active until turning it off has succeeded. */
struct extvbr_signal {
	bool active;
	ktime_t since;
};

/* What the LED driver's status pins have reported */
struct extvbr_led_fault {
	bool present;
	u32 count;
	ktime_t confirm_at;	/* when a new fault will count as real, or 0 */
	ktime_t clear_at;	/* when an ended fault will count as cleared, or 0 */
	ktime_t cleared_at;
	ktime_t since;		/* when the current series of faults began */
	ktime_t restart_at;	/* when the next restart is allowed */
};

struct extvbr {
	struct extvbr_peer peer;
	struct device *dev;
	struct extvbr_profile profile;

	struct signage_rail vbl;
	struct pwm_device *pwms[EXTVBR_MAX_BOARDS];
	unsigned int num_pwms;	/* number of PWMs currently requested */
	const char *second_pwm;	/* the second PWM's name, or NULL */
	bool pwms_share_chip;
	struct signage_pin on_pins[EXTVBR_MAX_BOARDS], fault_pins[EXTVBR_MAX_BOARDS];
	unsigned int num_on_pins, num_fault_pins;

	struct signage_timer timer;
	struct mutex lock;	/* protects everything below; released while waiting */
	struct extvbr_request request;
	void (*changed)(void *data);
	void *changed_data;
	bool unblanked;		/* a panel has called backlight_enable() */
	ktime_t splash_until;	/* when to end a splash that no panel has claimed, or 0 */

	enum extvbr_phase phase;
	ktime_t phase_since;
	struct extvbr_signal pwm;
	struct extvbr_signal on;

	u32 duty;
	u32 period_ns;
	u32 tick_ns;		/* the PWM controller's resolution; 0 until measured */
	u32 chosen_for_ns;		/* the ideal period for which period_ns was chosen, or 0 */
	ktime_t effective_at;	/* when the latest PWM setting takes effect at the pin */
	bool pwm_write_lost;	/* the PWM core's cached state is not the chip's */
	bool pwm_logged;	/* the last PWM call failed, and that was logged */

	bool faulted;		/* power off, wait for the back-off, and start from cold */
	enum extvbr_status trouble;	/* what to report until the backlight is on again */
	struct signage_backoff backoff;
	ktime_t pins_error_since, pwm_error_since;	/* for signage_error_lasts() */
	ktime_t pwm_retry_at;	/* after a PWM error while lit, when to try again; or 0 */
	struct extvbr_led_fault led_fault;
};

/* extvbr-pins.c */
int extvbr_get_second_pwm(struct extvbr *bl);
void extvbr_put_second_pwm(void *bl);
int extvbr_get_resources(struct extvbr *bl);
bool extvbr_read_boot_state(struct extvbr *bl);
int extvbr_set_on_pins(struct extvbr *bl, bool on);
int extvbr_check_on_pins(struct extvbr *bl);
int extvbr_read_fault_pins(struct extvbr *bl);

/* extvbr-pwm.c */
bool extvbr_is_refusal(int error);
int extvbr_set_duty(struct extvbr *bl, u32 duty);
bool extvbr_needs_period(const struct extvbr *bl);
int extvbr_set_period(struct extvbr *bl, u32 duty);
int extvbr_stop_pwm(struct extvbr *bl);
int extvbr_check_pwm(struct extvbr *bl);
void extvbr_suspend_pwm(struct extvbr *bl);

/* extvbr-sequence.c */
void extvbr_init_sequence(struct extvbr *bl);
void extvbr_update(struct extvbr *bl);
void extvbr_halt(struct extvbr *bl);

/* extvbr-monitor.c */
void extvbr_fault(struct extvbr *bl, int error);
void extvbr_recovered(struct extvbr *bl);
void extvbr_read_back(struct extvbr *bl);
ktime_t extvbr_next_read_back(const struct extvbr *bl);

/* extvbr-fault.c */
#define EXTVBR_LED_RESTART	(-ECANCELED)
int extvbr_check_leds(struct extvbr *bl);
ktime_t extvbr_next_led_check(const struct extvbr *bl);

/* extvbr-peer.c */
extern const struct extvbr_peer_ops extvbr_peer_ops;
struct device_node *extvbr_find_panel_node(struct extvbr *bl);
void extvbr_get_module_for_panel(struct extvbr *bl);

/* extvbr-status.c */
extern const struct attribute_group *extvbr_groups[];
extern const struct file_operations *const extvbr_debugfs_ops;
void extvbr_trace(struct extvbr *bl, const char *step);
void extvbr_publish_status(struct extvbr *bl, bool always);

static inline bool extvbr_on_requested(const struct extvbr *bl)
{
	return bl->request.level && bl->request.bl_on_at != SIGNAGE_NEVER;
}

#endif
