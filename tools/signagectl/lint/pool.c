// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "pool.h"

static struct block {
	struct block *next;
	max_align_t data[];
} *blocks;

void *pool_allocate(size_t size)
{
	struct block *block = allocate(sizeof(*block) + size);

	block->next = blocks;
	blocks = block;
	return block->data;
}

const char *text(const char *format, ...)
{
	char line[1024];
	va_list args;
	size_t size;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);

	size = strlen(line) + 1;
	return memcpy(pool_allocate(size), line, size);
}

void pool_free(void)
{
	while (blocks) {
		struct block *next = blocks->next;

		free(blocks);
		blocks = next;
	}
}
