// SPDX-License-Identifier: GPL-2.0-only
/* What userspace and the weather can do to a sign, and what it must show afterwards. */
#include <sys/mman.h>
#include <sys/param.h>

#include "random.h"

#define GLITCH_US	900
#define POLL_US		30000
#define LDB_MAX_KHZ	160000
#define DEFAULT_LEVEL	800
/* The LED driver's rest, and the time until it has run well again */
#define LED_RECOVERY_MS	10000
#define HAS_RK628F	(RK628 | RK628_EVB)

static const struct random_board *board;
static unsigned short state[3];
static bool polled;
/* At level 1, 100, 200 and so on */
static long long known_duties[11];

/* What has been asked for, and what has gone wrong since the last check; shared by all actors */
static struct {
	bool has_mode, mode_legal, active;
	int level, cooling;
	bool powered_down;
	int64_t first_fault, outage_start, outage_end;
	bool led_fault;
	/* How often the picture can have been lost since it last had a good run */
	int losses;
	unsigned int exposure;
} *asked;

static int below(int limit)
{
	return nrand48(state) % limit;
}

static void note_fault(void)
{
	asked->losses++;
	if (!asked->first_fault)
		asked->first_fault = now_ns();
}

static void check_dark(void)
{
	CHECK(!wire("light") || (asked->exposure & LIGHT_STUCK));
}

static void request(drmModeModeInfo mode, bool legal)
{
	bool refused = (!legal && lcd_is(VBYONE_MODULES)) ||
		       (board_is(HAS_RK628F) && mode.vtotal - lcd->height > UINT8_MAX) ||
		       (board_is(IMX8MP) && mode.clock > LDB_MAX_KHZ);

	CHECK_EQ(set_mode(mode), refused ? -EINVAL : 0);
	if (refused)
		return;

	/* A real SoC makes what clocks it can, so ask the wires. */
	if (board_is(REAL_SOCS))
		legal = link_is_legal();

	/* A modeset ends a wait, so a fault that lasts takes the picture once more. */
	asked->losses += asked->first_fault != 0;
	asked->has_mode = true;
	asked->active = true;
	asked->mode_legal = legal;
	if (!legal)
		check_dark();
}

static void step_offered_mode(void)
{
	request(connector()->modes[below(connector()->count_modes)], true);
	CHECK(asked->mode_legal);
}

static void step_custom_mode(void)
{
	struct timing timing = random_timing(state);

	if (board->coarse_pwm)
		return;

	request(custom_mode(timing.clock_khz, timing.htotal, timing.vtotal), timing_legal(timing));
}

static void step_blank(void)
{
	CHECK_EQ(blank(), 0);
	asked->active = false;
	check_dark();
}

static void step_unblank(void)
{
	if (!asked->has_mode)
		return;

	CHECK_EQ(unblank(), 0);
	asked->active = true;
}

static void step_off(void)
{
	CHECK_EQ(display_off(), 0);
	asked->has_mode = false;
	asked->active = false;
}

/* During an outage the write may fail, but the level must still take effect later. */
static void step_brightness(void)
{
	static const int corners[] = { 0, 1, 2, 999, 1000 };
	int ret;

	asked->level = below(2) ? corners[below(ARRAY_SIZE(corners))] : below(1001);
	ret = try_write(backlight_path("brightness"), "%d", asked->level);
	CHECK(!ret || (ret == -EIO && asked->outage_start));
}

static void step_bl_power(void)
{
	asked->powered_down = !below(3);
	write_text(backlight_path("bl_power"), "%d", asked->powered_down ? 4 : 0);
}

static void step_heat(void)
{
	asked->cooling = below(11);
	write_text(COOLING "cur_state", "%d", asked->cooling);
}

/* From a microsecond to two seconds, and as often short as long */
static void step_wait(void)
{
	sleep_us(1 + below(below(2) ? 1 << (1 + below(21)) : 600000));
}

/* The driver needs a look to notice each, and a reset to cure a hang. */
static void step_chip_fault(void)
{
	static const char *const faults[] = {
		"hung", "unplugged", "pixel_pll_fails", "lane_pll_fails",
	};
	int kind = below(ARRAY_SIZE(faults));

	write_text(text(SIM "rk628f/%s", faults[kind]), kind < 2 ? "1" : "10");
	sleep_us(POLL_US);
}

/* A new fault or a mend ends the chatter's pulse, which polling must have had time to see. */
static void let_a_loss_be_seen(void)
{
	if (polled && lcd_is(VBYONE_MODULES) && wire("driving") && wire("lockn"))
		sleep_us(POLL_US);
}

static void step_link_fault(void)
{
	static const char *const lasting[] = {
		"lockn-until-retrained", "lockn-until-power-cycled", "lockn-for-ever",
		"htpdn-for-ever",
	};
	int kind = below(8), high_us = 1 + below(1 << (4 + below(14)));

	if (lcd_is(LVDS_MODULES))
		return;

	note_fault();
	if (board_is(HAS_RK628F) && !below(4)) {
		step_chip_fault();
		return;
	}

	/* Polling cannot see a loss that is over before the next look. */
	if (polled && high_us > GLITCH_US)
		high_us += POLL_US;

	let_a_loss_be_seen();
	if (kind < 4)
		control("%s", lasting[below(2) ? 0 : kind]);
	else if (kind < 7)
		control("lockn-pulse %d", high_us);
	else
		control("lockn-chatter %d %d", high_us, 100000 + below(900000));

	if (polled)
		sleep_us(POLL_US);
}

static void step_led_fault(void)
{
	const char *how_long = below(4) ? "until-restarted" : "for-ever";

	asked->led_fault = true;
	asked->losses++;
	control("led-%s %d", how_long, below(lcd->boards));
}

/* From 10 ms to 80 s, unless the faults are mended sooner */
static void step_outage(void)
{
	int count = 0, ms = 10 + below(10 << below(14));
	const char *kind;

	while (board->outages[count])
		count++;
	if (!count)
		return;

	/* Outages in quick succession are one long outage to the drivers. */
	note_fault();
	if (!asked->outage_start || now_ns() > asked->outage_end + 70000 * MS)
		asked->outage_start = now_ns();
	asked->outage_end = now_ns() + ms * MS;

	kind = board->outages[below(count)];
	asked->exposure |= outage_exposure(kind, (asked->outage_end - asked->outage_start) / MS);
	start_outage(kind, ms);
}

static void step_dip(void)
{
	const char *rail = below(2) ? SIM "vlcd_low" : SIM "vbl_low";

	if (!board->dips)
		return;

	note_fault();
	asked->exposure |= OUTLASTED;
	write_text(rail, "1");
	if (below(2))
		write_text(rail, "0");
}

static void step_silent_dip(void)
{
	if (!board->power_good)
		return;

	note_fault();
	asked->exposure |= RAIL_DIPPED | OUTLASTED;
	control("%s-dip", below(2) ? "vlcd" : "vbl");
}

static void step_chip_reset(void)
{
	if (board_is(HAS_RK628F) && board->outages[0] && below(2)) {
		note_fault();
		asked->exposure |= PINS_FELL;
		write_text(SIM "reset-50", "0");
	} else if (board->resets) {
		note_fault();
		asked->exposure |= PINS_FELL;
		reset_expander();
	}
}

static void step_mend(void)
{
	let_a_loss_be_seen();
	stop_injecting();
	if (board->dips) {
		write_text(SIM "vlcd_low", "0");
		write_text(SIM "vbl_low", "0");
	}
	control("none");
	if (board_is(HAS_RK628F)) {
		write_text(SIM "rk628f/unplugged", "0");
		write_text(SIM "rk628f/pixel_pll_fails", "0");
		write_text(SIM "rk628f/lane_pll_fails", "0");
	}
}

static void step_suspend(void)
{
	/* Mainline's I2C drivers refuse to suspend without their bus. */
	if (board_is(EXPANDER_BOARDS))
		stop_injecting();

	CHECK_EQ(suspend_and_resume(), 0);
}

static void step_unbind(void)
{
	static const char *const devices[] = {
		PINS, PWM, "vlcd", "vbl", "vtx", BACKLIGHT, PANEL, TRANSMITTER, HOST,
	};
	static const char *const victims[] = { PINS, PWM, "vlcd", "vbl", HOST };
	bool new_backlight;
	unsigned int i;

	/* These free their encoder too early: tidss at any unbind, the LCDIF under a client. */
	if (board_is(AM62) || board->stays_bound)
		return;
	/* Mainline's probes fail during an outage, and an unbind cannot wait for its end. */
	if (board->outages[0])
		random_check();
	if (board_is(REAL_SOCS))
		display_close();

	CHECK_EQ(unbind_device(victims[below(ARRAY_SIZE(victims))]), 0);
	CHECK(!wire("light"));
	new_backlight = !is_bound(BACKLIGHT);
	display_close();
	asked->has_mode = false;
	asked->active = false;

	for (i = 0; i < ARRAY_SIZE(devices); i++)
		if (exists(device_path(devices[i], "")) && !is_bound(devices[i]))
			probe_device(devices[i]);
	wait_for_display();
	if (new_backlight) {
		asked->level = DEFAULT_LEVEL;
		asked->cooling = 0;
	}
	if (below(2))
		step_offered_mode();
}

static bool rests(void)
{
	if (strcmp(attribute(PANEL, "state"), "off"))
		return false;

	return board->keeps_vlcd ? !wire("light") && !wire("vbl") && !wire("driving") : is_off();
}

/* Each cooling state takes a tenth off the highest level, and the last leaves level 1. */
static bool duty_is_right(void)
{
	/* The overlays have a thermal zone, whose governor also sets the state. */
	int cooling = board_is(EXPANDER_BOARDS) ? read_number(COOLING "cur_state") :
						  asked->cooling;
	int cap = cooling < 10 ? 1000 - 100 * cooling : 1;
	int level = asked->level < cap ? asked->level : cap;
	/*
	 * The driver may add one step of the period to the pulse. A PCA9685's 164 us are 1.6% of
	 * the period at 48 frames a second, and 2% at 60, where the known duties were measured.
	 */
	int slack = board->coarse_pwm ? 5000 : 1000;
	long long duty = wire("duty_ppm");

	return duty >= known_duties[level / 100] - slack &&
	       duty <= known_duties[(level + 99) / 100] + slack;
}

static bool shows_what_was_asked(void)
{
	const char *state = attribute(PANEL, "state");

	if (!asked->active)
		return rests();
	if (!asked->mode_legal)
		return !wire("light") && (wire("vlcd") || !wire("driving")) &&
		       (!strcmp(state, "illegal mode") || !strcmp(state, "wrong clock"));

	/* A modeset clears bl_power, so whether a write of 4 still holds has to be read. */
	if (!asked->level || (asked->powered_down && read_number(backlight_path("bl_power"))))
		return !wire("light") && wire("video") && !strcmp(state, "backlight off");

	return !strcmp(state, "lit") && wire("light") && duty_is_right();
}

static void note_last_edges(void)
{
	const struct edge *edges;
	int count = read_edges(&edges), i;

	for (i = count > 30 ? count - 30 : 0; i < count; i++)
		note("%lld ns: %s %u %u", (long long)edges[i].at, edges[i].signal, edges[i].level,
		     edges[i].period_ns);
}

/* The manual's promise: from the fourth loss on, the wait doubles with each. */
static int64_t wait_after_losses_ms(void)
{
	return asked->losses > 9 ? 60000 : asked->losses > 3 ? 1000 << (asked->losses - 3) : 0;
}

/* If a signal has been off for a second, the state must no longer be "lit". */
static void check_state_agrees(void)
{
	static const char *const needed[] = { "light", "vlcd", "vbl", "video" };
	int64_t long_ago = now_ns() - NOTICED_MS * MS;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(needed) && state_is("lit"); i++) {
		if (wire(needed[i]) || wire(text("%s_since_ns", needed[i])) > long_ago)
			continue;

		/* Read both again, because another actor may have run in between. */
		if (state_is("lit") && !wire(needed[i]) &&
		    wire(text("%s_since_ns", needed[i])) <= long_ago) {
			note_last_edges();
			FAIL("the state is 'lit', but %s is off", needed[i]);
		}
	}
}

void random_check(void)
{
	int64_t start, limit_ms;

	step_mend();
	start = now_ns();
	limit_ms = recovery_limit_ms(asked->first_fault ? (start - asked->first_fault) / MS : 0);
	limit_ms = MIN(limit_ms + wait_after_losses_ms(), 70000);
	if (asked->led_fault || attribute_number(BACKLIGHT, "fault"))
		limit_ms += LED_RECOVERY_MS;

	/* The light may be about to go out, for a loss that is still in the glitch filter. */
	sleep_us(POLL_US);
	while (!shows_what_was_asked()) {
		if (keep_waiting(start, limit_ms))
			continue;

		note_last_edges();
		note("asked: active %d, level %d, cooling %d", asked->active, asked->level,
		     asked->cooling);
		FAIL("%lld ms after the faults: state '%s', light %lld, duty %lld",
		     (long long)limit_ms, attribute(PANEL, "state"), wire("light"),
		     wire("duty_ppm"));
	}

	check_breaks_only(asked->exposure || asked->outage_start ?
			  excusable_rules(asked->exposure) : torn_duty_rules());
	asked->first_fault = 0;
	asked->outage_start = 0;
	asked->led_fault = false;
	asked->exposure = 0;

	/* Let the drivers forget the losses, so that the next limit is tight again. */
	if (asked->losses > 2 && state_is("lit")) {
		sleep_ms(GOOD_RUN_MS);
		asked->losses = 0;
	}
}

#define STEP(name, weight, actors)	{ #name, step_##name, weight, actors }

static const struct step {
	const char *name;
	void (*run)(void);
	int weight;
	unsigned int actors;
} steps[] = {
	STEP(wait, 380, EVERYONE),
	STEP(offered_mode, 25, COMPOSITOR),
	STEP(custom_mode, 25, COMPOSITOR),
	STEP(blank, 25, COMPOSITOR),
	STEP(unblank, 60, COMPOSITOR),
	STEP(off, 5, COMPOSITOR),
	STEP(brightness, 260, DIMMER),
	STEP(bl_power, 30, DIMMER),
	STEP(heat, 50, THERMOSTAT),
	STEP(link_fault, 35, WEATHER),
	STEP(led_fault, 15, WEATHER),
	STEP(outage, 25, WEATHER),
	STEP(dip, 5, WEATHER),
	STEP(silent_dip, 8, WEATHER),
	STEP(chip_reset, 8, WEATHER),
	STEP(mend, 70, WEATHER),
	STEP(suspend, 8, OPERATOR),
	STEP(unbind, 2, OPERATOR),
	{ "check", random_check, 20, OPERATOR },
};

static int weight(const struct step *step, unsigned int actors)
{
	return step->actors & actors ? step->weight : 0;
}

void random_step(unsigned int actors, const char *where)
{
	const struct step *step;
	int ticket = 0;

	for (step = steps; step < steps + ARRAY_SIZE(steps); step++)
		ticket += weight(step, actors);
	ticket = below(ticket);
	for (step = steps; ticket >= weight(step, actors); step++)
		ticket -= weight(step, actors);

	context("%s, %s", where, step->name);
	if (setting("TRACE", 0))
		note("%s, %s, at %lld ns", where, step->name, (long long)now_ns());
	step->run();
	if (step->run != step_unbind)
		check_state_agrees();
}

void random_reseed(long long seed)
{
	state[0] = seed;
	state[1] = seed >> 16;
	state[2] = seed >> 32 ^ lcd->bit << 8;
}

static void light_fully(void)
{
	step_offered_mode();
	asked->level = 1000;
	asked->cooling = 0;
	asked->powered_down = false;
	write_text(COOLING "cur_state", "0");
	write_text(backlight_path("bl_power"), "0");
	set_brightness(asked->level);
	random_check();
}

void random_begin(const struct random_board *new_board, long long seed)
{
	unsigned int i;

	board = new_board;
	polled = board->polled || board_is(HAS_RK628F);
	asked = mmap(NULL, sizeof(*asked), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		     -1, 0);
	CHECK(asked != MAP_FAILED);
	random_reseed(seed);

	log_allow("refusing|backlight stays off in|callbacks suppressed");
	log_allow("LED fault|link is lost|LOCKN|HTPDN");
	log_allow(LDB_CLOCK_WARNING);
	log_allow("no HDMI signal|PLL does not lock|cannot reach the chip");
	/* The regulator core frees an unbound regulator late. */
	log_allow("with parent 'regulator' already present|already exists in 'regulator'");
	/* random_check() tells the breaks that a fault excuses from the others. */
	if (board->outages[0])
		log_allow(BUS_ERRORS "|" UNDER_VOLTAGE "|rule broken");

	light_up_fully();
	for (i = 0; i < ARRAY_SIZE(known_duties); i++) {
		set_brightness(i ? 100 * i : 1);
		sleep_ms(100);
		known_duties[i] = wire("duty_ppm");
	}
	light_fully();
}

void random_end(void)
{
	random_check();
	light_fully();
	check_picture();
}
