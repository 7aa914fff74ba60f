// SPDX-License-Identifier: GPL-2.0-only
/* Replaces the other files in this directory if there is no libfdt. */
#include "error.h"
#include "target.h"

bool read_board(struct target *target, FILE *file, const char *node)
{
	return fail("this signagectl was built without libfdt; give the panel's name");
}
