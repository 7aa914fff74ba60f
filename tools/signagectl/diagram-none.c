// SPDX-License-Identifier: GPL-2.0-only
/* Takes the place of diagram.c where there is no cairo. */
#include "diagram.h"
#include "error.h"

bool diagram_name_ok(const char *path)
{
	return fail("cannot draw %s: this signagectl was built without cairo", path);
}

bool diagram_write(const char *path, const struct history *history, const struct judge *judge,
		   const struct signoff *signoff)
{
	return diagram_name_ok(path);
}
