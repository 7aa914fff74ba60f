// SPDX-License-Identifier: GPL-2.0-only
/* Collects the errors and warnings. */
#include <ctype.h>

#include "board/tree.h"
#include "cli.h"
#include "findings.h"

/* How far back to look for a repeated finding */
#define RECENT_FINDINGS	100

static json_t *findings;

void collect_findings(json_t *array)
{
	findings = array;
}

json_t *printable(const char *string)
{
	char *copy = pool_allocate(strlen(string) + 1);

	for (size_t i = 0; string[i]; i++)
		copy[i] = isprint((unsigned char)string[i]) ? string[i] : '?';

	return json_string(copy);
}

static void add_finding(const char *severity, const struct node *node, const char *property,
			const char *problem, const char *harm, const char *remedy)
{
	json_t *finding = json_pack("{s:s, s:o, s:o, s:o, s:o, s:o}", "severity", severity,
				    "node", printable(path_of(node)),
				    "property", printable(property), "problem", printable(problem),
				    "harm", printable(harm), "remedy", printable(remedy));
	size_t count = json_array_size(findings);
	bool repeated = false;

	/* A node that two panels share, such as a regulator, is checked twice. */
	for (size_t i = count; i-- && count - i < RECENT_FINDINGS;)
		repeated |= json_equal(json_array_get(findings, i), finding);
	if (!repeated)
		json_array_append(findings, finding);
	json_decref(finding);
}

void add_error(const struct node *node, const char *property, const char *problem,
	       const char *harm, const char *remedy)
{
	add_finding("error", node, property, problem, harm, remedy);
}

void add_warning(const struct node *node, const char *property, const char *problem,
		 const char *harm, const char *remedy)
{
	add_finding("warning", node, property, problem, harm, remedy);
}

bool driver_accepts(const struct node *node, int result)
{
	/* The drivers start each message with the property's name. */
	const char *message = tree_driver_message();
	int length = strcspn(message, " ");

	if (result)
		add_error(node, text("%.*s", length, message), text("it%s", message + length),
			  NO_PROBE, SEE_BINDING);

	error_clear();
	return !result;
}
