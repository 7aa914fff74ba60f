// SPDX-License-Identifier: GPL-2.0-only
/* Splits a line of CSV into cells. */
#include <ctype.h>
#include <string.h>

#include "csv.h"
#include "number.h"

static bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static bool is_no_break_space(const char *text)
{
	return text[0] == '\xc2' && text[1] == '\xa0';
}

static __always_inline char *trim_between(char *start, char *end)
{
	while (start < end && (is_blank(*start) || is_no_break_space(start)))
		start += is_blank(*start) ? 1 : 2;
	while (end > start &&
	       (is_blank(end[-1]) || (end - start >= 2 && is_no_break_space(end - 2))))
		end -= is_blank(end[-1]) ? 1 : 2;

	*end = '\0';
	return start;
}

char *trim(char *text)
{
	return trim_between(text, text + strlen(text));
}

/* Count the words of @line that are numbers, and the other words. */
static void count_words(const char *line, unsigned int *numbers, unsigned int *others)
{
	*numbers = 0;
	*others = 0;
	while (*(line += strspn(line, " \t"))) {
		const char *end = line + strcspn(line, " \t");
		s64 value;

		if (scan_decimal(line, -9, &value) == end)
			++*numbers;
		else
			++*others;
		line = end;
	}
}

/* Return true for a row like "0.25  12.0  3.3", as simulators and plotting programs write. */
static bool is_spaced_numbers(const char *line)
{
	unsigned int numbers, others;

	count_words(line, &numbers, &others);
	if (numbers < 2)
		return false;
	/* A column of text is allowed only if nothing else could be the delimiter. */
	if (others)
		return !strpbrk(line, ",;\t|") && isdigit(line[strspn(line, " +-.")] & 0x7f);
	if (!strchr(line, '\t'))
		return true;

	/* Among tabs, spaces are delimiters only if one stands directly between two numbers. */
	for (line += strspn(line, " \t"); *(line += strcspn(line, " \t"));) {
		size_t spaces = strspn(line, " ");

		if (line[spaces] && line[spaces] != '\t')
			return true;
		line += strspn(line, " \t");
	}

	return false;
}

/* Find the delimiter. Try the comma last: next to any other delimiter it is a decimal comma. */
char csv_delimiter(const char *line)
{
	/* In "Time interval<tab>:,20us" the tab only pads the key. */
	if (strstr(line, ":,"))
		return ',';
	if (!strstr(line, ", ") && is_spaced_numbers(line))
		return ' ';

	for (const char *delimiter = ";\t|"; *delimiter; delimiter++) {
		bool quoted = false;

		for (const char *c = line; *c; c++) {
			quoted ^= *c == '"';
			if (!quoted && *c == *delimiter)
				return *c;
		}
	}

	return ',';
}

/*
 * Remove the quotes from the cell at @line, in place. @end receives its new end. Return: its
 * old end.
 */
static char *unquote(char *line, char delimiter, char **end)
{
	bool quoted = false;
	char *out = line;

	for (; *line && (quoted || *line != delimiter); line++) {
		if (*line != '"')
			*out++ = *line;
		else if (quoted && line[1] == '"')
			*out++ = *line++;
		else
			quoted = !quoted;
	}

	*end = out;
	return line;
}

/* A quote without a partner, as in 5" cable, is an ordinary character. */
static bool has_paired_quotes(const char *line)
{
	unsigned int quotes = 0;

	for (; (line = strchr(line, '"')); line++)
		quotes++;

	return quotes && !(quotes % 2);
}

/* Return: the end of the word at @line. A unit in brackets, as in "time [s]", belongs to it. */
static char *find_word_end(char *line)
{
	char *end = line + strcspn(line, " \t"), *next = end + strspn(end, " \t");

	if (isalpha(*line & 0x7f) && (*next == '[' || *next == '('))
		return next + strcspn(next, " \t");

	return end;
}

/* Split @line in place; the cells of @row point into it. */
void csv_split(char *line, char delimiter, struct csv_row *row)
{
	bool has_quotes = has_paired_quotes(line), more = true;

	row->count = 0;
	for (size_t column = 0; more; column++) {
		char *cell, *out;

		while (delimiter == ' ' && is_blank(*line))
			line++;
		cell = line;
		if (has_quotes) {
			line = unquote(line, delimiter, &out);
		} else {
			line = delimiter == ' ' ? find_word_end(line) : strchrnul(line, delimiter);
			out = line;
		}
		more = *line++;

		cell = trim_between(cell, out);
		if (column < MAX_COLUMNS)
			row->cells[column] = cell;
		row->width = column + 1;
		if (*cell)
			row->count = column + 1;
	}
}

/* Return true for "#N/A", "#VALUE!" and so on, which are damaged values and not comments. */
static bool is_spreadsheet_error(const char *line)
{
	size_t length = strspn(line, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return !strncmp(line, "#N/A", 4) ||
	       (length > 3 && (line[length] == '!' || line[length] == '?'));
}

bool csv_is_comment(const char *line, char delimiter)
{
	while (is_blank(*line) || *line == '"')
		line++;

	/* If the delimiter is ";", a line may start with it because its first cell is empty. */
	if (*line == ';' && delimiter == ';')
		return !strchr("0123456789-\";", line[1 + strspn(line + 1, " ")]);

	if (*line == '#')
		return !is_spreadsheet_error(line);

	return *line == ';' || *line == '%' || (line[0] == '/' && line[1] == '/');
}
