/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_EXPORT_H
#define SHIM_LINUX_EXPORT_H

#define MUST_EXIST(symbol)	_Static_assert(sizeof(typeof(symbol) *), "")
#define EXPORT_SYMBOL_GPL	MUST_EXIST

#endif
