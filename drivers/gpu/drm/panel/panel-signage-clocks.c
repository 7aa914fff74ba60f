// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read and guard the display controller's clocks, if the panel's node names them. Most
 * controllers request the mode's clock rate, but never tell DRM which rate they got.
 */
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>

#include "panel-signage-private.h"

#define LVDS_BITS_PER_CLOCK	7
/* Clock drivers round to whole Hz at each divider. */
#define RATIO_TOLERANCE_HZ	100

/*
 * Veto rate changes while the picture is on. clk_rate_exclusive_get() would be
 * simpler, but it also freezes clk_round_rate(), which display controllers use to
 * check the next mode while this one is running.
 */
static int signage_clock_event(struct notifier_block *block, unsigned long event, void *data)
{
	struct signage_clock *clock = container_of(block, struct signage_clock, notifier);
	const struct clk_notifier_data *change = data;

	if (event != PRE_RATE_CHANGE || change->new_rate == change->old_rate ||
	    !READ_ONCE(clock->panel->clocks_frozen))
		return NOTIFY_OK;

	dev_warn_ratelimited(clock->panel->dev,
			     "refusing to change the %s clock from %lu to %lu Hz while the display is on\n",
			     clock->name, change->old_rate, change->new_rate);
	return NOTIFY_BAD;
}

/* Unregister by hand: on Linux 6.1, devm_clk_notifier_register() never does. */
static void signage_unwatch_clock(void *data)
{
	struct signage_clock *clock = data;

	clk_notifier_unregister(clock->clk, &clock->notifier);
}

static int signage_watch_clock(struct signage_panel *panel, struct signage_clock *clock,
			       const char *name)
{
	int ret;

	clock->clk = devm_clk_get_optional(panel->dev, name);
	if (IS_ERR(clock->clk))
		return dev_err_probe(panel->dev, PTR_ERR(clock->clk), "cannot get the %s clock\n",
				     name);
	if (!clock->clk)
		return 0;

	clock->panel = panel;
	clock->name = name;
	clock->notifier.notifier_call = signage_clock_event;
	ret = clk_notifier_register(clock->clk, &clock->notifier);
	if (ret)
		return ret;

	return devm_add_action_or_reset(panel->dev, signage_unwatch_clock, clock);
}

static void signage_unlock_pll_rate(void *pll)
{
	clk_rate_exclusive_put(pll);
}

/*
 * Lock the PLL's rate until we are unbound. If another consumer changed it, even with
 * the display off, no driver would change it back.
 */
static int signage_lock_pll_rate(struct device *dev)
{
	struct clk *pll = devm_clk_get_optional(dev, "pll");
	int ret;

	if (IS_ERR(pll))
		return dev_err_probe(dev, PTR_ERR(pll), "cannot get the pll clock\n");

	ret = clk_rate_exclusive_get(pll);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, signage_unlock_pll_rate, pll);
}

static int signage_check_clock_names(struct signage_panel *panel)
{
	bool lvds = panel->desc.link == SIGNAGE_LINK_LVDS;
	struct device *dev = panel->dev;
	int count = device_property_string_array_count(dev, "clock-names");
	int known = device_property_match_string(dev, "clock-names", "pixel") >= 0;

	if (known) {
		known += device_property_match_string(dev, "clock-names", "pll") >= 0;
		known += lvds && device_property_match_string(dev, "clock-names", "lvds") >= 0;
	}
	if (known == count &&
	    count == of_count_phandle_with_args(dev->of_node, "clocks", "#clock-cells"))
		return 0;

	return dev_err_probe(dev, -EINVAL,
			     "clock-names must name each of the clocks once: pixel, and optionally %s\n",
			     lvds ? "lvds and pll" : "pll");
}

int signage_get_clocks(struct signage_panel *panel)
{
	int ret;

	if (!device_property_present(panel->dev, "clocks"))
		return 0;

	ret = signage_check_clock_names(panel);
	if (ret)
		return ret;

	ret = signage_watch_clock(panel, &panel->pixel_clock, "pixel");
	if (ret)
		return ret;

	ret = signage_watch_clock(panel, &panel->lvds_clock, "lvds");
	if (ret)
		return ret;

	return signage_lock_pll_rate(panel->dev);
}

/**
 * signage_freeze_clocks() - forbid changes of the clocks, and read their rates
 * @panel: the panel
 * @clock_khz: the mode's clock; replaced by the real rate if the node names a pixel
 *	clock
 * @reason: receives an error message
 *
 * Return: false if the LVDS serializer's clock does not match the pixel clock.
 */
bool signage_freeze_clocks(struct signage_panel *panel, int *clock_khz,
			   char reason[SIGNAGE_REASON_SIZE])
{
	unsigned long pixel_hz, lvds_hz, needed_hz;

	if (!panel->pixel_clock.clk)
		return true;

	/* Set the flag first: clk_get_rate() then waits for any change in progress. */
	WRITE_ONCE(panel->clocks_frozen, true);
	pixel_hz = clk_get_rate(panel->pixel_clock.clk);
	*clock_khz = DIV_ROUND_CLOSEST(pixel_hz, 1000);
	if (!panel->lvds_clock.clk)
		return true;

	lvds_hz = clk_get_rate(panel->lvds_clock.clk);
	needed_hz = div_u64((u64)pixel_hz * LVDS_BITS_PER_CLOCK, panel->desc.lanes);
	if (max(lvds_hz, needed_hz) - min(lvds_hz, needed_hz) <= RATIO_TOLERANCE_HZ)
		return true;

	snprintf(reason, SIGNAGE_REASON_SIZE,
		 "the lvds clock is %lu Hz, but a pixel clock of %lu Hz needs %lu Hz",
		 lvds_hz, pixel_hz, needed_hz);
	return false;
}

void signage_unfreeze_clocks(struct signage_panel *panel)
{
	WRITE_ONCE(panel->clocks_frozen, false);
}
