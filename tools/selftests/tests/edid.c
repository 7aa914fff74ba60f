// SPDX-License-Identifier: GPL-2.0-only
/* The connector describes the module, and its EDID changes nothing else. */
#include "harness.h"

#define BLOCK_SIZE	128

static void check_edid(void)
{
	drmModePropertyBlobPtr blob =
		drmModeGetPropertyBlob(display_fd(), connector_property("EDID"));
	const char *model = strchr(lcd->compatible, ',') + 1;
	const uint8_t *edid;
	bool named = false;
	uint8_t sum = 0;
	unsigned int i;

	CHECK(blob);
	edid = blob->data;
	CHECK_EQ(blob->length, BLOCK_SIZE * (1 + edid[126]));
	for (i = 0; i < blob->length; i++) {
		sum += edid[i];
		if (i % BLOCK_SIZE == BLOCK_SIZE - 1)
			CHECK_EQ(sum, 0);
	}

	/* One of the four descriptors is the product's name. */
	for (i = 54; i < 126; i += 18)
		named |= !memcmp(&edid[i], "\0\0\0\xfc", 4) &&
			 !strncasecmp((const char *)&edid[i + 5], model, strlen(model));
	CHECK(named);
}

/* From the active area, and for some panels also from the pixel pitch */
static void check_size(void)
{
	static const struct {
		unsigned int module;
		double pitch_mm;
	} pitches[] = {
		{ LD430EQE, 0.2451 }, { LD840EQD, 0.4845 }, { S430AJ1, 0.2796 },
		{ LD420EUN, 0.4833 }, { LD320EUN, 0.36375 },
	};
	unsigned int i;

	CHECK_EQ(connector()->mmWidth, (lcd->sheet->width_um + 500) / 1000);
	CHECK_EQ(connector()->mmHeight, (lcd->sheet->height_um + 500) / 1000);

	for (i = 0; i < ARRAY_SIZE(pitches); i++) {
		double pitch_mm = pitches[i].pitch_mm;

		if (!lcd_is(pitches[i].module))
			continue;
		CHECK_EQ(connector()->mmWidth, (int)(lcd->width * pitch_mm + 0.5));
		CHECK_EQ(connector()->mmHeight, (int)(lcd->visible_lines * pitch_mm + 0.5));
	}
}

/* The second probe finds the EDID of the first on the connector. */
TEST(edid, ALL_MODULES, .boards = ANY_HOST)
{
	int probe, i;

	for (probe = 0; probe < 2; probe++) {
		check_edid();
		check_size();
		CHECK_EQ(connector_bpc(), lcd->bpc);
		CHECK_EQ(connector()->count_modes, lcd->visible_lines < lcd->height ? 10 : 5);
		for (i = 0; i < connector()->count_modes; i++) {
			const drmModeModeInfo *mode = &connector()->modes[i];
			struct timing timing = { mode->clock, mode->htotal, mode->vtotal };

			CHECK(timing_legal(timing));
		}

		light_up();
		CHECK_EQ(wire("bpc"), lcd->bpc);
		check_picture();
		display_close();
	}
}
