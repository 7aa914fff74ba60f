// SPDX-License-Identifier: GPL-2.0-only
/* Unloading and unbinding, of our drivers and of what they stand on */
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "field.h"
#include "mainline.h"

static const char *transmitter_module(void)
{
	return is_loaded("vbyone-encoder") ? "vbyone-encoder" : "sim-transmitter";
}

static void check_all_refused(void)
{
	CHECK_EQ(unload_module("panel-signage"), -EAGAIN);
	CHECK_EQ(unload_module("extvbr_bl"), -EAGAIN);
	CHECK(unbind_device(PANEL) && unbind_device(BACKLIGHT));
	if (lcd_is(LVDS_MODULES))
		return;

	CHECK_EQ(unload_module("vbyone"), -EAGAIN);
	CHECK_EQ(unload_module(transmitter_module()), -EAGAIN);
	CHECK(!lcd_is(LD430EQE) || unbind_device(TRANSMITTER));
}

TEST(unloading_is_refused_while_in_use, ALL_MODULES, .boards = ANY_HOST)
{
	light_up();
	forget_edges();
	check_all_refused();
	CHECK_EQ(count_edges("light"), 0);

	CHECK_EQ(blank(), 0);
	check_all_refused();

	if (lcd_is(VBYONE_MODULES)) {
		log_allow("no lock");
		control("lockn-for-ever");
		CHECK_EQ(unblank(), 0);
		sleep_ms(1500);
		check_all_refused();
	}
}

/* The DRM device outlives its host for as long as a client has it open. */
TEST(host_unbound_while_lit, ALL_MODULES, .flags = OWN_BOOT, .quick = LD430EQE | LD420EUN)
{
	light_up_fully();
	forget_edges();
	CHECK_EQ(unbind_device(HOST), 0);
	check_one_power_down();
	CHECK_EQ(unload_module("panel-signage"), -EAGAIN);

	display_close();
	if (lcd_is(VBYONE_MODULES))
		CHECK_EQ(unload_module(transmitter_module()), 0);
	CHECK_EQ(unload_module("panel-signage"), 0);
	CHECK_EQ(unload_module("extvbr_bl"), 0);

	load_drivers();
	probe_device(HOST);
	wait_for_display();
	light_up();
}

#define DRIVES_PANEL "&host { sim,drives-panel; };"

/* Such a host has no panel bridge, so the panel learns of it only from get_modes. */
TEST(unloading_is_refused_once_probed, LD420EUN, .flags = OWN_BOOT, .dts = DRIVES_PANEL)
{
	connector();
	CHECK_EQ(unload_module("panel-signage"), -EAGAIN);
	display_close();
	CHECK_EQ(unload_module("panel-signage"), -EAGAIN);

	CHECK_EQ(unbind_device(HOST), 0);
	CHECK_EQ(unload_module("panel-signage"), 0);
	load_drivers();
	probe_device(HOST);
	wait_for_display();
	light_up();
}

/* The client may never close the DRM device, so the unbind must not wait for that. */
static void unbind_under_a_client(const char *device)
{
	int64_t start = now_ns();

	CHECK_EQ(unbind_device(device), 0);
	CHECK_RANGE(now_ns() - start, 0, 1000 * MS);
	CHECK(!exists(CARD));
	sleep_ms(1000);
	display_close();
}

TEST(suppliers_unbound_while_lit, ALL_MODULES, .flags = OWN_BOOT, .quick = ONE_OF_EACH_LINK)
{
	static const char *const suppliers[] = { PWM, PINS, "vlcd", "vbl", TRANSMITTER };
	/* Only the virtual board's own transmitter lets itself be unbound. */
	unsigned int i, count = ARRAY_SIZE(suppliers) - lcd_is(LVDS_MODULES | LD430EQE);

	for (i = 0; i < count; i++) {
		if (!exists(text(DEVICES "%s/driver/unbind", suppliers[i])))
			continue;

		context("%s", suppliers[i]);
		light_up_fully();
		forget_edges();
		unbind_under_a_client(suppliers[i]);
		check_one_power_down();

		sleep_ms(1000);
		probe_device(suppliers[i]);
		probe_device(BACKLIGHT);
		probe_device(PANEL);
		probe_device(TRANSMITTER);
		probe_device(HOST);
		wait_for_display();
	}
	light_up();
}

/* With a splash and no display controller, the unbind takes P3, and the files stay that long. */
TEST(link_files_read_during_an_unbind, S430AJ1, .flags = NO_DRIVERS, .dts = SPLASH)
{
	static const char *const names[] = { "link_state", "link_losses", "link_recovery" };
	int status, fds[ARRAY_SIZE(names)], reads = 0;
	unsigned int i;
	char value[32];

	load_suppliers();
	load_driver_of(BACKLIGHT);
	load_driver_of(PANEL);
	load_driver_of(TRANSMITTER);
	for (i = 0; i < ARRAY_SIZE(names); i++) {
		fds[i] = open(device_path(TRANSMITTER, names[i]), i == 2 ? O_RDWR : O_RDONLY);
		CHECK(fds[i] >= 0);
	}
	CHECK(wire("light"));

	if (!fork())
		_exit(!!unbind_device(TRANSMITTER));

	while (!waitpid(-1, &status, WNOHANG)) {
		for (i = 0; i < ARRAY_SIZE(names); i++)
			reads += pread(fds[i], value, sizeof(value), 0) < 0 && errno == ENODEV;
		CHECK(pwrite(fds[2], "1", 1, 0) == 1 || errno == ENODEV);
		sleep_us(50);
	}
	CHECK(!status && reads > 100);
}

#define LEAVES_PANEL_ON "&host { sim,drives-panel; sim,leaves-panel-on; };"

/*
 * The display controller unbinds and leaves the panel on. Its successor then unprepares the
 * panel, which must not look at the old CRTC.
 */
TEST(host_unbound_without_shutdown, LD420EUN, .flags = OWN_BOOT, .dts = LEAVES_PANEL_ON)
{
	light_up_fully();
	CHECK_EQ(unbind_device(HOST), 0);
	display_close();
	WAIT_FOR(!wire("light") && state_is("off"), NOTICED_MS);
	/* The controller stopped the video without a word to the panel. */
	CHECK_BROKEN("dark-to-video-off light-needs-video");

	probe_device(HOST);
	wait_for_display();
	light_up();
	CHECK_EQ(blank(), 0);
	wait_off();
}
