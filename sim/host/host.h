/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board's display controller: one plane, one CRTC, one output. */
#ifndef SIM_HOST_H
#define SIM_HOST_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "compat.h"
#include "picture.h"

struct sim_host;

/**
 * struct sim_host_output - a kind of output, behind the encoder
 * @encoder_type: DRM_MODE_ENCODER_LVDS and the like
 * @init: optional; reads the device tree before anything is attached
 * @get_modes: optional; gives it a connector of its own, with these modes
 * @check: optional; refuses what it cannot send
 * @start: puts @video, which has only its timing, on the wires
 * @stop: takes it off them
 */
struct sim_host_output {
	int encoder_type;
	int (*init)(struct sim_host *host);
	int (*get_modes)(struct sim_host *host, struct drm_connector *connector);
	int (*check)(struct sim_host *host, struct drm_connector *connector);
	void (*start)(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state,
		      struct sim_video video);
	void (*stop)(struct sim_host *host);
};

/* The timer ticks once in each frame while its CRTC is on. */
struct sim_vblank {
	struct drm_crtc *crtc;
	struct hrtimer timer;
	u64 frame_ns;
};

struct sim_host {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct sim_scanout scanout;
	/* By the CRTC's index, as there may be a second pipe */
	struct sim_vblank vblanks[2];

	const struct sim_host_output *output;
	/* Where the graph leads out: a port of our own node, or of one below it */
	struct device_node *output_node;
	u32 output_port;
	bool video_with_crtc;
	bool stops_late;
	bool resets;
	bool enables_first;
	bool eight_bit_planes;
	u32 pll_khz;
	struct sim_wires before_suspend;

	/* One of these follows the encoder. */
	struct drm_bridge *bridge;
	struct drm_panel *panel;

	/* The wires' lock guards these three. */
	bool eight_bit_bus;
	bool limited_range;
	struct unpack_lvds_sender lvds;

	struct sim_stage lvds_stage;
	unsigned int lvds_routes[UNPACK_LVDS_PORTS];
};

static inline struct sim_host *to_sim_host(struct drm_device *drm)
{
	return container_of(drm, struct sim_host, drm);
}

extern const struct sim_host_output sim_host_hdmi, sim_host_hdmi_qp;
extern const struct sim_host_output sim_host_lvds, sim_host_parallel;

int sim_host_crtc_init(struct sim_host *host, struct drm_plane *plane, struct drm_crtc *crtc);
int sim_host_vblank_init(struct sim_host *host);
void sim_host_start_video(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state);
int sim_host_scanout_init(struct sim_host *host);
int sim_host_find_sink(struct sim_host *host);
int sim_host_encoder_init(struct sim_host *host);
int sim_host_connector_init(struct sim_host *host);
int sim_host_second_pipe_init(struct sim_host *host);

#endif
