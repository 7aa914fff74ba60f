/* SPDX-License-Identifier: GPL-2.0-only */
/* Ties the datasheets, from which the suites take what they expect, to the drivers' tables. */
#ifndef SIGNAGE_KUNIT_DATASHEETS_H
#define SIGNAGE_KUNIT_DATASHEETS_H

#include <kunit/test.h>

#include "drivers/gpu/drm/panel/panel-signage-desc.h"
#include "drivers/video/backlight/extvbr-profile.h"
#include "judge/datasheets.h"

/* For cases with worked examples. A new panel needs no name here. */
#define LD430EQE	"lg,ld430eqe-fla1"
#define LD840EQD	"lg,ld840eqd-sem1"
#define S430AJ1		"innolux,s430aj1-a01"
#define LD420EUN	"lg,ld420eun-uhb1"
#define LD320EUN	"lg,ld320eun-sem1"

#define OFFERED_RATES 5

/* The rates that a module is to be offered in (T2), fastest first */
static inline u32 offered_millihz(const struct judge_module *sheet, unsigned int index)
{
	static const u32 of_60_hz[OFFERED_RATES] = { 60000, 59940, 50000, 48000, 47952 };

	return of_60_hz[index] * (sheet->typical_hz / 60);
}

/* 0 where the datasheet has no such rule */
static inline u32 least_ms(const struct judge_module *sheet, enum judge_rule rule)
{
	return max(sheet->delay_ms[rule], 0);
}

static inline u32 startup_ms(const struct judge_module *sheet)
{
	return max(sheet->startup_ms, least_ms(sheet, JUDGE_B5_FIXED_DUTY));
}

static inline bool datasheet_is(const struct judge_module *sheet, const char *compatible)
{
	return !strcmp(sheet->compatible, compatible);
}

/* For limits that we chose for these panels, and that no datasheet gives */
static inline bool is_first_release_panel(const struct judge_module *sheet)
{
	return datasheet_is(sheet, LD430EQE) || datasheet_is(sheet, LD840EQD) ||
	       datasheet_is(sheet, S430AJ1) || datasheet_is(sheet, LD420EUN) ||
	       datasheet_is(sheet, LD320EUN);
}

const void *signage_next_datasheet(const struct judge_module *previous, char *description);

/* A parameter generator that runs a case once for each entry of judge_modules[] */
#ifdef SIGNAGE_HAS_KUNIT_GENERATOR_TEST
static inline const void *datasheet_gen_params(struct kunit *test, const void *previous, char *desc)
#else
static inline const void *datasheet_gen_params(const void *previous, char *desc)
#endif
{
	return signage_next_datasheet(previous, desc);
}

/* The drivers' entries for a datasheet. The test ends if there is none. */
const struct signage_desc *signage_desc_of(struct kunit *test,
					   const struct judge_module *sheet);
const struct extvbr_profile *signage_profile_of(struct kunit *test,
						const struct judge_module *sheet);

#endif
