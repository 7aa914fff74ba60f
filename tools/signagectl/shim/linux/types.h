/* SPDX-License-Identifier: GPL-2.0-only */
/* This directory replaces the kernel headers that the drivers' and the judge's files include. */
#ifndef SHIM_LINUX_TYPES_H
#define SHIM_LINUX_TYPES_H

/* The C library includes the system's header of this name, and needs it. */
#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;
typedef __s64 s64;

#endif
