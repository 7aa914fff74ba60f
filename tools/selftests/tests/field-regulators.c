// SPDX-License-Identifier: GPL-2.0-only
/* Regulators that cannot be taken at their word, and VLCD falling unannounced */
#include <sys/wait.h>
#include <unistd.h>

#include "field.h"

#define VLCD_WAS_ON	"&module { sim,boot-high = <WIRE_VLCD>; };"
#define BOOT_KERNEL	"/ { loader { compatible = \"sim,boot-kernel\"; sim,panel = <&panel>; }; };"

static void check_p5_was_tight(void)
{
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("vlcd", false), least_ms(JUDGE_P5) * MS,
		    (least_ms(JUDGE_P5) + 30) * MS);
}

/* The converter always reports "enabled". VLCD was on until its switch probed. */
TEST(rails_behind_converters, ONE_OF_EACH_LINK, .flags = NO_DRIVERS, .dts = CONVERTERS VLCD_WAS_ON)
{
	load_suppliers();
	load_drivers_at_once();
	light_up();
	check_p5_was_tight();

	CHECK_EQ(blank(), 0);
	wait_off();
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_p5_was_tight();
}

/* The regulator core drops our reference although it fails, so a retry would be unbalanced. */
TEST(switch_behind_a_converter_fails, LD420EUN, .flags = OWN_BOOT, .dts = FAULTY_RAILS CONVERTERS)
{
	log_allow(BUS_ERRORS);
	light_up_fully();
	start_outage("regulator", 1000);
	CHECK_EQ(blank(), 0);
	sleep_ms(3000);
	CHECK_EQ(rail_users("converter-12v") + rail_users("converter-24v"), 0);

	CHECK_EQ(unblank(), 0);
	wait_lit();
}

TEST(measured_rails, ALL_MODULES, .dts = MEASURED_RAILS, .quick = ONE_OF_EACH_LINK)
{
	light_up();
	check_picture();
	CHECK_EQ(blank(), 0);
	wait_off();
}

TEST(measured_vlcd_is_wrong, S430AJ1 | LD430EQE, .dts = MEASURED_RAILS, .quick = S430AJ1)
{
	write_text(SIM "vlcd_uv", "9000000");
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(30000);
	CHECK_EQ(count_edges("driving") + count_edges("light"), 0);
	CHECK_RANGE(count_edges("vlcd") / 2, 2, 12);
	CHECK_STR(attribute(PANEL, "state"), "failed");
	CHECK_LOG("panel: power-supply is 9000 mV, but must be 10800 to 13200 mV", 1);

	write_text(SIM "vlcd_uv", "12000000");
	WAIT_FOR(wire("light"), recovery_limit_ms(35000));
}

/* After 4 s the modeset goes on, and from then on VLCD must not be cut under its video. */
TEST(measured_vlcd_is_low_under_lvds, LD320EUN, .dts = MEASURED_RAILS, .flags = OWN_BOOT)
{
	log_allow("power-supply is 9000 mV|rule broken");
	write_text(SIM "vlcd_uv", "9000000");
	CHECK_EQ(set_mode(preferred_mode()), 0);
	sleep_ms(60000);
	CHECK_STR(attribute(PANEL, "state"), "failed");
	CHECK_EQ(count_edges("light"), 0);

	write_text(SIM "vlcd_uv", "12000000");
	WAIT_FOR(wire("light"), recovery_limit_ms(65000));
	check_breaks_only("vlcd-to-video straps-steady");
}

/* Too much voltage is worse than any broken sequence, so VLCD goes even under LVDS. */
TEST(measured_vlcd_rises_while_lit, ONE_OF_EACH_LINK, .dts = MEASURED_RAILS, .flags = OWN_BOOT)
{
	log_allow("power-supply is 16000 mV");
	if (lcd_is(LVDS_MODULES))
		log_allow("rule broken: (P[14] |[0-9]+ in all)");
	light_up_fully();
	write_text(SIM "vlcd_uv", "16000000");
	wait_state("failed", NOTICED_MS);
	WAIT_FOR(!wire("vlcd"), 1000);

	write_text(SIM "vlcd_uv", "12000000");
	wait_lit();
}

TEST(measured_vbl_is_wrong, LD320EUN, .dts = MEASURED_RAILS)
{
	int i;

	write_text(SIM "vbl_uv", "30000000");
	CHECK_EQ(set_mode(preferred_mode()), 0);

	/* A fade must not make the driver try the wrong voltage more often. */
	for (i = 0; i < 300; i++) {
		set_brightness(500 + i % 2);
		sleep_ms(100);
	}
	CHECK_RANGE(count_edges("vbl") / 2, 2, 8);
	CHECK_EQ(count_edges("blon"), 0);
	CHECK(!wire("vbl"));
	CHECK_STR(attribute(PANEL, "state"), "failed");
	CHECK_LOG("backlight: power-supply is 30000 mV, but must be 22800 to 25200 mV", 1);

	write_text(SIM "vbl_uv", "24000000");
	WAIT_FOR(wire("light"), recovery_limit_ms(30000));
}

#define NEIGHBOUR "/ { neighbour { compatible = \"sim,neighbour\"; power-supply = <&vlcd>; }; };"

/* Each write to the expander takes 100 us, so the cuts fall before, during and after our start. */
TEST(neighbour_cuts_the_rail_as_we_start, LD420EUN, .flags = OWN_BOOT, .dts = EXPANDER NEIGHBOUR)
{
	int us, status, waits = 0;

	light_up();
	for (us = 1; us < 1400; us += 50) {
		context("cut after %d us", us);
		write_text(SIM "neighbour", "1");
		CHECK_EQ(blank(), 0);
		sleep_ms(2000);
		forget_edges();

		if (!fork()) {
			sleep_us(us);
			WAIT_FOR(!try_write(SIM "neighbour", "0"), 100);
			_exit(EXIT_SUCCESS);
		}
		CHECK_EQ(unblank(), 0);
		CHECK(wait(&status) > 0 && !status);
		wait_lit();
		waits += count_edges("vlcd") > 0;
	}

	CHECK_RANGE(waits, 1, 27);
}

TEST(restore_from_hibernation, LD420EUN, .flags = OWN_BOOT, .dts = BOOT_KERNEL)
{
	light_up();
	CHECK_EQ(blank(), 0);
	sleep_ms(10000);

	write_text(SIM "restore", "500");
	CHECK_EQ(unblank(), 0);
	wait_lit();
	check_p5_was_tight();
}
