// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <unistd.h>

#include "harness.h"

#define BUFFERS		8
#define BUFFER_SIZE	(128 * 1024)

static char *next_buffer(void)
{
	static char buffers[BUFFERS][BUFFER_SIZE];
	static unsigned int turn;

	return buffers[turn++ % BUFFERS];
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

const char *read_text(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *buffer = next_buffer();
	ssize_t got = -1;
	size_t size = 0;

	while (fd >= 0 && (got = read(fd, buffer + size, BUFFER_SIZE - 1 - size)) > 0)
		size += got;
	if (got < 0)
		FAIL("cannot read %s: %m", path);
	if (size == BUFFER_SIZE - 1)
		FAIL("%s is too long", path);
	close(fd);

	if (size && buffer[size - 1] == '\n')
		size--;
	buffer[size] = '\0';

	return buffer;
}

long long read_number(const char *path)
{
	const char *content = read_text(path);
	char *end;
	long long number = strtoll(content, &end, 10);

	if (end == content || *end)
		FAIL("%s holds '%s', not a number", path, content);

	return number;
}

static int write_formatted(const char *path, const char *format, va_list args)
{
	char content[256];
	int size = vsnprintf(content, sizeof(content), format, args);
	int fd, ret;

	CHECK_RANGE(size, 0, sizeof(content) - 1);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;

	ret = write(fd, content, size) < 0 ? -errno : 0;
	close(fd);

	return ret;
}

int try_write(const char *path, const char *format, ...)
{
	va_list args;
	int ret;

	va_start(args, format);
	ret = write_formatted(path, format, args);
	va_end(args);

	return ret;
}

void write_text(const char *path, const char *format, ...)
{
	va_list args;
	int ret;

	va_start(args, format);
	ret = write_formatted(path, format, args);
	va_end(args);

	if (ret)
		FAIL("cannot write '%s' to %s: %s", format, path, strerror(-ret));
}

long long field(const char *lines, const char *key)
{
	size_t length = strlen(key);
	const char *line;

	for (line = lines; *line; line += *line == '\n') {
		if (!strncmp(line, key, length) && (line[length] == ' ' || line[length] == '\t'))
			return strtoll(line + length, NULL, 10);
		line = strchrnul(line, '\n');
	}

	FAIL("no line starts with '%s'", key);
}

const char *device_name(const char *device)
{
	char path[PATH_MAX];

	if (board_is(OWN_BOARD))
		return device;

	snprintf(path, sizeof(path), "/sys/firmware/devicetree/base/sim-names/%s", device);

	return exists(path) ? read_text(path) : device;
}

const char *device_path(const char *device, const char *file)
{
	const char *name = device_name(device);
	bool on_i2c = name[1] == '-';
	char *path = next_buffer();

	snprintf(path, BUFFER_SIZE, "/sys/bus/%s/devices/%s/%s", on_i2c ? "i2c" : "platform", name,
		 file);

	return path;
}

const char *attribute(const char *device, const char *name)
{
	return read_text(device_path(device, name));
}

long long attribute_number(const char *device, const char *name)
{
	return read_number(device_path(device, name));
}

const char *backlight_path(const char *name)
{
	static char folder[PATH_MAX];
	char *path = next_buffer();
	glob_t found;

	if (!*folder && !glob("/sys/class/backlight/*", 0, NULL, &found)) {
		snprintf(folder, sizeof(folder), "%s", found.gl_pathv[0]);
		globfree(&found);
	}
	snprintf(path, BUFFER_SIZE, "%s/%s", *folder ? folder : "/sys/class/backlight", name);

	return path;
}

void set_brightness(int level)
{
	write_text(backlight_path("brightness"), "%d", level);
}

int brightness(void)
{
	return read_number(backlight_path("brightness"));
}
