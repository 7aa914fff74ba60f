/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_SIGNAGE_PRIVATE_H
#define PANEL_SIGNAGE_PRIVATE_H

#include <linux/clk.h>
#include <linux/extvbr.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <signage/rail.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/panel_signage.h>

#include "panel-signage-desc.h"

struct platform_device;

/* The values of the sysfs "state" attribute */
enum signage_state {
	SIGNAGE_OFF,
	SIGNAGE_STARTING,
	SIGNAGE_ILLEGAL_MODE,
	SIGNAGE_WRONG_CLOCK,
	SIGNAGE_NO_LINK,
	SIGNAGE_LOW_SUPPLY,
	SIGNAGE_LED_FAULT,
	SIGNAGE_BACKLIGHT_OFF,
	SIGNAGE_FAILED,
	SIGNAGE_LIT,
};

/* The result of a mode check that gives no reason to keep the backlight off */
#define SIGNAGE_MODE_OK SIGNAGE_LIT

/* The phases of the power sequence. Documentation/design.md has the diagram. */
enum signage_phase {
	SIGNAGE_UNPOWERED,	/* VLCD is off; wait for the minimum off time (P5) */
	SIGNAGE_POWERING_UP,		/* VLCD is on; wait until video may start (P1) */
	SIGNAGE_POWERED,		/* the backlight is off, so video may start or stop */
	SIGNAGE_ENABLING,	/* video is valid; wait until the backlight may be on (P2) */
	SIGNAGE_ENABLED,	/* the backlight may be on */
	SIGNAGE_SPLASH,		/* the bootloader's picture is still on */
	SIGNAGE_DISABLING,	/* the backlight goes off; wait until video may stop (P3) */
	SIGNAGE_WAIT_VIDEO_OFF,	/* wait for the display controller to stop the video */
	SIGNAGE_DELAYED_OFF,	/* keep VLCD on briefly, in case another mode follows */
	SIGNAGE_POWERING_DOWN,	/* video has stopped; wait until VLCD may go off (P4) */
};

enum signage_video {
	SIGNAGE_NO_VIDEO,	/* video has stopped, or is about to */
	SIGNAGE_VIDEO_INHERITED,	/* the bootloader may be sending video */
	SIGNAGE_VIDEO_COMING,
	SIGNAGE_VIDEO_VALID,
};

enum signage_halt {
	SIGNAGE_RUNNING,
	SIGNAGE_HALTED,		/* probing, suspended or unbinding */
	SIGNAGE_SHUTDOWN,	/* also wait for P5, as the next owner of VLCD will not */
};

/* The target of the power sequence, as set by DRM, our bridge and system PM */
struct signage_request {
	bool power;
	bool enabled;		/* drm_panel_enable() was called, before or after prepare */
	enum signage_video video;
	struct drm_crtc_commit *last_commit;	/* the commit that stops the video */
	/* SIGNAGE_MODE_OK, or why the mode is not legal */
	enum signage_state mode_result;
	ktime_t splash_until;
	bool has_mode;		/* our bridge has a mode to send, even while it is paused */
	bool link_lost;
	bool system_stopping;	/* suspend or shutdown has begun, so video may stop at any time */
	enum signage_halt halt;
};

/* The state in which the bootloader left a powered panel */
struct signage_boot {
	bool straps_match;	/* the straps have the levels that we would set */
	bool picture;		/* the firmware hands over a framebuffer */
	bool seamless;		/* the display controller takes it over without a gap */
};

struct signage_controller;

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
	struct signage_desc desc;
	const char *label;
	enum drm_panel_orientation orientation;
	u32 bus_format;
	u32 sync_flags;
	bool fixed_timing;	/* offer only the typical timing */
	u32 strap_levels;	/* BIT() of each &enum signage_strap that is high */

	struct signage_rail vlcd;
	struct signage_pin straps[SIGNAGE_STRAP_COUNT];
	struct backlight_device *backlight;
	struct extvbr_peer *extvbr;	/* if the backlight is ours */
	struct signage_clock pixel_clock, lvds_clock;
	bool clocks_frozen;
	struct signage_boot boot;
	struct notifier_block reboot_notifier;

	/* Our V-by-One bridge if there is one, or else the display controller */
	struct signage_source *source;
	struct signage_controller *controller;
	struct mutex source_lock;	/* held over source->pause() */
	bool source_paused;

	struct signage_timer timer;
	struct mutex lock;	/* protects the fields down to state_lock; released while waiting */
	struct signage_request request;
	struct drm_display_mode mode;	/* the adjusted mode; clock is 0 if unknown */
	int requested_khz;		/* the clock before the CRTC adjusted it */
	struct signage_timing timing;	/* the mode, with the clock that is really running */

	enum signage_phase phase;
	ktime_t phase_since;
	ktime_t start_at;	/* the end of power-on-delay-ms, or 0 if that has not begun */
	bool video_running;	/* video may be running, or is about to resume after a modeset */

	bool faulted;		/* power off, wait for the back-off, and start from cold */
	bool must_cut_vlcd;	/* power off even under video that we cannot stop */
	enum signage_state trouble;	/* what to report until the fault is over, or 0 */
	struct signage_backoff backoff;
	ktime_t error_since;	/* for signage_is_fault() */
	bool blocked;		/* the last step had to wait because of a fault */
	ktime_t fault_wait_end;	/* when callers stop waiting for a fault to pass, or 0 */

	bool backlight_logged;	/* for signage_log_once() */
	bool has_module_ref;	/* we hold a module reference, to refuse rmmod */
	bool unblanked;		/* the backlight device is, or may still be, enabled */
	ktime_t bl_off_since;	/* SIGNAGE_NEVER until the backlight is known to be off */
	ktime_t video_off_since;

	struct mutex state_lock;	/* protects the two states; nests inside extvbr.lock */
	enum signage_state own_state;	/* if SIGNAGE_LIT, extvbr's status decides the state */
	enum signage_state state;
};

static inline struct signage_panel *to_signage_panel(struct drm_panel *base)
{
	return container_of(base, struct signage_panel, peer.panel);
}

static inline struct signage_panel *signage_lock_panel(struct drm_panel *base)
{
	struct signage_panel *panel = to_signage_panel(base);

	mutex_lock(&panel->lock);
	return panel;
}

/* Only our own bridge can stop the video when we ask, and only with most transmitters. */
static inline bool signage_can_stop_video(const struct signage_panel *panel)
{
	return panel->source && !panel->source->follows_input;
}

static inline bool signage_wants_pause(const struct signage_panel *panel)
{
	return panel->faulted || panel->request.system_stopping;
}

static inline void signage_set_last_commit(struct signage_panel *panel,
					   struct drm_crtc_commit *commit)
{
	if (panel->request.last_commit)
		drm_crtc_commit_put(panel->request.last_commit);

	panel->request.last_commit = commit ? drm_crtc_commit_get(commit) : NULL;
}

/* panel-signage-clocks.c */
int signage_get_clocks(struct signage_panel *panel);
bool signage_freeze_clocks(struct signage_panel *panel, int *clock_khz,
			   char reason[SIGNAGE_REASON_SIZE]);
void signage_unfreeze_clocks(struct signage_panel *panel);

/* panel-signage-of.c */
extern const char *const signage_strap_names[SIGNAGE_STRAP_COUNT];
int signage_init_desc(struct signage_panel *panel);
int signage_read_wiring(struct signage_panel *panel);
int signage_get_straps(struct signage_panel *panel);

/* panel-signage-modes.c */
int signage_get_modes(struct drm_panel *base, struct drm_connector *connector);

/* panel-signage-check.c */
bool signage_mode_legal(struct signage_peer *peer, const struct drm_display_mode *mode,
			char reason[SIGNAGE_PEER_REASON_SIZE]);
void signage_mode_to_timing(const struct drm_display_mode *mode, struct signage_timing *timing);
enum signage_state signage_check_mode(struct signage_panel *panel);

/* panel-signage-sequence.c */
ktime_t signage_update(struct signage_panel *panel);

/* panel-signage-run.c */
void signage_init_sequence(struct signage_panel *panel);
void signage_settle(struct signage_panel *panel);
void signage_sync_source(struct signage_panel *panel);
void signage_end_sequence(struct signage_panel *panel);

/* panel-signage-splash.c */
void signage_take_over(struct signage_panel *panel);
bool signage_keep_or_end_splash(struct signage_panel *panel, const struct drm_display_mode *mode);

/* panel-signage-monitor.c */
void signage_fault(struct signage_panel *panel, int error);
void signage_recovered(struct signage_panel *panel);
bool signage_supply_was_low(const struct signage_panel *panel);
int signage_check_vlcd(struct signage_panel *panel);
void signage_read_back(struct signage_panel *panel);
ktime_t signage_next_check(const struct signage_panel *panel);

/* panel-signage-source.c */
extern const struct signage_peer_ops signage_peer_ops;

/* panel-signage-pm.c */
extern const struct dev_pm_ops signage_pm_ops;
int signage_watch_reboot(struct signage_panel *panel);
void signage_shutdown(struct platform_device *pdev);

/* panel-signage-power.c */
int signage_get_vlcd(struct signage_panel *panel);
ktime_t signage_p5_end(struct signage_panel *panel);
int signage_set_straps(struct signage_panel *panel, u32 levels);
int signage_set_idle_straps(struct signage_panel *panel);
int signage_resend_straps(struct signage_panel *panel);
int signage_disable_vlcd(struct signage_panel *panel);

/* panel-signage-backlight.c */
int signage_get_backlight(struct signage_panel *panel);
bool signage_backlight_is_on(struct signage_panel *panel);
void signage_attach_backlight(struct signage_panel *panel, bool keep_on);
void signage_detach_backlight(struct signage_panel *panel);
ktime_t signage_set_vbl(struct signage_panel *panel, bool on);
int signage_enable_backlight(struct signage_panel *panel, ktime_t when);
int signage_disable_backlight(struct signage_panel *panel);

/* panel-signage-controller.c */
void signage_attach_controller(struct signage_panel *panel, struct drm_connector *connector);
void signage_read_crtc_mode(struct signage_panel *panel);
struct drm_crtc_commit *signage_current_commit(struct signage_panel *panel);
void signage_detach_controller(struct signage_panel *panel);

/* panel-signage-status.c */
extern const struct attribute_group *signage_groups[];
extern const struct file_operations *const signage_debugfs_ops;
void signage_set_state(struct signage_panel *panel, enum signage_state state);
void signage_publish_state(struct signage_panel *panel);
void signage_trace(struct signage_panel *panel, const char *step, u32 value);

#endif
