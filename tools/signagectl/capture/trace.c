// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each point is stored as the change of time step and the change of value, as variable-length
 * integers with seven bits in each byte. That takes about four bytes for a sample.
 */
#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "error.h"
#include "trace.h"

#define MAX_POINT_SIZE	20

static const char *temporary_directory(void)
{
	const char *directory = getenv("TMPDIR");

	return directory && *directory ? directory : "/tmp";
}

static bool fail_temporary(void)
{
	return fail("cannot keep a long capture in %s: %s; set TMPDIR to another directory",
		    temporary_directory(), strerror(errno));
}

FILE *open_temporary(void)
{
	char path[PATH_MAX];
	FILE *file;
	int fd;

	snprintf(path, sizeof(path), "%s/signagectl-XXXXXX", temporary_directory());
	fd = mkstemp(path);
	file = fd < 0 ? NULL : fdopen(fd, "w+b");
	if (!file)
		fail_temporary();
	if (fd >= 0)
		unlink(path);

	return file;
}

static bool trace_write_out(struct trace *trace)
{
	if (trace->spilled >= (s64)MAX_TRACE_GIB << 30)
		return fail("one channel's changes take more than %d GiB; export a shorter time",
			    MAX_TRACE_GIB);

	trace->spill = trace->spill ?: open_temporary();
	if (!trace->spill)
		return false;
	if (fwrite(trace->buffer, 1, trace->length, trace->spill) != trace->length ||
	    fflush(trace->spill))
		return fail_temporary();

	trace->spilled += trace->length;
	trace->length = 0;
	return true;
}

static u8 *put_number(u8 *to, u64 number)
{
	/* Zigzag encoding: move the sign to bit 0, so that small negative numbers are short too. */
	u64 folded = number << 1 ^ -(number >> 63);

	for (; folded >= 0x80; folded >>= 7)
		*to++ = folded | 0x80;
	*to++ = folded;
	return to;
}

static void count_value(struct trace *trace, s64 value)
{
	if (llabs(value) == CLIPPED) {
		if (!trace->clipped++)
			trace->first_clipped_at = trace->latest.time;
		trace->clipped_high |= value > 0;
		return;
	}

	if (trace->count == trace->clipped) {
		trace->lowest = value;
		trace->highest = value;
	}
	trace->zeros += !value;
	trace->ones += value == VOLT;
	trace->voltages += value && value != VOLT;
	trace->graded |= trace->lowest != trace->highest && value != trace->lowest &&
			 value != trace->highest;
	trace->lowest = min(trace->lowest, value);
	trace->highest = max(trace->highest, value);
}

static bool store_latest(struct trace *trace)
{
	s64 value = trace->latest.value, step = trace->latest.time - trace->stored.time;
	u8 *to = trace->buffer + trace->length;

	if (trace->count && value == trace->stored.value)
		return true;

	trace->shortest_step = trace->count ? min(trace->shortest_step, step) : NO_TIME;
	count_value(trace, value);

	to = put_number(to, (u64)step - trace->step);
	to = put_number(to, value - trace->stored.value);
	trace->length = to - trace->buffer;
	trace->stored = trace->latest;
	trace->step = step;
	trace->count++;
	return trace->length <= TRACE_BUFFER_SIZE - MAX_POINT_SIZE || trace_write_out(trace);
}

bool trace_add(struct trace *trace, s64 time, s64 value)
{
	if (!trace->begun)
		trace->first_at = time;
	else if (time != trace->latest.time && !store_latest(trace))
		return false;

	trace->lost_pulses += trace->count && !trace->voltages && time == trace->latest.time &&
			      value == trace->stored.value;
	trace->begun = true;
	trace->latest = (struct point){ time, value };
	return true;
}

bool trace_finish(struct trace *trace)
{
	if (!store_latest(trace))
		return false;

	/* If every high sample is clipped, raise the maximum so that they still read as high. */
	if (trace->clipped_high && trace->highest < VOLT / 4)
		trace->highest = VOLT;
	return true;
}

void trace_free(struct trace *trace)
{
	if (trace && trace->spill)
		fclose(trace->spill);
	free(trace);
}

/* Return: false at the end. */
static bool cursor_refill(struct cursor *cursor)
{
	const struct trace *trace = cursor->trace;
	ssize_t length;

	if (cursor->offset == trace->spilled) {
		if (cursor->in_memory || !trace->length)
			return false;

		cursor->in_memory = true;
		cursor->next = trace->buffer;
		cursor->end = trace->buffer + trace->length;
		return true;
	}

	length = pread(fileno(trace->spill), cursor->buffer, CURSOR_BUFFER_SIZE, cursor->offset);
	if (length <= 0)
		return fail_temporary();

	cursor->offset += length;
	cursor->next = cursor->buffer;
	cursor->end = cursor->buffer + length;
	return true;
}

/* Fast path: decode up to four bytes without branching on the length, which noise makes random. */
static __always_inline bool take_short_number(struct cursor *cursor, u64 *folded)
{
	u32 bytes, ends;

	if (cursor->end - cursor->next < sizeof(bytes))
		return false;

	memcpy(&bytes, cursor->next, sizeof(bytes));
	bytes = le32toh(bytes);
	ends = ~bytes & 0x80808080;
	if (!ends)
		return false;

	cursor->next += __builtin_ctz(ends) / 8 + 1;
	bytes &= ends ^ (ends - 1);
	*folded = (bytes & 0x7f) | (bytes >> 1 & 0x7f << 7) | (bytes >> 2 & 0x7f << 14) |
		  (bytes >> 3 & 0x7f << 21);
	return true;
}

static __always_inline bool take_number(struct cursor *cursor, u64 *number)
{
	u64 folded = 0;
	u8 byte = take_short_number(cursor, &folded) ? 0 : 0x80;

	for (int shift = 0; byte & 0x80; shift += 7) {
		if (cursor->next == cursor->end && !cursor_refill(cursor))
			return false;
		byte = *cursor->next++;
		folded |= (u64)(byte & 0x7f) << shift;
	}

	*number = folded >> 1 ^ -(folded & 1);
	return true;
}

void cursor_advance(struct cursor *cursor)
{
	/* Evenly spaced samples have no change of step, which is one zero byte. */
	bool same_step = cursor->next != cursor->end && !*cursor->next;
	u64 step = 0, change;

	if (same_step)
		cursor->next++;
	if ((!same_step && !take_number(cursor, &step)) || !take_number(cursor, &change)) {
		cursor->point.time = NO_TIME;
		return;
	}

	cursor->step += step;
	cursor->point.time += cursor->step;
	cursor->value += change;
	cursor->point.value = clamp(cursor->value, cursor->trace->lowest, cursor->trace->highest);
}

void cursor_start(struct cursor *cursor, const struct trace *trace)
{
	memset(cursor, 0, offsetof(struct cursor, buffer));
	cursor->trace = trace;
	cursor_advance(cursor);
}
