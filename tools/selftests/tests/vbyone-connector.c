// SPDX-License-Identifier: GPL-2.0-only
/* The V-by-One bridge's own connector, and its orientation bridge, through unbinding */
#include "field.h"

/* enum drm_panel_orientation */
#define RIGHT_SIDE_UP	3

#define ROTATED		"&panel { rotation = <90>; };"

static void check_connector(void)
{
	wait_for_display();
	CHECK_EQ(connector()->connector_type, DRM_MODE_CONNECTOR_LVDS);
	CHECK_EQ(connector_property("panel orientation"), RIGHT_SIDE_UP);
	light_up_fully();
	check_picture();
	forget_edges();
}

/* The client keeps the old DRM device open across each unbind. */
static void survives_unbinding(const struct test *test)
{
	check_connector();
	CHECK_EQ(unbind_device(HOST), 0);
	check_one_power_down();
	display_close();
	probe_device(HOST);

	check_connector();
	CHECK_EQ(unbind_device(TRANSMITTER), 0);
	check_one_power_down();
	display_close();
	probe_device(TRANSMITTER);
	probe_device(HOST);

	check_connector();
}

static AT_START void add_tests(void)
{
	VARIANT("vbyone_connector/ours", survives_unbinding, S430AJ1, .flags = OWN_BOOT,
		.dts = ROTATED "&host { sim,bridge-makes-connector; };");
	VARIANT("vbyone_connector/controllers", survives_unbinding, S430AJ1, .flags = OWN_BOOT,
		.dts = ROTATED);
}
