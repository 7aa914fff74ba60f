// SPDX-License-Identifier: GPL-2.0-only
/*
 * Get the panel's description: from the table, or for a generic panel from the device
 * tree. signagectl compiles this file too, so use only kernel functions that
 * tools/signagectl/shim/ provides.
 */
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/signage_property.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/vbyone.h>

#include "panel-signage-desc.h"

#define GENERIC_PANEL	"panel-signage"
#define MAX_SIZE_MM	4095
#define MAX_TOTAL	16384
/* A modeset waits for this delay and for P5, and DRM gives up on a commit after 10 s. */
#define MAX_POWER_ON_DELAY_MS 3000

static const char *const delay_names[] = {
	[SIGNAGE_POWER_TO_VIDEO] = "power-to-video-delay-ms",
	[SIGNAGE_VIDEO_TO_LIGHT] = "video-to-light-delay-ms",
	[SIGNAGE_POWER_TO_LIGHT] = "power-to-light-delay-ms",
	[SIGNAGE_DARK_TO_VIDEO_OFF] = "dark-to-video-off-delay-ms",
	[SIGNAGE_VIDEO_OFF_TO_POWER_OFF] = "video-off-to-power-off-delay-ms",
	[SIGNAGE_POWER_CYCLE] = "power-cycle-delay-ms",
};

/* Return the range of htotal or vtotal that a panel-timing node allows. */
static struct signage_range signage_total_range(const struct timing_entry *active,
						const struct timing_entry *front,
						const struct timing_entry *sync,
						const struct timing_entry *back)
{
	return (struct signage_range){
		active->typ + front->min + sync->min + back->min,
		active->typ + front->max + sync->max + back->max,
	};
}

/* Read panel-timing: its typical values into desc->typical, and its ranges into @window. */
static int signage_read_timing(struct device *dev, struct signage_desc *desc,
			       struct signage_timing_choice *choice, struct signage_window *window)
{
	struct signage_timing *typical = &desc->typical;
	struct display_timing dt;

	if (of_get_display_timing(dev->of_node, "panel-timing", &dt))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing must give clock-frequency, hactive, vactive, all four porches, hsync-len and vsync-len\n");

	*typical = (struct signage_timing){
		.clock_khz = dt.pixelclock.typ / 1000,
		.hactive = dt.hactive.typ, .hfront = dt.hfront_porch.typ, .hsync = dt.hsync_len.typ,
		.vactive = dt.vactive.typ, .vfront = dt.vfront_porch.typ, .vsync = dt.vsync_len.typ,
	};
	desc->typical_rest_hz = dt.pixelclock.typ % 1000;
	typical->htotal = typical->hactive + typical->hfront + typical->hsync + dt.hback_porch.typ;
	typical->vtotal = typical->vactive + typical->vfront + typical->vsync + dt.vback_porch.typ;

	/* DRM's clocks are in kHz. If the range holds no whole kHz, round it outwards. */
	window->clock_khz.min = DIV_ROUND_UP_ULL(dt.pixelclock.min, 1000);
	window->clock_khz.max = dt.pixelclock.max / 1000;
	if (dt.pixelclock.min <= dt.pixelclock.max && window->clock_khz.min > window->clock_khz.max)
		swap(window->clock_khz.min, window->clock_khz.max);
	window->htotal = signage_total_range(&dt.hactive, &dt.hfront_porch, &dt.hsync_len,
					     &dt.hback_porch);
	window->vtotal = signage_total_range(&dt.vactive, &dt.vfront_porch, &dt.vsync_len,
					     &dt.vback_porch);

	if (!typical->hactive || !typical->vactive || !typical->clock_khz ||
	    (dt.flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN)) ||
	    window->htotal.min < typical->hactive || window->htotal.max > MAX_TOTAL ||
	    window->vtotal.min < typical->vactive || window->vtotal.max > MAX_TOTAL)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing must be progressive, its clock-frequency must be at least 1000, and its sizes and totals must be from 1 to %u\n",
				     MAX_TOTAL);

	choice->hsync_low = dt.flags & DISPLAY_FLAGS_HSYNC_LOW;
	choice->vsync_low = dt.flags & DISPLAY_FLAGS_VSYNC_LOW;
	return 0;
}

static int signage_read_window(struct device *dev, struct signage_desc *desc,
			       struct signage_timing_choice *choice)
{
	struct signage_window *window = &desc->windows[0];
	struct signage_range *line = &window->line_hz, *frame = &window->frame_hz;
	int ret = signage_read_timing(dev, desc, choice, window);

	if (ret)
		return ret;

	/* By default, allow every line and frame rate that the clock and the totals can give. */
	line->min = div_u64(window->clock_khz.min * 1000ULL, max(window->htotal.max, 1U));
	line->max = div_u64(window->clock_khz.max * 1000ULL, window->htotal.min) + 1;
	frame->min = line->min / max(window->vtotal.max, 1U);
	frame->max = line->max / window->vtotal.min + 1;

	ret = signage_read_range(dev, "line-rate-range-hz", 1, 10000000, &line->min, &line->max);
	if (ret)
		return ret;

	return signage_read_range(dev, "frame-rate-range-hz", 1, 1000, &frame->min, &frame->max);
}

/* Read a generic panel's link. It may have any strap, with the same levels as LG's panels. */
static int signage_read_link(struct device *dev, struct signage_desc *desc)
{
	static const char *const lvds[] = { "data-mapping", NULL };
	static const char *const vbyone[] = { "vbyone-max-lane-rate-mbps", NULL };
	struct device_node *first_port, *second_port;
	int ret;

	desc->depths = BIT(8) | BIT(10);
	desc->straps = BIT(SIGNAGE_STRAP_BIT_SELECT) | BIT(SIGNAGE_STRAP_LOCAL_DIMMING) |
			 BIT(SIGNAGE_STRAP_OPC) | BIT(SIGNAGE_STRAP_AGP);

	if (device_property_present(dev, "vbyone-lanes")) {
		desc->link = SIGNAGE_LINK_VBYONE;
		desc->straps |= BIT(SIGNAGE_STRAP_FORMAT_0) | BIT(SIGNAGE_STRAP_FORMAT_1);
		desc->max_lane_mbps = VBYONE_MAX_LANE_MBPS;

		ret = signage_read_choice(dev, "vbyone-lanes",
					  signage_powers_of_two(VBYONE_MAX_LANES), &desc->lanes);
		if (ret)
			return ret;

		return signage_read_u32(dev, vbyone[0], VBYONE_MIN_LANE_MBPS, VBYONE_MAX_LANE_MBPS,
					&desc->max_lane_mbps);
	}

	first_port = of_graph_get_port_by_id(dev->of_node, 0);
	second_port = of_graph_get_port_by_id(dev->of_node, 1);
	desc->link = SIGNAGE_LINK_LVDS;
	desc->straps |= BIT(SIGNAGE_STRAP_LVDS_SELECT);
	desc->lanes = second_port || of_property_read_bool(first_port, "dual-lvds-odd-pixels") ||
			of_property_read_bool(first_port, "dual-lvds-even-pixels") ? 2 : 1;
	of_node_put(first_port);
	of_node_put(second_port);

	ret = signage_require(dev, lvds,
			      "a generic panel needs data-mapping (LVDS) or vbyone-lanes (V-by-One)");
	if (ret)
		return ret;

	return signage_forbid(dev, vbyone, "without vbyone-lanes this is an LVDS panel");
}

static int signage_read_generic_panel(struct device *dev, struct signage_desc *desc,
				      struct signage_timing_choice *choice)
{
	const char *const required[] = {
		"width-mm", "height-mm",
		delay_names[SIGNAGE_POWER_TO_VIDEO], delay_names[SIGNAGE_VIDEO_TO_LIGHT],
		delay_names[SIGNAGE_DARK_TO_VIDEO_OFF], delay_names[SIGNAGE_VIDEO_OFF_TO_POWER_OFF],
		delay_names[SIGNAGE_POWER_CYCLE], NULL
	};
	const char *comma;
	int ret;

	ret = signage_require(dev, required, "a generic panel needs this value from its datasheet");
	if (ret)
		return ret;

	ret = device_property_read_string(dev, "compatible", &desc->compatible);
	if (ret)
		return ret;

	ret = signage_read_window(dev, desc, choice);
	if (ret)
		return ret;

	comma = strchr(desc->compatible, ',');
	desc->model = comma ? comma + 1 : desc->compatible;
	desc->maker = "LNX";
	desc->gamma = 220;
	desc->num_windows = 1;
	desc->black_without_signal = device_property_present(dev, "black-without-signal");
	desc->visible_lines = desc->typical.vactive;

	ret = signage_read_link(dev, desc);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "width-mm", 1, MAX_SIZE_MM, &desc->width_um);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "height-mm", 1, MAX_SIZE_MM, &desc->height_um);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "visible-lines", 1, desc->typical.vactive,
			       &desc->visible_lines);
	if (ret)
		return ret;

	ret = signage_read_voltage(dev, &desc->supply_mv.min, &desc->supply_mv.max);

	desc->width_um *= 1000;
	desc->height_um *= 1000;
	return ret;
}

static int signage_read_table_panel(struct device *dev, struct signage_desc *desc,
				    struct signage_timing_choice *choice,
				    const struct signage_desc *known)
{
	static const char *const generic_only[] = {
		"vbyone-lanes", "vbyone-max-lane-rate-mbps", "visible-lines", "line-rate-range-hz",
		"frame-rate-range-hz", "power-range-microvolt", "width-mm", "height-mm",
		"black-without-signal", NULL
	};
	struct device_node *timing = of_get_child_by_name(dev->of_node, "panel-timing");
	struct signage_window unused;
	int ret;

	*desc = *known;
	choice->fixed = timing;
	of_node_put(timing);

	ret = signage_forbid(dev, generic_only, "this compatible has built-in datasheet values");
	if (ret || !choice->fixed)
		return ret;

	return signage_read_timing(dev, desc, choice, &unused);
}

/*
 * Round the typical clock to kHz without making a legal timing illegal. Try rounding
 * down, then up. If both fail, round down and keep the remainder for the checks.
 * Return whether the timing is legal.
 */
static bool signage_round_clock(struct signage_desc *desc, char *reason)
{
	struct signage_timing *typical = &desc->typical;
	u32 rest_hz = desc->typical_rest_hz;

	desc->typical_rest_hz = 0;
	if (signage_timing_legal(desc, typical, reason))
		return true;

	typical->clock_khz += !!rest_hz;
	if (signage_timing_legal(desc, typical, reason))
		return true;

	typical->clock_khz -= !!rest_hz;
	desc->typical_rest_hz = rest_hz;
	return signage_timing_legal(desc, typical, reason);
}

static void signage_scale_range(struct signage_range *range, u32 factor)
{
	range->min *= factor;
	range->max *= factor;
}

/*
 * Detect a common mistake: datasheets give the clock and the horizontal timing for one
 * lane or port, and users copy those values into panel-timing.
 */
static bool signage_timing_is_per_lane(struct signage_desc desc,
				       const struct signage_desc *known)
{
	u64 clock_hz = (desc.typical.clock_khz * 1000ULL + desc.typical_rest_hz) * desc.lanes;
	char reason[SIGNAGE_REASON_SIZE];

	desc.typical.clock_khz = div_u64_rem(clock_hz, 1000, &desc.typical_rest_hz);
	desc.typical.hactive *= desc.lanes;
	desc.typical.htotal *= desc.lanes;
	if (!known) {
		signage_scale_range(&desc.windows[0].clock_khz, desc.lanes);
		signage_scale_range(&desc.windows[0].htotal, desc.lanes);
	}

	return signage_round_clock(&desc, reason) &&
	       (!known || signage_timing_legal(known, &desc.typical, reason));
}

static int signage_check_timing(struct device *dev, struct signage_desc *desc,
				const struct signage_desc *known)
{
	char reason[SIGNAGE_REASON_SIZE];
	bool legal = signage_round_clock(desc, reason);

	/* Check against the table's entry, as panel-timing has overwritten our active size. */
	if (known)
		legal = signage_timing_legal(known, &desc->typical, reason);
	if (legal)
		return 0;

	if (signage_timing_is_per_lane(*desc, known))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing is illegal: %s. It would be legal with its clock and horizontal values multiplied by %u, the number of %s\n",
				     reason, desc->lanes,
				     desc->link == SIGNAGE_LINK_LVDS ? "ports" : "lanes");

	return dev_err_probe(dev, -EINVAL, "panel-timing is illegal: %s\n", reason);
}

/*
 * A node with the generic properties uses them, even if the table knows its
 * compatible. So old device trees keep working when a panel is added to the table.
 */
static bool signage_describes_itself(struct device *dev)
{
	return of_device_is_compatible(dev->of_node, GENERIC_PANEL) &&
	       device_property_present(dev, "width-mm");
}

int signage_read_desc(struct device *dev, struct signage_desc *desc,
		      struct signage_timing_choice *choice)
{
	const struct signage_desc *known = signage_descs;
	bool generic;
	int ret, i;

	while (known->compatible && !of_device_is_compatible(dev->of_node, known->compatible))
		known++;

	*choice = (struct signage_timing_choice){ };
	generic = !known->compatible || signage_describes_itself(dev);
	ret = generic ? signage_read_generic_panel(dev, desc, choice) :
			signage_read_table_panel(dev, desc, choice, known);

	/* A board may lengthen a delay, but never shorten it below the table's. */
	for (i = 0; !ret && i < SIGNAGE_DELAY_COUNT; i++) {
		ret = signage_read_u32(dev, delay_names[i], desc->delay_ms[i],
				       SIGNAGE_MAX_DELAY_MS, &desc->delay_ms[i]);
		desc->delay_ms[i] = max(desc->delay_ms[i], known->delay_ms[i]);
	}
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "discharge-time-ms", 0, SIGNAGE_MAX_DELAY_MS,
			       &desc->discharge_ms);
	if (ret)
		return ret;

	ret = signage_read_u32(dev, "power-on-delay-ms", 0, MAX_POWER_ON_DELAY_MS,
			       &desc->power_on_delay_ms);
	if (ret)
		return ret;

	return signage_check_timing(dev, desc, generic ? NULL : known);
}

static int signage_read_lvds_format(struct device *dev, const struct signage_desc *desc,
				    struct signage_format *format)
{
	/* Bit 0 of the index is JEIDA, and bit 1 is ten bits. */
	static const char *const mappings[] = { "vesa-24", "jeida-24", "vesa-30", "jeida-30" };
	static const char *const foreign[] = { "bits-per-color", "vbyone-sections", NULL };
	unsigned int count = desc->depths & BIT(10) ? 4 : 2;
	const char *name = mappings[0];
	unsigned int i = 0;

	if (!device_property_present(dev, "data-mapping"))
		dev_notice(dev,
			   "no data-mapping, using %s; without the property, Rockchip's LVDS driver sends only 18 bits\n",
			   name);
	else if (device_property_read_string(dev, "data-mapping", &name))
		name = "";

	while (i < count && strcmp(name, mappings[i]))
		i++;
	if (i == count)
		return dev_err_probe(dev, -EINVAL, "data-mapping is \"%s\", but must be %s\n", name,
				     count > 2 ? "vesa-24, jeida-24, vesa-30 or jeida-30" :
						 "vesa-24 or jeida-24");

	*format = (struct signage_format){ .bpc = i & 2 ? 10 : 8, .jeida = i & 1 };
	return signage_forbid(dev, foreign, "an LVDS panel uses data-mapping instead");
}

int signage_read_format(struct device *dev, const struct signage_desc *desc,
			struct signage_format *format)
{
	static const char *const foreign[] = { "data-mapping", NULL };
	u32 max_sections = min(signage_max_sections(desc), desc->lanes);
	int ret;

	if (desc->link == SIGNAGE_LINK_LVDS)
		return signage_read_lvds_format(dev, desc, format);

	*format = (struct signage_format){ .bpc = 10, .sections = 1 };
	ret = signage_forbid(dev, foreign, "a V-by-One panel uses bits-per-color instead");
	if (ret)
		return ret;

	ret = signage_read_choice(dev, "bits-per-color", desc->depths, &format->bpc);
	if (ret)
		return ret;

	return signage_read_choice(dev, "vbyone-sections", signage_powers_of_two(max_sections),
				   &format->sections);
}
