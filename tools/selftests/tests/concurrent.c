// SPDX-License-Identifier: GPL-2.0-only
/*
 * The random steps, taken by several processes at once. UML interleaves them on one
 * CPU. "make test-arm64" runs them on two, beside a real-time task that never sleeps.
 */
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "random.h"

#define ROUND_MS	10000
#define HOG_PRIORITY	10
/* Under the 950 ms after which the scheduler throttles a real-time task */
#define HOG_TURN_MS	700

static int cpu_count(void)
{
	return sysconf(_SC_NPROCESSORS_ONLN);
}

static void become_real_time_on(int cpu)
{
	const struct sched_param priority = { .sched_priority = HOG_PRIORITY };
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(cpu, &cpus);
	CHECK(!sched_setaffinity(0, sizeof(cpus), &cpus));
	CHECK(!sched_setscheduler(0, SCHED_FIFO, &priority));
}

static void spin_ms(int ms)
{
	int64_t end = now_ns() + ms * MS;

	while (now_ns() < end)
		;
}

static pid_t start_hog(void)
{
	pid_t pid = fork();
	int turn;

	CHECK(pid >= 0);
	for (turn = 0; !pid; turn++) {
		become_real_time_on(turn % cpu_count());
		spin_ms(HOG_TURN_MS);
	}

	return pid;
}

static void act(enum actor actor, long long seed, int64_t end)
{
	random_reseed(seed * EVERYONE + actor);
	while (now_ns() < end)
		random_step(actor, text("actor %d, seed %lld", actor, seed));
}

static void check_succeeds(pid_t pid)
{
	int status;

	CHECK(waitpid(pid, &status, 0) == pid);
	CHECK_EQ(status, 0);
}

static void run_round(long long seed)
{
	static const enum actor others[] = { DIMMER, THERMOSTAT, WEATHER };
	pid_t hog = cpu_count() > 1 ? start_hog() : 0, pids[ARRAY_SIZE(others)];
	int64_t end = now_ns() + ROUND_MS * MS;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(others); i++) {
		pids[i] = fork();
		CHECK(pids[i] >= 0);
		if (!pids[i]) {
			act(others[i], seed, end);
			_exit(EXIT_SUCCESS);
		}
	}

	/* This process owns the display. */
	act(COMPOSITOR, seed, end);
	for (i = 0; i < ARRAY_SIZE(others); i++)
		check_succeeds(pids[i]);

	random_check();
	if (hog)
		CHECK(!kill(hog, SIGKILL) && waitpid(hog, NULL, 0) == hog);
	log_forget();
}

TEST(concurrent, ALL_MODULES, .dts = FAULTY_RAILS, .flags = OWN_BOOT, .quick = ONE_OF_EACH_LINK)
{
	static const struct random_board board = {
		.dips = true, .outages = { "gpio", "pwm", "regulator", "all" },
	};
	long long seed = setting("SEED", 1), rounds = setting("ROUNDS", 30), i;

	random_begin(&board, seed);
	for (i = 0; i < rounds; i++)
		run_round(seed * rounds + i);
	random_end();

	report("%lld rounds on %d CPUs, seed %lld: lit %lld times", rounds, cpu_count(), seed,
	       wire("light_edges") / 2);
}

/* LOCKN's interrupt arrives on the very CPU that the real-time task keeps busy. */
TEST(link_lost_under_a_real_time_task, LD430EQE, .flags = ON_REQUEST | OWN_BOOT)
{
	int64_t lost;
	pid_t pid;
	int cpu;

	CHECK(cpu_count() > 1);
	log_allow("the link is lost|no lock");
	light_up();

	for (cpu = 0; cpu < cpu_count(); cpu++) {
		sleep_ms(STARTED_MS);
		pid = fork();
		CHECK(pid >= 0);
		if (!pid) {
			become_real_time_on(cpu);
			control("lockn-pulse 300000");
			spin_ms(HOG_TURN_MS);
			_exit(EXIT_SUCCESS);
		}
		check_succeeds(pid);
		wait_lit();
	}

	lost = rule("loss-to-dark").worst;
	report("dark within %.1f ms", lost / 1e6);
	CHECK_EQ(rule("loss-to-dark").checks, cpu_count());
	CHECK_RANGE(lost, 0, 100 * MS);
}
