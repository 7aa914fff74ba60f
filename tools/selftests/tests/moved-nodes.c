// SPDX-License-Identifier: GPL-2.0-only
/* Nodes that were moved from panel-lvds or pwm-backlight. Nothing in them is ignored in silence. */
#include "field.h"

#define FULL_HD	"clock-frequency = <143000000>; hactive = <1920>; vactive = <1080>;" \
		"hfront-porch = <80>; hsync-len = <40>; hback-porch = <120>;" \
		"vfront-porch = <4>; vsync-len = <5>; vback-porch = <21>;"

/* Such trees probed with earlier releases, so they still do. */
static void still_lights(const struct test *test)
{
	const char *const *message = test->data;

	load_drivers();
	wait_for_display();
	for (; *message; message++)
		CHECK_LOG(*message, 1);
	light_up();
}

static void refused(const struct test *test)
{
	log_allow("failed with error|^OF: ");
	check_probe_refused(test->data);
}

static AT_START void add_tests(void)
{
	static const char *const backlight[] = {
		"brightness-levels is ignored: .*0 to 1000",
		"default-brightness-level is ignored: use default-brightness",
		"num-interpolated-steps is ignored",
		"post-pwm-on-delay-ms is ignored: use pwm-to-on-delay-ms",
		"pwm-off-delay-ms is ignored: use .*dark-to-video-off-delay-ms",
		NULL
	};
	static const char *const panel[] = {
		"display-timings is ignored: use one panel-timing", "de-active = <0> is ignored",
		"data-mirror is ignored", NULL
	};

	VARIANT("moved/backlight", still_lights, LD420EUN, .flags = NO_DRIVERS, .data = backlight,
		.dts = "&backlight { brightness-levels = <90 60 30 0>;"
		       "num-interpolated-steps = <4>;"
		       "default-brightness-level = <1>; post-pwm-on-delay-ms = <500>;"
		       "pwm-off-delay-ms = <100>; };");
	VARIANT("moved/panel", still_lights, LD420EUN, .flags = NO_DRIVERS, .data = panel,
		.dts = "&panel { data-mirror; display-timings { one {" FULL_HD "}; };"
		       "panel-timing {" FULL_HD "de-active = <0>; }; };");
	VARIANT("moved/no_inverted_polarity", refused, LD420EUN, .flags = NO_DRIVERS,
		.data = "no inverted polarity; remove PWM_POLARITY_INVERTED",
		.dts = PCA9685 "&pca9685 { #pwm-cells = <3>; };"
		       "&backlight { pwms = <&pca9685 0 8333333 PWM_POLARITY_INVERTED>; };");
	VARIANT("moved/pwms_lacks_a_cell", refused, LD320EUN, .flags = NO_DRIVERS,
		.data = "as many cells as its controller's #pwm-cells",
		.dts = "&backlight { pwms = <&pwm 0 16666667>; };");
}
