// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into plymouthd, which draws only while its virtual terminal is the active one.
 * UML has no virtual terminals, so this answers their ioctls as if tty1 were active.
 */
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int fd, unsigned long request, ...)
{
	va_list args;
	void *data;

	va_start(args, request);
	data = va_arg(args, void *);
	va_end(args);

	switch (request) {
	case VT_GETSTATE:
		*(struct vt_stat *)data = (struct vt_stat){ .v_active = 1 };
		return 0;
	case VT_ACTIVATE:
	case VT_RELDISP:
	case VT_SETMODE:
	case VT_WAITACTIVE:
	case KDSETMODE:
		return 0;
	default:
		return syscall(SYS_ioctl, fd, request, data);
	}
}
