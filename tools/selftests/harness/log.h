/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks on the kernel log. Patterns are extended regular expressions. */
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
/* Count the uevents from @device that have @variable: uevent_count(PANEL, "STATE=lit") */
int uevent_count(const char *device, const char *variable);

/* Print "@kind message" on the console for the runner, in order with the kernel's messages. */
void tell_runner(const char *kind, const char *message);
/* UML's console cannot show levels, so the runner is told which lines were warnings. */
void log_tell_warnings(void);
/* From here on, the console shows only messages that are more severe than KERN_INFO. */
void log_only_warnings(void);

#endif
