// SPDX-License-Identifier: GPL-2.0-only
/* For signagectl status: why a device that the device tree names lacks our driver. */
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "sysfs.h"
#include "unbound.h"

struct driver {
	const char *module;
	/* Its name under /sys/bus/BUS/drivers */
	const char *name;
	const char *generic_compatible;
	/* If not NULL, the driver also matches each panel's compatible followed by this. */
	const char *panel_suffix;
};

static const struct driver drivers[] = {
	{ "panel-signage", "panel-signage", "panel-signage", "" },
	{ "extvbr_bl", "extvbr-backlight", "extvbr-backlight", "-backlight" },
	{ "vbyone-encoder", "vbyone-encoder", "vbyone-encoder" },
	{ "rk628f", "rk628f", "rockchip,rk628f" },
};

enum cause { NOT_BOUND, MISSING, REJECTED, NOT_LOADED, WRONG_DRIVER };

static const struct {
	const char *state, *finding, *advice;
} causes[] = {
	[NOT_BOUND] = {
		"not bound", "is loaded, but its probe failed or waits for a supplier",
		"See the kernel log.",
	},
	[MISSING] = {
		"driver missing", "is not installed for the running kernel",
		"Install this kernel's headers, so that DKMS can build it.",
	},
	[REJECTED] = {
		"driver rejected", "is not loaded, and the kernel enforces module signatures",
		"If modprobe is refused, sign the module with a key that the kernel trusts.",
	},
	[NOT_LOADED] = {
		"driver not loaded", "is not loaded",
		"Load it with modprobe; if that fails, see the kernel log.",
	},
	[WRONG_DRIVER] = {
		"wrong driver", "cannot keep the power sequence: another driver took the node",
		"Remove the compatible that this driver matches; signagectl lint names it.",
	},
};

static bool driver_matches(const struct driver *driver, const char *compatible)
{
	const struct signage_desc *panel;

	for (panel = signage_descs; driver->panel_suffix && panel->compatible; panel++) {
		size_t length = strlen(panel->compatible);

		if (!strncmp(compatible, panel->compatible, length) &&
		    !strcmp(compatible + length, driver->panel_suffix))
			return true;
	}

	return !strcmp(compatible, driver->generic_compatible);
}

/* The property is a list of strings, and a board may put its own before ours. */
static const struct driver *find_driver(const char *sysfs_device)
{
	char list[VALUE_SIZE + 1] = "";

	if (!read_value(list, "%s/of_node/compatible", sysfs_device))
		return NULL;

	for (const char *each = list; *each; each += strlen(each) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
			if (driver_matches(&drivers[i], each))
				return &drivers[i];

	return NULL;
}

/* Return: true only if the kernel's index of modules can be read, and lacks @module. */
static bool module_is_missing(const char *sysfs, const char *release, const char *module)
{
	char path[PATH_MAX], file_name[NAME_MAX], *line = NULL;
	bool missing = true;
	size_t size = 0;
	FILE *index;

	snprintf(path, sizeof(path), "%s/../lib/modules/%s/modules.dep", sysfs, release);
	index = fopen(path, "r");
	if (!index)
		return false;

	snprintf(file_name, sizeof(file_name), "/%s.ko", module);
	while (missing && getline(&line, &size, index) > 0)
		missing = !strstr(line, file_name);

	free(line);
	fclose(index);
	return missing;
}

/* Secure Boot turns lockdown on, which demands signatures whatever sig_enforce says. */
static bool signatures_are_enforced(const char *sysfs)
{
	char value[VALUE_SIZE];

	if (read_value(value, "%s/module/module/parameters/sig_enforce", sysfs) && *value == 'Y')
		return true;

	return read_value(value, "%s/kernel/security/lockdown", sysfs) && !strstr(value, "[none]");
}

static enum cause find_cause(const char *sysfs, const char *release, const char *sysfs_device,
			     const struct driver *driver)
{
	if (path_exists("%s/subsystem/drivers/%s", sysfs_device, driver->name))
		return NOT_BOUND;
	if (release && module_is_missing(sysfs, release, driver->module))
		return MISSING;

	return signatures_are_enforced(sysfs) ? REJECTED : NOT_LOADED;
}

/* A copy of sysfs may lack the "driver" links, so the drivers' own files count too. */
static bool is_bound(const char *sysfs_device)
{
	static const char * const files[] = {
		"driver", "visible_area", "link_losses", "fault_count",
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (path_exists("%s/%s", sysfs_device, files[i]))
			return true;

	return false;
}

json_t *find_unbound_devices(const char *sysfs)
{
	char pattern[PATH_MAX], compatible[VALUE_SIZE] = "", value[VALUE_SIZE], link[VALUE_SIZE];
	const char *release = read_value(value, "%s/../proc/sys/kernel/osrelease", sysfs);
	json_t *devices = json_array();
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/bus/*/devices/*", sysfs);
	if (glob(pattern, 0, NULL, &found))
		return devices;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];
		const struct driver *driver = find_driver(path);
		const char *owner;
		enum cause cause;
		json_t *device;

		if (!driver)
			continue;

		owner = read_link_name(link, path, "driver");
		if (owner ? !strcmp(owner, driver->name) : is_bound(path))
			continue;

		read_value(compatible, "%s/of_node/compatible", path);
		cause = owner ? WRONG_DRIVER : find_cause(sysfs, release, path, driver);
		device = json_pack("{s:o, s:o, s:s, s:o*, s:o*, s:s, s:o}",
				   "device", json_text(basename(path)),
				   "compatible", json_text(compatible),
				   "module", driver->module,
				   "driver", owner ? json_text(owner) : NULL,
				   "kernel", release ? json_text(release) : NULL,
				   "state", causes[cause].state,
				   "why", json_sprintf("%s %s. %s", driver->module,
						       causes[cause].finding,
						       causes[cause].advice));
		json_array_append_new(devices, device);
	}

	globfree(&found);
	return devices;
}
