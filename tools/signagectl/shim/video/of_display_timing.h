/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_VIDEO_OF_DISPLAY_TIMING_H
#define SHIM_VIDEO_OF_DISPLAY_TIMING_H

#include <linux/of.h>
#include <video/display_timing.h>

int of_get_display_timing(const struct device_node *node, const char *name,
			  struct display_timing *dt);

#endif
