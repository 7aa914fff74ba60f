// SPDX-License-Identifier: GPL-2.0-only
/* Takes the place of session.c where there is no libzip. */
#include "capture.h"
#include "error.h"

bool session_read(struct capture *capture, FILE *file)
{
	return fail("this signagectl was built without libzip; export VCD or CSV");
}
