/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the build machine's programs in the guest. Use OWN_BOOT | MORE_MEMORY. */
#ifndef HARNESS_PROGRAMS_H
#define HARNESS_PROGRAMS_H

#include <sys/types.h>

#include "test.h"

/* What UML says when a program opens /dev/tty1, which is connected to nothing */
#define OPENED_NULL_TTY	"epollctl add err"

/*
 * Makes /run and /tmp writable, starts udev and seatd, and sets the environment for a machine
 * without a GPU, a terminal or a keyboard. $SOURCE is the top of the source tree.
 */
void start_session(void);
/* Fails with a hint unless @name is in the session's $PATH. */
void need_program(const char *name);

/* Starts a shell command in a process group of its own. Its output goes to the console. */
PRINTF_LIKE(1, 2) pid_t start_program(const char *format, ...);
/* Runs a shell command to its end, which must be a success. */
PRINTF_LIKE(1, 2) void run_program(const char *format, ...);
/* Sends @signal to the whole group, and waits until that is empty. */
void stop_program(pid_t program, int signal);

#endif
