/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel says. Patterns are extended regular expressions. */
#ifndef HARNESS_LOG_H
#define HARNESS_LOG_H

/* What fsl-ldb says when the PLL cannot make the serializer's clock */
#define LDB_CLOCK_WARNING	"Configured .* clock .* does not match"

/* Kernel messages that match, since the test began or log_forget() */
int log_count(const char *pattern);
void log_forget(void);
/* A warning or an error fails the test, unless it matches one of these. */
void log_allow(const char *pattern);
/* Allows the message, and checks that it has come @count times. */
#define CHECK_LOG(pattern, count)	check_log(__FILE__, __LINE__, pattern, count)
void check_log(const char *file, int line, const char *pattern, int count);
/* Allows a message that must come by the end of the boot, so also after restart(). */
void log_require(const char *pattern);

/* Starts collecting uevents, or forgets those so far. */
void uevents_listen(void);
/* Those from @device that carry @variable: uevent_count(PANEL, "STATE=lit") */
int uevent_count(const char *device, const char *variable);

/* The runner reads "@kind message" on the console, in order with the kernel's words. */
void tell_runner(const char *kind, const char *message);
/* UML's console cannot show levels, so the runner is told which lines were warnings. */
void log_tell_warnings(void);
/* From here on the console shows only what is worse than information. */
void log_only_warnings(void);

#endif
