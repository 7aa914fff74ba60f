// SPDX-License-Identifier: GPL-2.0-only
/* Writes an example device tree. It uses no macros, so dtc needs no preprocessor for it. */
#include "snippet.h"

#define EXAMPLE_VLCD_SETTLE_MS	5
#define EXAMPLE_VBL_SETTLE_MS	30
#define EXAMPLE_DISCHARGE_MS	300

struct snippet {
	FILE *out;
	int depth;
	unsigned int pins;
};

const char *strap_name(enum signage_strap strap)
{
	static const char * const names[SIGNAGE_STRAP_COUNT] = {
		[SIGNAGE_STRAP_BIT_SELECT] = "bit-select",
		[SIGNAGE_STRAP_LVDS_SELECT] = "lvds-select",
		[SIGNAGE_STRAP_FORMAT_0] = "data-format",
		[SIGNAGE_STRAP_LOCAL_DIMMING] = "local-dimming",
		[SIGNAGE_STRAP_OPC] = "opc",
		[SIGNAGE_STRAP_AGP] = "agp",
	};

	return names[strap];
}

/* Print one indented line. If it ends in "{", indent the following lines further. */
static __printf(2, 3) void put_line(struct snippet *snippet, const char *format, ...)
{
	char text[128];
	va_list args;
	int length;

	va_start(args, format);
	length = vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	fprintf(snippet->out, "%.*s%s\n", snippet->depth, "\t\t\t\t\t\t", text);
	snippet->depth += length < sizeof(text) && text[length - 1] == '{';
}

static void close_nodes(struct snippet *snippet, int count)
{
	while (count--) {
		snippet->depth--;
		put_line(snippet, "};");
	}
}

static void put_blank_line(struct snippet *snippet)
{
	fputc('\n', snippet->out);
}

static void put_pins(struct snippet *snippet, const char *name, unsigned int count, bool active_low)
{
	unsigned int pin = snippet->pins;

	if (count == 1)
		put_line(snippet, "%s-gpios = <&gpio1 %u %d>;", name, pin, active_low);
	else
		put_line(snippet, "%s-gpios = <&gpio1 %u %d>, <&gpio1 %u %d>;", name, pin,
			 active_low, pin + 1, active_low);
	snippet->pins += count;
}

static void put_rail(struct snippet *snippet, const char *name, u32 min_mv, u32 max_mv,
		     u32 settle_ms)
{
	put_line(snippet, "sign_%s: regulator-%s {", name, name);
	put_line(snippet, "compatible = \"regulator-fixed\";");
	put_line(snippet, "regulator-name = \"%s\";", name);
	if (max_mv) {
		put_line(snippet, "regulator-min-microvolt = <%u>;", (min_mv + max_mv) / 2 * 1000);
		put_line(snippet, "regulator-max-microvolt = <%u>;", (min_mv + max_mv) / 2 * 1000);
	}
	put_line(snippet, "startup-delay-us = <%u>;", settle_ms * 1000);
	close_nodes(snippet, 1);
	put_blank_line(snippet);
}

static void put_backlight(struct snippet *snippet, const struct extvbr_profile *profile)
{
	put_line(snippet, "sign_backlight: backlight {");
	put_line(snippet, "compatible = \"%s\";", profile->compatible);
	put_line(snippet, "power-supply = <&sign_vbl>;");
	put_pins(snippet, "supply-enable", 1, false);
	put_line(snippet, "pwms = <&pwm1 0 %u 0>;",
		 extvbr_period_ns(profile, profile->frame_hz * 1000, 0));
	put_pins(snippet, "enable", 1, false);
	put_pins(snippet, "fault", profile->boards, false);
	close_nodes(snippet, 1);
	put_blank_line(snippet);
}

static void put_endpoint(struct snippet *snippet, const char *label, const char *remote)
{
	put_line(snippet, "%s: endpoint {", label);
	put_line(snippet, "remote-endpoint = <&%s>;", remote);
	close_nodes(snippet, 1);
}

/* Print two ports. Each has its endpoint's label, the remote label, and a property or NULL. */
static void put_ports(struct snippet *snippet, const char * const port[2][3])
{
	put_line(snippet, "ports {");
	put_line(snippet, "#address-cells = <1>;");
	put_line(snippet, "#size-cells = <0>;");
	for (int i = 0; i < 2; i++) {
		put_blank_line(snippet);
		put_line(snippet, "port@%d {", i);
		put_line(snippet, "reg = <%d>;", i);
		if (port[i][2])
			put_line(snippet, "%s;", port[i][2]);
		put_endpoint(snippet, port[i][0], port[i][1]);
		close_nodes(snippet, 1);
	}
	close_nodes(snippet, 1);
}

static void link_back(struct snippet *snippet, const char * const port[3])
{
	put_blank_line(snippet);
	put_line(snippet, "&%s {", port[1]);
	put_line(snippet, "remote-endpoint = <&%s>;", port[0]);
	close_nodes(snippet, 1);
}

static void open_panel(struct snippet *snippet, const struct signage_desc *module)
{
	put_line(snippet, "panel {");
	put_line(snippet, "compatible = \"%s\";", module->compatible);
	put_line(snippet, "power-supply = <&sign_vlcd>;");
	put_pins(snippet, "enable", 1, false);
	put_line(snippet, "discharge-time-ms = <%u>;", EXAMPLE_DISCHARGE_MS);
	put_line(snippet, "backlight = <&sign_backlight>;");
	if (module->link == SIGNAGE_LINK_LVDS)
		put_line(snippet, "data-mapping = \"vesa-24\";");
	else
		put_line(snippet, "bits-per-color = <%u>;", default_depth(module));

	if (module->straps)
		put_line(snippet, "/* Leave out the straps that are soldered. */");
	for (int strap = 0; strap < SIGNAGE_STRAP_COUNT; strap++) {
		bool pair = strap == SIGNAGE_STRAP_FORMAT_0 &&
			    module->straps & BIT(SIGNAGE_STRAP_FORMAT_1);

		if (module->straps & BIT(strap) && strap_name(strap))
			put_pins(snippet, strap_name(strap), 1 + pair, false);
	}
	put_blank_line(snippet);
}

static void finish_lvds(struct snippet *snippet)
{
	static const char * const inputs[2][3] = {
		{ "sign_in_odd", "lvds0_out", "dual-lvds-odd-pixels" },
		{ "sign_in_even", "lvds1_out", "dual-lvds-even-pixels" },
	};

	put_ports(snippet, inputs);
	close_nodes(snippet, 2);
	link_back(snippet, inputs[0]);
	link_back(snippet, inputs[1]);
}

static void finish_vbyone(struct snippet *snippet, u32 lanes)
{
	static const char * const encoder[2][3] = {
		{ "sign_encoder_in", "display_out" },
		{ "sign_encoder_out", "sign_in" },
	};

	put_line(snippet, "port {");
	put_endpoint(snippet, encoder[1][1], encoder[1][0]);
	close_nodes(snippet, 2);
	put_blank_line(snippet);

	put_line(snippet, "encoder {");
	put_line(snippet, "compatible = \"vbyone-encoder\";");
	put_line(snippet, "vbyone-lanes = <%u>;", lanes);
	put_pins(snippet, "powerdown", 1, true);
	put_pins(snippet, "htpdn", 1, true);
	put_pins(snippet, "lockn", 1, true);
	put_blank_line(snippet);
	put_ports(snippet, encoder);
	close_nodes(snippet, 2);
	link_back(snippet, encoder[0]);
}

char *device_tree_snippet(const struct signage_desc *module,
			  const struct extvbr_profile *profile)
{
	bool lvds = module->link == SIGNAGE_LINK_LVDS;
	char *text = NULL;
	size_t size;
	struct snippet snippet = { .out = open_memstream(&text, &size) };

	if (!snippet.out)
		return NULL;

	put_line(&snippet, "/* Replace gpio1 and its pins, pwm1 and %s with your board's. */",
		 lvds ? "lvds*_out" : "display_out");
	put_line(&snippet, "/* Measure startup-delay-us and discharge-time-ms on your board. */");
	put_line(&snippet, "/ {");
	put_rail(&snippet, "vlcd", module->supply_mv.min, module->supply_mv.max,
		 EXAMPLE_VLCD_SETTLE_MS);
	put_rail(&snippet, "vbl", profile->supply_min_mv, profile->supply_max_mv,
		 EXAMPLE_VBL_SETTLE_MS);
	put_backlight(&snippet, profile);
	open_panel(&snippet, module);
	if (lvds)
		finish_lvds(&snippet);
	else
		finish_vbyone(&snippet, module->lanes);

	fclose(snippet.out);
	return text;
}
