/* SPDX-License-Identifier: GPL-2.0-only */
/* A queue of one signal's edges that have been read but not yet checked. */
#ifndef EDGES_H
#define EDGES_H

#include "trace.h"

#define EDGES_SIZE	32768
#define NO_EDGE		NO_TIME

struct edges {
	bool level;		/* the level before the first queued edge */
	unsigned int head, count;
	s64 times[EDGES_SIZE];
};

static inline s64 edge_at(const struct edges *edges, unsigned int index)
{
	return index < edges->count ? edges->times[(edges->head + index) % EDGES_SIZE] : NO_EDGE;
}

static inline void edges_push(struct edges *edges, s64 time)
{
	edges->times[(edges->head + edges->count++) % EDGES_SIZE] = time;
}

static inline void edges_pop(struct edges *edges)
{
	edges->head = (edges->head + 1) % EDGES_SIZE;
	edges->count--;
	edges->level = !edges->level;
}

#endif
