// SPDX-License-Identifier: GPL-2.0-only
/* The program that scripts/list-panels builds and runs. */
#include <ctype.h>
#include <stdio.h>

#include "judge/datasheets.h"

#define NAME_SIZE	64
/* The harness keeps a set of panels in an int. */
#define MAX_PANELS	31

/* The JSON key is the name of the field, without "sheet->". */
#define PRINT_NUMBER(field)	printf(", \"%s\": %u", strchr(#field, '>') + 1, (field))
#define PRINT_DELAY(rule)	printf(", \"" #rule "\": %d", sheet->delay_ms[JUDGE_##rule])

/* A panel's name in the tests: "lg,ld420eun-uhb1" is "ld420eun". */
static void get_name(const struct judge_module *sheet, char name[NAME_SIZE])
{
	const char *comma = strchr(sheet->compatible, ',');
	const char *model = comma ? comma + 1 : sheet->compatible;

	snprintf(name, NAME_SIZE, "%.*s", (int)strcspn(model, "-"), model);
}

static bool names_are_unique(void)
{
	char name[NAME_SIZE], other[NAME_SIZE];

	for (unsigned int i = 0; i < judge_num_modules; i++) {
		get_name(&judge_modules[i], name);
		for (unsigned int j = 0; j < i; j++) {
			get_name(&judge_modules[j], other);
			if (strcmp(name, other))
				continue;

			fprintf(stderr, "judge/datasheets.c: %s and %s have the same name, %s\n",
				judge_modules[j].compatible, judge_modules[i].compatible, name);
			return false;
		}
	}

	return true;
}

static void print_range(const char *key, struct judge_range range)
{
	printf(", \"%s\": [%lld, %lld]", key, range.min, range.max);
}

static void print_pin(const char *key, struct judge_pin pin)
{
	printf(", \"%s\": [%u, %lld, %lld, %u]", key, pin.max_low_mv, pin.high_mv.min,
	       pin.high_mv.max, pin.rating_mv);
}

/* The keys are the fields of struct judge_module, and the rules of its delay_ms[]. */
static void print_panel_as_json(const struct judge_module *sheet)
{
	char name[NAME_SIZE];

	get_name(sheet, name);
	printf("{\"name\": \"%s\", \"compatible\": \"%s\", \"model\": \"%s\"", name,
	       sheet->compatible, sheet->model);
	PRINT_NUMBER(sheet->hactive);
	PRINT_NUMBER(sheet->vactive);
	PRINT_NUMBER(sheet->visible_lines);
	PRINT_NUMBER(sheet->lanes);
	PRINT_NUMBER(sheet->max_lane_mbps);
	PRINT_NUMBER(sheet->black_without_signal);
	PRINT_NUMBER(sheet->max_idle_ms);
	PRINT_NUMBER(sheet->vlcd_rating_mv);
	PRINT_NUMBER(sheet->vbl_rating_mv);
	print_pin("on_pin_mv", sheet->on_pin);
	print_pin("pwm_pin_mv", sheet->pwm_pin);
	print_pin("strap_pin_mv", sheet->strap_pin);
	PRINT_NUMBER(sheet->bpc8);
	PRINT_NUMBER(sheet->bpc10);
	PRINT_NUMBER(sheet->max_sections);
	PRINT_NUMBER(sheet->lvds_select);
	PRINT_NUMBER(sheet->local_dimming);
	PRINT_NUMBER(sheet->opc);
	PRINT_NUMBER(sheet->agp);
	PRINT_NUMBER(sheet->typical_clock_khz);
	PRINT_NUMBER(sheet->typical_htotal);
	PRINT_NUMBER(sheet->typical_vtotal);
	PRINT_NUMBER(sheet->typical_hz);
	PRINT_NUMBER(sheet->boards);
	PRINT_NUMBER(sheet->min_percent);
	PRINT_NUMBER(sheet->startup_ms);
	PRINT_NUMBER(sheet->pulses_per_frame);
	print_range("pwm_hz", sheet->pwm_hz);
	PRINT_NUMBER(sheet->floor_ms);
	PRINT_DELAY(P1_VIDEO);
	PRINT_DELAY(P2_VIDEO);
	PRINT_DELAY(P2_POWER);
	PRINT_DELAY(P3);
	PRINT_DELAY(P4);
	PRINT_DELAY(P5);
	PRINT_DELAY(B1);
	PRINT_DELAY(B2_SUPPLY_TO_PWM);
	PRINT_DELAY(B2_PWM_TO_ON);
	PRINT_DELAY(B2_PWM_OFF_TO_SUPPLY_OFF);
	PRINT_DELAY(B3_SUPPLY_OFF);
	PRINT_DELAY(B3_ON_AGAIN);
	PRINT_DELAY(B5_FIXED_DUTY);
	printf("}");
}

static void print_json(void)
{
	for (unsigned int i = 0; i < judge_num_modules; i++) {
		printf(i ? ",\n " : "[");
		print_panel_as_json(&judge_modules[i]);
	}
	printf("]\n");
}

static void print_c_header(void)
{
	unsigned int all = 0, vbyone = 0, dual = 0, black = 0, agp = 0;
	char name[NAME_SIZE];

	printf("/* Made by scripts/list-panels from judge/datasheets.c */\nenum {\n");
	for (unsigned int i = 0; i < judge_num_modules; i++) {
		const struct judge_module *sheet = &judge_modules[i];

		all |= 1U << i;
		vbyone |= !!sheet->max_lane_mbps << i;
		dual |= (!sheet->max_lane_mbps && sheet->lanes == 2) << i;
		black |= sheet->black_without_signal << i;
		agp |= sheet->agp << i;

		get_name(sheet, name);
		for (char *c = name; *c; c++)
			*c = isalnum(*c) ? toupper(*c) : '_';
		printf("\t%s%s = %#x,\n", isdigit(*name) ? "_" : "", name, 1U << i);
	}
	printf("\tALL_MODULES = %#x,\n", all);
	printf("\tVBYONE_MODULES = %#x,\n", vbyone);
	printf("\tLVDS_MODULES = %#x,\n", all & ~vbyone);
	printf("\tDUAL_LVDS_MODULES = %#x,\n", dual);
	printf("\tBLACK_WITHOUT_SIGNAL = %#x,\n", black);
	printf("\tHAS_AGP_PIN = %#x,\n", agp);
	printf("\tLCD_COUNT = %u,\n};\n", judge_num_modules);
}

int main(int argc, char **argv)
{
	if (judge_num_modules > MAX_PANELS) {
		fprintf(stderr, "judge/datasheets.c: the tests take at most %d panels\n",
			MAX_PANELS);
		return 1;
	}
	if (!names_are_unique())
		return 1;

	if (argc > 1)
		print_c_header();
	else
		print_json();

	return 0;
}
