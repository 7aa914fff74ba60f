// SPDX-License-Identifier: GPL-2.0-only
/*
 * The i.MX8MP's first two LCDIFs, and the LDB behind the second. The first
 * feeds the parallel bus. They show XRGB8888 only, and other formats as black.
 */
#include <linux/property.h>

#include "soc.h"

#define CONTROL			0x000
#define   SOFT_RESET		BIT(31)
#define   DE_INVERTED		BIT(2)
#define CONTROL_SET		0x004
#define CONTROL_CLEAR		0x008
#define DISPLAY			0x010
#define   DISPLAY_ON		BIT(31)
#define   BUS_PATTERN		GENMASK(29, 26)	/* 0 is RGB888 */
#define ACTIVE_SIZE		0x014
#define LINE_PORCHES		0x018
#define FRAME_PORCHES		0x01c
#define SYNC_LENGTHS		0x020
#define EVENTS			0x024
#define EVENTS_ENABLED		0x028
#define   VERTICAL_BLANK	BIT(2)
#define LAYER_SIZE		0x200
#define LAYER_PITCH		0x208
#define LAYER_ADDRESS		0x20c
#define LAYER_ADDRESS_HIGH	0x210
#define LAYER_CONTROL		0x214
#define   LAYER_ON		BIT(31)
#define   LOAD_AT_BLANK		BIT(30)
#define   LAYER_FORMAT		GENMASK(27, 24)
#define     XRGB8888		9
#define LCDIF_END		0x240

#define LDB			0x05c
#define   CHANNEL_ON(n)		BIT(2 * (n))
#define   SPLIT			BIT(4)
#define   FOUR_PAIRS(n)		BIT(5 + 2 * (n))
#define   JEIDA(n)		BIT(6 + 2 * (n))
#define LVDS_PHY		0x128
#define   PHY_ON(n)		BIT(n)
#define   BANDGAP_ON		BIT(2)

/* What the layer's registers held at the last blank that loaded them */
struct layer {
	u64 address;
	u32 pitch, width, height;
};

struct lcdif {
	struct sim_block block;
	struct sim_ticker frames;
	struct layer layer;
};

static struct lcdif lcdifs[2], *sign_lcdif;
static struct sim_block media_control;

static u32 lcdif_write(struct sim_block *block, u32 offset, u32 value)
{
	struct lcdif *lcdif = container_of(block, struct lcdif, block);

	switch (offset) {
	case CONTROL_SET:
		if (value & SOFT_RESET) {
			memset(block->words, 0, LCDIF_END);
			lcdif->layer = (struct layer){ };
		}
		*sim_reg(block, CONTROL) |= value;
		return 0;
	case CONTROL_CLEAR:
		*sim_reg(block, CONTROL) &= ~value;
		return 0;
	case EVENTS:
		return *sim_reg(block, EVENTS) & ~value;
	default:
		return value;
	}
}

static u32 both_halves(u32 word)
{
	return upper_16_bits(word) + lower_16_bits(word);
}

static struct sim_video lcdif_video(const struct lcdif *lcdif)
{
	const struct sim_block *block = &lcdif->block;
	u32 size = *sim_reg(block, ACTIVE_SIZE), syncs = *sim_reg(block, SYNC_LENGTHS);
	u64 hz = imx8mp_root_hz(lcdif == lcdifs ? IMX8MP_LCDIF1_PIXEL : IMX8MP_LCDIF2_PIXEL);
	struct sim_video video = {
		.clock_khz = DIV_ROUND_CLOSEST_ULL(hz, 1000),
		.hactive = lower_16_bits(size),
		.vactive = upper_16_bits(size),
		.bpc = 8,
	};

	if (!hz || !(*sim_reg(block, DISPLAY) & DISPLAY_ON))
		return (struct sim_video){ };

	video.htotal = video.hactive + both_halves(*sim_reg(block, LINE_PORCHES)) +
		       lower_16_bits(syncs);
	video.vtotal = video.vactive + both_halves(*sim_reg(block, FRAME_PORCHES)) +
		       upper_16_bits(syncs);
	return video;
}

static bool lcdif_blank(struct sim_ticker *ticker)
{
	struct lcdif *lcdif = container_of(ticker, struct lcdif, frames);
	struct sim_block *block = &lcdif->block;
	u32 *control = sim_reg(block, LAYER_CONTROL);
	bool shown = *control & LAYER_ON && FIELD_GET(LAYER_FORMAT, *control) == XRGB8888;

	if (*control & LOAD_AT_BLANK)
		lcdif->layer = (struct layer){
			.address = (u64)*sim_reg(block, LAYER_ADDRESS_HIGH) << 32 |
				   *sim_reg(block, LAYER_ADDRESS),
			.pitch = lower_16_bits(*sim_reg(block, LAYER_PITCH)),
			.width = lower_16_bits(*sim_reg(block, LAYER_SIZE)),
			.height = shown ? upper_16_bits(*sim_reg(block, LAYER_SIZE)) : 0,
		};
	*control &= ~LOAD_AT_BLANK;
	*sim_reg(block, EVENTS) |= VERTICAL_BLANK;

	return *sim_reg(block, EVENTS_ENABLED) & VERTICAL_BLANK;
}

static bool channel_drives(unsigned int channel)
{
	u32 phy = *sim_reg(&media_control, LVDS_PHY);

	return *sim_reg(&media_control, LDB) & CHANNEL_ON(channel) && phy & PHY_ON(channel) &&
	       phy & BANDGAP_ON;
}

/* The serializer has a clock of its own, and sends whether pixels come or not. */
static struct sim_video ldb_video(void)
{
	u32 pair_khz = DIV_ROUND_CLOSEST_ULL(imx8mp_root_hz(IMX8MP_LDB), 1000);
	struct sim_video link = lcdif_video(&lcdifs[1]);
	const struct sim_block *lcdif = &lcdifs[1].block;

	if (!pair_khz || (!channel_drives(0) && !channel_drives(1)))
		return (struct sim_video){ };

	if (*sim_reg(lcdif, CONTROL) & DE_INVERTED || *sim_reg(lcdif, DISPLAY) & BUS_PATTERN)
		link = (struct sim_video){ };
	link.pair_khz = pair_khz;
	link.lanes = channel_drives(0) && channel_drives(1) &&
		     *sim_reg(&media_control, LDB) & SPLIT ? 2 : 1;
	return link;
}

static void display_settle(struct sim_part *part, struct sim_wires *wires)
{
	struct lcdif *lcdif;

	for (lcdif = lcdifs; lcdif < lcdifs + ARRAY_SIZE(lcdifs); lcdif++) {
		struct sim_video video = lcdif_video(lcdif);

		sim_ticker_run(&lcdif->frames, sim_frame_ns(&video),
			       *sim_reg(&lcdif->block, EVENTS_ENABLED) & VERTICAL_BLANK ||
			       *sim_reg(&lcdif->block, LAYER_CONTROL) & LOAD_AT_BLANK);
	}

	wires->parallel = lcdif_video(&lcdifs[0]);
	if (sign_lcdif == &lcdifs[1])
		wires->link = ldb_video();
}

static int lcdif_scan(struct sim_scanout *scanout, unsigned int y, struct sim_line *line)
{
	const struct layer *layer = &sign_lcdif->layer;

	sim_wires_lock();
	if (y < layer->height)
		sim_fetch_line(layer->address + y * layer->pitch, layer->width, line);
	sim_wires_unlock();

	return 0;
}

static int ldb_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
		    const struct sim_line *line, union sim_bits *bits)
{
	u32 ldb = READ_ONCE(*sim_reg(&media_control, LDB));
	unsigned int channel;

	memset(bits, 0, sizeof(*bits));
	for (channel = 0; channel < link->lanes; channel++)
		sim_send_lvds_port(link, line, channel, ldb & JEIDA(channel),
				   ldb & FOUR_PAIRS(channel), bits->ports[channel]);

	return 0;
}

int imx8mp_display_add(struct device *dev)
{
	static struct sim_part part = { .settle = display_settle };
	static struct sim_scanout scanout = { .read = lcdif_scan };
	static struct sim_stage stage = { .send = ldb_send };
	bool on_dsi = device_property_present(dev, "sim,sign-on-dsi");
	int ret, i;

	for (i = 0; i < ARRAY_SIZE(lcdifs); i++) {
		lcdifs[i].block.write = lcdif_write;
		sim_ticker_init(&lcdifs[i].frames, lcdif_blank, 5 + i);
		ret = sim_block_add(dev, &lcdifs[i].block, 0x32e80000 + i * SZ_64K, SZ_64K);
		if (ret)
			return ret;
	}

	sign_lcdif = &lcdifs[!on_dsi];
	ret = sim_block_add(dev, &media_control, 0x32ec0000, SZ_64K) ?:
	      devm_sim_part_add(dev, &part) ?: devm_sim_scanout_add(dev, &scanout);

	return ret || on_dsi ? ret : devm_sim_stage_add(dev, &stage);
}
