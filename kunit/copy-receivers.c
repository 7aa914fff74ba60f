// SPDX-License-Identifier: GPL-2.0-only
#include "copy.h"

#include "sim/unpack-lvds-send.c"
#include "sim/unpack-lvds.c"
#include "sim/unpack-vbyone.c"
