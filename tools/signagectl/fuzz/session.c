// SPDX-License-Identifier: GPL-2.0-only
/*
 * Any bytes as the members of a session. They are packed here, since a mutated
 * archive seldom gets past its checksums.
 */
#include <string.h>

#include <zip.h>

#include "capture/capture.h"
#include "fuzz.h"

#define SEPARATOR	"\n--\n"

static FILE *pack(const u8 *data, size_t size)
{
	static const char * const names[] = {
		"metadata", "logic-1-1", "logic-1-2", "analog-1-3-1", "analog-1-3-2", "logic-1",
	};
	zip_t *zip = zip_open("fuzz.sr", ZIP_CREATE | ZIP_TRUNCATE, NULL);
	const u8 *end = data + size;

	for (size_t i = 0; i < ARRAY_SIZE(names) && data < end; i++) {
		const u8 *next = memmem(data, end - data, SEPARATOR, strlen(SEPARATOR));
		zip_source_t *member = zip_source_buffer(zip, data, (next ?: end) - data, 0);

		zip_set_file_compression(zip, zip_file_add(zip, names[i], member, 0), ZIP_CM_STORE,
					 0);
		data = next ? next + strlen(SEPARATOR) : end;
	}

	zip_close(zip);
	return fopen("fuzz.sr", "rb");
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	FILE *file = size ? pack(data, size) : NULL;
	struct capture *capture;

	if (!file)
		return 0;

	capture = allocate(sizeof(*capture));
	check_message(capture_read(capture, file) && capture_finish(capture));
	capture_free(capture);
	free(capture);
	fclose(file);
	return 0;
}
