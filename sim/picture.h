/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The pixels on the link. They are computed only when someone reads the screen:
 * the panel then fetches one line at a time from the display controller,
 * through one output stage.
 */
#ifndef SIM_PICTURE_H
#define SIM_PICTURE_H

#include "module/unpack.h"
#include "wires.h"

#define SIM_MAX_WIDTH	4096

/* XRGB2101010 if @deep, else XRGB8888 */
struct sim_line {
	__le32 pixels[SIM_MAX_WIDTH];
	bool deep;
};

/* One line on the link, laid out as unpack.h describes */
union sim_bits {
	u32 words[SIM_MAX_WIDTH];
	u64 ports[UNPACK_LVDS_PORTS][SIM_MAX_WIDTH];
};

/* @read finds @line black, and fills in what the host sends as line @y. */
struct sim_scanout {
	int (*read)(struct sim_scanout *scanout, unsigned int y, struct sim_line *line);
};

/* Whatever drives the link: @send turns line @y into the @bits on its pairs. */
struct sim_stage {
	int (*send)(struct sim_stage *stage, const struct sim_video *link, unsigned int y,
		    const struct sim_line *line, union sim_bits *bits);
};

int devm_sim_scanout_add(struct device *dev, struct sim_scanout *scanout);
int devm_sim_stage_add(struct device *dev, struct sim_stage *stage);
void sim_send_lvds(const struct unpack_lvds_sender *sender, const struct sim_video *link,
		   const struct sim_line *line, u64 *const ports[UNPACK_LVDS_PORTS]);
void sim_send_lvds_port(const struct sim_video *link, const struct sim_line *line,
			unsigned int port, bool jeida, bool four_pairs, u64 *pairs);
int sim_picture_pull(const struct sim_video *link, unsigned int y, struct sim_line *scratch,
		     union sim_bits *bits);

#endif
