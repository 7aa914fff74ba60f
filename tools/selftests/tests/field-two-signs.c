// SPDX-License-Identifier: GPL-2.0-only
/* Two signs on one board. The judge watches the first. */
#include <fcntl.h>
#include <unistd.h>

#include "field.h"

#define SECOND		"second-panel"
#define SECOND_SIGN	"\n#include \"second-sign.dtsi\"\n"

#define ONE_CARD	"&host { sim,second-pipe; ports { port@2 { reg = <2>;" \
			"second_out: endpoint { }; }; }; };" \
			"\n#define SECOND_OUT second_out" SECOND_SIGN

/* Mainline's driver for both cards. VLCD's switch moves to the regulator, so that both share it. */
#define TWO_CARDS	"&lcdif1 { status = \"okay\"; };" \
			"&panel { /delete-property/ enable-gpios; discharge-time-ms = <0>; };" \
			"&vlcd { gpio = <&pca6416 8 0>; enable-active-high; };" \
			"&names { second-host = \"32e80000.display-controller\"; };" \
			"\n#define SECOND_OUT lcdif1_to_dsim" SECOND_SIGN

/* The first sign waits, and the second has its own switch on the spare wire. */
#define STAGGERED	ONE_CARD "&panel { power-on-delay-ms = <100>; };" \
			"&{/second-panel} { /delete-property/ power-supply;" \
			"enable-gpios = <&pins WIRE_SPARE GPIO_ACTIVE_HIGH>; };"

#define wait_second(state) \
	WAIT_FOR(!strcmp(attribute(SECOND, "state"), state), START_TIMEOUT_MS)

static struct {
	int fd;
	uint32_t crtc, fb;
	drmModeConnector *connector;
} second;

static void open_second(void)
{
	int index = board_is(OWN_BOARD);
	drmModeRes *resources;
	uint32_t handle, pitch;
	uint64_t size;

	log_allow(SECOND ": no backlight property");
	second.fd = index ? display_fd() : open(card_of("second-host"), O_RDWR | O_CLOEXEC);
	resources = drmModeGetResources(second.fd);
	CHECK(resources && resources->count_connectors == index + 1);
	second.crtc = resources->crtcs[index];
	second.connector = drmModeGetConnector(second.fd, resources->connectors[index]);
	CHECK(second.connector && second.connector->count_modes);
	CHECK(!drmModeCreateDumbBuffer(second.fd, 1920, 1080, 32, 0, &handle, &pitch, &size));
	CHECK(!drmModeAddFB(second.fd, 1920, 1080, 24, 32, pitch, handle, &second.fb));
}

static void set_second(drmModeModeInfo *mode)
{
	CHECK(!drmModeSetCrtc(second.fd, second.crtc, mode ? second.fb : 0, 0, 0,
			      &second.connector->connector_id, !!mode, mode));
}

static void disturb_second(void)
{
	drmModeModeInfo illegal = second.connector->modes[0];

	set_second(&second.connector->modes[0]);
	wait_second("lit");

	illegal.vtotal = 2000;
	set_second(&illegal);
	wait_second("illegal mode");
	CHECK_LOG(SECOND ": backlight stays off", 1);

	set_second(NULL);
	wait_second("off");
	sleep_ms(1000);
}

static void each_keeps_its_own(const struct test *test)
{
	/* LCDIF1 is not meant to drive a panel by itself. */
	log_allow("Unknown media bus format");
	light_up_fully();
	open_second();
	CHECK(exists(DEBUGFS "panel-signage/" SECOND));

	forget_edges();
	disturb_second();
	CHECK_EQ(count_edges("light") + count_edges("video") + count_edges("vlcd"), 0);
	CHECK_STR(attribute(PANEL, "state"), "lit");

	set_second(&second.connector->modes[0]);
	wait_second("lit");
	uevents_listen();
	CHECK_EQ(set_mode(offered_mode(50)), 0);
	wait_lit();
	CHECK_EQ(blank(), 0);
	sleep_ms(1000);
	CHECK_EQ(uevent_count(SECOND, "STATE=off") + uevent_count(SECOND, "STATE=starting"), 0);
	CHECK(wire("vlcd") && !wire("light"));

	/* The first sign's P5 counts from when the second lets go. */
	set_second(NULL);
	wait_off();
	light_up();
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("vlcd", false), 1000 * MS, 1010 * MS);
}

static void check_stagger(void)
{
	wait_lit();
	wait_second("lit");
	CHECK_RANGE(last_edge("vlcd", true) - last_edge("spare", true), 99 * MS, 102 * MS);
	CHECK_RANGE(last_edge("vbl", true) - last_edge("spare", true), 99 * MS, 102 * MS);
}

static void start_both(void)
{
	CHECK_EQ(commit_mode(preferred_mode(), DRM_MODE_ATOMIC_NONBLOCK), 0);
	set_second(&second.connector->modes[0]);
}

/* The stagger must also hold when both signs first have to wait for P5, as they do after boot. */
static void inrush_is_staggered(const struct test *test)
{
	open_second();
	start_both();
	check_stagger();

	CHECK_EQ(display_off(), 0);
	set_second(NULL);
	sleep_ms(3000);
	check_off();
	CHECK(!wire("spare"));
	start_both();
	check_stagger();
}

static AT_START void add_tests(void)
{
	VARIANT("two_signs/one_card", each_keeps_its_own, LD420EUN, .dts = ONE_CARD,
		.flags = OWN_BOOT);
	VARIANT("two_signs/two_cards", each_keeps_its_own, LD420EUN, .dts = TWO_CARDS,
		.flags = OWN_BOOT, .boards = IMX8MP);
	VARIANT("two_signs/staggered", inrush_is_staggered, LD420EUN, .dts = STAGGERED,
		.flags = OWN_BOOT);
}
