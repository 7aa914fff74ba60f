// SPDX-License-Identifier: GPL-2.0-only
/* The EDID, as DRM's own parser reads it. */
#include <linux/device.h>

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_modes.h>

#include "datasheets.h"

struct host {
	struct drm_device drm;
	struct drm_connector connector;
	u8 edid[SIGNAGE_EDID_SIZE];
	struct signage_timing modes[2 * SIGNAGE_MAX_MODES];
	u32 count;
};

static const struct drm_driver host_driver = {
	.driver_features = DRIVER_MODESET,
	.name = "signage-edid",
};

static const struct drm_connector_funcs connector_funcs = {
	.destroy = drm_connector_cleanup,
};

static int host_init(struct kunit *test)
{
	/* No owner: some kernels run the suites before their module is in sysfs. */
	struct device *dev = __root_device_register(host_driver.name, NULL);
	struct host *host;
	int err;

	if (IS_ERR(dev))
		return PTR_ERR(dev);

	host = devm_drm_dev_alloc(dev, &host_driver, struct host, drm);
	err = PTR_ERR_OR_ZERO(host) ?: drmm_mode_config_init(&host->drm) ?:
	      drm_connector_init(&host->drm, &host->connector, &connector_funcs,
				 DRM_MODE_CONNECTOR_LVDS);
	if (err)
		root_device_unregister(dev);
	else
		test->priv = host;

	return err;
}

static void host_exit(struct kunit *test)
{
	struct host *host = test->priv;

	if (host)
		root_device_unregister(host->drm.dev);
}

static const struct edid *parse(struct kunit *test, size_t size)
{
	struct host *host = test->priv;
	struct edid *edid = (struct edid *)host->edid;

	KUNIT_ASSERT_EQ(test, size, (edid->extensions + 1) * EDID_LENGTH);
	KUNIT_ASSERT_TRUE(test, drm_edid_is_valid(edid));

	mutex_lock(&host->drm.mode_config.mutex);
	drm_add_edid_modes(&host->connector, edid);
	mutex_unlock(&host->drm.mode_config.mutex);
	return edid;
}

static const struct edid *build_and_parse(struct kunit *test, const struct signage_desc *module,
					  u32 bpc)
{
	struct host *host = test->priv;

	return parse(test, signage_build_edid(module, bpc, host->modes, host->count, host->edid));
}

static bool same_totals(const struct drm_display_mode *mode, const struct signage_timing *timing)
{
	return mode->clock == timing->clock_khz &&
	       mode->hdisplay == timing->hactive && mode->htotal == timing->htotal &&
	       mode->vdisplay == timing->vactive && mode->vtotal == timing->vtotal;
}

static bool same_syncs(const struct drm_display_mode *mode, const struct signage_timing *timing)
{
	return mode->hsync_start == mode->hdisplay + timing->hfront &&
	       mode->hsync_end == mode->hsync_start + timing->hsync &&
	       mode->vsync_start == mode->vdisplay + timing->vfront &&
	       mode->vsync_end == mode->vsync_start + timing->vsync &&
	       mode->flags & (timing->hsync_low ? DRM_MODE_FLAG_NHSYNC : DRM_MODE_FLAG_PHSYNC) &&
	       mode->flags & (timing->vsync_low ? DRM_MODE_FLAG_NVSYNC : DRM_MODE_FLAG_PVSYNC);
}

/* All that were given, no others, and only the first preferred. */
static void expect_exactly_the_modes(struct kunit *test)
{
	struct host *host = test->priv;
	struct drm_display_mode *mode;
	u32 i, found = 0;

	list_for_each_entry(mode, &host->connector.probed_modes, head) {
		for (i = 0; i < host->count && !same_totals(mode, &host->modes[i]); i++)
			;
		KUNIT_ASSERT_LT_MSG(test, i, host->count, DRM_MODE_FMT, DRM_MODE_ARG(mode));
		KUNIT_EXPECT_EQ(test, !!(mode->type & DRM_MODE_TYPE_PREFERRED), i == 0);
		if (same_syncs(mode, &host->modes[i]))
			found |= BIT(i);
	}

	KUNIT_EXPECT_EQ(test, found, BIT(host->count) - 1);
}

static const struct edid *parse_module(struct kunit *test, u32 bpc)
{
	const struct signage_desc *module = signage_desc_of(test, test->param_value);
	struct host *host = test->priv;

	host->count = signage_list_modes(module, host->modes);
	return build_and_parse(test, module, bpc);
}

static void keeps_the_sync_polarities(struct kunit *test)
{
	const struct signage_desc *module = signage_desc_of(test, test->param_value);
	struct host *host = test->priv;
	u32 i;

	host->count = signage_list_modes(module, host->modes);
	for (i = 0; i < host->count; i++) {
		host->modes[i].hsync_low = !(i & 1);
		host->modes[i].vsync_low = i & 2;
	}

	build_and_parse(test, module, 10);
	expect_exactly_the_modes(test);
}

static void lists_the_offered_modes(struct kunit *test)
{
	parse_module(test, 8);
	expect_exactly_the_modes(test);
}

static void names_the_module(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct edid *edid = parse_module(test, 8);
	u32 i, maker = edid->mfg_id[0] << 8 | edid->mfg_id[1];
	char name[16];

	drm_edid_get_monitor_name(edid, name, sizeof(name));
	KUNIT_EXPECT_STREQ(test, &name[0], sheet->model);
	for (i = 0; i < 3; i++)
		KUNIT_EXPECT_EQ(test, '@' + (maker >> (10 - 5 * i) & 0x1f), sheet->maker[i]);
	KUNIT_EXPECT_EQ(test, 1990 + edid->mfg_year, sheet->year ?: 2006);
}

static void gives_size_and_colours(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct drm_display_info *info = &((struct host *)test->priv)->connector.display_info;
	const struct edid *edid = parse_module(test, 8);
	const u8 high[] = {
		edid->red_x, edid->red_y, edid->green_x, edid->green_y,
		edid->blue_x, edid->blue_y, edid->white_x, edid->white_y,
	};
	/* The members' names differ between kernels. */
	u32 i, low = ((const u8 *)edid)[25] << 8 | ((const u8 *)edid)[26];
	u32 height_um = sheet->height_um * (sheet->vactive / sheet->visible_lines);

	/* In whole centimetres. */
	KUNIT_EXPECT_LE(test, abs((int)(info->width_mm * 1000 - sheet->width_um)), 5500);
	KUNIT_EXPECT_LE(test, abs((int)(info->height_mm * 1000 - height_um)), 5500);

	KUNIT_EXPECT_EQ(test, 100 + edid->gamma, sheet->gamma);
	for (i = 0; i < ARRAY_SIZE(high); i++) {
		u32 fraction = high[i] << 2 | (low >> (14 - 2 * i) & 3);

		KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(fraction * 1000, 1024), sheet->colours[i]);
	}
}

static const u8 *find_displayid_data(struct kunit *test, u8 tag, unsigned int skip)
{
	const u8 *section = ((struct host *)test->priv)->edid + EDID_LENGTH;
	const u8 *data;

	for (data = section + 5; data < section + 5 + section[2]; data += 3 + data[2])
		if (data[0] == tag && !skip--)
			return data + 3;

	KUNIT_ASSERT_NOT_NULL_MSG(test, NULL, "no DisplayID block %#x", tag);
	return NULL;
}

/* The clock field of a detailed timing descriptor ends at 655.35 MHz. */
static bool fits_the_base_block(const struct judge_module *sheet)
{
	return sheet->typical_clock_khz * sheet->lanes <= 655350;
}

static void gives_the_depth(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	struct drm_display_info *info = &((struct host *)test->priv)->connector.display_info;
	u32 bpc;

	for (bpc = 8; bpc <= 10; bpc += 2) {
		parse_module(test, bpc);
		KUNIT_EXPECT_EQ(test, *find_displayid_data(test, 0x26, 0), bpc == 8 ? 0x02 : 0x04);
		/* DRM reads it only from a version 1.4 base block. */
		if (fits_the_base_block(sheet))
			KUNIT_EXPECT_EQ(test, info->bpc, bpc);
	}
}

static const u8 *find_ranges(struct kunit *test, const struct edid *edid)
{
	const u8 *descriptor = (const u8 *)edid->detailed_timings;
	u32 i;

	for (i = 0; i < 4; i++, descriptor += 18)
		if (!memcmp(descriptor, "\0\0\0\xfd", 4))
			return descriptor;

	KUNIT_ASSERT_NOT_NULL_MSG(test, NULL, "no range limits");
	return NULL;
}

static void expect_base_block_ranges(struct kunit *test, const u8 *found)
{
	/* Worked examples: no offsets; Hz; kHz; tens of MHz; limits only */
	static const struct {
		const char *panel;
		u8 bytes[7];
	} examples[] = {
		{ LD430EQE, { 0, 47, 63, 122, 140, 63, 1 } },
		{ S430AJ1, { 0, 45, 63, 123, 140, 64, 1 } },
		{ LD420EUN, { 0, 47, 63, 57, 70, 16, 1 } },
		{ LD320EUN, { 0, 47, 63, 57, 70, 16, 1 } },
	};
	const struct judge_module *sheet = test->param_value;
	const struct judge_window *fast = &sheet->windows[0];
	const struct judge_window *slow = &sheet->windows[sheet->num_windows - 1];
	const u32 limits[] = {
		slow->frame_hz.min,
		fast->frame_hz.max,
		DIV_ROUND_CLOSEST((u32)slow->line_hz.min, 1000),
		DIV_ROUND_CLOSEST((u32)fast->line_hz.max, 1000),
	};
	u32 i;

	/* Each bit of the first byte adds 255 to one limit. */
	for (i = 0; i < ARRAY_SIZE(limits); i++)
		KUNIT_EXPECT_EQ(test, found[1 + i] + 255 * (found[0] >> i & 1), limits[i]);
	KUNIT_EXPECT_EQ(test, found[5],
			DIV_ROUND_UP((u32)fast->clock_khz.max * sheet->lanes, 10000));
	KUNIT_EXPECT_EQ(test, found[6], 1);

	for (i = 0; i < ARRAY_SIZE(examples); i++)
		if (datasheet_is(sheet, examples[i].panel))
			KUNIT_EXPECT_EQ(test, memcmp(found, examples[i].bytes, 7), 0);
}

static void gives_the_range_limits(struct kunit *test)
{
	const struct judge_module *sheet = test->param_value;
	const struct edid *edid = parse_module(test, 10);
	u32 i;

	if (fits_the_base_block(sheet)) {
		expect_base_block_ranges(test, find_ranges(test, edid) + 4);
		return;
	}

	for (i = 0; i < sheet->num_windows; i++) {
		const struct judge_window *window = &sheet->windows[i];
		const u8 *range = find_displayid_data(test, 0x25, i);

		KUNIT_EXPECT_EQ(test, 1 + (range[0] | range[1] << 8 | range[2] << 16),
				window->clock_khz.min * sheet->lanes);
		KUNIT_EXPECT_EQ(test, 1 + (range[3] | range[4] << 8 | range[5] << 16),
				window->clock_khz.max * sheet->lanes);
		KUNIT_EXPECT_EQ(test, range[6], window->frame_hz.min);
		KUNIT_EXPECT_EQ(test, range[7] | range[8] << 8, window->frame_hz.max);
	}
}

static void bar_takes_its_size_from_the_preferred_mode(struct kunit *test)
{
	const struct signage_desc *module = signage_desc_of(test, judge_find_module(S430AJ1));
	struct host *host = test->priv;
	u32 i, count = signage_list_modes(module, host->modes);

	for (i = 0; i < count; i++) {
		host->modes[count + i] = host->modes[i];
		host->modes[i].vactive = 720;
		host->modes[i].vfront += 2160 - 720;
	}
	host->count = 2 * count;

	build_and_parse(test, module, 10);
	expect_exactly_the_modes(test);
	KUNIT_EXPECT_EQ(test, host->connector.display_info.width_mm, 1070);
	KUNIT_EXPECT_EQ(test, host->connector.display_info.height_mm, 200);
}

/* As from a device tree: one mode, open rates, and no colours, gamma or year. */
static const struct signage_desc described = {
	.maker = "LNX",
	.model = "a-name-that-is-too-long",
	.lanes = 2,
	.typical = { 300000, 1000, 10, 10, 1100, 600, 5, 5, 700 },
	.visible_lines = 600,
	.width_um = 3000000,
	.height_um = 1800000,
	.num_windows = 1,
	.windows = { {
		{ 250000, 300007 }, { 1100, 1200 }, { 700, 800 }, { 0, U32_MAX }, { 0, U32_MAX },
	} },
};

static void described_module(struct kunit *test)
{
	struct host *host = test->priv;
	const struct edid *edid;
	char name[16];

	host->modes[host->count++] = described.typical;
	edid = build_and_parse(test, &described, 8);
	expect_exactly_the_modes(test);

	drm_edid_get_monitor_name(edid, name, sizeof(name));
	KUNIT_EXPECT_STREQ(test, &name[0], "a-name-that-i");
	KUNIT_EXPECT_EQ(test, edid->gamma, 0xff);
	/* Three metres is more than the base block can say, so it says nothing. */
	KUNIT_EXPECT_EQ(test, edid->width_cm | edid->height_cm, 0);
	/* 260 to 390 Hz and 208 to 273 kHz; the first byte adds 255 to three of them. */
	KUNIT_EXPECT_EQ(test, memcmp(find_ranges(test, edid) + 4,
				     (u8[]){ 0x0b, 5, 135, 208, 18 }, 5), 0);
}

/* The base block counts in 10 kHz, and 300010 kHz would be illegal. */
static void rounding_adds_no_illegal_mode(struct kunit *test)
{
	struct host *host = test->priv;

	host->modes[host->count++] = described.typical;
	host->modes[0].clock_khz = 300007;
	build_and_parse(test, &described, 8);
	expect_exactly_the_modes(test);
}

static void inexpressible_modes_give_no_edid(struct kunit *test)
{
	struct host *host = test->priv;
	struct signage_timing no_porch = described.typical, too_fast = described.typical;

	no_porch.vfront = 0;
	too_fast.clock_khz = 17000000;
	KUNIT_EXPECT_EQ(test, signage_build_edid(&described, 8, &no_porch, 1, host->edid), 0);
	KUNIT_EXPECT_EQ(test, signage_build_edid(&described, 8, &too_fast, 1, host->edid), 0);
	KUNIT_EXPECT_EQ(test, signage_build_edid(&described, 8, NULL, 0, host->edid), 0);
}

static struct kunit_case edid_cases[] = {
	KUNIT_CASE_PARAM(lists_the_offered_modes, datasheet_gen_params),
	KUNIT_CASE_PARAM(keeps_the_sync_polarities, datasheet_gen_params),
	KUNIT_CASE_PARAM(names_the_module, datasheet_gen_params),
	KUNIT_CASE_PARAM(gives_size_and_colours, datasheet_gen_params),
	KUNIT_CASE_PARAM(gives_the_depth, datasheet_gen_params),
	KUNIT_CASE_PARAM(gives_the_range_limits, datasheet_gen_params),
	KUNIT_CASE(bar_takes_its_size_from_the_preferred_mode),
	KUNIT_CASE(described_module),
	KUNIT_CASE(rounding_adds_no_illegal_mode),
	KUNIT_CASE(inexpressible_modes_give_no_edid),
	{ }
};

static struct kunit_suite edid_suite = {
	.name = "signage-edid",
	.init = host_init,
	.exit = host_exit,
	.test_cases = edid_cases,
};

kunit_test_suite(edid_suite);
