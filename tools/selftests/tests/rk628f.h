/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the tests of the RK628F */
#ifndef TESTS_RK628F_H
#define TESTS_RK628F_H

#include "field.h"

#define CHIP		SIM "rk628f/"
#define EIGHT_LANES	(LD430EQE | S430AJ1)
#define TWO_SECTIONS	"&panel { vbyone-sections = <2>; };"
#define TRUST_VBLANK	"&transmitter { source-max-vblank-lines = <1000>; };"
#define LONG_VBLANK	TRUST_VBLANK "&host { sim,long-vblank; };"

#define RK628F_TEST(name, ...)	TEST(rk628f_##name, __VA_ARGS__, .boards = RK628, .flags = OWN_BOOT)

#endif
