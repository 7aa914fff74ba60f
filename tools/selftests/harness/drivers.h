/* SPDX-License-Identifier: GPL-2.0-only */
/* Kernel modules, devices and the machine. Functions that return an int return 0 or -errno. */
#ifndef HARNESS_DRIVERS_H
#define HARNESS_DRIVERS_H

#include "test.h"

/* By modalias, as udev does. Deferred probes have run when these return. */
void load_drivers(void);
/* Not for a real SoC; with no pause but for the display to appear */
void load_drivers_at_once(void);
void load_driver_of(const char *device);
/* Load the virtual board's parts, except the display controller. This loads none of our drivers. */
void load_suppliers(void);

/* By name */
int load_module(const char *name);
int unload_module(const char *name);
bool is_loaded(const char *name);

bool is_bound(const char *device);
int unbind_device(const char *device);
/* Asks the bus to probe it again; is_bound() tells the result. */
void probe_device(const char *device);

bool kernel_is_6_1(void);

/* Suspends and resumes the devices, with five seconds between. */
int suspend_and_resume(void);
/* These end the test and its boot; use log_require() for what must follow. */
NO_RETURN void restart(void);
NO_RETURN void power_off(void);

#endif
