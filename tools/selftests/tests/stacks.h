/* SPDX-License-Identifier: GPL-2.0-only */
/* Real display stacks, with the files in examples/, playing the slides of slides.h */
#ifndef TESTS_STACKS_H
#define TESTS_STACKS_H

#include "slides.h"

#define STACK_FLAGS	(OWN_BOOT | MORE_MEMORY | SLOW)

/* Needs start_session() and make_slides(). Returns the process group of Weston and its client. */
pid_t start_weston(void);

#endif
