// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panel and backlight nodes for Amlogic's own LCD driver, to which our drivers
 * cannot attach. That driver runs power_on_step and then starts the backlight;
 * it stops the backlight and then runs power_off_step.
 */
#include <ctype.h>
#include <string.h>

#include <linux/minmax.h>

#include "amlogic.h"

/* The first cell of a power step */
#define STEP_GPIO	0
#define STEP_SIGNAL	2
#define STEP_END	0xff

/*
 * A step's delay counts from the GPIO, so add the rails' settling times from
 * overlays/rails.dtsi.
 */
#define VLCD_SETTLE_MS	5
#define VBL_SETTLE_MS	30
/* The PWM runs for at least this long before ON and after OFF: two of its periods. */
#define PWM_OVERLAP_MS	20U

/* The panels use only DE, so take the syncs and porches of Amlogic's own 3840x2160 nodes. */
#define SYNC_AND_PORCHES "33 477 0 6 65 0"
/* Amlogic's own device trees use indices 0 to 3, so this one is free. */
#define BACKLIGHT_INDEX	9

enum { PIN_VLCD, PIN_VBL, PIN_FIRST_STRAP, MAX_PINS = PIN_FIRST_STRAP + 2 };

struct wiring {
	u32 bpc;
	u32 sections;
	bool t3x;
	/* The rails, then the straps that are high */
	const char *pins[MAX_PINS];
	unsigned int num_pins;
};

/* Only T3X has 16 lanes, and Amlogic's own nodes always send those as two sections. */
static struct wiring choose_wiring(const struct signage_desc *module)
{
	struct wiring wiring = {
		.bpc = default_depth(module),
		.t3x = module->lanes > 8,
		.pins = { [PIN_VLCD] = "VLCD", [PIN_VBL] = "VBL" },
		.num_pins = PIN_FIRST_STRAP,
	};

	wiring.sections = min(wiring.t3x ? 2U : 1U, signage_max_sections(module));
	if (wiring.bpc == 10 && module->straps & BIT(SIGNAGE_STRAP_BIT_SELECT))
		wiring.pins[wiring.num_pins++] = "BIT_SELECT";
	if (wiring.sections == 2)
		wiring.pins[wiring.num_pins++] = "DATA_FORMAT_0";

	return wiring;
}

static void put_pins(FILE *out, const char *gpios, const char *names, const char *const *pins,
		     unsigned int count)
{
	fprintf(out, "\t\t%s =", gpios);
	for (unsigned int i = 0; i < count; i++)
		fprintf(out, "\n\t\t\t<&gpio PIN_%s 0>%c", pins[i], i + 1 < count ? ',' : ';');

	fprintf(out, "\n\t\t%s =", names);
	for (unsigned int i = 0; i < count; i++)
		fprintf(out, " \"PIN_%s\"%c", pins[i], i + 1 < count ? ',' : ';');
	fputs("\n\n", out);
}

static void put_step(FILE *out, u32 type, u32 pin, bool level, u32 delay_ms, const char *what)
{
	fprintf(out, "\t\t\t\t%u %u %u %u\t/* %s */\n", type, pin, level, delay_ms, what);
}

static void put_straps(FILE *out, const struct wiring *wiring, bool level)
{
	for (unsigned int pin = PIN_FIRST_STRAP; pin < wiring->num_pins; pin++)
		put_step(out, STEP_GPIO, pin, level, 0, wiring->pins[pin]);
}

static void put_power_steps(FILE *out, const struct signage_desc *module,
			    const struct wiring *wiring)
{
	const u32 *ms = module->delay_ms;

	fputs("\t\t\t/* Each step: GPIO (0) or video (2), pin, level, then a delay in ms */\n"
	      "\t\t\tpower_on_step = <\n", out);
	put_step(out, STEP_GPIO, PIN_VLCD, true, VLCD_SETTLE_MS + ms[SIGNAGE_POWER_TO_VIDEO],
		 "VLCD, then P1");
	put_straps(out, wiring, true);
	put_step(out, STEP_SIGNAL, 0, false, 0, "video; waits for LOCKN");
	put_step(out, STEP_GPIO, PIN_VBL, true, VBL_SETTLE_MS, "VBL");
	fprintf(out, "\t\t\t\t%#x 0 0 0>;\n\t\t\tpower_off_step = <\n", STEP_END);
	put_step(out, STEP_GPIO, PIN_VBL, false, 0, "VBL");
	put_step(out, STEP_SIGNAL, 0, false, ms[SIGNAGE_VIDEO_OFF_TO_POWER_OFF], "video, then P4");
	put_straps(out, wiring, false);
	put_step(out, STEP_GPIO, PIN_VLCD, false, ms[SIGNAGE_POWER_CYCLE], "VLCD, then P5");
	fprintf(out, "\t\t\t\t%#x 0 0 0>;\n", STEP_END);
}

static void put_panel(FILE *out, const char *node, const struct signage_desc *module,
		      const struct wiring *wiring)
{
	const struct signage_timing *timing = &module->typical;
	const struct signage_window *window = &module->windows[0];

	fputs("\tlcd {\n", out);
	put_pins(out, "lcd_cpu-gpios", "lcd_cpu_gpio_names", wiring->pins, wiring->num_pins);
	fprintf(out, "\t\t%s {\n", node);
	fprintf(out, "\t\t\tmodel_name = \"%s\";\n\t\t\tinterface = \"vbyone\";\n", module->model);
	fputs("\t\t\t/* Active size, totals, bits per colour, size in mm */\n", out);
	fprintf(out, "\t\t\tbasic_setting = <%u %u %u %u %u %u %u>;\n", timing->hactive,
		timing->vactive, timing->htotal, timing->vtotal, wiring->bpc,
		DIV_ROUND_CLOSEST(module->width_um, 1000),
		signage_height_mm(module, timing->vactive));
	fprintf(out, "\t\t\trange_setting = <%u %u %u %u %u %u>;\n", window->htotal.min,
		window->htotal.max, window->vtotal.min, window->vtotal.max,
		window->clock_khz.min * 1000, window->clock_khz.max * 1000);
	fputs("\t\t\tlcd_timing = <" SYNC_AND_PORCHES ">;\n", out);
	fputs("\t\t\t/* 0xff fixes the frame rate: the PWM could not follow it. */\n", out);
	fprintf(out, "\t\t\tclk_attr = <0xff 0 1 %u>;\n", timing->clock_khz * 1000);
	if (wiring->t3x)
		fputs("\t\t\tppc_mode = <2>;\n", out);
	fputs("\t\t\t/* Lanes, sections, bytes per pixel, RGB */\n", out);
	fprintf(out, "\t\t\tvbyone_attr = <%u %u %u 4>;\n", module->lanes, wiring->sections,
		wiring->bpc == 10 ? 4 : 3);
	fputs("\t\t\tvbyone_intr_enable = <1 3>;\n"
	      "\t\t\t/* Swing and pre-emphasis: Amlogic's usual values. Tune them to the cable. */\n"
	      "\t\t\tphy_attr = <7 1>;\n", out);
	fprintf(out, "\t\t\tbacklight_index = <%u>;\n", BACKLIGHT_INDEX);
	put_power_steps(out, module, wiring);
	fputs("\t\t};\n\t};\n", out);
}

/* From the end of power_on_step, which has both video and VBL on, to the start of the PWM */
static u32 delay_to_pwm_ms(const struct signage_desc *module,
			   const struct extvbr_profile *profile, u32 pwm_to_on_ms)
{
	u32 to_on_ms = max(module->delay_ms[SIGNAGE_VIDEO_TO_LIGHT],
			   module->delay_ms[SIGNAGE_POWER_TO_LIGHT]);

	to_on_ms = max(to_on_ms, profile->delay_ms[EXTVBR_SUPPLY_TO_ON]);
	to_on_ms = max(to_on_ms, profile->delay_ms[EXTVBR_SUPPLY_TO_PWM] + pwm_to_on_ms);
	return to_on_ms - pwm_to_on_ms;
}

/* From the end of the PWM to power_off_step, or to the next start */
static u32 delay_after_pwm_ms(const struct signage_desc *module,
			      const struct extvbr_profile *profile)
{
	u32 ms = module->delay_ms[SIGNAGE_DARK_TO_VIDEO_OFF];

	ms = max(ms, profile->delay_ms[EXTVBR_PWM_OFF_TO_SUPPLY_OFF]);
	ms = max(ms, profile->delay_ms[EXTVBR_OFF_TO_SUPPLY_OFF]);
	return max(ms, profile->delay_ms[EXTVBR_OFF_TO_ON]);
}

static void put_backlight(FILE *out, const struct signage_desc *module,
			  const struct extvbr_profile *profile, const struct wiring *wiring)
{
	static const char *const pins[] = { "ON", "PWM" };
	u32 pwm_to_on_ms = max(profile->delay_ms[EXTVBR_PWM_TO_ON], PWM_OVERLAP_MS);
	u32 period_ns = extvbr_period_ns(profile, signage_frame_millihz(&module->typical), 0);
	/* The driver and the PWM both round the pulse, so stay 1% inside the limits. */
	u32 min_percent = max(profile->min_percent, profile->startup_min_percent) + 1;
	u32 max_percent = profile->max_percent < 100 ? profile->max_percent - 1 : 100;

	fputs("\tbacklight {\n", out);
	put_pins(out, "bl-gpios", "bl_gpio_names", pins, ARRAY_SIZE(pins));
	fprintf(out, "\t\tbacklight_%u {\n\t\t\tindex = <%u>;\n", BACKLIGHT_INDEX, BACKLIGHT_INDEX);
	fprintf(out, "\t\t\tbl_name = \"%s\";\n", module->model);
	fputs("\t\t\tbl_level_default_uboot_kernel = <128 128>;\n"
	      "\t\t\tbl_level_attr = <255 1 128 128>;\n"
	      "\t\t\tbl_ctrl_method = <1>;\n"
	      "\t\t\t/* ON's pin and levels; ms before the PWM starts, and after it stops */\n",
	      out);
	fprintf(out, "\t\t\tbl_power_attr = <0 1 0 %u %u>;\n",
		delay_to_pwm_ms(module, profile, pwm_to_on_ms),
		delay_after_pwm_ms(module, profile));
	fprintf(out, "\t\t\t/* As on %s */\n\t\t\tbl_pwm_port = \"%s\";\n",
		wiring->t3x ? "Amlogic's BC302 board" : "the Khadas VIM4",
		wiring->t3x ? "PWM_D" : "PWM_E");
	fputs("\t\t\t/* Active high; Hz; maximum and minimum duty in percent */\n", out);
	fprintf(out, "\t\t\tbl_pwm_attr = <1 %u %u %u>;\n",
		DIV_ROUND_CLOSEST(1000000000U, period_ns), max_percent, min_percent);
	fputs("\t\t\t/* The PWM's pin and idle level; ms before ON, and after OFF */\n", out);
	fprintf(out, "\t\t\tbl_pwm_power = <1 0 %u %u>;\n", pwm_to_on_ms, PWM_OVERLAP_MS);
	fputs("\t\t\ten_sequence_reverse = <0>;\n\t\t};\n\t};\n", out);
}

char *amlogic_snippet(const struct signage_desc *module, const struct extvbr_profile *profile)
{
	struct wiring wiring = choose_wiring(module);
	char node[24], *text = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		return NULL;

	snprintf(node, sizeof(node), "vbyone_%.*s", (int)strcspn(module->model, "-"),
		 module->model);
	for (char *letter = node; *letter; letter++)
		*letter = tolower(*letter);

	fprintf(out, "/*\n * %s for Amlogic's own 5.15 on %s. Never tried on a board.\n",
		module->model, wiring.t3x ? "a T3X" : "a T7, such as the Khadas VIM4");
	fprintf(out, " * Append this to the board's .dts, and boot with panel_type=%s.\n", node);
	fputs(" * Replace each PIN_ name with your pin's, such as GPIOY_2.\n", out);
	if (module->straps)
		fputs(" * Tie low the straps that have no pin here.\n", out);
	fputs(" */\n/ {\n", out);
	put_panel(out, node, module, &wiring);
	fputc('\n', out);
	put_backlight(out, module, profile, &wiring);
	fputs("};\n", out);

	fclose(out);
	return text;
}
