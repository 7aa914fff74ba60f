// SPDX-License-Identifier: GPL-2.0-only
/*
 * The AM62's display subsystem: its first video port, with the two OLDI
 * transmitters behind it. It shows the lowest layer, if that is unscaled
 * XRGB8888, and has no gamma table or colour matrix.
 */
#include "soc.h"

#define SYSTEM_CONTROL		0x0008
#define   SOFT_RESET		BIT(1)
#define SYSTEM_STATUS		0x0020
#define   OUT_OF_RESET		BIT(0)
#define   OLDI_OUT_OF_RESET	BIT(5)
#define SOURCES_PENDING		0x002c
#define SOURCES_SET		0x0030
#define SOURCES_CLEAR		0x0040
#define   FIRST_PORT		BIT(0)
#define PLANE_EVENTS(n)		(0x0058 + 4 * (n))
#define PORT_EVENTS_ENABLED	0x0070
#define PORT_EVENTS(n)		(0x007c + 4 * (n))
#define   FRAME_DONE		BIT(0)
#define   VERTICAL_SYNC		BIT(1)

#define PLANE(channel)		((channel) ? 0x2000 : 0x6000)
#define PLANE_CONTROL		0x020
#define   PLANE_ON		BIT(0)
#define   PLANE_FORMAT		GENMASK(6, 1)
#define     XRGB8888		0x27
#define   PLANE_SCALED		GENMASK(8, 7)
#define PLANE_ADDRESS		0x028
#define PLANE_SIZE		0x20c
#define PLANE_LINE_STEP		0x21c
#define PLANE_ADDRESS_HIGH	0x22c

#define LOWEST_LAYER		0x7020
#define   LAYER_ON		BIT(0)
#define   LAYER_CHANNEL		GENMASK(4, 1)

#define PORT_CONTROL		0xa004
#define   PORT_ON		BIT(0)
#define   LOAD_AT_SYNC		BIT(5)
#define PORT_SIZE		0xa050
#define LINE_TIMING		0xa054
#define FRAME_TIMING		0xa058
#define   SYNC			GENMASK(7, 0)
#define   FRONT_PORCH		GENMASK(19, 8)
#define   BACK_PORCH		GENMASK(31, 20)
#define OLDI			0xa160
#define   OLDI_ON		BIT(0)
#define   OLDI_MAPPING		GENMASK(2, 1)
#define     THREE_PAIRS		0
#define     JEIDA		1
#define   OLDI_DUAL		BIT(3)
#define   OLDI_RUNS		BIT(12)

#define PADS_DOWN		0x100
#define   BOTH_TRANSMITTERS	GENMASK(1, 0)
#define   BANDGAP		BIT(8)

#define DSS_SIZE		0xc000
#define LVDS_BITS		7

static struct sim_block dss, pads;
static struct sim_ticker frames;
/* A port that is switched off finishes its frame. */
static bool scanning;
static struct {
	u64 address;
	u32 pitch, width, height;
} layer;

static void load_layer(void)
{
	u32 lowest = *sim_reg(&dss, LOWEST_LAYER), plane = PLANE(FIELD_GET(LAYER_CHANNEL, lowest));
	u32 control = *sim_reg(&dss, plane + PLANE_CONTROL);
	u32 size = *sim_reg(&dss, plane + PLANE_SIZE);
	bool shown = lowest & LAYER_ON && control & PLANE_ON && !(control & PLANE_SCALED) &&
		     FIELD_GET(PLANE_FORMAT, control) == XRGB8888;

	layer.address = (u64)*sim_reg(&dss, plane + PLANE_ADDRESS_HIGH) << 32 |
			*sim_reg(&dss, plane + PLANE_ADDRESS);
	layer.width = lower_16_bits(size) + 1;
	layer.height = shown ? upper_16_bits(size) + 1 : 0;
	/* The step is from the last byte of a line to the first of the next. */
	layer.pitch = layer.width * sizeof(__le32) - 1 + *sim_reg(&dss, plane + PLANE_LINE_STEP);
}

static u32 dss_read(struct sim_block *block, u32 offset, u32 stored)
{
	if (offset == SYSTEM_STATUS)
		return OUT_OF_RESET | (*sim_reg(block, OLDI) & OLDI_RUNS ? OLDI_OUT_OF_RESET : 0);

	return stored;
}

static u32 dss_write(struct sim_block *block, u32 offset, u32 value)
{
	if (offset == SYSTEM_CONTROL && value & SOFT_RESET) {
		memset(block->words, 0, DSS_SIZE);
		scanning = false;
		return 0;
	}

	if (offset == PORT_CONTROL && value & PORT_ON && !scanning) {
		scanning = true;
		load_layer();
	}

	switch (offset) {
	case SOURCES_SET:
		return *sim_reg(block, SOURCES_SET) | value;
	case SOURCES_CLEAR:
		*sim_reg(block, SOURCES_SET) &= ~value;
		return 0;
	case SOURCES_PENDING:
	case PLANE_EVENTS(0):
	case PLANE_EVENTS(1):
	case PORT_EVENTS(0):
	case PORT_EVENTS(1):
		return *sim_reg(block, offset) & ~value;
	default:
		return value;
	}
}

static bool events_enabled(u32 events)
{
	return *sim_reg(&dss, SOURCES_SET) & FIRST_PORT &&
	       *sim_reg(&dss, PORT_EVENTS_ENABLED) & events;
}

static bool end_of_frame(struct sim_ticker *ticker)
{
	u32 *control = sim_reg(&dss, PORT_CONTROL);
	u32 event = *control & PORT_ON ? VERTICAL_SYNC : FRAME_DONE;

	if (*control & LOAD_AT_SYNC)
		load_layer();
	*control &= ~LOAD_AT_SYNC;
	scanning = *control & PORT_ON;
	*sim_reg(&dss, PORT_EVENTS(0)) |= event;

	return events_enabled(event);
}

static u32 blanking(u32 timing)
{
	return FIELD_GET(SYNC, timing) + FIELD_GET(FRONT_PORCH, timing) +
	       FIELD_GET(BACK_PORCH, timing);
}

/* Most figures are stored less one. The pixel clock is a seventh of the serial clock. */
static struct sim_video port_video(void)
{
	struct sim_video video = {
		.clock_khz = DIV_ROUND_CLOSEST_ULL(am62_serial_hz(), LVDS_BITS * 1000),
		.hactive = lower_16_bits(*sim_reg(&dss, PORT_SIZE)) + 1,
		.vactive = upper_16_bits(*sim_reg(&dss, PORT_SIZE)) + 1,
		.bpc = 8,
	};

	video.htotal = video.hactive + blanking(*sim_reg(&dss, LINE_TIMING)) + 3;
	video.vtotal = video.vactive + blanking(*sim_reg(&dss, FRAME_TIMING)) + 1;

	return scanning && video.clock_khz ? video : (struct sim_video){ };
}

/* Powered pads drive the cable, also before the port has a clock. */
static void display_settle(struct sim_part *part, struct sim_wires *wires)
{
	u32 control = *sim_reg(&dss, PORT_CONTROL), oldi = *sim_reg(&dss, OLDI);
	u32 down = *sim_reg(&pads, PADS_DOWN);
	struct sim_video link = port_video();

	sim_ticker_run(&frames, sim_frame_ns(&link),
		       events_enabled(VERTICAL_SYNC) || control & LOAD_AT_SYNC ||
		       !(control & PORT_ON));

	if (!(oldi & OLDI_ON) || !(oldi & OLDI_RUNS))
		link = (struct sim_video){ };
	link.lanes = oldi & OLDI_DUAL && !(down & BOTH_TRANSMITTERS) ? 2 : 1;
	link.pair_khz = DIV_ROUND_CLOSEST_ULL(am62_serial_hz(), link.lanes * 1000) ?: 1;

	if (down & BANDGAP || (down & BOTH_TRANSMITTERS) == BOTH_TRANSMITTERS)
		link = (struct sim_video){ };
	wires->link = link;
}

static int dss_scan(struct sim_scanout *scanout, unsigned int y, struct sim_line *line)
{
	sim_wires_lock();
	if (y < layer.height)
		sim_fetch_line(layer.address + y * layer.pitch, layer.width, line);
	sim_wires_unlock();

	return 0;
}

static int oldi_send(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
		     const struct sim_line *line, union sim_bits *bits)
{
	u32 mapping = FIELD_GET(OLDI_MAPPING, READ_ONCE(*sim_reg(&dss, OLDI)));
	unsigned int port;

	memset(bits, 0, sizeof(*bits));
	for (port = 0; port < link->lanes; port++)
		sim_send_lvds_port(link, line, port, mapping <= JEIDA, mapping != THREE_PAIRS,
				   bits->ports[port]);

	return 0;
}

int am62_display_add(struct device *dev)
{
	static struct sim_part part = { .settle = display_settle };
	static struct sim_scanout scanout = { .read = dss_scan };
	static struct sim_stage stage = { .send = oldi_send };
	int ret;

	dss.read = dss_read;
	dss.write = dss_write;
	sim_ticker_init(&frames, end_of_frame, 84);
	ret = sim_block_add(dev, &dss, 0x30200000, DSS_SIZE) ?:
	      sim_block_add(dev, &pads, 0x00108600, 0x200);
	if (ret)
		return ret;

	/* Assumed: the pads come out of reset powered down. */
	*sim_reg(&pads, PADS_DOWN) = BOTH_TRANSMITTERS | BANDGAP;

	return devm_sim_part_add(dev, &part) ?: devm_sim_scanout_add(dev, &scanout) ?:
	       devm_sim_stage_add(dev, &stage);
}
