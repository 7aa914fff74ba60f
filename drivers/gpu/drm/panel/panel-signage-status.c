// SPDX-License-Identifier: GPL-2.0-only
/* Report the panel's state through sysfs, uevents, debugfs and the tracepoint. */
#include <linux/seq_file.h>
#include <linux/signage_report.h>

#include "panel-signage-private.h"

#define CREATE_TRACE_POINTS
#include "panel_signage_trace.h"

static const char *const state_names[] = {
	[SIGNAGE_OFF] = "off",
	[SIGNAGE_STARTING] = "starting",
	[SIGNAGE_ILLEGAL_MODE] = "illegal mode",
	[SIGNAGE_WRONG_CLOCK] = "wrong clock",
	[SIGNAGE_NO_LINK] = "no link",
	[SIGNAGE_LOW_SUPPLY] = "low supply",
	[SIGNAGE_LED_FAULT] = "LED fault",
	[SIGNAGE_BACKLIGHT_OFF] = "backlight off",
	[SIGNAGE_FAILED] = "failed",
	[SIGNAGE_LIT] = "lit",
};

void signage_trace(struct signage_panel *panel, const char *step, u32 value)
{
	trace_panel_signage_step(panel->dev, step, value);
}

void signage_publish_state(struct signage_panel *panel)
{
	static const u8 by_backlight[] = {
		[EXTVBR_STATUS_OFF] = SIGNAGE_BACKLIGHT_OFF,
		[EXTVBR_STATUS_STARTING] = SIGNAGE_STARTING,
		[EXTVBR_STATUS_ON] = SIGNAGE_LIT,
		[EXTVBR_STATUS_LED_FAULT] = SIGNAGE_LED_FAULT,
		[EXTVBR_STATUS_LOW_SUPPLY] = SIGNAGE_LOW_SUPPLY,
		[EXTVBR_STATUS_FAILED] = SIGNAGE_FAILED,
	};
	enum signage_state state;

	mutex_lock(&panel->state_lock);

	state = panel->own_state;
	if (state == SIGNAGE_LIT && panel->extvbr)
		state = by_backlight[READ_ONCE(panel->extvbr->status)];

	if (state != panel->state) {
		WRITE_ONCE(panel->state, state);
		signage_trace(panel, state_names[state], 0);
		signage_notify(panel->dev, "state", state_names[state]);
	}

	mutex_unlock(&panel->state_lock);
}

void signage_set_state(struct signage_panel *panel, enum signage_state state)
{
	mutex_lock(&panel->state_lock);
	panel->own_state = state;
	mutex_unlock(&panel->state_lock);

	signage_publish_state(panel);
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", state_names[READ_ONCE(panel->state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t visible_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct signage_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%ux%u\n", panel->desc.typical.hactive,
			  panel->desc.visible_lines);
}
static DEVICE_ATTR_RO(visible_area);

static struct attribute *signage_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_visible_area.attr,
	NULL
};

static const struct attribute_group signage_group = { .attrs = signage_attrs };

const struct attribute_group *signage_groups[] = { &signage_group, NULL };

static int signage_debugfs_show(struct seq_file *file, void *unused)
{
	struct signage_panel *panel = file->private;
	const struct signage_timing *timing = &panel->timing;
	int strap;

	mutex_lock(&panel->lock);

	seq_printf(file, "module: %s\nlabel: %s\nstate: %s\nVLCD: %s\nbits per colour: %u\n",
		   panel->desc.compatible, panel->label, state_names[READ_ONCE(panel->state)],
		   str_on_off(panel->vlcd.on), panel->peer.bpc);
	if (panel->request.power && timing->clock_khz)
		seq_printf(file, "mode: %ux%u of %ux%u, %u kHz\n", timing->hactive, timing->vactive,
			   timing->htotal, timing->vtotal, timing->clock_khz);

	for (strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++)
		if (panel->desc.straps & BIT(strap))
			seq_printf(file, "strap %s%s: %c, %s\n", signage_strap_names[strap],
				   strap == SIGNAGE_STRAP_FORMAT_1 ? " bit 1" : "",
				   panel->strap_levels & BIT(strap) ? 'H' : 'L',
				   panel->straps[strap].desc ? "driven" : "soldered");

	mutex_unlock(&panel->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(signage_debugfs);

const struct file_operations *const signage_debugfs_ops = &signage_debugfs_fops;
