// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take the virtual panel's limits from the nodes of a generic panel and its
 * backlight. This shares no code with the drivers, so that a mistake in how
 * they read a property breaks a rule. Only the drivers reject illegal values.
 */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>

#include "description.h"
#include "judge/datasheets.h"
#include "picture.h"

#define MAX_LANES	16

static int read_number(const struct device_node *node, const char *name, int fallback)
{
	u32 value;

	return of_property_read_u32(node, name, &value) ? fallback : value;
}

/* A range that is not given allows any value. */
static struct judge_range read_range(const struct device_node *node, const char *name)
{
	u32 ends[2] = { 0, S32_MAX };

	of_property_read_u32_array(node, name, ends, ARRAY_SIZE(ends));

	return (struct judge_range){ ends[0], ends[1] };
}

/* The rule checker's limits are for one lane. Round outwards, so that both ends stay legal. */
static struct judge_range divide(u32 lowest, u32 highest, u32 divisor)
{
	return (struct judge_range){ lowest / divisor, DIV_ROUND_UP(highest, divisor) };
}

/* Return the range of htotal or vtotal, divided by @lanes. */
static struct judge_range total(u32 active, const struct timing_entry *front,
				const struct timing_entry *sync, const struct timing_entry *back,
				u32 lanes)
{
	return divide(active + front->min + sync->min + back->min,
		      active + front->max + sync->max + back->max, lanes);
}

static int read_timing(struct judge_module *sheet, const struct device_node *panel)
{
	struct display_timing timing;

	if (of_get_display_timing(panel, "panel-timing", &timing))
		return -EINVAL;

	sheet->hactive = timing.hactive.typ;
	sheet->vactive = timing.vactive.typ;
	sheet->visible_lines = read_number(panel, "visible-lines", sheet->vactive);
	sheet->num_windows = 1;
	sheet->windows[0] = (struct judge_window) {
		.clock_khz = divide(timing.pixelclock.min, timing.pixelclock.max,
				    1000 * sheet->lanes),
		.htotal = total(sheet->hactive, &timing.hfront_porch, &timing.hsync_len,
				&timing.hback_porch, sheet->lanes),
		.vtotal = total(sheet->vactive, &timing.vfront_porch, &timing.vsync_len,
				&timing.vback_porch, 1),
		.line_hz = read_range(panel, "line-rate-range-hz"),
		.frame_hz = read_range(panel, "frame-rate-range-hz"),
	};

	return 0;
}

/* A generic panel may have every strap. */
static void read_link(struct judge_module *sheet, struct device_node *panel)
{
	struct device_node *second_port = of_graph_get_port_by_id(panel, 1);
	bool vbyone = of_find_property(panel, "vbyone-lanes", NULL);

	sheet->lanes = clamp(read_number(panel, "vbyone-lanes", second_port ? 2 : 1), 1, MAX_LANES);
	of_node_put(second_port);

	sheet->max_lane_mbps = vbyone ? read_number(panel, "vbyone-max-lane-rate-mbps", 4000) : 0;
	sheet->max_sections = vbyone ? min(sheet->lanes, 8U) : 1;
	sheet->lvds_select = !vbyone;
	sheet->has_straps = true;
	sheet->bpc8 = true;
	sheet->bpc10 = true;
	sheet->local_dimming = true;
	sheet->opc = true;
	sheet->agp = true;
	sheet->black_without_signal = of_property_read_bool(panel, "black-without-signal");
}

static void read_panel_delays(int *ms, const struct device_node *panel)
{
	ms[JUDGE_P1_VIDEO] = read_number(panel, "power-to-video-delay-ms", 0);
	ms[JUDGE_P1_STRAPS] = ms[JUDGE_P1_VIDEO];
	ms[JUDGE_P2_VIDEO] = read_number(panel, "video-to-light-delay-ms", 0);
	ms[JUDGE_P2_POWER] = read_number(panel, "power-to-light-delay-ms", JUDGE_NO_RULE);
	ms[JUDGE_P3] = read_number(panel, "dark-to-video-off-delay-ms", 0);
	ms[JUDGE_P4] = read_number(panel, "video-off-to-power-off-delay-ms", 0);
	ms[JUDGE_P5] = read_number(panel, "power-cycle-delay-ms", 0);
}

static void read_backlight(struct judge_module *sheet, const struct device_node *node)
{
	struct judge_range duty = read_range(node, "duty-range-percent");
	int startup_ms = read_number(node, "startup-time-ms", 0);
	int *ms = sheet->delay_ms;

	ms[JUDGE_B1] = read_number(node, "supply-to-on-delay-ms", 0);
	ms[JUDGE_B2_SUPPLY_TO_PWM] = read_number(node, "supply-to-pwm-delay-ms", 0);
	ms[JUDGE_B2_PWM_TO_ON] = read_number(node, "pwm-to-on-delay-ms", 0);
	ms[JUDGE_B2_OFF_TO_PWM_OFF] = JUDGE_NO_RULE;
	ms[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = read_number(node, "pwm-off-to-supply-off-delay-ms", 0);
	ms[JUDGE_B3_SUPPLY_OFF] = read_number(node, "off-to-supply-off-delay-ms", 0);
	ms[JUDGE_B3_ON_AGAIN] = read_number(node, "off-to-on-delay-ms", JUDGE_NO_RULE);
	ms[JUDGE_B5_FIXED_DUTY] =
		of_property_read_bool(node, "startup-fixed-duty") ? startup_ms : JUDGE_NO_RULE;

	sheet->min_percent = duty.min;
	sheet->max_percent = duty.max;
	sheet->startup_min_percent = read_number(node, "startup-min-duty-percent", 0);
	sheet->startup_ms = sheet->startup_min_percent ? startup_ms : 0;
	sheet->pulses_per_frame = read_number(node, "pwm-pulses-per-frame", 0);
	sheet->pwm_hz = read_range(node, "pwm-range-hz");
}

/* Return the datasheet of the panel that this LED driver belongs to, or NULL. */
static const struct judge_module *find_led_driver(const struct device_node *backlight)
{
	const struct judge_module *sheet;
	char compatible[64];

	for (sheet = judge_modules; sheet->compatible; sheet++) {
		snprintf(compatible, sizeof(compatible), "%s-backlight", sheet->compatible);
		if (of_device_is_compatible(backlight, compatible))
			return sheet;
	}

	return NULL;
}

static bool has_second_board(const struct device_node *backlight)
{
	return backlight &&
	       (of_count_phandle_with_args(backlight, "pwms", "#pwm-cells") > 1 ||
		of_count_phandle_with_args(backlight, "enable-gpios", "#gpio-cells") > 1 ||
		of_count_phandle_with_args(backlight, "fault-gpios", "#gpio-cells") > 1);
}

/* Call this first: it may copy a whole datasheet, whose other values are then replaced. */
static void read_led_driver(struct judge_module *sheet, const struct device_node *backlight)
{
	const struct judge_module *known = backlight ? find_led_driver(backlight) : NULL;
	enum judge_rule rule;

	if (known) {
		*sheet = *known;
		sheet->grounds_htpdn = false;
		sheet->max_idle_ms = 0;
		return;
	}

	sheet->boards = has_second_board(backlight) ? 2 : 1;
	if (of_find_property(backlight, "duty-range-percent", NULL))
		read_backlight(sheet, backlight);
	else
		for (rule = JUDGE_B1; rule <= JUDGE_B6_FRAME; rule++)
			sheet->delay_ms[rule] = JUDGE_NO_RULE;
}

/* Return: the limits, which last as long as @dev is bound, or an error pointer. */
const struct judge_module *devm_sim_read_description(struct device *dev, struct device_node *panel)
{
	struct judge_module *sheet = devm_kzalloc(dev, sizeof(*sheet), GFP_KERNEL);
	struct device_node *backlight;

	if (!sheet)
		return ERR_PTR(-ENOMEM);

	backlight = of_parse_phandle(panel, "backlight", 0);
	read_led_driver(sheet, backlight);
	of_node_put(backlight);

	of_property_read_string(panel, "compatible", &sheet->compatible);
	sheet->model = sheet->compatible;
	read_link(sheet, panel);
	read_panel_delays(sheet->delay_ms, panel);
	if (read_timing(sheet, panel) || !sheet->hactive || sheet->hactive > SIM_MAX_WIDTH ||
	    sheet->hactive % sheet->lanes) {
		dev_err(dev, "the virtual panel needs a panel-timing whose hactive is 1 to %u, and a multiple of %u\n",
			SIM_MAX_WIDTH, sheet->lanes);
		return ERR_PTR(-EINVAL);
	}

	return sheet;
}
