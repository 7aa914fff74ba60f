// SPDX-License-Identifier: GPL-2.0-only
/*
 * For "make bench": one day in short, under our drivers and under mainline's
 * panel-lvds and pwm-backlight. On V-by-One both have our bridge, as mainline
 * has none.
 */
#include <sys/param.h>

#include "rk628f.h"

#define RESTED_VLCD "&vlcd { off-on-delay-us = <P5_US>; };"

/* Mainline's only delays, each long enough for every rule that it can serve. */
struct tuning {
	/* The longer of B1 and P2, and the same when the rails rise together */
	int pwm_to_on_ms, chained_pwm_to_on_ms;
	/* The part of the wait from VBL to PWM (B2) that P1 does not cover */
	int chained_vbl_ms;
	/* The longer of P3 and B3 */
	int off_ms;
	/* The higher of B4's and B5's, and a little more, as the pulse is rounded down */
	int least_permille;
	int pwm_hz;
};

static struct tuning tuning_for(const struct judge_module *sheet)
{
	const int *ms = sheet->delay_ms;
	int p1 = ms[JUDGE_P1_VIDEO], p2 = MAX(ms[JUDGE_P2_VIDEO], ms[JUDGE_P2_POWER] - p1);
	int vbl_ms = MAX(ms[JUDGE_B2_SUPPLY_TO_PWM] - p1, 0);
	int frame_pwm_hz = sheet->pulses_per_frame * sheet->typical_hz;

	return (struct tuning){
		.pwm_to_on_ms = MAX(p2, ms[JUDGE_B1]),
		.chained_pwm_to_on_ms = MAX(p2, ms[JUDGE_B1] - p1 - vbl_ms),
		.chained_vbl_ms = vbl_ms,
		.off_ms = MAX(ms[JUDGE_P3], ms[JUDGE_B3_SUPPLY_OFF]),
		.least_permille = 10 * MAX(sheet->min_percent, sheet->startup_min_percent) + 1,
		.pwm_hz = frame_pwm_hz ?: (sheet->pwm_hz.min + sheet->pwm_hz.max) / 2,
	};
}

static const char *stock_panel(const struct lcd *module)
{
	return text("&panel { compatible = \"panel-lvds\"; data-mapping = \"vesa-24\";"
		    "width-mm = <1000>; height-mm = <500>;"
		    "panel-timing { clock-frequency = <%d000>; hactive = <%d>; vactive = <%d>;"
		    "hfront-porch = <32>; hsync-len = <32>; hback-porch = <%d>;"
		    "vfront-porch = <4>; vsync-len = <4>; vback-porch = <%d>; }; };"
		    "&vlcd { startup-delay-us = <P1_US>; off-on-delay-us = <P5_US>; };",
		    module->clock_khz, module->width, module->height,
		    module->htotal - module->width - 64, module->vtotal - module->height - 8);
}

/* It has one ON pin and one PWM, so LD840EQD's two boards are wired together. */
static const char *stock_backlight(const struct tuning *tuning, int pwm_to_on_ms)
{
	return text("&backlight { compatible = \"pwm-backlight\"; /delete-property/ pwm-names;"
		    "pwms = <&pwm 0 %d 0>; enable-gpios = <&pins WIRE_BLON GPIO_ACTIVE_HIGH>;"
		    "brightness-levels = <0 %d 250 500 750 1000>;"
		    "default-brightness-level = <4>;"
		    "post-pwm-on-delay-ms = <%d>; pwm-off-delay-ms = <%d>; };"
		    "&module { sim,joined-on; sim,joined-pwm; };",
		    1000000000 / tuning->pwm_hz, tuning->least_permille, pwm_to_on_ms,
		    tuning->off_ms);
}

/* Untrue of the board, but the only way to make mainline start both rails at once. */
static const char *chained_rails(const struct tuning *tuning)
{
	return text("&vlcd { vin-supply = <&vbl>; };"
		    "&vbl { startup-delay-us = <%d>; off-on-delay-us = <P5_US>; };",
		    tuning->chained_vbl_ms * 1000);
}

static void tell_broken_rules(void)
{
	const char *line;
	long long breaks;
	char name[8];

	for (line = read_text(SIM "rules"); line; line = strchr(line + 1, '\n')) {
		if (sscanf(line, "%*s %*d %lld %*d %7s", &breaks, name) != 2)
			FAIL("cannot read the judge's rules");
		if (breaks)
			tell_runner("broken", name);
	}
}

static drmModeModeInfo mode_with(int htotal, int vtotal)
{
	return custom_mode(lcd->clock_khz, htotal, vtotal);
}

/* With all else at rest, this has a transmitter's waits for its input but not its reset. */
static void tell_start_from_rest(void)
{
	int64_t asked;

	sleep_ms(2000);
	asked = now_ns();
	light_up();
	tell_runner("modeset", text("%d %lld", lcd->floor_ms,
				    (long long)(last_edge("light", true) - asked)));
	CHECK_EQ(display_off(), 0);
}

static void live_a_day(const struct test *test)
{
	long long dark_ns;
	int64_t loaded;

	log_allow("rule broken|backlight stays off|is outside");

	/* The regulators come with the kernel, and the drivers some seconds later. */
	load_suppliers();
	sleep_ms(3000);
	loaded = now_ns();
	load_drivers_at_once();
	light_up();
	tell_runner("light", text("%d %lld", lcd->floor_ms, wire("to_light_ns")));
	tell_runner("load", text("%d %lld", lcd->floor_ms,
				 (long long)(last_edge("light", true) - loaded)));

	set_brightness(1);
	sleep_ms(1000);

	CHECK_EQ(set_mode(mode_with(lcd->htotal, lcd->vtotal * 6 / 5)), 0);
	wait_lit();
	dark_ns = last_edge("light", true) - last_edge("light", false);
	tell_runner("dark", text("%lld %lld", least_ms(JUDGE_P3) + least_ms(JUDGE_P2_VIDEO),
				 dark_ns));
	sleep_ms(1000);

	CHECK_EQ(blank(), 0);
	CHECK_EQ(unblank(), 0);
	wait_lit();
	sleep_ms(1000);

	/* CTA-861's 50 or 100 Hz. A driver may refuse it, or keep the backlight off. */
	set_mode(mode_with(lcd->htotal * 6 / 5, lcd->vtotal));
	sleep_ms(START_TIMEOUT_MS);

	CHECK_EQ(display_off(), 0);
	tell_start_from_rest();
	sleep_ms(1000);
	tell_broken_rules();
}

/* Tells the fault's length, the limit, and the time from its end to the light. */
static void tell_recovery(const char *fault, int ms, int64_t end)
{
	if (now_ns() < end)
		sleep_us((end - now_ns()) / US);
	WAIT_FOR(wire("light"), 2 * recovery_limit_ms(ms));
	tell_runner("recovery", text("%d %lld %lld %s", ms, (long long)recovery_limit_ms(ms),
				     (long long)(last_edge("light", true) - end), fault));
	sleep_ms(STARTED_MS);
}

static void recover(const struct test *test)
{
	static const int lengths_ms[] = { 10, 2000, 60000 };
	static const char *const kinds[][2] = {
		{ "pwm", "PWM's bus down at a start" },
		{ "regulator", "rails' bus down at a start" },
	};
	unsigned int kind, i;
	int64_t end;

	log_allow(BUS_ERRORS "|" UNDER_VOLTAGE "|rule broken");
	light_up_fully();
	write_text(SIM "vlcd_low", "1");
	sleep_ms(500);
	write_text(SIM "vlcd_low", "0");
	tell_recovery("under-voltage", 500, now_ns());

	if (lcd_is(VBYONE_MODULES)) {
		control("lockn-pulse 50000");
		tell_recovery("LOCKN high", 50, now_ns() + 50 * MS);
	}

	for (kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		for (i = 0; i < ARRAY_SIZE(lengths_ms); i++) {
			CHECK_EQ(blank(), 0);
			sleep_ms(2000);
			end = now_ns() + lengths_ms[i] * MS;
			start_outage(kinds[kind][0], lengths_ms[i]);
			CHECK_EQ(unblank(), 0);
			tell_recovery(kinds[kind][1], lengths_ms[i], end);
		}
	}
}

/* The bridge learns the link's format from the transmitter if the panel is not ours. */
static const char *pin_controlled_link(const struct lcd *module)
{
	if (module->bit & LVDS_MODULES)
		return "";

	return "#include \"encoder.dtsi\"\n"
	       "&transmitter { bits-per-color = <10>; };";
}

static void add(const char *name, const struct lcd *module, const char *dts)
{
	struct test test = {
		.name = name,
		.modules = module->bit,
		.run = live_a_day,
		.dts = text("%s%s", pin_controlled_link(module), dts),
		.flags = ON_REQUEST | NO_DRIVERS,
	};

	test_add(test);
}

static AT_START void add_benches(void)
{
	const struct lcd *module;

	TEST_ADD("bench_rk628f", LD430EQE | S430AJ1, live_a_day, RESTED_VLCD LONG_VBLANK,
		 ON_REQUEST | NO_DRIVERS, .boards = RK628);

	TEST_ADD("bench_recovery", ALL_MODULES, recover, FAULTY_RAILS, ON_REQUEST | OWN_BOOT);

	for (module = lcds; module->name; module++) {
		struct tuning tuning = tuning_for(module->sheet);

		add("bench_ours", module, RESTED_VLCD);
		add("bench_stock", module, text("%s%s", stock_panel(module),
						stock_backlight(&tuning, tuning.pwm_to_on_ms)));
		add("bench_chained", module,
		    text("%s%s%s", stock_panel(module),
			 stock_backlight(&tuning, tuning.chained_pwm_to_on_ms),
			 chained_rails(&tuning)));
	}
}
