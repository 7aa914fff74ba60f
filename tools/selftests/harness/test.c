// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

#include "harness.h"

#define MESSAGE_SIZE	800

static struct test *tests, **tail = &tests;
static char latest_context[MESSAGE_SIZE];

const char *const board_names[] = {
	"sim", "imx8mp", "imx8mp-dsi", "am62", "rk628", "your-board", "rk628-evb",
	"rk628-rock5b",
	"nxp", "ti-6.6", "ti-6.12", "rpi5", NULL
};

bool board_is(unsigned int boards)
{
	const char *name = getenv("BOARD") ?: board_names[0];
	unsigned int i;

	for (i = 0; board_names[i]; i++)
		if (!strcmp(name, board_names[i]))
			return boards & 1 << i;

	FAIL("there is no board '%s'", name);
}

static void append(struct test test)
{
	*tail = malloc(sizeof(test));
	if (!*tail)
		abort();

	if (test.flags & NO_DRIVERS)
		test.flags |= OWN_BOOT;
	if (!test.boards)
		test.boards = OWN_BOARD;
	**tail = test;
	tail = &(*tail)->next;
}

void test_add(struct test test)
{
	struct test slow = test;

	if (test.quick) {
		slow.modules &= ~test.quick;
		slow.flags |= SLOW;
		append(slow);
		test.modules &= test.quick;
	}
	append(test);
}

const struct test *test_first(void)
{
	return tests;
}

char *text(const char *format, ...)
{
	va_list args;
	char *result;

	va_start(args, format);
	if (vasprintf(&result, format, args) < 0)
		abort();
	va_end(args);

	return result;
}

long long setting(const char *name, long long fallback)
{
	const char *value = getenv(name);
	long long number;
	char *end;

	if (!value)
		return fallback;

	number = strtoll(value, &end, 0);
	if (end == value || *end)
		FAIL("%s must be a whole number, not '%s'", name, value);

	return number;
}

static void tell_formatted(const char *kind, const char *format, va_list args)
{
	char message[MESSAGE_SIZE];

	vsnprintf(message, sizeof(message), format, args);
	tell_runner(kind, message);
}

void note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell_formatted("note", format, args);
	va_end(args);
}

void report(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell_formatted("report", format, args);
	va_end(args);
}

void context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(latest_context, sizeof(latest_context), format, args);
	va_end(args);
}

void fail_at(const char *file, int line, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell_formatted("fail", text("%s:%d: %s", file, line, format), args);
	va_end(args);

	if (*latest_context)
		tell_runner("fail", text("at: %s", latest_context));
	_exit(EXIT_FAILURE);
}

void check_range(const char *file, int line, const char *what, long long value, long long min,
		 long long max)
{
	if (value < min || value > max)
		fail_at(file, line, "%s is %lld, not %lld to %lld", what, value, min, max);
}

void check_equal(const char *file, int line, const char *what, long long value, long long wanted)
{
	if (value != wanted)
		fail_at(file, line, "%s is %lld, not %lld", what, value, wanted);
}

void check_string(const char *file, int line, const char *what, const char *value,
		  const char *wanted)
{
	if (strcmp(value, wanted))
		fail_at(file, line, "%s is '%s', not '%s'", what, value, wanted);
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

void sleep_us(int64_t us)
{
	struct timespec left = { .tv_sec = us / 1000000, .tv_nsec = us % 1000000 * US };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

void sleep_ms(int64_t ms)
{
	sleep_us(ms * 1000);
}

bool keep_waiting(int64_t start_ns, int64_t timeout_ms)
{
	int64_t waited = now_ns() - start_ns, left = timeout_ms * MS - waited;
	int64_t pause = 5 * MS + waited / 16;

	if (left <= 0)
		return false;

	sleep_us((pause < left ? pause : left) / US + 1);

	return true;
}
