// SPDX-License-Identifier: GPL-2.0-only
/* Parses any bytes as a device tree with the drivers' code, and builds the panel's limits. */
#include "fuzz.h"
#include "short-edid.h"
#include "target.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "rb") : NULL;
	struct signage_timing modes[SIGNAGE_MAX_MODES];
	struct target target = { };
	struct judge_module limits;
	u8 edid[SIGNAGE_EDID_SIZE];
	bool ok;

	if (!file)
		return 0;

	ok = read_board(&target, file, NULL) && limits_of(&target, &limits);
	check_message(ok);
	if (ok)
		build_short_edid(&target.module, target.bpc, modes, target_modes(&target, modes),
				 edid);

	fclose(file);
	return 0;
}
