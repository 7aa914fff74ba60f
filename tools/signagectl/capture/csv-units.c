// SPDX-License-Identifier: GPL-2.0-only
/* Parses units of time and voltage: in a column's heading, under it, or in its cells. */
#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "csv.h"
#include "number.h"

#define BRACKETS	" _/[]()"

static bool parse_volt_unit(const char *text, int *shift)
{
	if (is_one_of(text, "v|volt|volts"))
		*shift = 6;
	else if (is_one_of(text, "mv|millivolt|millivolts"))
		*shift = 3;
	else if (is_one_of(text, "uv|\xc2\xb5v|\xb5v|\xce\xbcv"))
		*shift = 0;
	else if (!strcasecmp(text, "kv"))
		*shift = 9;
	else
		return false;

	return true;
}

bool csv_parse_volt_cell(const char *cell, s64 *microvolts)
{
	const char *unit = scan_decimal(cell, -9, microvolts);
	int shift;

	return unit && parse_volt_unit(unit + strspn(unit, " "), &shift) &&
	       scan_decimal(cell, shift, microvolts);
}

bool csv_parse_unit(const char *cell, struct heading *heading)
{
	char unit[24];
	size_t length;

	cell += strspn(cell, " [(");
	length = strcspn(cell, "])");
	if (cell[length] && cell[length + 1])
		return false;

	snprintf(unit, sizeof(unit), "%.*s", (int)length, cell);
	if (parse_time_unit(unit, &heading->shift))
		heading->time_unit = TIME_SCALED;
	else if (is_one_of(unit, "sequence|sample|samples"))
		heading->time_unit = TIME_SAMPLES;
	else if (parse_volt_unit(unit, &heading->shift))
		heading->in_volts = true;
	else
		return false;

	return true;
}

/* Split a heading into name and unit: "Time [s]", "time_ms", "in s", "CH1(mV)", "C1 in V". */
void csv_parse_heading(const char *cell, struct heading *heading)
{
	char *name = heading->name, *unit;
	size_t length;

	*heading = (struct heading){ };
	snprintf(name, NAME_SIZE, "%s", cell);
	for (length = strlen(name); length && strchr(BRACKETS, name[length - 1]); )
		length--;
	for (unit = name + length; unit > name && !strchr(BRACKETS, unit[-1]); )
		unit--;

	/* Treat a short heading such as "S" or "ns" as a channel's name, not as a unit. */
	if ((unit > name || length > 3) && csv_parse_unit(unit, heading) && unit > name) {
		while (unit > name && strchr(BRACKETS, unit[-1]))
			unit--;
		if (unit - name >= 2 && !strncasecmp(unit - 2, "in", 2) &&
		    (unit - name == 2 || unit[-3] == ' '))
			unit -= unit - name == 2 ? 2 : 3;
		*unit = '\0';
	} else if (heading->time_unit) {
		*name = '\0';
	} else if (length > 3 && !strncasecmp(name, "CH", 2) && isdigit(name[length - 2] & 0x7f) &&
		   name[length - 1] == 'V') {
		csv_parse_unit("V", heading);
		name[length - 1] = '\0';
	}

	if (!heading->time_unit &&
	    is_one_of(name, "index|sample number|sample no|sample #|sample index|sample_index"))
		heading->time_unit = TIME_SAMPLES;

	heading->names_time = !heading->in_volts &&
			      (is_one_of(name, "time|times|timestamp|t|x|x-axis") ||
			       heading->time_unit == TIME_SAMPLES ||
			       (heading->time_unit && !*name));
}

bool csv_parse_time_cell(const char *cell, int extra_shift, s64 *ns)
{
	char packed[48];
	size_t length = 0;
	const char *unit;
	int shift;

	/* Remove the spaces between groups of digits and before the unit. */
	for (; *cell && length < sizeof(packed) - 1; cell++)
		if (*cell != ' ')
			packed[length++] = *cell;
	packed[length] = '\0';

	unit = *cell ? NULL : scan_decimal(packed, -9, ns);
	return unit && parse_time_unit(unit, &shift) &&
	       scan_decimal(packed, shift + extra_shift, ns);
}

bool csv_parse_clock_cell(const char *cell, s64 *second, s64 *fraction_ns)
{
	struct tm date = { }, zone = { };
	const char *rest = strptime(cell, "%Y-%m-%d", &date);

	if (rest && (*rest == 'T' || *rest == ' '))
		cell = rest + 1;
	else
		date = (struct tm){ .tm_year = 70, .tm_mday = 1 };

	*fraction_ns = 0;
	rest = strptime(cell, "%H:%M:%S", &date);
	if (rest && (*rest == '.' || *rest == ','))
		rest = scan_decimal(rest, 9, fraction_ns);
	if (rest && *rest)
		rest = strptime(rest, "%z", &zone);
	if (!rest || *rest || *fraction_ns > 1000000000)
		return false;

	*second = (s64)timegm(&date) - zone.tm_gmtoff;
	return true;
}
