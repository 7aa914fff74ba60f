/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_PRIVATE_H
#define VBYONE_PRIVATE_H

#include <linux/mutex.h>
#include <signage/recovery.h>

#include <drm/bridge/vbyone.h>
#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/panel_signage.h>

enum vbyone_phase {
	VBYONE_IDLE,
	VBYONE_SPLASH,		/* the bootloader left the link up */
	VBYONE_WAIT_RECEIVER,	/* wait for HTPDN to go low */
	VBYONE_WAIT_LOCK,	/* wait for LOCKN to go low */
	VBYONE_UP,
	VBYONE_BACKOFF,		/* wait before the next attempt */
	VBYONE_GIVEN_UP,	/* failed, and link_recovery is off */
};

struct vbyone {
	struct drm_bridge bridge;
	struct device *dev;
	struct module *owner;
	struct vbyone_transmitter tx;

	struct drm_panel *panel;
	struct signage_peer *peer;	/* if the panel is ours */
	struct signage_source source;
	struct drm_connector connector;	/* unused if the display controller creates one */
	struct drm_bridge *orientation_bridge;	/* NULL unless the panel has a rotation */
	u32 input_width;	/* the input's bus-width, or 0 if unknown */
	bool controller_pads;	/* source-pads-lines */
	struct vbyone_format format;
	u8 physical_lanes[VBYONE_MAX_LANES];
	u32 max_lane_mbps;

	struct work_struct link_status_work;
	bool announced_bad;	/* the last link-status sent in a hotplug event */

	struct signage_timer timer;
	struct mutex lock;	/* protects everything below, and calls to panel and tx */

	/* The target, as set by the display controller, the panel and the system */
	struct vbyone_stream stream;
	bool stream_legal;
	bool input_active;
	bool input_running;	/* the display controller or the bootloader may be sending */
	struct drm_crtc *crtc;	/* from pre_enable to post_disable */
	bool halted;		/* suspended, shut down or unbinding */
	bool paused;		/* by the panel, for a fault or system PM */
	bool recovery;

	/* What has been switched on */
	bool panel_prepared;
	bool sending;
	bool stop_pending;	/* a fault has kept the transmitter on */
	bool panel_enabled;

	enum vbyone_phase phase;
	ktime_t phase_ends;
	ktime_t up_since;
	u32 timeout_ms;		/* how long this attempt waits for HTPDN, and for LOCKN */
	ktime_t attempt_since;
	ktime_t sampled_at;	/* when LOCKN was last read */
	bool unlocked;		/* what it showed then */
	s64 unlocked_us;	/* by how much its time high exceeds its time low */
	ktime_t check_at;	/* when to call &vbyone_ops.check */
	bool recovering;
	bool link_bad;
	bool read_logged;	/* for signage_log_once() */
	struct signage_backoff backoff;
	u32 attempts;		/* the next recovery step; counts on beyond POWER_CYCLE */
	u32 losses;
	const char *state;
};

static inline struct vbyone *to_vbyone(struct drm_bridge *bridge)
{
	return container_of(bridge, struct vbyone, bridge);
}

static inline bool vbyone_inhibited(const struct vbyone *vbyone)
{
	return vbyone->halted || vbyone->paused;
}

/* vbyone-bridge.c */
extern const struct drm_bridge_funcs vbyone_bridge_funcs;
void vbyone_link_status_work(struct work_struct *work);

/* vbyone-connector.c */
int vbyone_get_modes(struct drm_bridge *bridge, struct drm_connector *connector);
int vbyone_create_connector(struct vbyone *vbyone);
void vbyone_destroy_connector(struct vbyone *vbyone);
int vbyone_add_orientation_bridge(struct vbyone *vbyone);

/* vbyone-of.c */
int vbyone_read_endpoints(struct vbyone *vbyone);
int vbyone_read_source_limits(struct vbyone *vbyone);

/* vbyone-modes.c */
int vbyone_agree_format(struct vbyone *vbyone);
void vbyone_update_depth(struct vbyone *vbyone, u32 bpc);
void vbyone_adjust_mode(struct vbyone *vbyone, struct drm_display_mode *mode);
bool vbyone_make_link_mode(struct vbyone *vbyone, const struct drm_display_mode *mode,
			   struct drm_display_mode *on_link, char reason[VBYONE_REASON_SIZE]);

/* vbyone-training.c: call these with vbyone->lock held, except the first */
void vbyone_init_training(struct vbyone *vbyone);
void vbyone_take_over(struct vbyone *vbyone);
bool vbyone_splash_can_stay(struct vbyone *vbyone, const struct drm_display_mode *mode);
void vbyone_start(struct vbyone *vbyone);
void vbyone_stop(struct vbyone *vbyone);
void vbyone_power_down(struct vbyone *vbyone);

/* vbyone-power.c: call these with vbyone->lock held */
bool vbyone_prepare_panel(struct vbyone *vbyone);
bool vbyone_start_lanes(struct vbyone *vbyone);
void vbyone_disable_panel(struct vbyone *vbyone);
void vbyone_stop_lanes(struct vbyone *vbyone);
void vbyone_unprepare_panel(struct vbyone *vbyone);
bool vbyone_needs_late_power(struct vbyone *vbyone);
void vbyone_power_early(struct vbyone *vbyone);

/* vbyone-sysfs.c */
int vbyone_add_files(struct vbyone *vbyone);

/* vbyone-status.c */
const char *vbyone_state_name(const struct vbyone *vbyone);
void vbyone_publish_state(struct vbyone *vbyone);
void vbyone_trace(struct vbyone *vbyone, const char *step);

#endif
