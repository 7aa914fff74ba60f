// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual panel's screen, as a PPM file with ten bits per colour. A line is
 * computed only when it is read, so a reader can seek to the few lines that it
 * needs.
 */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/mm.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "module.h"
#include "picture.h"

#define NO_LINE		UINT_MAX
#define PIXEL_BYTES	6
#define MAX_LANES	16

/* If @needs_light is false, the picture is all that the panel receives, visible or not. */
struct viewer {
	struct sim_module *module;
	bool needs_light;
	u32 width, height;
	char header[32];

	struct mutex lock;	/* for all below */
	union {
		struct unpack_vbyone vbyone;
		struct unpack_lvds lvds;
	};
	u32 straps;
	struct sim_line sent;
	union sim_bits bits;
	u32 glass[SIM_MAX_WIDTH];
	__be16 samples[SIM_MAX_WIDTH * 3];
	unsigned int y;
};

static void set_straps(struct viewer *viewer, u32 straps)
{
	u32 lanes = viewer->module->limits->lanes;
	bool ten_bits = straps & BIT(WIRE_BIT_SELECT);
	u32 format = (straps & BIT(WIRE_FORMAT_0) ? 1 : 0) | (straps & BIT(WIRE_FORMAT_1) ? 2 : 0);

	viewer->straps = straps;
	if (sim_module_is_vbyone(viewer->module))
		unpack_vbyone_init(&viewer->vbyone, lanes, 1 << format, ten_bits);
	else
		unpack_lvds_init(&viewer->lvds, lanes, straps & BIT(WIRE_LVDS_SELECT), ten_bits);
}

/* For each of the panel's lanes, sim,cable gives the transmitter lane that is wired to it. */
static void follow_cable(struct viewer *viewer, const struct sim_video *link)
{
	u32 cable[MAX_LANES], sent[MAX_LANES], *words, lane;

	if (link->lanes > MAX_LANES ||
	    of_property_read_u32_array(viewer->module->dev->of_node, "sim,cable", cable,
				       link->lanes))
		return;

	for (words = viewer->bits.words; words < viewer->bits.words + link->hactive;
	     words += link->lanes) {
		memcpy(sent, words, link->lanes * sizeof(*words));
		for (lane = 0; lane < link->lanes; lane++)
			words[lane] = sent[cable[lane] % link->lanes];
	}
}

static int receive(struct viewer *viewer, const struct sim_video *link, unsigned int y)
{
	int ret = sim_picture_pull(link, y, &viewer->sent, &viewer->bits);

	if (ret)
		return ret;

	if (sim_module_is_vbyone(viewer->module)) {
		struct unpack_lanes lanes = {
			.words = viewer->bits.words,
			.lanes = link->lanes,
			.clocks = link->hactive / link->lanes,
			.bytes = link->bpc > 8 ? 4 : 3,
		};

		follow_cable(viewer, link);
		unpack_vbyone_line(&viewer->vbyone, &lanes, viewer->glass, viewer->width);
	} else {
		u64 *ports[] = { viewer->bits.ports[0], viewer->bits.ports[1] };

		unpack_lvds_line(&viewer->lvds, ports, viewer->glass, viewer->width);
	}

	return 0;
}

/* Each LED driver board lights its own share of the width. */
static int render(struct viewer *viewer, unsigned int y)
{
	struct sim_module *module = viewer->module;
	u32 boards = module->limits->boards, share = viewer->width / boards;
	const struct sim_wires *wires;
	bool lit[JUDGE_MAX_BOARDS];
	struct sim_video link;
	unsigned int i, x;
	bool receiving;
	u32 straps;
	int ret;

	wires = sim_wires_lock();
	link = wires->link;
	straps = sim_module_straps(module, wires);
	receiving = module->judge.wires.vlcd && module->judge.wires.video && y < link.vactive;
	for (i = 0; i < boards; i++)
		lit[i] = module->judge.boards[i].light.level && module->leds[i].fault == SIM_WELL;
	sim_wires_unlock();

	if (straps != viewer->straps)
		set_straps(viewer, straps);

	memset(viewer->samples, 0, sizeof(viewer->samples));
	if (!receiving)
		return 0;

	ret = receive(viewer, &link, y);
	if (ret)
		return ret;

	for (i = 0; i < boards; i++) {
		if (viewer->needs_light && !lit[i])
			continue;

		for (x = i * share; x < (i + 1) * share; x++) {
			u32 pixel = viewer->glass[x];

			viewer->samples[3 * x] = cpu_to_be16(pixel >> 20 & 0x3ff);
			viewer->samples[3 * x + 1] = cpu_to_be16(pixel >> 10 & 0x3ff);
			viewer->samples[3 * x + 2] = cpu_to_be16(pixel & 0x3ff);
		}
	}

	return 0;
}

/* Gives at most one line a call. */
static ssize_t viewer_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	struct viewer *viewer = file->private_data;
	u32 header_size = strlen(viewer->header), line_size = viewer->width * PIXEL_BYTES;
	unsigned int y;
	ssize_t ret = 0;
	loff_t offset;

	if (*pos < header_size)
		return simple_read_from_buffer(to, size, pos, viewer->header, header_size);
	if (*pos >= header_size + line_size * viewer->height)
		return 0;

	y = (u32)(*pos - header_size) / line_size;
	offset = (u32)(*pos - header_size) % line_size;

	mutex_lock(&viewer->lock);
	if (!offset || y != viewer->y)
		ret = render(viewer, y);
	viewer->y = ret ? NO_LINE : y;
	if (!ret)
		ret = simple_read_from_buffer(to, size, &offset, viewer->samples, line_size);
	mutex_unlock(&viewer->lock);

	if (ret > 0)
		*pos += ret;

	return ret;
}

static int viewer_open(struct sim_module *module, struct file *file, bool needs_light)
{
	struct viewer *viewer = kvzalloc(sizeof(*viewer), GFP_KERNEL);

	if (!viewer)
		return -ENOMEM;

	viewer->module = module;
	viewer->needs_light = needs_light;
	viewer->width = module->limits->hactive;
	viewer->height = needs_light ? module->limits->visible_lines : module->limits->vactive;
	viewer->y = NO_LINE;
	snprintf(viewer->header, sizeof(viewer->header), "P6\n%u %u\n1023\n", viewer->width,
		 viewer->height);
	mutex_init(&viewer->lock);
	set_straps(viewer, 0);
	file->private_data = viewer;

	return 0;
}

static int glass_open(struct inode *inode, struct file *file)
{
	return viewer_open(inode->i_private, file, true);
}

static int received_open(struct inode *inode, struct file *file)
{
	return viewer_open(inode->i_private, file, false);
}

static int viewer_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);

	return 0;
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE,
	.open = glass_open,
	.read = viewer_read,
	.llseek = default_llseek,
	.release = viewer_release,
};

static const struct file_operations received_fops = {
	.owner = THIS_MODULE,
	.open = received_open,
	.read = viewer_read,
	.llseek = default_llseek,
	.release = viewer_release,
};

void sim_glass_debugfs_init(struct sim_module *module)
{
	debugfs_create_file("glass", 0444, sim_debugfs, module, &glass_fops);
	debugfs_create_file("received", 0444, sim_debugfs, module, &received_fops);
}
