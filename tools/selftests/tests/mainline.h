/* SPDX-License-Identifier: GPL-2.0-only */
/* For the tests with drivers that we did not write, some of which break rules */
#ifndef TESTS_MAINLINE_H
#define TESTS_MAINLINE_H

#include "harness.h"

/*
 * Exactly these rules have been broken since boot, and no other may be until the
 * boot ends. @keys are separated by spaces, in the order of sim/rules.
 */
#define CHECK_BROKEN(keys)	check_broken(__FILE__, __LINE__, keys)
void check_broken(const char *file, int line, const char *keys);

/* Switches the display off, and waits until the module is. */
void switch_off(void);
/* Checks that this takes panel and host down in order, and that the picture returns with it. */
void unbind_supplier(const char *supplier);

#endif
