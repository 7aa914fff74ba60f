/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one header that a test includes. A helper that returns no error code
 * fails the test on an error.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "display.h"
#include "drivers.h"
#include "files.h"
#include "lcd.h"
#include "log.h"
#include "picture.h"
#include "programs.h"
#include "test.h"
#include "windows.h"

#endif
