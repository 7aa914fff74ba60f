/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_SIGNAGE_PRIVATE_H
#define PANEL_SIGNAGE_PRIVATE_H

#include <linux/atomic.h>
#include <linux/clk.h>
#include <linux/extvbr.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/signage_sequence.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/panel_signage.h>

#include "panel-signage-module.h"

enum signage_state {
	SIGNAGE_OFF,
	SIGNAGE_STARTING,
	SIGNAGE_ILLEGAL_MODE,
	SIGNAGE_WRONG_CLOCK,
	SIGNAGE_NO_LINK,
	SIGNAGE_LED_FAULT,
	SIGNAGE_BACKLIGHT_OFF,
	SIGNAGE_FAILED,
	SIGNAGE_LIT,
};

struct signage_host;

struct signage_clock {
	struct signage_panel *panel;
	const char *name;
	struct clk *clk;	/* NULL unless the board names it */
	struct notifier_block notifier;
};

struct signage_panel {
	struct signage_peer peer;
	struct device *dev;

	/* From the device tree */
	struct signage_module module;
	const char *label;
	enum drm_panel_orientation orientation;
	u32 bus_format;
	u32 sync_flags;
	bool fixed_timing;	/* offer module.typical alone */
	u32 strap_levels;	/* BIT() of each &enum signage_strap that is H */

	struct regulator *supply;
	struct notifier_block supply_notifier;
	struct gpio_desc *straps[SIGNAGE_STRAP_COUNT];
	struct backlight_device *backlight;
	struct extvbr_peer *extvbr;	/* if the backlight is ours */
	struct signage_clock pixel_clock, lvds_clock;
	bool clocks_frozen;

	struct signage_host *host;
	bool bridged;		/* behind our own V-by-One bridge */
	bool padded;
	bool boot_straps_differ;

	struct mutex lock;	/* the sequence; held over its delays */
	bool rail_held;
	bool prepared;
	bool enabled;
	bool failed;		/* to power on; dark until the next try */
	bool halted;		/* suspended or shut down */
	bool restarting;	/* the machine is */
	bool link_lost;
	struct drm_display_mode mode;	/* adjusted; no clock if unknown */
	int asked_khz;
	bool mode_refused;	/* by our bridge, which has said why */
	enum signage_state verdict;	/* on the mode: SIGNAGE_LIT, or why not */
	struct signage_timing timing;	/* the mode, at the real clock */
	ktime_t powered_since;
	atomic64_t unpowered_since;	/* SIGNAGE_NEVER if last seen on */

	struct signage_timer light_timer;
	ktime_t light_at;	/* SIGNAGE_NEVER while light is forbidden */
	ktime_t dark_since;
	bool unblanked;		/* backlight_enable() came last */

	struct mutex state_lock;	/* nests inside the backlight's locks */
	enum signage_state phase;	/* SIGNAGE_LIT: ask extvbr, if any */
	enum signage_state state;
};

static inline struct signage_panel *to_signage_panel(struct drm_panel *base)
{
	return container_of(base, struct signage_panel, peer.panel);
}

static inline ktime_t signage_after(const struct signage_panel *panel, ktime_t since,
				    enum signage_delay delay)
{
	return signage_at_least(since, panel->module.delay_ms[delay]);
}

/* panel-signage-clocks.c */
int signage_get_clocks(struct signage_panel *panel);
bool signage_freeze_clocks(struct signage_panel *panel, int *clock_khz,
			   char reason[SIGNAGE_REASON_SIZE]);
void signage_thaw_clocks(struct signage_panel *panel);

/* panel-signage-describe.c */
int signage_describe(struct signage_panel *panel);

/* panel-signage-of.c */
extern const char *const signage_strap_names[SIGNAGE_STRAP_COUNT];
int signage_read_wiring(struct signage_panel *panel);
int signage_get_straps(struct signage_panel *panel);

/* panel-signage-modes.c */
int signage_get_modes(struct drm_panel *base, struct drm_connector *connector);
bool signage_mode_legal(struct signage_peer *peer, const struct drm_display_mode *mode,
			char reason[SIGNAGE_PEER_REASON_SIZE]);
void signage_mode_to_timing(const struct drm_display_mode *mode, struct signage_timing *timing);
enum signage_state signage_judge_mode(struct signage_panel *panel);

/* panel-signage-power.c */
int signage_get_supply(struct signage_panel *panel);
bool signage_boot_powered(struct signage_panel *panel, bool lit);
int signage_take_over_power(struct signage_panel *panel, bool powered);
int signage_set_straps(struct signage_panel *panel, u32 levels);
int signage_power_on(struct signage_panel *panel);
void signage_power_off(struct signage_panel *panel);
void signage_rest(struct signage_panel *panel);

/* panel-signage-light.c */
int signage_get_backlight(struct signage_panel *panel);
bool signage_boot_lit(struct signage_panel *panel);
void signage_take_over_light(struct signage_panel *panel, bool keep_lit);
void signage_release_light(struct signage_panel *panel);
void signage_allow_light(struct signage_panel *panel);
void signage_forbid_light(struct signage_panel *panel);
void signage_wait_dark(struct signage_panel *panel);

/* panel-signage-host.c */
void signage_meet_host(struct signage_panel *panel, struct drm_connector *connector);
void signage_read_host_mode(struct signage_panel *panel);
void signage_leave_host(struct signage_panel *panel);

/* panel-signage-status.c */
extern const struct attribute_group *signage_groups[];
extern const struct file_operations *const signage_summary;
void signage_set_phase(struct signage_panel *panel, enum signage_state phase);
void signage_publish_state(void *data);
void signage_trace(struct signage_panel *panel, const char *step, u32 value);

#endif
