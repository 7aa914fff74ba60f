// SPDX-License-Identifier: GPL-2.0-only
/* Any text as a modeline, a channel map, thresholds and a sample rate. */
#include <string.h>

#include "capture/capture.h"
#include "fuzz.h"
#include "number.h"
#include "timing.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const struct signage_desc *module = &signage_descs[size % 5];
	char *text = strndup((const char *)data, size), *mode;
	struct signage_timing timing = module->typical, nearest;
	char reason[SIGNAGE_REASON_SIZE];
	struct channel_map map = { };
	struct signal_values figures = { };
	bool ok, progressive;
	double hz;

	check_message(channel_map_add(&map, text));
	check_message(signal_values_add(&figures, "--threshold", RAIL_SIGNALS, text));
	if (parse_rate(text, &hz) && hz <= 0)
		abort();

	mode = strip_weston_ini(text);
	ok = mode && parse_modeline(mode, &timing, &progressive);
	check_message(ok);
	if (ok && !signage_timing_legal(module, &timing, reason)) {
		nearest_legal(module, &timing, &nearest);
		if (!signage_timing_legal(module, &nearest, reason))
			abort();
	}

	free(text);
	return 0;
}
