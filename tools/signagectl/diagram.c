// SPDX-License-Identifier: GPL-2.0-only
/* The timing diagram: waveforms above, and below them an arrow for each delay. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include <cairo-svg.h>
#include <cairo.h>

#include "axis.h"
#include "diagram.h"
#include "error.h"

#define WIDTH		1100
#define MARGIN		24
#define LEFT		110.0
#define RIGHT		(WIDTH - MARGIN)
#define HEADING		84
#define SCENE_HEADING	58
#define TRACK_PITCH	32
#define WAVE_HEIGHT	18
#define MARK_PITCH	25
#define SCENE_GAP	22
#define PNG_SCALE	1.25

enum colour {
	INK = 0x1f2937,
	FAINT = 0x6b7280,
	GUIDE = 0xb6bcc6,
	PAPER = 0xffffff,
	STRIPE = 0xf3f4f6,
	PANEL = 0x1d4ed8,
	BACKLIGHT = 0x7c3aed,
	LIGHT = 0xd97706,
	GOOD = 0x15803d,
	BAD = 0xdc2626,
	ADVICE = 0xb45309,
};

static const struct {
	const char *name;
	u32 wire;		/* 0 for the backlight state, which is not a wire */
	enum colour colour;
} tracks[TRACK_COUNT] = {
	[TRACK_VLCD] = { "VLCD", JUDGE_VLCD, PANEL },
	[TRACK_STRAPS] = { "Straps", JUDGE_STRAPS, PANEL },
	[TRACK_TX] = { "Transmitter", JUDGE_DRIVING, PANEL },
	[TRACK_VIDEO] = { "Video", JUDGE_VIDEO, PANEL },
	[TRACK_VBL] = { "VBL", JUDGE_VBL, BACKLIGHT },
	[TRACK_PWM] = { "PWM", JUDGE_PWM(0), BACKLIGHT },
	[TRACK_ON] = { "ON", JUDGE_ON(0), BACKLIGHT },
	[TRACK_PWM2] = { "PWM 2", JUDGE_PWM(1), BACKLIGHT },
	[TRACK_ON2] = { "ON 2", JUDGE_ON(1), BACKLIGHT },
	[TRACK_LIGHT] = { "Backlight", 0, LIGHT },
};

struct canvas {
	cairo_t *cr;
	const struct judge *judge;
	const struct scene *scene;
	struct axis axis;
	bool shows_levels;	/* label the voltages; only in the first scene */
	double y;
};

static void use_colour(cairo_t *cr, enum colour colour, double alpha)
{
	cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
			      (colour & 255) / 255.0, alpha);
}

static void use_font(cairo_t *cr, double size, bool bold)
{
	cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
			       bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
	cairo_set_font_size(cr, size);
}

/* Turn off hinting of glyph widths, which spaces letters unevenly when the image is scaled. */
static void use_true_widths(cairo_t *cr)
{
	cairo_font_options_t *options = cairo_font_options_create();

	cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
	cairo_set_font_options(cr, options);
	cairo_font_options_destroy(options);
}

static double text_width(cairo_t *cr, const char *text)
{
	cairo_text_extents_t extents;

	cairo_text_extents(cr, text, &extents);
	return extents.x_advance;
}

static void put_text(cairo_t *cr, double x, double y, enum colour colour, const char *text)
{
	use_colour(cr, colour, 1);
	cairo_move_to(cr, x, y);
	cairo_show_text(cr, text);
	cairo_new_path(cr);
}

static void fill_box(cairo_t *cr, double x, double y, double width, double height,
		     enum colour colour)
{
	use_colour(cr, colour, 1);
	cairo_rectangle(cr, x, y, width, height);
	cairo_fill(cr);
}

/* Draw @text centred on @y, on a box of colour @ground that hides the lines behind it. */
static void put_label(cairo_t *cr, double x, double y, enum colour colour, enum colour ground,
		      const char *text)
{
	fill_box(cr, x - 4, y - 11, text_width(cr, text) + 8, 22, ground);
	put_text(cr, x, y + 4.5, colour, text);
}

static void draw_line(cairo_t *cr, double x0, double y0, double x1, double y1)
{
	cairo_move_to(cr, x0, y0);
	cairo_line_to(cr, x1, y1);
	cairo_stroke(cr);
}

static bool track_shown(const struct judge *judge, enum track track)
{
	if (track == TRACK_LIGHT)
		return judge->light.seen;
	if ((track == TRACK_PWM2 || track == TRACK_ON2) && judge->module->boards < 2)
		return false;
	if (track == TRACK_STRAPS && !judge->module->has_straps)
		return false;

	return judge->config.seen & tracks[track].wire;
}

/* Return: the waveform if the track is pulsing at that moment. */
static const struct judge_pwm *pulses_of(const struct moment *moment, enum track track)
{
	const struct judge_pwm *pwm = &moment->pwm[track == TRACK_PWM2];

	if (track != TRACK_PWM && track != TRACK_PWM2)
		return NULL;

	return pwm->pulse_ns && pwm->pulse_ns < pwm->period_ns ? pwm : NULL;
}

/* Return: the next moment at which @track looks different. */
static unsigned int stretch_end(const struct scene *scene, unsigned int first, enum track track)
{
	const struct judge_pwm *pwm = pulses_of(&scene->moments[first], track);
	unsigned int i;

	for (i = first + 1; i < scene->length; i++) {
		const struct judge_pwm *next = pulses_of(&scene->moments[i], track);

		if ((scene->moments[i].levels ^ scene->moments[first].levels) & BIT(track) ||
		    !pwm != !next || (pwm && memcmp(pwm, next, sizeof(*pwm))))
			break;
	}

	return i;
}

static double x_of_moment(const struct canvas *canvas, unsigned int index)
{
	if (!index)
		return LEFT;

	return index < canvas->scene->length ?
	       axis_x(&canvas->axis, canvas->scene->moments[index].time) : RIGHT;
}

static void trace_pulses(cairo_t *cr, const struct judge_pwm *pwm, double from, double to,
			 double low)
{
	const double pitch = 12;
	double width = clamp(pitch * pwm->pulse_ns / pwm->period_ns, 2.5, pitch - 2.5);

	for (double x = from; x < to; x += pitch) {
		cairo_line_to(cr, x, low - WAVE_HEIGHT);
		cairo_line_to(cr, fmin(x + width, to), low - WAVE_HEIGHT);
		cairo_line_to(cr, fmin(x + width, to), low);
		cairo_line_to(cr, fmin(x + pitch, to), low);
	}
}

static bool is_rail(enum track track)
{
	return track == TRACK_VLCD || track == TRACK_VBL;
}

/* Return the x at which the rail that is on at @time began to rise, or @x if not measured. */
static double x_of_ramp(const struct canvas *canvas, enum track track, s64 time, double x)
{
	const struct mark *marks = canvas->scene->marks, *off_time = &marks[JUDGE_P5];
	const struct mark *rise = &marks[track == TRACK_VLCD ? JUDGE_V1_VLCD : JUDGE_V1_VBL];

	/* Allow some margin: the rail counts as on at its minimum voltage, not exactly at 90%. */
	if (is_rail(track) && rise->used && time >= rise->span.from &&
	    time - rise->span.to <= rise->span.to - rise->span.from)
		return axis_x(&canvas->axis, rise->span.from);
	if (track == TRACK_VLCD && off_time->is_delay && off_time->span.to < time &&
	    canvas->judge->config.vlcd_in_volts)
		return axis_x(&canvas->axis, off_time->span.to);

	return x;
}

/* Return the x between @from and @to at which VLCD had discharged, or @from if not measured. */
static double x_of_decay(const struct canvas *canvas, enum track track, double from, double to)
{
	const struct mark *off_time = &canvas->scene->marks[JUDGE_P5];
	double x;

	if (track != TRACK_VLCD || !off_time->is_delay || from == LEFT)
		return from;

	x = axis_x(&canvas->axis, off_time->span.from);
	return x > from && x < to ? x : from;
}

static void trace_track(const struct canvas *canvas, enum track track, double low)
{
	const struct scene *scene = canvas->scene;

	for (unsigned int i = 0, end; i < scene->length; i = end) {
		const struct judge_pwm *pwm = pulses_of(&scene->moments[i], track);
		double y = scene->moments[i].levels & BIT(track) ? low - WAVE_HEIGHT : low;
		double from = x_of_moment(canvas, i), to;

		end = stretch_end(scene, i, track);
		to = x_of_moment(canvas, end);
		if (y == low)
			from = x_of_decay(canvas, track, from, to);
		if (y == low && end < scene->length)
			to = x_of_ramp(canvas, track, scene->moments[end].time, to);

		if (pwm) {
			trace_pulses(canvas->cr, pwm, from, to, low);
		} else if (to > from) {
			cairo_line_to(canvas->cr, from, y);
			cairo_line_to(canvas->cr, to, y);
		}
	}
}

static void label_pulses(const struct canvas *canvas, enum track track, double low)
{
	const struct scene *scene = canvas->scene;
	char text[48];

	use_font(canvas->cr, 11, false);
	for (unsigned int i = 0, end; i < scene->length; i = end) {
		const struct judge_pwm *pwm = pulses_of(&scene->moments[i], track);
		double from = x_of_moment(canvas, i), room;

		end = stretch_end(scene, i, track);
		if (!pwm)
			continue;

		snprintf(text, sizeof(text), "%.4g Hz, %.3g%%", 1e9 / pwm->period_ns,
			 100.0 * pwm->pulse_ns / pwm->period_ns);
		room = x_of_moment(canvas, end) - from - text_width(canvas->cr, text);
		if (room > 16)
			put_label(canvas->cr, from + room / 2, low - WAVE_HEIGHT / 2, BACKLIGHT,
				  PAPER, text);
	}
}

/* Label a rail with its voltage. Label a pin only if its voltage breaks a rule. */
static void label_level(const struct canvas *canvas, enum track track, double low)
{
	static const enum judge_rule level_rules[TRACK_COUNT] = {
		[TRACK_VLCD] = JUDGE_V2_VLCD, [TRACK_VBL] = JUDGE_V2_VBL, [TRACK_ON] = JUDGE_V2_ON,
		[TRACK_PWM] = JUDGE_V2_PWM, [TRACK_STRAPS] = JUDGE_V2_STRAPS,
	};
	char text[2 * JUDGE_TEXT_SIZE], worst[JUDGE_FIGURE_SIZE], limit[JUDGE_FIGURE_SIZE];
	enum judge_rule rule = level_rules[track];
	const struct judge *judge = canvas->judge;
	const struct judge_result *result;

	if (!rule || !canvas->shows_levels)
		return;

	if (judge->results[rule - JUDGE_V2_VLCD + JUDGE_V3_VLCD].breaks)
		rule += JUDGE_V3_VLCD - JUDGE_V2_VLCD;
	result = &judge->results[rule];
	if (!result->measured || (!is_rail(track) && !result->breaks))
		return;

	snprintf(text, sizeof(text), "%s: %s at worst (needs %s)", judge_rules[rule].name,
		 judge_format_worst(judge, rule, worst), judge_format_limit(judge, rule, limit));
	use_font(canvas->cr, 11, result->breaks);
	put_text(canvas->cr, RIGHT - text_width(canvas->cr, text) - 8, low - 5,
		 result->breaks ? BAD : result->doubts ? FAINT : GOOD, text);
}

static void draw_track(struct canvas *canvas, enum track track)
{
	double low = canvas->y + (TRACK_PITCH + WAVE_HEIGHT) / 2;
	cairo_t *cr = canvas->cr;

	use_font(cr, 13, false);
	put_text(cr, MARGIN, low - 4, INK, tracks[track].name);

	cairo_move_to(cr, LEFT, low);
	trace_track(canvas, track, low);
	cairo_line_to(cr, RIGHT, low);
	use_colour(cr, tracks[track].colour, track == TRACK_LIGHT ? 0.3 : 0.1);
	cairo_fill(cr);

	trace_track(canvas, track, low);
	use_colour(cr, tracks[track].colour, 1);
	cairo_set_line_width(cr, 1.5);
	cairo_stroke(cr);

	label_pulses(canvas, track, low);
	label_level(canvas, track, low);
	canvas->y += TRACK_PITCH;
}

static void draw_arrow(cairo_t *cr, double from, double to, double y)
{
	double head = fmin(7, (to - from) / 2);

	cairo_set_line_width(cr, 1.5);
	draw_line(cr, from, y - 7, from, y + 7);
	draw_line(cr, to, y - 7, to, y + 7);
	draw_line(cr, from, y, to, y);
	for (int side = -1; side <= 1; side += 2) {
		cairo_move_to(cr, side < 0 ? to : from, y);
		cairo_rel_line_to(cr, side * head, -3.5);
		cairo_rel_line_to(cr, 0, 7);
		cairo_fill(cr);
	}
}

static void draw_mark(struct canvas *canvas, const char *name, struct judge_span span,
		      enum colour colour, const char *text)
{
	double from = axis_x(&canvas->axis, span.from), to = axis_x(&canvas->axis, span.to);
	double y = canvas->y + MARK_PITCH / 2, width, x;
	cairo_t *cr = canvas->cr;

	use_font(cr, 13, true);
	put_text(cr, MARGIN + 6, y + 4.5, colour, name);
	draw_arrow(cr, from, to, y);

	use_font(cr, 13, colour == BAD);
	width = text_width(cr, text);
	if (to - from > width + 44)
		x = (from + to - width) / 2;
	else if (to + width + 16 < RIGHT)
		x = to + 12;
	else if (from - width - 16 > LEFT)
		x = from - width - 12;
	else
		x = (LEFT + RIGHT - width) / 2;

	put_label(cr, x, y, colour, STRIPE, text);
	canvas->y += MARK_PITCH;
}

static enum colour colour_of(const struct judge *judge, enum judge_rule rule,
			     const struct mark *mark)
{
	/* Use the final result: the rule may have been put in doubt after the mark was made. */
	if (judge_verdict(judge, rule) == JUDGE_NOT_CHECKED)
		return FAINT;
	if (mark->broken)
		return mark->advice ? ADVICE : BAD;

	return mark->in_doubt ? FAINT : GOOD;
}

static void draw_rule(struct canvas *canvas, enum judge_rule rule)
{
	const struct mark *mark = &canvas->scene->marks[rule];
	const struct judge_range *limit = &canvas->judge->results[rule].limit;
	char text[2 * JUDGE_TEXT_SIZE], measured[JUDGE_FIGURE_SIZE], needed[JUDGE_FIGURE_SIZE];
	bool has_only_min = limit->max == S64_MAX, has_only_max = limit->min == S64_MIN;

	if (has_only_min != has_only_max)
		judge_format_value(JUDGE_UNIT_NS, has_only_min ? limit->min : limit->max, needed);
	else
		judge_format_range(JUDGE_UNIT_NS, *limit, needed);

	snprintf(text, sizeof(text), "%s: %s (%s %s%s)%s", judge_rules[rule].what,
		 judge_format_measured(JUDGE_UNIT_NS, mark->span.to - mark->span.from, *limit,
				       measured),
		 mark->advice ? "advised:" : "needs",
		 has_only_min ? "≥ " : has_only_max ? "≤ " : "", needed,
		 mark->in_doubt && !mark->broken ? ", too close to call" :
		 judge_verdict(canvas->judge, rule) == JUDGE_NOT_CHECKED ? ", not proven" : "");

	draw_mark(canvas, judge_rules[rule].name, mark->span, colour_of(canvas->judge, rule, mark),
		  mark->is_delay ? text : mark->text);
}

static void draw_marks(struct canvas *canvas)
{
	const struct scene *scene = canvas->scene;
	char text[JUDGE_TEXT_SIZE], measured[JUDGE_FIGURE_SIZE];

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		if (scene->marks[rule].used)
			draw_rule(canvas, rule);

	if (has_time_to_light(scene)) {
		snprintf(text, sizeof(text), "first rail to backlight on: %s",
			 judge_format_value(JUDGE_UNIT_NS,
					    scene->to_light.to - scene->to_light.from, measured));
		draw_mark(canvas, "", scene->to_light, INK, text);
	}
}

static void draw_guides(const struct canvas *canvas, double bottom)
{
	static const double dashes[] = { 3, 3 };
	const struct axis *axis = &canvas->axis;
	cairo_t *cr = canvas->cr;
	double free_from[2] = { };
	char text[32];

	use_font(cr, 11, false);
	cairo_set_line_width(cr, 1);
	for (unsigned int i = 0; i < axis->count; i++) {
		double half, x = axis->x[i];
		int row;

		use_colour(cr, GUIDE, 1);
		cairo_set_dash(cr, dashes, 2, 0);
		draw_line(cr, x, canvas->y, x, bottom);
		cairo_set_dash(cr, NULL, 0, 0);

		if (i && axis->times[i] - axis->times[i - 1] < 50 * NSEC_PER_USEC)
			continue;

		snprintf(text, sizeof(text), i ? "%.1f" : "%.0f ms",
			 (axis->times[i] - axis->times[0]) / 1e6);
		half = text_width(cr, text) / 2;
		row = x - half < free_from[0];
		if (x - half >= free_from[row]) {
			put_text(cr, x - half, canvas->y - 5 - 12 * row, FAINT, text);
			free_from[row] = x + half + 6;
		}
	}
}

static int tracks_height(const struct judge *judge)
{
	int height = 8;

	for (int track = 0; track < TRACK_COUNT; track++)
		height += track_shown(judge, track) * TRACK_PITCH;

	return height;
}

static int marks_height(const struct scene *scene)
{
	int rows = has_time_to_light(scene);

	for (int rule = 0; rule < JUDGE_RULE_COUNT; rule++)
		rows += scene->marks[rule].used;

	return rows * MARK_PITCH;
}

static int scene_height(const struct scene *scene, const struct judge *judge)
{
	return SCENE_HEADING + (scene->length ? tracks_height(judge) + marks_height(scene) +
						SCENE_GAP : 0);
}

static void draw_scene(struct canvas *canvas, const struct scene *scene, const char *title)
{
	double top = canvas->y, marks = top + SCENE_HEADING + tracks_height(canvas->judge);
	cairo_t *cr = canvas->cr;
	char note[96] = "none was measured in this capture";

	canvas->scene = scene;
	canvas->y += SCENE_HEADING;
	if (scene->length) {
		axis_lay_out(&canvas->axis, scene, LEFT, RIGHT);
		snprintf(note, sizeof(note), "from %.3f s in the capture; time is not to scale",
			 canvas->axis.times[0] / 1e9);

		fill_box(cr, MARGIN, marks, RIGHT - MARGIN, marks_height(scene), STRIPE);
		draw_guides(canvas, marks + marks_height(scene));
		for (int track = 0; track < TRACK_COUNT; track++)
			if (track_shown(canvas->judge, track))
				draw_track(canvas, track);
		canvas->y = marks;
		draw_marks(canvas);
		canvas->shows_levels = false;
	}

	use_font(cr, 16, true);
	put_text(cr, MARGIN, top + 20, INK, title);
	use_font(cr, 12, false);
	put_text(cr, LEFT + 26, top + 20, FAINT, note);
	canvas->y = top + scene_height(scene, canvas->judge);
}

static void draw_heading(cairo_t *cr, const struct judge *judge, const struct signoff *signoff)
{
	enum colour colour = judge->breaks ? BAD : signoff->next ? FAINT : GOOD;
	char text[2 * JUDGE_TEXT_SIZE];

	use_font(cr, 22, true);
	put_text(cr, MARGIN, 40, INK, judge->module->model);

	snprintf(text, sizeof(text), "%u passed, %u broken, %u not checked",
		 count_verdicts(judge, JUDGE_PASSED), count_verdicts(judge, JUDGE_BROKEN),
		 signoff->unchecked);
	use_font(cr, 16, true);
	put_text(cr, RIGHT - text_width(cr, text), 40, colour, text);

	if (signoff->next)
		snprintf(text, sizeof(text), "Sign-off incomplete; capture next: %s",
			 signoff->next);
	else
		snprintf(text, sizeof(text), "%s", judge->breaks ? "" : "Sign-off complete");
	use_font(cr, 13, true);
	put_text(cr, RIGHT - text_width(cr, text), 62, signoff->next ? INK : GOOD, text);
	fill_box(cr, MARGIN, 72, RIGHT - MARGIN, 1, GUIDE);
}

static bool ends_with(const char *text, const char *ending)
{
	return strlen(text) >= strlen(ending) &&
	       !strcasecmp(text + strlen(text) - strlen(ending), ending);
}

bool diagram_name_ok(const char *path)
{
	return ends_with(path, ".png") || ends_with(path, ".svg") ||
	       fail("--diagram '%s' must end in .png or .svg", path);
}

bool diagram_write(const char *path, const struct history *history, const struct judge *judge,
		   const struct signoff *signoff)
{
	int height = HEADING + scene_height(&history->best[POWER_ON], judge) +
		     scene_height(&history->best[POWER_OFF], judge);
	struct canvas canvas = { .judge = judge, .shows_levels = true, .y = HEADING };
	bool png = ends_with(path, ".png");
	cairo_surface_t *surface;
	cairo_status_t status;

	surface = png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH * PNG_SCALE,
						   height * PNG_SCALE) :
			cairo_svg_surface_create(path, WIDTH, height);
	canvas.cr = cairo_create(surface);
	if (png)
		cairo_scale(canvas.cr, PNG_SCALE, PNG_SCALE);

	use_true_widths(canvas.cr);
	fill_box(canvas.cr, 0, 0, WIDTH, height, PAPER);
	draw_heading(canvas.cr, judge, signoff);
	draw_scene(&canvas, &history->best[POWER_ON], "Power on");
	draw_scene(&canvas, &history->best[POWER_OFF], "Power off");

	status = cairo_status(canvas.cr);
	cairo_destroy(canvas.cr);
	if (!status && png)
		status = cairo_surface_write_to_png(surface, path);
	cairo_surface_finish(surface);
	status = status ?: cairo_surface_status(surface);
	cairo_surface_destroy(surface);

	return !status || fail("cannot write %s: %s", path, cairo_status_to_string(status));
}
