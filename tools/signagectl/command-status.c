// SPDX-License-Identifier: GPL-2.0-only
/* signagectl status: read the drivers' state from sysfs, and explain it. */
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli.h"
#include "sysfs.h"
#include "unbound.h"

struct meaning {
	const char *state;
	bool trouble;
	const char *words;
};

static const struct meaning panel_states[] = {
	{ "lit", false, "The panel and the backlight are on." },
	{ "starting", false, "Not on yet: the datasheet's power-on delays are running." },
	{ "off", false, "Off because no mode is set, or the display is blanked or suspended." },
	{ "backlight off", false,
	  "The backlight is switched off or at brightness 0; the panel has power and video." },
	{ "illegal mode", true,
	  "Off because the panel does not take this mode; the kernel log names the limit." },
	{ "wrong clock", true,
	  "Off because the board cannot make this mode's clocks; the kernel log gives them." },
	{ "no link", true, "The backlight is off because the V-by-One link is down." },
	{ "low supply", true, "Off because a regulator reports under-voltage." },
	{ "LED fault", true, "The LED driver reports a fault; some or all LEDs are off." },
	{ "failed", true,
	  "Off because a rail, a pin or the PWM could not be set; see the kernel log." },
	{ }
};

static const struct meaning link_states[] = {
	{ "locked", false, "The receiver has locked." },
	{ "unmonitored", false, "Sending. LOCKN is not wired, so link loss is not detected." },
	{ "off", false, "Not sending, since no mode is set." },
	{ "training", false, "Waiting for the receiver to answer on HTPDN and LOCKN." },
	{ "lost", true,
	  "No lock; retraining and power cycling. If it lasts, check the cable and VLCD." },
	{ "failed", true,
	  "No lock, and no longer trying. Check the cable, then write 1 to link_recovery." },
	{ }
};

static const struct meaning backlight_states[] = {
	{ "fault", true, "The LED driver reports a fault. Check VBL, LED cables and cooling." },
	{ "at 0", false, "The brightness is 0; write a higher level to its brightness file." },
	{ "off", false, "Switched off through bl_power, by the panel driver or by a program." },
	{ "ready", false, "No fault. It is on whenever the panel driver enables it." },
	{ }
};

static const char nothing_bound[] =
	"No panel, link or backlight is bound. Check the device tree and the kernel log.";

struct status {
	const char *sysfs;
	bool trouble;
};

static void add_text(json_t *device, const char *key, const char *dir, const char *file)
{
	char value[VALUE_SIZE];

	if (read_value(value, "%s/%s", dir, file))
		json_object_set_new(device, key, json_text(value));
}

/* Return: the number, or -1 if there is none. */
static long add_number(json_t *device, const char *dir, const char *file)
{
	char value[VALUE_SIZE], *end;
	long number;

	if (!read_value(value, "%s/%s", dir, file))
		return -1;

	number = strtol(value, &end, 10);
	if (end == value || *end)
		return -1;

	json_object_set_new(device, file, json_integer(number));
	return number;
}

static void add_state(struct status *status, json_t *device, const struct meaning *meaning,
		      const char *state)
{
	state = state ?: "unreadable";
	while (meaning->state && strcmp(meaning->state, state))
		meaning++;

	json_object_set_new(device, "state", json_text(state));
	json_object_set_new(device, "why",
			    json_string(meaning->words ?: "signagectl does not know this state."));
	status->trouble |= meaning->trouble || !meaning->state;
}

/* Read the mode from debugfs, which needs root, and name the value that is illegal. */
static void explain_mode(const struct status *status, json_t *device, const char *dir)
{
	char debugfs[VALUE_SIZE], compatible[VALUE_SIZE], reason[SIGNAGE_REASON_SIZE];
	const struct signage_desc *module = signage_descs;
	struct signage_timing t = { };
	const char *mode;

	if (!read_value(debugfs, "%s/kernel/debug/panel-signage/%s", status->sysfs,
			basename(dir)) ||
	    !read_value(compatible, "%s/of_node/compatible", dir))
		return;

	while (module->compatible && strcmp(module->compatible, compatible))
		module++;

	mode = strstr(debugfs, "\nmode: ");
	if (module->compatible && mode &&
	    sscanf(mode, " mode: %5ux%5u of %5ux%5u, %8u kHz", &t.hactive, &t.vactive, &t.htotal,
		   &t.vtotal, &t.clock_khz) == 5 && !signage_timing_legal(module, &t, reason))
		json_object_set_new(device, "why",
				    json_sprintf("Off because the mode is illegal: %s.", reason));
}

static void read_panel(struct status *status, json_t *device, const char *dir)
{
	char value[VALUE_SIZE];
	const char *state = read_value(value, "%s/state", dir);

	add_text(device, "label", dir, "of_node/label");
	add_text(device, "visible_area", dir, "visible_area");
	add_state(status, device, panel_states, state);
	if (state && !strcmp(state, "illegal mode"))
		explain_mode(status, device, dir);
}

static void read_link(struct status *status, json_t *device, const char *dir)
{
	char value[VALUE_SIZE];

	add_number(device, dir, "link_losses");
	add_number(device, dir, "link_recovery");
	add_state(status, device, link_states, read_value(value, "%s/link_state", dir));
}

static void read_backlight(struct status *status, json_t *device, const char *dir)
{
	long fault = add_number(device, dir, "fault"), brightness, power;
	const char *state = "ready";
	char class[PATH_MAX];

	/* The class device has its parent's name. */
	snprintf(class, sizeof(class), "%s/backlight/%s", dir, basename(dir));
	add_number(device, dir, "fault_count");
	brightness = add_number(device, class, "brightness");
	add_number(device, class, "actual_brightness");
	add_number(device, class, "max_brightness");
	power = add_number(device, class, "bl_power");

	if (fault)
		state = fault > 0 ? "fault" : NULL;
	else if (!brightness)
		state = "at 0";
	else if (power > 0)
		state = "off";
	add_state(status, device, backlight_states, state);
}

/* Find devices by their sysfs files, because a transmitter can have any driver and any bus. */
static const struct kind {
	const char *key, *title, *file;
	void (*read)(struct status *status, json_t *device, const char *dir);
} kinds[] = {
	{ "panels", "Panel", "visible_area", read_panel },
	{ "links", "Link", "link_losses", read_link },
	{ "backlights", "Backlight", "fault_count", read_backlight },
};

static json_t *read_devices(struct status *status, const struct kind *kind)
{
	json_t *devices = json_array();
	char pattern[PATH_MAX];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/bus/*/devices/*/%s", status->sysfs, kind->file);
	if (glob(pattern, 0, NULL, &found))
		return devices;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *dir = found.gl_pathv[i];
		json_t *device;

		*strrchr(dir, '/') = '\0';
		device = json_pack("{s:o}", "device", json_text(basename(dir)));
		add_text(device, "compatible", dir, "of_node/compatible");
		kind->read(status, device, dir);
		json_array_append_new(devices, device);
	}

	globfree(&found);
	return devices;
}

static const char *text_of(const json_t *object, const char *key)
{
	return json_string_value(json_object_get(object, key));
}

static void print_device(const char *title, json_t *device)
{
	const char *key;
	json_t *value;

	printf("%s %s: %s\n  %s\n", title, text_of(device, "device"),
	       text_of(device, "state"), text_of(device, "why"));
	json_object_foreach(device, key, value) {
		if (json_is_integer(value))
			printf("  %-18s %" JSON_INTEGER_FORMAT "\n", key,
			       json_integer_value(value));
		else if (strcmp(key, "device") && strcmp(key, "state") && strcmp(key, "why"))
			printf("  %-18s %s\n", key, json_string_value(value));
	}
}

static void print_status(const json_t *report)
{
	json_t *device;
	size_t index;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		json_array_foreach(json_object_get(report, kinds[i].key), index, device)
			print_device(kinds[i].title, device);
	json_array_foreach(json_object_get(report, "unbound"), index, device)
		print_device("Device", device);

	if (text_of(report, "why") && !json_array_size(json_object_get(report, "unbound")))
		puts(text_of(report, "why"));
	if (text_of(report, "deferred"))
		printf("Waiting for a supplier:\n%s\n", text_of(report, "deferred"));
}

static bool take_option(void *context, int letter, const char *value)
{
	struct status *status = context;
	struct stat about;

	status->sysfs = value;
	if (stat(value, &about))
		return fail("--sysfs %s: %s", value, strerror(errno));

	return S_ISDIR(about.st_mode) || fail("--sysfs %s: %s", value, strerror(ENOTDIR));
}

enum outcome command_status(int argc, char **argv, bool json)
{
	static const struct option options[] = { { "sysfs", required_argument, NULL, 's' }, { } };
	struct status status = { .sysfs = "/sys" };
	json_t *report, *unbound;
	size_t devices = 0;

	if (!read_options(argc, argv, options, take_option, &status) ||
	    !expect_operands(argc, argv, 0, "no operand"))
		return OUTCOME_BAD_INPUT;

	report = json_object();
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		json_t *found = read_devices(&status, &kinds[i]);

		devices += json_array_size(found);
		json_object_set_new(report, kinds[i].key, found);
	}

	unbound = find_unbound_devices(status.sysfs);
	status.trouble |= json_array_size(unbound) > 0;
	json_object_set_new(report, "unbound", unbound);

	if (!json_array_size(json_object_get(report, "panels")) || json_array_size(unbound))
		add_text(report, "deferred", status.sysfs, "kernel/debug/devices_deferred");
	if (!devices) {
		json_object_set_new(report, "why", json_string(nothing_bound));
		status.trouble = true;
	}

	if (json) {
		print_json(report);
	} else {
		print_status(report);
		json_decref(report);
	}

	return status.trouble ? OUTCOME_BROKEN : OUTCOME_GOOD;
}
