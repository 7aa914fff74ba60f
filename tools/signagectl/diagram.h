/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DIAGRAM_H
#define DIAGRAM_H

#include "history.h"
#include "verdict.h"

/* Check that @path ends in .png or .svg, which selects the format. */
bool diagram_name_ok(const char *path);
bool diagram_write(const char *path, const struct history *history, const struct judge *judge,
		   const struct signoff *signoff);

#endif
