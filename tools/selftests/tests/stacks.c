// SPDX-License-Identifier: GPL-2.0-only
/* Weston, Xorg, sway, kmssink and Plymouth: their picture in each layout, and after faults */
#include <signal.h>

#include "field.h"
#include "stacks.h"

#define GUEST		"\"$SOURCE\"/tools/selftests/guest/"
#define PORTRAIT	"&panel { rotation = <90>; };"
#define UNPADDED	"&transmitter { sim,no-padding; };"

/* Longer than a slide, so that the stack flips pages during the fault */
#define FAULT_MS	2500
/* By default Weston blanks after five minutes, and Xorg after ten. */
#define IDLE_MS		(11 * 60 * 1000)

/**
 * struct stack - a display stack
 * @name: as guest/play-slides spells it
 * @program: must be installed
 * @blank: its own command to switch the output off, if it has one
 * @unblank: and on again
 */
struct stack {
	const char *name, *program, *blank, *unblank;
};

static const struct stack weston = { "weston", "weston" };
static const struct stack kmssink = { "kmssink", "gst-launch-1.0" };
static const struct stack xorg = {
	"xorg", "Xorg", "xset -display :0 dpms force off", "xset -display :0 dpms force on",
};

static const struct stack sway = {
	"sway", "sway", "swaymsg -s /run/sway/ipc output '*' dpms off",
	"swaymsg -s /run/sway/ipc output '*' dpms on",
};

/**
 * struct scenario - one test of a stack
 * @layout: picks the stack's additional file in examples/, unless it is empty
 * @rotation: the panel's property
 * @restart_signal: ends the stack after the faults; 0 for a test of the picture alone
 * @stack: the stack
 */
struct scenario {
	const char *layout;
	int rotation;
	int restart_signal;
	const struct stack *stack;
};

static pid_t start_stack(const struct stack *stack, const char *layout)
{
	need_program(stack->program);
	need_program("mpv");

	return start_program("exec " GUEST "play-slides %s %s", stack->name, layout);
}

pid_t start_weston(void)
{
	return start_stack(&weston, "");
}

static void under_voltage(const struct stack *stack)
{
	log_allow("under-voltage");
	write_text(SIM "vlcd_low", "1");
	sleep_ms(FAULT_MS);
	CHECK(!wire("light"));
	write_text(SIM "vlcd_low", "0");
}

/* The strongest remedy, a power cycle, also sets link-status and sends a hotplug event. */
static void lost_link(const struct stack *stack)
{
	long long vlcd_edges = wire("vlcd_edges");

	log_allow("link|no lock");
	control("lockn-until-power-cycled");
	WAIT_FOR(wire("vlcd_edges") >= vlcd_edges + 2, 2 * START_TIMEOUT_MS);
}

static void bus_outage(const struct stack *stack)
{
	log_allow(BUS_ERRORS);
	start_outage("any", 0);
	try_write(backlight_path("brightness"), "%d", brightness() - 100);
	sleep_ms(FAULT_MS);
	CHECK(stop_injecting() > 0);
}

/* Weston and kmssink have no command for it, so bl_power blanks them. */
static void blanking(const struct stack *stack)
{
	if (stack->blank) {
		run_program("%s", stack->blank);
		wait_off();
	} else {
		write_text(backlight_path("bl_power"), "4");
	}

	sleep_ms(FAULT_MS);
	CHECK(!wire("light"));

	if (stack->unblank)
		run_program("%s", stack->unblank);
	else
		write_text(backlight_path("bl_power"), "0");
}

/* Calls @check_screen after each fault has gone. */
static void inflict_faults(const struct stack *stack, void (*check_screen)(void))
{
	static const struct {
		const char *name;
		void (*run)(const struct stack *stack);
	} faults[] = {
		{ "a blank", blanking },
		{ "a lost link", lost_link },
		{ "an under-voltage", under_voltage },
		{ "a bus outage", bus_outage },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		if (faults[i].run == lost_link && !lcd_is(VBYONE_MODULES))
			continue;

		context("%s", faults[i].name);
		faults[i].run(stack);
		check_screen();
		wait_state("lit", FAULT_MS + 3000);
	}
}

/* With the player paused, nothing but the stack's configuration keeps the screen on. */
static void check_never_blanks(pid_t player)
{
	long long light_edges = wire("light_edges");

	context("eleven minutes without input");
	CHECK(!kill(player, SIGSTOP));
	sleep_ms(IDLE_MS);
	CHECK(!kill(player, SIGCONT));
	CHECK_EQ(wire("light_edges"), light_edges);
	check_slides_move();
}

static void stack_runs_a_sign(const struct test *test)
{
	const struct scenario *scenario = test->data;
	const struct stack *stack = scenario->stack;
	pid_t program;

	start_session();
	make_slides(scenario->rotation);
	program = start_stack(stack, scenario->layout);
	check_slides_move();

	if (scenario->restart_signal) {
		inflict_faults(stack, check_slides_move);

		context("a restart");
		stop_program(program, scenario->restart_signal);
		program = start_stack(stack, scenario->layout);
		check_slides_move();

		/* kmssink has no idle timer, and would drop frames for long after the pause. */
		if (lcd_is(LVDS_MODULES) && stack != &kmssink)
			check_never_blanks(program);
	}

	stop_program(program, SIGTERM);
}

static void check_splash(void)
{
	wait_for_slide(0);
}

static void plymouth_hands_over(const struct test *test)
{
	const struct scenario *scenario = test->data;
	long long light_edges;
	pid_t program;

	start_session();
	need_program("plymouthd");
	make_slides(scenario->rotation);
	log_allow(OPENED_NULL_TTY);
	run_program(GUEST "show-splash");
	check_splash();
	if (scenario->restart_signal)
		inflict_faults(&weston, check_splash);

	context("the handover");
	light_edges = wire("light_edges");
	run_program("plymouth deactivate");
	program = start_weston();
	wait_for_slide(1);
	run_program("plymouth quit --retain-splash");
	check_slides_move();
	CHECK_EQ(wire("light_edges"), light_edges);

	stop_program(program, SIGTERM);
}

static void add_stack(const char *name, void (*run)(const struct test *), const struct stack *stack)
{
	static const struct {
		const char *name;
		unsigned int module, board;
		const char *dts;
		struct scenario scenario;
	} signs[] = {
		{ "landscape", LD420EUN, OWN_BOARD, FAULTY_RAILS, { "", 0, SIGTERM } },
		{ "portrait", LD420EUN, OWN_BOARD, PORTRAIT, { "portrait", 90 } },
		{ "bar", S430AJ1, RK628, FAULTY_RAILS SOURCE_PADS, { "", 0, SIGKILL } },
		{ "unpadded_bar", S430AJ1, OWN_BOARD, UNPADDED, { "bar" } },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(signs); i++) {
		struct scenario *scenario;

		/* Weston has no setting for an unpadded bar. */
		if (stack == &weston && !strcmp(signs[i].scenario.layout, "bar"))
			continue;

		scenario = malloc(sizeof(*scenario));
		if (!scenario)
			abort();

		*scenario = signs[i].scenario;
		scenario->stack = stack;
		TEST_ADD(text("stack/%s/%s", name, signs[i].name), signs[i].module, run,
			 signs[i].dts, STACK_FLAGS, .data = scenario, .boards = signs[i].board);
	}
}

static AT_START void add_tests(void)
{
	add_stack("weston", stack_runs_a_sign, &weston);
	add_stack("xorg", stack_runs_a_sign, &xorg);
	add_stack("sway", stack_runs_a_sign, &sway);
	add_stack("kmssink", stack_runs_a_sign, &kmssink);
	add_stack("plymouth", plymouth_hands_over, &weston);
}
