/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board's wires, for C and device trees. GPIO line N is wire N. */
#ifndef SIM_WIRE_NUMBERS_H
#define SIM_WIRE_NUMBERS_H

#define WIRE_VLCD		0
#define WIRE_VBL		1
#define WIRE_BLON		2
#define WIRE_BLON_B		3	/* the second LED driver board */

#define WIRE_BIT_SELECT		4
#define WIRE_LVDS_SELECT	5
#define WIRE_FORMAT_0		6
#define WIRE_FORMAT_1		7
#define WIRE_LOCAL_DIMMING	8
#define WIRE_OPC		9
#define WIRE_AGP		10

/* Open drain from the module, pulled up on the board */
#define WIRE_HTPDN		11
#define WIRE_LOCKN		12
#define WIRE_STATUS		13
#define WIRE_STATUS_B		14

/* To the chip between host and module */
#define WIRE_TX_POWER		15
#define WIRE_TX_PDN		16	/* low: powered down */
#define WIRE_TX_BIT_SELECT	17

#define WIRE_SPARE		18

/* From a voltage supervisor on each rail, after its switch and fuse */
#define WIRE_VLCD_GOOD		19
#define WIRE_VBL_GOOD		20

#define WIRE_COUNT		21

#endif
