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
	"		clock-frequency = <148500000>;"				\
	"		hactive = <1920>; hfront-porch = <88>;"			\
	"		hsync-len = <44>; hback-porch = <148>;"			\
	"		vactive = <1080>; vfront-porch = <4>;"			\
	"		vsync-len = <5>; vback-porch = <36>;"			\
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
