// SPDX-License-Identifier: GPL-2.0-only
/* Takes the place of this folder where there is no libfdt. */
#include "error.h"
#include "target.h"

bool read_board(struct target *target, FILE *file, const char *node)
{
	return fail("this signagectl was built without libfdt; name the module");
}
