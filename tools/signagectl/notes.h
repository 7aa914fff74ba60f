/* SPDX-License-Identifier: GPL-2.0-only */
/* The notes in the report: what was filtered, assumed or left out. */
#ifndef NOTES_H
#define NOTES_H

#include <jansson.h>

#include "capture/replay.h"

/* Return a note if the second LED driver board was not probed, or else NULL. */
const char *second_board_note(const struct replay *replay);
/* Return all notes, as a JSON array of strings. */
json_t *list_notes(const struct replay *replay);
json_t *json_filtered(const struct replay *replay);
json_t *json_analogue(const struct replay *replay);

#endif
