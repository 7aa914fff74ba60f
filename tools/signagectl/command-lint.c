// SPDX-License-Identifier: GPL-2.0-only
/* signagectl lint: print what is wrong in a board's device tree. */
#include <string.h>
#include <unistd.h>

#include "lint/lint.h"

#define RUNNING_TREE	"/sys/firmware/fdt"

static const char *text_of(const json_t *object, const char *key)
{
	return json_string_value(json_object_get(object, key));
}

static void print_report(const json_t *report, size_t errors, size_t warnings)
{
	json_t *each;
	size_t index;

	json_array_foreach(json_object_get(report, "findings"), index, each)
		printf("%s: %s: %s: %s\n  Harm:   %s\n  Remedy: %s\n\n", text_of(each, "severity"),
		       text_of(each, "node"), text_of(each, "property"), text_of(each, "problem"),
		       text_of(each, "harm"), text_of(each, "remedy"));
	json_array_foreach(json_object_get(report, "checked"), index, each)
		printf("Checked %s\n", json_string_value(each));

	if (errors)
		printf("%zu error%s%s", errors, errors > 1 ? "s" : "", warnings ? ", " : "\n");
	if (warnings)
		printf("%zu warning%s\n", warnings, warnings > 1 ? "s" : "");
	if (!errors && !warnings)
		puts("Nothing wrong was found.");
}

static size_t count_findings(const json_t *report, const char *severity)
{
	size_t index, count = 0;
	json_t *finding;

	json_array_foreach(json_object_get(report, "findings"), index, finding)
		count += !strcmp(text_of(finding, "severity"), severity);

	return count;
}

static bool take_strict(void *strict, int letter, const char *value)
{
	*(bool *)strict = true;
	return true;
}

enum outcome command_lint(int argc, char **argv, bool json)
{
	static const struct option options[] = { { "strict", no_argument, NULL, 's' }, { } };
	const char *path = RUNNING_TREE;
	size_t errors, warnings;
	bool strict = false;
	json_t *report;
	FILE *file;

	if (!read_options(argc, argv, options, take_strict, &strict))
		return OUTCOME_BAD_INPUT;

	if (optind < argc || access(RUNNING_TREE, F_OK)) {
		if (!expect_operands(argc, argv, 1, "TREE, a .dtb file"))
			return OUTCOME_BAD_INPUT;
		path = argv[optind];
	}

	file = open_input(path);
	if (!file)
		return OUTCOME_BAD_INPUT;

	report = lint_tree(file);
	close_input(file);
	if (!report)
		return OUTCOME_BAD_INPUT;

	errors = count_findings(report, "error");
	warnings = count_findings(report, "warning");
	if (json) {
		json_object_set_new(report, "errors", json_integer(errors));
		json_object_set_new(report, "warnings", json_integer(warnings));
		print_json(report);
	} else {
		print_report(report, errors, warnings);
		json_decref(report);
	}

	return errors || (strict && warnings) ? OUTCOME_BROKEN : OUTCOME_GOOD;
}
