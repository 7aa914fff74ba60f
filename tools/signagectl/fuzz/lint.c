// SPDX-License-Identifier: GPL-2.0-only
/* Lints any bytes as a device tree. */
#include "fuzz.h"
#include "lint/lint.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "rb") : NULL;
	json_t *report;

	if (!file)
		return 0;

	report = lint_tree(file);
	check_message(report);
	json_decref(report);
	fclose(file);
	return 0;
}
