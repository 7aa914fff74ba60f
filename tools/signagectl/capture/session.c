// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads sigrok's sessions. A session is a ZIP archive with a metadata file, numbered chunks of
 * logic samples, and numbered chunks of floats for each analogue channel.
 */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <zip.h>

#include "capture.h"
#include "csv.h"
#include "error.h"
#include "number.h"

#define MAX_UNPACKED_GIB	1
#define MAX_UNPACKED		((u64)MAX_UNPACKED_GIB << 30)
#define MAX_METADATA		65536
#define MAX_UNIT_SIZE		(MAX_CHANNELS / 8)
#define READ_SIZE		8192

/* The chunks that share a name, such as logic-1-1 and logic-1-2. */
struct stream {
	char name[NAME_SIZE];
	size_t unit;		/* bytes in a sample */
	zip_int64_t chunks, next_chunk;
	bool numbered;
	u64 size;
	zip_file_t *chunk;
	u64 chunk_left;
	size_t at, length;
	u8 block[READ_SIZE];
};

struct probe {
	u32 signals;
	bool analogue;
	size_t number;		/* from 1 */
	struct stream stream;	/* if analogue */
};

struct session {
	struct capture *capture;
	zip_t *zip;
	struct stream logic;
	size_t count;
	struct probe probes[SIGNAL_COUNT];
	char metadata[MAX_METADATA + 1];
};

static bool fail_damaged(const char *why)
{
	return fail("this session is damaged: %s", why);
}

static bool fail_too_large(void)
{
	return fail("this session unpacks to more than %d GiB; sample more slowly, or export VCD",
		    MAX_UNPACKED_GIB);
}

/* Copy a pipe to a temporary file, because reading a ZIP archive needs to seek. */
static FILE *copy_to_temporary(struct lines *lines, FILE *file)
{
	size_t length = lines->raw_length;
	FILE *copy = open_temporary();
	bool ok = copy;

	for (u64 size = 0; ok && length; length = fread(lines->raw, 1, sizeof(lines->raw), file)) {
		size += length;
		ok = size > MAX_UNPACKED ? fail_too_large() :
		     fwrite(lines->raw, 1, length, copy) == length;
	}
	if (ok && !ferror(file) && !fflush(copy))
		return copy;

	fail("cannot copy the session to a temporary file: %s", strerror(errno));
	if (copy)
		fclose(copy);
	return NULL;
}

static zip_t *open_archive(struct lines *lines, FILE *file)
{
	struct stat status;
	zip_source_t *source;
	zip_error_t error;
	zip_t *zip = NULL;
	FILE *own;

	if (!fstat(fileno(file), &status) && S_ISREG(status.st_mode))
		own = fdopen(dup(fileno(file)), "rb");
	else
		own = copy_to_temporary(lines, file);
	if (!own) {
		fail("%s", strerror(errno));
		return NULL;
	}

	rewind(own);
	zip_error_init(&error);
	source = zip_source_filep_create(own, 0, -1, &error);
	if (source)
		zip = zip_open_from_source(source, ZIP_RDONLY, &error);
	else
		fclose(own);
	if (!zip) {
		fail_damaged(zip_error_strerror(&error));
		zip_source_free(source);
	}

	zip_error_fini(&error);
	return zip;
}

static bool size_is_legal(zip_t *zip)
{
	zip_stat_t entry;
	u64 size = 0;

	for (zip_int64_t i = 0; i < zip_get_num_entries(zip, 0); i++) {
		if (zip_stat_index(zip, i, 0, &entry))
			return fail_damaged(zip_strerror(zip));

		size += min_t(u64, entry.size, MAX_UNPACKED + 1);
		if (size > MAX_UNPACKED)
			return fail_too_large();
	}

	return true;
}

static bool add_probe(struct session *session, const char *number, const char *name, bool analogue)
{
	struct channels *channels = &session->capture->channels;
	const char * const names[] = { name, NULL };
	u32 signals = channels_match(channels, names);
	struct probe *probe;
	s64 value;

	if (!parse_whole(number, 1, MAX_CHANNELS, &value))
		return fail("the session's channels must have numbers from 1 to %d", MAX_CHANNELS);
	if (!channels_add(channels, name, signals, 0))
		return false;
	if (!signals)
		return true;

	probe = &session->probes[session->count++];
	probe->signals = signals;
	probe->analogue = analogue;
	probe->number = value;
	probe->stream.unit = sizeof(float);
	snprintf(probe->stream.name, NAME_SIZE, "analog-1-%zu", probe->number);
	return true;
}

static bool take_setting(struct session *session, const char *key, const char *value)
{
	s64 number;
	double hz;

	if (!strncmp(key, "probe", 5))
		return add_probe(session, key + 5, value, false);
	if (!strncmp(key, "analog", 6))
		return add_probe(session, key + 6, value, true);

	if (!strcmp(key, "samplerate") && parse_rate(value, &hz))
		capture_state_rate(session->capture, hz);
	else if (!strcmp(key, "capturefile"))
		snprintf(session->logic.name, NAME_SIZE, "%s", value);
	else if (!strcmp(key, "unitsize") && parse_whole(value, 1, MAX_UNIT_SIZE, &number))
		session->logic.unit = number;

	return true;
}

static bool read_metadata(struct session *session)
{
	zip_file_t *file = zip_fopen(session->zip, "metadata", 0);
	char *rest = session->metadata, *line;
	zip_int64_t length, more;

	if (!file)
		return fail("this archive is not a sigrok session; export VCD or CSV");

	/* Read once more: libzip verifies the checksum only when a read reaches the end. */
	length = zip_fread(file, session->metadata, MAX_METADATA);
	more = length < 0 ? -1 : zip_fread(file, session->logic.block, 1);
	zip_fclose(file);
	if (more)
		return fail_damaged("its metadata is unreadable, or longer than 64 KiB");

	while ((line = strsep(&rest, "\r\n"))) {
		char *key = strsep(&line, "=");

		if (!strncmp(key, "[device", 7) && strcmp(key, "[device 1]"))
			return fail("this session has several devices; export VCD or CSV");
		if (line && !take_setting(session, trim(key), trim(line)))
			return false;
	}

	return channels_check(&session->capture->channels, 0, "") &&
	       (session->capture->file.sample_hz ||
		fail("this session does not state its sample rate; give --sample-rate"));
}

/* Count the chunks first, so that a missing one is an error and not an early end. */
static bool measure_stream(zip_t *zip, struct stream *stream)
{
	size_t length = strlen(stream->name);
	zip_stat_t entry;

	for (zip_int64_t i = 0; i < zip_get_num_entries(zip, 0); i++) {
		if (zip_stat_index(zip, i, 0, &entry) ||
		    strncmp(entry.name, stream->name, length) ||
		    (entry.name[length] && entry.name[length] != '-'))
			continue;

		stream->numbered |= !!entry.name[length];
		stream->chunks++;
		stream->size += entry.size;
	}

	return (stream->unit && stream->size && !(stream->size % stream->unit)) ||
	       fail_damaged("a channel is empty, or its last sample is incomplete");
}

static bool open_chunk(zip_t *zip, struct stream *stream)
{
	char name[NAME_SIZE + 24];
	zip_stat_t entry;

	if (stream->next_chunk++ == stream->chunks)
		return fail_damaged("it has fewer samples than it states");

	snprintf(name, sizeof(name), stream->numbered ? "%s-%lld" : "%s", stream->name,
		 (long long)stream->next_chunk);
	stream->chunk = zip_stat(zip, name, 0, &entry) ? NULL : zip_fopen(zip, name, 0);
	if (!stream->chunk)
		return fail("this session is damaged: %s: %s", name, zip_strerror(zip));

	stream->chunk_left = entry.size;
	return true;
}

static bool close_chunk(struct stream *stream)
{
	u8 beyond;
	bool ok = !zip_fread(stream->chunk, &beyond, 1);

	zip_fclose(stream->chunk);
	stream->chunk = NULL;
	return ok || fail_damaged("a chunk has the wrong size or checksum");
}

/* Return: the next sample, or NULL after fail(). */
static const u8 *next_sample(zip_t *zip, struct stream *stream)
{
	while (stream->length - stream->at < stream->unit) {
		zip_int64_t got;

		stream->length -= stream->at;
		memmove(stream->block, stream->block + stream->at, stream->length);
		stream->at = 0;
		if (!stream->chunk && !open_chunk(zip, stream))
			return NULL;

		got = zip_fread(stream->chunk, stream->block + stream->length,
				min_t(u64, READ_SIZE - stream->length, stream->chunk_left));
		if (got < 0 || (!got && stream->chunk_left)) {
			fail_damaged("a chunk cannot be unpacked");
			return NULL;
		}

		stream->length += got;
		stream->chunk_left -= got;
		if (!stream->chunk_left && !close_chunk(stream))
			return NULL;
	}

	stream->at += stream->unit;
	return stream->block + stream->at - stream->unit;
}

static bool read_analogue(struct session *session, struct probe *probe)
{
	const u8 *bytes = next_sample(session->zip, &probe->stream);
	float volts;
	u32 bits;

	if (!bytes)
		return false;

	memcpy(&bits, bytes, sizeof(bits));
	bits = le32_to_cpu(bits);
	memcpy(&volts, &bits, sizeof(volts));
	if (isinf(volts))
		return capture_set_value(session->capture, probe->signals,
					 volts > 0 ? CLIPPED : -CLIPPED);
	if (!(fabsf(volts) <= MAX_VOLTS))
		return fail("%s must be a number of volts", first_name(probe->signals));

	return capture_set_value(session->capture, probe->signals, llround(volts * 1e6));
}

static bool read_sample(struct session *session, u64 index, const u8 *logic)
{
	struct capture *capture = session->capture;

	if (!capture_set_time(capture, llround(index * capture->file.interval_ns)))
		return false;

	for (size_t i = 0; i < session->count; i++) {
		struct probe *probe = &session->probes[i];
		size_t bit = probe->number - 1;

		if (probe->analogue ? !read_analogue(session, probe) :
		    !capture_set_value(capture, probe->signals,
				       logic[bit / 8] & BIT(bit % 8) ? VOLT : 0))
			return false;
	}

	return true;
}

/* Skip samples equal to the previous one, except the block's last. Return: how many. */
static size_t skip_repeats(struct stream *stream)
{
	const u8 *first = stream->block + stream->at, *next = first;
	const u8 *end = stream->block + stream->length - stream->unit;
	size_t count;

	while (next < end && *next == *(next - stream->unit))
		next++;

	count = (next - first) / stream->unit;
	stream->at += count * stream->unit;
	return count;
}

static bool read_samples(struct session *session)
{
	bool has_logic = false, has_analogue = false;
	u64 samples = 0;

	for (size_t i = 0; i < session->count; i++) {
		struct probe *probe = &session->probes[i];
		struct stream *stream = probe->analogue ? &probe->stream : &session->logic;

		if (!stream->size && !measure_stream(session->zip, stream))
			return false;
		if (!probe->analogue && probe->number > 8 * stream->unit)
			return fail_damaged("a channel's number exceeds the bits in a sample");
		if (samples && samples != stream->size / stream->unit)
			return fail("the session's channels differ in length; export CSV");

		samples = stream->size / stream->unit;
		has_logic |= !probe->analogue;
		has_analogue |= probe->analogue;
	}

	session->capture->file.has_rows = has_analogue;
	for (u64 index = 0; index < samples; index++) {
		const u8 *logic = has_logic ? next_sample(session->zip, &session->logic) : NULL;

		if ((has_logic && !logic) || !read_sample(session, index, logic))
			return false;
		if (!has_analogue)
			index += skip_repeats(&session->logic);
	}

	return true;
}

bool session_read(struct capture *capture, FILE *file)
{
	zip_t *zip = open_archive(&capture->lines, file);
	struct session *session;
	bool ok;

	if (!zip)
		return false;

	session = allocate(sizeof(*session));
	session->capture = capture;
	session->zip = zip;
	ok = size_is_legal(zip) && read_metadata(session) && read_samples(session);

	for (size_t i = 0; i <= session->count; i++) {
		struct stream *stream = i < session->count ? &session->probes[i].stream :
							     &session->logic;

		if (stream->chunk)
			zip_fclose(stream->chunk);
	}
	zip_discard(zip);
	free(session);
	return ok;
}
