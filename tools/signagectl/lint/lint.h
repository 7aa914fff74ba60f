/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LINT_H
#define LINT_H

#include "cli.h"

enum outcome command_lint(int argc, char **argv, bool json);

/*
 * Check the compiled device tree in @file.
 * Return: an object with the arrays "checked" and "findings", or NULL after fail().
 */
json_t *lint_tree(FILE *file);

#endif
