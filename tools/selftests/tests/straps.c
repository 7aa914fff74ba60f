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

/*
 * The combinations that "make test" runs; they cover every layout of pixels. The
 * others are slow tests. For a panel that is not listed, "make test" runs them all.
 */
static const struct quick_set {
	unsigned int module;
	unsigned int driven[8];
	unsigned int soldered;
} quick_sets[] = {
	{
		LD430EQE, { 0, FORMAT_0 | AGP, BIT_SELECT | FORMAT_0 }, FORMAT_0,
	}, {
		LD840EQD,
		{
			0, FORMAT_0 | DIMMING, FORMAT_1 | AGP, FORMAT_0 | FORMAT_1,
			BIT_SELECT | FORMAT_0 | AGP, BIT_SELECT | FORMAT_1 | DIMMING,
			BIT_SELECT | FORMAT_0 | FORMAT_1 | DIMMING | AGP,
		},
		BIT_SELECT | FORMAT_1,
	}, {
		LD420EUN, { AGP, LVDS_SELECT, BIT_SELECT, BIT_SELECT | LVDS_SELECT | AGP },
		BIT_SELECT | LVDS_SELECT,
	}, {
		LD320EUN, { LVDS_SELECT | OPC, AGP }, LVDS_SELECT,
	},
};

struct combination {
	unsigned int high;
	bool soldered;
};

/* @module is the bit of one panel. */
static const struct judge_module *sheet_of(unsigned int module)
{
	return lcds[__builtin_ctz(module)].sheet;
}

/* The straps in the datasheet's pin table */
static unsigned int straps_of(unsigned int module)
{
	const struct judge_module *sheet = sheet_of(module);

	return (sheet->bpc8 && sheet->bpc10) * BIT_SELECT | sheet->lvds_select * LVDS_SELECT |
	       (sheet->max_sections >= 2) * FORMAT_0 | (sheet->max_sections >= 4) * FORMAT_1 |
	       sheet->local_dimming * DIMMING | sheet->opc * OPC | sheet->agp * AGP;
}

static int sections_of(unsigned int high)
{
	return 1 << (high & (FORMAT_0 | FORMAT_1)) / FORMAT_0;
}

static int depth(unsigned int module, unsigned int high)
{
	return high & BIT_SELECT || !sheet_of(module)->bpc8 ? 10 : 8;
}

static char *properties(unsigned int module, unsigned int high)
{
	int sections = sections_of(high), bpc = depth(module, high);
	const char *link = text("bits-per-color = <%d>; vbyone-sections = <%d>;", bpc, sections);

	if (module & LVDS_MODULES)
		link = text("data-mapping = \"%s-%d\";", high & LVDS_SELECT ? "jeida" : "vesa",
			    3 * bpc);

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
	int bpc = depth(lcd->bit, combination->high);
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

static bool is_in_set(const struct quick_set *set, struct combination combination)
{
	unsigned int i;

	if (combination.soldered)
		return combination.high == set->soldered;

	/* The unused entries are 0, so 0 counts only as the first entry. */
	for (i = 0; i < ARRAY_SIZE(set->driven); i++)
		if (set->driven[i] == combination.high && (combination.high || !i))
			return true;

	return false;
}

static bool is_quick(unsigned int module, struct combination combination)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(quick_sets); i++)
		if (quick_sets[i].module == module)
			return is_in_set(&quick_sets[i], combination);

	return true;
}

static void add_combination(unsigned int module, unsigned int high, bool soldered)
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
		.modules = module,
		.run = right_picture,
		.dts = text("%s%s", properties(module, high),
			    soldered ? solder(straps_of(module), high) : ""),
		.flags = is_quick(module, *combination) ? 0 : SLOW,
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

static void add_wrong_strap(unsigned int module, const char *name, unsigned int told,
			    unsigned int soldered)
{
	test_add((struct test) {
		.name = text("wrong_strap/%s", name),
		.modules = module,
		.run = wrong_picture,
		.dts = text("%s%s", properties(module, told),
			    solder(straps_of(module), soldered)),
	});
}

static AT_START void add_straps(void)
{
	const struct lcd *each;
	unsigned int high;

	for (each = lcds; each->name; each++) {
		unsigned int straps = straps_of(each->bit);

		for (high = 0; straps && high <= straps; high++) {
			if (high & ~straps || sections_of(high) > (int)each->sheet->max_sections)
				continue;
			add_combination(each->bit, high, false);
			add_combination(each->bit, high, true);
		}
	}

	add_wrong_strap(LD430EQE, "depth", BIT_SELECT, 0);
	add_wrong_strap(LD840EQD, "sections", BIT_SELECT, BIT_SELECT | FORMAT_1);
	add_wrong_strap(LD420EUN, "mapping", 0, LVDS_SELECT);
}
