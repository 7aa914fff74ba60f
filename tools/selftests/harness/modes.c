// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"

int mode_millihz(drmModeModeInfo mode)
{
	int64_t pixels = (int64_t)mode.htotal * mode.vtotal;

	return (mode.clock * 1000000LL + pixels / 2) / pixels;
}

drmModeModeInfo preferred_mode(void)
{
	int i;

	for (i = 0; i < connector()->count_modes; i++)
		if (connector()->modes[i].type & DRM_MODE_TYPE_PREFERRED)
			return connector()->modes[i];

	FAIL("none of the %d modes is preferred", i);
}

drmModeModeInfo offered_mode(int hz)
{
	int i;

	for (i = 0; i < connector()->count_modes; i++)
		if ((mode_millihz(connector()->modes[i]) + 500) / 1000 == hz)
			return connector()->modes[i];

	FAIL("no mode of %d Hz is offered", hz);
}

drmModeModeInfo sized_mode(int clock_khz, int width, int htotal, int height, int vtotal)
{
	drmModeModeInfo mode = {
		.clock = clock_khz,
		.hdisplay = width,
		.hsync_start = width + 32,
		.hsync_end = width + 64,
		.htotal = htotal,
		.vdisplay = height,
		.vsync_start = height + 2,
		.vsync_end = height + 4,
		.vtotal = vtotal,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC,
		.type = DRM_MODE_TYPE_USERDEF,
	};

	snprintf(mode.name, sizeof(mode.name), "%dx%d", width, height);

	return mode;
}

drmModeModeInfo custom_mode(int clock_khz, int htotal, int vtotal)
{
	return sized_mode(clock_khz, lcd->width, htotal, lcd->height, vtotal);
}
