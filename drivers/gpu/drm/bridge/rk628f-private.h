/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rockchip publishes no datasheet for this chip. Every register value is what
 * Rockchip's own driver writes, and the names are our reading of what it does.
 */
#ifndef RK628F_PRIVATE_H
#define RK628F_PRIVATE_H

#include <linux/bitfield.h>
#include <linux/regmap.h>
#include <signage/rail.h>

#include <drm/bridge/vbyone.h>

#define RK628F_LANES		8
#define RK628F_CRYSTAL_KHZ	24000
#define RK628F_MAX_PLL_KHZ	1188000	/* maximum, and the rate after a reset */
#define RK628F_PLL_TIMEOUT_US	10000

/* For registers in which bits 31:16 are a write mask for bits 15:0 */
#define RK628F_BITS(mask, value)	((u32)(mask) << 16 | (value))
#define RK628F_SET(mask)		((u32)(mask) * 0x10001)
#define RK628F_CLEAR(mask)		RK628F_BITS(mask, 0)

#define RK628F_ROUTING			0x00000
#define   ROUTING_VSYNC_POSITIVE	BIT(26)
#define   ROUTING_HSYNC_POSITIVE	BIT(25)
#define   ROUTING_I2S_OFF		BIT(10)
#define   ROUTING_KEEP_SIGNAL		GENMASK(7, 6)
#define   ROUTING_HDMI_TX_ACCESS	BIT(5)
#define   ROUTING_OUTPUT		GENMASK(4, 3)
#define   ROUTING_INPUT			GENMASK(2, 0)
#define RK628F_SCALER			0x00010
#define   SCALER_ALIGN_8_PIXELS		BIT(12)
#define   SCALER_SCALING		0x019e
#define   SCALER_ON			BIT(0)
#define RK628F_PINS_0			0x00070
#define RK628F_PINS_1			0x00074
#define RK628F_PINS_2			0x00078
#define RK628F_PINS_3			0x0007c
#define RK628F_PINS_4			0x00080
#define RK628F_RX_CLEAR_EVENTS		0x30f88
#define   EVENT_INFOFRAME		BIT(18)

/* The video PLL and the audio PLL have the same three registers. */
#define RK628F_VIDEO_PLL		0xc0000
#define RK628F_AUDIO_PLL		0xc0040
#define RK628F_PLL_FEEDBACK(pll)	(pll)
#define   PLL_POST_DIVIDER_1		GENMASK(14, 12)
#define RK628F_PLL_CONTROL(pll)		((pll) + 4)
#define   PLL_OFF			BIT(13)
#define   PLL_INTEGER			BIT(12)
#define   PLL_LOCKED			BIT(10)
#define   PLL_POST_DIVIDER_2		GENMASK(8, 6)
#define   PLL_REFERENCE_DIVIDER		GENMASK(5, 0)
#define RK628F_PLL_FRACTION(pll)	((pll) + 8)

/* One register write. It changes the bits in @mask, or the whole word if @mask is 0. */
struct rk628f_step {
	u32 reg;
	u32 value;
	u32 mask;
};

/* The expected HDMI input, which is checked regularly while the picture is on */
struct rk628f_input {
	int width, height;
	int errors;			/* the count at the last good check */
	unsigned int failed_checks;	/* in a row */
	ktime_t next_check;
};

/*
 * This needs no lock: the vbyone library serialises its operations, and our PM
 * callbacks touch the chip only while the library is suspended.
 */
struct rk628f {
	struct device *dev;
	struct regmap *regmap;
	struct vbyone *vbyone;
	struct signage_pin reset, enable;
	struct signage_rail supply;
	struct clk *crystal;

	bool powered;		/* we have enabled the supply and the clock */
	bool ready;		/* we have reset the chip, so its registers are known */
	ktime_t ready_at;
	bool hdmi_pins_set;
	bool test_pattern;
	u32 pll_khz;
	struct rk628f_input input;

	int bus_error;		/* blocks all register access until the next reset */
	const char *last_error;	/* format string of the last message, to avoid repeats */
};

/* rk628f-io.c */
u32 rk628f_read(struct rk628f *rk, u32 reg);
void rk628f_write(struct rk628f *rk, u32 reg, u32 value);
void rk628f_update(struct rk628f *rk, u32 reg, u32 mask, u32 value);
void rk628f_write_steps(struct rk628f *rk, const struct rk628f_step *steps, unsigned int count);
bool rk628f_poll(struct rk628f *rk, u32 reg, u32 mask, u32 value, u32 timeout_us);
__printf(2, 3) int rk628f_report(struct rk628f *rk, const char *format, ...);

/* rk628f-power.c */
extern const struct regmap_config rk628f_regmap_config;
int rk628f_running_at_boot(struct rk628f *rk);
int rk628f_power_on(struct rk628f *rk);
int rk628f_reset(struct rk628f *rk);
int rk628f_power_off(struct rk628f *rk);

/* rk628f-hdmi.c */
int rk628f_start_hdmi(struct rk628f *rk, const struct drm_display_mode *mode);

/* rk628f-input.c */
int rk628f_wait_for_mode(struct rk628f *rk, const struct drm_display_mode *mode);
int rk628f_check_colours(struct rk628f *rk);
int rk628f_check_input(struct rk628f *rk);

/* rk628f-scaler.c */
bool rk628f_timing_legal(const struct vbyone_format *format, const struct drm_display_mode *mode,
			 char reason[VBYONE_REASON_SIZE]);
int rk628f_start_scaler(struct rk628f *rk, const struct vbyone_stream *stream);

/* rk628f-lanes.c */
int rk628f_start_lanes(struct rk628f *rk, const struct vbyone_stream *stream);
void rk628f_stop_lanes(struct rk628f *rk);
int rk628f_lanes_locked(struct rk628f *rk);

#endif
