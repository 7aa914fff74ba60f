// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a capture, through the readers, the comparators, the PWM decoder and the judge. */
#include <stdlib.h>
#include <string.h>

#include "capture/replay.h"
#include "diagram.h"
#include "fuzz.h"
#include "history.h"
#include "notes.h"

/* Clearing the queues' times too would take most of each run. */
static struct replay *fresh_replay(void)
{
	static struct replay replay;

	memset(&replay, 0, offsetof(struct replay, edges));
	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		memset(&replay.edges[signal], 0, offsetof(struct edges, times));

	return &replay;
}

/* The first byte selects the panel and the options. */
int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct signoff signoff = { };
	struct history *history;
	struct replay *replay;
	FILE *file;
	bool ok;

	if (size < 2)
		return 0;

	history = allocate(sizeof(*history));
	replay = fresh_replay();
	replay->module = &judge_modules[data[0] % judge_num_modules];
	replay->config = JUDGE_DEFAULT_CONFIG;
	replay->config.no_on_pin = data[0] & BIT(4);
	replay->resolution_ns = data[0] & BIT(5) ? 0 : RESOLUTION_FROM_FILE;
	replay->frame_millihz = data[0] & BIT(6) ? 60000 : 0;
	replay->probes.glitch_ns = data[0] & BIT(3) ? DEFAULT_GLITCH_NS : 0;
	replay->capture.sample_hz = data[0] & BIT(7) ? 0 : 50000;
	replay->capture.channels.path = "vlcd.csv";
	replay->after_step = history_note;
	replay->context = history;

	file = fmemopen((void *)(data + 1), size - 1, "rb");
	ok = capture_read(&replay->capture, file) && capture_finish(&replay->capture) &&
	     replay_capture(replay);
	check_message(ok);
	if (ok)
		signoff_assess(&signoff, replay);

	/* Drawing is slow, so it is done for only a few. */
	if (ok && data[0] == 255) {
		history_finish(history);
		diagram_write("fuzz.svg", history, &replay->judge, &signoff);
	}

	if (ok)
		json_decref(list_notes(replay));

	capture_free(&replay->capture);
	fclose(file);
	free(history);
	return 0;
}
