// SPDX-License-Identifier: GPL-2.0-only
/* Fetches a line of the picture from the framebuffer on the plane. */
#include <linux/fs.h>
#include <linux/of.h>

#include <drm/drm_blend.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#include "host.h"

/* The colour that fills the bootloader's picture, in XRGB8888 */
#define SPLASH_COLOUR	0x2060a0

static void mirror(__le32 *pixels, unsigned int count)
{
	unsigned int x;

	for (x = 0; x < count / 2; x++)
		swap(pixels[x], pixels[count - 1 - x]);
}

/* Reading the backing file needs no mapping, and leaves unpainted pages unallocated. */
static int read_plane(const struct drm_plane_state *plane, int y, struct sim_line *line)
{
	const struct drm_framebuffer *fb = plane->fb;
	size_t size = drm_rect_width(&plane->dst) * sizeof(__le32);
	bool upside_down = plane->rotation & DRM_MODE_ROTATE_180;
	ssize_t ret;
	loff_t pos;

	if (!plane->visible || y < plane->dst.y1 || y >= plane->dst.y2)
		return 0;
	if (!fb->obj[0]->filp)
		return -EOPNOTSUPP;

	y = (plane->src.y1 >> 16) + (upside_down ? plane->dst.y2 - 1 - y : y - plane->dst.y1);
	pos = fb->offsets[0] + (loff_t)fb->pitches[0] * y + (plane->src.x1 >> 16) * sizeof(__le32);
	line->deep = fb->format->format == DRM_FORMAT_XRGB2101010;
	ret = kernel_read(fb->obj[0]->filp, &line->pixels[plane->dst.x1], size, &pos);
	if (upside_down)
		mirror(&line->pixels[plane->dst.x1], drm_rect_width(&plane->dst));

	return ret < 0 ? ret : 0;
}

static void drop_low_bits(struct sim_line *line)
{
	unsigned int x;

	for (x = 0; x < SIM_MAX_WIDTH; x++) {
		u32 pixel = le32_to_cpu(line->pixels[x]);

		line->pixels[x] = cpu_to_le32((pixel >> 6 & 0xff0000) | (pixel >> 4 & 0xff00) |
					      (pixel >> 2 & 0xff));
	}
	line->deep = false;
}

/* Scale full range (0 to 255) to limited range (16 to 235). */
static void limit_range(struct sim_line *line)
{
	u8 *bytes = (u8 *)line->pixels;
	unsigned int i;

	for (i = 0; i < SIM_MAX_WIDTH * sizeof(*line->pixels); i++)
		bytes[i] = 16 + bytes[i] * 219 / 255;
}

static int scanout_read(struct sim_scanout *scanout, unsigned int y, struct sim_line *line)
{
	struct sim_host *host = container_of(scanout, struct sim_host, scanout);
	bool eight_bit_bus, limited_range;
	unsigned int x;
	int ret = 0;

	drm_modeset_lock(&host->plane.mutex, NULL);
	if (host->plane.state->fb)
		ret = read_plane(host->plane.state, y, line);
	else
		for (x = 0; x < SIM_MAX_WIDTH; x++)
			line->pixels[x] = cpu_to_le32(SPLASH_COLOUR);
	drm_modeset_unlock(&host->plane.mutex);

	sim_wires_lock();
	eight_bit_bus = host->eight_bit_bus;
	limited_range = host->limited_range;
	sim_wires_unlock();

	if (line->deep && eight_bit_bus)
		drop_low_bits(line);
	if (limited_range)
		limit_range(line);

	return ret;
}

int sim_host_scanout_init(struct sim_host *host)
{
	int ret;

	if (of_property_read_bool(host->drm.dev->of_node, "sim,plane-rotates")) {
		ret = drm_plane_create_rotation_property(&host->plane, DRM_MODE_ROTATE_0,
							 DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180);
		if (ret)
			return ret;
	}

	host->scanout.read = scanout_read;

	return devm_sim_scanout_add(host->drm.dev, &host->scanout);
}
