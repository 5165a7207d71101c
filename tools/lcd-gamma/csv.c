// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "csv.h"

static bool is_separator(char c, char separator)
{
	return c == separator || (separator == ' ' && c == '\t');
}

static bool is_padding(char c)
{
	return c == ' ' || c == '\t' || c == '"' || c == '\'';
}

static const char *cell_end(const char *at, const char *line_end, char separator)
{
	bool quoted = false;

	for (; at < line_end && (quoted || !is_separator(*at, separator)); at++)
		quoted ^= *at == '"';

	return at;
}

static void split_line(const char *at, const char *line_end, char separator, struct csv_row *row)
{
	row->numbers = 0;
	row->words = 0;

	for (int i = 0; i < CSV_MAX_COLUMNS; i++) {
		struct csv_cell *cell = &row->cells[i];
		const char *start, *end;

		while (separator == ' ' && at < line_end && is_separator(*at, separator))
			at++;
		start = at;
		end = cell_end(at, line_end, separator);
		at = end + (end < line_end);

		while (start < end && is_padding(*start))
			start++;
		while (start < end && is_padding(end[-1]))
			end--;
		cell->text = start;
		cell->length = end - start;

		if (number_parse(start, cell->length, &cell->number))
			row->numbers |= 1U << i;
		else if (cell->length)
			row->words |= 1U << i;
	}
}

/* A spreadsheet's errors start with a hash too: #DIV/0!, #N/A, #NAME? and so on. */
static bool is_comment(const char *line)
{
	size_t capitals = *line == '#' ? strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") : 0;
	char next = capitals ? line[1 + capitals] : 0;

	return *line == '#' && next != '/' && next != '!' && next != '?';
}

bool csv_next(struct csv_reader *csv, struct csv_row *row)
{
	while (*csv->at) {
		const char *start = csv->at, *end = start + strcspn(start, "\n");

		csv->at = end + !!*end;
		row->line = ++csv->line;
		if (start == end)
			continue;

		split_line(start, end, csv->separator, row);
		row->comment = is_comment(start + strspn(start, " \t"));
		if (row->comment) {
			row->words |= row->numbers;
			row->numbers = 0;
		}
		if (row->numbers | row->words)
			return true;
	}

	return false;
}

struct csv_reader csv_open(const char *text)
{
	struct csv_reader best = { .at = text, .separator = ',' };
	unsigned int best_score = 0;

	/* The comma comes late, because it loses a tie: it may be the decimal mark. */
	for (const char *separator = ";\t|, "; *separator; separator++) {
		struct csv_reader csv = { .at = text, .separator = *separator };
		unsigned int score = 0;
		struct csv_row row;

		while (csv_next(&csv, &row))
			if (__builtin_popcount(row.numbers) >= 2)
				score += row.words ? 2 : 3;
		if (score > best_score) {
			best_score = score;
			best.separator = *separator;
		}
	}

	return best;
}
