// SPDX-License-Identifier: GPL-2.0-only
/* The plane, the CRTC and its vblank. Without that, the helpers complete each flip at once. */
#include <linux/delay.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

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

static struct sim_vblank *vblank_of(struct drm_crtc *crtc)
{
	return &to_sim_host(crtc->dev)->vblanks[drm_crtc_index(crtc)];
}

static enum hrtimer_restart vblank_tick(struct hrtimer *timer)
{
	struct sim_vblank *vblank = container_of(timer, struct sim_vblank, timer);

	hrtimer_forward_now(timer, ns_to_ktime(vblank->frame_ns));
	drm_crtc_handle_vblank(vblank->crtc);

	return HRTIMER_RESTART;
}

static void start_vblank(struct drm_crtc *crtc)
{
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;
	struct sim_vblank *vblank = vblank_of(crtc);
	u64 pixels = (u64)mode->htotal * mode->vtotal;

	vblank->frame_ns = div_u64(pixels * NSEC_PER_MSEC, mode->clock);
	hrtimer_start(&vblank->timer, ktime_add_ns(ktime_get(), vblank->frame_ns),
		      HRTIMER_MODE_ABS);
	drm_crtc_vblank_on(crtc);
}

/* Completes the commit at the next vblank, or at once if the CRTC is off. */
static void crtc_flush(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	struct drm_pending_vblank_event *event = crtc->state->event;

	if (!event || !drm_dev_has_vblank(crtc->dev))
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	crtc->state->event = NULL;
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, event);
	else
		drm_crtc_arm_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void stop_vblank(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&vblank_of(crtc)->timer);

	/* Flush here, because the helpers skip a CRTC that stays off. */
	if (!crtc->state->active)
		crtc_flush(crtc, state);
}

/* There is nothing to switch: DRM ignores the ticks that it has not asked for. */
static int crtc_enable_vblank(struct drm_crtc *crtc)
{
	return 0;
}

static void crtc_disable_vblank(struct drm_crtc *crtc)
{
}

static void crtc_enable(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	struct sim_host *host = to_sim_host(crtc->dev);

	if (crtc == &host->crtc && host->video_with_crtc)
		sim_host_start_video(host, state);
	if (drm_dev_has_vblank(crtc->dev))
		start_vblank(crtc);
}

static void crtc_disable(struct drm_crtc *crtc, SIGNAGE_ATOMIC_STATE *state)
{
	struct sim_host *host = to_sim_host(crtc->dev);

	if (drm_dev_has_vblank(crtc->dev))
		stop_vblank(crtc, state);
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
	.atomic_flush = crtc_flush,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.enable_vblank = crtc_enable_vblank,
	.disable_vblank = crtc_disable_vblank,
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

/* Flush the planes last, so that a modeset's event comes after the panel is enabled. */
static const struct drm_mode_config_helper_funcs planes_last = {
	.atomic_commit_tail = drm_atomic_helper_commit_tail_rpm,
};

/* With "sim,no-shutdown", the CRTC may still be on when the device is freed. */
static void cancel_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int sim_host_vblank_init(struct sim_host *host)
{
	struct drm_device *drm = &host->drm;
	struct drm_crtc *crtc;
	int ret;

	ret = drm_vblank_init(drm, drm->mode_config.num_crtc);
	if (ret)
		return ret;

	drm->mode_config.helper_private = &planes_last;
	drm_for_each_crtc(crtc, drm) {
		struct sim_vblank *vblank = vblank_of(crtc);

		vblank->crtc = crtc;
		sim_timer_setup(&vblank->timer, vblank_tick);
		ret = drmm_add_action_or_reset(drm, cancel_timer, &vblank->timer);
		if (ret)
			return ret;
	}

	return 0;
}
