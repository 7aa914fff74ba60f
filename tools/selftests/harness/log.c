// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <regex.h>
#include <sys/klog.h>
#include <syslog.h>
#include <unistd.h>

#include "harness.h"

#define SYSLOG_ACTION_CONSOLE_LEVEL	8

/* Opened by init, so that all tests share one position in the log */
static int reader = -1;
static char **messages;
static size_t message_count;

void tell_runner(const char *kind, const char *message)
{
	static int writer = -1;
	char line[900];
	int size;

	if (writer < 0)
		writer = open("/dev/kmsg", O_WRONLY | O_CLOEXEC);

	size = snprintf(line, sizeof(line), "<%d>@%s %.800s\n", LOG_USER | LOG_NOTICE, kind,
			message);
	if (write(writer, line, size) < 0)
		abort();
}

/* A record is "priority,sequence,time,flags;message\n" and more lines of keys. */
void log_tell_warnings(void)
{
	char record[8192];
	ssize_t size;

	if (reader < 0) {
		reader = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		CHECK(lseek(reader, 0, SEEK_END) >= 0);
	}

	while ((size = read(reader, record, sizeof(record) - 1)) > 0) {
		int priority = atoi(record);
		const char *message;

		if (LOG_FAC(priority) != LOG_FAC(LOG_KERN))
			continue;

		record[size] = '\0';
		*strchrnul(record, '\n') = '\0';
		message = strchr(record, ';') + 1;
		if (LOG_PRI(priority) <= LOG_WARNING)
			tell_runner("warning", message);

		messages = reallocarray(messages, message_count + 1, sizeof(*messages));
		CHECK(messages);
		messages[message_count++] = text("%s", message);
	}

	if (errno != EAGAIN)
		FAIL("cannot follow the kernel log; a long test must call log_forget(): %m");
}

void log_only_warnings(void)
{
	log_tell_warnings();
	klogctl(SYSLOG_ACTION_CONSOLE_LEVEL, NULL, LOG_INFO);
	tell_runner("stopping", "the machine");
}

void log_forget(void)
{
	log_tell_warnings();
	while (message_count)
		free(messages[--message_count]);
}

int log_count(const char *pattern)
{
	regex_t regex;
	int count = 0;
	size_t i;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB))
		FAIL("'%s' is not a regular expression", pattern);

	log_tell_warnings();
	for (i = 0; i < message_count; i++)
		count += !regexec(&regex, messages[i], 0, NULL, 0);
	regfree(&regex);

	return count;
}

void log_allow(const char *pattern)
{
	tell_runner("allow", pattern);
}

void log_require(const char *pattern)
{
	tell_runner("require", pattern);
}

void check_log(const char *file, int line, const char *pattern, int count)
{
	int found = log_count(pattern);

	log_allow(pattern);
	if (found != count)
		fail_at(file, line, "%d kernel messages match '%s', not %d", found, pattern, count);
}
