/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM vbyone

#if !defined(VBYONE_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define VBYONE_TRACE_H

#include <linux/signage_trace.h>

SIGNAGE_STEP_EVENT(vbyone_step);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE vbyone_trace
#include <trace/define_trace.h>
