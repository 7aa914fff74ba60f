// SPDX-License-Identifier: GPL-2.0-only
/* Checks a GPIO property: its controller, its lines and their polarity. */
#include "checks.h"

#define GPIO_ACTIVE_LOW	1

const struct property *find_pins(const struct node *node, const char *name)
{
	return find_property(node, text("%s-gpios", name)) ?:
	       find_property(node, text("%s-gpio", name));
}

bool is_active_low(const struct reference *line)
{
	return line->num_cells > 1 && line->cells[line->num_cells - 1] & GPIO_ACTIVE_LOW;
}

/* Return the number of lines, or U32_MAX if it is unknown. */
static u32 count_lines(const struct node *controller)
{
	if (match_compatible(controller, "*ca6408 *cal6408 *ca953[48] *ca955[47] *,pcf8574*"))
		return 8;
	if (match_compatible(controller, "*ca6416 *cal6416 *ca953[59] *ca9555 *,pcf8575"))
		return 16;

	return read_cell(controller, "ngpios", U32_MAX);
}

void check_lines(const struct node *node, const struct property *property, unsigned int max,
		 struct references *list)
{
	check_references(node, property->name, "gpio", max, list);
	for (unsigned int i = 0; i < list->count; i++) {
		const struct reference *line = &list->entries[i];
		u32 lines = count_lines(line->provider);

		if (!line->provider)
			continue;

		if (line->num_cells <= 2 && line->cells[0] >= lines)
			add_error(node, property->name,
				  text("it names line %u, but %s has only %u lines", line->cells[0],
				       path_of(line->provider), lines),
				  NO_PROBE, "Correct the line's number; the first line is 0.");
		check_claim(node, property, line, false);
	}
}

void check_pins(const struct node *node, const char *name, unsigned int max,
		enum polarity expected, const char *harm)
{
	const struct property *property = find_pins(node, name);
	bool low = expected == ACTIVE_LOW;
	struct references list;

	if (!property)
		return;

	check_lines(node, property, max, &list);
	for (unsigned int i = 0; expected != EITHER_POLARITY && i < list.count; i++)
		if (list.entries[i].provider && is_active_low(&list.entries[i]) != low)
			add_warning(node, property->name,
				    text("it is active %s, but the signal is active %s",
					 low ? "high" : "low", low ? "low" : "high"),
				    harm,
				    text("Use GPIO_ACTIVE_%s, unless the board inverts the signal.",
					 low ? "LOW" : "HIGH"));
}
