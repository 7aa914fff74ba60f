/* SPDX-License-Identifier: GPL-2.0-only */
/* Sysfs and debugfs. Returned strings share eight buffers, so a later call overwrites them. */
#ifndef HARNESS_FILES_H
#define HARNESS_FILES_H

#include "test.h"

#define DEVICES		"/sys/devices/platform/"
#define DEBUGFS		"/sys/kernel/debug/"
#define SIM		DEBUGFS "sim/"
#define COOLING		"/sys/class/thermal/cooling_device0/"

/* The devices, by their names on our own board. A real board's /sim-names renames them. */
#define VIRTUAL_MODULE	"lcd"
#define PINS		"pins"
#define PWM		"pwm"
#define HOST		"host"
#define TRANSMITTER	"transmitter"
#define PANEL		"panel"
#define BACKLIGHT	"backlight"

bool exists(const char *path);
/* Without the last newline */
const char *read_text(const char *path);
long long read_number(const char *path);
/* Returns 0 or a negative errno. */
PRINTF_LIKE(2, 3) int try_write(const char *path, const char *format, ...);
PRINTF_LIKE(2, 3) void write_text(const char *path, const char *format, ...);
/* The number after @key, which starts a line of @lines */
long long field(const char *lines, const char *key);

const char *device_name(const char *device);
/* The sysfs path of a platform or I2C device's file, whether it exists or not */
const char *device_path(const char *device, const char *file);
/* Read a device's sysfs attribute, as in attribute(PANEL, "state"). */
const char *attribute(const char *device, const char *name);
long long attribute_number(const char *device, const char *name);

/* The path of a backlight class attribute. Without a backlight, the path does not exist. */
const char *backlight_path(const char *name);
void set_brightness(int level);
int brightness(void);

#endif
