// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <libkmod.h>
#include <sys/reboot.h>
#include <sys/utsname.h>

#include "harness.h"

#define PROBE_SETTLE_MS	20

static struct kmod_ctx *kmod(void)
{
	static const char *const no_configuration[] = { NULL };
	const char *root = getenv("MODULE_ROOT") ?: "";
	static struct kmod_ctx *ctx;
	struct utsname system;

	if (!ctx) {
		uname(&system);
		ctx = kmod_new(text("%s/lib/modules/%s", root, system.release), no_configuration);
		CHECK(ctx && !kmod_load_resources(ctx));
	}

	return ctx;
}

/* Returns -ENOENT if no module has this name or alias. */
static int insert(const char *alias)
{
	struct kmod_list *found = NULL, *entry;
	int ret = kmod_module_new_from_lookup(kmod(), alias, &found);

	if (!ret && !found)
		return -ENOENT;

	kmod_list_foreach(entry, found) {
		struct kmod_module *module = kmod_module_get_module(entry);

		ret = ret ?: kmod_module_probe_insert_module(module, 0, NULL, NULL, NULL, NULL);
		kmod_module_unref(module);
	}
	kmod_module_unref_list(found);

	return ret;
}

int load_module(const char *name)
{
	int ret = insert(name);

	sleep_ms(PROBE_SETTLE_MS);

	return ret;
}

static void insert_for(const char *modalias_path)
{
	const char *alias = read_text(modalias_path);
	int ret = insert(alias);

	if (ret && ret != -ENOENT)
		FAIL("cannot load the module for %s: %s", alias, strerror(-ret));
}

void load_driver_of(const char *device)
{
	if (exists(device_path(device, "")))
		insert_for(text("%s", device_path(device, "modalias")));
	sleep_ms(PROBE_SETTLE_MS);
}

static void insert_matching(const char *pattern, bool (*wanted)(const char *alias))
{
	glob_t found;
	size_t i;

	if (glob(pattern, 0, NULL, &found))
		return;

	for (i = 0; i < found.gl_pathc; i++)
		if (!wanted || wanted(read_text(found.gl_pathv[i])))
			insert_for(found.gl_pathv[i]);
	globfree(&found);
}

static void load_matching(const char *pattern, bool (*wanted)(const char *alias))
{
	insert_matching(pattern, wanted);
	sleep_ms(PROBE_SETTLE_MS);
}

void load_drivers_at_once(void)
{
	insert_matching("/sys/bus/platform/devices/*/modalias", NULL);
	insert_matching("/sys/bus/i2c/devices/*/modalias", NULL);
	wait_for_display();
}

static bool is_supplier(const char *alias)
{
	if (strstr(alias, "Cregulator-fixed"))
		return true;

	return strstr(alias, "Csim,") && !strstr(alias, "-host") && !strstr(alias, "transmitter");
}

void load_suppliers(void)
{
	load_matching("/sys/bus/platform/devices/*/modalias", is_supplier);
}

/* A real driver cannot wait for its registers to appear. */
static void load_register_models(void)
{
	if (!board_is(REAL_SOCS) && !exists(DEVICES "tpm-model"))
		return;

	load_driver_of(VIRTUAL_MODULE);
	CHECK_EQ(load_module("sim-soc"), 0);
}

void load_drivers(void)
{
	load_register_models();
	load_matching("/sys/bus/platform/devices/*/modalias", NULL);
	load_matching("/sys/bus/i2c/devices/*/modalias", NULL);
}

int unload_module(const char *name)
{
	struct kmod_module *module;
	int ret;

	CHECK(!kmod_module_new_from_name(kmod(), name, &module));
	ret = kmod_module_remove_module(module, KMOD_REMOVE_NOLOG);
	kmod_module_unref(module);

	return ret;
}

bool is_loaded(const char *name)
{
	struct kmod_module *module;
	bool live;

	CHECK(!kmod_module_new_from_name(kmod(), name, &module));
	live = kmod_module_get_initstate(module) == KMOD_MODULE_LIVE;
	kmod_module_unref(module);

	return live;
}

bool is_bound(const char *device)
{
	return exists(device_path(device, "driver"));
}

int unbind_device(const char *device)
{
	return try_write(device_path(device, "driver/unbind"), "%s", device_name(device));
}

void probe_device(const char *device)
{
	try_write(device_path(device, "subsystem/drivers_probe"), "%s", device_name(device));
	sleep_ms(PROBE_SETTLE_MS);
}

bool kernel_is_6_1(void)
{
	return !strncmp(read_text("/proc/sys/kernel/osrelease"), "6.1.", 4);
}

int suspend_and_resume(void)
{
	write_text("/sys/power/pm_test", "devices");

	return try_write("/sys/power/state", "mem");
}

static NO_RETURN void stop_machine(int how)
{
	tell_runner("done", "but for the stop");
	log_only_warnings();
	reboot(how);
	FAIL("the machine did not stop: %m");
}

void restart(void)
{
	stop_machine(RB_AUTOBOOT);
}

void power_off(void)
{
	stop_machine(RB_POWER_OFF);
}
