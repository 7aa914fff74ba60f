// SPDX-License-Identifier: GPL-2.0-only
/* What the drivers are held against. The virtual board has the same, in another kernel module. */
#include "judge/datasheets.c"
#include "sim/module/unpack-lvds-send.c"
#include "sim/module/unpack-lvds.c"
#include "sim/module/unpack-vbyone.c"
