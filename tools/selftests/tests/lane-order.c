// SPDX-License-Identifier: GPL-2.0-only
/* Boards that cross their lanes. No order here is its own inverse. */
#include "field.h"

#define CABLE(order)	"&module { sim,cable = <" order ">; };"
#define TOLD(order)	"&transmitter_out { data-lanes = <" order ">; };"
#define CROSSED_8	"3 0 1 2 7 4 6 5"
#define CROSSED_16	"15 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14"

static void picture_is_right(const struct test *test)
{
	light_up();
	check_picture();
}

static void picture_is_wrong(const struct test *test)
{
	light_up();
	paint(SOME_LINES, 1);
	CHECK(wrong_pixels(SOME_LINES, lcd->bpc));
}

static AT_START void add_tests(void)
{
	VARIANT("lane_order/untold", picture_is_wrong, S430AJ1, .dts = CABLE(CROSSED_8),
		.boards = OWN_BOARD | RK628);
	VARIANT("lane_order/told", picture_is_right, S430AJ1, .boards = OWN_BOARD | RK628,
		.dts = CABLE(CROSSED_8) TOLD(CROSSED_8));
	VARIANT("lane_order/from_one", picture_is_right, LD430EQE, .boards = RK628,
		.dts = CABLE(CROSSED_8) TOLD("4 1 2 3 8 5 7 6")
		       "&panel { vbyone-sections = <2>; };");
	VARIANT("lane_order/sixteen", picture_is_right, LD840EQD,
		.dts = CABLE(CROSSED_16) TOLD(CROSSED_16) "&panel { vbyone-sections = <4>; };");
	VARIANT("lane_order/straight", picture_is_right, LD430EQE, .dts = TOLD("1 2 3 4 5 6 7 8"));
}
