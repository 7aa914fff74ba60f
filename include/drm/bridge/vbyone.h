/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The V-by-One bridge library, as a transmitter's driver sees it. See
 * Documentation/transmitters.md.
 */
#ifndef DRM_BRIDGE_VBYONE_H
#define DRM_BRIDGE_VBYONE_H

#include <drm/drm_modes.h>
#include <video/vbyone.h>

struct device;
struct vbyone;

/**
 * struct vbyone_stream - what to send
 * @format: lanes, sections and depth
 * @mode: the timing on the link
 * @input_lines: active lines that the display controller supplies. A transmitter with
 *	&vbyone_transmitter.pads_lines sends the other active lines of @mode as black.
 * @input_bus_format: MEDIA_BUS_FMT_RGB888_1X24 or MEDIA_BUS_FMT_RGB101010_1X30
 * @packer: for vbyone_pack_line(), if the transmitter wants lane words
 * @physical_lanes: for each lane of the panel, the transmitter's lane that is wired to
 *	it. @packer already applies this order.
 * @test_pattern: send the transmitter's test pattern, if possible without using the
 *	input
 * @takes_idle_lanes: the panel allows &vbyone_ops.enable to stop and restart
 *	the lanes. If not, fail instead; the library then power-cycles the panel.
 */
struct vbyone_stream {
	struct vbyone_format format;
	struct drm_display_mode mode;
	u32 input_lines;
	u32 input_bus_format;
	struct vbyone_packer packer;
	u8 physical_lanes[VBYONE_MAX_LANES];
	bool test_pattern;
	bool takes_idle_lanes;
};

/**
 * struct vbyone_ops - a transmitter's operations
 * @enable: start sending. On failure, log why and leave the lanes idle. If they cannot
 *	be idled, return -EINPROGRESS; the panel then keeps its power until @disable
 *	succeeds. After a boot splash the link is already up, and this should not
 *	disturb it.
 * @disable: idle the lanes. On failure, log why; the panel then keeps its power
 *	and this is called again later.
 * @keep_running: optional; take references to the regulators and clocks of a link that
 *	the bootloader left up. @disable drops them. If this fails, the link is powered
 *	down in sequence.
 * @receiver_present: optional; 1 if HTPDN is low, 0 if not, or an error
 * @locked: optional; 1 if LOCKN is low, 0 if not, or an error. Return -ENOLINK after
 *	logging a fault in the transmitter itself, such as a lost input.
 * @timing_legal: optional; return whether the transmitter can send a mode. If not,
 *	@reason receives why. It must not touch the hardware.
 * @prepare: optional; do the slow part of a start, such as locking to the input, with
 *	the lanes idle. It is called before every @enable, except when taking over a
 *	splash. A panel that forbids idle lanes is powered only afterwards.
 * @check: optional; called twice a second while the link is up. Read the transmitter's
 *	settings back. After logging a fault, return an error to restart the link.
 *
 * All may sleep. The library serialises them, except for @timing_legal.
 */
struct vbyone_ops {
	int (*enable)(void *priv, const struct vbyone_stream *stream);
	int (*disable)(void *priv);
	int (*keep_running)(void *priv);
	int (*receiver_present)(void *priv);
	int (*locked)(void *priv);
	bool (*timing_legal)(const struct vbyone_format *format,
			     const struct drm_display_mode *mode, char reason[VBYONE_REASON_SIZE]);
	int (*prepare)(void *priv, const struct vbyone_stream *stream);
	int (*check)(void *priv);
};

/**
 * struct vbyone_transmitter - what a transmitter can do
 * @ops: its operations
 * @priv: the first argument of the operations
 * @lanes: the lane counts that it can drive, ORed together: 8 | 16
 * @sections: the section counts that it can send, ORed together: 1 | 2
 * @depths: BIT(8), BIT(10) or both
 * @max_lane_mbps: its maximum lane rate, or 0 for the V-by-One maximum
 * @lock_delay_ms: without &vbyone_ops.locked, how long the receiver may take
 *	to lock; 0 for the default
 * @pads_lines: it can send black lines after those that the display controller
 *	supplies
 * @wants_words: it takes lane words, packed by the CPU
 * @interrupts: it calls vbyone_pins_changed(), so the pins need no polling
 * @running: the bootloader left it sending
 * @hdmi_input: it takes 24-bit full-range RGB over HDMI, scrambled from 340 MHz
 * @reorders_lanes: it applies &vbyone_stream.physical_lanes; implied by @wants_words
 * @has_test_pattern: it supports &vbyone_stream.test_pattern
 * @source_max_vblank: the longest vertical blanking, in lines, that the usual display
 *	controller can send, or 0 for no limit. The property source-max-vblank-lines
 *	overrides it.
 * @follows_input: &vbyone_ops.disable cannot idle the lanes. They run whenever the display
 *	controller sends, so the panel keeps its power for that long.
 */
struct vbyone_transmitter {
	const struct vbyone_ops *ops;
	void *priv;
	u32 lanes;
	u32 sections;
	u32 depths;
	u32 max_lane_mbps;
	u32 lock_delay_ms;
	bool pads_lines;
	bool wants_words;
	bool interrupts;
	bool running;
	bool hdmi_input;
	bool reorders_lanes;
	bool has_test_pattern;
	u32 source_max_vblank;
	bool follows_input;
};

struct vbyone *devm_vbyone_add(struct device *dev, const struct vbyone_transmitter *tx);
void vbyone_pins_changed(struct vbyone *vbyone);
void vbyone_suspend(struct vbyone *vbyone);
void vbyone_resume(struct vbyone *vbyone);
void vbyone_shutdown(struct vbyone *vbyone);

#endif
