// SPDX-License-Identifier: GPL-2.0-only
/* What users wrote against a release keeps working. Its files are in sim/released/. */
#include "field.h"

/* Has the runner take that release's boards and overlays in place of today's. */
#define FIRST_RELEASE	"// release: a067430\n"
#define SECOND_RELEASE	"// release: d2b10fb\n"
#define WITH(file)	FIRST_RELEASE "#include \"" file ".dtsi\"\n"

#define USERS_TRANSMITTER "&transmitter { compatible = \"sim,released-transmitter\"; };"
#define SECOND_TRANSMITTER "&transmitter { compatible = \"sim,released-transmitter2\"; };"
#define THIRD_TRANSMITTER "&transmitter { compatible = \"sim,released-transmitter3\"; };"

static void lights_and_goes_off(const struct test *test)
{
	light_up();
	check_picture();
	CHECK_STR(attribute(PANEL, "state"), "lit");

	forget_edges();
	CHECK_EQ(display_off(), 0);

	/* That board's overlay keeps VLCD on. */
	if (board_is(TI_6_6))
		WAIT_FOR(!wire("vbl") && !wire("driving") && wire("vlcd"), START_TIMEOUT_MS);
	else
		check_one_power_down();
}

/* On LVDS such a tree does not vouch for its host, so the light is out for the first modeset. */
static void follows_a_splash(const struct test *test)
{
	CHECK(wire("light"));
	forget_edges();
	load_drivers();
	wait_for_display();

	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(START_TIMEOUT_MS);
	check_picture();
	CHECK_EQ(count_edges("light"), lcd_is(VBYONE_MODULES) ? 0 : 2);
}

static void users_transmitter(const struct test *test)
{
	light_up_fully();
	CHECK_EQ(suspend_and_resume(), 0);
	wait_lit();

	log_allow("the link is lost|LOCKN stays high");
	forget_edges();
	control("lockn-until-retrained");
	WAIT_FOR(count_edges("light") == 2, START_TIMEOUT_MS);
	lights_and_goes_off(test);
}

static AT_START void add_tests(void)
{
	VARIANT("released/tree", lights_and_goes_off, FIRST_RELEASE_MODULES, .dts = FIRST_RELEASE,
		.boards = OWN_BOARD | IMX8MP | IMX8MP_DSI | YOUR_BOARD);
	VARIANT("released/described", lights_and_goes_off, LD320EUN,
		.dts = WITH("described-ld320eun"));
	VARIANT("released/described", lights_and_goes_off, S430AJ1,
		.dts = WITH("described-s430aj1"));
	VARIANT("released/lvds_codec", lights_and_goes_off, LD420EUN, .dts = WITH("lvds-codec"));
	VARIANT("released/splash", follows_a_splash, LD430EQE | LD420EUN, .dts = WITH("splash"),
		.flags = NO_DRIVERS);
	VARIANT("released/transmitter", users_transmitter, LD430EQE,
		.dts = FIRST_RELEASE USERS_TRANSMITTER);
	VARIANT("released/second_tree", lights_and_goes_off, FIRST_RELEASE_MODULES,
		.dts = SECOND_RELEASE, .boards = REAL_SOCS | YOUR_BOARD | RK628_EVB,
		.quick = LD420EUN | S430AJ1);
	VARIANT("released/third_tree", lights_and_goes_off, FIRST_RELEASE_MODULES,
		.dts = THIRD_RELEASE, .boards = REAL_SOCS | STAND_INS | VENDOR_KERNELS,
		.quick = LD420EUN | S430AJ1);
	VARIANT("released/second_transmitter", users_transmitter, LD430EQE,
		.dts = SECOND_RELEASE SECOND_TRANSMITTER);
	VARIANT("released/third_transmitter", users_transmitter, LD430EQE,
		.dts = THIRD_TRANSMITTER);
}
