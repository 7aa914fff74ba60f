// SPDX-License-Identifier: GPL-2.0-only
/* The RK628F's driver against the vendor's, and the virtual chip against wrong registers */
#include "rk628f.h"
#include "rk628f-vendor.h"

static uint32_t chip_register(uint32_t address)
{
	const char *lines = text("\n%s", read_text(CHIP "registers"));
	const char *key = text("\n%x ", address);
	const char *line = strstr(lines, key);

	return line ? strtoul(line + strlen(key), NULL, 16) : 0;
}

/* CTA-861's syncs and porches, as the vendor's board has them */
static drmModeModeInfo cta_mode(int clock_khz, int vtotal)
{
	drmModeModeInfo mode = custom_mode(clock_khz, 4400, vtotal);

	mode.hsync_start = 4016;
	mode.hsync_end = 4104;
	mode.vsync_start = vtotal - 82;
	mode.vsync_end = vtotal - 72;
	mode.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC;

	return mode;
}

static void show(drmModeModeInfo mode)
{
	CHECK_EQ(set_mode(mode), 0);
	wait_lit();
	check_picture();
	CHECK_EQ(wire("clock_khz"), mode.clock);
}

RK628F_TEST(state_is_the_vendors, EIGHT_LANES)
{
	unsigned int i;

	show(cta_mode(594000, 2250));
	for (i = 0; i < ARRAY_SIZE(vendor_state); i++) {
		context("register %#x", vendor_state[i][0]);
		CHECK_EQ(chip_register(vendor_state[i][0]) & vendor_state[i][1],
			 vendor_state[i][2]);
	}
}

/* The preferred mode is CTA-861's VIC 97, which a host would send with a grey black. */
RK628F_TEST(full_range, EIGHT_LANES)
{
	show(preferred_mode());
}

static bool changes_nothing(unsigned int index)
{
	unsigned int i = index;

	while (i--)
		if (vendor_writes[i][0] == vendor_writes[index][0])
			return vendor_writes[i][1] == vendor_writes[index][1];

	return !vendor_writes[index][1];
}

RK628F_TEST(writes_are_the_vendors, LD430EQE)
{
	uint32_t address, value;
	unsigned int i;
	const char *ours;
	int used;

	show(cta_mode(594000, 2250));
	CHECK_EQ(blank(), 0);

	ours = read_text(CHIP "writes");
	for (i = 0; i < ARRAY_SIZE(vendor_writes); i++) {
		if (sscanf(ours, "%x %x%n", &address, &value, &used) == 2 &&
		    address == vendor_writes[i][0] && value == vendor_writes[i][1])
			ours += used;
		else if (!changes_nothing(i))
			FAIL("write %u must be %x %x, but we go on with %.20s", i,
			     vendor_writes[i][0], vendor_writes[i][1], ours);
	}
	CHECK_STR(ours, "");
}

/* The figures follow from the vendor's rules, by hand. */
RK628F_TEST(two_sections, LD430EQE, .dts = TWO_SECTIONS)
{
	show(cta_mode(594000, 2250));
	CHECK_EQ(chip_register(0x01c), 88 << 16 | 4400);
	CHECK_EQ(chip_register(0x020), 380 << 16 | 4220);
	CHECK_EQ(chip_register(0x02c), 380 << 16 | 4220);
	CHECK_EQ(chip_register(0x034), 0x41);
	CHECK_EQ(chip_register(0x80000), 0x573);
	CHECK_EQ(chip_register(0x80004), 0x11);
	CHECK_EQ(chip_register(0x80070), 192 << 16 | 44);
	CHECK_EQ(chip_register(0x80074), 2199 << 16 | 2112);
	CHECK_EQ(chip_register(0x90014), 0x00153c00);
}

RK628F_TEST(other_clocks, LD430EQE)
{
	/* 1161.6 MHz is 24 x 48.4. The vendor's PHY would be 2.6% slow here. */
	show(cta_mode(580800, 2250));
	CHECK_EQ(chip_register(0xc0000), 0x1030);
	CHECK_EQ(chip_register(0xc0004), 0x0041);
	CHECK_EQ(chip_register(0xc0008), 6710886);
	CHECK_EQ(chip_register(0x90014), 0x001b3c00);

	/* 1152 MHz is 24 x 48 exactly. */
	show(cta_mode(576000, 2250));
	CHECK_EQ(chip_register(0xc0004), 0x1041);
	CHECK_EQ(chip_register(0xc0008), 0);

	/* Twice this is too fast, and once too slow for the oscillator. */
	show(cta_mode(597000, 2250));
	CHECK_EQ(chip_register(0xc0000), 0x2031);
	CHECK_EQ(chip_register(0xc00b4), 0x10001);
}

static void every_mode(const struct test *test)
{
	drmModeModeInfo negative = cta_mode(594000, 2250);
	unsigned short seed[3] = { 6, 2, 8 };
	int i;

	CHECK_EQ(connector()->count_modes, 5);
	for (i = 0; i < connector()->count_modes; i++)
		show(connector()->modes[i]);

	negative.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC;
	show(negative);

	for (i = 0; i < 20;) {
		struct timing timing = random_timing(seed);

		if (!timing_legal(timing))
			continue;
		context("%d kHz, %d by %d", timing.clock_khz, timing.htotal, timing.vtotal);
		show(custom_mode(timing.clock_khz, timing.htotal, timing.vtotal));
		i++;
	}
}

RK628F_TEST(refuses_a_mode_without_sync, LD430EQE)
{
	drmModeModeInfo mode = cta_mode(594000, 2250);

	mode.hsync_end = mode.hsync_start;
	CHECK_EQ(set_mode(mode), -EINVAL);
	CHECK_LOG("HDMI needs hsync and vsync lengths of at least 1", 1);
	check_off();
}

static bool glass_is_right(void)
{
	paint(SOME_LINES, 1);
	return !wrong_pixels(SOME_LINES, lcd->bpc);
}

RK628F_TEST(model_minds_its_registers, LD430EQE)
{
	static const uint32_t flips[][2] = {
		{ 0x00000, 1 << 25 }, { 0x00000, 1 << 3 }, { 0x00010, 1 }, { 0x00020, 0x10001 },
		{ 0x00034, 1 }, { 0x000f4, 1 }, { 0x30800, 2 }, { 0x30ff4, 0x80 },
		{ 0x80000, 1 << 10 }, { 0x80000, 1 << 8 }, { 0x80004, 1 << 4 }, { 0x80004, 3 },
		{ 0x8000c, 0x11 }, { 0x90000, 1 << 8 }, { 0x90014, 1 << 10 }, { 0x90014, 1 << 16 },
		{ 0xc0008, 1 << 16 }, { 0xc00b4, 1 }, { 0xc00b8, 1 },
	};
	unsigned int i;

	log_allow("rule broken|link is lost|HDMI|PLL|LOCKN");
	for (i = 0; i < ARRAY_SIZE(flips); i++) {
		context("register %#x, bits %#x", flips[i][0], flips[i][1]);
		show(cta_mode(594000, 2250));
		write_text(CHIP "poke", "%x %x", flips[i][0],
			   chip_register(flips[i][0]) ^ flips[i][1]);
		sleep_ms(3);
		CHECK(!glass_is_right());

		/* For the chip's reset */
		CHECK_EQ(display_off(), 0);
		CHECK_EQ(suspend_and_resume(), 0);
	}
}

RK628F_TEST(test_pattern, EIGHT_LANES)
{
	const char *file = text(DEBUGFS "vbyone/%s-test-pattern", device_name(TRANSMITTER));

	log_allow("no HDMI signal");
	light_up_fully();
	write_text(CHIP "unplugged", "1");
	WAIT_FOR(!wire("light"), 30);

	write_text(file, "1");
	wait_lit();
	CHECK_EQ(read_number(file), 1);
	CHECK_EQ(picture_line(GLASS, 100)[0], expected_pixel(0xffffff, false, 10));
	CHECK_EQ(picture_line(GLASS, 100)[500], expected_pixel(0xffff00, false, 10));
	CHECK_EQ(try_write(file, "2"), -EINVAL);

	write_text(CHIP "unplugged", "0");
	write_text(file, "0");
	wait_lit();
	check_picture();
}

static AT_START void add_tests(void)
{
	VARIANT("rk628f_modes/one_section", every_mode, EIGHT_LANES, .boards = RK628,
		.dts = LONG_VBLANK);
	VARIANT("rk628f_modes/two_sections", every_mode, LD430EQE, .boards = RK628,
		.dts = TWO_SECTIONS LONG_VBLANK);
}
