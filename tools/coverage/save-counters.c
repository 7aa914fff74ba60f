// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into a guest's init. Before the machine stops, it copies the
 * kernel's gcov counters into a new folder under $COUNTERS on the host.
 */
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <linux/reboot.h>

#define OPEN_FOLDERS	16

static int copy(const char *path, const struct stat *status, int type, struct FTW *place)
{
	static char buffer[1 << 16];
	const char *suffix = strrchr(path, '.');
	ssize_t size;
	int from, to;

	if (type != FTW_F || !suffix || strcmp(suffix, ".gcda"))
		return 0;

	from = open(path, O_RDONLY);
	to = creat(path + place->base, 0644);
	do {
		size = read(from, buffer, sizeof(buffer));
	} while (size > 0 && write(to, buffer, size) == size);
	close(from);

	return close(to) || size;
}

int reboot(int how)
{
	char folder[] = "boot-XXXXXX";

	if (mount(NULL, "/", NULL, MS_REMOUNT, NULL) || chdir(getenv("COUNTERS") ?: "") ||
	    !mkdtemp(folder) || chdir(folder) ||
	    nftw("/sys/kernel/debug/gcov", copy, OPEN_FOLDERS, FTW_PHYS))
		perror("cannot save the gcov counters");
	sync();

	return syscall(SYS_reboot, LINUX_REBOOT_MAGIC1, LINUX_REBOOT_MAGIC2, how, NULL);
}
