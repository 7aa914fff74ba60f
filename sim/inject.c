// SPDX-License-Identifier: GPL-2.0-only
/* Counts the calls into the board's pins, PWM and rails, and fails chosen ones. */
#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "inject.h"
#include "wires.h"

static const char *const call_names[SIM_CALL_COUNT] = {
	[SIM_CALL_GPIO_REQUEST] = "gpio_request",
	[SIM_CALL_GPIO_DIRECTION] = "gpio_direction",
	[SIM_CALL_GPIO_SET] = "gpio_set",
	[SIM_CALL_GPIO_GET] = "gpio_get",
	[SIM_CALL_PWM] = "pwm",
	[SIM_CALL_REGULATOR] = "regulator",
	[SIM_CALL_I2C] = "i2c",
	[SIM_CALL_BUS] = "bus",
};

static DEFINE_SPINLOCK(lock);
static u64 calls[SIM_CALL_COUNT];
static u32 armed_calls, to_skip, to_fail, fired;
static ktime_t armed_until;

/* Return the error that this call must fail with, or 0. A failing call changes no wire. */
int sim_inject(enum sim_call call)
{
	unsigned long flags;
	int ret = 0;

	spin_lock_irqsave(&lock, flags);
	calls[call]++;
	if ((armed_calls & BIT(call)) && ktime_get() < armed_until) {
		if (to_skip) {
			to_skip--;
		} else if (to_fail) {
			to_fail--;
			fired++;
			ret = -EIO;
		}
	}
	spin_unlock_irqrestore(&lock, flags);

	return ret;
}
EXPORT_SYMBOL_GPL(sim_inject);

static int inject_show(struct seq_file *s, void *unused)
{
	unsigned int i;

	spin_lock_irq(&lock);
	seq_printf(s, "fired %u\n", fired);
	for (i = 0; i < SIM_CALL_COUNT; i++)
		seq_printf(s, "%s %llu\n", call_names[i], calls[i]);
	spin_unlock_irq(&lock);

	return 0;
}

static int inject_open(struct inode *inode, struct file *file)
{
	return single_open(file, inject_show, NULL);
}

/*
 * "KIND N K [MS]" makes K calls fail, starting with the Nth, for at most MS
 * milliseconds. KIND is a prefix of a call's name, "all", or "any". "any"
 * leaves out "bus", so that each call is counted only once.
 */
static ssize_t inject_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	char text[64] = "", kind[16];
	u32 mask = 0, nth, burst, ms = 0;
	unsigned int i;

	if (copy_from_user(text, from, min(size, sizeof(text) - 1)))
		return -EFAULT;
	if (sscanf(text, "%15s %u %u %u", kind, &nth, &burst, &ms) < 3 || !nth)
		return -EINVAL;

	for (i = 0; i < SIM_CALL_COUNT; i++)
		if (!strcmp(kind, "all") || (!strcmp(kind, "any") && i != SIM_CALL_BUS) ||
		    str_has_prefix(call_names[i], kind))
			mask |= BIT(i);
	if (!mask)
		return -EINVAL;

	spin_lock_irq(&lock);
	armed_calls = mask;
	to_skip = nth - 1;
	to_fail = burst;
	armed_until = ms ? ktime_add_ms(ktime_get(), ms) : KTIME_MAX;
	fired = 0;
	spin_unlock_irq(&lock);

	return size;
}

static const struct file_operations inject_fops = {
	.owner = THIS_MODULE,
	.open = inject_open,
	.read = seq_read,
	.write = inject_write,
	.llseek = seq_lseek,
	.release = single_release,
};

/* So that a test can show that the leak detector works */
static int leak(void *unused, u64 blocks)
{
	while (blocks--)
		if (!kzalloc(100, GFP_KERNEL))
			return -ENOMEM;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(leak_fops, NULL, leak, "%llu\n");

void sim_inject_init(void)
{
	debugfs_create_file_unsafe("leak", 0200, sim_debugfs, NULL, &leak_fops);
	debugfs_create_file("inject", 0600, sim_debugfs, NULL, &inject_fops);
}
