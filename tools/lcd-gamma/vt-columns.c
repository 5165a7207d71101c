// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <math.h>
#include <string.h>

#include <linux/kernel.h>

#include "lcd-gamma.h"
#include "vt-columns.h"

/* Above this, a column is not a fraction, even a noisy one. */
#define MAX_FRACTION	1.1

struct column {
	/* What the header or the cells call it. */
	bool headed;
	bool named_volts;
	bool named_light;
	bool named_other;
	enum unit unit;
	/* Its values. */
	double highest;
	double last;
	double step;
	bool uneven;
	bool fractional;
};

/* Whether the cell has one of the words. One that ends in '*' may go on. */
static bool has_word(const struct csv_cell *cell, const char * const *words)
{
	for (int at = 0; at < cell->length; at++) {
		if (at && isalpha(cell->text[at - 1]) && cell->text[at] != '%')
			continue;
		for (const char * const *word = words; *word; word++) {
			int length = strcspn(*word, "*"), end = at + length;

			if (end <= cell->length && !strncasecmp(cell->text + at, *word, length) &&
			    ((*word)[length] || end == cell->length || !isalpha(cell->text[end])))
				return true;
		}
	}

	return false;
}

#define HAS_WORD(cell, ...)	has_word(cell, (const char * const []){ __VA_ARGS__, NULL })

static void read_heading(struct column *column, const struct csv_cell *cell)
{
	column->headed |= cell->length;
	if (HAS_WORD(cell, "mv", "mvrms", "millivolt*"))
		column->unit = UNIT_MILLIVOLT;
	if (HAS_WORD(cell, "uv", "microvolt*"))
		column->unit = UNIT_MICROVOLT;

	column->named_volts |= column->unit != UNIT_NONE ||
			       HAS_WORD(cell, "v", "vrms", "vlc", "volt*", "spannung", "tension");
	column->named_light |= HAS_WORD(cell, "t", "%*", "trans*", "lum*", "light*", "bright*",
					"intens*", "photo*", "cd", "nit*", "percent*", "ppm");
	column->named_other |= HAS_WORD(cell, "time*", "temp*", "date", "index", "freq*", "humid*");
}

/* The columns that hold numbers in the most rows. */
static unsigned int usual_numbers(struct csv_reader csv)
{
	unsigned int rows[CSV_MAX_COLUMNS] = {}, most = 0, usual = 0;
	struct csv_row row;

	while (csv_next(&csv, &row))
		if (__builtin_popcount(row.numbers) >= 2)
			for (int i = 0; i < CSV_MAX_COLUMNS; i++)
				most = max(most, rows[i] += row.numbers >> i & 1);

	for (int i = 0; i < CSV_MAX_COLUMNS; i++)
		if (rows[i] > most / 2)
			usual |= 1U << i;

	return usual;
}

/* The header is the last one or two rows of words above the data: names, then perhaps units. */
static unsigned int read_header(struct csv_reader csv, unsigned int usual, struct column *columns)
{
	struct csv_row row, header[2] = {};

	while (csv_next(&csv, &row) && (row.numbers & usual) != usual) {
		if (row.numbers & usual || __builtin_popcount(row.words & usual) < 2)
			continue;
		header[0] = header[1];
		header[1] = row;
	}

	for (int h = 0; h < 2; h++) {
		/* Split at spaces, a heading of two words would shift those after it. */
		if (csv.separator == ' ' && header[h].words != usual)
			continue;
		for (int i = 0; i < CSV_MAX_COLUMNS; i++)
			read_heading(&columns[i], &header[h].cells[i]);
	}

	return header[1].line;
}

static void read_values(struct csv_reader csv, unsigned int usual, struct column *columns)
{
	unsigned int count = 0;
	struct csv_row row;

	while (csv_next(&csv, &row)) {
		if ((row.numbers & usual) != usual)
			continue;
		for (int i = 0; i < CSV_MAX_COLUMNS; i++) {
			const struct number *number = &row.cells[i].number;
			struct column *column = &columns[i];
			double step;

			if (!(usual >> i & 1))
				continue;
			step = number->value - column->last;
			column->uneven |= count > 1 && fabs(step - column->step) > fabs(step) / 10;
			column->step = step;
			column->last = number->value;
			column->highest = fmax(column->highest, number->value);
			column->fractional |= number->value != floor(number->value);
			column->named_light |= number->unit == UNIT_PERCENT;
			column->named_volts |= number->unit && number->unit != UNIT_PERCENT;
		}
		count++;
	}
}

/* A constant, a row number, or something that the header says is neither quantity. */
static bool is_aside(const struct column *column)
{
	if (column->named_other || column->named_volts || column->named_light)
		return column->named_other;

	return !column->uneven &&
	       (!column->step || (!column->fractional && fabs(column->step) == 1));
}

/* Above 0 if @a is more like volts than @b is, below 0 if less, and 0 if there is no telling. */
static int compare_as_volts(const struct column *a, const struct column *b)
{
	const double most = LCD_VT_MAX_UV / 1e6;

	return (b->named_light - a->named_light) ?:
	       (a->named_volts - b->named_volts) ?:
	       ((a->highest > MAX_FRACTION) - (b->highest > MAX_FRACTION)) ?:
	       ((b->highest > most) - (a->highest > most)) ?:
	       (b->uneven - a->uneven);
}

static int choose_pair(const struct column *columns, unsigned int usual, struct vt_columns *found,
		       struct lcd_error *err)
{
	bool all_headed = true, fractions = false;
	unsigned int left = 0, named = 0;
	int order;

	for (int i = 0; i < CSV_MAX_COLUMNS; i++) {
		if (!(usual >> i & 1) || is_aside(&columns[i]))
			continue;
		left |= 1U << i;
		all_headed &= columns[i].headed;
		fractions |= columns[i].fractional;
		if (columns[i].named_volts || columns[i].named_light)
			named |= 1U << i;
	}
	if (__builtin_popcount(usual) == 2)
		left = usual;
	/* Whole numbers in more columns than headings may be split at their decimal commas. */
	if (__builtin_popcount(named) == 2 && (all_headed || fractions))
		left = named;
	if (__builtin_popcount(left) != 2)
		return lcd_error_set(err,
				     "%d columns hold numbers; name two with --columns, or use semicolons if commas are decimal",
				     __builtin_popcount(usual));

	found->volts = __builtin_ctz(left);
	found->light = fls(left) - 1;
	order = compare_as_volts(&columns[found->volts], &columns[found->light]);
	if (!order)
		return lcd_error_set(err,
				     "either column could be the voltage; add a header, or give --columns");
	if (order < 0)
		swap(found->volts, found->light);

	return 0;
}

int vt_columns_find(struct csv_reader csv, struct vt_columns *found, struct lcd_error *err)
{
	struct column columns[CSV_MAX_COLUMNS] = {};
	unsigned int usual = usual_numbers(csv);
	bool chosen = found->volts != found->light;

	if (__builtin_popcount(usual) < 2)
		return lcd_error_set(err,
				     "found no rows of two numbers, a voltage and a transmission");

	if (chosen) {
		unsigned int pair = 1U << found->volts | 1U << found->light;

		if (pair & ~usual)
			return lcd_error_set(err, "column %d holds no numbers", fls(pair & ~usual));
		usual = pair;
	}

	found->header_line = read_header(csv, usual, columns);
	read_values(csv, usual, columns);
	if (!chosen) {
		struct lcd_error why;
		struct csv_row row;

		if (choose_pair(columns, usual, found, &why)) {
			while (csv_next(&csv, &row) && (row.numbers & usual) != usual)
				;
			return lcd_error_set(err, "line %u: %s", row.line, why.text);
		}
	}
	found->unit = columns[found->volts].unit;

	return 0;
}
