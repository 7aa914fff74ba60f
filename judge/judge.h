/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The judge checks the signals at a panel's connectors against the panel's
 * datasheet. It has its own copy of the limits and shares no code with the
 * drivers. Documentation/modules.md explains the rules.
 *
 * A rule "breaks" when a check of it fails. A check is "in doubt" when the
 * measurement is too coarse to decide; the rule is then reported as not checked.
 *
 * The judge never sleeps, allocates memory or takes a lock, so the virtual board
 * (in the kernel) and signagectl (in user space) compile the same files. Its state
 * has a fixed size. Times are in nanoseconds; they may be negative but must not
 * run backwards. "The start" is the latest call of judge_start() or judge_resume().
 */
#ifndef JUDGE_H
#define JUDGE_H

#include <linux/bits.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "datasheets.h"

#define JUDGE_MAX_BOARDS	2
#define JUDGE_TEXT_SIZE		128
#define JUDGE_FIGURE_SIZE	56

/*
 * Bits of judge_config.seen, one for each wire that is observed. A rule that needs a wire that
 * is not observed is not checked.
 */
#define JUDGE_VLCD		BIT(0)
#define JUDGE_STRAPS		BIT(1)
#define JUDGE_DRIVING		BIT(2)	/* if not observed, assumed to follow the video */
#define JUDGE_VIDEO		BIT(3)
#define JUDGE_VBL		BIT(4)	/* if not observed, assumed to be on */
#define JUDGE_ON(board)		BIT(5 + 2 * (board))
#define JUDGE_PWM(board)	BIT(6 + 2 * (board))	/* if not observed, assumed to be running */
#define JUDGE_ALL_WIRES		(BIT(9) - 1)

enum judge_unit {
	JUDGE_UNIT_NONE,	/* pass or fail, with no measured value */
	JUDGE_UNIT_COUNT,
	JUDGE_UNIT_NS,
	JUDGE_UNIT_PPM,
	JUDGE_UNIT_MILLIHZ,
	JUDGE_UNIT_HZ,
	JUDGE_UNIT_KHZ,
	JUDGE_UNIT_KBPS,
	JUDGE_UNIT_MV,
};

/* A value is printed as value / @scale, followed by @symbol. */
struct judge_unit_info {
	const char *symbol;
	u32 scale;
};

enum judge_verdict {
	JUDGE_NOT_APPLICABLE,	/* this panel or board has no such rule */
	JUDGE_NOT_CHECKED,	/* missing wire, missing event, or a check in doubt */
	JUDGE_PASSED,
	JUDGE_BROKEN,
	JUDGE_WARNED,		/* outside a limit that is only a recommendation */
	JUDGE_VERDICTS
};

struct judge_rule_info {
	const char *name;	/* "P2"; several checks may share a name */
	const char *key;	/* "video-to-light"; unique */
	const char *what;	/* "valid video to light" */
	enum judge_unit unit;
};

/*
 * The video timing at the panel, for all lanes together. Leave unknown fields at 0.
 * @frame_millihz is used only if the clock or a total is unknown, @lane_kbps only on V-by-One.
 */
struct judge_timing {
	u32 clock_khz;
	u32 hactive, htotal;
	u32 vactive, vtotal;
	u32 frame_millihz;
	u32 lane_kbps;
};

/*
 * @pulse_ns is the high time at the panel. The pin is always low if @pulse_ns is 0, and always
 * high if @pulse_ns equals @period_ns.
 */
struct judge_pwm {
	u32 period_ns;
	u32 pulse_ns;
	u32 jitter_ns;	/* variation between sampled periods; added to the tolerance */
};

/**
 * struct judge_wires - the state of every wire at one moment
 * @vlcd: the panel's supply is on
 * @straps: a bit for each strap that is driven high, in any order
 * @driving: the transmitter drives the lanes, with video or a training pattern
 * @video: the video is valid. On V-by-One that means LOCKN is low; if @video
 *	becomes false while @driving stays true, the lock was lost.
 * @timing: the video timing. T1 and L1 use it only while @video is true. B6 also
 *	uses its frame rate if %JUDGE_VIDEO is not observed.
 * @vbl: the LED driver's supply is on
 * @on: each driver board's ON pin
 * @pwm: each driver board's PWM pin
 */
struct judge_wires {
	bool vlcd;
	u32 straps;
	bool driving;
	bool video;
	struct judge_timing timing;
	bool vbl;
	bool on[JUDGE_MAX_BOARDS];
	struct judge_pwm pwm[JUDGE_MAX_BOARDS];
};

/**
 * struct judge_config - how the board is wired, and how precisely it is observed
 * @seen: the observed wires, such as %JUDGE_VLCD. The state of a driver board's
 *	backlight is known only with its ON pin, or with @no_on_pin and its PWM.
 * @no_on_pin: ON is tied high, so treat it as high while the PWM runs and VBL is on
 * @any_pwm_rate: the PWM controller cannot follow the frame rate, so B6 accepts
 *	any frequency in the datasheet's range
 * @just_switched_off: if VLCD is off at the start, count P5 from the start
 * @forgive_start: check only changes, not the initial state. A backlight that is
 *	on without video must still go off within @reaction_ns, and before video starts.
 * @has_voltages: the board is real hardware, so the voltage rules V1 to V3 apply
 * @vlcd_in_volts: VLCD is measured as a voltage, so P5 is checked by
 *	judge_vlcd_off_time(), not on the edges of judge_wires.vlcd
 * @cautious: selects the result for a value that is within the tolerance of its
 *	limit. If false, it passes. If true, it is in doubt when the tolerance is
 *	large; see required_margin().
 * @chatter_ns: the longest time that an edge took to settle. A delay that is
 *	closer than this to its limit can be in doubt, even without @cautious.
 * @resolution_ns: how far a measured time may be from the true one
 * @glitch_ns: ignore a loss of lock that is shorter than this
 * @reaction_ns: the maximum time from the beginning of a loss of lock to backlight off
 */
struct judge_config {
	u32 seen;
	bool no_on_pin;
	bool any_pwm_rate;
	bool just_switched_off;
	bool forgive_start;
	bool has_voltages;
	bool vlcd_in_volts;
	bool cautious;
	s64 chatter_ns;
	s64 resolution_ns;
	s64 glitch_ns;
	s64 reaction_ns;
};

#define JUDGE_DEFAULT_CONFIG ((struct judge_config) {	\
	.seen = JUDGE_ALL_WIRES,			\
	.glitch_ns = 2 * NSEC_PER_MSEC,			\
	.reaction_ns = 100 * NSEC_PER_MSEC,		\
})

struct judge_span {
	s64 from, to;
};

/**
 * struct judge_result - the result of all checks of one rule
 * @applies: the rule applies to this panel and board
 * @advice: a failed check is only a warning, and is not counted in judge.breaks
 * @measured: @worst and @latest are valid. A check by judge_require() only
 *	passes or fails, and does not set them.
 * @limit: in the rule's unit; %S64_MIN or %S64_MAX for no minimum or maximum.
 *	If it depends on the mode, this is the limit that applied to @worst.
 * @worst: the value nearest to the limit, or farthest beyond it
 * @latest: when the latest measurement began and ended
 * @checks: the number of checks
 * @breaks: the number of failed checks
 * @doubts: the number of checks in doubt
 * @first_break_at: the time of the first failed check
 * @first_break: the message for that check
 */
struct judge_result {
	bool applies;
	bool advice;
	bool measured;
	struct judge_range limit;
	s64 worst;
	struct judge_span latest;
	u64 checks;
	u64 breaks;
	u64 doubts;
	s64 first_break_at;
	char first_break[JUDGE_TEXT_SIZE];
};

/* A logic level, with the times of its last two edges. */
struct judge_signal {
	bool seen;
	bool level;
	bool changed;		/* in the current judge_step() */
	u64 edges;		/* rising and falling; if 0, @since is the start time */
	s64 since;
	s64 previous;		/* @since before the latest edge */
};

/* One LED driver board. @light is true while its LEDs are on: VBL, ON and the PWM are active. */
struct judge_board {
	struct judge_signal on, pwm, light;
	s64 duty_since;
	u32 duty;
};

/* The state of a loss of lock on V-by-One. */
struct judge_loss {
	bool unlocked;		/* LOCKN is high, but that may still be a glitch */
	bool awaiting_off;	/* the loss is confirmed, and @reaction_ns is running */
	bool overdue;		/* the backlight was still on after @reaction_ns */
	s64 unlocked_at;
	s64 lost_at;
	struct judge_signal video_before;
};

/* This is about 10 KB, so do not put it on a kernel stack. */
struct judge {
	const struct judge_module *module;
	struct judge_config config;
	s64 now;
	struct judge_wires wires;

	/* Callers may read the fields in this group. @light is true while any backlight is on. */
	struct judge_result results[JUDGE_RULE_COUNT];
	u64 breaks;
	struct judge_signal vlcd, vbl, video, light;
	/* From the first rail on to backlight on, at the latest power-on; all 0 before that. */
	struct judge_span to_light;

	/* @sending: the transmitter is meant to send video, even if the lock is lost. */
	struct judge_signal straps, driving, sending;
	struct judge_signal idle;	/* VLCD is on, and the transmitter does not drive */
	bool idle_overdue;		/* this idle time has already broken P6 */
	struct judge_board boards[JUDGE_MAX_BOARDS];
	struct judge_loss loss;
	bool starting;
	bool on_without_video;	/* the backlight has been on without video since the start */
};

extern const struct judge_unit_info judge_units[];
extern const struct judge_rule_info judge_rules[JUDGE_RULE_COUNT];

/* Start checking. A signal that is already on in @wires has been on for an unknown time. */
void judge_start(struct judge *judge, const struct judge_module *module,
		 const struct judge_config *config, s64 now,
		 const struct judge_wires *wires);
/* Continue after a gap in the recording. Like judge_start(), but it keeps the results. */
void judge_resume(struct judge *judge, s64 now, const struct judge_wires *wires);
/*
 * Report the new state of the wires. Changes within one call count as being in the right
 * order. Separate calls keep their order, even if @now is the same. It is safe to call this
 * when nothing has changed.
 */
void judge_update(struct judge *judge, s64 now, const struct judge_wires *wires);
/* Call this before reading the results, because a timeout can break a rule without any edge. */
void judge_advance(struct judge *judge, s64 now);

/* Report an oscilloscope's measurements. Each must have ended by the judge's current time. */
void judge_rail_rise(struct judge *judge, enum judge_rule rule, struct judge_span rise);
void judge_check_level(struct judge *judge, enum judge_rule rule, s64 at, s64 millivolts,
		       s64 dip_ns);
/* Report a voltage outside the limit that may be noise. This leaves the rule in doubt. */
void judge_doubtful_level(struct judge *judge, enum judge_rule rule, s64 millivolts);
void judge_vlcd_off_time(struct judge *judge, struct judge_span discharged, bool since_start);

/*
 * For results that a capture does not prove: judge_doubt() prevents the rule from passing, and
 * judge_retract_breaks() turns its failed checks into doubts.
 */
void judge_doubt(struct judge *judge, enum judge_rule rule);
void judge_retract_breaks(struct judge *judge, enum judge_rule rule);

/* Return how far the worst value is inside its limit, or %S64_MAX if nothing was measured. */
s64 judge_margin(const struct judge_result *result);
/* Return true if the worst value should be printed next to the result. */
bool judge_has_value(const struct judge_result *result);
enum judge_verdict judge_verdict(const struct judge *judge, enum judge_rule rule);
const char *judge_verdict_name(enum judge_verdict verdict);
/* Return the rule that broke first, or %JUDGE_RULE_COUNT if none did. */
enum judge_rule judge_first_broken(const struct judge *judge);

/* These fill and return @text: "400.25 ms", ">= 400 ms", or "-" if there is no value. */
char *judge_format_value(enum judge_unit unit, s64 value, char text[JUDGE_FIGURE_SIZE]);
char *judge_format_measured(enum judge_unit unit, s64 value, struct judge_range limit,
			    char text[JUDGE_FIGURE_SIZE]);
char *judge_format_range(enum judge_unit unit, struct judge_range range,
			 char text[JUDGE_FIGURE_SIZE]);
char *judge_format_limit(const struct judge *judge, enum judge_rule rule,
			 char text[JUDGE_FIGURE_SIZE]);
char *judge_format_worst(const struct judge *judge, enum judge_rule rule,
			 char text[JUDGE_FIGURE_SIZE]);

#endif
