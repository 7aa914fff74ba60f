// SPDX-License-Identifier: GPL-2.0-only
#include <sys/socket.h>
#include <unistd.h>

#include <linux/netlink.h>

#include "harness.h"

#define KERNEL_GROUP	1
#define MAX_UEVENTS	512

/* "action@path", then variables, each ending with a NUL */
struct uevent {
	ssize_t size;
	char strings[1024];
};

static struct uevent uevents[MAX_UEVENTS];
static int listener = -1, received;

void uevents_listen(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_GROUP };

	if (listener >= 0)
		close(listener);
	received = 0;

	listener = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			  NETLINK_KOBJECT_UEVENT);
	CHECK(!bind(listener, (struct sockaddr *)&address, sizeof(address)));
}

static void collect(void)
{
	for (;; received++) {
		struct uevent *uevent = &uevents[received];

		CHECK(received < MAX_UEVENTS);
		uevent->size = recv(listener, uevent->strings, sizeof(uevent->strings) - 1, 0);
		if (uevent->size < 0)
			break;
		uevent->strings[uevent->size] = '\0';
	}

	if (errno != EAGAIN)
		FAIL("cannot receive uevents: %m");
}

static bool carries(const struct uevent *uevent, const char *variable)
{
	const char *at;

	for (at = uevent->strings; at < uevent->strings + uevent->size; at += strlen(at) + 1)
		if (!strcmp(at, variable))
			return true;

	return false;
}

int uevent_count(const char *device, const char *variable)
{
	char path[128];
	int i, count = 0;

	snprintf(path, sizeof(path), "DEVPATH=/devices/platform/%s", device_name(device));
	collect();
	for (i = 0; i < received; i++)
		count += carries(&uevents[i], path) && carries(&uevents[i], variable);

	return count;
}
