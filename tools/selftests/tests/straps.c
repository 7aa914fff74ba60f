// SPDX-License-Identifier: GPL-2.0-only
/* Every combination of straps, driven by GPIOs and soldered, gives the right picture. */
#include <ctype.h>

#include "harness.h"

/* A combination has a bit for each strap that is high. */
enum {
	BIT_SELECT = 1, LVDS_SELECT = 2, FORMAT_0 = 4, FORMAT_1 = 8,
	DIMMING = 16, OPC = 32, AGP = 64,
};

static const char *const wires[] = {
	"bit_select", "lvds_select", "format_0", "format_1", "local_dimming", "opc", "agp",
};

/* From the pin tables. "make test" takes @quick, which has every layout of pixels. */
static const struct connector {
	unsigned int module;
	unsigned int straps;
	unsigned int quick[8];
	unsigned int quick_soldered;
} connectors[] = {
	{
		LD430EQE, BIT_SELECT | FORMAT_0 | AGP,
		{ 0, FORMAT_0 | AGP, BIT_SELECT | FORMAT_0 }, FORMAT_0,
	}, {
		LD840EQD, BIT_SELECT | FORMAT_0 | FORMAT_1 | DIMMING | AGP,
		{
			0, FORMAT_0 | DIMMING, FORMAT_1 | AGP, FORMAT_0 | FORMAT_1,
			BIT_SELECT | FORMAT_0 | AGP, BIT_SELECT | FORMAT_1 | DIMMING,
			BIT_SELECT | FORMAT_0 | FORMAT_1 | DIMMING | AGP,
		},
		BIT_SELECT | FORMAT_1,
	}, {
		LD420EUN, BIT_SELECT | LVDS_SELECT | AGP,
		{ AGP, LVDS_SELECT, BIT_SELECT, BIT_SELECT | LVDS_SELECT | AGP },
		BIT_SELECT | LVDS_SELECT,
	}, {
		LD320EUN, LVDS_SELECT | OPC | AGP,
		{ LVDS_SELECT | OPC, AGP }, LVDS_SELECT,
	},
};

struct combination {
	unsigned int high;
	bool soldered;
};

static int depth(unsigned int high)
{
	return high & BIT_SELECT ? 10 : 8;
}

static char *properties(unsigned int module, unsigned int high)
{
	int sections = 1 << (high & (FORMAT_0 | FORMAT_1)) / FORMAT_0;
	const char *link = text("bits-per-color = <%d>; vbyone-sections = <%d>;", depth(high),
				sections);

	if (module & LVDS_MODULES)
		link = text("data-mapping = \"%s-%d\";", high & LVDS_SELECT ? "jeida" : "vesa",
			    3 * depth(high));

	return text("&panel { %s %s %s %s }; %s", link,
		    high & DIMMING ? "lg,local-dimming;" : "", high & OPC ? "lg,opc;" : "",
		    high & AGP ? "lg,no-signal-pattern;" : "",
		    module == LD430EQE ? text("&chip { sim,sections = <%d>; };", sections) : "");
}

static char *wire_list(unsigned int straps)
{
	char *list = "", *at;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wires); i++)
		if (straps & 1 << i)
			list = text("%s wire_%s", list, wires[i]);
	for (at = list; *at; at++)
		*at = toupper(*at);

	return list;
}

static char *solder(unsigned int straps, unsigned int high)
{
	return text("&module { sim,soldered-high = <%s>; sim,soldered-low = <%s>; };"
		    "&panel { /delete-property/ bit-select-gpios; /delete-property/ agp-gpios;"
		    "/delete-property/ lvds-select-gpios; /delete-property/ data-format-gpios;"
		    "/delete-property/ local-dimming-gpios; /delete-property/ opc-gpios; };",
		    wire_list(high), wire_list(straps & ~high));
}

static void right_picture(const struct test *test)
{
	const struct combination *combination = test->data;
	int bpc = depth(combination->high);
	unsigned int i;

	use_format(DRM_FORMAT_XRGB2101010);
	light_up();
	for (i = 0; i < ARRAY_SIZE(wires); i++) {
		context("%s", wires[i]);
		CHECK_EQ(wire(wires[i]), !combination->soldered && combination->high & 1 << i);
	}

	context("the picture");
	CHECK_EQ(wire("bpc"), bpc);
	CHECK_EQ(connector_bpc(), bpc);
	paint(SOME_LINES, combination->high);
	CHECK_EQ(wrong_pixels(SOME_LINES, bpc), 0);

	CHECK_EQ(display_off(), 0);
	wait_off();
}

static bool is_quick(const struct connector *connector, struct combination combination)
{
	unsigned int i;

	if (combination.soldered)
		return combination.high == connector->quick_soldered;

	/* The unused entries are 0, which is worth a test only once. */
	for (i = 0; i < ARRAY_SIZE(connector->quick); i++)
		if (connector->quick[i] == combination.high && (combination.high || !i))
			return true;

	return false;
}

static void add_combination(const struct connector *connector, unsigned int high, bool soldered)
{
	struct combination *combination = malloc(sizeof(*combination));
	char *name = soldered ? "straps/soldered" : "straps/driven";
	unsigned int i;

	*combination = (struct combination){ high, soldered };
	for (i = 0; i < ARRAY_SIZE(wires); i++)
		if (high & 1 << i)
			name = text("%s-%s", name, wires[i]);

	test_add((struct test) {
		.name = name,
		.modules = connector->module,
		.run = right_picture,
		.dts = text("%s%s", properties(connector->module, high),
			    soldered ? solder(connector->straps, high) : ""),
		.flags = is_quick(connector, *combination) ? 0 : SLOW,
		.data = combination,
	});
}

/* The module goes by its pins, whatever the device tree says. */
static void wrong_picture(const struct test *test)
{
	light_up();
	paint(SOME_LINES, 1);
	CHECK(wrong_pixels(SOME_LINES, 8) > lcd->width);
	CHECK(wrong_pixels(SOME_LINES, 10) > lcd->width);
	CHECK(!line_is_black(GLASS, 0));
}

static void add_wrong_strap(const struct connector *connector, const char *name, unsigned int told,
			    unsigned int soldered)
{
	test_add((struct test) {
		.name = text("wrong_strap/%s", name),
		.modules = connector->module,
		.run = wrong_picture,
		.dts = text("%s%s", properties(connector->module, told),
			    solder(connector->straps, soldered)),
	});
}

static AT_START void add_straps(void)
{
	const struct connector *connector;
	unsigned int high;

	for (connector = connectors; connector < connectors + ARRAY_SIZE(connectors); connector++)
		for (high = 0; high <= connector->straps; high++)
			if (!(high & ~connector->straps)) {
				add_combination(connector, high, false);
				add_combination(connector, high, true);
			}

	add_wrong_strap(&connectors[0], "depth", BIT_SELECT, 0);
	add_wrong_strap(&connectors[1], "sections", BIT_SELECT, BIT_SELECT | FORMAT_1);
	add_wrong_strap(&connectors[2], "mapping", 0, LVDS_SELECT);
}
