// SPDX-License-Identifier: GPL-2.0-only
/* Reads lines of limited length from a UTF-8, UTF-16 or UTF-32 file, with any line endings. */
#include <errno.h>
#include <stddef.h>
#include <string.h>

#include "error.h"
#include "lines.h"

static bool read_raw(struct lines *lines)
{
	lines->raw_length += fread(lines->raw + lines->raw_length, 1,
				   sizeof(lines->raw) - lines->raw_length, lines->file);

	return !ferror(lines->file) || fail("%s", strerror(errno));
}

static void drop_raw(struct lines *lines, size_t count)
{
	lines->raw_length -= count;
	memmove(lines->raw, lines->raw + count, lines->raw_length);
}

bool lines_start_with(const struct lines *lines, const char *bytes, size_t length)
{
	return lines->raw_length >= length && !memcmp(lines->raw, bytes, length);
}

static const char *take_encoding(struct lines *lines)
{
	static const struct {
		const char *mark;
		size_t length;
		const char *encoding;
	} marks[] = {
		{ "\xef\xbb\xbf", 3, NULL },
		{ "\xff\xfe\0\0", 4, "UTF-32LE" },
		{ "\0\0\xfe\xff", 4, "UTF-32BE" },
		{ "\xff\xfe", 2, "UTF-16LE" },
		{ "\xfe\xff", 2, "UTF-16BE" },
	};
	const char *raw = lines->raw;

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		if (lines_start_with(lines, marks[i].mark, marks[i].length)) {
			drop_raw(lines, marks[i].length);
			return marks[i].encoding;
		}
	}

	/* Without a byte order mark, detect UTF-16 by the zero byte in each ASCII character. */
	if (lines->raw_length >= 4 && raw[0] && !raw[1] && raw[2] && !raw[3])
		return "UTF-16LE";
	if (lines->raw_length >= 4 && !raw[0] && raw[1] && !raw[2] && raw[3])
		return "UTF-16BE";

	return NULL;
}

bool lines_open(struct lines *lines, FILE *file)
{
	const char *encoding;

	memset(lines, 0, offsetof(struct lines, raw));
	*lines->text = '\0';
	lines->file = file;
	if (!read_raw(lines))
		return false;

	if (lines_start_with(lines, "<SALEAE>", 8))
		return fail("this is a binary export; export VCD or CSV");
	if (lines_start_with(lines, "PK\3\4", 4))
		return true;

	encoding = take_encoding(lines);
	if (!encoding)
		return true;

	lines->converter = iconv_open("UTF-8", encoding);
	if (lines->converter == (iconv_t)-1)
		return fail("this system cannot convert %s; save the file as UTF-8", encoding);

	lines->encoding = encoding;
	return true;
}

void lines_close(struct lines *lines)
{
	if (lines->encoding)
		iconv_close(lines->converter);
}

/* Append more input to @text, which has room for the whole of @raw in any encoding. */
static bool lines_refill(struct lines *lines)
{
	char *in = lines->raw, *out = lines->text + lines->end;
	size_t left, room = sizeof(lines->text) - 1 - lines->end;

	if (!read_raw(lines))
		return false;

	left = lines->raw_length;
	lines->ended = !left;
	if (lines->encoding) {
		/* Invalid bytes stay in @raw. A later call reports them, with their line number. */
		iconv(lines->converter, &in, &left, &out, &room);
		if (left && in == lines->raw)
			return fail_at(lines->number + 1, "this is not valid %s", lines->encoding);
	} else {
		out = mempcpy(out, in, left);
		in += left;
	}

	drop_raw(lines, in - lines->raw);
	lines->end = out - lines->text;
	*out = '\0';
	return true;
}

const char *lines_ahead(const struct lines *lines)
{
	return lines->text + lines->start;
}

static char *lines_fail(struct lines *lines)
{
	lines->failed = true;
	return NULL;
}

char *lines_next(struct lines *lines)
{
	for (;;) {
		char *line = lines->text + lines->start;
		size_t length = strcspn(line, "\r\n");
		bool whole = lines->start + length < lines->end;

		if (length > MAX_LINE) {
			fail_at(lines->number + 1, "it is longer than %d bytes", MAX_LINE);
			return lines_fail(lines);
		}
		if (whole && !line[length]) {
			fail_at(lines->number + 1, "a zero byte: this is not a text file");
			return lines_fail(lines);
		}

		if (whole || (lines->ended && length)) {
			bool rest_of_crlf = lines->after_cr && *line == '\n';

			lines->after_cr = line[length] == '\r';
			lines->start += length + whole;
			if (rest_of_crlf)
				continue;

			line[length] = '\0';
			lines->number++;
			return line;
		}
		if (lines->ended)
			return NULL;

		memmove(lines->text, line, length);
		lines->start = 0;
		lines->end = length;
		if (!lines_refill(lines))
			return lines_fail(lines);
	}
}
