/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_KERNEL_H
#define SHIM_LINUX_KERNEL_H

#include <stdarg.h>
#include <stdio.h>

#include <asm/byteorder.h>
#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#define __printf(string, first)	__attribute__((__format__(printf, string, first)))
#define __aligned(bytes)	__attribute__((__aligned__(bytes)))
#define __packed		__attribute__((__packed__))

#ifndef __always_inline
#define __always_inline		inline
#endif

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, d)	({ __auto_type up_ = (d); ((n) + up_ - 1) / up_; })
#define DIV_ROUND_UP_ULL(n, d)	DIV_ROUND_UP((u64)(n), d)
/* Only for values that are not negative. */
#define DIV_ROUND_CLOSEST(n, d)	({ __auto_type by_ = (d); ((n) + by_ / 2) / by_; })

static inline __printf(3, 4) int scnprintf(char *text, size_t size, const char *format, ...)
{
	va_list args;
	int length;

	va_start(args, format);
	length = vsnprintf(text, size, format, args);
	va_end(args);

	return min_t(int, length, size - 1);
}

#endif
