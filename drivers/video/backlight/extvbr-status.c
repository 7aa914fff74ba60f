// SPDX-License-Identifier: GPL-2.0-only
/* Report the backlight's state through sysfs, debugfs and the tracepoint. */
#include <linux/seq_file.h>
#include <linux/string_helpers.h>

#include "extvbr-private.h"

#define CREATE_TRACE_POINTS
#include "extvbr_trace.h"

void extvbr_trace(struct extvbr *bl, const char *step)
{
	trace_extvbr_step(bl->dev, step, bl->duty);
}

static enum extvbr_status extvbr_current_status(const struct extvbr *bl)
{
	if (bl->phase == EXTVBR_STOPPING)
		return EXTVBR_STATUS_FAILED;
	if (!extvbr_on_requested(bl) || bl->request.halted)
		return EXTVBR_STATUS_OFF;
	if (bl->trouble)
		return bl->trouble;
	if (bl->led_fault.present)
		return EXTVBR_STATUS_LED_FAULT;

	return bl->phase == EXTVBR_LIT ? EXTVBR_STATUS_ON : EXTVBR_STATUS_STARTING;
}

/* Tell the panel if the status has changed. With @always, tell it in any case. */
void extvbr_publish_status(struct extvbr *bl, bool always)
{
	enum extvbr_status status = extvbr_current_status(bl);

	if (status == bl->peer.status && !always)
		return;

	WRITE_ONCE(bl->peer.status, status);
	if (bl->changed)
		bl->changed(bl->changed_data);
}

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct extvbr *bl = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(bl->led_fault.present));
}
static DEVICE_ATTR_RO(fault);

static ssize_t fault_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct extvbr *bl = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(bl->led_fault.count));
}
static DEVICE_ATTR_RO(fault_count);

static struct attribute *extvbr_attrs[] = {
	&dev_attr_fault.attr,
	&dev_attr_fault_count.attr,
	NULL
};

static const struct attribute_group extvbr_group = { .attrs = extvbr_attrs };

const struct attribute_group *extvbr_groups[] = { &extvbr_group, NULL };

static int extvbr_debugfs_show(struct seq_file *file, void *unused)
{
	struct extvbr *bl = file->private;

	mutex_lock(&bl->lock);
	seq_printf(file,
		   "profile: %s\nVBL: %s\nON: %s\nperiod: %u ns\nduty: %u.%02u%%\n"
		   "level: %u\ncooling state: %u\nfault: %s\nrestarts: %u\n",
		   bl->profile.compatible, str_on_off(bl->vbl.on), str_on_off(bl->on.active),
		   bl->period_ns, bl->duty / EXTVBR_PERCENT, bl->duty % EXTVBR_PERCENT / 100,
		   bl->request.level, bl->request.cooling_state, str_yes_no(bl->led_fault.present),
		   bl->backoff.losses);
	mutex_unlock(&bl->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(extvbr_debugfs);

const struct file_operations *const extvbr_debugfs_ops = &extvbr_debugfs_fops;
