/* SPDX-License-Identifier: GPL-2.0-only */
/* Declaring tests, and asserting in them. Each test is a process of its own. */
#ifndef HARNESS_TEST_H
#define HARNESS_TEST_H

#include <stdbool.h>
#include <stdint.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#define PRINTF_LIKE(at, first)	__attribute__((format(printf, at, first)))
#define NO_RETURN		__attribute__((noreturn))
#define AT_START		__attribute__((constructor))
#define AT_VERY_START		__attribute__((constructor(101)))

#define US	1000LL
#define MS	(1000 * US)

enum test_flags {
	/* Tests with the same device tree share a boot, unless they leave it changed. */
	OWN_BOOT = 1,
	/* Only the virtual module is loaded; the test loads the rest. Implies OWN_BOOT. */
	NO_DRIVERS = 2,
	/* Left to "make test-all" */
	SLOW = 4,
	/* Runs only when asked for by its whole name. */
	ON_REQUEST = 8,
	/* Boots with the kernel's leak detector on. */
	KMEMLEAK = 16,
	/* Memory for a video player's frames; use it with OWN_BOOT. */
	MORE_MEMORY = 32,
	/* Left out on 6.1, whose fbdev emulation does not build under UML. */
	NEEDS_FBDEV = 64,
};

/*
 * The boards that a test can run on. The real SoCs run mainline's drivers, with
 * LVDS panels. RK628 is our virtual display controller followed by a virtual
 * RK628F, with eight-lane panels. STAND_INS are our virtual parts under the
 * V-by-One overlays. VENDOR_KERNELS are our virtual parts too, with each
 * vendor's device tree graph and order of calls.
 */
enum boards {
	OWN_BOARD = 1,
	IMX8MP = 2,
	IMX8MP_DSI = 4,
	AM62 = 8,
	RK628 = 16,
	YOUR_BOARD = 32,
	RK628_EVB = 64,
	RK628_ROCK5B = 128,
	STAND_INS = YOUR_BOARD | RK628_EVB | RK628_ROCK5B,
	NXP = 256,
	TI_6_6 = 512,
	TI_6_12 = 1024,
	RPI5 = 2048,
	VENDOR_KERNELS = NXP | TI_6_6 | TI_6_12 | RPI5,
	SOC_LVDS = IMX8MP | AM62,
	REAL_SOCS = SOC_LVDS | IMX8MP_DSI,
	ANY_HOST = OWN_BOARD | SOC_LVDS,
};

/* In the order of their bits, as the runner spells them; ends with NULL. */
extern const char *const board_names[];
bool board_is(unsigned int boards);

/**
 * struct test - a test, run once on each of its modules
 * @name: unique; letters, digits and "_-/"
 * @modules: LD430EQE | LD840EQD, ALL_MODULES and so on
 * @run: it passes if this returns and the kernel log is clean
 * @dts: lines that follow the module's standard board in its device tree.
 *	They may use the macros of panel_macros() in runner/boards.py, such as P5_US.
 * @flags: of &enum test_flags
 * @quick: if set, it is %SLOW on all of @modules but these
 * @data: for a function that serves several tests
 * @boards: of &enum boards; %OWN_BOARD if not set
 * @next: the registry's
 */
struct test {
	const char *name;
	unsigned int modules;
	void (*run)(const struct test *test);
	const char *dts;
	unsigned int flags;
	unsigned int quick;
	const void *data;
	unsigned int boards;
	struct test *next;
};

/* Call it from an AT_START function, for tests that come from a table. */
void test_add(struct test test);
#define TEST_ADD(...)	test_add((struct test){ __VA_ARGS__ })
const struct test *test_first(void);

#define TEST(_name, ...)								\
	static void test_##_name(const struct test *test);				\
	static AT_START void add_##_name(void)						\
	{										\
		test_add((struct test){ .name = #_name, .run = test_##_name,		\
					.modules = __VA_ARGS__ });			\
	}										\
	static void test_##_name(const struct test *test)

/* The string is never freed. */
PRINTF_LIKE(1, 2) char *text(const char *format, ...);
/* A number from the kernel's command line, as the runner's --set NAME=VALUE puts it there */
long long setting(const char *name, long long fallback);

/* Shown with a failure, or when the runner is verbose */
PRINTF_LIKE(1, 2) void note(const char *format, ...);
/* Always shown */
PRINTF_LIKE(1, 2) void report(const char *format, ...);
/* Record what the test is doing. The last such message is shown if the test fails. */
PRINTF_LIKE(1, 2) void context(const char *format, ...);
PRINTF_LIKE(3, 4) NO_RETURN void fail_at(const char *file, int line, const char *format, ...);
void check_range(const char *file, int line, const char *what, long long value, long long min,
		 long long max);
void check_equal(const char *file, int line, const char *what, long long value, long long wanted);
void check_string(const char *file, int line, const char *what, const char *value,
		  const char *wanted);

#define FAIL(...)		fail_at(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition)	((condition) ? (void)0 : FAIL("not true: %s", #condition))
#define CHECK_EQ(value, wanted)	check_equal(__FILE__, __LINE__, #value, value, wanted)
#define CHECK_STR(value, wanted) check_string(__FILE__, __LINE__, #value, value, wanted)
#define CHECK_RANGE(value, min, max) check_range(__FILE__, __LINE__, #value, value, min, max)

/* The guest's time, which under UML passes only while everything sleeps */
int64_t now_ns(void);
void sleep_us(int64_t us);
void sleep_ms(int64_t ms);
bool keep_waiting(int64_t start_ns, int64_t timeout_ms);

/* Polls, less often as time goes by; take exact times from the edges. */
#define WAIT_FOR(condition, timeout_ms)							\
	do {										\
		int64_t wait_start = now_ns();						\
											\
		while (!(condition))							\
			if (!keep_waiting(wait_start, timeout_ms))			\
				FAIL("not true within %s ms: %s", #timeout_ms, #condition); \
	} while (0)

#endif
