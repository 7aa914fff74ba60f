// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read VLCD and the straps back while the panel has power, and turn every error into one
 * kind of fault. The power sequence then takes the panel down, waits, and starts again.
 */
#include "panel-signage-private.h"

/* Start the way back, unless it has begun already. The backlight and VBL go off in any case. */
void signage_fault(struct signage_panel *panel, int error)
{
	bool low = error == SIGNAGE_UNDER_VOLTAGE;

	if (low && panel->trouble != SIGNAGE_LOW_SUPPLY && signage_rail_was_low(&panel->vlcd))
		dev_warn_ratelimited(panel->dev,
				     "VLCD under-voltage; display off until it recovers\n");

	/* An under-voltage is the likely cause of any error that follows it. */
	if (low || !panel->faulted)
		panel->trouble = low ? SIGNAGE_LOW_SUPPLY : SIGNAGE_FAILED;
	if (panel->faulted)
		return;

	panel->backoff.losses += panel->phase == SIGNAGE_ENABLED;
	signage_backoff_start(&panel->backoff);

	panel->faulted = true;
	panel->error_since = 0;
	signage_trace(panel, "fault", -error);
	signage_set_state(panel, panel->trouble);
	signage_set_vbl(panel, false);
}

void signage_recovered(struct signage_panel *panel)
{
	panel->trouble = SIGNAGE_OFF;
	panel->fault_wait_end = 0;
	signage_backoff_end(&panel->backoff);
}

/* Return whether VLCD or VBL had an under-voltage in the last second. */
bool signage_supply_was_low(const struct signage_panel *panel)
{
	return signage_rail_was_low(&panel->vlcd) ||
	       (panel->extvbr && signage_rail_was_low(panel->extvbr->vbl));
}

/*
 * Read VLCD back. After a fault it normally stays on under video that we cannot stop. But
 * it must go if it is too high, and if it is off already it needs a real power cycle.
 */
int signage_check_vlcd(struct signage_panel *panel)
{
	int ret = signage_rail_check(&panel->vlcd);

	if (ret == SIGNAGE_MISMATCH || ret == SIGNAGE_MEASURED_HIGH)
		panel->must_cut_vlcd = true;

	return ret;
}

/* In the other phases VLCD is off, is rising, or is about to go off. */
static bool signage_is_monitored(const struct signage_panel *panel)
{
	return panel->vlcd.on && panel->phase >= SIGNAGE_POWERED &&
	       panel->phase <= SIGNAGE_DISABLING;
}

void signage_read_back(struct signage_panel *panel)
{
	int ret, strap;

	if (!signage_is_monitored(panel))
		return;

	if (panel->phase == SIGNAGE_ENABLED)
		signage_backoff_note_run(&panel->backoff, panel->phase_since);

	ret = signage_check_vlcd(panel);
	for (strap = 0; !ret && strap < SIGNAGE_STRAP_COUNT; strap++)
		ret = signage_pin_check(&panel->straps[strap]);

	if (signage_is_fault(&panel->error_since, ret))
		signage_fault(panel, ret);
}

ktime_t signage_next_check(const struct signage_panel *panel)
{
	return signage_is_monitored(panel) ? signage_next_read_back(panel->error_since) :
					     SIGNAGE_NEVER;
}
