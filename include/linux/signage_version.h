/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LINUX_SIGNAGE_VERSION_H
#define _LINUX_SIGNAGE_VERSION_H

/*
 * The version of the drivers, signagectl and the packages. debian/changelog and
 * the recipes in packaging/ have to repeat it; scripts/tests/run compares them.
 */
#define SIGNAGE_VERSION "1.3.0"

#endif
