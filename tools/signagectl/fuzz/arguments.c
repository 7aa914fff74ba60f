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
	char *text = strndup((const char *)data, size);
	struct signage_timing timing, nearest;
	char reason[SIGNAGE_REASON_SIZE];
	struct channel_map map = { };
	struct signal_values figures = { };
	bool ok, progressive;
	s64 hz;

	check_message(channel_map_add(&map, text));
	check_message(signal_values_add(&figures, "--threshold", RAIL_SIGNALS, text));
	if (parse_rate(text, &hz) && hz <= 0)
		abort();

	ok = parse_modeline(text, &timing, &progressive);
	check_message(ok);
	if (ok && !signage_timing_legal(module, &timing, reason)) {
		nearest_legal(module, &timing, &nearest);
		if (!signage_timing_legal(module, &nearest, reason))
			abort();
	}

	free(text);
	return 0;
}
