// SPDX-License-Identifier: GPL-2.0-only
/* Implements the kernel's property functions that the drivers use, on top of libfdt. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <libfdt.h>

#include <linux/of_graph.h>
#include <linux/property.h>
#include <video/of_display_timing.h>

#include "error.h"
#include "tree.h"

#define MAX_TREE_MIB	8
#define MAX_TREE_SIZE	(MAX_TREE_MIB << 20)

static const char *tree;
static char driver_message[512];

static bool is_sound(const void *fdt, size_t size, const char *not_a_tree)
{
	int error;

	if (size < sizeof(struct fdt_header) || fdt_magic(fdt) != FDT_MAGIC)
		return fail("%s", not_a_tree);
	if (size > MAX_TREE_SIZE)
		return fail("a device tree may have at most %d MiB", MAX_TREE_MIB);
	if (fdt_version(fdt) < 16)
		return fail("the device tree has version %u, but must have 16 or later",
			    fdt_version(fdt));

	error = fdt_check_full(fdt, size);
	return !error || fail("the device tree is damaged: %s", fdt_strerror(error));
}

void *tree_read(FILE *file, const char *not_a_tree)
{
	void *fdt = allocate(MAX_TREE_SIZE + 1);
	size_t size = fread(fdt, 1, MAX_TREE_SIZE + 1, file);

	/* Give back the rest, so that the fuzzer notices a read beyond the file's end. */
	if (ferror(file) ? fail("%s", strerror(errno)) : is_sound(fdt, size, not_a_tree))
		return realloc(fdt, size) ?: fdt;

	free(fdt);
	return NULL;
}

void tree_use(const void *fdt)
{
	tree = fdt;
}

/* A struct device_node pointer is just an address in the blob, so it needs no of_node_put(). */
struct device_node *tree_node(int offset)
{
	return offset < 0 ? NULL : (struct device_node *)(tree + offset);
}

static int offset_of(const struct device_node *node)
{
	return (const char *)node - tree;
}

static const void *property(const struct device_node *node, const char *name, int *length)
{
	return node ? fdt_getprop(tree, offset_of(node), name, length) : NULL;
}

int dev_err_probe(const struct device *dev, int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(driver_message, sizeof(driver_message), format, args);
	va_end(args);

	driver_message[strcspn(driver_message, "\n")] = '\0';
	fail("%s: %s", fdt_get_name(tree, offset_of(dev->of_node), NULL), driver_message);
	return error;
}

const char *tree_driver_message(void)
{
	return driver_message;
}

bool of_property_read_bool(const struct device_node *node, const char *name)
{
	return property(node, name, NULL);
}

bool of_device_is_compatible(const struct device_node *node, const char *compatible)
{
	int length;
	const char *list = property(node, "compatible", &length);

	if (!list || !length || list[length - 1])
		return false;

	for (const char *each = list; each < list + length; each += strlen(each) + 1)
		if (!strcasecmp(each, compatible))
			return true;

	return false;
}

struct device_node *of_get_child_by_name(const struct device_node *node, const char *name)
{
	return tree_node(fdt_subnode_offset(tree, offset_of(node), name));
}

struct device_node *of_graph_get_port_by_id(struct device_node *node, u32 id)
{
	int child;

	fdt_for_each_subnode(child, tree, offset_of(of_get_child_by_name(node, "ports") ?: node)) {
		const char *name = fdt_get_name(tree, child, NULL);
		struct device port = { tree_node(child) };
		u32 reg = 0;

		device_property_read_u32(&port, "reg", &reg);
		if (reg == id && strcspn(name, "@") == 4 && !strncmp(name, "port", 4))
			return port.of_node;
	}

	return NULL;
}

int device_property_count_u32(const struct device *dev, const char *name)
{
	int length;

	if (!property(dev->of_node, name, &length) || length % sizeof(fdt32_t))
		return -EINVAL;

	return length / sizeof(fdt32_t);
}

int device_property_read_u32_array(const struct device *dev, const char *name, u32 *values,
				   size_t count)
{
	const fdt32_t *cells = property(dev->of_node, name, NULL);

	if (device_property_count_u32(dev, name) < (int)count)
		return -EINVAL;

	for (size_t i = 0; i < count; i++)
		values[i] = fdt32_ld(&cells[i]);
	return 0;
}

int device_property_read_string(const struct device *dev, const char *name, const char **text)
{
	const char *first = fdt_stringlist_get(tree, offset_of(dev->of_node), name, 0, NULL);

	if (!first)
		return -EINVAL;

	*text = first;
	return 0;
}

/* Read a timing property: one cell, or three for minimum, typical and maximum. */
static bool read_entry(const struct device *timing, const char *name, struct timing_entry *entry)
{
	int count = device_property_count_u32(timing, name);
	u32 cells[3];

	if ((count != 1 && count != 3) ||
	    device_property_read_u32_array(timing, name, cells, count))
		return false;

	*entry = (struct timing_entry){ cells[0], cells[count / 2], cells[count - 1] };
	return true;
}

static bool is_active_low(const struct device *timing, const char *name)
{
	u32 level;

	return !device_property_read_u32(timing, name, &level) && !level;
}

int of_get_display_timing(const struct device_node *node, const char *name,
			  struct display_timing *dt)
{
	struct device_node *child = of_get_child_by_name(node, name);
	const struct device timing = { child };

	dt->flags = (of_property_read_bool(child, "interlaced") ? DISPLAY_FLAGS_INTERLACED : 0) |
		    (of_property_read_bool(child, "doublescan") ? DISPLAY_FLAGS_DOUBLESCAN : 0) |
		    (is_active_low(&timing, "hsync-active") ? DISPLAY_FLAGS_HSYNC_LOW : 0) |
		    (is_active_low(&timing, "vsync-active") ? DISPLAY_FLAGS_VSYNC_LOW : 0);

	return read_entry(&timing, "clock-frequency", &dt->pixelclock) &&
	       read_entry(&timing, "hactive", &dt->hactive) &&
	       read_entry(&timing, "hfront-porch", &dt->hfront_porch) &&
	       read_entry(&timing, "hsync-len", &dt->hsync_len) &&
	       read_entry(&timing, "hback-porch", &dt->hback_porch) &&
	       read_entry(&timing, "vactive", &dt->vactive) &&
	       read_entry(&timing, "vfront-porch", &dt->vfront_porch) &&
	       read_entry(&timing, "vsync-len", &dt->vsync_len) &&
	       read_entry(&timing, "vback-porch", &dt->vback_porch) ? 0 : -EINVAL;
}
