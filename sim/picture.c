// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/export.h>
#include <linux/mutex.h>
#include <linux/string.h>

#include "picture.h"

#define PAIRS_A_TO_C	GENMASK(23, 0)

static DEFINE_MUTEX(lock);
static void *scanout_slot, *stage_slot;

static void empty_slot(void *slot)
{
	mutex_lock(&lock);
	*(void **)slot = NULL;
	mutex_unlock(&lock);
}

static int fill_slot(struct device *dev, void **slot, void *item)
{
	bool taken;

	mutex_lock(&lock);
	taken = *slot;
	if (!taken)
		*slot = item;
	mutex_unlock(&lock);

	if (taken)
		return dev_err_probe(dev, -EBUSY, "the board has one host and one output stage\n");

	return devm_add_action_or_reset(dev, empty_slot, slot);
}

int devm_sim_scanout_add(struct device *dev, struct sim_scanout *scanout)
{
	return fill_slot(dev, &scanout_slot, scanout);
}
EXPORT_SYMBOL_GPL(devm_sim_scanout_add);

int devm_sim_stage_add(struct device *dev, struct sim_stage *stage)
{
	return fill_slot(dev, &stage_slot, stage);
}
EXPORT_SYMBOL_GPL(devm_sim_stage_add);

void sim_send_lvds(const struct unpack_lvds_sender *sender, const struct sim_video *link,
		   const struct sim_line *line, u64 *const ports[UNPACK_LVDS_PORTS])
{
	unpack_lvds_send_line(sender, line->pixels, line->deep,
			      min_t(u32, link->hactive, SIM_MAX_WIDTH), ports);
}
EXPORT_SYMBOL_GPL(sim_send_lvds);

/* For a stage whose ports have a mapping each: the share of @line that @port sends */
void sim_send_lvds_port(const struct sim_video *link, const struct sim_line *line,
			unsigned int port, bool jeida, bool four_pairs, u64 *pairs)
{
	static u64 unused[SIM_MAX_WIDTH];
	struct unpack_lvds_sender sender = { link->lanes, jeida };
	u64 *ports[] = { unused, unused };
	unsigned int clock;

	lockdep_assert_held(&lock);
	ports[port] = pairs;
	sim_send_lvds(&sender, link, line, ports);
	for (clock = 0; !four_pairs && clock < SIM_MAX_WIDTH; clock++)
		pairs[clock] &= PAIRS_A_TO_C;
}
EXPORT_SYMBOL_GPL(sim_send_lvds_port);

/* Return: -ENODATA if the driver of the host or of the stage is not there to ask. */
int sim_picture_pull(const struct sim_video *link, unsigned int y, struct sim_line *scratch,
		     union sim_bits *bits)
{
	struct sim_scanout *scanout;
	struct sim_stage *stage;
	int ret = -ENODATA;

	memset(scratch, 0, sizeof(*scratch));

	mutex_lock(&lock);
	scanout = scanout_slot;
	stage = stage_slot;
	if (scanout && stage)
		ret = scanout->read(scanout, y, scratch) ?:
		      stage->send(stage, link, y, scratch, bits);
	mutex_unlock(&lock);

	return ret;
}
