// SPDX-License-Identifier: GPL-2.0-only
/* The judge must catch drivers that are wrong. */
#include "harness.h"

/* Mainline's drivers with no delays at all */
#define HASTY_LVDS								\
	"&panel {"								\
	"	compatible = \"panel-lvds\";"					\
	"	data-mapping = \"vesa-24\";"					\
	"	width-mm = <900>;"						\
	"	height-mm = <500>;"						\
	"	panel-timing {"							\
	"		clock-frequency = <CLOCK_HZ>;"				\
	"		hactive = <HACTIVE>; hfront-porch = <88>;"		\
	"		hsync-len = <44>; hback-porch = <(HBLANK - 132)>;"	\
	"		vactive = <VACTIVE>; vfront-porch = <4>;"		\
	"		vsync-len = <5>; vback-porch = <(VBLANK - 9)>;"		\
	"	};"								\
	"};"									\
	"&backlight {"								\
	"	compatible = \"pwm-backlight\";"				\
	"	brightness-levels = <0 1 1000>;"				\
	"	default-brightness-level = <2>;"				\
	"};"

TEST(judge_catches_hasty_drivers, LVDS_MODULES, .dts = HASTY_LVDS, .flags = OWN_BOOT)
{
	log_allow("rule broken");
	light_up();
	check_picture();
	CHECK_EQ(rule("vlcd-to-video").breaks, 1);
	CHECK_EQ(rule("video-to-light").breaks, 1);
	CHECK_EQ(rule("vlcd-off-to-on").breaks, 1);
	CHECK_EQ(rule("vbl-to-on").breaks, 1);

	log_require("rule broken: P3");
	log_require("rule broken: B3");
	log_require("rule broken: P5 .*again");
	restart();
}

#define WRONG_PWM \
	"&backlight { compatible = \"pwm-backlight\"; pwms = <&pwm 0 1000000 0>;" \
	"brightness-levels = <0 1 100>; default-brightness-level = <1>; };"

/* Our panel keeps its own rules, but cannot make that backlight keep those of the LED driver. */
TEST(judge_catches_a_wrong_pwm, S430AJ1, .flags = OWN_BOOT, .dts = WRONG_PWM)
{
	log_allow("rule broken");
	light_up();
	CHECK(rule("pwm-rate").breaks);
	CHECK(rule("duty").breaks);
	CHECK(rule("pwm-to-on").breaks);
	CHECK_EQ(rule("video-to-light").breaks, 0);
}

#define SLOW_RAILS \
	"&module { sim,vlcd-rise-us = <1000>; sim,vbl-rise-us = <1000>; };"

/* The driver is right by its device tree, but the rails are slower than that says. */
TEST(judge_catches_a_slow_rail, LD840EQD, .flags = OWN_BOOT, .dts = SLOW_RAILS)
{
	log_allow("rule broken");
	light_up();
	CHECK_EQ(rule("vlcd-to-video").breaks, 1);
	CHECK_RANGE(rule("vlcd-to-video").worst, 19 * MS, 20 * MS - 1);
	CHECK_EQ(rule("vbl-to-on").breaks, 2);
}

#define WRONG_MODULE \
	"&module { sim,model = \"lg,ld320eun-sem1\"; };"

/* LD420EUN's figures are not enough for LD320EUN. */
TEST(judge_catches_the_wrong_module, LD420EUN, .flags = OWN_BOOT, .dts = WRONG_MODULE)
{
	log_allow("rule broken");
	CHECK_EQ(set_mode(custom_mode(148500, 2200, 1227)), 0);
	wait_lit();
	/* Only without lingering is the driver's P4 too short. */
	CHECK_EQ(suspend_and_resume(), 0);
	CHECK(rule("vtotal").breaks);
	CHECK(rule("pwm-rate").breaks);
	CHECK_EQ(rule("dark-to-video-off").breaks, 1);
	CHECK_EQ(rule("video-off-to-vlcd-off").breaks, 1);
}

#define NO_LINK_PINS \
	"&transmitter { /delete-property/ htpdn-gpios; /delete-property/ lockn-gpios; };"

/* Without LOCKN the driver cannot know that the picture has gone. */
TEST(judge_catches_light_over_a_lost_link, LD430EQE, .flags = OWN_BOOT, .dts = NO_LINK_PINS)
{
	log_allow("rule broken");
	light_up();
	control("lockn-for-ever");
	sleep_ms(90);
	CHECK_EQ(wire("breaks"), 0);
	sleep_ms(20);
	CHECK_EQ(wire("breaks"), 1);
}
