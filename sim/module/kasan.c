// SPDX-License-Identifier: GPL-2.0-only
/*
 * Work around false KASAN reports. Without KASAN_VMALLOC, UML leaves the red
 * zones of a kernel module's globals poisoned when it frees them, and then
 * reports the next user of those addresses.
 */
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/notifier.h>

#include "compat.h"
#include "kasan.h"

/* This is the only function that KASAN exports for unpoisoning a range. */
void __asan_allocas_unpoison(void *start, ssize_t end);

/* Round the size up: an unaligned end would leave the last KASAN granule poisoned. */
static void unpoison(void *start, size_t size)
{
	__asan_allocas_unpoison(start, (ssize_t)start + PAGE_ALIGN(size));
}

static int module_event(struct notifier_block *block, unsigned long state, void *module)
{
	if (state == MODULE_STATE_LIVE || state == MODULE_STATE_GOING)
		sim_visit_module_parts(module, state == MODULE_STATE_LIVE, unpoison);

	return NOTIFY_DONE;
}

static struct notifier_block module_notifier = {
	.notifier_call = module_event,
};

void sim_kasan_init(void)
{
	register_module_notifier(&module_notifier);
}

void sim_kasan_exit(void)
{
	unregister_module_notifier(&module_notifier);
}
