/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The judge holds what happens on a module's wires against its datasheet. It
 * has its own copy of the limits and knows nothing of the drivers.
 *
 * It never sleeps, allocates or locks, and its size is fixed, so the virtual
 * board and signagectl compile the same files. Times are in nanoseconds; they
 * may be negative but must not run backwards.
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

/* The wires that can be seen. A rule that needs another is not checked. */
#define JUDGE_VLCD		BIT(0)
#define JUDGE_STRAPS		BIT(1)
#define JUDGE_DRIVING		BIT(2)	/* if unseen, it follows the video */
#define JUDGE_VIDEO		BIT(3)
#define JUDGE_VBL		BIT(4)	/* if unseen, it is taken to be on */
#define JUDGE_ON(board)		BIT(5 + 2 * (board))
#define JUDGE_PWM(board)	BIT(6 + 2 * (board))	/* if unseen, ON alone lights */
#define JUDGE_ALL_WIRES		(BIT(9) - 1)

enum judge_unit {
	JUDGE_UNIT_NONE,	/* the rule holds or it does not */
	JUDGE_UNIT_COUNT,
	JUDGE_UNIT_NS,
	JUDGE_UNIT_PPM,
	JUDGE_UNIT_MILLIHZ,
	JUDGE_UNIT_HZ,
	JUDGE_UNIT_KHZ,
	JUDGE_UNIT_KBPS,
	JUDGE_UNIT_MV,
};

/* How figures are shown: divided by the scale, then the symbol. */
struct judge_unit_info {
	const char *symbol;
	u32 scale;
};

enum judge_verdict {
	JUDGE_NOT_APPLICABLE,	/* this module or board has no such rule */
	JUDGE_NOT_CHECKED,	/* a wire is unseen, the event never came, or it is in doubt */
	JUDGE_PASSED,
	JUDGE_BROKEN,
	JUDGE_WARNED,		/* outside a limit that is only advice */
	JUDGE_VERDICTS
};

struct judge_rule_info {
	const char *name;	/* "P2"; its parts share it */
	const char *key;	/* "video-to-light"; unique */
	const char *what;	/* "valid video to light" */
	enum judge_unit unit;
};

/*
 * Whole-picture figures, as they reach the module. Leave at 0 what is unknown:
 * @frame_millihz is used only without a clock, @lane_kbps only on V-by-One.
 */
struct judge_timing {
	u32 clock_khz;
	u32 hactive, htotal;
	u32 vactive, vtotal;
	u32 frame_millihz;
	u32 lane_kbps;
};

/* The pulse is the high time at the module: 0 is steady low, a period steady high. */
struct judge_pwm {
	u32 period_ns;
	u32 pulse_ns;
	u32 jitter_ns;	/* of a sampled waveform; adds to the resolution */
};

/**
 * struct judge_wires - every wire at one moment
 * @vlcd: the panel's rail is good
 * @straps: a bit for each strap that is driven high, in any order
 * @driving: the transmitter drives the pairs, if only with a training pattern
 * @video: the video is valid. On V-by-One that is LOCKN low, and if it ends
 *	while @driving goes on, the lock was lost.
 * @timing: of the video; ignored without it
 * @vbl: the LED driver's rail is good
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
 * struct judge_config - how the board is wired, and how well it is seen
 * @seen: %JUDGE_VLCD and the like. Without a board's ON pin or @no_on_pin, its
 *	light is unknown.
 * @no_on_pin: ON is tied high, so PWM activity while VBL is on stands for it
 * @any_pwm_rate: for a controller that cannot follow the frame rate, B6 takes
 *	any frequency in the datasheet's range
 * @just_switched_off: VLCD, if off at the start, went off at that moment
 * @forgive_start: judge only changes, not the state found at the start. Light
 *	over no video must still end within @reaction_ns, and before video starts.
 * @has_voltages: the rails are real ones, so the rules V apply
 * @vlcd_in_volts: P5 comes from judge_vlcd_rest(), not from the wires
 * @cautious: a coarse resolution forgives nothing, but leaves a figure near its
 *	limit in doubt
 * @chatter_ns: an edge may have taken this long to settle
 * @resolution_ns: how far a measured time may be from the true one
 * @glitch_ns: a shorter loss of lock is ignored
 * @reaction_ns: the light may outlast the start of a longer one by this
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
 * struct judge_result - how one rule has fared
 * @applies: the module and the board have this rule
 * @advice: its breaks are only warnings, and not among the judge's own
 * @measured: @worst and @latest hold something; a wrong order has no figure
 * @limit: in the rule's unit; %S64_MIN or %S64_MAX where it is open. If the
 *	limit depends on the mode, it is the one that @worst was held against.
 * @worst: the value nearest to the limit, or farthest beyond it
 * @latest: when the latest measurement began and ended
 * @checks: times that the rule was tried
 * @breaks: times that it was broken
 * @doubts: times that it was too close to call
 * @first_break_at: when that first happened
 * @first_break: and how, in words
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

/* A level, and its history as far as the rules need it. */
struct judge_signal {
	bool seen;
	bool level;
	bool changed;		/* in the step being judged */
	u64 edges;		/* both ways; if 0, @since is only the start */
	s64 since;
	s64 previous;		/* @since before the latest edge */
};

struct judge_board {
	struct judge_signal on, pwm, light;
	s64 duty_since;
	u32 duty;
};

struct judge_loss {
	bool unlocked;		/* perhaps only a glitch */
	bool awaiting_dark;
	bool overdue;
	s64 unlocked_at;
	s64 lost_at;
	struct judge_signal video_before;
};

/* Some 9 KB: too much for a kernel stack. */
struct judge {
	const struct judge_module *module;
	struct judge_config config;
	s64 now;
	struct judge_wires wires;

	/* Anybody may read these. */
	struct judge_result results[JUDGE_RULE_COUNT];
	u64 breaks;
	struct judge_signal vlcd, vbl, video, light;
	/* First rail on to light, at the latest power-on; 0 to 0 before any. */
	struct judge_span to_light;

	struct judge_signal straps, driving, sending;
	struct judge_signal idle;	/* VLCD is on, and the transmitter does not drive */
	bool idle_overdue;		/* this idle time has already broken P6 */
	struct judge_board boards[JUDGE_MAX_BOARDS];
	struct judge_loss loss;
	bool starting;
	bool lit_blind;		/* since the start, over no video */
};

extern const struct judge_unit_info judge_units[];
extern const struct judge_rule_info judge_rules[JUDGE_RULE_COUNT];

/* What is already on in @wires has been so for an unknown time. */
void judge_start(struct judge *judge, const struct judge_module *module,
		 const struct judge_config *config, s64 now,
		 const struct judge_wires *wires);
/* After a time in which the wires went unseen: a new start that keeps the results. */
void judge_resume(struct judge *judge, s64 now, const struct judge_wires *wires);
/*
 * Changes within one call count as being in the right order. Separate calls
 * keep their order even at the same time. Unchanged wires are harmless.
 */
void judge_update(struct judge *judge, s64 now, const struct judge_wires *wires);
/* Call this before reading results: a rule can break by mere waiting. */
void judge_advance(struct judge *judge, s64 now);

/* What only an oscilloscope shows. Each tells of something that is over by now. */
void judge_rail_rise(struct judge *judge, enum judge_rule rule, struct judge_span rise);
void judge_level(struct judge *judge, enum judge_rule rule, s64 at, s64 millivolts, s64 dip_ns);
/* A level outside the limit that may be noise: it neither passes nor breaks the rule. */
void judge_doubtful_level(struct judge *judge, enum judge_rule rule, s64 millivolts);
void judge_vlcd_rest(struct judge *judge, struct judge_span discharged, bool since_start);

/* For what a capture turns out not to prove: the rule cannot pass, or has not broken. */
void judge_doubt(struct judge *judge, enum judge_rule rule);
void judge_retract_breaks(struct judge *judge, enum judge_rule rule);

/* How far inside its limit the worst value lies; %S64_MAX without one. */
s64 judge_margin(const struct judge_result *result);
/* The worst value is fit to be shown beside the verdict. */
bool judge_has_value(const struct judge_result *result);
enum judge_verdict judge_verdict(const struct judge *judge, enum judge_rule rule);
const char *judge_verdict_name(enum judge_verdict verdict);
/* The rule that broke first, or %JUDGE_RULE_COUNT. */
enum judge_rule judge_first_broken(const struct judge *judge);

/* These return @text: "400.25 ms", ">= 400 ms", and "-" for no figure. */
char *judge_format_value(enum judge_unit unit, s64 value, char text[JUDGE_FIGURE_SIZE]);
char *judge_format_range(enum judge_unit unit, struct judge_range range,
			 char text[JUDGE_FIGURE_SIZE]);
char *judge_format_limit(const struct judge *judge, enum judge_rule rule,
			 char text[JUDGE_FIGURE_SIZE]);
char *judge_format_worst(const struct judge *judge, enum judge_rule rule,
			 char text[JUDGE_FIGURE_SIZE]);

#endif
