/* SPDX-License-Identifier: GPL-2.0-only */
/* What a reader of the verdicts must also know: what was filtered, assumed or left out. */
#ifndef NOTES_H
#define NOTES_H

#include <jansson.h>

#include "capture/replay.h"

/* NULL if there is nothing to say. */
const char *second_board_note(const struct replay *replay);
/* An array of sentences. */
json_t *list_notes(const struct replay *replay);
json_t *json_filtered(const struct replay *replay);
json_t *json_analogue(const struct replay *replay);

#endif
