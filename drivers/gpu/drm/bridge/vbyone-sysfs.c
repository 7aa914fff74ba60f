// SPDX-License-Identifier: GPL-2.0-only
/* The bridge's sysfs attributes and debugfs files. */
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/signage_report.h>

#include "vbyone-private.h"

static struct dentry *debugfs_dir;

static void vbyone_pointer_release(struct device *dev, void *resource)
{
}

/*
 * Find the bridge through devres, because the device's driver data belongs to the
 * transmitter. Return NULL during an unbind, which unlinks all resources before it
 * removes our files.
 */
static struct vbyone *dev_to_vbyone(struct device *dev)
{
	struct vbyone **found = devres_find(dev, vbyone_pointer_release, NULL, NULL);

	return found ? *found : NULL;
}

static ssize_t link_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone *vbyone = dev_to_vbyone(dev);

	return vbyone ? sysfs_emit(buf, "%s\n", READ_ONCE(vbyone->state)) : -ENODEV;
}
static DEVICE_ATTR_RO(link_state);

static ssize_t link_losses_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone *vbyone = dev_to_vbyone(dev);

	return vbyone ? sysfs_emit(buf, "%u\n", READ_ONCE(vbyone->losses)) : -ENODEV;
}
static DEVICE_ATTR_RO(link_losses);

static ssize_t link_recovery_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone *vbyone = dev_to_vbyone(dev);

	return vbyone ? sysfs_emit(buf, "%d\n", READ_ONCE(vbyone->recovery)) : -ENODEV;
}

static ssize_t link_recovery_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct vbyone *vbyone = dev_to_vbyone(dev);
	bool recovery;

	if (!vbyone)
		return -ENODEV;
	if (kstrtobool(buf, &recovery))
		return -EINVAL;

	mutex_lock(&vbyone->lock);
	if (recovery != vbyone->recovery) {
		WRITE_ONCE(vbyone->recovery, recovery);
		signage_notify_number(dev, "link_recovery", recovery);
		if (!vbyone->halted)
			signage_timer_fire(&vbyone->timer);
	}
	mutex_unlock(&vbyone->lock);

	return count;
}
static DEVICE_ATTR_RW(link_recovery);

static struct attribute *vbyone_attrs[] = {
	&dev_attr_link_state.attr,
	&dev_attr_link_losses.attr,
	&dev_attr_link_recovery.attr,
	NULL
};

static const struct attribute_group vbyone_group = { .attrs = vbyone_attrs };

static int vbyone_debugfs_show(struct seq_file *file, void *unused)
{
	struct vbyone *vbyone = file->private;
	const struct vbyone_format *format = &vbyone->format;
	const struct drm_display_mode *mode = &vbyone->stream.mode;
	bool deep_input;

	mutex_lock(&vbyone->lock);
	deep_input = vbyone->stream.input_bus_format == MEDIA_BUS_FMT_RGB101010_1X30;

	seq_printf(file, "link: %s\nlanes: %u\nsections: %u\nbits per colour: %u\n",
		   vbyone->state, format->lanes, format->sections, format->bpc);
	seq_printf(file, "pins: %s\nlosses: %u\nattempts: %u\n",
		   !vbyone->tx.ops->locked && !vbyone->tx.ops->receiver_present ? "not wired" :
		   vbyone->tx.interrupts ? "interrupt" : "polled",
		   vbyone->losses, vbyone->attempts);
	if (vbyone->input_active)
		seq_printf(file, "mode: %ux%u of %ux%u, %d kHz\npadding: %u lines\nlane rate: %llu kb/s\n",
			   mode->hdisplay, mode->vdisplay, mode->htotal, mode->vtotal, mode->clock,
			   mode->vdisplay - vbyone->stream.input_lines,
			   vbyone_lane_kbps(format, mode->clock));
	if (vbyone->input_active)
		seq_printf(file, "input: %u bits\n", deep_input ? 30 : 24);

	mutex_unlock(&vbyone->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vbyone_debugfs);

static int vbyone_test_pattern_get(void *data, u64 *on)
{
	struct vbyone *vbyone = data;

	*on = READ_ONCE(vbyone->stream.test_pattern);
	return 0;
}

/* Restart the link with the backlight off, because the pattern may use another clock. */
static int vbyone_test_pattern_set(void *data, u64 on)
{
	struct vbyone *vbyone = data;

	if (on > 1)
		return -EINVAL;

	mutex_lock(&vbyone->lock);
	if (on != vbyone->stream.test_pattern) {
		WRITE_ONCE(vbyone->stream.test_pattern, on);
		if (vbyone->input_active && !vbyone_inhibited(vbyone)) {
			vbyone_stop(vbyone);
			vbyone_power_early(vbyone);
			vbyone_start(vbyone);
		}
	}
	mutex_unlock(&vbyone->lock);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(test_pattern_fops, vbyone_test_pattern_get, vbyone_test_pattern_set,
			 "%llu\n");

int vbyone_add_files(struct vbyone *vbyone)
{
	struct device *dev = vbyone->dev;
	struct vbyone **resource;
	struct dentry *file;
	char *name;
	int ret;

	resource = devres_alloc(vbyone_pointer_release, sizeof(*resource), GFP_KERNEL);
	if (!resource)
		return -ENOMEM;

	*resource = vbyone;
	devres_add(dev, resource);

	ret = devm_device_add_group(dev, &vbyone_group);
	if (ret)
		return ret;

	ret = devm_signage_add_debugfs(dev, debugfs_dir, vbyone, &vbyone_debugfs_fops);
	if (ret || !vbyone->tx.has_test_pattern)
		return ret;

	name = devm_kasprintf(dev, GFP_KERNEL, "%s-test-pattern", dev_name(dev));
	if (!name)
		return -ENOMEM;

	file = debugfs_create_file_unsafe(name, 0600, debugfs_dir, vbyone, &test_pattern_fops);
	return devm_add_action_or_reset(dev, signage_remove_debugfs, file);
}

static int __init vbyone_init(void)
{
	debugfs_dir = debugfs_create_dir("vbyone", NULL);
	return 0;
}

/* When built in, this must run before the transmitters' drivers probe. */
subsys_initcall(vbyone_init);

static void __exit vbyone_exit(void)
{
	debugfs_remove(debugfs_dir);
	signage_wait_for_module_put();
}
module_exit(vbyone_exit);
