/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the tests of what goes wrong in the field */
#ifndef TESTS_FIELD_H
#define TESTS_FIELD_H

#include "harness.h"
#include "sim/boards/wire-numbers.h"

#define SPLASH		"#include \"splash.dtsi\"\n"
/* As the firmware hands a picture over, and as a board vouches for its host */
#define FRAMEBUFFER	"/ { chosen { framebuffer { compatible = \"simple-framebuffer\"; }; }; };"
#define SEAMLESS	FRAMEBUFFER "&panel { seamless-handover; };"
#define ENCODER		"#include \"encoder.dtsi\"\n"
#define SOURCE_PADS	"&transmitter { source-pads-lines; };"
#define FAULTY_RAILS	"#include \"faulty-rails.dtsi\"\n"
#define PCA9685		"#include \"pca9685.dtsi\"\n"
#define EXPANDER	"&pins { sim,expander; };"
/* For a test of all panels: the V-by-One ones get the pin-controlled transmitter. */
#define ANY_ENCODER	"#ifdef LANES\n" ENCODER "#endif\n"
#define MEASURED_RAILS	"#include \"measured-rails.dtsi\"\n"
#define SWITCHES	"#include \"switches.dtsi\"\n"
/* By path, because the stand-ins for real boards give these nodes other labels */
#define POWER_GOOD(panel, backlight) \
	"&{/" panel "} { power-good-gpios = <&pins WIRE_VLCD_GOOD 0>; };" \
	"&{/" backlight "} { power-good-gpios = <&pins WIRE_VBL_GOOD 0>; };"
#define OWN_POWER_GOOD		POWER_GOOD("panel", "backlight")
#define OVERLAY_POWER_GOOD	POWER_GOOD("panel-sign", "backlight-sign")
/* Has the runner take that release's overlays, whose regulators switch the rails. */
#define THIRD_RELEASE	"// release: e4d509a\n"
#define CONVERTERS	"#include \"converters.dtsi\"\n"
/* A display controller that starts video before prepare, and the way to use one */
#define EARLY_VIDEO	"&host { sim,video-with-crtc; };"
#define VLCD_ALWAYS_ON	"&vlcd { regulator-always-on; regulator-boot-on; };" \
			"&module { sim,boot-high = <WIRE_VLCD>; };"

#define UNDER_VOLTAGE	"under-voltage; display off until it recovers"
/* What our drivers, the regulator core and the I2C chips' drivers say of a bus error */
#define BUS_ERRORS	"cannot (set|read|enable|disable|reach|request) |the link is lost|" \
			"no lock|no receiver|failed to disable|is_enabled\\(\\) failed|" \
			"^pca9685|^pca953x|^thermal|callbacks suppressed|-gpios reads [01], but was set"

/* The manual's promises: a fault shows this soon, and is forgotten after a run this long. */
#define NOTICED_MS	1000
#define GOOD_RUN_MS	31000

/* The manual's promise: after an outage of @ms, the picture is back within this. */
static inline int64_t recovery_limit_ms(int64_t ms)
{
	return ms + 3000 < 70000 ? ms + 3000 : 70000;
}

/* For tests whose other modules can wait for "make test-all" */
#define ONE_OF_EACH_LINK (S430AJ1 | LD320EUN)

/* Longer than any start-up rule holds the duty */
#define STARTED_MS	1000

/* The boards whose shipped overlays have every pin on mainline's gpio-pca953x */
#define EXPANDER_BOARDS	(REAL_SOCS | RK628_EVB | RK628_ROCK5B | VENDOR_KERNELS)

/* Reset a chip on I2C, as ESD or a dip of its supply does. */
#define reset_expander()	write_text(SIM "reset-20", "0")

static inline bool state_is(const char *state)
{
	return !strcmp(attribute(PANEL, "state"), state);
}

/* A test with a name that is no identifier, or that runs on several boards */
#define VARIANT(_name, _run, ...) \
	test_add((struct test){ .name = _name, .run = _run, .modules = __VA_ARGS__ })

#define wait_state(state, timeout_ms) WAIT_FOR(state_is(state), timeout_ms)

static inline void light_up_fully(void)
{
	light_up();
	sleep_ms(STARTED_MS);
}

/* Loads the drivers. One must refuse the device tree with @message, and leave the panel off. */
static inline void check_probe_refused(const char *message)
{
	load_drivers();
	CHECK_LOG(message, 1);
	log_allow("failed with error -22");
	CHECK(!exists(CARD));
	check_off();
}

/* How many consumers hold the regulator with this name on */
static inline int rail_users(const char *name)
{
	const char *line = strstr(read_text(DEBUGFS "regulator/regulator_summary"),
				  text(" %s ", name));

	CHECK(line);
	return strtol(line + strlen(name) + 1, NULL, 10);
}

/* Since forget_edges(), the module has gone off once, light first and VLCD last. */
static inline void check_one_power_down(void)
{
	wait_off();
	CHECK_EQ(count_edges("light"), 1);
	CHECK_EQ(count_edges("driving"), 1);
	CHECK_EQ(count_edges("vlcd"), 1);
	CHECK_EQ(count_edges("vbl"), 1);
	CHECK(last_edge("light", false) < last_edge("driving", false));
	CHECK(last_edge("driving", false) <= last_edge("vlcd", false));
}

#endif
