// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <stdarg.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define STOP_TIMEOUT_MS	10000

static pid_t start_formatted(const char *format, va_list args, char **command)
{
	pid_t child;

	CHECK(vasprintf(command, format, args) >= 0);
	child = fork();
	CHECK(child >= 0);
	if (!child) {
		setsid();
		execl("/bin/sh", "sh", "-c", *command, NULL);
		_exit(EXIT_FAILURE);
	}

	return child;
}

pid_t start_program(const char *format, ...)
{
	char *command;
	va_list args;
	pid_t child;

	va_start(args, format);
	child = start_formatted(format, args, &command);
	va_end(args);
	free(command);

	return child;
}

void run_program(const char *format, ...)
{
	char *command;
	va_list args;
	pid_t child;
	int status;

	va_start(args, format);
	child = start_formatted(format, args, &command);
	va_end(args);

	CHECK_EQ(waitpid(child, &status, 0), child);
	if (status)
		FAIL("'%s' failed with wait status %#x", command, status);
	free(command);
}

void need_program(const char *name)
{
	if (system(text("command -v %s > /dev/null", name)))
		FAIL("there is no %s; 'scripts/setup clients' installs it", name);
}

static bool group_is_empty(pid_t group)
{
	while (waitpid(-group, NULL, WNOHANG) > 0)
		;

	return kill(-group, 0);
}

void stop_program(pid_t program, int signal)
{
	kill(-program, signal);
	WAIT_FOR(group_is_empty(program), STOP_TIMEOUT_MS);
}

void start_session(void)
{
	static const char *const environment[][2] = {
		{ "PATH", "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin" },
		{ "SOURCE", SOURCE_TREE },
		{ "HOME", "/run/user" },
		{ "XDG_CACHE_HOME", "/run/user" },
		{ "XDG_RUNTIME_DIR", "/run/user" },
		/* Keep freed frames in the heap: page faults are slow under UML. */
		{ "MALLOC_MMAP_MAX_", "0" },
		{ "MALLOC_TRIM_THRESHOLD_", "100000000" },
		{ "WLR_LIBINPUT_NO_DEVICES", "1" },
		{ "WLR_RENDERER", "pixman" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(environment); i++)
		setenv(environment[i][0], environment[i][1], 1);

	/* Adopt orphans, so that stop_program() can reap a whole group. */
	CHECK(!prctl(PR_SET_CHILD_SUBREAPER, 1));
	run_program("\"$SOURCE\"/tools/selftests/guest/start-session");
}
