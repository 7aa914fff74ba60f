/* SPDX-License-Identifier: GPL-2.0-only */
/* Adds up the glitches that a filter drops, because many short ones can hide a fault. */
#ifndef TALLY_H
#define TALLY_H

#include <linux/kernel.h>
#include <linux/time64.h>

/* Glitches are a fault if they last this many times the glitch time within one second. */
#define TALLY_MAX_GLITCH_TIMES	5

struct tally {
	bool adds_up;
	/* The current second's glitches, and those of the second in which they lasted longest */
	struct tally_window {
		s64 from, to, sum;
	} current, worst;
};

static inline void tally_add(struct tally *tally, s64 from, s64 length, s64 glitch_ns)
{
	struct tally_window *current = &tally->current;

	if (!current->sum || from < current->from || from - current->from > NSEC_PER_SEC)
		*current = (struct tally_window){ from };
	current->to = from + length;
	current->sum += length;

	tally->adds_up |= current->sum > TALLY_MAX_GLITCH_TIMES * glitch_ns;
	if (current->sum > tally->worst.sum)
		tally->worst = *current;
}

#endif
