// SPDX-License-Identifier: GPL-2.0-only
/* Set up the HDMI receiver. It is wired directly to the source: no hot-plug, EDID or HDCP. */
#include "rk628f-private.h"

#define RK628F_RX_PHY_POWER		0x000f4
#define RK628F_RX_TIMER			0x30008
#define RK628F_RX_MODE_RECOVERY		0x30080
#define RK628F_RX_ERROR_FILTER		0x30084
#define RK628F_RX_SYNC			0x30090
#define RK628F_RX_CLOCK_WINDOW		0x30094
#define RK628F_RX_CLOCK_LIMITS		0x30098
#define RK628F_RX_REPETITION		0x300a4
#define RK628F_RX_DEEP_COLOUR		0x300a8
#define RK628F_RX_HDCP			0x300c4
#define RK628F_RX_MEASURE_H_0		0x30140
#define RK628F_RX_MEASURE_H_1		0x30144
#define RK628F_RX_MEASURE_V_0		0x30158
#define RK628F_RX_MEASURE_V_1		0x3016c
#define RK628F_RX_MEASURE_INTERLACE	0x3017c
#define RK628F_AUDIO_REGENERATOR_0	0x30208
#define RK628F_AUDIO_REGENERATOR_1	0x30214
#define RK628F_AUDIO_FIFO		0x30240
#define RK628F_AUDIO_FIFO_LEVELS	0x30244
#define RK628F_AUDIO_CHANNELS		0x30254
#define RK628F_AUDIO_MUTING		0x30258
#define RK628F_AUDIO_SERIAL_OUT		0x30260
#define RK628F_AUDIO_PARALLEL_OUT	0x30264
#define RK628F_AUDIO_CTS		0x30280
#define RK628F_AUDIO_N			0x30284
#define RK628F_RX_PHY_CONTROL		0x302c0
#define RK628F_RX_PHY_ADDRESS		0x302c8
#define RK628F_RX_PHY_VALUE		0x302cc
#define RK628F_RX_PHY_WRITE		0x302d4
#define RK628F_RX_PHY_BUS_MODE		0x302d8
#define RK628F_RX_PHY_BUS_SLOW		0x302e0
#define RK628F_RX_PHY_BUS_FAST		0x302e4
#define RK628F_RX_PACKETS		0x30300
#define RK628F_AUDIO_DETECTION		0x30310
#define RK628F_AUDIO_CLOCK_PACKETS	0x30330
#define RK628F_RX_PACKET_ERRORS		0x3033c
#define RK628F_RX_PACKET_FILTER		0x30340
#define RK628F_RX_HDMI_2		0x30800
#define   HDMI_2_DEFAULTS		0x10001f11
#define   HDMI_2_DESCRAMBLE		BIT(1)
#define RK628F_RX_SCDC_BUS		0x30804
#define RK628F_RX_SCDC_POWER		0x30808
#define RK628F_RX_CHANNEL_LOCK		0x3080c
#define RK628F_RX_SCDC_DATA		0x30860
#define RK628F_RX_OUTPUTS		0x30ff4
#define   OUTPUTS_VIDEO			BIT(7)
#define RK628F_AUDIO_CLOCK		0xc0094
#define RK628F_RESETS			0xc0208
#define   RESET_RX			BIT(2)
#define   RESET_RX_POWER_ON		BIT(12)
#define RK628F_GPIO_LEVELS		0xe0000
#define RK628F_GPIO_OUTPUTS		0xe0008
#define   GPIO_HOT_PLUG			BIT(8)

#define SCRAMBLED_FROM_KHZ	340000

static const struct rk628f_step pins[] = {
	{ RK628F_PINS_1, RK628F_SET(0x0700) },
	{ RK628F_PINS_0, RK628F_SET(0x155c) },
	{ RK628F_PINS_1, RK628F_CLEAR(0x0001) },
	{ RK628F_PINS_4, RK628F_SET(0x4000) },
	{ RK628F_ROUTING, 2 << 6, ROUTING_KEEP_SIGNAL },
	{ RK628F_ROUTING, 0, ROUTING_INPUT },
};

static const struct rk628f_step controller[] = {
	{ RK628F_RX_OUTPUTS, 0, OUTPUTS_VIDEO },
	{ RK628F_RX_CLEAR_EVENTS, EVENT_INFOFRAME },
	{ RK628F_ROUTING, 0, ROUTING_I2S_OFF | ROUTING_INPUT },
	{ RK628F_RX_HDMI_2, HDMI_2_DEFAULTS },
	{ RK628F_RX_TIMER, 0xa78 },
	{ RK628F_RX_MODE_RECOVERY, 0x21 },
	{ RK628F_RX_PACKETS, 0xbfff8011 },
	{ RK628F_RX_PACKET_FILTER, 0x40 },
	{ RK628F_RX_REPETITION, 1 },
	{ RK628F_RX_SYNC, 0x14 },
	{ RK628F_RX_PACKET_ERRORS, 8 },
	{ RK628F_RX_SCDC_BUS, 0x01000000 },
	{ RK628F_RX_SCDC_POWER, 1 },
	{ RK628F_RX_SCDC_DATA, 0xabcdef01 },
	{ RK628F_RX_CHANNEL_LOCK, 0x0030c15c },
	{ RK628F_RX_ERROR_FILTER, 0x000d0c98 },
	{ RK628F_RX_MEASURE_H_0, 0x10 },
	{ RK628F_RX_MEASURE_H_1, 0x173a },
	{ RK628F_RX_MEASURE_V_0, 2 },
	{ RK628F_RX_MEASURE_V_1, 0x73a },
	{ RK628F_RX_MEASURE_INTERLACE, 4 },
	{ RK628F_AUDIO_CLOCK_PACKETS, 0 },
	{ RK628F_RX_DEEP_COLOUR, 0x00040414 },
	{ RK628F_RX_CLOCK_WINDOW, 0x00103e70 },
	{ RK628F_RX_CLOCK_LIMITS, 0x0c1c0b54 },
	{ RK628F_RX_REPETITION, 1 },
	{ RK628F_RX_HDCP, 0x2300, 0x3300 },
};

static const struct rk628f_step phy_bus[] = {
	{ RK628F_RX_PHY_POWER, 0x15 },
	{ RK628F_RX_PHY_CONTROL, 0 },
	{ RK628F_RX_PHY_BUS_SLOW, 0x018c01d2 },
	{ RK628F_RX_PHY_BUS_FAST, 0x003c0081 },
	{ RK628F_RX_PHY_BUS_MODE, 1 },
	{ RK628F_RX_PHY_POWER, 0x11 },
};

/* The PHY's own registers */
#define PHY_DEPTH		0x03
#define   DEPTH_8_BITS		0x0060
#define PHY_CLOCK_RECOVERY	0x0e
#define   RECOVERY_DEFAULTS	0x0008
#define   RECOVERY_RATIO_40	BIT(8)

static const u16 phy_tuning[][2] = {
	{ 0x02, 0x1860 }, { PHY_DEPTH, DEPTH_8_BITS }, { 0x27, 0x1c94 }, { 0x28, 0x3713 },
	{ 0x29, 0x24da }, { 0x2a, 0x5492 }, { 0x2b, 0x4b0d }, { 0x2d, 0x008c }, { 0x2e, 0x0001 },
};

/* 22.5792 MHz */
static const struct rk628f_step audio_pll[] = {
	{ RK628F_PLL_FEEDBACK(RK628F_AUDIO_PLL), RK628F_BITS(0xffff, 0x701a) },
	{ RK628F_PLL_CONTROL(RK628F_AUDIO_PLL), RK628F_BITS(0x11ff, 0x0101) },
	{ RK628F_PLL_FRACTION(RK628F_AUDIO_PLL), 0x57a786 },
};

static const struct rk628f_step audio[] = {
	{ RK628F_AUDIO_CLOCK, RK628F_BITS(0xffc0, 0x80c0) },
	{ RK628F_AUDIO_CTS, 0x24414 },
	{ RK628F_AUDIO_N, 0x160c },
	{ RK628F_AUDIO_REGENERATOR_1, BIT(4), BIT(4) },
	{ RK628F_AUDIO_REGENERATOR_0, 0, GENMASK(27, 24) },
	{ RK628F_AUDIO_FIFO_LEVELS, 0x1001008, GENMASK(26, 0) },
	{ RK628F_AUDIO_FIFO, BIT(16), GENMASK(27, 24) | BIT(16) },
	{ RK628F_AUDIO_SERIAL_OUT, 1 },
	{ RK628F_AUDIO_MUTING, 0x00700488 },
	{ RK628F_AUDIO_PARALLEL_OUT, 0 },
	{ RK628F_AUDIO_CHANNELS, 1 },
	{ RK628F_AUDIO_DETECTION, 0 },
};

/* Drive the HPD pin as Rockchip's driver does. The write mask selects only that bit. */
static void rk628f_set_hot_plug(struct rk628f *rk, bool high)
{
	rk628f_write(rk, RK628F_PINS_1, RK628F_CLEAR(GPIO_HOT_PLUG));
	rk628f_write(rk, RK628F_GPIO_LEVELS,
		     RK628F_BITS(GPIO_HOT_PLUG, high ? GPIO_HOT_PLUG : 0xffff ^ GPIO_HOT_PLUG));
	rk628f_write(rk, RK628F_GPIO_OUTPUTS, RK628F_SET(GPIO_HOT_PLUG));
}

static void rk628f_reset_receiver(struct rk628f *rk)
{
	rk628f_write(rk, RK628F_RX_SCDC_POWER, 1);
	rk628f_set_hot_plug(rk, true);

	rk628f_write(rk, RK628F_RESETS, RK628F_SET(RESET_RX));
	rk628f_write(rk, RK628F_RESETS, RK628F_SET(RESET_RX_POWER_ON));
	fsleep(20);
	rk628f_write(rk, RK628F_RESETS, RK628F_CLEAR(RESET_RX));
	rk628f_write(rk, RK628F_RESETS, RK628F_CLEAR(RESET_RX_POWER_ON));
	fsleep(20);

	rk628f_set_hot_plug(rk, false);
}

static void rk628f_write_rx_phy(struct rk628f *rk, u32 address, u32 value)
{
	rk628f_write(rk, RK628F_RX_PHY_ADDRESS, address);
	rk628f_write(rk, RK628F_RX_PHY_VALUE, value);
	rk628f_write(rk, RK628F_RX_PHY_WRITE, 1);
}

static void rk628f_start_rx_phy(struct rk628f *rk, bool scrambled)
{
	unsigned int i;

	rk628f_write(rk, RK628F_RX_PHY_POWER, 0x17);
	fsleep(20);
	rk628f_write_steps(rk, phy_bus, ARRAY_SIZE(phy_bus));

	for (i = 0; i < ARRAY_SIZE(phy_tuning); i++)
		rk628f_write_rx_phy(rk, phy_tuning[i][0], phy_tuning[i][1]);
	rk628f_write_rx_phy(rk, PHY_CLOCK_RECOVERY,
			    RECOVERY_DEFAULTS | (scrambled ? RECOVERY_RATIO_40 : 0));

	rk628f_write(rk, RK628F_RX_PHY_POWER, 0x14);
}

/* Set up audio because Rockchip's driver always does. Video may not need it. */
static void rk628f_start_audio(struct rk628f *rk)
{
	rk628f_write_steps(rk, audio_pll, ARRAY_SIZE(audio_pll));
	if (!rk628f_poll(rk, RK628F_PLL_CONTROL(RK628F_AUDIO_PLL), PLL_LOCKED, PLL_LOCKED,
			 RK628F_PLL_TIMEOUT_US))
		rk628f_report(rk, "the audio PLL does not lock; continuing without it");
	rk628f_write_steps(rk, audio, ARRAY_SIZE(audio));
}

/* Start the receiver and wait for @mode. Errors are logged here. */
int rk628f_start_hdmi(struct rk628f *rk, const struct drm_display_mode *mode)
{
	bool scrambled = mode->clock >= SCRAMBLED_FROM_KHZ;
	int ret;

	if (!rk->hdmi_pins_set)
		rk628f_write_steps(rk, pins, ARRAY_SIZE(pins));
	rk->hdmi_pins_set = true;

	rk628f_reset_receiver(rk);
	rk628f_write_steps(rk, controller, ARRAY_SIZE(controller));
	if (scrambled)
		rk628f_write(rk, RK628F_RX_HDMI_2, HDMI_2_DEFAULTS | HDMI_2_DESCRAMBLE);
	rk628f_start_rx_phy(rk, scrambled);

	ret = rk628f_wait_for_mode(rk, mode);
	if (ret)
		return ret;

	rk628f_start_audio(rk);
	ret = rk628f_check_colours(rk);
	if (ret)
		return ret;

	rk628f_write_rx_phy(rk, PHY_DEPTH, DEPTH_8_BITS);
	rk628f_update(rk, RK628F_RX_OUTPUTS, OUTPUTS_VIDEO, OUTPUTS_VIDEO);
	return 0;
}
