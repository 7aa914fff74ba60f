/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_KASAN_H
#define SIM_KASAN_H

#if defined(CONFIG_UML) && defined(CONFIG_KASAN) && !defined(CONFIG_KASAN_VMALLOC)
void sim_kasan_init(void);
void sim_kasan_exit(void);
#else
static inline void sim_kasan_init(void) { }
static inline void sim_kasan_exit(void) { }
#endif

#endif
