/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SYSFS_H
#define SYSFS_H

#include <linux/kernel.h>

#define VALUE_SIZE	512

/* Return: @value, or NULL if the file is empty or cannot be read. Its last newline is dropped. */
__printf(2, 3) const char *read_value(char value[VALUE_SIZE], const char *format, ...);
/* Return: the last part of a symbolic link's target, in @value, or NULL if there is no link. */
const char *read_link_name(char value[VALUE_SIZE], const char *dir, const char *link);
__printf(1, 2) bool path_exists(const char *format, ...);

#endif
