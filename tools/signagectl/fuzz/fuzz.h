/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdlib.h>

#include "error.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

/* Every refusal has a message, and nothing else has. */
static inline void check_message(bool ok)
{
	if (ok == !!*error_text())
		abort();
	error_clear();
}

#endif
