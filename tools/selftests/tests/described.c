// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module from the table and the same one from the device tree give the same
 * edges: both are held to one list, worked out from the datasheets.
 */
#include "field.h"

#define BLANK_AT_MS	2000
#define DESCRIBED(name)	"#include \"described-" name ".dtsi\"\n"
#define ALSO_IN_THE_TABLE \
	"&panel { compatible = \"lg,ld320eun-sem1\", \"panel-signage\"; };" \
	"&backlight { compatible = \"lg,ld320eun-sem1-backlight\", \"extvbr-backlight\"; };"

/* Than P4, on LD320EUN */
#define LINGERS_LONGER_MS	100
#define LINGERS			((void *)1)

struct expected_edge {
	const char *signal;
	int ms;
	unsigned int level, period_ns;
};

/* At level 1: first the start-up duty, then the least one */
static const struct expected_edge ld320eun_edges[] = {
	{ "vlcd", 0, 1 }, { "vbl", 0, 1 }, { "driving", 20, 1 }, { "video", 20, 1 },
	{ "pwm", 20, 833334, 16666666 }, { "blon", 500, 1 }, { "light", 500, 1 },
	{ "pwm", 1000, 166667, 16666666 },
	{ "blon", 2000, 0 }, { "light", 2000, 0 }, { "pwm", 2000, 0 },
	{ "driving", 2200, 0 }, { "video", 2200, 0 }, { "vlcd", 2300, 0 }, { "vbl", 2300, 0 },
	{ }
};

/* The virtual receiver takes 1 ms to lock. */
static const struct expected_edge s430aj1_edges[] = {
	{ "vlcd", 0, 1 }, { "vbl", 0, 1 }, { "driving", 20, 1 }, { "video", 21, 1 },
	{ "pwm", 100, 312500, 6250000 }, { "blon", 521, 1 }, { "light", 521, 1 },
	{ "blon", 2000, 0 }, { "light", 2000, 0 }, { "pwm", 2000, 0 },
	{ "driving", 2200, 0 }, { "video", 2200, 0 }, { "vlcd", 2200, 0 }, { "vbl", 2300, 0 },
	{ }
};

static bool is_answer(const struct edge *edge)
{
	return !strcmp(edge->signal, "status") || !strcmp(edge->signal, "lockn") ||
	       !strcmp(edge->signal, "htpdn") || strstr(edge->signal, "_good");
}

static bool matches(const struct edge *edge, int64_t start, const struct expected_edge *expected)
{
	return !strcmp(edge->signal, expected->signal) && edge->level == expected->level &&
	       edge->period_ns == expected->period_ns &&
	       llabs(edge->at - start - expected->ms * MS) < MS;
}

static void same_edges(const struct test *test)
{
	const struct expected_edge *expected = lcd_is(S430AJ1) ? s430aj1_edges : ld320eun_edges;
	const struct edge *edges;
	int count, driven = 0, i;
	int64_t start;

	set_brightness(1);
	forget_edges();
	light_up();
	start = last_edge("vlcd", true);
	sleep_us((start + BLANK_AT_MS * MS - now_ns()) / US);
	CHECK_EQ(blank(), 0);
	wait_off();

	count = read_edges(&edges);
	for (i = 0; i < count; i++) {
		note("%lld us: %s %u %u", (edges[i].at - start) / US, edges[i].signal,
		     edges[i].level, edges[i].period_ns);
		driven += !is_answer(&edges[i]);
	}

	for (; expected->signal; expected++, driven--) {
		bool rail_falls = !expected->level && (!strcmp(expected->signal, "vlcd") ||
						       !strcmp(expected->signal, "vbl"));
		int64_t from = start + (rail_falls && test->data ? LINGERS_LONGER_MS * MS : 0);

		for (i = 0; i < count && !matches(&edges[i], from, expected); i++)
			;
		if (i == count)
			FAIL("no edge of %s at %d ms", expected->signal, expected->ms);
	}
	CHECK_EQ(driven, 0);
}

static void described_window(const struct test *test)
{
	bool bar = lcd_is(S430AJ1);

	CHECK_EQ(connector()->count_modes, bar ? 10 : 2);
	CHECK_EQ(connector()->mmWidth, bar ? 1074 : 698);
	CHECK_STR(attribute(PANEL, "visible_area"), bar ? "3840x720" : "1920x1080");
	CHECK(connector_property("EDID") > 0);
	light_up();
	check_picture();

	set_mode(custom_mode(lcd->clock_khz, lcd->htotal, lcd->height + 19));
	sleep_ms(START_TIMEOUT_MS);
	CHECK_LOG(bar ? "vtotal 2179 is outside 2200 to 2790" :
			"vtotal 1099 is outside 1100 to 1149", 1);
	CHECK(wire("vtotal") == lcd->vtotal || !wire("light"));
}

static AT_START void add_tests(void)
{
	VARIANT("described/lvds_by_the_table", same_edges, LD320EUN, .data = LINGERS);
	VARIANT("described/lvds_black_without_signal", same_edges, LD320EUN, .data = LINGERS,
		.dts = DESCRIBED("ld320eun") "&panel { black-without-signal; };");
	VARIANT("described/lvds", same_edges, LD320EUN, .dts = DESCRIBED("ld320eun"));
	VARIANT("described/lvds_later_added_to_the_table", same_edges, LD320EUN,
		.dts = DESCRIBED("ld320eun") ALSO_IN_THE_TABLE);
	VARIANT("described/table_lengthens_delays", same_edges, LD320EUN,
		.dts = DESCRIBED("ld320eun") ALSO_IN_THE_TABLE
		       "&panel { dark-to-video-off-delay-ms = <1>; };"
		       "&backlight { startup-time-ms = <1>; };");
	VARIANT("described/table_with_fallback", same_edges, LD320EUN, .data = LINGERS,
		.dts = ALSO_IN_THE_TABLE);
	VARIANT("described/lvds_window", described_window, LD320EUN, .dts = DESCRIBED("ld320eun"));
	VARIANT("described/vbyone_by_the_table", same_edges, S430AJ1);
	VARIANT("described/vbyone", same_edges, S430AJ1, .dts = DESCRIBED("s430aj1"));
	VARIANT("described/vbyone_window", described_window, S430AJ1, .dts = DESCRIBED("s430aj1"));
}
