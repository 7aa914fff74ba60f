/* SPDX-License-Identifier: GPL-2.0-only */
/* An atomic KMS client, opened at first use. Functions that return an int return 0 or -errno. */
#ifndef HARNESS_DISPLAY_H
#define HARNESS_DISPLAY_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "test.h"

/* The path of a display controller's DRM device. If there is none, the path does not exist. */
const char *card_of(const char *host);
#define CARD	card_of(HOST)

void wait_for_display(void);
int display_fd(void);
/* This switches the display off, as the end of any client does. */
void display_close(void);

/* Probed when the display was opened */
const drmModeConnector *connector(void);
/* The present value, or -1 if there is no such property */
int64_t connector_property(const char *name);
/* The bits per colour that the connector reports to the display controller */
int connector_bpc(void);

drmModeModeInfo preferred_mode(void);
/* The first offered mode whose rate rounds to @hz */
drmModeModeInfo offered_mode(int hz);
/* A mode with the panel's active size. The clock and totals are for the whole picture. */
drmModeModeInfo custom_mode(int clock_khz, int htotal, int vtotal);
drmModeModeInfo sized_mode(int clock_khz, int width, int htotal, int height, int vtotal);
int mode_millihz(drmModeModeInfo mode);

/* @flags: DRM_MODE_ATOMIC_TEST_ONLY, DRM_MODE_ATOMIC_NONBLOCK or 0 */
int commit_mode(drmModeModeInfo mode, uint32_t flags);
int set_mode(drmModeModeInfo mode);
int test_mode(drmModeModeInfo mode);
/* These two keep the mode, as DPMS does. */
int blank(void);
int unblank(void);
int display_off(void);
/* A commit that may not be a modeset, as a compositor makes for each frame */
int page_flip(void);

/* Sets the preferred mode and waits for the light. */
void light_up(void);

struct framebuffer {
	uint32_t id, handle, format;
	int width, height, pitch;
	uint64_t size;
	uint8_t *map;
};

/* For later modesets; DRM_FORMAT_XRGB8888 until then */
void use_format(uint32_t format);
/* The mapped framebuffer of the last mode that was set */
const struct framebuffer *framebuffer(void);

#endif
