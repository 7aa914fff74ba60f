// SPDX-License-Identifier: GPL-2.0-only
/*
 * The independent code that the suites compare the drivers with. The virtual
 * board builds the same files into its own kernel module.
 */
#include "judge/datasheets.c"
#include "sim/module/unpack-lvds-send.c"
#include "sim/module/unpack-lvds.c"
#include "sim/module/unpack-vbyone.c"
