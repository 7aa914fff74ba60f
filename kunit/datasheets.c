// SPDX-License-Identifier: GPL-2.0-only
#include <linux/module.h>
#include <linux/signage_compat.h>
#include <linux/string.h>

#include "datasheets.h"

const void *signage_next_datasheet(const struct judge_module *previous, char *description)
{
	const struct judge_module *sheet = previous ? previous + 1 : judge_modules;

	if (!sheet->compatible)
		return NULL;

	strscpy(description, sheet->model, KUNIT_PARAM_DESC_SIZE);
	return sheet;
}

const struct signage_desc *signage_desc_of(struct kunit *test, const struct judge_module *sheet)
{
	const struct signage_desc *module = signage_descs;

	while (module->compatible && strcmp(module->compatible, sheet->compatible))
		module++;

	KUNIT_ASSERT_NOT_NULL_MSG(test, module->compatible, "no entry for %s", sheet->compatible);
	return module;
}

const struct extvbr_profile *signage_profile_of(struct kunit *test,
						const struct judge_module *sheet)
{
	const struct extvbr_profile *profile = extvbr_profiles;
	char compatible[64];

	snprintf(compatible, sizeof(compatible), "%s-backlight", sheet->compatible);
	while (profile->compatible && strcmp(profile->compatible, compatible))
		profile++;

	KUNIT_ASSERT_NOT_NULL_MSG(test, profile->compatible, "no entry for %s", compatible);
	return profile;
}

SIGNAGE_IMPORT_FOR_KUNIT();
MODULE_DESCRIPTION("KUnit suites for the signage display drivers");
MODULE_LICENSE("GPL");
