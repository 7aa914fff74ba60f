// SPDX-License-Identifier: GPL-2.0-only
/* LD840EQD's two LED driver boards, wired apart and together */
#include "harness.h"

#define JOINED_ON								\
	"&module { sim,joined-on; };"						\
	"&backlight { enable-gpios = <&pins WIRE_BLON GPIO_ACTIVE_HIGH>; };"
#define JOINED_PWM								\
	"&module { sim,joined-pwm; };"						\
	"&backlight { pwms = <&pwm 0 10000000 0>; /delete-property/ pwm-names; };"
#define JOINED_STATUS								\
	"&module { sim,joined-status; };"					\
	"&backlight { fault-gpios = <&pins WIRE_STATUS GPIO_ACTIVE_HIGH>; };"

/* Each board lights half of the glass, so a whole picture needs both. */
static void both_boards(const struct test *test)
{
	static const int levels[] = { 1, 400, 1000 };
	unsigned int i;
	int board;

	light_up();
	check_picture();

	for (i = 0; i < ARRAY_SIZE(levels); i++) {
		set_brightness(levels[i]);
		CHECK_RANGE(wire("duty_ppm"), 10000, 1000000);
		CHECK_EQ(wire("duty_ppm_b"), wire("duty_ppm"));
		CHECK_EQ(wire("period_ns_b"), wire("period_ns"));
	}

	log_allow("LED fault");
	for (board = 0; board < 2; board++) {
		context("a fault on board %d", board);
		CHECK_EQ(attribute_number(BACKLIGHT, "fault"), 0);
		control("led-until-restarted %d", board);
		WAIT_FOR(attribute_number(BACKLIGHT, "fault"), 1000);
		WAIT_FOR(!attribute_number(BACKLIGHT, "fault"), 20000);
		check_picture();
	}

	CHECK_EQ(display_off(), 0);
	wait_off();
}

static AT_START void add_wirings(void)
{
	TEST_ADD("led_boards/apart", LD840EQD, both_boards);
	TEST_ADD("led_boards/together", LD840EQD, both_boards, JOINED_ON JOINED_PWM JOINED_STATUS);
	TEST_ADD("led_boards/one_pwm", LD840EQD, both_boards, JOINED_PWM, SLOW);
	TEST_ADD("led_boards/one_on_pin", LD840EQD, both_boards, JOINED_ON, SLOW);
}
