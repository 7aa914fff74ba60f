// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's PLLs and clock roots. Every rate is worked out from their registers. */
#include "soc.h"

#define CRYSTAL_HZ		24000000ULL

#define AUDIO_PLL1		0x000
#define AUDIO_PLL2		0x014
#define VIDEO_PLL		0x028
#define SYSTEM_PLL1		0x094
#define SYSTEM_PLL2		0x104

/* From a PLL's first register */
#define PLL_LOCKED		BIT(31)
#define PLL_OUTER_BYPASS	BIT(16)
#define PLL_OUTPUT_ON		BIT(13)
#define PLL_RUNS		BIT(9)
#define PLL_BYPASS		BIT(4)
#define PLL_DIVIDERS		4
#define   PLL_M			GENMASK(21, 12)
#define   PLL_P			GENMASK(9, 4)
#define   PLL_S			GENMASK(2, 0)
#define PLL_FRACTION		8

#define GIC_ROOT		0xb200
#define ROOT_ON			BIT(28)
#define ROOT_SOURCE		GENMASK(26, 24)
#define ROOT_FIRST_DIVIDER	GENMASK(18, 16)
#define ROOT_SECOND_DIVIDER	GENMASK(5, 0)
#define GATE_OPEN		GENMASK(1, 0)

static struct sim_block anatop, ccm;

/* As a bootloader leaves them: offset, M, P, S, and whether it runs */
static const struct {
	u16 at, m, p, s;
	bool runs;
} plls[] = {
	{ AUDIO_PLL1, 325, 3, 2 }, { AUDIO_PLL2, 325, 3, 2 }, { VIDEO_PLL, 198, 2, 2 },
	{ 0x050, 250, 3, 1, true }, { 0x064, 200, 3, 1 }, { 0x074, 200, 3, 1 },
	{ 0x084, 300, 3, 1, true }, { SYSTEM_PLL1, 200, 3, 1, true },
	{ SYSTEM_PLL2, 250, 3, 1, true }, { 0x114, 300, 3, 2, true },
};

static u32 anatop_read(struct sim_block *block, u32 offset, u32 stored)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(plls); i++)
		if (offset == plls[i].at)
			return stored & PLL_RUNS ? stored | PLL_LOCKED : stored & ~PLL_LOCKED;

	return stored;
}

/* Of an audio or video PLL */
static u64 pll_hz(u32 pll)
{
	u32 control = *sim_reg(&anatop, pll), dividers = *sim_reg(&anatop, pll + PLL_DIVIDERS);
	s16 fraction = *sim_reg(&anatop, pll + PLL_FRACTION);
	u64 divisor = FIELD_GET(PLL_P, dividers) << (16 + FIELD_GET(PLL_S, dividers));

	if (!(control & PLL_OUTPUT_ON))
		return 0;
	if (control & (PLL_BYPASS | PLL_OUTER_BYPASS))
		return CRYSTAL_HZ;
	if (!(control & PLL_RUNS) || !divisor)
		return 0;

	return CRYSTAL_HZ * ((FIELD_GET(PLL_M, dividers) << 16) + fraction) / divisor;
}

/* Sources that are not modelled give no clock. */
static u64 source_hz(enum imx8mp_root root, u32 source)
{
	if (!source)
		return CRYSTAL_HZ;
	if (root == IMX8MP_PWM4)
		return 0;
	if (source == (root == IMX8MP_LDB ? 7 : 1))
		return pll_hz(VIDEO_PLL);
	if (source == (root == IMX8MP_LDB ? 6 : 2))
		return pll_hz(AUDIO_PLL2);

	return 0;
}

u64 imx8mp_root_hz(enum imx8mp_root root)
{
	static const struct {
		u32 root, gate;
	} offsets[] = {
		[IMX8MP_LCDIF1_PIXEL] = { 0xbe00, 0x45d0 },
		[IMX8MP_LCDIF2_PIXEL] = { 0x9300, 0x45d0 },
		[IMX8MP_LDB] = { 0xbf00, 0x45d0 },
		[IMX8MP_PWM4] = { 0xb500, 0x42b0 },
	};
	u32 value = *sim_reg(&ccm, offsets[root].root);

	if (!(value & ROOT_ON) || !(*sim_reg(&ccm, offsets[root].gate) & GATE_OPEN))
		return 0;

	return source_hz(root, FIELD_GET(ROOT_SOURCE, value)) /
	       (FIELD_GET(ROOT_FIRST_DIVIDER, value) + 1) /
	       (FIELD_GET(ROOT_SECOND_DIVIDER, value) + 1);
}

int imx8mp_clocks_add(struct device *dev)
{
	unsigned int i;
	int ret;

	anatop.read = anatop_read;
	ret = sim_block_add(dev, &anatop, 0x30360000, SZ_64K) ?:
	      sim_block_add(dev, &ccm, 0x30380000, SZ_64K);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(plls); i++) {
		*sim_reg(&anatop, plls[i].at) = plls[i].runs ? PLL_RUNS : 0;
		*sim_reg(&anatop, plls[i].at + PLL_DIVIDERS) = FIELD_PREP(PLL_M, plls[i].m) |
			FIELD_PREP(PLL_P, plls[i].p) | FIELD_PREP(PLL_S, plls[i].s);
	}

	/* The bootloader also gives the GIC its clock, which cannot change once in use. */
	*sim_reg(&ccm, GIC_ROOT) = ROOT_ON | FIELD_PREP(ROOT_SOURCE, 5);

	return 0;
}
