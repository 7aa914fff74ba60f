// SPDX-License-Identifier: GPL-2.0-only
/* The plane and the CRTC. With no vblank, the helpers complete each flip at once. */
#include <linux/delay.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "host.h"

/* Three frames */
#define LATE_STOP_US 50000

static const u32 plane_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };

static int plane_check(struct drm_plane *plane, SIGNAGE_ATOMIC_STATE *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);

	if (!new->crtc)
		return 0;

	return drm_atomic_helper_check_plane_state(new,
						   drm_atomic_get_new_crtc_state(state, new->crtc),
						   DRM_PLANE_NO_SCALING, DRM_PLANE_NO_SCALING,
						   true, true);
}

/* The scanout reads the plane's state when it needs it. */
static void plane_update(struct drm_plane *plane, SIGNAGE_ATOMIC_STATE *state)
{
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

/* As on real hosts, this comes after the bridges have checked the mode. */
static bool crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
			    struct drm_display_mode *adjusted)
{
	u32 pll_khz = READ_ONCE(to_sim_host(crtc->dev)->pll_khz);

	if (pll_khz) {
		adjusted->clock = pll_khz;
		adjusted->crtc_clock = pll_khz;
	}

	return true;
}

static int crtc_check(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (!new->enable)
		return 0;
	if (new->mode.hdisplay > SIM_MAX_WIDTH ||
	    !(new->plane_mask & drm_plane_mask(crtc->primary)))
		return -EINVAL;

	return 0;
}

void sim_host_start_video(struct sim_host *host, SIGNAGE_ATOMIC_STATE *state)
{
	const struct drm_display_mode *mode =
		&drm_atomic_get_new_crtc_state(state, &host->crtc)->adjusted_mode;

	host->output->start(host, state, (struct sim_video) {
		.clock_khz = mode->clock,
		.hactive = mode->hdisplay,
		.htotal = mode->htotal,
		.vactive = mode->vdisplay,
		.vtotal = mode->vtotal,
	});
}

static void crtc_enable(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	struct sim_host *host = to_sim_host(crtc->dev);

	if (crtc == &host->crtc && host->video_with_crtc)
		sim_host_start_video(host, state);
}

static void crtc_disable(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	struct sim_host *host = to_sim_host(crtc->dev);

	if (crtc != &host->crtc)
		return;

	if (host->stops_late)
		usleep_range(LATE_STOP_US, LATE_STOP_US + 1);
	if (host->video_with_crtc || host->stops_late)
		host->output->stop(host);
}

/* This runs before any bridge or panel callback of the modeset. */
static void crtc_mode_set(struct drm_crtc *crtc)
{
	struct sim_host *host = to_sim_host(crtc->dev);

	if (host->resets)
		host->output->stop(host);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_fixup = crtc_mode_fixup,
	.mode_set_nofb = crtc_mode_set,
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

int sim_host_crtc_init(struct sim_host *host, struct drm_plane *plane, struct drm_crtc *crtc)
{
	int ret;

	ret = drm_universal_plane_init(&host->drm, plane, 0, &plane_funcs, plane_formats,
				       host->eight_bit_planes ? 1 : ARRAY_SIZE(plane_formats), NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, &plane_helper_funcs);
	drm_crtc_helper_add(crtc, &crtc_helper_funcs);

	return drm_crtc_init_with_planes(&host->drm, crtc, plane, NULL, &crtc_funcs, NULL);
}
