/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ERROR_H
#define ERROR_H

#include <linux/kernel.h>

/* Record an error message and return false. Only the first is kept, for error_text(). */
__printf(1, 2) bool fail(const char *format, ...);
__printf(2, 3) bool fail_at(unsigned long line, const char *format, ...);

/* Names the file that the next messages are about; NULL for none. */
void error_set_file(const char *path);
/* Empty if nothing has failed. */
const char *error_text(void);
void error_clear(void);

/* Like calloc(), but it ends the program rather than return NULL. */
void *allocate(size_t size);

#endif
