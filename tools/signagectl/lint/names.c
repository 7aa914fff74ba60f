// SPDX-License-Identifier: GPL-2.0-only
/* Finds the properties and child nodes that no driver reads. */
#include <ctype.h>

#include "checks.h"

#define MAX_NAME	63
#define NAMES(...)	((const char * const []){ __VA_ARGS__, NULL })
#define IGNORED		"It is ignored, so the board does not behave as the tree says."

/* A test compares these four lists with the bindings. */
static const char * const panel_names[] = {
	"backlight", "label", "rotation", "power-supply", "enable-gpios", "power-good-gpios",
	"discharge-time-ms", "power-on-delay-ms", "seamless-handover", "clocks", "clock-names",
	"data-mapping", "bits-per-color", "vbyone-sections", "lg,local-dimming", "lg,opc",
	"lg,no-signal-pattern", "bit-select-gpios", "lvds-select-gpios", "data-format-gpios",
	"local-dimming-gpios", "opc-gpios", "agp-gpios", "power-to-video-delay-ms",
	"video-to-light-delay-ms", "power-to-light-delay-ms", "dark-to-video-off-delay-ms",
	"video-off-to-power-off-delay-ms", "power-cycle-delay-ms", "width-mm", "height-mm",
	"black-without-signal", "visible-lines", "vbyone-lanes", "vbyone-max-lane-rate-mbps",
	"line-rate-range-hz", "frame-rate-range-hz", "power-range-microvolt", "status", NULL
};

static const char * const backlight_names[] = {
	"pwms", "pwm-names", "power-supply", "supply-enable-gpios", "power-good-gpios",
	"enable-gpios", "fault-gpios", "default-brightness", "#cooling-cells",
	"supply-to-on-delay-ms", "supply-to-pwm-delay-ms", "pwm-to-on-delay-ms",
	"pwm-off-to-supply-off-delay-ms", "off-to-supply-off-delay-ms", "off-to-on-delay-ms",
	"startup-time-ms", "startup-min-duty-percent", "startup-fixed-duty", "duty-range-percent",
	"pwm-range-hz", "pwm-pulses-per-frame", "frame-rate-hz", "power-range-microvolt", "status",
	NULL
};

static const char * const encoder_names[] = {
	"power-supply", "vbyone-lanes", "vbyone-sections", "bits-per-color",
	"vbyone-max-lane-rate-mbps", "vbyone-lock-delay-ms", "powerdown-gpios", "bit-select-gpios",
	"htpdn-gpios", "lockn-gpios", "source-pads-lines", "source-max-vblank-lines", "status", NULL
};

static const char * const rk628f_names[] = {
	"clocks", "power-supply", "reset-gpios", "enable-gpios", "source-pads-lines",
	"source-max-vblank-lines", "status", NULL
};

static const char * const * const device_names[] = {
	[KIND_PANEL] = panel_names,
	[KIND_BACKLIGHT] = backlight_names,
	[KIND_ENCODER] = encoder_names,
	[KIND_RK628F] = rk628f_names,
};

static const char * const timing_names[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch", "vactive",
	"vfront-porch", "vsync-len", "vback-porch", "hsync-active", "vsync-active", "de-active",
	"pixelclk-active", "syncclk-active", "interlaced", "doublescan", NULL
};

static const char * const regulator_names[] = {
	"gpio", "gpios", "enable-active-high", "startup-delay-us", "off-on-delay-us", "vin-supply",
	"status", "regulator-min-microvolt", "regulator-max-microvolt", "regulator-always-on",
	"regulator-boot-on", NULL
};

/* The kernel's core or the bootloader reads these in any node. */
static const char * const common_names[] = {
	"compatible", "status", "secure-status", "name", "reg", "phandle", "linux,phandle",
	"#address-cells", "#size-cells", "pinctrl-names", "pinctrl-[0-9]*", "assigned-clocks",
	"assigned-clock-parents", "assigned-clock-rates*", "power-domains", "post-init-providers",
	"bootph-*", "u-boot,*", NULL
};

static const char * const flag_names[] = {
	"seamless-handover", "lg,local-dimming", "lg,opc", "lg,no-signal-pattern",
	"black-without-signal", "startup-fixed-duty", "source-pads-lines", NULL
};

/* What to write instead of the names that other drivers read */
static const struct {
	enum kind kind;
	const char *names, *remedy;
} moved[] = {
	{ KIND_PANEL, "display-timings",
	  "Remove it. For one fixed timing, put its values in a panel-timing node." },
	{ KIND_PANEL, "data-mirror", "Remove it. The driver cannot reverse the bit order." },
	{ KIND_PANEL, "*-supply", "Name VLCD's regulator in power-supply." },
	{ KIND_BACKLIGHT, "*-supply", "Name VBL's regulator in power-supply." },
	{ KIND_BACKLIGHT, "brightness-levels num-interpolated-steps max-brightness",
	  "Remove it: levels run from 0 to 1000. If the list falls, invert the PWM." },
	{ KIND_BACKLIGHT, "default-brightness-level", "Use default-brightness, from 0 to 1000." },
	{ KIND_BACKLIGHT, "post-pwm-on-delay-ms", "Use pwm-to-on-delay-ms." },
	{ KIND_BACKLIGHT, "pwm-off-delay-ms", "Use off-to-supply-off-delay-ms." },
};

/* Count the characters to insert, delete or replace. Letter case is free. */
unsigned int edit_distance(const char *first, const char *second)
{
	size_t length = strnlen(second, MAX_NAME);
	unsigned int row[MAX_NAME + 1];

	for (size_t j = 0; j <= length; j++)
		row[j] = j;

	for (size_t i = 0; first[i] && i < MAX_NAME; i++) {
		unsigned int diagonal = row[0]++;

		for (size_t j = 0; j < length; j++) {
			bool same = tolower((u8)first[i]) == tolower((u8)second[j]);
			unsigned int replaced = diagonal + !same;
			unsigned int skipped = min(row[j], row[j + 1]) + 1;

			diagonal = row[j + 1];
			row[j + 1] = min(replaced, skipped);
		}
	}

	return row[length];
}

static bool is_listed(const char *name, const char * const *list)
{
	while (*list && !matches_any(name, *list))
		list++;

	return *list;
}

static const char *nearest_name(const char *name, const char * const *known)
{
	const char *nearest = *known;

	while (*++known)
		if (edit_distance(name, *known) < edit_distance(name, nearest))
			nearest = *known;

	return nearest;
}

static void report_unknown(const struct node *node, const char *name, const char * const *known)
{
	const char *nearest = nearest_name(name, known);
	const char *remedy = text("Correct or remove it. The nearest known name is %s.", nearest);

	if (edit_distance(name, nearest) > 2)
		for (size_t i = 0; i < ARRAY_SIZE(moved); i++)
			if (moved[i].kind == kind_of(node) && matches_any(name, moved[i].names))
				remedy = moved[i].remedy;

	add_error(node, name, "the driver does not know this name", IGNORED, remedy);
}

static void check_properties(const struct node *node, const char * const *known)
{
	for (struct property *property = node->properties; property; property = property->next) {
		const char *name = property->name, *plural = text("%ss", name);

		if (matches_any(name, "*-gpio") && is_listed(plural, known) &&
		    !find_property(node, plural))
			add_warning(node, name, "this spelling is deprecated",
				    "Linux still reads it, but the binding does not allow it.",
				    text("Write %s.", plural));
		else if (!is_listed(name, known) && !is_listed(name, common_names))
			report_unknown(node, name, known);
		else if (property->length && is_listed(name, flag_names) &&
			 !read_cell(node, name, 0))
			add_error(node, name, "it is a flag, but has a value",
				  "The value is ignored, so the option is on.",
				  "Remove the property to turn the option off.");
	}
}

static void check_port_names(const struct node *port, bool panel)
{
	check_properties(port, panel ? NAMES("dual-lvds-odd-pixels", "dual-lvds-even-pixels") :
				       NAMES("reg"));
	for (struct node *child = port->child; child; child = child->sibling)
		if (is_named(child, "endpoint"))
			check_properties(child, panel ? NAMES("remote-endpoint") :
					 NAMES("remote-endpoint", "data-lanes", "bus-width"));
		else
			report_unknown(port, child->name, NAMES("endpoint"));
}

void check_names(const struct node *node)
{
	bool panel = kind_of(node) == KIND_PANEL;

	check_properties(node, device_names[kind_of(node)]);
	for (struct node *child = node->child; child; child = child->sibling) {
		if (kind_of(node) == KIND_BACKLIGHT) {
			report_unknown(node, child->name, backlight_names);
		} else if (panel && is_named(child, "panel-timing")) {
			check_properties(child, timing_names);
		} else if (is_named(child, "port")) {
			check_port_names(child, panel);
		} else if (is_named(child, "ports")) {
			for (struct node *port = child->child; port; port = port->sibling)
				check_port_names(port, panel);
		} else {
			report_unknown(node, child->name,
				       panel ? NAMES("panel-timing", "port", "ports") :
					       NAMES("ports"));
		}
	}
}

/* A regulator has many more properties than these, so report only the near misses. */
void check_regulator_names(const struct node *regulator)
{
	for (struct property *each = regulator->properties; each; each = each->next) {
		const char *name = each->name;

		if (matches_any(name, "enable-gpio enable-gpios"))
			add_error(regulator, name, "regulator-fixed does not read it",
				  "The rail is never switched.", "Name it gpio.");
		else if (!is_listed(name, regulator_names) &&
			 edit_distance(name, nearest_name(name, regulator_names)) <= 2)
			report_unknown(regulator, name, regulator_names);
	}
}
