/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel, bridge and backlight tracepoints share one format, so they read as one log. */
#ifndef LINUX_SIGNAGE_TRACE_H
#define LINUX_SIGNAGE_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#define SIGNAGE_STEP_EVENT(name)						\
	TRACE_EVENT(name,							\
		    TP_PROTO(struct device *dev, const char *step, u32 value),	\
		    TP_ARGS(dev, step, value),					\
		    TP_STRUCT__entry(__array(char, device, 32)			\
				     __array(char, step, 24)			\
				     __field(u32, value)),			\
		    TP_fast_assign(strscpy(__entry->device, dev_name(dev), 32);	\
				   strscpy(__entry->step, step, 24);		\
				   __entry->value = value;),			\
		    TP_printk("%s: %s (%u)", __entry->device, __entry->step,	\
			      __entry->value))

#endif
