// SPDX-License-Identifier: GPL-2.0-only
/* Replaces the other files in this directory if there is no libfdt. */
#include "lint.h"

json_t *lint_tree(FILE *file)
{
	fail("this signagectl was built without libfdt, so it cannot read a device tree");
	return NULL;
}
