/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LINT_FINDINGS_H
#define LINT_FINDINGS_H

#include <jansson.h>

#include "nodes.h"
#include "pool.h"

#define NO_PROBE	"The driver cannot probe, so the screen stays off."
#define SEE_BINDING	"Correct it; the node's binding gives the legal values."

/* Until the next call, findings are appended to @array. */
void collect_findings(json_t *array);

/* An error is certainly wrong. A warning could be meant. */
void add_error(const struct node *node, const char *property, const char *problem,
	       const char *harm, const char *remedy);
void add_warning(const struct node *node, const char *property, const char *problem,
		 const char *harm, const char *remedy);

/* Turn the message of a driver's parser into an error, if @result is one. Return !@result. */
bool driver_accepts(const struct node *node, int result);

/* Return @string in JSON, without the control characters that a damaged tree may hold. */
json_t *printable(const char *string);

#endif
