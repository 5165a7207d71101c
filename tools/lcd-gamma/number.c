// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "number.h"

#define DIGITS		"0123456789"
#define MAX_LENGTH	63

static bool parse_unit(const char *text, enum unit *unit)
{
	static const struct {
		const char *name;
		enum unit unit;
	} units[] = {
		{ "", UNIT_NONE }, { "V", UNIT_VOLT }, { "Vrms", UNIT_VOLT },
		{ "mV", UNIT_MILLIVOLT }, { "uV", UNIT_MICROVOLT }, { "%", UNIT_PERCENT },
	};

	text += strspn(text, " ");
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		*unit = units[i].unit;
		if (!strcasecmp(text, units[i].name))
			return true;
	}

	return false;
}

/* Rewrite 1,234.5, 1.234,5 and 1 234 without the marks of thousands. */
static void drop_thousands(char *digits)
{
	size_t first = strspn(digits, DIGITS);
	char mark = digits[first], *at = digits + first, *out = at;

	if (!first || first > 3 || !mark || !strchr(".,' ", mark))
		return;
	while (*at == mark && strspn(at + 1, DIGITS) == 3)
		at += 4;
	if (at == out || (mark == '.' && *at != ',') || (mark == ',' && *at != '.'))
		return;

	for (char *in = out; in < at; in++)
		if (*in != mark)
			*out++ = *in;
	memmove(out, at, strlen(at) + 1);
}

bool number_parse(const char *text, size_t length, struct number *number)
{
	char copy[MAX_LENGTH + 1], *digits, *end;
	size_t whole;

	if (!length || length > MAX_LENGTH)
		return false;
	memcpy(copy, text, length);
	copy[length] = '\0';

	*number = (struct number){};
	digits = copy + (*copy == '-' || *copy == '+');
	drop_thousands(digits);
	whole = strspn(digits, DIGITS);
	if (digits[whole] == '.' || digits[whole] == ',') {
		number->mark = digits[whole];
		number->mark_in_doubt = whole >= 1 && whole <= 3 && *digits != '0' &&
					strspn(digits + whole + 1, DIGITS) == 3;
		digits[whole] = '.';
	}

	/* strtod() would also take "inf", "nan" and hexadecimal. */
	if ((!whole && !number->mark) || tolower(digits[whole]) == 'x')
		return false;
	number->value = strtod(copy, &end);

	return end != copy && fabs(number->value) < 1e30 && parse_unit(end, &number->unit);
}

double unit_volts(enum unit unit)
{
	return unit == UNIT_MICROVOLT ? 0.000001 : unit == UNIT_MILLIVOLT ? 0.001 : 1;
}
