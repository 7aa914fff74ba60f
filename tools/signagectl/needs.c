// SPDX-License-Identifier: GPL-2.0-only
/* The signals and the event that each rule is checked on. */
#include "needs.h"

#define VLCD	BIT(SIGNAL_VLCD)
#define STRAPS	BIT(SIGNAL_STRAPS)
#define TX	BIT(SIGNAL_TX)
#define VIDEO	BIT(SIGNAL_VIDEO)
#define VBL	BIT(SIGNAL_VBL)
#define BLON	BIT(SIGNAL_BLON)
#define PWM	BIT(SIGNAL_PWM)
/* A placeholder for the rail that the PWM input is sequenced with: VLCD or VBL. */
#define SUPPLY	BIT(SIGNAL_COUNT)

#define POWER_OFF	"a power-off, until both rails are off"
#define DIMMED		"the backlight on at less than full brightness"

static const struct {
	u32 signals;
	const char *event;	/* NULL for a power-on */
} needs[JUDGE_RULE_COUNT] = {
	[JUDGE_T1_FRAME_RATE] = { VIDEO | BLON },
	[JUDGE_P1_VIDEO] = { VLCD | VIDEO },
	[JUDGE_P1_STRAPS] = { VLCD | STRAPS },
	[JUDGE_P1_STRAPS_STEADY] = { STRAPS | VIDEO },
	[JUDGE_P2_VIDEO] = { VIDEO | BLON },
	[JUDGE_P2_POWER] = { VLCD | BLON },
	[JUDGE_P3] = { VIDEO | BLON, POWER_OFF },
	[JUDGE_P4] = { VLCD | VIDEO, POWER_OFF },
	[JUDGE_P5] = { VLCD, "a power-off and the power-on after it" },
	[JUDGE_P6] = { VLCD | TX },
	[JUDGE_B1] = { VBL | BLON },
	[JUDGE_B2_SUPPLY_TO_PWM] = { SUPPLY | PWM },
	[JUDGE_B2_PWM_TO_ON] = { BLON | PWM },
	[JUDGE_B2_OFF_TO_PWM_OFF] = { BLON | PWM, POWER_OFF },
	[JUDGE_B2_PWM_OFF_TO_SUPPLY_OFF] = { SUPPLY | PWM, POWER_OFF },
	[JUDGE_B3_SUPPLY_OFF] = { VBL | BLON, POWER_OFF },
	[JUDGE_B3_ON_AGAIN] = { BLON, "the backlight going off and on again" },
	[JUDGE_B4] = { BLON | PWM },
	[JUDGE_B5_LEAST_DUTY] = { BLON | PWM },
	[JUDGE_B5_FIXED_DUTY] = { BLON | PWM },
	[JUDGE_B6_RANGE] = { BLON | PWM, DIMMED },
	[JUDGE_B6_FRAME] = { BLON | PWM, DIMMED },
	[JUDGE_LIGHT_POWER] = { VLCD | BLON },
	[JUDGE_LIGHT_VIDEO] = { VIDEO | BLON },
	[JUDGE_LIGHT_LOSS] = { TX | VIDEO | BLON, "a loss of lock with the backlight on" },
	[JUDGE_P1_P2] = { VLCD | BLON },
	[JUDGE_P3_P4] = { VLCD | BLON, POWER_OFF },
	[JUDGE_V1_VLCD] = { VLCD },
	[JUDGE_V1_VBL] = { VBL },
	[JUDGE_V2_VLCD] = { VLCD | BLON },
	[JUDGE_V2_VBL] = { VBL | BLON },
	[JUDGE_V2_ON] = { BLON },
	[JUDGE_V2_PWM] = { PWM },
	[JUDGE_V2_STRAPS] = { STRAPS },
	[JUDGE_V3_VLCD] = { VLCD },
	[JUDGE_V3_VBL] = { VBL },
	[JUDGE_V3_ON] = { BLON },
	[JUDGE_V3_PWM] = { PWM },
	[JUDGE_V3_STRAPS] = { STRAPS },
};

u32 signals_needed(const struct replay *replay, enum judge_rule rule)
{
	u32 needed = needs[rule].signals;

	if (needed & SUPPLY)
		needed = (needed & ~SUPPLY) | (replay->module->pwm_on_vlcd ? VLCD : VBL);
	if (needed & BLON && replay->config.no_on_pin)
		needed = (needed & ~BLON) | PWM;

	return needed;
}

const char *event_needed(enum judge_rule rule)
{
	return needs[rule].event ?: "a power-on, from everything off until the backlight is on";
}
