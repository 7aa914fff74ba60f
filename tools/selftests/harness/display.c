// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

#define MAX_FRAMEBUFFERS	32
#define MAX_PROPERTIES		64

struct object {
	uint32_t id;
	drmModePropertyPtr properties[MAX_PROPERTIES];
};

static struct display {
	bool open;
	int fd;
	drmModeConnector *probed;
	struct object connector, crtc, plane;
	uint32_t format;
	struct framebuffer framebuffers[MAX_FRAMEBUFFERS], *shown;
} display;

const char *card_of(const char *host)
{
	static char path[32];
	glob_t found;

	if (glob(device_path(host, "drm/card*"), 0, NULL, &found))
		return "/dev/dri/none";

	snprintf(path, sizeof(path), "/dev/dri%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	return path;
}

void wait_for_display(void)
{
	int64_t start = now_ns();

	while (!exists(CARD))
		if (!keep_waiting(start, 2000))
			FAIL("no display; deferred: %s", read_text(DEBUGFS "devices_deferred"));
}

static void read_object(struct object *object, uint32_t id, uint32_t type)
{
	drmModeObjectProperties *list = drmModeObjectGetProperties(display.fd, id, type);
	unsigned int i;

	CHECK(list && list->count_props < MAX_PROPERTIES);
	object->id = id;
	for (i = 0; i < list->count_props; i++)
		object->properties[i] = drmModeGetProperty(display.fd, list->props[i]);
	drmModeFreeObjectProperties(list);
}

int display_fd(void)
{
	drmModePlaneRes *planes;
	drmModeRes *resources;

	if (display.open)
		return display.fd;

	display.fd = open(CARD, O_RDWR | O_CLOEXEC);
	if (display.fd < 0)
		FAIL("cannot open %s: %m", CARD);
	display.open = true;
	CHECK(!drmSetClientCap(display.fd, DRM_CLIENT_CAP_ATOMIC, 1));

	resources = drmModeGetResources(display.fd);
	planes = drmModeGetPlaneResources(display.fd);
	CHECK(resources && planes);
	CHECK(resources->count_connectors);
	display.probed = drmModeGetConnector(display.fd, resources->connectors[0]);
	CHECK(display.probed);
	read_object(&display.connector, resources->connectors[0], DRM_MODE_OBJECT_CONNECTOR);
	read_object(&display.crtc, resources->crtcs[0], DRM_MODE_OBJECT_CRTC);
	read_object(&display.plane, planes->planes[0], DRM_MODE_OBJECT_PLANE);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);

	return display.fd;
}

void display_close(void)
{
	unsigned int i;

	if (!display.open)
		return;

	/* Without a framebuffer, tidss goes on sending black. */
	if (board_is(AM62))
		display_off();

	for (i = 0; i < MAX_FRAMEBUFFERS; i++)
		if (display.framebuffers[i].map)
			munmap(display.framebuffers[i].map, display.framebuffers[i].size);
	for (i = 0; i < MAX_PROPERTIES; i++) {
		drmModeFreeProperty(display.connector.properties[i]);
		drmModeFreeProperty(display.crtc.properties[i]);
		drmModeFreeProperty(display.plane.properties[i]);
	}
	drmModeFreeConnector(display.probed);
	close(display.fd);
	display = (struct display){ };
}

const drmModeConnector *connector(void)
{
	display_fd();

	return display.probed;
}

static uint32_t property_id(const struct object *object, const char *name)
{
	unsigned int i;

	for (i = 0; object->properties[i]; i++)
		if (!strcmp(object->properties[i]->name, name))
			return object->properties[i]->prop_id;

	return 0;
}

int64_t connector_property(const char *name)
{
	int fd = display_fd();
	drmModeObjectProperties *list =
		drmModeObjectGetProperties(fd, display.connector.id, DRM_MODE_OBJECT_CONNECTOR);
	int64_t value = -1;
	unsigned int i;

	CHECK(list);
	for (i = 0; i < list->count_props; i++)
		if (list->props[i] == property_id(&display.connector, name))
			value = list->prop_values[i];
	drmModeFreeObjectProperties(list);

	return value;
}

int connector_bpc(void)
{
	return field(read_text(text(DEBUGFS "dri/0/LVDS-%u/output_bpc",
				    connector()->connector_type_id)), "Maximum:");
}

void use_format(uint32_t format)
{
	display.format = format;
}

static struct framebuffer *framebuffer_for(const drmModeModeInfo *mode)
{
	uint32_t format = display.format ?: DRM_FORMAT_XRGB8888;
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	struct framebuffer *fb;

	for (fb = display.framebuffers; fb->id; fb++) {
		if (fb->width == mode->hdisplay && fb->height == mode->vdisplay &&
		    fb->format == format)
			return fb;
		CHECK(fb < &display.framebuffers[MAX_FRAMEBUFFERS - 1]);
	}

	CHECK(!drmModeCreateDumbBuffer(display.fd, mode->hdisplay, mode->vdisplay, 32, 0, handles,
				       pitches, &fb->size));
	CHECK(!drmModeAddFB2(display.fd, mode->hdisplay, mode->vdisplay, format, handles, pitches,
			     offsets, &fb->id, 0));
	fb->handle = handles[0];
	fb->pitch = pitches[0];
	fb->format = format;
	fb->width = mode->hdisplay;
	fb->height = mode->vdisplay;

	return fb;
}

const struct framebuffer *framebuffer(void)
{
	struct framebuffer *fb = display.shown;
	uint64_t offset;

	CHECK(fb);
	if (!fb->map) {
		CHECK(!drmModeMapDumbBuffer(display.fd, fb->handle, &offset));
		fb->map = mmap(NULL, fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, display.fd,
			       offset);
		CHECK(fb->map != MAP_FAILED);
	}

	return fb;
}

static drmModeAtomicReq *new_request(void)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	CHECK(request);
	display_fd();

	return request;
}

static void put(drmModeAtomicReq *request, const struct object *object, const char *name,
		uint64_t value)
{
	CHECK(drmModeAtomicAddProperty(request, object->id, property_id(object, name), value) > 0);
}

static int commit(drmModeAtomicReq *request, uint32_t flags)
{
	int ret = drmModeAtomicCommit(display.fd, request, flags | DRM_MODE_ATOMIC_ALLOW_MODESET,
				      NULL);

	drmModeAtomicFree(request);

	return ret;
}

static void put_pipe(drmModeAtomicReq *request, uint32_t mode_blob, uint32_t fb_id)
{
	uint32_t crtc_id = mode_blob ? display.crtc.id : 0;

	put(request, &display.connector, "CRTC_ID", crtc_id);
	put(request, &display.crtc, "MODE_ID", mode_blob);
	put(request, &display.crtc, "ACTIVE", !!mode_blob);
	put(request, &display.plane, "CRTC_ID", crtc_id);
	put(request, &display.plane, "FB_ID", fb_id);
}

int commit_mode(drmModeModeInfo mode, uint32_t flags)
{
	drmModeAtomicReq *request = new_request();
	struct framebuffer *fb = framebuffer_for(&mode);
	uint32_t blob;
	int ret;

	ret = drmModeCreatePropertyBlob(display.fd, &mode, sizeof(mode), &blob);
	if (ret) {
		drmModeAtomicFree(request);
		return ret;
	}

	put_pipe(request, blob, fb->id);
	put(request, &display.plane, "SRC_W", (uint64_t)fb->width << 16);
	put(request, &display.plane, "SRC_H", (uint64_t)fb->height << 16);
	put(request, &display.plane, "CRTC_W", fb->width);
	put(request, &display.plane, "CRTC_H", fb->height);

	ret = commit(request, flags);
	drmModeDestroyPropertyBlob(display.fd, blob);
	if (!ret && !(flags & DRM_MODE_ATOMIC_TEST_ONLY))
		display.shown = fb;

	return ret;
}

int set_mode(drmModeModeInfo mode)
{
	return commit_mode(mode, 0);
}

int test_mode(drmModeModeInfo mode)
{
	return commit_mode(mode, DRM_MODE_ATOMIC_TEST_ONLY);
}

static int set_active(bool active)
{
	drmModeAtomicReq *request = new_request();

	put(request, &display.crtc, "ACTIVE", active);

	return commit(request, 0);
}

int blank(void)
{
	return set_active(false);
}

int unblank(void)
{
	return set_active(true);
}

int display_off(void)
{
	drmModeAtomicReq *request = new_request();

	put_pipe(request, 0, 0);

	return commit(request, 0);
}

int page_flip(void)
{
	drmModeAtomicReq *request = new_request();
	int ret;

	put(request, &display.crtc, "ACTIVE", 1);
	put(request, &display.plane, "FB_ID", display.shown->id);
	ret = drmModeAtomicCommit(display.fd, request, 0, NULL);
	drmModeAtomicFree(request);

	return ret;
}

void light_up(void)
{
	CHECK_EQ(set_mode(preferred_mode()), 0);
	wait_lit();
}
