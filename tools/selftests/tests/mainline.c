// SPDX-License-Identifier: GPL-2.0-only
#include "mainline.h"

void check_broken(const char *file, int line, const char *keys)
{
	const char *row, *broken = "";
	long long breaks;
	char key[64];

	for (row = read_text(SIM "rules"); row; row = strchr(row + 1, '\n')) {
		CHECK(sscanf(row, "%63s %*s %lld", key, &breaks) == 2);
		if (!breaks)
			continue;

		broken = text("%s%s%s", broken, *broken ? " " : "", key);
		log_allow(text("rule broken: [^ ]+ %s:", key));
	}

	log_allow(text("rule broken: %lld in all", wire("breaks")));
	check_string(file, line, "the list of broken rules", broken, keys);
}

void switch_off(void)
{
	CHECK_EQ(display_off(), 0);
	wait_off();
}

void unbind_supplier(const char *supplier)
{
	CHECK_EQ(unbind_device(supplier), 0);
	CHECK(!is_bound(PANEL) && !is_bound(HOST));
	CHECK(!wire("light") && !wire("driving"));
	wait_off();

	/* Linux 6.1 frees the regulators, and so their names in debugfs, a little later. */
	display_close();
	sleep_ms(1000);
	probe_device(supplier);
	probe_device(TRANSMITTER);
	probe_device(HOST);
	wait_for_display();
	light_up();
	check_picture();
}
